//! Parts that are a sequence of items, which can be dropped or reordered: declarations, elements, operands, clauses.

use super::{Kind, Part};

impl<'s> Part<'s> {
    pub(crate) fn is_sequence(self) -> bool {
        use Kind::*;
        matches!(self.kind(), File | Struct | ElidedStruct | List | Conjunction | Disjunction | Comprehension)
    }

    /// Whether this is an attribute, the package clause or an import, which go before a file's declarations.
    pub(crate) fn is_preamble(self) -> bool {
        self.is_in(Kind::File) && matches!(self.kind(), Kind::Attribute | Kind::Package | Kind::Import)
    }

    /// Whether this is a term of a disjunction that is marked as a default.
    pub(crate) fn is_default(self) -> bool {
        self.is_in(Kind::Disjunction) && self.between(0, self.start()).trim_end().ends_with('*')
    }

    /// The items of this sequence, given the texts of its children. Each has the keyword or mark that belongs to it.
    pub(crate) fn items_from(self, children: &[String]) -> Vec<String> {
        let item = |(child, text): (Part<'_>, &String)| match child.kind() {
            Kind::Package => format!("package {text}"),
            Kind::Import => format!("import {text}"),
            Kind::Struct if child.is_fallback() => format!("{} {text}", child.word_before()),
            _ if child.is_default() => format!("*{text}"),
            _ => text.clone(),
        };
        self.children().zip(children).map(item).collect()
    }

    pub(crate) fn items(self) -> Vec<String> {
        self.items_from(&self.children().map(|child| child.text().to_owned()).collect::<Vec<_>>())
    }

    fn is_fallback(self) -> bool {
        let body = |parent: Self| parent.children().find(|child| child.is(Kind::Struct));
        self.is_in(Kind::Comprehension) && self.parent().and_then(body) != Some(self)
    }

    fn word_before(self) -> &'s str {
        self.between(0, self.start()).trim_end().rsplit(|c: char| !c.is_alphabetic()).next().unwrap_or_default()
    }
}

/// The text of a sequence of this kind with these items.
pub(crate) fn join_items(kind: Kind, items: &[String]) -> String {
    match (kind, items) {
        (Kind::File, _) => items.iter().flat_map(|item| [item, "\n"]).collect(),
        (Kind::List, _) => format!("[{}]", items.join(", ")),
        (Kind::Conjunction, _) => items.join(" & "),
        (Kind::Disjunction, [only]) => only.trim_start_matches('*').to_owned(),
        (Kind::Disjunction, _) => items.join(" | "),
        (Kind::Comprehension, _) => items.join(" "),
        _ => format!("{{{}}}", items.join(", ")),
    }
}
