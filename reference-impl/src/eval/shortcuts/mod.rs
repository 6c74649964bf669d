//! Shortcuts: what saves work, and changes no answer. Each gives nothing when the switch `is_plain` is set.
//!
//! | File | Saves |
//! |---|---|
//! | `sharing` | `a: b` is not evaluated again where `b` has been. |
//! | `memory` | `#T & b` is evaluated once, in however many places it stands. |
//! | `scalars` | `a: b & int` takes the scalar of `b`, and `(*1 \| int) & 2` needs no trial. |
//! | `pruning` | `({k: 1} \| {k: 2}) & {k: 2}` needs no trial of the first term. |
//! | `defaults` | `*{a: 1} \| {b: 1}` is exported without a look into the second term. |
//! | `repeats` | A field that gets one conjunct by many ways keeps it once. |
//! | `merging` | `x & x` copies `x` once, and `(*1 \| int) & (*1 \| int)` does not double its alternatives. |

mod defaults;
mod memory;
mod merging;
mod pruning;
mod repeats;
mod scalars;
mod sharing;

pub(super) use self::memory::Memory;
use super::Evaluator;
use super::store::{EnvId, FrameId};
use crate::ir::{Expr, ExprId};
use crate::value::{Fault, NodeId};

impl Evaluator<'_> {
    /// What a term refers to, if it is a reference that can be followed before the node in a frame has an alternative.
    fn known_referent(&mut self, term: ExprId, env: EnvId, frame: FrameId) -> Result<Option<NodeId>, Fault> {
        let Expr::Reference { path, .. } = &self.core[term] else { return Ok(None) };
        let found = self.referent(path, env).ok();
        let is_early = self.resume(frame).is_some();
        self.step(0).map(|()| found.filter(|_| !is_early))
    }
}
