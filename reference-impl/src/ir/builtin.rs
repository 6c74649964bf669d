//! The functions that a program can call.

use std::fmt;

use crate::library::{Function, Package};
use crate::value::Kinds;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Builtin {
    Len,
    Close,
    CloseAll,
    Reclose,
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

impl Builtin {
    /// The kinds of the arguments. Top stands for an argument that is passed as it is.
    pub(crate) fn parameters(self) -> &'static [Kinds] {
        const SIZED: Kinds = Kinds::STRING.or(Kinds::BYTES).or(Kinds::LIST).or(Kinds::STRUCT);
        match self {
            Self::Len => &[SIZED],
            Self::Close => &[Kinds::STRUCT],
            Self::CloseAll | Self::Reclose => &[Kinds::TOP],
            Self::And | Self::Or => &[Kinds::LIST],
            Self::Div | Self::Mod | Self::Quo | Self::Rem => &[Kinds::INT, Kinds::INT],
            Self::Error => &[Kinds::STRING],
            Self::MatchN => &[Kinds::TOP, Kinds::TOP, Kinds::LIST],
            Self::MatchIf => &[Kinds::TOP, Kinds::TOP, Kinds::TOP, Kinds::TOP],
            Self::Must => &[Kinds::TOP, Kinds::TOP],
            Self::Library(_, function) => function.parameters,
        }
    }

    /// Whether a call with this many arguments is a validator, which gets its first argument later.
    pub(crate) fn validates(self, arguments: usize) -> bool {
        let can_validate = match self {
            Self::Library(_, function) => function.validates,
            _ => matches!(self, Self::MatchN | Self::MatchIf | Self::Must),
        };
        can_validate && arguments + 1 == self.parameters().len()
    }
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
            Self::CloseAll => "__closeAll",
            Self::Reclose => "__reclose",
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
