//! The meaning of an expression that refers to nothing, such as `0x10`, `"a\tb"` or `*1 | int`.
//!
//! The reference reads these leaves of an expected value. It never sees the program under test here.

use cue_ref::{Loader, Status};
use serde_json::Value;

pub(super) enum Constant {
    Concrete(Value),
    Incomplete,
    Error,
}

/// `None` if the expression refers to something, or cannot be evaluated for another reason.
pub(super) fn evaluate(expression: &str) -> Option<Constant> {
    if let (false, Ok(json)) = (expression.contains(['\\', '{', '[']), crate::files::json::parse(expression)) {
        return Some(Constant::Concrete(json));
    }
    let file = ("constant.cue".to_owned(), format!("{expression}\n"));
    let program = Loader::in_memory([file]).load(&["constant.cue"]).ok()?;
    match program.root().status() {
        Status::Concrete => crate::files::json::parse(&program.root().to_json().ok()?).ok().map(Constant::Concrete),
        Status::Incomplete(_) => Some(Constant::Incomplete),
        Status::Error(_) => Some(Constant::Error),
        _ => None,
    }
}

/// The text of a string literal.
pub(super) fn string(literal: &str) -> Option<String> {
    match evaluate(literal)? {
        Constant::Concrete(Value::String(text)) => Some(text),
        _ => None,
    }
}
