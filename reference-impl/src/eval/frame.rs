//! The state of one node while it is being expanded.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::closer::LinkId;
use super::cycle::Trail;
use super::disjunction::{Choice, Under};
use super::environment::EnvId;
use super::order::Order;
use super::provisional::Taint;
use super::task::{Stage, Task};
use crate::ir::{ExprId, Label};
use crate::value::NodeId;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct FrameId(pub(super) u32);

pub(crate) struct Frame {
    pub(super) node: NodeId,
    /// What reading the node now taints the reader with.
    pub(super) serial: Taint,
    /// Where the provisional results that were found under this frame begin.
    pub(super) log_start: usize,
    /// The disjuncts that a trial is to take.
    pub(super) script: Vec<Choice>,
    /// Comprehensions that an earlier attempt ran too early, in the order in which to run them last.
    pub(super) demoted: Vec<ExprId>,
    /// The trial that stands for the node at this moment.
    pub(super) trial: Option<NodeId>,
    pub(super) attempt: Attempt,
}

/// What one attempt at expansion gathers.
#[derive(Default)]
pub(super) struct Attempt {
    pub(super) tasks: Vec<Task>,
    pub(super) queues: [VecDeque<usize>; Stage::COUNT],
    /// The tasks under way, the innermost last.
    pub(super) running: Vec<usize>,
    /// The tasks that have failed on a circular condition.
    pub(super) circular: Vec<usize>,
    /// The waiting comprehensions that declare each label.
    pub(super) declarers: FxHashMap<Label, Vec<usize>>,
    /// The nodes whose conjuncts were copied in, each with the link that they hang from and the choice that they came by.
    pub(super) referenced: FxHashMap<NodeId, SmallVec<[(LinkId, Under); 1]>>,
    /// The environment of each struct literal that was added.
    pub(super) blocks: FxHashMap<(ExprId, EnvId), EnvId>,
    /// The trails by which actual content arrived.
    pub(super) content: Vec<Trail>,
    /// The expressions that gave the scalar, for diagnostics.
    pub(super) witnesses: Vec<ExprId>,
    /// The links of validators that decide for themselves which fields are allowed.
    pub(super) open_links: Vec<LinkId>,
    pub(super) leans_to_struct: bool,
    pub(super) choices: Vec<Choice>,
    /// The choice whose disjunct is being added.
    pub(super) under: Under,
    pub(super) order: Order,
    /// The count of the last turn that was given out.
    pub(super) turns: u32,
    pub(super) reads: Reads,
}

/// What has been read of the node before it was finished.
#[derive(Default)]
pub(super) struct Reads {
    pub(super) count: usize,
    pub(super) missed: FxHashSet<Label>,
    /// Whether something found no answer, because a comprehension was deciding the field that it asked for.
    pub(super) blocked: bool,
    /// Whether something relied on its scalar or on its whole set of fields.
    pub(super) whole: bool,
    /// Whether the node has since changed in a way that one of these reads would notice.
    pub(super) stale: bool,
    /// How often that has happened.
    pub(super) generation: u32,
}

impl Frame {
    pub(super) fn new(node: NodeId) -> Self {
        let (script, demoted, attempt) = Default::default();
        Self { node, serial: Taint::NONE, log_start: 0, script, demoted, trial: None, attempt }
    }
}

impl Attempt {
    /// Empties it, keeping its allocations for the next node.
    pub(super) fn clear(&mut self) {
        if !self.tasks.is_empty() {
            self.tasks.clear();
            self.queues.iter_mut().for_each(VecDeque::clear);
            self.declarers = FxHashMap::default();
            self.referenced.clear();
            self.referenced.shrink_to(16);
            self.choices.clear();
            self.circular.clear();
        }
        self.blocks.clear();
        self.blocks.shrink_to(16);
        self.content.clear();
        self.witnesses.clear();
        self.open_links.clear();
        self.order.clear();
        self.turns = 0;
        (self.under, self.leans_to_struct, self.reads) = (None, false, Reads::default());
    }
}
