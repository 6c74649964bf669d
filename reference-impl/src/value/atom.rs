//! The kinds of atoms, and their text: as CUE, and inside an interpolation.

use std::fmt;

use super::{Atom, Fault, Kinds, quote};
use crate::limits::STRING_SIZE;

/// How many bytes of a string a message shows.
pub(super) const SHOWN: usize = 200;

impl Atom {
    /// About how many bytes it takes to write the atom out, a number without an exponent.
    pub(crate) fn size(&self) -> usize {
        match self {
            Atom::Null | Atom::Bool(_) => 4,
            Atom::Number(number) => number.size(),
            Atom::String(text) => text.len(),
            Atom::Bytes(bytes) => bytes.len(),
        }
    }

    pub(crate) fn kind(&self) -> Kinds {
        match self {
            Atom::Null => Kinds::NULL,
            Atom::Bool(_) => Kinds::BOOL,
            Atom::Number(number) if number.is_int() => Kinds::INT,
            Atom::Number(_) => Kinds::FLOAT,
            Atom::String(_) => Kinds::STRING,
            Atom::Bytes(_) => Kinds::BYTES,
        }
    }

    /// Appends the atom to a string, or with `as_bytes` to a byte sequence.
    pub(crate) fn interpolate(&self, out: &mut Vec<u8>, as_bytes: bool) -> Result<(), Fault> {
        match self {
            Atom::Null => return Err(Fault::other("cannot interpolate null")),
            Atom::Bool(value) => out.extend_from_slice(if *value { b"true" } else { b"false" }),
            Atom::Number(number) => out.extend_from_slice(number.digits().as_bytes()),
            Atom::String(text) => out.extend_from_slice(text.as_bytes()),
            Atom::Bytes(bytes) if as_bytes => out.extend_from_slice(bytes),
            Atom::Bytes(bytes) => out.extend_from_slice(String::from_utf8_lossy(bytes).as_bytes()),
        }
        Atom::check_size(out.len())
    }

    /// Refuses a string or byte sequence of this many bytes if it is past the limit.
    pub(crate) fn check_size(size: usize) -> Result<(), Fault> {
        if size > STRING_SIZE {
            return Err(Fault::limit("the size of a string", format_args!("{STRING_SIZE} bytes")));
        }
        Ok(())
    }
}

/// A literal. With a precision, a string or byte sequence is cut after about so many bytes.
impl fmt::Display for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let most: usize = f.precision().unwrap_or(usize::MAX);
        let (bytes, end, delimiter): (&[u8], usize, char) = match self {
            Atom::Null => return f.write_str("null"),
            Atom::Bool(value) => return write!(f, "{value}"),
            Atom::Number(number) => return write!(f, "{number}"),
            Atom::String(text) => {
                let end: Option<usize> = (most..text.len()).find(|at| text.is_char_boundary(*at));
                (text.as_bytes(), end.unwrap_or(text.len()), '"')
            }
            Atom::Bytes(bytes) => (bytes, most.min(bytes.len()), '\''),
        };
        f.write_str(&quote::cue(&bytes[..end], delimiter))?;
        f.write_str(if end < bytes.len() { "..." } else { "" })
    }
}

impl fmt::Display for Kinds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NAMES: [(Kinds, &str); 11] = [
            (Kinds::TOP, "_"),
            (Kinds::NULL, "null"),
            (Kinds::BOOL, "bool"),
            (Kinds::NUMBER, "number"),
            (Kinds::INT, "int"),
            (Kinds::FLOAT, "float"),
            (Kinds::STRING, "string"),
            (Kinds::BYTES, "bytes"),
            (Kinds::LIST, "list"),
            (Kinds::STRUCT, "struct"),
            (Kinds::NONE, "_|_"),
        ];
        let mut rest: Kinds = *self;
        for (kinds, name) in NAMES {
            if rest.and(kinds) == kinds {
                rest = Kinds(rest.0 & !kinds.0);
                f.write_str(name)?;
                if rest == Kinds::NONE {
                    break;
                }
                f.write_str(" | ")?;
            }
        }
        Ok(())
    }
}
