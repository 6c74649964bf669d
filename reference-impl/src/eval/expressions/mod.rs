//! Expressions that need concrete operands. With `n: int`, the sum `n + 1` is incomplete, and `n + 1/0` is an error.

mod bottom;
mod calls;
mod comprehensions;
mod host;
mod operators;
mod validators;

pub(super) use self::comprehensions::Yields;
