//! The core that every form of the syntax is lowered to.
//!
//! Identifiers are bound, to a number of scopes up and a label. Nothing here knows of `~`, `=` or experiments.

mod builtin;
mod label;
pub(crate) mod parts;
mod table;

pub(crate) use builtin::Builtin;
pub(crate) use label::{Label, LabelKind, Labels};
pub(crate) use table::{Closing, Core, ExprId, Rules};

use crate::source::Span;
use crate::syntax::ast::{BinaryOp, Presence, UnaryOp};
use crate::value::{Fault, Scalar};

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
        /// Whether each term is a scalar, or a disjunction of nothing else.
        is_constant: bool,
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
