//! Expressions whose value is a struct, and data that fits them.

use super::shape::{Member, Shape, Structure, holds_struct};
use super::{FORKS, Generator, Topic};

impl Generator {
    /// The value of a template, or of an instance, which is given the data that it needs.
    pub(super) fn top_level_value(&mut self, label: &str, alias: Option<&str>, is_instance: bool) -> Structure {
        if is_instance {
            let value = self.reference().filter(|_| self.chance(50)).unwrap_or_else(|| self.structure());
            return if value.shape.needs_data() || self.chance(60) { self.with_data(value) } else { value };
        }
        if self.uses(Topic::Recursion, 60) {
            return self.recursive(alias.unwrap_or(label));
        }
        if self.chance(55) { self.aliased_literal(alias) } else { self.structure() }
    }

    /// A type that refers to itself, through an optional field or a disjunction.
    fn recursive(&mut self, name: &str) -> Structure {
        let mut value = self.literal(&[]);
        // It may fork at every level of its data.
        self.forks = FORKS.min(self.forks + 2);
        let link = self.pick(&["n?: @", "n?: @", "n: *null | @", "l?: [...@]"]).replace('@', name);
        let member = Member { shape: value.shape.clone(), ..Member::default() };
        value.shape.add(if link.starts_with('n') { "n" } else { "l" }, &member);
        let rest = value.text.strip_prefix('{').unwrap_or("}");
        Structure::primary(format!("{{{link}{}{rest}", if rest == "}" { "" } else { ", " }), value.shape)
    }

    pub(super) fn structure(&mut self) -> Structure {
        let mut value = self.simple_structure();
        if self.chance(20) {
            let other = if value.shape.closed { self.data(&value.shape) } else { self.simple_structure() };
            value = self.unified(value, other);
        }
        if self.forks < FORKS && self.uses(Topic::Disjunctions, 30) {
            self.forks += 1;
            value = self.disjunction(value);
        }
        if self.uses(Topic::Selectors, 25) {
            value = self.selected(value);
        }
        if self.chance(6) { self.opened(value) } else { value }
    }

    fn simple_structure(&mut self) -> Structure {
        let mut value = self.reference().filter(|_| self.chance(50)).unwrap_or_else(|| self.literal(&[]));
        if self.uses(Topic::Close, 30) {
            value = Structure::primary(format!("close({})", value.text), Shape { closed: true, ..value.shape });
        }
        if self.uses(Topic::Lists, 8) && !value.text.contains("self") {
            value = Structure::primary(format!("[{}][0]", value.text), value.shape);
        }
        if value.shape.closed && self.chance(25) { self.opened(value) } else { value }
    }

    pub(super) fn reference(&mut self) -> Option<Structure> {
        let mut structs = self.scope.structs();
        structs.retain(|(_, shape)| self.forks + shape.forks <= FORKS);
        let (name, shape) = self.recent(structs)?;
        self.forks += shape.forks;
        Some(Structure::primary(name, shape))
    }

    /// `value...`, where the file has the operator.
    pub(super) fn opened(&self, mut value: Structure) -> Structure {
        if !self.dialect.explicit_open || value.text.ends_with("...") {
            return value;
        }
        value.shape.set_closed(false);
        Structure::primary(format!("{}...", value.operand()), value.shape)
    }

    fn unified(&mut self, mut value: Structure, other: Structure) -> Structure {
        let mut operands = [value.operand(), other.operand()];
        self.random.shuffle(&mut operands);
        value.shape.merge(&other.shape);
        Structure { text: operands.join(" & "), shape: value.shape, compound: true }
    }

    /// A disjunction that a default or the data is likely to resolve to `value`.
    fn disjunction(&mut self, mut value: Structure) -> Structure {
        let mut terms = if self.chance(50) {
            let other = if self.chance(20) { "null".to_owned() } else { self.simple_structure().operand() };
            [format!("*{}", value.operand()), other]
        } else {
            if value.shape.closed && !value.shape.fields.contains_key("s") {
                value = self.opened(value);
            }
            value.shape.add("s", &Member { needs_data: true, ..Member::default() });
            let mark = if self.uses(Topic::Defaults, 40) { "*" } else { "" };
            let loser = self.pick(&["{s: \"j\"}", "{s: \"j\", a: 1}", "close({})", "{s?: 0}", "null"]);
            [value.operand(), format!("{mark}{loser}")]
        };
        self.random.shuffle(&mut terms);
        Structure { text: terms.join(" | "), shape: value.shape, compound: true }
    }

    fn selected(&mut self, value: Structure) -> Structure {
        let members = value.shape.fields.iter().filter(|(label, member)| member.defined && holds_struct(label));
        match self.random.choice(members.collect::<Vec<_>>()) {
            Some((label, member)) => {
                let operand = if value.text.ends_with("...") { format!("({})", value.text) } else { value.operand() };
                let selector = if self.chance(15) { format!("[\"{label}\"]") } else { format!(".{label}") };
                Structure::primary(operand + &selector, member.shape.clone())
            }
            None => value,
        }
    }

    pub(super) fn with_data(&mut self, value: Structure) -> Structure {
        let data = self.data(&value.shape);
        self.unified(value, data)
    }

    /// Concrete fields: those that the shape needs, some that it has, and perhaps one that it does not have.
    pub(super) fn data(&mut self, shape: &Shape) -> Structure {
        let mut members = shape.fields.clone();
        members.retain(|label, member| {
            member.needs_data || ((matches!(*label, "a" | "b" | "s") || holds_struct(label)) && self.chance(55))
        });
        if self.chance(if shape.closed { 15 } else { 40 }) {
            members.entry(self.pick(&["a", "b", "s", "m", "z", "z"])).or_default();
        }
        let (mut fields, mut given) = (Vec::new(), Shape::default());
        for (label, member) in members {
            let mut inner = Shape::default();
            let value = if holds_struct(label) || label == "l" {
                let data = self.data(&member.shape);
                inner = data.shape;
                if label == "l" { format!("[{}]", data.text) } else { data.text }
            } else {
                self.atom(label).to_owned()
            };
            fields.push(format!("{label}: {}", if label == "z" { "0" } else { &value }));
            given.add(label, &Member::of(inner));
        }
        self.random.shuffle(&mut fields);
        Structure::primary(format!("{{{}}}", fields.join(", ")), given)
    }
}
