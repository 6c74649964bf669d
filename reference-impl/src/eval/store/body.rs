//! The members of a struct or a list. Even a scalar can have some: `{5, #unit: "m"}`.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Conjunct, Conjuncts, Digest, EnvId, LinkId, Rank};
use crate::ir::{ExprId, Label};
use crate::syntax::ast::Presence;
use crate::value::{Fault, NodeId, Scalar};

#[derive(Default)]
pub(crate) struct Body {
    pub(crate) composite: Composite,
    pub(crate) fields: Fields,
    /// What was unified into it, as closedness sees that.
    pub(crate) parts: SmallVec<[Part; 2]>,
    pub(crate) rare: Option<Box<Rare>>,
}

/// What most bodies do without.
#[derive(Default)]
pub(crate) struct Rare {
    pub(crate) patterns: Vec<Pattern>,
    /// The bodies of the comprehensions that yielded nothing.
    pub(crate) idle: Vec<(ExprId, Rank)>,
    pub(crate) waiting: Vec<Waiting>,
    /// The labels of the comprehensions that a cycle has kept from running. [`Label::INLINE`] stands for any.
    pub(crate) undecided: Vec<Label>,
    /// The labels of those that have passed over a field which was undecided itself.
    pub(crate) doubtful: Vec<Label>,
    /// Whether a definition around it has refused one of its fields.
    pub(crate) has_inherited_refusal: bool,
    /// Whether it is a term of a definition that only leads back to that definition.
    pub(crate) is_own_term: bool,
    /// A digest of its literals, if they are all cyclic.
    pub(crate) cyclic_literals: Option<Digest>,
    /// The validator that it failed when it was last judged.
    pub(crate) invalid: Option<Fault>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Composite {
    #[default]
    Neither,
    Struct,
    List {
        length: u32,
        is_open: bool,
    },
}

/// The fields and elements, in the order of their first declarations.
#[derive(Default)]
pub(crate) struct Fields {
    pub(crate) all: Vec<Field>,
    /// Finds a field by its label, once there are many. An element that stands at its own index needs none.
    index: Option<Box<FxHashMap<Label, u32>>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Field {
    pub(crate) label: Label,
    pub(crate) presence: Presence,
    /// Whether closedness does not admit it. That is only looked at once it is required or defined.
    pub(crate) is_refused: bool,
    pub(crate) conjuncts: Conjuncts,
    /// It gets one when it is first asked for.
    pub(crate) node: Option<NodeId>,
}

/// `[pattern]: value`, or `...value` in a list.
#[derive(Clone)]
pub(crate) struct Pattern {
    pub(crate) matcher: Matcher,
    pub(crate) value: Conjunct,
    /// Whether the value has a scope of its own, for its aliases.
    pub(crate) is_scoped: bool,
}

#[derive(Clone)]
pub(crate) enum Matcher {
    /// The labels that are an instance of one of these.
    Labels(Rc<[Scalar]>),
    /// The elements from this index on.
    From(usize),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Part {
    pub(crate) link: LinkId,
    pub(crate) kind: PartKind,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum PartKind {
    /// A struct or a list.
    Literal,
    /// `...`, which admits every field.
    Ellipsis,
    /// A list that grows, unless it is closed as a struct would be.
    Growth,
    /// `...` in a list, which admits every index.
    Rest,
    /// What cannot be worked out yet, and so may declare any field.
    Waiting,
    /// See [`super::Source::Closing`].
    Closing,
}

/// What cannot be worked out yet: an expression, or the declaration at a position of a literal.
#[derive(Clone, Copy)]
pub(crate) struct Waiting {
    pub(crate) expr: ExprId,
    pub(crate) env: EnvId,
    pub(crate) declaration: Option<usize>,
}

impl Body {
    pub(crate) fn patterns(&self) -> &[Pattern] {
        self.rare.as_ref().map_or(&[], |rare| &rare.patterns)
    }

    pub(crate) fn has(&self, kind: PartKind) -> bool {
        self.parts.iter().any(|part| part.kind == kind)
    }

    pub(crate) fn is_undecided(&self, label: Label) -> bool {
        self.rare.as_ref().is_some_and(|rare| rare.undecided.iter().any(|it| [label, Label::INLINE].contains(it)))
    }

    pub(crate) fn rare_mut(&mut self) -> &mut Rare {
        self.rare.get_or_insert_default()
    }
}

impl Field {
    /// Whether it is exported with its parent.
    pub(crate) fn is_data(&self) -> bool {
        self.label.is_data() && self.presence == Presence::Regular
    }
}

impl Fields {
    const SCANNED: usize = 16;

    pub(crate) fn position(&self, label: Label) -> Option<usize> {
        let own = label.as_index().filter(|index| self.all.get(*index).is_some_and(|it| it.label == label));
        own.or_else(|| match &self.index {
            Some(index) => index.get(&label).map(|position| *position as usize),
            None => self.all.iter().position(|field| field.label == label),
        })
    }

    pub(crate) fn get(&self, label: Label) -> Option<&Field> {
        self.position(label).map(|position| &self.all[position])
    }

    /// Declares a field, and gives its position. `{a?: 1} & {a!: 1}` is `{a!: 1}`.
    pub(crate) fn declare(&mut self, label: Label, presence: Presence) -> usize {
        if let Some(position) = self.position(label) {
            self.all[position].presence = self.all[position].presence.min(presence);
            return position;
        }
        self.all.push(Field { label, presence, is_refused: false, conjuncts: Conjuncts::default(), node: None });
        let first = if self.index.is_some() { self.all.len() - 1 } else { 0 };
        if self.all.len() > Self::SCANNED {
            let labels = (first..).zip(&self.all[first..]).filter(|(at, it)| it.label.as_index() != Some(*at));
            self.index.get_or_insert_default().extend(labels.map(|(at, it)| (it.label, at as u32)));
        }
        self.all.len() - 1
    }
}
