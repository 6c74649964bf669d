//! The expressions of a program, by their ids, and what their text alone shows.

use std::num::NonZeroU32;
use std::ops::Index;

use rustc_hash::FxHashMap;

use super::{Decl, Disjunct, Expr, Reference};
use crate::source::{FileId, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ExprId(NonZeroU32);

/// The expressions of a whole program.
#[derive(Debug, Default)]
pub(crate) struct Core {
    exprs: Vec<(Expr, Span)>,
    /// The files of each package, each as a struct literal. The entry package is the first.
    pub(crate) packages: Vec<Vec<ExprId>>,
    /// For an expression inside a disjunct that names nothing, the first expression that is written the same way.
    pub(crate) twins: FxHashMap<ExprId, ExprId>,
    /// Each import of each file: the package, and where it is written.
    pub(crate) imports: Vec<(usize, Span)>,
    /// The rules of each file that has other ones than the default.
    pub(crate) rules: FxHashMap<FileId, Rules>,
}

/// The rules of evaluation that an expression takes from the file that it is written in.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Rules {
    /// With `#A: a: {}` and `x: #A`, the value `x.a` is closed.
    pub(crate) selects_closed: bool,
    /// `close` takes a list too, and leaves a scalar as it is.
    pub(crate) closes_any_value: bool,
    /// The result of a call or a slice is a list that grows.
    pub(crate) grows_lists: bool,
}

/// What closes the copy that a reference makes, beyond the closers that arise in the field's own value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Closing {
    /// Whether the path names a definition.
    pub(crate) is_definition: bool,
    /// The number of structs around the field whose closers stay: those that the path selects from.
    pub(crate) holders: u32,
}

impl ExprId {
    fn position(self) -> usize {
        self.0.get() as usize - 1
    }
}

impl Core {
    /// The terms of a disjunction. Any other expression has none.
    pub(crate) fn terms(&self, id: ExprId) -> &[Disjunct] {
        if let Expr::Disjunction { terms, .. } = &self[id] { terms } else { &[] }
    }

    /// What a chain of selectors and indices starts from.
    pub(crate) fn base(&self, mut id: ExprId) -> ExprId {
        while let Expr::Reference {
            path:
                Reference::Select(inner, _)
                | Reference::Index { container: inner, .. }
                | Reference::Tried { operand: inner, .. },
            ..
        } = self[id]
        {
            id = inner;
        }
        id
    }

    pub(crate) fn rules(&self, id: ExprId) -> Rules {
        self.rules.get(&self.span(id).file).copied().unwrap_or_default()
    }

    /// How a reference closes what it brings. A `let` of a path counts as that path, and `self.a` as `a`.
    pub(crate) fn closing(&self, mut id: ExprId) -> Closing {
        let mut closing =
            Closing { is_definition: matches!(self[id], Expr::Reference { definition: true, .. }), holders: 0 };
        if !self.rules(id).selects_closed {
            return closing;
        }
        // No path is longer than the program, and a circle of lets has no value.
        for _ in 0..self.exprs.len() {
            let Expr::Reference { path, definition } = &self[id] else { break };
            closing.is_definition |= definition;
            (id, closing.holders) = match *path {
                Reference::Select(inner, _) | Reference::Index { container: inner, .. } => (inner, closing.holders + 1),
                Reference::Tried { operand, .. } => (operand, closing.holders),
                Reference::Let { value, .. } if closing.holders > 0 => (value, closing.holders),
                Reference::Scope { .. } => return Closing { holders: closing.holders.saturating_sub(1), ..closing },
                _ => break,
            };
        }
        closing
    }

    /// Whether an expression is one reference, perhaps unified with top.
    pub(crate) fn is_name(&self, id: ExprId) -> bool {
        self[id].is_reference()
            || matches!(&self[id], Expr::Conjunction(all) if matches!(all[..], [only] if self.is_name(only)))
    }

    /// Whether it is a scalar, or a disjunction of nothing else.
    pub(crate) fn is_constant(&self, expr: ExprId) -> bool {
        matches!(self[expr], Expr::Scalar(_) | Expr::Disjunction { is_constant: true, .. })
    }

    /// Whether it is a struct literal with nothing but fields of constants, as `{a: 1, b?: int}` is.
    pub(crate) fn is_flat(&self, expr: ExprId) -> bool {
        let is_constant =
            |it: &Decl| matches!(it, Decl::Field { value, .. } if matches!(self[*value], Expr::Scalar(_)));
        matches!(&self[expr], Expr::Struct(literal) if literal.decls.iter().all(is_constant))
    }

    pub(crate) fn len(&self) -> usize {
        self.exprs.len()
    }

    pub(crate) fn add(&mut self, expr: Expr, span: Span) -> ExprId {
        self.exprs.push((expr, span));
        ExprId(NonZeroU32::MIN.saturating_add(self.exprs.len() as u32 - 1))
    }

    /// Fills in an expression that had to be named before it could be resolved.
    pub(crate) fn replace(&mut self, id: ExprId, expr: Expr) {
        self.exprs[id.position()].0 = expr;
    }

    pub(crate) fn span(&self, id: ExprId) -> Span {
        self.exprs[id.position()].1
    }
}

impl Index<ExprId> for Core {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.exprs[id.position()].0
    }
}
