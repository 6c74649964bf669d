//! A field need not keep a conjunct twice, where both stand under links that close it in the same way.
//!
//! With `t: {m: {…}, n: m}`, a value that has `t` by two ways has `m` twice, and `n` four times. That would go on at each
//! level. So the conjuncts are arranged by their links, the links that can no longer matter are left out, and of two
//! equal branches one is dropped. What is left also tells whether two nodes are closed alike.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use crate::eval::Evaluator;
use crate::eval::closedness::{Link, Mark};
use crate::eval::store::{Conjunct, Digest, LinkId, Rank, Source, digest};
use crate::value::{Fault, NodeId};

/// With no more conjuncts than this, repeats cost less than a search for them.
const FEW: usize = 8;

/// A conjunct with its links, from the outermost on. Each link has the least level of the closers after it.
struct Leaf {
    chain: SmallVec<[(LinkId, i64); 8]>,
    /// Its rank and its position.
    order: (Rank, usize),
    digest: Digest,
    is_closing: bool,
}

/// A conjunct, by its position, or a link with all that is under it.
struct Branch {
    digest: Digest,
    position: Option<usize>,
    link: Option<(Mark, i64)>,
    inner: Vec<Branch>,
    may_close: bool,
}

/// How the levels of closers count.
#[derive(Clone, Copy)]
struct Levels {
    /// The depth of the node.
    depth: i64,
    /// Whether a reference above them, or one that is still to come, may end some and not others.
    are_told_apart: bool,
}

impl Branch {
    fn is(&self, mark: Mark) -> bool {
        self.link.is_some_and(|(own, _)| own == mark)
    }

    /// Whether it embeds just another host, which has all the rest of this one already.
    fn repeats_host(&self, all: &[Branch]) -> bool {
        let [host] = &self.inner[..] else { return false };
        let is_there = |it: &Branch| std::ptr::eq(it, self) || host.inner.iter().any(|own| own.digest == it.digest);
        self.is(Mark::Embedded) && host.is(Mark::Host) && all.len() <= FEW && all.iter().all(is_there)
    }
}

/// The branches that mean what a link over these does.
fn under(&Link { mark, level, .. }: &Link, levels: Levels, mut inner: Vec<Branch>) -> Vec<Branch> {
    let is_guest = |it: &Branch| it.is(Mark::Embedded) || it.link.is_none() && it.may_close;
    loop {
        let only = if let [only] = &inner[..] { only.link } else { None };
        match (mark, only) {
            (Mark::Close, _) => return inner,
            (Mark::Definition(_), Some((Mark::Definition(_), own))) if own >= level => return inner,
            (Mark::Copied(_), _) if !inner.iter().any(|it| it.may_close) => return inner,
            (Mark::Host, _) if !inner.iter().any(is_guest) => return inner,
            (Mark::Host, Some((Mark::Embedded, _))) => return inner.remove(0).inner,
            (Mark::Host, _) => match inner.iter().position(|it| it.repeats_host(&inner)) {
                Some(position) => return inner.remove(position).inner,
                None => break,
            },
            // A closer that ends before it meets another conjunct refuses nothing.
            (Mark::Opened, Some((Mark::Definition(_) | Mark::Opened | Mark::Copied(_), _))) => {}
            (Mark::Copied(holders), Some((Mark::Definition(_), own))) if own + i64::from(holders) < level => {}
            _ => break,
        }
        inner = inner.remove(0).inner;
    }
    let is_closer = matches!(mark, Mark::Definition(_) | Mark::Reclose);
    let holders = if let Mark::Copied(holders) = mark { Some(holders) } else { None };
    let has_level = is_closer || holders.is_some() || inner.iter().any(|it| it.link.is_none() && it.may_close);
    let shown = (levels.are_told_apart && has_level).then_some(level - levels.depth);
    let digest = digest((std::mem::discriminant(&mark), holders, shown, sum(&inner)));
    let may_close = is_closer || inner.iter().any(|it| it.may_close);
    vec![Branch { digest, position: None, link: Some((mark, level)), inner, may_close }]
}

/// Drops each item that has the digest of one before it.
pub(super) fn keep_firsts<T>(items: &mut Vec<T>, digest: impl Fn(&T) -> Digest) {
    let is_new = |(at, item): (usize, &T)| items[..at].iter().all(|it| digest(it) != digest(item));
    if items.len() > FEW || !items.iter().enumerate().all(is_new) {
        let mut known = FxHashSet::with_capacity_and_hasher(items.len(), rustc_hash::FxBuildHasher);
        items.retain(|it| known.insert(digest(it)));
    }
}

fn sum(branches: &[Branch]) -> Digest {
    branches.iter().fold(0, |sum, it| sum.wrapping_add(it.digest))
}

impl Evaluator<'_> {
    pub(in crate::eval) fn drop_repeats(&mut self, node: NodeId) -> Result<(), Fault> {
        if self[node].conjuncts.range().len() <= FEW
            || self.heap.is_plain
            || std::mem::replace(&mut self[node].tried.repeats, true)
        {
            return Ok(());
        }
        let all = self[self[node].conjuncts].to_vec();
        let digests: Vec<Digest> = all.iter().map(|it| self.conjunct_digest(it)).collect();
        if digests.iter().collect::<FxHashSet<_>>().len() == all.len() {
            return self.step(all.len() / 4);
        }
        let levels = Levels { depth: self[node].depth.into(), are_told_apart: true };
        let (mut branches, mut is_kept) = (self.tree(&all, &digests, levels)?, vec![false; all.len()]);
        while let Some(branch) = branches.pop() {
            branch.position.into_iter().for_each(|it| is_kept[it] = true);
            branches.extend(branch.inner);
        }
        self[node].conjuncts = self.store_conjuncts(all.into_iter().zip(is_kept).filter_map(|it| it.1.then_some(it.0)));
        Ok(())
    }

    fn conjunct_digest(&self, conjunct: &Conjunct) -> Digest {
        match conjunct.source {
            Source::Expr(expr, env) => digest((expr, self[env].path, self.heap.trails.is_cyclic(conjunct.trail))),
            other => digest(other),
        }
    }

    /// A digest of how the links close some conjuncts of a node at this depth, each of which has a digest of its own.
    pub(super) fn closers_digest(&mut self, all: &[Conjunct], digests: &[Digest], depth: u32) -> Result<Digest, Fault> {
        let has_say = |link: &Link| link.may_close() || link.may_loosen();
        if all.iter().all(|it| it.source != Source::Closing && !has_say(&self.heap.links[it.link])) {
            return Ok(0);
        }
        Ok(sum(&self.tree(all, digests, Levels { depth: depth.into(), are_told_apart: false })?))
    }

    /// The different branches of some conjuncts. Of equal ones the first by rank stays.
    fn tree(&mut self, all: &[Conjunct], digests: &[Digest], levels: Levels) -> Result<Vec<Branch>, Fault> {
        let links = &self.heap.links;
        let leaves = all.iter().zip(digests).enumerate().map(|(position, (it, digest))| {
            let (mut least, is_closing) = (i64::MAX, it.source == Source::Closing);
            let with_least = |link: LinkId| {
                let below = least;
                if matches!(links[link].mark, Mark::Definition(_) | Mark::Reclose) || is_closing && link == it.link {
                    least = least.min(links[link].level);
                }
                (link, below)
            };
            let mut chain: SmallVec<_> = links.chain(it.link).map(with_least).collect();
            chain.reverse();
            Leaf { chain, order: (it.rank, position), digest: *digest, is_closing }
        });
        let mut leaves: Vec<Leaf> = leaves.collect();
        self.step(leaves.iter().map(|it| 1 + it.chain.len() / 2).sum())?;
        leaves.sort_unstable_by(|a, b| a.chain.iter().map(|it| it.0).cmp(b.chain.iter().map(|it| it.0)));
        Ok(self.branches(&leaves, 0, levels))
    }

    /// The same for leaves whose chains start with the same `height` links.
    fn branches(&self, leaves: &[Leaf], height: usize, levels: Levels) -> Vec<Branch> {
        let next = |leaf: &Leaf| leaf.chain.get(height).map(|it| it.0);
        let mut groups: SmallVec<[&[Leaf]; 8]> =
            leaves.chunk_by(|a, b| next(a).is_some() && next(a) == next(b)).collect();
        if groups.len() > 1 {
            groups.sort_by_cached_key(|group| group.iter().map(|it| it.order).min());
        }
        let mut branches = Vec::new();
        for group in groups {
            let Some(link) = next(&group[0]).map(|it| &self.heap.links[it]) else {
                let Leaf { order: (_, position), digest, is_closing: may_close, .. } = group[0];
                branches.push(Branch { digest, position: Some(position), link: None, inner: Vec::new(), may_close });
                continue;
            };
            // A reference changes nothing for the closers that arise in what it brings.
            let is_copy = matches!(link.mark, Mark::Copied(_));
            let ends_some = is_copy && group.iter().any(|it| it.chain[height].1 < link.level);
            let levels = Levels { are_told_apart: levels.are_told_apart || ends_some, ..levels };
            let inner = crate::limits::with_stack(|| self.branches(group, height + 1, levels));
            let own = if is_copy && !ends_some { inner } else { under(link, levels, inner) };
            if branches.is_empty() { branches = own } else { branches.extend(own) }
        }
        keep_firsts(&mut branches, |it| it.digest);
        branches
    }
}
