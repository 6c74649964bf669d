//! Struct literals: their fields, aliases, `let` declarations, patterns and embeddings.

use super::scope::Meaning;
use super::shape::{Member, Shape, Structure};
use super::{Generator, Topic};
use crate::hunt::syntax::{Head, LabelForm};

/// A struct literal while it is being written.
#[derive(Default)]
pub(super) struct Block {
    pub(super) declarations: Vec<String>,
    pub(super) shape: Shape,
    /// The names through which the struct reaches its own fields: aliases, and `self`.
    handles: Vec<String>,
    /// The aliases and `let` names that it declares.
    names: Vec<&'static str>,
}

impl Generator {
    /// A struct literal, which may reach its own fields through `handles`.
    pub(super) fn literal(&mut self, handles: &[&str]) -> Structure {
        self.block(handles, |this, block| {
            this.handles_of_self(block);
            for (label, percent) in [("a", 55), ("b", 40), ("s", 15)] {
                if this.chance(percent) {
                    this.scalar_field(label, block);
                }
            }
            if this.fuel > 0 {
                this.fuel -= 1;
                this.composite_declarations(block);
            }
            this.computed_declarations(block);
            if this.uses(Topic::Ellipsis, 30) {
                block.declarations.push("...".to_owned());
            }
        })
    }

    /// A literal as the value of a field: it may use the field's alias, and have a value alias of its own.
    pub(super) fn aliased_literal(&mut self, field_alias: Option<&str>) -> Structure {
        let own = (!self.dialect.postfix_aliases && self.uses(Topic::Aliases, 50)).then(|| self.pick(&["V", "W"]));
        let mut value = self.literal(&field_alias.into_iter().chain(own).collect::<Vec<_>>());
        if let Some(alias) = own {
            value.text = format!("{alias}={}", value.text);
        }
        value
    }

    /// Opens a scope, lets `fill` declare things in it, and shuffles them.
    pub(super) fn block(&mut self, handles: &[&str], fill: impl FnOnce(&mut Self, &mut Block)) -> Structure {
        let outer = self.scope.clone();
        handles.iter().chain(&["self"]).for_each(|handle| self.scope.hide(handle));
        let mut block =
            Block { handles: handles.iter().map(|&handle| handle.to_owned()).collect(), ..Block::default() };
        fill(self, &mut block);
        self.scope = outer;
        self.random.shuffle(&mut block.declarations);
        Structure::primary(format!("{{{}}}", block.declarations.join(", ")), block.shape)
    }

    fn handles_of_self(&mut self, block: &mut Block) {
        if self.dialect.postfix_aliases && self.uses(Topic::Aliases, 70) {
            block.handles.push("self".to_owned());
            if self.chance(60)
                && let Some(name) = self.new_name(&["S", "U"], block)
            {
                block.declarations.push(format!("let {name} = {}", self.pick(&["self", "self", "__self"])));
                block.handles.push(name.to_owned());
            }
        }
    }

    fn scalar_field(&mut self, label: &'static str, block: &mut Block) {
        let (value, needs_data) = self.constraint(label);
        let marker = self.marker();
        let member = Member {
            defined: marker.is_empty(),
            needs_data: marker == "!" || needs_data && marker.is_empty(),
            shape: Shape::default(),
        };
        let alias = self.alias(if label == "s" { &["Q"] } else { &["I", "J"] }, block);
        self.field(label, alias, marker, value, &member, block);
    }

    fn composite_declarations(&mut self, block: &mut Block) {
        if self.uses(Topic::Let, 25) {
            self.let_declaration(&["P", "O"], block, |this| {
                let value = this.structure();
                (value.text, Meaning::Struct(value.shape))
            });
        }
        for (label, percent) in [("m", 55), ("n", 25)] {
            if self.uses(Topic::Nesting, percent) {
                self.struct_field(label, block);
            }
        }
        if self.uses(Topic::Patterns, 45) {
            self.pattern(block);
        }
        if self.uses(Topic::Lists, 45) {
            self.list_field(block);
        }
        if self.uses(Topic::Comprehensions, 45) {
            self.comprehension(block);
        }
        for percent in [55, 15] {
            if self.uses(Topic::Embedding, percent) {
                self.embedding(block);
            }
        }
    }

    pub(super) fn computed_declarations(&mut self, block: &mut Block) {
        if self.uses(Topic::Let, 30) {
            self.let_declaration(&["I", "J", "N"], block, |this| (this.number(), Meaning::Number));
        }
        for percent in [65, 25] {
            if !self.scope.numbers().is_empty()
                && (self.uses(Topic::Computed, percent) || self.uses(Topic::Aliases, 30))
            {
                self.computed_field(block);
            }
        }
        if !self.scope.texts().is_empty() && self.chance(30) {
            self.scope.hide("t");
            block.declarations.push(format!("t: {}", self.text()));
            block.shape.add("t", &Member::of(Shape::default()));
        }
    }

    /// A number under a label that no other declaration is likely to have.
    pub(super) fn computed_field(&mut self, block: &mut Block) {
        const LABELS: [&str; 6] = ["c", "d", "e", "f", "g", "h"];
        let label = LABELS[self.computed % LABELS.len()];
        self.computed += 1;
        self.scope.hide(label);
        let alias = self.alias(&["I", "J", "N"], block);
        let value = self.number();
        self.field(label, alias, "", &value, &Member::of(Shape::default()), block);
    }

    pub(super) fn struct_field(&mut self, label: &'static str, block: &mut Block) {
        self.scope.hide(label);
        let alias = self.alias(&["F", "G"], block);
        let value = if self.chance(55) { self.aliased_literal(alias) } else { self.structure() };
        let marker = self.marker();
        let mut member = Member { defined: marker.is_empty(), ..Member::of(value.shape) };
        member.needs_data = marker == "!" || member.needs_data && member.defined;
        self.field(label, alias, marker, &value.text, &member, block);
    }

    pub(super) fn embedding(&mut self, block: &mut Block) {
        let outer = self.scope.clone();
        // What is embedded could add to a sibling that it came from.
        ["m", "n", "F", "G"]
            .into_iter()
            .chain(block.handles.iter().map(String::as_str))
            .for_each(|it| self.scope.hide(it));
        let mut value = self.structure();
        self.scope = outer;
        if value.shape.closed && self.chance(80) {
            value = self.opened(value);
        }
        block.shape.merge(&value.shape);
        block.declarations.push(value.text);
    }

    fn pattern(&mut self, block: &mut Block) {
        if self.chance(40) {
            let simple =
                ["[string]: _", "[=~\"^[ab]$\"]: int", "[\"a\"]: *1 | int", "[\"z\" | \"b\"]: >=0", "[!=\"z\"]: _"];
            block.declarations.push(self.pick(&simple).to_owned());
            return;
        }
        let outer = self.scope.clone();
        let (pattern, label) = if self.chance(60) { ("[=~\"^k\"]", "k") } else { ("[=~\"^m\"]", "m") };
        ["m", "n", "F", "G"]
            .into_iter()
            .chain(block.handles.iter().map(String::as_str))
            .for_each(|it| self.scope.hide(it));
        let key = self.uses(Topic::Aliases, 70).then_some("K");
        let alias = self.uses(Topic::Aliases, 50).then(|| self.pick(&["E", "F"]));
        key.inspect(|key| self.scope.declare(key, Meaning::Text));
        let value = if self.chance(70) { self.aliased_literal(alias) } else { self.structure() };
        self.scope = outer;
        block.declarations.push(format!("{}: {}", self.head(pattern, key, alias, ""), value.text));
        let needs_data = label == "m" && value.shape.needs_data() || self.chance(50);
        block.shape.add(label, &Member { defined: false, needs_data, shape: value.shape });
    }

    fn let_declaration(
        &mut self,
        names: &[&'static str],
        block: &mut Block,
        value: impl FnOnce(&mut Self) -> (String, Meaning),
    ) {
        if let Some(name) = self.new_name(names, block) {
            let (text, meaning) = value(self);
            block.declarations.push(format!("let {name} = {text}"));
            self.scope.declare(name, meaning);
        }
    }

    /// Writes a field, and makes it known by its label, its alias and each handle of its struct.
    fn field(
        &mut self,
        label: &'static str,
        alias: Option<&str>,
        marker: &str,
        value: &str,
        member: &Member,
        block: &mut Block,
    ) {
        let written = if self.uses(Topic::DynamicLabels, 35) {
            self.pick(&["\"@\"", "(\"@\")", "\"\\(\"@\")\"", "(\"@\" + \"\")"]).replace('@', label)
        } else {
            label.to_owned()
        };
        let has_key = self.dialect.postfix_aliases && self.chance(15) || written.starts_with('(') && self.chance(5);
        let key = if has_key { self.alias(&["K"], block) } else { None };
        block.declarations.push(format!("{}: {value}", self.head(&written, key, alias, marker)));
        block.shape.add(label, member);
        key.inspect(|key| self.scope.declare(key, Meaning::Text));
        self.scope.hide(label);
        let Some(meaning) = Meaning::of(label, &member.shape).filter(|_| marker != "?") else { return };
        let through_handles = block.handles.iter().map(|handle| format!("{handle}.{label}"));
        for name in
            (written == label).then_some(written).into_iter().chain(through_handles).chain(alias.map(String::from))
        {
            self.scope.declare(&name, meaning.clone());
        }
    }

    /// A label with its aliases, in the syntax of the file.
    pub(super) fn head(&self, label: &str, key: Option<&str>, alias: Option<&str>, marker: &str) -> String {
        let postfix = self.dialect.postfix_aliases;
        Head { form: LabelForm::Identifier, label: label.to_owned(), key, alias, postfix, marker }.to_string()
    }

    fn marker(&mut self) -> &'static str {
        if self.uses(Topic::Markers, 40) { self.pick(&["?", "?", "!"]) } else { "" }
    }

    fn alias(&mut self, names: &[&'static str], block: &mut Block) -> Option<&'static str> {
        if self.uses(Topic::Aliases, 40) { self.new_name(names, block) } else { None }
    }

    /// A name that the block does not declare yet. It may well hide one from outside.
    fn new_name(&mut self, names: &[&'static str], block: &mut Block) -> Option<&'static str> {
        let name = Some(self.pick(names)).filter(|name| !block.names.contains(name))?;
        block.names.push(name);
        block.handles.retain(|handle| handle != name);
        self.scope.hide(name);
        Some(name)
    }
}
