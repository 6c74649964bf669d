//! The functions that a program can call.

use std::fmt;

use crate::library::{Function, Package};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Builtin {
    Len,
    Close,
    And,
    Or,
    Div,
    Mod,
    Quo,
    Rem,
    Error,
    MatchN,
    MatchIf,
    Must,
    Library(&'static Package, &'static Function),
}

impl PartialEq for Builtin {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Library(_, left), Self::Library(_, right)) => std::ptr::eq(*left, *right),
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}

impl fmt::Display for Builtin {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Len => "len",
            Self::Close => "close",
            Self::And => "and",
            Self::Or => "or",
            Self::Div => "div",
            Self::Mod => "mod",
            Self::Quo => "quo",
            Self::Rem => "rem",
            Self::Error => "error",
            Self::MatchN => "matchN",
            Self::MatchIf => "matchIf",
            Self::Must => "must",
            Self::Library(package, function) => {
                return write!(out, "{}.{}", package.path.rsplit('/').next().unwrap_or_default(), function.name);
            }
        })
    }
}
