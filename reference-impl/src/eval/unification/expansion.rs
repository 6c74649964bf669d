//! One round of unification: what has been gathered so far. For `int & >0 & (1 | 2)` that is the scalar `int & >0`, and
//! one pending disjunction.

use std::mem::take;

use rustc_hash::FxHashSet;

use crate::eval::cycles::Recursion;
use crate::eval::store::{
    Body, Choices, Conjunct, Digest, Form, FrameId, LinkId, Part, PartKind, Partial, Pending, Pick, Rank, Source, Trail,
};
use crate::eval::values::{Hop, Route};
use crate::ir::{Builtin, Label};
use crate::source::Span;
use crate::syntax::ast::Presence;
use crate::value::{Fault, Kinds, NodeId, Scalar};

#[derive(Default)]
pub(crate) struct Expansion {
    pub(super) node: NodeId,
    pub(super) frame: FrameId,
    pub(super) choices: Choices,
    pub(super) form: Form,
    /// The last conjunct that has narrowed the scalar.
    pub(super) narrowed_at: Option<Span>,
    pub(super) function: Option<Builtin>,
    /// The signatures of the conjuncts that wait.
    pub(super) signatures: Vec<Digest>,
    pub(super) body: Body,
    /// The least length of a closed list.
    pub(super) closed_length: Option<u32>,
    /// The declarations, in the order of the source.
    pub(super) items: Vec<Item>,
    pub(super) picks: Vec<Pick>,
    pub(super) pending: Vec<Pending>,
    /// The paths of the nodes that are being copied, each inside another.
    pub(super) copying: FxHashSet<Digest>,
    /// The conjuncts that have been added, as far as a shortcut keeps track.
    pub(super) seen: FxHashSet<Digest>,
    pub(super) recursion: Recursion,
    /// How many conjuncts have read the node before it had a value.
    pub(super) readers: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Item {
    pub(super) target: Target,
    pub(super) conjunct: Conjunct,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Target {
    /// The field at this position.
    Field(u32),
    /// The pattern at this position.
    Pattern(u32),
    /// A comprehension that has yielded nothing.
    Idle,
}

/// Where in a node's tree of conjuncts an expression stands.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    pub(super) link: LinkId,
    pub(super) trail: Trail,
    pub(super) rank: Rank,
    /// The position of the pick that it lies in.
    pub(super) within: Option<usize>,
    /// Whether the literal that it lies in is the body of a comprehension.
    pub(super) is_yielded: bool,
    pub(super) route: Route,
}

impl Context {
    pub(super) fn after(self, hop: Hop) -> Self {
        Self { rank: self.rank.after(hop), is_yielded: false, ..self }
    }
}

impl Expansion {
    /// Begins a round with the memory of an earlier one.
    pub(super) fn reset(&mut self, node: NodeId, frame: FrameId, choices: Choices) {
        let (mut items, copying, mut seen) = (take(&mut self.items), take(&mut self.copying), take(&mut self.seen));
        items.clear();
        seen.clear();
        seen.shrink_to(64);
        *self = Self { node, frame, choices, items, copying, seen, ..Self::default() };
    }

    pub(super) fn narrow(&mut self, other: &Scalar, at: Option<Span>) {
        match self.form.scalar.meet(other) {
            Some(both) => {
                self.narrowed_at = if both.atom.is_some() && other.atom.is_none() {
                    self.narrowed_at
                } else {
                    at.or(self.narrowed_at)
                };
                self.form.scalar = both;
            }
            None => {
                if self.form.error().is_none() {
                    self.form
                        .fail(self.narrowed_at.into_iter().chain(at).fold(self.form.scalar.conflict(other), Fault::at));
                }
                self.form.scalar = Scalar::of(Kinds::NONE);
            }
        }
    }

    /// Adds a conjunct that is bottom, or that waits and so may yet declare any field.
    pub(super) fn fail(&mut self, fault: Fault, link: LinkId) {
        if fault.is_incomplete() {
            self.signatures.push(fault.signature());
            self.part(PartKind::Waiting, link);
        }
        self.form.fail(fault.passed_on());
    }

    pub(super) fn part(&mut self, kind: PartKind, link: LinkId) {
        self.body.parts.push(Part { link, kind });
    }

    pub(super) fn item(&mut self, target: Target, source: Source, defines: bool, at: Context) -> Conjunct {
        let conjunct =
            Conjunct { source, link: at.link, trail: at.trail, rank: at.rank.counted(self.items.len()), defines };
        self.items.push(Item { target, conjunct });
        conjunct
    }

    pub(super) fn declare(&mut self, label: Label, presence: Presence, source: Source, at: Context) {
        let position = self.body.fields.declare(label, presence) as u32;
        self.item(Target::Field(position), source, presence == Presence::Regular, at);
    }

    /// Makes the round's form the node's own, unless it has pending disjunctions.
    pub(super) fn outcome(&mut self, form: Form, own: &mut Form, is_firm: bool) -> Option<Box<Partial>> {
        if self.pending.is_empty() {
            *own = form;
            return None;
        }
        let (picks, pending) = (take(&mut self.picks), take(&mut self.pending));
        Some(Box::new(Partial { choices: self.choices.clone(), form, is_firm, picks, pending }))
    }
}
