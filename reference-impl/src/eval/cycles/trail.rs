//! Trails: the references by which a conjunct came. In `a: b: a`, the conjuncts of `a.b` came by `a`, and then by `a` again.
//!
//! A conjunct in a copy has its own trail and that of the reference. Few references repeat, so the two are only noted
//! side by side, and are spelled out as one when a reference may be on them.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use crate::eval::store::{Digest, Node, Trail, digest};
use crate::value::NodeId;

pub(crate) struct Trails {
    steps: Vec<Step>,
    spelled: FxHashMap<Trail, Trail>,
    /// The paths that have been seen to lie between a reference and its repetition.
    on_cycles: FxHashSet<Digest>,
}

#[derive(Clone, Copy)]
struct Step {
    kind: Option<StepKind>,
    /// Before its own, it stands for the steps of this trail that were taken below the struct of this field.
    via: (Trail, NodeId),
    /// The node that it was taken in.
    within: NodeId,
    previous: Trail,
    /// One bit for each path that the trail refers to or loops over.
    paths: u64,
    /// Until it is spelled out, that of its longest part.
    length: u32,
    is_cyclic: bool,
    is_spelled: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum StepKind {
    /// A reference to this path, which may repeat an earlier step.
    Copy { source: Digest, is_repeat: bool },
    /// An operand repeats a reference, as `self & {}` does. What led to the operand is no part of the copy.
    Restart,
    /// A comprehension has yielded the conjunct.
    Yield,
    /// The conjunct is the value of an optional field, a pattern or the rest of a list.
    Constraint,
    /// A loop over the node with this path has yielded the conjunct, before that node had settled.
    Loop(Digest),
}

/// What lies between two references to the same node, from the least to the most that could end a recursion.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Repetition {
    Unconditional,
    /// As in `#T: a?: b: #T`.
    ThroughConstraint,
    /// As in `#T: {more: bool, if more {next: #T}}`.
    ThroughComprehension,
}

impl StepKind {
    fn path(self) -> Option<Digest> {
        if let Self::Copy { source: path, .. } | Self::Loop(path) = self { Some(path) } else { None }
    }
}

fn bit(path: Digest) -> u64 {
    1 << (path >> 58)
}

impl Default for Trails {
    fn default() -> Self {
        let (via, previous, within, spelled, on_cycles) = Default::default();
        let start = Step { kind: None, via, within, previous, paths: 0, length: 0, is_cyclic: false, is_spelled: true };
        Self { steps: vec![start], spelled, on_cycles }
    }
}

impl Trails {
    fn last(&self, trail: Trail) -> &Step {
        &self.steps[trail.0 as usize]
    }

    pub(crate) fn length(&self, trail: Trail) -> usize {
        self.last(trail).length as usize
    }

    pub(crate) fn is_cyclic(&self, trail: Trail) -> bool {
        self.last(trail).is_cyclic
    }

    pub(crate) fn then(&mut self, previous: Trail, kind: StepKind, within: NodeId) -> Trail {
        self.joined(previous, Default::default(), kind, within, &[])
    }

    /// The trail of a field's conjunct in a copy: its own, then the steps of the reference that were taken below the
    /// field's struct, and then one more. So a template can be given a copy of itself.
    pub(crate) fn joined(
        &mut self,
        own: Trail,
        via: (Trail, NodeId),
        kind: StepKind,
        within: NodeId,
        nodes: &[Node],
    ) -> Trail {
        let (first, second) = (self.last(own), self.last(via.0));
        let (is_spelled, needs_spelling) = (first.is_spelled && second.length == 0, second.is_cyclic);
        self.steps.push(Step {
            kind: Some(kind),
            via,
            within,
            previous: own,
            paths: first.paths | second.paths | kind.path().map_or(0, bit),
            length: first.length.max(second.length) + 1,
            is_cyclic: first.is_cyclic || matches!(kind, StepKind::Copy { is_repeat: true, .. }),
            is_spelled,
        });
        let trail = Trail(self.steps.len() as u32 - 1);
        if needs_spelling { self.spelled_out(trail, nodes) } else { trail }
    }

    /// Whether the step that a loop over this path takes is on the trail.
    pub(crate) fn has_loop(&mut self, trail: Trail, path: Digest, nodes: &[Node]) -> bool {
        let trail = self.with(trail, path, nodes);
        self.steps(trail).any(|(kind, _)| kind == StepKind::Loop(path))
    }

    /// How a reference to a path would repeat a step of the trail, if it does, and the node that took that step.
    pub(crate) fn repetition(&mut self, trail: Trail, path: Digest, nodes: &[Node]) -> Option<(Repetition, NodeId)> {
        let trail = self.with(trail, path, nodes);
        let (count, (_, between, within)) = self.references(trail).enumerate().find(|(_, it)| it.0 == path)?;
        // The step that a node takes into itself is no reference.
        let passed = self.references(trail).take(count).filter(|it| it.0 != nodes[it.2.0 as usize].path);
        let passed: SmallVec<[Digest; 8]> = passed.map(|it| it.0).chain([path]).collect();
        self.on_cycles.extend(passed);
        Some((between, within))
    }

    /// It grows whenever another path is seen to lie on a cycle.
    pub(crate) fn cycles(&self) -> usize {
        self.on_cycles.len()
    }

    /// The same for two trails on which those paths would repeat in the same way.
    pub(crate) fn digest(&mut self, trail: Trail, nodes: &[Node]) -> Digest {
        let may_repeat = self.cycles() > 16 || self.on_cycles.iter().any(|it| self.may_have(trail, *it));
        let spelled = if may_repeat { self.spelled_out(trail, nodes) } else { Trail::default() };
        let repeats = self.references(spelled).filter(|it| self.on_cycles.contains(&it.0));
        let mut repeats: SmallVec<[_; 8]> = repeats.map(|(path, between, _)| (path, between as u8)).collect();
        repeats.sort_unstable();
        repeats.dedup_by_key(|(path, _)| *path);
        digest((repeats, self.is_cyclic(trail)))
    }

    /// What a trail that is spelled out refers to, the last first: each path, what has come since, and the node.
    fn references(&self, trail: Trail) -> impl Iterator<Item = (Digest, Repetition, NodeId)> {
        let mut between = Repetition::Unconditional;
        self.steps(trail).take_while(|(kind, _)| *kind != StepKind::Restart).filter_map(move |(kind, within)| {
            match kind {
                StepKind::Copy { source, .. } => return Some((source, between, within)),
                StepKind::Yield => between = Repetition::ThroughComprehension,
                StepKind::Constraint => between = between.max(Repetition::ThroughConstraint),
                StepKind::Loop(_) | StepKind::Restart => {}
            }
            None
        })
    }

    /// The steps of a trail that is spelled out, the last first.
    fn steps(&self, trail: Trail) -> impl Iterator<Item = (StepKind, NodeId)> {
        std::iter::successors(Some(self.last(trail)), |step| Some(self.last(step.previous)))
            .map_while(|step| Some((step.kind?, step.within)))
    }

    /// A trail spelled out, or an empty one if a path is certainly not on it.
    fn with(&mut self, trail: Trail, path: Digest, nodes: &[Node]) -> Trail {
        if self.may_have(trail, path) { self.spelled_out(trail, nodes) } else { Trail::default() }
    }

    fn may_have(&self, trail: Trail, path: Digest) -> bool {
        const SEARCHED: usize = 512;
        let mut parts: SmallVec<[Trail; 16]> = smallvec![trail];
        for _ in 0..SEARCHED {
            let Some(step) = parts.pop().map(|it| self.last(it)) else { return false };
            if step.kind.and_then(StepKind::path) == Some(path) {
                return true;
            }
            parts.extend([step.previous, step.via.0].into_iter().filter(|it| self.last(*it).paths & bit(path) != 0));
        }
        true
    }

    fn spelled_out(&mut self, trail: Trail, nodes: &[Node]) -> Trail {
        let Step { kind: Some(kind), via: (via, field), within, previous, is_spelled: false, .. } = *self.last(trail)
        else {
            return trail;
        };
        if let Some(known) = self.spelled.get(&trail) {
            return *known;
        }
        let [own, via] = [previous, via].map(|it| crate::limits::with_stack(|| self.spelled_out(it, nodes)));
        let both = if self.length(via) == 0 { own } else { self.followed_by(own, via, field, nodes) };
        let spelled = self.then(both, kind, within);
        self.spelled.insert(trail, spelled);
        spelled
    }

    /// What [`Self::joined`] stands for, when both parts are spelled out.
    fn followed_by(&mut self, own: Trail, via: Trail, field: NodeId, nodes: &[Node]) -> Trail {
        let (mut shared, mut rest, mut steps) = (own, via, SmallVec::<[_; 8]>::new());
        while shared != rest {
            if self.length(shared) > self.length(rest) {
                shared = self.last(shared).previous;
            } else {
                steps.extend(self.steps(rest).next());
                rest = self.last(rest).previous;
            }
        }
        let node = |id: NodeId| &nodes[id.0 as usize];
        let above: SmallVec<[Digest; 16]> =
            std::iter::successors(node(field).parent, |it| node(*it).parent).map(|it| node(it).path).collect();
        let is_above = |it: &Node| above.iter().nth_back(it.depth as usize - 1) == Some(&it.path);
        let all = steps.len();
        steps.retain(|(kind, within)| matches!(kind, StepKind::Loop(_)) || !is_above(node(*within)));
        if shared == own && steps.len() == all {
            return via;
        }
        // A value that is copied into itself would double its trails in each round.
        if self.length(own) + steps.len() > 32 {
            let mut known: FxHashSet<_> = self.steps(own).collect();
            steps.retain(|it| known.insert(*it));
        }
        steps.iter().rev().fold(own, |trail, (kind, within)| self.then(trail, *kind, *within))
    }
}
