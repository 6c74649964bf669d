//! Package `strings`. Indices count bytes, except where a name says runes.

use std::ops::Range;
use std::rc::Rc;

use super::Package;
use super::signature::{Bytes, list};
use crate::value::{Atom, Fault, Value, operator};

pub(super) static PACKAGE: Package = Package {
    path: "strings",
    source: "",
    functions: &[
        builtin!("ByteAt", |bytes: &[u8], at: usize| bytes.get(at).map(|b| i64::from(*b)).ok_or_else(out_of_range)),
        builtin!("ByteSlice", |bytes: &[u8], start: usize, end: usize| slice(bytes, start..end).map(Bytes)),
        builtin!("Compare", |left: &str, right: &str| left.cmp(right) as i64),
        validator!("Contains", |text: &str, part: &str| text.contains(part)),
        validator!("ContainsAny", |text: &str, set: &str| text.contains(among(set))),
        builtin!("Count", |text: &str, part: &str| text.matches(part).count()),
        lister!("Fields", |text: &str| list(text.split_whitespace())),
        validator!("HasPrefix", |text: &str, prefix: &str| text.starts_with(prefix)),
        validator!("HasSuffix", |text: &str, suffix: &str| text.ends_with(suffix)),
        builtin!("Index", |text: &str, part: &str| index(text.find(part))),
        builtin!("IndexAny", |text: &str, set: &str| index(text.find(among(set)))),
        builtin!("Join", |parts: Vec<Rc<str>>, separator: &str| join(&parts, separator)),
        builtin!("LastIndex", |text: &str, part: &str| index(text.rfind(part))),
        builtin!("LastIndexAny", |text: &str, set: &str| index(text.rfind(among(set)))),
        validator!("MaxRunes", |text: &str, most: i64| text.chars().count() as i64 <= most),
        validator!("MinRunes", |text: &str, least: i64| text.chars().count() as i64 >= least),
        builtin!("Repeat", |text: &str, count: i64| text.repeat(operator::repetitions(text.len(), &count.into())?)),
        builtin!("Replace", |text: &str, old: &str, new: &str, most: i64| replace(text, old, new, most)),
        lister!("Runes", |text: &str| list(text.chars().map(|c| c as usize))),
        builtin!("SliceRunes", |text: &str, start: usize, end: usize| slice_runes(text, start..end)),
        lister!("Split", |text: &str, separator: &str| split(text, separator, -1, false)),
        lister!("SplitAfter", |text: &str, separator: &str| split(text, separator, -1, true)),
        lister!("SplitAfterN", |text: &str, separator: &str, most: i64| split(text, separator, most, true)),
        lister!("SplitN", |text: &str, separator: &str, most: i64| split(text, separator, most, false)),
        builtin!("ToCamel", |text: &str| map_initials(text, lower)),
        builtin!("ToLower", |text: &str| text.chars().map(lower).collect::<String>()),
        builtin!("ToTitle", |text: &str| map_initials(text, title)),
        builtin!("ToUpper", |text: &str| text.chars().map(upper).collect::<String>()),
        builtin!("Trim", |text: &str, set: &str| text.trim_matches(among(set))),
        builtin!("TrimLeft", |text: &str, set: &str| text.trim_start_matches(among(set))),
        builtin!("TrimPrefix", |text: &str, prefix: &str| text.strip_prefix(prefix).unwrap_or(text)),
        builtin!("TrimRight", |text: &str, set: &str| text.trim_end_matches(among(set))),
        builtin!("TrimSpace", |text: &str| text.trim()),
        builtin!("TrimSuffix", |text: &str, suffix: &str| text.strip_suffix(suffix).unwrap_or(text)),
    ],
};

fn among(set: &str) -> impl Fn(char) -> bool {
    |c| set.contains(c)
}

fn index(found: Option<usize>) -> i64 {
    found.map_or(-1, |at| at as i64)
}

fn out_of_range() -> Fault {
    Fault::other("index out of range")
}

pub(super) fn slice<T>(items: &[T], range: Range<usize>) -> Result<&[T], Fault> {
    items.get(range).ok_or_else(out_of_range)
}

fn slice_runes(text: &str, range: Range<usize>) -> Result<String, Fault> {
    Ok(slice(&text.chars().collect::<Vec<char>>(), range)?.iter().collect())
}

/// A greatest count, where a negative one is no bound.
pub(super) fn at_most(count: i64) -> usize {
    usize::try_from(count).unwrap_or(usize::MAX)
}

fn join(parts: &[Rc<str>], separator: &str) -> Result<String, Fault> {
    let size: usize = parts.iter().map(|part| part.len() + separator.len()).sum();
    Atom::check_size(size.saturating_sub(separator.len())).map(|()| parts.join(separator))
}

fn replace(text: &str, old: &str, new: &str, most: i64) -> Result<String, Fault> {
    let count: usize = text.matches(old).take(at_most(most)).count();
    Atom::check_size(count.saturating_mul(new.len())).map(|()| text.replacen(old, new, count))
}

/// An empty separator splits between characters. With `keep`, each part ends in its separator.
fn split(text: &str, separator: &str, most: i64, keep: bool) -> Result<Value, Fault> {
    if most == 0 || (text.is_empty() && separator.is_empty()) {
        return Ok(Value::List(Rc::new([])));
    }
    let cuts = text.match_indices(separator).map(|(at, _)| at);
    let cuts = cuts.filter(|at| !separator.is_empty() || (1..text.len()).contains(at)).take(at_most(most) - 1);
    let mut start: usize = 0;
    list(cuts.map(Some).chain([None]).map(|cut| {
        let (end, next) = cut.map_or((text.len(), text.len()), |at| (at, at + separator.len()));
        &text[std::mem::replace(&mut start, next)..if keep { next } else { end }]
    }))
}

/// Maps the first character of each word.
fn map_initials(text: &str, map: fn(char) -> char) -> String {
    let before = std::iter::once(' ').chain(text.chars());
    text.chars().zip(before).map(|(c, before)| if before.is_whitespace() { map(c) } else { c }).collect()
}

// Case maps one character to one, so `ß` has no upper case.

fn lower(c: char) -> char {
    c.to_lowercase().next().unwrap_or(c)
}

fn upper(c: char) -> char {
    let mut mapped: std::char::ToUppercase = c.to_uppercase();
    let shifted = |by: u32| char::from_u32(u32::from(c) + by).unwrap_or(c);
    match c {
        // With an iota below, the full mapping has two characters, and there is a simple one as well.
        'ᾀ'..='ᾇ' | 'ᾐ'..='ᾗ' | 'ᾠ'..='ᾧ' => shifted(8),
        'ᾳ' | 'ῃ' | 'ῳ' => shifted(9),
        _ if mapped.len() == 1 => mapped.next().unwrap_or(c),
        _ => c,
    }
}

fn title(c: char) -> char {
    match c {
        'Ǆ'..='ǆ' => 'ǅ',
        'Ǉ'..='ǉ' => 'ǈ',
        'Ǌ'..='ǌ' => 'ǋ',
        'Ǳ'..='ǳ' => 'ǲ',
        'ა'..='ჿ' => c,
        _ => upper(c),
    }
}
