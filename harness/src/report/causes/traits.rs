//! What cases can have in common, apart from how they fail.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Trait {
    /// Something in the text of the program.
    Construct(String),
    /// A sign or a keyword, or two in a row, whatever they are part of.
    Tokens(Vec<&'static str>),
    /// Something about how it is run, or about what it must give.
    Circumstance(String),
    /// A clause that it tests, or the start of that clause's id.
    Clause(String),
}

impl Trait {
    /// Whether a message would name it by this word: `len`, `...`, or `ToUpper` for `strings.ToUpper`.
    pub(super) fn is_spelled(&self, word: &str) -> bool {
        match self {
            Self::Construct(name) => {
                name.split('`').nth(1).is_some_and(|code| code == word || code.rsplit(['.', '/']).next() == Some(word))
            }
            Self::Tokens(row) => row[..] == [word],
            Self::Circumstance(_) | Self::Clause(_) => false,
        }
    }

    /// Whether it is one function, type, keyword or operator.
    pub(super) fn is_code(&self) -> bool {
        matches!(self, Self::Construct(name) if name.starts_with('`') && name.ends_with('`'))
    }

    /// How unlikely it is to be at fault before any case is run, in nats: about the logarithm of the number of its kind.
    ///
    /// Between two that have the same cases, the more exact one is cheaper: `len` says more than "a call".
    pub(super) fn price(&self) -> f64 {
        match self {
            Self::Construct(_) if self.is_code() => 4.8,
            Self::Construct(_) => 5.0,
            Self::Tokens(row) => 4.0 + 3.0 * row.len() as f64,
            Self::Circumstance(_) => 6.0,
            Self::Clause(_) => 8.0,
        }
    }
}

impl fmt::Display for Trait {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Construct(name) | Self::Circumstance(name) => out.write_str(name),
            Self::Tokens(row) => write!(out, "the token{} `{}`", if row.len() > 1 { "s" } else { "" }, row.join(" ")),
            Self::Clause(id) => write!(out, "the rules of `{id}`"),
        }
    }
}
