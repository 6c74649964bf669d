//! Package `regexp`. A search that finds nothing is an error.

use std::collections::BTreeMap;

use regex::{Captures, Regex};

use super::Package;
use super::signature::{check_bulk, list, record};
use super::strings::at_most;
use crate::value::regexp::compile;
use crate::value::{Atom, Fault, Value};

pub(super) static PACKAGE: Package = Package {
    path: "regexp",
    source: "",
    functions: &[
        builtin!("Find", |pattern: &str, text: &str| first(pattern, text, whole)),
        lister!("FindAll", |pattern: &str, text: &str, most: i64| all(pattern, text, most, whole)),
        lister!("FindAllNamedSubmatch", |pattern: &str, text: &str, most: i64| all(pattern, text, most, named)),
        lister!("FindAllSubmatch", |pattern: &str, text: &str, most: i64| all(pattern, text, most, groups)),
        builtin!("FindNamedSubmatch", |pattern: &str, text: &str| first(pattern, text, named)),
        lister!("FindSubmatch", |pattern: &str, text: &str| first(pattern, text, groups)),
        validator!("Match", |pattern: &str, text: &str| compile(pattern)?.is_match(text)),
        builtin!("QuoteMeta", |text: &str| quote_meta(text)),
        builtin!("ReplaceAll", |pattern: &str, text: &str, template: &str| replace(pattern, text, template)),
        builtin!("ReplaceAllLiteral", |pattern: &str, text: &str, new: &str| {
            replace(pattern, text, &new.replace('$', "$$"))
        }),
        validator!("Valid", |pattern: &str| compile(pattern).map(|_| true)),
    ],
};

/// What a search gives for one match.
type Shape = fn(&Regex, &Captures) -> Result<Value, Fault>;

fn group<'a>(found: &Captures<'a>, index: usize) -> &'a str {
    found.get(index).map_or("", |group| group.as_str())
}

fn whole(_: &Regex, found: &Captures) -> Result<Value, Fault> {
    Ok(Value::Atom(Atom::String(group(found, 0).into())))
}

fn groups(_: &Regex, found: &Captures) -> Result<Value, Fault> {
    list((0..found.len()).map(|index| group(found, index)))
}

fn named(regex: &Regex, found: &Captures) -> Result<Value, Fault> {
    let names = regex.capture_names().enumerate();
    record(names.filter_map(|(index, name)| Some((name?, group(found, index)))).collect::<BTreeMap<&str, &str>>())
}

fn no_match() -> Fault {
    Fault::other("no match")
}

fn first(pattern: &str, text: &str, shape: Shape) -> Result<Value, Fault> {
    let regex = compile(pattern)?;
    let found: Captures = regex.captures(text).ok_or_else(no_match)?;
    check_bulk(bulk(&found)).and_then(|()| shape(&regex, &found))
}

/// The bytes that the groups of a match take as values.
fn bulk(found: &Captures) -> usize {
    (0..found.len()).map(|index| 64 + group(found, index).len()).sum()
}

fn all(pattern: &str, text: &str, most: i64, shape: Shape) -> Result<Value, Fault> {
    let regex = compile(pattern)?;
    let mut matches = regex.captures_iter(text).take(at_most(most)).peekable();
    matches.peek().ok_or_else(no_match)?;
    let mut size: usize = 0;
    list(matches.map(|found| {
        size += bulk(&found);
        check_bulk(size).and_then(|()| shape(&regex, &found))
    }))
}

fn replace(pattern: &str, text: &str, template: &str) -> Result<String, Fault> {
    let mut out: String = String::new();
    let mut copied: usize = 0;
    let references: usize = template.matches('$').count();
    for found in compile(pattern)?.captures_iter(text) {
        let Some(span) = found.get(0) else { continue };
        Atom::check_size(out.len().max(references.saturating_mul(span.len())))?;
        out.push_str(&text[copied..span.start()]);
        expand(template, &found, &mut out);
        copied = span.end();
    }
    Ok(out + &text[copied..])
}

/// `$name` and `${name}` are a group, where a name is letters, digits and `_`. `$$` is `$`, and so is any other `$`.
fn expand(mut template: &str, found: &Captures, out: &mut String) {
    while let Some((before, after)) = template.split_once('$') {
        out.push_str(before);
        let (text, rest) = match reference(after) {
            Some((name, rest)) => {
                let index: Option<usize> = name.parse().ok().filter(|index: &usize| index.to_string() == name);
                (index.map_or_else(|| found.name(name), |index| found.get(index)).map_or("", |it| it.as_str()), rest)
            }
            None => ("$", after.strip_prefix('$').unwrap_or(after)),
        };
        out.push_str(text);
        template = rest;
    }
    out.push_str(template);
}

/// The name that follows a `$`, and the rest of the template.
fn reference(template: &str) -> Option<(&str, &str)> {
    let inner: &str = template.strip_prefix('{').unwrap_or(template);
    let (name, rest) = inner.split_at(inner.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(inner.len()));
    let rest: &str = if template.starts_with('{') { rest.strip_prefix('}')? } else { rest };
    (!name.is_empty()).then_some((name, rest))
}

fn quote_meta(text: &str) -> String {
    text.chars().flat_map(|c| r"\.+*?()|[]{}^$".contains(c).then_some('\\').into_iter().chain([c])).collect()
}
