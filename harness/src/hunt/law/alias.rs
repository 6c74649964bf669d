//! The laws of aliases: neither their names nor their syntax matter.

use super::Sites;
use crate::hunt::sample::Sample;
use crate::hunt::syntax::{Head, Kind, Part, Syntax};

/// Gives each alias, `let` and loop variable a name of its own, so that none hides another any more.
pub(super) fn rename(sample: &Sample, sites: &mut Sites) -> Option<Sample> {
    // A name that starts with `#` or `_` may mean more than a name.
    let is_plain = |part: &Part<'_>| part.is(Kind::Binding) && part.text().starts_with(char::is_alphabetic);
    let chosen: Vec<Part<'_>> = sample.parts().filter(is_plain).filter(|_| sites.take()).collect();
    let is_taken = |name: &String| sample.files.iter().any(|file| file.syntax.text().contains(name));
    let names: Vec<String> = (1..).map(|n| format!("Z{n}")).filter(|name| !is_taken(name)).take(chosen.len()).collect();
    sample.rewrite_unparsed(|part, _| {
        let binding = if part.is(Kind::Reference) { part.declaration()? } else { part };
        // The names run backwards, in case something sorts by them.
        chosen.iter().rev().zip(&names).find(|(known, _)| **known == binding).map(|(_, name)| name.clone())
    })
}

/// Applies the table of the aliases proposal to each file that has a prefix alias.
pub(super) fn to_postfix(sample: &Sample, sites: &mut Sites) -> Option<Sample> {
    let is_prefix = |part: Part<'_>| {
        part.is(Kind::AliasedValue)
            || part.head().is_some_and(|head| !head.postfix && head.key.or(head.alias).is_some())
    };
    let names_self = sample.parts().any(|part| part.text() == "self" && !part.is(Kind::Reference));
    sample.map(|syntax| {
        let applies = !syntax.has_experiment("aliasv2") && syntax.parts().any(is_prefix) && sites.take();
        if applies { in_postfix(syntax, if names_self { "__self" } else { "self" }) } else { syntax.text().to_owned() }
    })
}

fn in_postfix(syntax: &Syntax, own_block: &str) -> String {
    let text = syntax.rewrite(|part, children| match (part.kind(), children) {
        (Kind::AliasedValue, [name, value]) => Some(format!("{{let {name} = {own_block}, {value}}}")),
        (Kind::Field, _) => {
            let value = part.children().position(Part::is_value)?;
            Some(format!("{}: {}", Head { postfix: true, ..part.head()? }, children[value..].join(" ")))
        }
        _ => None,
    });
    match text.strip_prefix("@experiment(") {
        Some(rest) => format!("@experiment(aliasv2,{rest}"),
        None => format!("@experiment(aliasv2)\n{text}"),
    }
}
