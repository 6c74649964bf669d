//! The forms of syntax that experiments add or take away, and where a text uses them.

use std::ops::Range;

use cue_ref::{Outline, OutlineKind};

/// A piece of syntax that an implementation may well lack by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Form {
    PrefixAlias,
    PostfixAlias,
    AliasPair,
    SelfReference,
    Spread,
    ClosedList,
    ClosedStruct,
    Try,
    Fallback,
    OptionalReference,
}

impl Form {
    /// How to write of it, and the experiment that brings it.
    pub(super) fn origin(self) -> (&'static str, Option<&'static str>) {
        match self {
            Self::PrefixAlias => ("`X=`", None),
            Self::PostfixAlias => ("`~X`", Some("aliasv2")),
            Self::AliasPair => ("`~(K,V)`", Some("aliasv2")),
            Self::SelfReference => ("`self`", Some("aliasv2")),
            Self::Spread => ("postfix `...`", Some("explicitopen")),
            Self::ClosedList => ("`#[...]`", Some("openlists")),
            Self::ClosedStruct => ("`#{...}`", Some("openlists")),
            Self::Try => ("`try`", Some("try")),
            Self::Fallback => ("`else` or `otherwise`", Some("try")),
            Self::OptionalReference => ("`?` after a reference", Some("try")),
        }
    }
}

/// Each use of a form in a part of a text, with where it stands.
pub(super) fn forms_in(text: &str, part: &Outline) -> Vec<(Form, Range<usize>)> {
    part.descendants().flat_map(|part| own_forms(text, part).into_iter().map(|form| (form, part.range()))).collect()
}

/// The forms of alias in some code that does not parse.
pub(super) fn aliases_spelled_in(code: &str) -> Vec<Form> {
    let tildes = code.match_indices('~').filter(|(at, _)| !code[..*at].ends_with(['=', '!']));
    tildes.flat_map(|(at, _)| postfix_forms(&code[at + 1..])).collect()
}

fn own_forms(text: &str, part: &Outline) -> Vec<Form> {
    let source = &text[part.range()];
    let form = match part.kind() {
        OutlineKind::Field => return aliases(text, part),
        OutlineKind::AliasedValue => Form::PrefixAlias,
        OutlineKind::Reference if matches!(source, "self" | "__self") => Form::SelfReference,
        OutlineKind::Open => Form::Spread,
        OutlineKind::Closed if source.starts_with("#[") => Form::ClosedList,
        OutlineKind::Closed => Form::ClosedStruct,
        OutlineKind::Clause if source.starts_with("try") => Form::Try,
        OutlineKind::Access if source.ends_with('?') => Form::OptionalReference,
        OutlineKind::Comprehension if part.children().iter().filter(|it| is_block(it)).count() > 1 => Form::Fallback,
        _ => return Vec::new(),
    };
    vec![form]
}

fn is_block(part: &Outline) -> bool {
    part.kind() == OutlineKind::Struct
}

/// The forms in which a field declares its aliases.
fn aliases(text: &str, field: &Outline) -> Vec<Form> {
    let Some(first) = field.children().iter().find(|child| child.kind() == OutlineKind::Binding) else {
        return Vec::new();
    };
    match tilde_before(text, first) {
        Some(tilde) => postfix_forms(&text[tilde + 1..]),
        None => vec![Form::PrefixAlias],
    }
}

/// The offset of the `~` that introduces a name, unless that is a prefix alias.
pub(super) fn tilde_before(text: &str, binding: &Outline) -> Option<usize> {
    let Range { start, end } = binding.range();
    if text[end..].trim_start().starts_with('=') { None } else { text[..start].rfind('~') }
}

fn postfix_forms(after_tilde: &str) -> Vec<Form> {
    let names = after_tilde.trim_start().strip_prefix('(').and_then(|rest| rest.split(')').next());
    let pair = names.filter(|names| names.contains(',')).map(|_| Form::AliasPair);
    [Form::PostfixAlias].into_iter().chain(pair).collect()
}

#[cfg(test)]
mod tests {
    use super::Form::*;
    use super::*;

    #[test]
    fn each_form_is_told_from_what_resembles_it() {
        for (text, expected) in [
            (r#"a: {b?: "~ self" =~ "x", c: [1, ...], d: a.self, #: 1, if true {}}"#, &[][..]),
            ("X=a: 1, [K=string]: V={}", &[PrefixAlias, PrefixAlias, PrefixAlias]),
            ("a~(X): 1, b~(_, V): self...", &[PostfixAlias, PostfixAlias, AliasPair, Spread, SelfReference]),
            ("try {a: b?} else {}", &[Fallback, Try, OptionalReference]),
            ("@experiment(openlists)\na: #[#{}]", &[ClosedList, ClosedStruct]),
        ] {
            let found = forms_in(text, &Outline::parse(text).unwrap());
            assert_eq!(Vec::from_iter(found.into_iter().map(|(form, _)| form)), expected, "{text}");
        }
    }
}
