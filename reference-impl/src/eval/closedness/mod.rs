//! Closedness: which fields a struct admits.
//!
//! A definition or a call of `close` is a *closer*. It admits what the conjuncts under it declare, and a regular field
//! must be admitted by every closer of its struct. Unification keeps the closers of both sides, and postfix `...` drops
//! them at every depth: with `#A: b: {}`, the value `#A & {b: c: 1}` is an error, and `#A... & {b: c: 1}` is not.
//! Classic embedding widens them: `{#A, c: 1}` admits `b` and `c`. With `x: #A`, the value `x.b` is closed from language
//! v0.18.0 on, and open before. A list that grows is closed as a struct is, with its indices for labels.

mod link;
mod tree;

use smallvec::SmallVec;

pub(super) use self::link::{Draft, Graft, Link, Links, Mark};
use self::tree::Reach;
pub(super) use self::tree::Tree;
use super::store::{Conjunct, LinkId, Part, Rank, Source};

/// The closers of one struct, and what they say about one field at a time.
pub(super) struct Closers<'l> {
    links: &'l Links,
    tree: &'l mut Tree,
}

/// A closer that does not admit a field.
#[derive(Clone, Copy)]
pub(super) struct Refusal {
    pub(super) closer: LinkId,
    /// Whether the closer arises further up than the struct.
    pub(super) is_inherited: bool,
}

impl<'l> Closers<'l> {
    /// The closers of the struct at this depth that has these parts. The tree only lends its memory.
    pub(super) fn new(links: &'l Links, tree: &'l mut Tree, parts: &[Part], depth: u32) -> Self {
        tree.rebuild(links, parts, depth.into());
        Self { links, tree }
    }

    /// Follows a closer that does not declare a field towards the root. Gives whether it has refused the field as an
    /// inherited closer, or `None` if it has been ended or widened before it could.
    fn follow(&mut self, closer: usize, field: &[Conjunct]) -> Option<bool> {
        let (mut at, mut has_refused, mut level) = (closer, false, self.tree[closer].level);
        while at > 0 {
            self.tree.work += 1;
            let (own, parent) = (&self.tree[at], &self.tree[self.tree[at].parent]);
            // What the embedded value has refused by itself stays refused beside `...`.
            let is_widened = || match has_refused {
                true => self.adds(at, field),
                false => parent.declarations > own.declarations || parent.ellipses > own.ellipses,
            };
            if own.mark == Mark::Embedded && (parent.waiting > own.waiting || is_widened()) {
                return None;
            }
            (at, has_refused) = (own.parent, parent.definitions > 0);
            let Some(further) = parent.passed(level) else { return has_refused.then_some(level < self.tree.depth) };
            level = further;
        }
        Some(has_refused && level < self.tree.depth)
    }

    /// Whether the rest of a host has a declaration of the field that its embedded value does not have itself.
    fn adds(&self, embedded: usize, field: &[Conjunct]) -> bool {
        let (own, host) = (&self.tree[embedded], &self.tree[self.tree[embedded].parent]);
        let under = |link: LinkId| field.iter().filter(move |it| self.links.is_under(it.link, link));
        let has_new = || {
            let known: SmallVec<[_; 16]> = under(own.link).map(|it| it.expr()).collect();
            field.iter().any(|it| !known.contains(&it.expr()) && self.links.is_under(it.link, host.link))
        };
        host.declarations > own.declarations && (own.declarations == 0 || has_new())
    }

    /// Whether any field can be refused, or be closed by a host.
    pub(super) fn is_empty(&self) -> bool {
        self.tree.closers.is_empty() && !self.closes_fields()
    }

    pub(super) fn closes_fields(&self) -> bool {
        self.tree.closes_fields
    }

    /// How many branches have been looked at.
    pub(super) fn work(&self) -> usize {
        self.tree.work
    }

    /// Makes a field the one at hand.
    pub(super) fn look_at(&mut self, field: &[Conjunct]) {
        self.tree.count(self.links, field);
    }

    /// A closer that would refuse the field at hand if it were defined, and before others one that is inherited.
    pub(super) fn refusal(&mut self, field: &[Conjunct]) -> Option<Refusal> {
        let mut found: Option<Refusal> = None;
        self.tree.work += self.tree.closers.len();
        for index in 0..self.tree.closers.len() {
            let closer = self.tree.closers[index];
            if self.tree[closer].declarations == 0
                && let Some(is_inherited) = self.follow(closer, field)
                && found.is_none_or(|it| !it.is_inherited)
            {
                found = Some(Refusal { closer: self.tree[closer].link, is_inherited });
            }
        }
        found
    }

    /// The links that close the field at hand, of those that only close at times.
    ///
    /// A literal that embeds a definition closes the structs that it adds: with `#A: {}`, the value
    /// `{#A, b: {}} & {b: c: 1}` is an error. With `#A: {...}` it is not.
    pub(super) fn closing(&self, field: &[Conjunct]) -> SmallVec<[Conjunct; 4]> {
        let (mut notes, mut idle_hosts) = (SmallVec::new(), SmallVec::<[usize; 8]>::new());
        let marked = if self.closes_fields() { &self.tree.marked[..] } else { &[] };
        for at in marked.iter().filter(|at| self.tree[**at].is_closed_embedding && !self.adds(**at, field)) {
            idle_hosts.push(self.tree[*at].parent);
        }
        idle_hosts.sort_unstable();
        for (at, own) in marked.iter().map(|at| (at, &self.tree[*at])).filter(|(_, own)| !own.is_lenient) {
            let idle = || idle_hosts.partition_point(|it| it <= at) - idle_hosts.partition_point(|it| it < at);
            if own.reach == Reach::Deep || own.closed_embeddings > 0 && own.closed_embeddings > idle() {
                notes.push(Conjunct { link: own.link, rank: Rank(u32::MAX), ..Conjunct::new(Source::Closing) });
            }
        }
        notes
    }
}
