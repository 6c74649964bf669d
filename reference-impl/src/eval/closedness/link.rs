//! Links: what a conjunct stands under, as far as closedness can tell.
//!
//! With `#A: b: c: 1`, the conjuncts of `#A...` stand under an opening and then a definition. Those of the fields `b` and
//! `c` share that chain, which is how both reach every depth at no cost.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::eval::store::{Conjunct, Digest, Identities, LinkId, Source, digest};
use crate::ir::ExprId;
use crate::value::NodeId;

#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub(crate) parent: LinkId,
    pub(crate) mark: Mark,
    /// The depth of the node at which it arises. Below that it is inherited.
    pub(crate) level: i64,
    /// The expression that made it. An opening that a reference has brought along has none.
    pub(crate) expr: Option<ExprId>,
    /// It is the same in every alternative of its node.
    pub(crate) path: Digest,
    height: u32,
    /// The marks of the whole chain, as bits.
    chain: u8,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Mark {
    #[default]
    Root,
    /// Closes at every depth. `__closeAll` has no node.
    Definition(Option<NodeId>),
    /// Closes at its own depth.
    Close,
    /// `__reclose`: closes as far as what it embeds was closed before it was opened.
    Reclose,
    /// Postfix `...`: ends the closers under it.
    Opened,
    /// A reference: ends the closers that its field has inherited, but for those of so many structs around it.
    Copied(u32),
    /// A literal that embeds by the classic rule.
    Host,
    /// A value that is embedded in the parent link: the rest of that literal widens the closers under it.
    Embedded,
}

impl Mark {
    fn bit(self) -> u8 {
        match self {
            Self::Root => 0,
            Self::Definition(_) => 1,
            Self::Close => 2,
            Self::Reclose => 4,
            Self::Opened => 8,
            Self::Copied(_) => 16,
            Self::Host => 32,
            Self::Embedded => 64,
        }
    }
}

pub(crate) struct Links {
    all: Vec<Link>,
}

/// A new link, but for its parent. `source` tells it from others with the same mark.
#[derive(Clone, Copy)]
pub(crate) struct Draft {
    pub(crate) mark: Mark,
    pub(crate) level: i64,
    pub(crate) expr: Option<ExprId>,
    pub(crate) source: Digest,
}

/// Carries the links of a field's conjuncts over to a copy of the field.
pub(crate) struct Graft {
    /// The link below which all is carried over, and what takes its place.
    base: (LinkId, LinkId),
    known: Grafted,
    from: i64,
    shift: i64,
}

/// The links that have been carried over. Mostly they are few.
#[derive(Default)]
struct Grafted(SmallVec<[(LinkId, LinkId); 16]>, FxHashMap<LinkId, LinkId>);

impl Grafted {
    fn get(&self, old: LinkId) -> Option<LinkId> {
        self.0.iter().find(|it| it.0 == old).map(|it| it.1).or_else(|| self.1.get(&old).copied())
    }

    fn insert(&mut self, old: LinkId, new: LinkId) {
        if self.0.len() < self.0.inline_size() { self.0.push((old, new)) } else { self.1.extend([(old, new)]) }
    }
}

impl Default for Links {
    fn default() -> Self {
        let root = Link { parent: LinkId::ROOT, mark: Mark::Root, level: 0, expr: None, path: 0, height: 0, chain: 0 };
        Self { all: vec![root] }
    }
}

impl std::ops::Index<LinkId> for Links {
    type Output = Link;

    fn index(&self, id: LinkId) -> &Link {
        &self.all[id.0 as usize]
    }
}

impl Link {
    pub(crate) fn may_close(&self) -> bool {
        self.chain & (Mark::Definition(None).bit() | Mark::Close.bit() | Mark::Reclose.bit()) != 0
    }

    /// Whether a closer under it may be opened or widened further out.
    pub(crate) fn may_loosen(&self) -> bool {
        self.chain & (Mark::Opened.bit() | Mark::Embedded.bit()) != 0
    }
}

impl Links {
    pub(crate) fn len(&self) -> usize {
        self.all.len()
    }

    pub(crate) fn add(&mut self, parent: LinkId, draft: Draft, identities: &mut Identities) -> LinkId {
        let (above, Draft { mark, level, expr, source }) = (self[parent], draft);
        let holders = if let Mark::Copied(holders) = mark { holders } else { 0 };
        let path = digest((above.path, u64::from(mark.bit()) | u64::from(holders) << 8, level, source));
        LinkId(identities.earlier(|| digest((path, parent)), self.all.len()).unwrap_or_else(|| {
            self.all.push(Link {
                parent,
                mark,
                level,
                expr,
                path,
                height: above.height + 1,
                chain: above.chain | mark.bit(),
            });
            self.all.len() as u32 - 1
        }))
    }

    /// Keeps the ids of the links from this one on.
    pub(crate) fn keep_identities(&self, first: usize, identities: &mut Identities) {
        self.all.iter().enumerate().skip(first).for_each(|(id, it)| identities.keep(digest((it.path, it.parent)), id));
    }

    pub(crate) fn chain(&self, link: LinkId) -> impl Iterator<Item = LinkId> {
        std::iter::successors(Some(link), |link| Some(self[*link].parent)).take_while(|link| *link != LinkId::ROOT)
    }

    pub(super) fn is_under(&self, link: LinkId, above: LinkId) -> bool {
        self.common(link, above) == above
    }

    fn common(&self, mut a: LinkId, mut b: LinkId) -> LinkId {
        while a != b && a != LinkId::ROOT && b != LinkId::ROOT {
            if self[a].height < self[b].height { b = self[b].parent } else { a = self[a].parent }
        }
        if a == b { a } else { LinkId::ROOT }
    }

    /// For a copy under `link` that keeps all the closers of a field at depth `from`.
    pub(crate) fn graft_whole(link: LinkId, from: u32, to: u32) -> Graft {
        Graft {
            base: (LinkId::ROOT, link),
            known: Grafted::default(),
            from: from.into(),
            shift: i64::from(to) - i64::from(from),
        }
    }

    /// For a copy that keeps only the closers that arise in the field's own value, or in its `holders`. The others go on
    /// to refuse what they have refused, unless all conjuncts stand under them.
    pub(crate) fn graft(
        &mut self,
        conjuncts: &[Conjunct],
        (link, from, holders): (LinkId, u32, u32),
        copy: Draft,
        identities: &mut Identities,
    ) -> Graft {
        let links = || conjuncts.iter().filter(|it| it.source != Source::Closing).map(|it| it.link);
        let common = links().reduce(|a, b| self.common(a, b)).unwrap_or_default();
        let is_held = |it: &LinkId| self[*it].level >= i64::from(from) - i64::from(holders);
        let held = if holders > 0 { self.chain(common).filter(is_held).last() } else { None };
        // The files of a package are one host, though each is a conjunct of its own.
        let is_package = self[common].mark == Mark::Host && self[common].level == i64::from(from);
        let is_one = links().all(|it| it == common) && !is_package && held.is_none();
        let outermost = held.or((!is_one && self[common].mark == Mark::Host).then_some(common));
        let base = outermost.map_or(common, |it| self[it].parent);
        let is_opened = self[base].chain & Mark::Opened.bit() != 0;
        let mut top = if is_one && !is_opened { link } else { self.add(link, copy, identities) };
        if is_opened {
            top = self.add(top, Draft { mark: Mark::Opened, expr: None, ..copy }, identities);
        }
        Graft { base: (base, top), known: Grafted::default(), from: from.into(), shift: copy.level - i64::from(from) }
    }

    /// The link of a conjunct in the copy, or `None` if it only speaks of a link that the copy does not keep.
    pub(crate) fn grafted(
        &mut self,
        conjunct: &Conjunct,
        graft: &mut Graft,
        identities: &mut Identities,
    ) -> Option<LinkId> {
        let mut below: SmallVec<[LinkId; 8]> = SmallVec::new();
        let mut at = Some(conjunct.link).filter(|it| conjunct.source != Source::Closing || *it != graft.base.0)?;
        let mut new = loop {
            match graft.known.get(at) {
                _ if at == graft.base.0 => break graft.base.1,
                Some(new) => break new,
                None if at == LinkId::ROOT => return None,
                None => {
                    below.push(at);
                    at = self[at].parent;
                }
            }
        };
        for old in below.into_iter().rev() {
            let Link { mark, level, expr, path, .. } = self[old];
            if mark != Mark::Close || level == graft.from {
                let expr = expr.filter(|_| mark != Mark::Opened);
                new = self.add(new, Draft { mark, level: level + graft.shift, expr, source: path }, identities);
            }
            graft.known.insert(old, new);
        }
        Some(new)
    }
}
