//! Closed structs: which fields a struct admits.
//!
//! A definition or a call of `close` puts a closer on all that is under it. The closer admits what that declares.
//! On its way to the root of the tree it is widened by classic embedding, and ended by `...` or by a selector.

use super::structs::matches;
use super::values::{Fault, Label, Leaf, Mark, Tree};
use crate::diagnostic::ErrorKind;
use crate::syntax::ast::Presence;

/// A closer that does not admit some label.
struct Closer {
    is_deep: bool,
    age: usize,
    /// Whether it still applies to the conjuncts further out.
    is_live: bool,
    /// Whether a conjunct that it applies to defines the label.
    has_refused: bool,
}

pub(super) fn not_allowed() -> Fault {
    Fault::new(ErrorKind::NotAllowed, "field not allowed")
}

/// `spec.closed.meaning`: `close({a?: 1, [=~"^x"]: 1})` admits `a` and `xy`. So may a declaration that still waits.
fn declares(leaf: &Leaf<'_>, label: Option<&Label>) -> bool {
    match leaf {
        Leaf::Field { label: own, .. } => Some(own) == label,
        Leaf::Pattern(pattern, ..) => label.is_some_and(|label| matches(pattern, label)),
        Leaf::List { has_ellipsis, .. } => *has_ellipsis && matches!(label, Some(Label::Index(_))),
        Leaf::Bottom(fault) => !fault.is_error(),
        _ => false,
    }
}

/// `spec.closed.ellipsis`: `close({...})` admits every field.
fn declares_all(leaf: &Leaf<'_>) -> bool {
    matches!(leaf, Leaf::Ellipsis)
}

impl<'a> Tree<'a> {
    /// `spec.closed.hidden-exempt`: `close({}) & {_a: 1}` is valid, as only regular fields need to be admitted.
    pub(super) fn admits(&self, label: &Label) -> bool {
        !self.is_checked(label) || self.closers(Some(label)).is_empty()
    }

    /// `open-lists.definition`: a list that grows is closed as a struct is. With `#A: [1]`, the value `#A & [1, 2]` is an error.
    fn is_checked(&self, label: &Label) -> bool {
        match label {
            Label::Index(_) => self.has(|leaf| matches!(leaf, Leaf::List { is_open: true, has_ellipsis: false, .. })),
            other => other.is_data(),
        }
    }

    /// Whether it refuses a label that nothing declares.
    pub(super) fn is_closed(&self) -> bool {
        !self.closers(None).is_empty()
    }

    /// Whether a definition around it has refused one of its fields.
    pub(super) fn has_inherited_refusal(&self) -> bool {
        let mut regular = self.labels().into_iter().filter(|(label, _)| self.is_checked(label));
        regular.any(|(label, _)| self.closers(Some(&label)).iter().any(|it| it.has_refused && it.age > 0))
    }

    /// `shipped.reclose`: `__reclose({#A..., b: 1})` closes as deeply as `#A` was closed before it was opened.
    pub(super) fn closed_before_opening(&self) -> Option<bool> {
        match self {
            Self::Node(Mark::Opened, parts) => parts.iter().flat_map(|it| it.closers(None)).map(|it| it.is_deep).max(),
            Self::Node(Mark::All | Mark::Term(_) | Mark::Copied { .. }, parts) => {
                parts.iter().filter_map(Self::closed_before_opening).max()
            }
            _ => None,
        }
    }

    /// The closers that do not admit a label, or with `None` one that nothing declares.
    fn closers(&self, label: Option<&Label>) -> Vec<Closer> {
        let Self::Node(mark, parts) = self else { return Vec::new() };
        let mut closers: Vec<Closer> = (0..parts.len()).flat_map(|index| widened(parts, index, label)).collect();
        let closer = |is_deep: bool, age: usize| {
            let applies = self.is_composite() && !self.has(|leaf| declares(leaf, label) || declares_all(leaf));
            applies.then_some(Closer { is_deep, age, is_live: true, has_refused: false })
        };
        // `spec.closed.meaning`: `a & b` has the closers of both, and each applies to the fields of both.
        if !closers.is_empty() && label.is_some_and(|label| self.presence(label) == Some(Presence::Regular)) {
            closers.iter_mut().for_each(|it| it.has_refused |= it.is_live);
        }
        match *mark {
            Mark::Closed { is_deep, age } => closers.extend(closer(is_deep, age)),
            Mark::Host { closes: true, age } => closers.extend(closer(true, age)),
            // `explicit-open.opens`: `#A... & {b: 1}` is valid, and `(#A & {b: 1})...` is not.
            Mark::Opened => closers.iter_mut().for_each(|it| it.is_live = false),
            // A copy keeps the closers of its own conjuncts, and those of the structs that it is selected from.
            Mark::Copied { age, holders } => {
                for closer in closers.iter_mut().filter(|it| it.is_live) {
                    closer.is_live = closer.age <= age + holders;
                    closer.age = if closer.is_live { closer.age.min(age) } else { closer.age };
                }
            }
            _ => {}
        }
        closers.retain(|it| it.is_live || it.has_refused);
        closers
    }

    /// `spec.definitions.close`: a definition closes its structs, and nothing under a field that is `_`.
    pub(super) fn is_composite(&self) -> bool {
        self.has(|leaf| match leaf {
            Leaf::Field { presence, .. } => *presence == Presence::Optional,
            _ => matches!(leaf, Leaf::Struct | Leaf::Idle | Leaf::List { .. } | Leaf::Pattern(..)),
        })
    }

    /// Whether it has a definition that is open by `...`.
    fn has_open_definition(&self) -> bool {
        match self {
            Self::Node(Mark::Closed { is_deep: true, .. }, _) => self.has(declares_all),
            Self::Node(_, parts) => parts.iter().any(Self::has_open_definition),
            _ => false,
        }
    }
}

/// `spec.embedding.closed`: with `#A: {}`, the value `{#A, b: 1}` admits `b`, and no other field.
///
/// What the embedded value has refused by itself stays refused beside `...`, and beside another copy of the same value.
fn widened(parts: &[Tree<'_>], index: usize, label: Option<&Label>) -> Vec<Closer> {
    let mut closers = parts[index].closers(label);
    if !closers.is_empty() && matches!(parts[index], Tree::Node(Mark::Embedded, _)) {
        let rest = Tree::all([&parts[..index], &parts[index + 1..]].concat());
        closers.retain(|closer| match (closer.is_live, closer.has_refused) {
            (false, _) => true,
            (true, true) => !adds(parts, index, &|leaf| declares(leaf, label)),
            (true, false) => !rest.has(|leaf| declares(leaf, label) || declares_all(leaf)),
        });
    }
    closers
}

/// Whether the rest of a literal has a declaration of some kind that one of its parts does not have itself.
fn adds<'a>(parts: &[Tree<'a>], index: usize, is_wanted: &dyn Fn(&Leaf<'a>) -> bool) -> bool {
    let source = |leaf: &Leaf<'a>| match leaf {
        Leaf::Field { value: Tree::Conjunct(it), .. } | Leaf::Rest(_, Tree::Conjunct(it)) => Some(it.expr.span),
        Leaf::Field { value: Tree::Body(body), .. } => Some(body.expr.span),
        Leaf::Pattern(_, value, _) => Some(value.expr.span),
        _ => None,
    };
    let is_new = |leaf: &Leaf<'a>| !parts[index].has(|own| is_wanted(own) && source(own) == source(leaf));
    parts.iter().any(|part| part.has(|leaf| is_wanted(leaf) && is_new(leaf)))
}

impl<'a> Mark<'a> {
    /// The mark that a field under a node gets, from the leaves that `gives` picks.
    pub(super) fn below(&self, parts: &[Tree<'a>], gives: &dyn Fn(&Leaf<'a>) -> bool) -> Self {
        match *self {
            // `spec.close.one-level`: `close({a: {}}) & {a: b: 1}` is valid.
            Self::All | Self::Term(_) | Self::Closed { is_deep: false, .. } => Self::All,
            Self::Closed { is_deep: true, age } => Self::Closed { is_deep: true, age: age + 1 },
            Self::Copied { age, holders } => Self::Copied { age: age + 1, holders },
            Self::Opened | Self::Embedded => self.clone(),
            // `spec.definitions.embedding-bypasses`: with `#A: {}`, the value `{#A, b: {}} & {b: c: 1}` is an error.
            Self::Host { closes, age } => {
                let embedded = || (0..parts.len()).filter(|at| matches!(parts[*at], Tree::Node(Self::Embedded, _)));
                let is_definition = |at: usize| parts[at].closers(None).iter().any(|it| it.is_deep);
                let closes = closes || embedded().any(|at| is_definition(at) && adds(parts, at, gives));
                Self::Host { closes: closes && !embedded().any(|at| parts[at].has_open_definition()), age: age + 1 }
            }
        }
    }
}
