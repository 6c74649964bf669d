//! Closedness: which fields a struct admits.
//!
//! A regular field must be admitted by every closer of its struct, and a closer admits what the conjuncts under it
//! declare, by name, by pattern or by `...`. Hidden fields and definitions are exempt.
//!
//! - A definition is a closer at every depth, and `close` is one for the struct that it is applied to.
//! - Postfix `...` drops the closers under it, at every depth. The closers above it stay, and what was refused
//!   inside its operand stays refused.
//! - Under `explicitopen` that is all, because an embedding leaves no link.
//! - A classic embedding widens the closers under it by what the rest of its literal declares. If one of them is a
//!   definition, the literal itself is a closer for all the structs under it.

use smallvec::SmallVec;

use super::Evaluator;
use super::closer::{LinkId, LinkKind};
use super::node::{Part, State};
use crate::ir::{Closing, Label};
use crate::syntax::ast::Presence;
use crate::value::{Kinds, NodeId};

/// Up to 64 fields, one bit each.
type Fields = u64;

/// How far something is closed.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    #[default]
    Open,
    Shallow,
    Deep,
}

/// What is known under one link.
#[derive(Clone, Copy, Default)]
struct Tally {
    declared: Fields,
    /// Declared by more than one of the link's children.
    declared_twice: Fields,
    /// Declared as regular fields.
    given: Fields,
    refused: Fields,
    refuser: Option<LinkId>,
}

/// Some fields that are declared under a link, and whether as regular fields.
type Declarations = SmallVec<[(LinkId, Fields, bool); 32]>;

impl Tally {
    fn declare(&mut self, fields: Fields) {
        self.declared_twice |= self.declared & fields;
        self.declared |= fields;
    }
}

impl Evaluator<'_> {
    /// Marks the fields of an expanded node that are not admitted.
    pub(super) fn check_closedness(&mut self, node: NodeId) {
        if self[node].state != State::Expanded || self[node].body().is_none_or(|body| body.closed_hosts.is_some()) {
            return;
        }
        let (closers, hosts) = self.closers(node);
        self[node].with_body(|body| body.closed_hosts = Some(hosts.into()));
        if closers.is_empty() {
            return;
        }
        let is_subject =
            |field: &NodeId| self[*field].label.is_regular() && self[*field].presence != Presence::Optional;
        let fields: SmallVec<[NodeId; 32]> = self[node].children().filter(is_subject).collect();
        for fields in fields.chunks(Fields::BITS as usize) {
            let links = |(bit, field): (usize, &NodeId)| {
                self[*field].conjuncts.iter().map(move |each| (each.link, 1 << bit, each.gives))
            };
            let declarations = fields.iter().enumerate().flat_map(links).collect();
            let Tally { refused, refuser, .. } = self.tally(node, &closers, declarations);
            for (bit, field) in fields.iter().enumerate() {
                self[*field].refused_by = refuser.filter(|_| refused & (1 << bit) != 0);
            }
        }
    }

    /// Whether a field is not admitted by a finished struct that the reader is no part of.
    pub(super) fn is_refused_elsewhere(&mut self, field: NodeId, reader: NodeId) -> bool {
        let Some(parent) = self[field].parent.filter(|_| self[field].label.is_regular()) else { return false };
        let is_checked = self[parent].body().is_some_and(|body| body.closed_hosts.is_some());

        if is_checked && self[field].refused_by.is_none()
            || !self.enclosing(parent).all(|above| self[above].state == State::Expanded)
            || self.is_within(reader, parent)
        {
            return false;
        }
        self.check_closedness(parent);
        self[field].refused_by.is_some() && self[field].presence == Presence::Regular
    }

    /// Whether a part of an operand holds a field that the closers around it refuse. A copy would lose those closers,
    /// and no other field would report it.
    pub(super) fn hides_refusal(&mut self, part: NodeId, reader: NodeId) -> bool {
        self.operand_around(part).is_some_and(|whole| whole != part)
            && self.enclosing(part).skip(1).all(|above| self[above].state == State::Expanded)
            && !self.is_within(reader, part)
            && self.has_refused_member(part, self[part].origin)
    }

    /// The closers that arise in `part` itself do not count, since a copy has them too.
    fn has_refused_member(&mut self, node: NodeId, part: NodeId) -> bool {
        // An inherited closer admits all that came by its own link.
        if self[node].conjuncts.windows(2).all(|pair| pair[0].link == pair[1].link) || self.step(1).is_err() {
            return false;
        }
        self.expand(node);
        self.check_closedness(node);
        let fields = self[node].children().filter(|field| self[*field].presence == Presence::Regular);
        let failed_disjuncts = self[node].form.error().into_iter().flat_map(|fault| fault.disjuncts()).copied();
        // A fault that was passed on has the disjuncts of another node, which may lie around this one.
        let members: Vec<NodeId> = fields.chain(failed_disjuncts.filter(|it| self[*it].origin == node)).collect();
        let arises_in_part = |this: &Self, closer: LinkId| {
            this[closer].at.is_some_and(|at| this.ancestors(at).any(|above| this[above].origin == part))
        };
        !self.is_unfinished(node)
            && members.into_iter().any(|member| {
                self[member].refused_by.is_some_and(|closer| !arises_in_part(self, closer))
                    || crate::limits::with_stack(|| self.has_refused_member(member, part))
            })
    }

    /// A closer that refuses this very field. The mark on a field may name one that refuses its sibling.
    pub(super) fn refuser(&mut self, field: NodeId) -> Option<LinkId> {
        let node = self[field].parent?;
        let (closers, _) = self.closers(node);
        let declarations = self[field].conjuncts.iter().map(|each| (each.link, 1, each.gives)).collect();
        self.tally(node, &closers, declarations).refuser
    }

    /// Whether a label that is not in an expanded node could not be added to it either.
    pub(super) fn can_never_have(&mut self, node: NodeId, label: Label) -> bool {
        let Some(body) = self[node].body().filter(|_| label.is_regular()) else { return false };
        if !self[node].form.scalar.kinds.meets(Kinds::STRUCT) {
            return true;
        }
        let (patterns, is_open) = (body.patterns.clone(), body.parts.iter().any(|part| part.is_open));
        let matching = patterns.into_iter().filter(|pattern| self.matches(pattern.matcher, label));
        let declarations: Declarations = matching.map(|pattern| (pattern.conjunct.link, 1, false)).collect();
        if self[node].in_definition && declarations.is_empty() && !is_open {
            return true;
        }
        let (closers, _) = self.closers(node);
        self.tally(node, &closers, declarations).refused & 1 != 0
    }

    /// Whether a value refuses the labels that it knows nothing of.
    pub(super) fn is_closed(&mut self, node: NodeId) -> bool {
        // No identifier or quoted string gives this label.
        let (value, unknown) = (self.follow(node), self.heap.labels.regular("\u{0}"));
        self.can_never_have(value, unknown)
    }

    fn parts(&self, node: NodeId) -> SmallVec<[Part; 8]> {
        self[node].body().map(|body| body.parts.iter().copied().collect()).unwrap_or_default()
    }

    /// The closers of a node, opened or not, and the links that become closers for the structs under it.
    pub(super) fn closers(&mut self, node: NodeId) -> (SmallVec<[LinkId; 8]>, Vec<LinkId>) {
        if !self.heap.links.has_closers {
            return Default::default();
        }
        let parent = self[node].parent.filter(|_| self[node].label != Label::INLINE);
        let inherited = parent.and_then(|parent| {
            crate::limits::with_stack(|| self.check_closedness(parent));
            self[parent].body()?.closed_hosts.as_deref().map(<[LinkId]>::to_vec)
        });
        let mut hosts = inherited.unwrap_or_default();
        let parts = self.parts(node);
        let order = self.ancestry(parts.iter().map(|part| part.link));
        // For each link: how far what is under it is closed, and how far it would be if nothing were opened.
        let mut reaches: SmallVec<[(Reach, Reach); 32]> = order.iter().map(|_| Default::default()).collect();
        let (mut closers, mut new_hosts) = (SmallVec::new(), Vec::new());
        for (position, link) in order.iter().copied().enumerate().rev() {
            let (below, unopened) = reaches[position];
            let is_here = self[link].at == Some(node);
            let own = match self[link].kind {
                LinkKind::Definition(_) | LinkKind::Close(Closing::Deep) => Reach::Deep,
                LinkKind::Host | LinkKind::Close(Closing::Again) if hosts.binary_search(&link).is_ok() => Reach::Deep,
                LinkKind::Close(Closing::Shallow) if is_here => Reach::Shallow,
                LinkKind::Close(Closing::Again) if is_here => unopened,
                _ => Reach::Open,
            };
            if own != Reach::Open {
                closers.push(link);
            }
            match self[link].kind {
                LinkKind::Close(Closing::Again) if own == Reach::Deep => new_hosts.push(link),
                LinkKind::Embedding if below == Reach::Deep && is_here => new_hosts.extend(&self[link].parents),
                _ => {}
            }
            let reach = if self[link].kind == LinkKind::Open { Reach::Open } else { below.max(own) };
            for parent in self.parent_positions(link) {
                reaches[parent] = (reaches[parent].0.max(reach), reaches[parent].1.max(unopened).max(own));
            }
        }
        if !parts.is_empty() {
            // A host that has no struct here has none further down.
            hosts.retain(|host| order.get(self.position(*host)) == Some(host));
        }
        hosts.append(&mut new_hosts);
        // What an embedded `...` admits is top, which is open at every depth.
        if !hosts.is_empty() && parts.iter().any(|part| part.is_open) {
            let open = self.ancestry(parts.iter().filter(|part| part.is_open).map(|part| part.link));
            let embeddings = open.iter().filter(|link| self[**link].kind == LinkKind::Embedding);
            let opened: Vec<LinkId> = embeddings.flat_map(|link| self[*link].parents.iter().copied()).collect();
            hosts.retain(|host| !opened.contains(host));
        }
        hosts.sort_unstable();
        hosts.dedup();
        (closers, hosts)
    }

    /// Which fields are refused, given the links that declare each.
    fn tally(&mut self, node: NodeId, closers: &[LinkId], mut declarations: Declarations) -> Tally {
        let parts = self[node].body().into_iter().flat_map(|body| &body.parts);
        declarations.extend(parts.filter(|part| part.is_open).map(|part| (part.link, Fields::MAX, false)));
        let order = self.ancestry(declarations.iter().map(|(link, ..)| *link).chain(closers.iter().copied()));
        let mut tallies: SmallVec<[Tally; 32]> = order.iter().map(|_| Tally::default()).collect();
        for (link, fields, gives) in declarations {
            let tally = &mut tallies[self.position(link)];
            tally.declare(fields);
            tally.given |= if gives { fields } else { 0 };
        }
        for (position, link) in order.iter().enumerate().rev() {
            let Tally { declared, given, .. } = tallies[position];
            for parent in self.parent_positions(*link) {
                tallies[parent].declare(declared);
                tallies[parent].given |= given;
            }
        }
        let all = tallies.first().map_or(0, |root| root.declared | 1);
        for closer in closers {
            let tally = &mut tallies[self.position(*closer)];
            (tally.refused, tally.refuser) = (all & !tally.declared, Some(*closer));
        }
        for (position, link) in order.iter().enumerate().rev() {
            let own = tallies[position];
            for parent in self.parent_positions(*link) {
                let parent = &mut tallies[parent];
                let refused = match self[*link].kind {
                    LinkKind::Open => own.refused & own.given,
                    LinkKind::Embedding => own.refused & !(parent.declared_twice | parent.declared & !own.declared),
                    _ => own.refused,
                };
                if refused != 0 && parent.refused == 0 {
                    parent.refuser = own.refuser;
                }
                parent.refused |= refused;
            }
        }
        tallies.first().copied().unwrap_or_default()
    }
}
