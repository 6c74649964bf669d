//! The right-hand side of a rule: CUE text with marks for what is to be filled in, and for names.
//!
//! | Mark | Meaning |
//! |---|---|
//! | `<value>` | Any text that the rules for `value` give. |
//! | `$a` | A reference, which a scope around it must declare. |
//! | `%a` | The label of a field, which declares the name. |
//! | `^X` | An alias: it must be used, and a scope declares it once. |
//! | `!L` | As `^`, but the rest of the rule cannot use it, as with `let`. |
//! | `'a` | A name that neither declares nor refers, as in a selector or a string. |
//! | `{…}`, `«…»` | A scope. The second kind leaves no text, and is for the aliases of patterns and values. |

use super::names::{Names, Role};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Piece {
    Text(String),
    Name(&'static str, Role),
    Symbol(String),
    Scope(Vec<Piece>),
}

/// The pieces of a template. With `swapped`, the two interchangeable names change places.
pub(super) fn parse(template: &str, swapped: bool) -> Vec<Piece> {
    until_end_of_scope(&mut { template }, swapped)
}

fn until_end_of_scope(rest: &mut &str, swapped: bool) -> Vec<Piece> {
    let mut pieces = Vec::new();
    while let Some(first) = rest.chars().next() {
        *rest = &rest[first.len_utf8()..];
        let word = rest.split(|it: char| !it.is_ascii_alphabetic() && !"#_".contains(it)).next().unwrap_or_default();
        match (first, Role::of_mark(first).zip(Names::known(word, swapped))) {
            (_, Some((role, name))) => {
                pieces.push(Piece::Name(name, role));
                *rest = &rest[word.len()..];
            }
            ('<', _) if rest[word.len()..].starts_with('>') => {
                pieces.push(Piece::Symbol(word.to_owned()));
                *rest = &rest[word.len() + 1..];
            }
            ('«', _) => pieces.push(Piece::Scope(until_end_of_scope(rest, swapped))),
            ('{', _) => {
                add_text(&mut pieces, '{');
                pieces.push(Piece::Scope(until_end_of_scope(rest, swapped)));
                add_text(&mut pieces, '}');
            }
            ('}' | '»', _) => break,
            _ => add_text(&mut pieces, first),
        }
    }
    pieces
}

fn add_text(pieces: &mut Vec<Piece>, character: char) {
    match pieces.last_mut() {
        Some(Piece::Text(text)) => text.push(character),
        _ => pieces.push(Piece::Text(character.into())),
    }
}
