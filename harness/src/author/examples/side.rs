//! One side of a comparison: an expression, or a file, as a program that any implementation can export.

use std::collections::BTreeSet;
use std::slice::from_ref;

use cue_ref::{Outline, OutlineKind};

use crate::cue::source::{label, preamble, texts, undeclared};
use crate::protocol::Selector;

/// The name of a block whose fields are compared one by one.
const BLOCK: &str = "theExample";

/// An expression, with what it needs before it: attributes, imports, and the block that it selects from.
#[derive(Clone, Debug)]
pub(super) struct Side {
    preamble: String,
    pub(super) expression: String,
}

impl Side {
    pub(super) fn expression(text: &str) -> Self {
        Self { preamble: String::new(), expression: format!("{}\n", text.trim()) }
    }

    pub(super) fn file(text: &str) -> Self {
        let (preamble, declarations) = text.split_at(preamble(text).0);
        Self { preamble: format!("{}\n", preamble.trim()), expression: format!("{{\n{declarations}\n}}\n") }
    }

    /// The field of a file at a path. Errors in its other fields do not count.
    pub(super) fn member(text: &str, path: &[Selector]) -> Self {
        let Self { preamble, expression } = Self::file(text);
        let selectors: String = path.iter().map(|step| format!(".{}", Selector::spell_path(from_ref(step)))).collect();
        Self { preamble: format!("{preamble}let {BLOCK} = {expression}"), expression: format!("{BLOCK}{selectors}\n") }
    }

    /// An expression, after some declarations that it may refer to.
    pub(super) fn after(declarations: &str, text: &str) -> Self {
        Self::expression(&format!("{{\n{declarations}\ntheRow: {text}\n}}.theRow"))
    }

    pub(super) fn is_member(&self) -> bool {
        self.expression.contains(BLOCK)
    }

    pub(super) fn may_have_a_default(&self) -> bool {
        self.expression.contains('*') || self.preamble.contains('*')
    }

    pub(super) fn is_disjunction(&self) -> bool {
        let file = Outline::parse(&self.expression);
        file.is_ok_and(|file| matches!(file.children(), [only] if only.kind() == OutlineKind::Disjunction))
    }

    /// A struct with the labels of its regular fields, and no values of its.
    pub(super) fn labels(&self) -> Self {
        let source = self.followed_by("").expression;
        Self { expression: format!("{{for label, _ in {} {{(label): true}}}}\n", source.trim_end()), ..self.clone() }
    }

    /// The literals of the block that it selects from.
    pub(super) fn literals_around(&self) -> Vec<String> {
        let Ok(file) = Outline::parse(&self.preamble) else { return Vec::new() };
        texts(&self.preamble, &file, OutlineKind::Literal).map(String::from).collect()
    }

    /// A list of one element holds the expression, since a line may end inside brackets and not in parentheses.
    pub(super) fn followed_by(&self, rest: &str) -> Self {
        Self { expression: format!("[{}][0]{rest}\n", self.expression), ..self.clone() }
    }

    /// A program that exports a list of the expression. Names that it does not declare stand for any value.
    pub(super) fn program(&self) -> String {
        let Self { preamble, expression } = self;
        let loops: String = self.variables().iter().map(|name| format!("for {name} in [_] ")).collect();
        match loops.as_str() {
            "" => format!("{preamble}[{expression}]\n"),
            _ => format!("{preamble}[{loops}{{{expression}}}]\n"),
        }
    }

    pub(super) fn variables(&self) -> BTreeSet<String> {
        undeclared(&format!("{}{}", self.preamble, self.expression))
    }

    /// The operands of `&`, `|` and the other operators, at any depth.
    pub(super) fn operands(&self) -> Vec<String> {
        use OutlineKind::{Conjunction, Disjunction, File, Literal, Operation, Parentheses, Struct};
        let Ok(file) = Outline::parse(&self.expression) else { return Vec::new() };
        let (mut operands, mut pending) = (Vec::new(), vec![&file]);
        while let Some(part) = pending.pop() {
            match part.kind() {
                File | Conjunction | Disjunction | Operation | Parentheses => pending.extend(part.children()),
                Literal | Struct => operands.push(self.expression[part.range()].to_owned()),
                _ => {}
            }
        }
        operands
    }

    /// The regular fields that a struct literal declares once, by an identifier.
    pub(super) fn fields(&self) -> Vec<(String, Side)> {
        let (text, file) = (&self.expression, Outline::parse(&self.expression));
        let literal = file.iter().flat_map(Outline::children).filter(|part| part.kind() == OutlineKind::Struct);
        let regular = literal.flat_map(Outline::children).filter_map(|field| {
            let name = label(text, field).filter(|name| !name.starts_with(['_', '#']))?;
            let is_regular = text[field.range()].strip_prefix(name)?.trim_start().starts_with(':');
            Some((name, field.children().get(1).filter(|_| is_regular)?))
        });
        let regular: Vec<(&str, &Outline)> = regular.collect();
        let once = regular.iter().filter(|(name, _)| regular.iter().filter(|other| other.0 == *name).count() == 1);
        let side = |value: &Outline| match value.kind() {
            OutlineKind::ElidedStruct => format!("{{{}}}\n", &text[value.range()]),
            _ => format!("{}\n", &text[value.range()]),
        };
        once.map(|(name, value)| ((*name).to_owned(), Self { expression: side(value), ..self.clone() })).collect()
    }

    pub(super) fn spells_bottom(&self) -> bool {
        let file = Outline::parse(&self.expression);
        file.is_ok_and(|file| texts(&self.expression, &file, OutlineKind::Literal).any(|literal| literal == "_|_"))
    }
}
