//! Cycles. A *reference cycle* comes back to a value that is being evaluated, as in `a: b + 1, b: a - 1`. A *structural
//! cycle* puts a value inside itself, as in `a: b: a`.

mod reference;
mod structural;
mod trail;

pub(super) use self::reference::{Finding, Phase, Reads, Stack};
pub(super) use self::structural::{Recursion, growth, structural_cycle};
pub(super) use self::trail::{Repetition, StepKind, Trails};
