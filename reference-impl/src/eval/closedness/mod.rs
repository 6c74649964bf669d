//! Closedness: which fields a struct admits.
//!
//! A definition or a call of `close` is a *closer*. It admits what the conjuncts under it declare, and a regular field
//! must be admitted by every closer of its struct. Unification keeps the closers of both sides, and postfix `...` drops
//! them at every depth: with `#A: b: {}`, the value `#A & {b: c: 1}` is an error, and `#A... & {b: c: 1}` is not.
//! Classic embedding widens them: `{#A, c: 1}` admits `b` and `c`. With `x: #A`, the value `x.b` is closed from language
//! v0.18.0 on, and open before. A list that grows is closed as a struct is, with its indices for labels.

mod link;

use smallvec::{SmallVec, smallvec};

pub(super) use self::link::{Draft, Graft, Link, Links, Mark};
use super::store::{Conjunct, LinkId, Part, PartKind, Rank, Source};

/// The links of one struct, as a tree.
pub(super) struct Closers<'l> {
    links: &'l mut Links,
    depth: i64,
    /// The root first, and each parent before its children.
    branches: SmallVec<[Branch; 32]>,
    closers: SmallVec<[usize; 16]>,
    /// The branches that the field at hand is declared under.
    marked: SmallVec<[usize; 32]>,
    /// Each embedded value that a definition has closed, after its host, sorted.
    closed_embeddings: SmallVec<[(usize, usize); 16]>,
    has_closing: bool,
    /// How many branches have been looked at.
    pub(super) work: usize,
}

/// A link, with the counts of what stands under it.
#[derive(Clone, Copy, Default)]
struct Branch {
    link: LinkId,
    parent: usize,
    literals: u32,
    ellipses: u32,
    waiting: u32,
    /// The conjuncts of the field at hand, and those of them that define it.
    declarations: u32,
    definitions: u32,
    /// How it closes, if it is a link that only closes at times.
    reach: Reach,
    /// For a host: whether it embeds a definition that has `...`.
    is_lenient: bool,
}

#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
enum Reach {
    #[default]
    Nothing,
    Shallow,
    Deep,
}

/// A closer that does not admit a field.
#[derive(Clone, Copy)]
pub(super) struct Refusal {
    pub(super) closer: LinkId,
    /// Whether the closer arises further up than the struct.
    pub(super) is_inherited: bool,
}

impl<'l> Closers<'l> {
    /// The closers of the struct at this depth that has these parts.
    pub(super) fn new(links: &'l mut Links, parts: &[Part], depth: u32) -> Self {
        let (branches, (closers, marked, closed_embeddings)) = (smallvec![Branch::default()], Default::default());
        let mut this = Self {
            links,
            depth: depth.into(),
            branches,
            closers,
            marked,
            closed_embeddings,
            has_closing: false,
            work: 0,
        };
        let grows = parts.iter().any(|part| part.kind == PartKind::Growth);
        for part in parts {
            let at = this.branch(part.link);
            match (part.kind, &mut this.branches[at]) {
                (PartKind::Literal, branch) => branch.literals += 1,
                (PartKind::Ellipsis, branch) => branch.ellipses += 1,
                (PartKind::Rest, branch) => branch.ellipses += u32::from(grows),
                (PartKind::Growth, _) => {}
                (PartKind::Waiting, branch) => branch.waiting += 1,
                (PartKind::Closing, branch) => branch.reach = Reach::Deep,
            }
        }
        for at in (1..this.branches.len()).rev() {
            let (own, parent) = (this.branches[at], this.branches[at].parent);
            this.branches[parent].literals += own.literals;
            this.branches[parent].ellipses += own.ellipses;
            this.branches[parent].waiting += own.waiting;
        }
        (1..this.branches.len()).rev().for_each(|at| this.take_stock(at));
        this.closed_embeddings.sort_unstable();
        this
    }

    fn branch(&mut self, link: LinkId) -> usize {
        let known = |this: &Self, link: LinkId| {
            let at = this.links.branches[link.0 as usize] as usize;
            this.branches.get(at).is_some_and(|branch| branch.link == link).then_some(at)
        };
        let (first, mut at) = (self.branches.len(), link);
        let mut parent = loop {
            match known(self, at) {
                Some(branch) => break branch,
                None => self.branches.push(Branch { link: at, ..Branch::default() }),
            }
            at = self.links[at].parent;
        };
        self.branches[first..].reverse();
        self.work += self.branches.len() - first;
        for new in first..self.branches.len() {
            self.links.branches[self.branches[new].link.0 as usize] = new as u32;
            self.branches[new].parent = std::mem::replace(&mut parent, new);
        }
        parent
    }

    fn mark(&self, at: usize) -> Mark {
        self.links[self.branches[at].link].mark
    }

    fn level(&self, at: usize) -> i64 {
        self.links[self.branches[at].link].level
    }

    /// Finds out whether a branch is a closer, and what that means for the hosts and the calls of `__reclose` above it.
    fn take_stock(&mut self, at: usize) {
        let branch = self.branches[at];
        self.has_closing |= branch.reach == Reach::Deep;
        let reach = match self.mark(at) {
            Mark::Definition(_) => Reach::Deep,
            Mark::Close if self.level(at) == self.depth => Reach::Shallow,
            _ => branch.reach,
        };
        if branch.ellipses > 0 && matches!(self.mark(at), Mark::Definition(_)) {
            let above = std::iter::successors(Some(at), |at| Some(self.branches[*at].parent).filter(|it| *it > 0));
            for embedded in above.filter(|it| self.mark(*it) == Mark::Embedded).collect::<Vec<usize>>() {
                let host = self.branches[embedded].parent;
                self.branches[host].is_lenient = true;
            }
        }
        if reach == Reach::Nothing || branch.literals == 0 || branch.ellipses + branch.waiting > 0 {
            return;
        }
        self.closers.push(at);
        if !self.links[branch.link].may_loosen() {
            return;
        }
        let mut passed = SmallVec::<[usize; 32]>::new();
        self.follow(at, &[], |it| passed.push(it));
        for at in passed {
            let mut parent = self.branches[at].parent;
            match self.mark(at) {
                Mark::Embedded if reach == Reach::Deep => self.closed_embeddings.push((parent, at)),
                Mark::Opened => {
                    while matches!(self.mark(parent), Mark::Copied(_)) {
                        parent = self.branches[parent].parent;
                    }
                    if self.mark(parent) == Mark::Reclose
                        && self.level(parent) == self.depth
                        && self.branches[parent].reach < reach
                    {
                        self.branches[parent].reach = reach;
                    }
                }
                _ => {}
            }
        }
    }

    /// Follows a closer that does not declare a field towards the root, and tells `visit` of each branch that it reaches.
    /// Gives whether it has refused the field as an inherited closer, or `None` if it has been ended or widened before it could.
    fn follow(&mut self, closer: usize, field: &[Conjunct], mut visit: impl FnMut(usize)) -> Option<bool> {
        let (mut at, mut has_refused, mut level) = (closer, false, self.level(closer));
        while at > 0 {
            self.work += 1;
            let (own, parent) = (self.branches[at], self.branches[self.branches[at].parent]);
            // What the embedded value has refused by itself stays refused beside `...`.
            let is_widened = || match has_refused {
                true => self.adds(at, field),
                false => parent.declarations > own.declarations || parent.ellipses > own.ellipses,
            };
            if self.mark(at) == Mark::Embedded && (parent.waiting > own.waiting || is_widened()) {
                return None;
            }
            (at, has_refused) = (own.parent, parent.definitions > 0);
            visit(at);
            match self.mark(at) {
                Mark::Copied(holders) if level + i64::from(holders) >= self.level(at) => {
                    level = level.max(self.level(at))
                }
                Mark::Opened | Mark::Copied(_) => return has_refused.then_some(level < self.depth),
                _ => {}
            }
        }
        Some(has_refused && level < self.depth)
    }

    /// Whether the rest of a host has a declaration of the field that its embedded value does not have itself.
    fn adds(&self, embedded: usize, field: &[Conjunct]) -> bool {
        let (own, host) = (self.branches[embedded], self.branches[self.branches[embedded].parent]);
        let under = |link: LinkId| field.iter().filter(move |it| self.links.is_under(it.link, link));
        let has_new = || {
            let known: SmallVec<[_; 16]> = under(own.link).map(|it| it.expr()).collect();
            field.iter().any(|it| !known.contains(&it.expr()) && self.links.is_under(it.link, host.link))
        };
        host.declarations > own.declarations && (own.declarations == 0 || has_new())
    }

    /// Whether any field can be refused, or be closed by a host.
    pub(super) fn is_empty(&self) -> bool {
        self.closers.is_empty() && !self.closes_fields()
    }

    pub(super) fn closes_fields(&self) -> bool {
        self.has_closing || !self.closed_embeddings.is_empty()
    }

    /// Makes a field the one at hand.
    pub(super) fn look_at(&mut self, field: &[Conjunct]) {
        for at in self.marked.drain(..) {
            (self.branches[at].declarations, self.branches[at].definitions) = (0, 0);
        }
        for conjunct in field.iter().filter(|it| it.source != Source::Closing) {
            let mut next = Some(self.branch(conjunct.link));
            while let Some(at) = next {
                let branch = &mut self.branches[at];
                self.marked.extend((branch.declarations == 0).then_some(at));
                branch.declarations += 1;
                branch.definitions += u32::from(conjunct.defines);
                (next, self.work) = ((at > 0).then_some(branch.parent), self.work + 1);
            }
        }
    }

    /// A closer that would refuse the field at hand if it were defined, and before others one that is inherited.
    pub(super) fn refusal(&mut self, field: &[Conjunct]) -> Option<Refusal> {
        let mut found: Option<Refusal> = None;
        self.work += self.closers.len();
        for index in 0..self.closers.len() {
            let closer = self.closers[index];
            if self.branches[closer].declarations == 0
                && let Some(is_inherited) = self.follow(closer, field, drop)
                && found.is_none_or(|it| !it.is_inherited)
            {
                found = Some(Refusal { closer: self.branches[closer].link, is_inherited });
            }
        }
        found
    }

    /// The links that close the field at hand, of those that only close at times.
    ///
    /// A literal that embeds a definition closes the structs that it adds: with `#A: {}`, the value
    /// `{#A, b: {}} & {b: c: 1}` is an error. With `#A: {...}` it is not.
    pub(super) fn closing(&self, field: &[Conjunct]) -> SmallVec<[Conjunct; 8]> {
        let closes = move |at: &&usize| {
            let first = self.closed_embeddings.partition_point(|(host, _)| host < *at);
            let mut embeddings = self.closed_embeddings[first..].iter().take_while(|(host, _)| host == *at);
            let branch = &self.branches[**at];
            !branch.is_lenient && (branch.reach == Reach::Deep || embeddings.any(|(_, it)| self.adds(*it, field)))
        };
        let note = Conjunct { rank: Rank(u32::MAX), ..Conjunct::new(Source::Closing) };
        self.marked.iter().filter(closes).map(|at| Conjunct { link: self.branches[*at].link, ..note }).collect()
    }
}
