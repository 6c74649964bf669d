//! Values, as the rest of the language reads them. Any operation but `&` and `|` takes the default of its operand, so
//! `(*1 | 2) + 1` is 2.

mod equality;
mod export;
mod field_order;
mod loop_order;
mod precedence;
mod reading;
mod route;

pub(super) use self::equality::{Likeness, equal_data};
pub(super) use self::loop_order::Hop;
pub(super) use self::reading::{View, circular, unfit};
pub(super) use self::route::Route;
