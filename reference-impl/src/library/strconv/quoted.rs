//! Quoting gives a literal of Go, and unquoting takes one of CUE.

use super::invalid;
use crate::source::FileId;
use crate::syntax::ast::ExprKind;
use crate::syntax::parse_expression;
use crate::value::{self, Fault};

pub(super) fn rune(code: i32) -> Option<char> {
    char::from_u32(code.try_into().ok()?)
}

pub(in crate::library) fn is_ascii_printable(c: char) -> bool {
    matches!(c, ' '..='~')
}

pub(in crate::library) fn quote(text: &str, plain: fn(char) -> bool) -> String {
    value::quote::quote(text.as_bytes(), '"', true, plain)
}

pub(in crate::library) fn quote_rune(code: i32, plain: fn(char) -> bool) -> String {
    let text: String = rune(code).unwrap_or(char::REPLACEMENT_CHARACTER).into();
    value::quote::quote(text.as_bytes(), '\'', true, plain)
}

pub(super) fn unquote(literal: &str) -> Result<String, Fault> {
    let is_delimited: bool = literal.starts_with(['"', '\'', '#']) && literal.ends_with(['"', '\'', '#']);
    // No position is reported, so any file will do.
    match parse_expression(FileId(0), literal).as_ref().map(|expression| &expression.kind) {
        Ok(ExprKind::String(text)) if is_delimited => Ok(text.to_string()),
        Ok(ExprKind::Bytes(bytes)) if is_delimited => Ok(String::from_utf8_lossy(bytes).into_owned()),
        _ => Err(invalid(literal)),
    }
}
