//! The links of one struct as a tree, with what stands under each.
//!
//! That of `{#A, b: 1}` has a host with one literal of its own, under that an embedding, and under that a definition,
//! which is the one closer.

use std::ops::Index;

use super::{Links, Mark};
use crate::eval::store::{Conjunct, LinkId, Part, PartKind, Source};

#[derive(Default)]
pub(crate) struct Tree {
    /// That of the struct.
    pub(super) depth: i64,
    /// The root first, and each parent before its children.
    branches: Vec<Branch>,
    /// For each link of the store, its branch, if that branch agrees.
    positions: Vec<u32>,
    pub(super) closers: Vec<usize>,
    /// The branches that the field at hand is declared under.
    pub(super) marked: Vec<usize>,
    /// Whether any link is of those that close a field only at times.
    pub(super) closes_fields: bool,
    /// How many branches have been looked at.
    pub(super) work: usize,
}

/// A link, with the counts of what stands under it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Branch {
    pub(super) link: LinkId,
    pub(super) parent: usize,
    pub(super) mark: Mark,
    pub(super) level: i64,
    literals: u32,
    pub(super) ellipses: u32,
    pub(super) waiting: u32,
    /// The conjuncts of the field at hand, and those of them that define it.
    pub(super) declarations: u32,
    pub(super) definitions: u32,
    /// How it closes, if it is a link that only closes at times.
    pub(super) reach: Reach,
    /// The greatest level of the closers that come up to it: of those for one depth, and of those for all.
    shallow: Option<i64>,
    deep: Option<i64>,
    /// Whether a definition with `...` stands under it, and for a host whether it embeds one.
    has_open_definition: bool,
    pub(super) is_lenient: bool,
    /// Whether it embeds what a definition has closed, and for a host how many such embeddings it has.
    pub(super) is_closed_embedding: bool,
    pub(super) closed_embeddings: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reach {
    #[default]
    Nothing,
    Shallow,
    Deep,
}

impl Index<usize> for Tree {
    type Output = Branch;

    fn index(&self, at: usize) -> &Branch {
        &self.branches[at]
    }
}

impl Branch {
    /// The level that a closer under this link has above it, unless it ends here.
    pub(super) fn passed(&self, level: i64) -> Option<i64> {
        match self.mark {
            Mark::Copied(holders) if level + i64::from(holders) >= self.level => Some(level.max(self.level)),
            Mark::Opened | Mark::Copied(_) => None,
            _ => Some(level),
        }
    }
}

impl Tree {
    pub(super) fn rebuild(&mut self, links: &Links, parts: &[Part], depth: i64) {
        (self.depth, self.closes_fields, self.work) = (depth, false, 0);
        self.branches.clear();
        self.closers.clear();
        self.marked.clear();
        self.branches.push(Branch::default());
        self.positions.resize(links.len(), 0);
        let grows = parts.iter().any(|part| part.kind == PartKind::Growth);
        for part in parts {
            let at = self.branch(links, part.link);
            match (part.kind, &mut self.branches[at]) {
                (PartKind::Literal, branch) => branch.literals += 1,
                (PartKind::Ellipsis, branch) => branch.ellipses += 1,
                (PartKind::Rest, branch) => branch.ellipses += u32::from(grows),
                (PartKind::Growth, _) => {}
                (PartKind::Waiting, branch) => branch.waiting += 1,
                (PartKind::Closing, branch) => branch.reach = Reach::Deep,
            }
        }
        for at in (1..self.branches.len()).rev() {
            let Branch { parent, literals, ellipses, waiting, .. } = self[at];
            let parent = &mut self.branches[parent];
            parent.literals += literals;
            parent.ellipses += ellipses;
            parent.waiting += waiting;
        }
        (1..self.branches.len()).rev().for_each(|at| self.take_stock(at));
    }

    fn branch(&mut self, links: &Links, mut link: LinkId) -> usize {
        let first = self.branches.len();
        let mut parent = loop {
            let known = self.positions[link.0 as usize] as usize;
            if self.branches.get(known).is_some_and(|branch| branch.link == link) {
                break known;
            }
            self.branches.push(Branch { link, mark: links[link].mark, level: links[link].level, ..Branch::default() });
            link = links[link].parent;
        };
        self.branches[first..].reverse();
        self.work += self.branches.len() - first;
        for (new, branch) in self.branches.iter_mut().enumerate().skip(first) {
            self.positions[branch.link.0 as usize] = new as u32;
            branch.parent = std::mem::replace(&mut parent, new);
        }
        parent
    }

    /// Finds out whether a branch is a closer, and tells its parent of the closers that go on from here.
    fn take_stock(&mut self, at: usize) {
        let (above, rest) = self.branches.split_at_mut(at);
        let own = &mut rest[0];
        let parent = &mut above[own.parent];
        let reach = match own.mark {
            _ if own.literals == 0 || own.ellipses + own.waiting > 0 => Reach::Nothing,
            Mark::Definition(_) => Reach::Deep,
            Mark::Close if own.level == self.depth => Reach::Shallow,
            _ => own.reach,
        };
        self.closers.extend((reach != Reach::Nothing).then_some(at));
        let is_embedded = own.mark == Mark::Embedded;
        own.is_closed_embedding = is_embedded && own.deep.is_some();
        self.closes_fields |= own.is_closed_embedding || own.reach == Reach::Deep;
        parent.closed_embeddings += usize::from(own.is_closed_embedding);
        parent.is_lenient |= is_embedded && own.has_open_definition;
        parent.has_open_definition |=
            own.has_open_definition || own.ellipses > 0 && matches!(own.mark, Mark::Definition(_));
        if !is_embedded || (parent.waiting, parent.ellipses) == (own.waiting, own.ellipses) {
            let goes_on = |level: Option<i64>, kind: Reach| {
                level.and_then(|it| own.passed(it)).max((reach == kind).then_some(own.level))
            };
            parent.shallow = parent.shallow.max(goes_on(own.shallow, Reach::Shallow));
            parent.deep = parent.deep.max(goes_on(own.deep, Reach::Deep));
        }
        if own.mark == Mark::Opened {
            let lost = own.deep.map(|_| Reach::Deep).or(own.shallow.map(|_| Reach::Shallow)).unwrap_or_default();
            let mut around = own.parent;
            while matches!(above[around].mark, Mark::Copied(_)) {
                around = above[around].parent;
            }
            if (above[around].mark, above[around].level) == (Mark::Reclose, self.depth) {
                above[around].reach = above[around].reach.max(lost);
            }
        }
    }

    /// Counts the conjuncts of a field under each branch, in place of those of the last one.
    pub(super) fn count(&mut self, links: &Links, field: &[Conjunct]) {
        for at in self.marked.drain(..) {
            (self.branches[at].declarations, self.branches[at].definitions) = (0, 0);
        }
        for conjunct in field.iter().filter(|it| it.source != Source::Closing) {
            let mut next = Some(self.branch(links, conjunct.link));
            while let Some(at) = next {
                let branch = &mut self.branches[at];
                if branch.declarations == 0 {
                    self.marked.push(at);
                }
                branch.declarations += 1;
                branch.definitions += u32::from(conjunct.defines);
                (next, self.work) = ((at > 0).then_some(branch.parent), self.work + 1);
            }
        }
    }
}
