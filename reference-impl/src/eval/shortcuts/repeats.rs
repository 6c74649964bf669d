//! A field need not keep a conjunct twice, where both stand under links that close it in the same way.
//!
//! With `t: {m: {…}, n: m}`, a value that has `t` by two ways has `m` twice, and `n` four times. That would go on at each
//! level. So the conjuncts are arranged by their links, the links that can no longer matter are left out, and of two
//! equal branches one is dropped.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::eval::Evaluator;
use crate::eval::closedness::Mark;
use crate::eval::store::{Conjunct, Digest, LinkId, Source, digest};
use crate::value::{Fault, NodeId};

/// With no more conjuncts than this, repeats cost less than a search for them.
const FEW: usize = 8;

/// A conjunct, by its position, or a link with all that is under it.
struct Branch {
    digest: Digest,
    position: Option<usize>,
    link: Option<(Mark, i64)>,
    inner: Vec<Branch>,
    may_close: bool,
}

/// The branches that mean what a link over these does.
fn under(mark: Mark, level: i64, mut inner: Vec<Branch>) -> Vec<Branch> {
    let may_close = inner.iter().any(|it| it.may_close);
    let only = if let [only] = &inner[..] { only.link } else { None };
    let is_guest = |it: &Branch| matches!(it.link, Some((Mark::Embedded, _))) || it.link.is_none() && it.may_close;
    match (mark, only) {
        (Mark::Close, _) => return inner,
        (Mark::Copied(_), _) if !may_close => return inner,
        (Mark::Host, _) if !inner.iter().any(is_guest) => return inner,
        (Mark::Host, Some((Mark::Embedded, _))) => return inner.remove(0).inner,
        // A closer that ends before it meets another conjunct refuses nothing.
        (Mark::Opened, Some((Mark::Definition(_) | Mark::Opened | Mark::Copied(_), _))) => {
            return under(mark, level, inner.remove(0).inner);
        }
        (Mark::Copied(holders), Some((Mark::Definition(_), own))) if own + i64::from(holders) < level => {
            return under(mark, level, inner.remove(0).inner);
        }
        _ => {}
    }
    let is_closer = matches!(mark, Mark::Definition(_) | Mark::Reclose);
    let all = inner.iter().fold(0, |sum: Digest, it| sum.wrapping_add(it.digest));
    let reach = if let Mark::Copied(holders) = mark { Some((level, holders)) } else { is_closer.then_some((level, 0)) };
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
        let mut known = FxHashSet::default();
        if all.iter().all(|it| known.insert(self.conjunct_digest(it))) {
            return self.step(all.len() / 4);
        }
        let mut chains: Vec<_> =
            all.iter().map(|it| self.heap.links.chain(it.link).collect::<Vec<_>>()).enumerate().collect();
        self.step(chains.iter().map(|(_, chain)| 1 + chain.len() / 2).sum())?;
        chains.sort_by_key(|(position, _)| all[*position].rank);
        let (mut branches, mut is_kept) = (self.branches(&all, chains), vec![false; all.len()]);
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

    /// The different branches of some conjuncts, each with the links that it has left, the outermost last.
    fn branches(&self, all: &[Conjunct], chains: Vec<(usize, Vec<LinkId>)>) -> Vec<Branch> {
        let mut groups = IndexMap::<Result<LinkId, usize>, Vec<_>, FxBuildHasher>::default();
        for (position, mut chain) in chains {
            groups.entry(chain.pop().ok_or(position)).or_default().push((position, chain));
        }
        let branches = groups.into_iter().flat_map(|(key, chains)| match key.map(|it| self.heap.links[it]) {
            Ok(link) => crate::limits::with_stack(|| under(link.mark, link.level, self.branches(all, chains))),
            Err(position) => {
                let (digest, may_close) =
                    (self.conjunct_digest(&all[position]), all[position].source == Source::Closing);
                vec![Branch { digest, position: Some(position), link: None, inner: Vec::new(), may_close }]
            }
        });
        let mut known = FxHashSet::default();
        branches.filter(|it| known.insert(it.digest)).collect()
    }
}
