//! The core that every form of the syntax is lowered to.
//!
//! Identifiers are bound, to a number of scopes up and a label. Nothing here knows of `~`, `=` or experiments.

mod builtin;
mod label;
pub(crate) mod parts;

use std::num::NonZeroU32;
use std::ops::Index;

pub(crate) use builtin::Builtin;
pub(crate) use label::{Label, LabelKind, Labels};
use rustc_hash::FxHashMap;

use crate::source::{FileId, Span};
use crate::syntax::ast::{BinaryOp, Presence, UnaryOp};
use crate::value::{Fault, Scalar};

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

#[derive(Debug)]
pub(crate) enum Expr {
    Bottom(Fault),
    Scalar(Scalar),
    Struct(Struct),
    List(Box<List>),
    Conjunction(Box<[ExprId]>),
    Disjunction {
        terms: Box<[Disjunct]>,
        is_marked: bool,
    },
    /// A value whose own expression names the node that it is unified into, as a scope of its own.
    Named(ExprId),
    /// Postfix `...`.
    Open(ExprId),
    /// `definition` tells whether the path names a definition at any step.
    Reference {
        path: Reference,
        definition: bool,
    },
    /// The label or index of a scope that a pattern or a `for` clause made.
    Key {
        up: u32,
    },
    Unary(UnaryOp, ExprId),
    Binary(ExprId, Box<[(Operator, ExprId)]>),
    /// A comparison with `_|_`: whether the operand fails, or with `fails` unset whether it does not.
    Failure {
        operand: ExprId,
        fails: bool,
    },
    Interpolation {
        bytes: bool,
        fragments: Box<[Fragment]>,
    },
    Slice {
        list: ExprId,
        low: Option<ExprId>,
        high: Option<ExprId>,
    },
    /// A builtin that is named and not called.
    Function(Builtin),
    Call(ExprId, Box<[ExprId]>),
}

/// An expression that denotes a node.
#[derive(Debug)]
pub(crate) enum Reference {
    Field {
        up: u32,
        label: Label,
    },
    /// The field of the innermost scope that has a dynamic label with this value.
    Dynamic(ExprId),
    /// The node of a scope: the struct or list itself.
    Scope {
        up: u32,
    },
    /// The member that a scope is at: of a `for` clause's source, or else of the struct that has the pattern.
    Member {
        up: u32,
        source: Option<ExprId>,
    },
    /// An expression that is evaluated once in the scope that declares it.
    Let {
        up: u32,
        value: ExprId,
    },
    Package(usize),
    Select(ExprId, Label),
    /// With `wraps`, a negative index counts from the end.
    Index {
        container: ExprId,
        index: ExprId,
        wraps: bool,
    },
    /// A reference marked with `?`, and the `try` that it is written in: its number, and the scope of that clause.
    Tried {
        operand: ExprId,
        up: u32,
        attempt: u32,
    },
}

/// What closes the copy that a reference makes, beyond the closers that arise in the field's own value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Closing {
    /// Whether the path names a definition.
    pub(crate) is_definition: bool,
    /// The number of structs around the field whose closers stay: those that the path selects from.
    pub(crate) holders: u32,
}

/// The rule by which a literal embeds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Embedding {
    /// Embedding is `&`, or the literal embeds nothing.
    Unifies,
    /// The classic rule: the rest of the literal widens the closers of an embedded value.
    Widens,
    /// The same for a file, whose rest is the whole package.
    WidensPackage,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Operator {
    Strict(BinaryOp),
    /// `&&` or `||`, which stops as soon as the left operand is this value.
    StopAt(bool),
    /// `==` or `!=` from before any two values could be compared.
    SameKind(BinaryOp),
}

#[derive(Debug)]
pub(crate) enum Fragment {
    Text(Box<[u8]>),
    Value(ExprId),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Disjunct {
    pub(crate) marked: bool,
    pub(crate) value: ExprId,
}

#[derive(Debug)]
pub(crate) struct Struct {
    pub(crate) decls: Box<[Decl]>,
    pub(crate) embedding: Embedding,
    /// Whether it can only be a struct. One that has embeddings and no regular field is whatever it embeds.
    pub(crate) is_struct: bool,
    /// Whether it holds `...`.
    pub(crate) ellipsis: bool,
}

#[derive(Debug)]
pub(crate) enum Decl {
    Field {
        label: Label,
        presence: Presence,
        value: ExprId,
    },
    Dynamic {
        label: ExprId,
        presence: Presence,
        value: ExprId,
    },
    /// With `scoped`, the value has a scope of its own, for the label and the field that matched.
    Pattern {
        pattern: ExprId,
        value: ExprId,
        scoped: bool,
    },
    Embedding(ExprId),
    Comprehension(Box<Comprehension>),
}

#[derive(Debug)]
pub(crate) struct List {
    pub(crate) elements: Box<[Element]>,
    pub(crate) tail: Tail,
}

/// What may follow the elements of a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Tail {
    Nothing,
    /// Further elements, unless something closes the list as it would a struct.
    Grows,
    /// `...value`.
    Rest(ExprId),
}

#[derive(Debug)]
pub(crate) enum Element {
    Value(ExprId),
    Comprehension(Box<Comprehension>),
}

#[derive(Debug)]
pub(crate) struct Comprehension {
    pub(crate) clauses: Box<[Clause]>,
    pub(crate) body: ExprId,
    pub(crate) fallback: Option<ExprId>,
    /// The labels that the body and the fallback declare by name, sorted.
    pub(crate) labels: Box<[Label]>,
    pub(crate) span: Span,
}

/// A `let` clause leaves nothing here: references to it carry its value.
#[derive(Debug)]
pub(crate) enum Clause {
    /// Makes a scope for each member of the source, or for each whose key matches the pattern.
    For {
        source: ExprId,
        pattern: Option<ExprId>,
    },
    If(ExprId),
    /// Goes on unless a reference marked with `?` in this value is undefined.
    Try {
        value: ExprId,
        attempt: u32,
    },
}

impl ExprId {
    fn position(self) -> usize {
        self.0.get() as usize - 1
    }
}

impl Expr {
    pub(crate) fn is_reference(&self) -> bool {
        matches!(self, Self::Reference { .. })
    }

    pub(crate) fn is_top(&self) -> bool {
        matches!(self, Self::Scalar(scalar) if scalar.is_top())
    }
}

impl Operator {
    pub(crate) fn plain(self) -> BinaryOp {
        match self {
            Self::Strict(op) | Self::SameKind(op) => op,
            Self::StopAt(true) => BinaryOp::Or,
            Self::StopAt(false) => BinaryOp::And,
        }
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
        match &self[expr] {
            Expr::Disjunction { terms, .. } => {
                crate::limits::with_stack(|| terms.iter().all(|it| self.is_constant(it.value)))
            }
            other => matches!(other, Expr::Scalar(_)),
        }
    }

    /// Whether it is a struct literal with nothing but fields of constants, as `{a: 1, b?: int}` is.
    pub(crate) fn is_flat(&self, expr: ExprId) -> bool {
        let is_constant =
            |it: &Decl| matches!(it, Decl::Field { value, .. } if matches!(self[*value], Expr::Scalar(_)));
        matches!(&self[expr], Expr::Struct(literal) if literal.decls.iter().all(is_constant))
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
