//! What an `eq` wants at one path.

use serde_json::Value;

use super::refusal::Refusal;
use crate::protocol::Selector;

pub(super) enum Want {
    /// What is exported there.
    Json(Value),
    /// A type, a bound or a disjunction, with the literals in it and the default that it exports.
    Constraint {
        text: String,
        literals: Vec<String>,
        default: Option<Value>,
    },
    /// A struct or a list whose members have wants of their own.
    Members(Members),
    Refusal(Refusal),
    /// A part that no answer shows: a pattern, an optional field, an attribute, a `let`, or a reference.
    Unseen,
}

#[derive(Default)]
pub(super) struct Members {
    pub(super) is_list: bool,
    /// Those that are exported, in order.
    pub(super) listed: Vec<Selector>,
    /// Those that may be there or not.
    pub(super) ignored: Vec<Selector>,
    pub(super) is_ordered: bool,
    pub(super) tolerance: Tolerance,
}

/// What an expected value lets the answer for a value around it be, besides JSON.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Tolerance {
    pub(super) incomplete: bool,
    pub(super) error: bool,
}

impl Tolerance {
    pub(super) const ANY: Self = Self { incomplete: true, error: true };
    pub(super) const INCOMPLETE: Self = Self { incomplete: true, error: false };

    pub(super) fn add(&mut self, other: Self) {
        *self = Self { incomplete: self.incomplete || other.incomplete, error: self.error || other.error };
    }
}
