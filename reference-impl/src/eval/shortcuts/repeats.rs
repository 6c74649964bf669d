//! A field need not keep a conjunct twice, where both stand under links that close it in the same way.
//!
//! With `t: {m: {…}, n: m}`, a value that has `t` by two ways has `m` twice, and `n` four times. That would go on at each
//! level. So the conjuncts are arranged by their links, the links that can no longer matter are left out, and of two
//! equal branches one is dropped.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use crate::eval::Evaluator;
use crate::eval::closedness::{Link, Mark};
use crate::eval::store::{Conjunct, Digest, LinkId, Rank, Source, digest};
use crate::value::{Fault, NodeId};

/// With no more conjuncts than this, repeats cost less than a search for them.
const FEW: usize = 8;

type Chain = SmallVec<[LinkId; 12]>;

/// What counts of a link's level.
type Level<'f> = &'f dyn Fn(&Link) -> Option<i64>;

/// A conjunct, with its links from the outermost on.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Leaf {
    chain: Chain,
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

/// The branches that mean what a link over these does. `shown` is its level, as far as that can matter.
fn under(mark: Mark, level: i64, shown: Option<i64>, mut inner: Vec<Branch>) -> Vec<Branch> {
    let may_close = inner.iter().any(|it| it.may_close);
    let only = if let [only] = &inner[..] { only.link } else { None };
    let is_guest = |it: &Branch| matches!(it.link, Some((Mark::Embedded, _))) || it.link.is_none() && it.may_close;
    match (mark, only) {
        (Mark::Close, _) => return inner,
        (Mark::Copied(_), _) if !may_close => return inner,
        (Mark::Definition(_), Some((Mark::Definition(_), own))) if own >= level => return inner,
        (Mark::Host, _) if !inner.iter().any(is_guest) => return inner,
        (Mark::Host, Some((Mark::Embedded, _))) => return inner.remove(0).inner,
        // A closer that ends before it meets another conjunct refuses nothing.
        (Mark::Opened, Some((Mark::Definition(_) | Mark::Opened | Mark::Copied(_), _))) => {
            return under(mark, level, shown, inner.remove(0).inner);
        }
        (Mark::Copied(holders), Some((Mark::Definition(_), own))) if own + i64::from(holders) < level => {
            return under(mark, level, shown, inner.remove(0).inner);
        }
        _ => {}
    }
    let is_closer = matches!(mark, Mark::Definition(_) | Mark::Reclose);
    let all = inner.iter().fold(0, |sum: Digest, it| sum.wrapping_add(it.digest));
    let reach = if let Mark::Copied(holders) = mark { Some((shown, holders)) } else { is_closer.then_some((shown, 0)) };
    let digest = digest((std::mem::discriminant(&mark), reach, all));
    vec![Branch { digest, position: None, link: Some((mark, level)), inner, may_close: may_close || is_closer }]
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
        let (digests, mut known) =
            (all.iter().map(|it| self.conjunct_digest(it)).collect::<Vec<_>>(), FxHashSet::default());
        if digests.iter().all(|it| known.insert(*it)) {
            return self.step(all.len() / 4);
        }
        let (mut branches, mut is_kept) =
            (self.tree(&all, &digests, &|link| Some(link.level))?, vec![false; all.len()]);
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
    /// The node has inherited all of them, so their levels only count for the references above them.
    pub(super) fn closers_digest(&mut self, all: &[Conjunct], digests: &[Digest], depth: u32) -> Result<Digest, Fault> {
        let has_say = |link: &Link| link.may_close() || link.may_loosen();
        if all.iter().all(|it| it.source != Source::Closing && !has_say(&self.heap.links[it.link])) {
            return Ok(0);
        }
        let branches = self.tree(all, digests, &|link| link.may_lapse().then_some(link.level - i64::from(depth)))?;
        Ok(branches.iter().fold(0, |sum, it| sum.wrapping_add(it.digest)))
    }

    /// The different branches of some conjuncts. Of equal ones the first by rank stays.
    fn tree(&mut self, all: &[Conjunct], digests: &[Digest], level: Level<'_>) -> Result<Vec<Branch>, Fault> {
        let leaves = all.iter().zip(digests).enumerate().map(|(position, (it, digest))| Leaf {
            chain: self.heap.links.chain(it.link).collect::<Chain>().into_iter().rev().collect(),
            order: (it.rank, position),
            digest: *digest,
            is_closing: it.source == Source::Closing,
        });
        let mut leaves: Vec<Leaf> = leaves.collect();
        self.step(leaves.iter().map(|it| 1 + it.chain.len() / 2).sum())?;
        leaves.sort_unstable();
        Ok(self.branches(&leaves, 0, level))
    }

    /// The same for leaves whose chains start with the same `height` links.
    fn branches(&self, leaves: &[Leaf], height: usize, level: Level<'_>) -> Vec<Branch> {
        let groups = leaves.chunk_by(|a, b| a.chain.len() > height && a.chain.get(height) == b.chain.get(height));
        let mut groups: SmallVec<[&[Leaf]; 8]> = groups.collect();
        groups.sort_by_cached_key(|group| group.iter().map(|it| it.order).min());
        let mut branches = Vec::new();
        for group in groups {
            let Leaf { ref chain, order: (_, position), digest, is_closing } = group[0];
            match chain.get(height).map(|it| &self.heap.links[*it]) {
                Some(link) => {
                    let inner = crate::limits::with_stack(|| self.branches(group, height + 1, level));
                    branches.extend(under(link.mark, link.level, level(link), inner));
                }
                None => branches.push(Branch {
                    digest,
                    position: Some(position),
                    link: None,
                    inner: Vec::new(),
                    may_close: is_closing,
                }),
            }
        }
        if branches.len() > 2 || matches!(&branches[..], [a, b] if a.digest == b.digest) {
            let mut known = FxHashSet::default();
            branches.retain(|it| known.insert(it.digest));
        }
        branches
    }
}
