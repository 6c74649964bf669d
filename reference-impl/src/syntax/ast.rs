//! The syntax tree. It holds both alias syntaxes and every experiment's forms, with the spans that edits need.

use super::experiment::Form;
use crate::source::{FileId, Span};

#[derive(Clone, Debug)]
pub(crate) struct File {
    pub(crate) id: FileId,
    /// The attributes before the package clause, such as `@experiment(...)` and `@if(...)`.
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) package: Option<Ident>,
    pub(crate) imports: Vec<Import>,
    pub(crate) decls: Vec<Decl>,
    /// Each identifier that stands as an operand.
    pub(crate) references: Vec<Span>,
    /// Each use of a form that only some dialects have.
    pub(crate) forms: Vec<(Form, Span)>,
    /// The first list element that only the end of its line parts from the next.
    pub(crate) element_without_comma: Option<Span>,
}

#[derive(Clone, Debug)]
pub(crate) struct Ident {
    pub(crate) name: Box<str>,
    pub(crate) span: Span,
}

/// `@name(body)`.
#[derive(Clone, Debug)]
pub(crate) struct Attribute {
    pub(crate) name: Box<str>,
    pub(crate) body: Box<str>,
    pub(crate) span: Span,
}

/// `import rename "path:qualifier"`. The path is kept whole, qualifier included.
#[derive(Clone, Debug)]
pub(crate) struct Import {
    pub(crate) rename: Option<Ident>,
    pub(crate) path: Box<str>,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Decl {
    Field(Box<Field>),
    Embedding(Expr),
    Comprehension(Box<Comprehension>),
    Let(Let),
    Ellipsis(Ellipsis),
    Attribute(Attribute),
}

#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub(crate) label: Label,
    /// The label alone, with its brackets, and without the aliases outside them or the marker.
    pub(crate) label_span: Span,
    pub(crate) aliases: Option<Box<Aliases>>,
    pub(crate) presence: Presence,
    pub(crate) value: Expr,
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Label {
    /// `name:`, which also binds the identifier.
    Ident(Ident),
    /// `"name":`, with no interpolation.
    Quoted(Box<str>),
    /// `(expr):`, or a string with an interpolation.
    Dynamic(Expr),
    /// `[expr]:`.
    Pattern(Expr),
}

/// The aliases on a label or a query step. A blank, `_`, is `None`.
#[derive(Clone, Debug)]
pub(crate) struct Aliases {
    /// `K` in `~(K,V)`, `[K=expr]` and `(K=expr)`.
    pub(crate) key: Option<Ident>,
    /// `V` in `~V`, `~(V)`, `~(K,V)` and `V=label`.
    pub(crate) field: Option<Ident>,
}

/// How firmly a field is declared. Unifying two declarations keeps the lesser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Presence {
    Regular,
    Required,
    Optional,
}

/// `let name = value`, as a declaration or a clause.
#[derive(Clone, Debug)]
pub(crate) struct Let {
    pub(crate) name: Ident,
    pub(crate) value: Expr,
    pub(crate) span: Span,
}

/// `...` or `...value`, in a struct or at the end of a list.
#[derive(Clone, Debug)]
pub(crate) struct Ellipsis {
    pub(crate) value: Option<Expr>,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Comprehension {
    pub(crate) clauses: Vec<Clause>,
    pub(crate) body: Struct,
    /// The `else` or `otherwise` block, used when the clauses yield nothing.
    pub(crate) fallback: Option<Struct>,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Clause {
    For {
        key: Option<Ident>,
        value: Ident,
        source: Expr,
        span: Span,
    },
    If {
        condition: Expr,
        span: Span,
    },
    Let(Let),
    /// `try name = value`, or a bare `try` before the body.
    Try {
        binding: Option<Let>,
        span: Span,
    },
    /// `for source.*~(K,V).name~X`: a draft query path.
    Query {
        source: Expr,
        steps: Vec<QueryStep>,
        span: Span,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct QueryStep {
    pub(crate) kind: QueryStepKind,
    pub(crate) aliases: Option<Aliases>,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum QueryStepKind {
    /// `.name`, `."name"` and the other selectors.
    Select(Selector),
    /// `.*`.
    All,
    /// `.[pattern]`.
    Matching(Expr),
}

#[derive(Clone, Debug)]
pub(crate) struct Struct {
    pub(crate) decls: Vec<Decl>,
    /// False for the block that `a: b: 1` leaves out.
    pub(crate) braces: bool,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct List {
    pub(crate) elements: Vec<Element>,
    pub(crate) ellipsis: Option<Ellipsis>,
}

#[derive(Clone, Debug)]
pub(crate) enum Element {
    Value(Expr),
    Comprehension(Box<Comprehension>),
}

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum ExprKind {
    Bottom,
    Null,
    Bool(bool),
    /// A well-formed number literal, as written.
    Number(Box<str>),
    String(Box<str>),
    Bytes(Box<[u8]>),
    Interpolation {
        bytes: bool,
        fragments: Vec<Fragment>,
    },
    /// Any identifier, `_` and `self` included.
    Ident(Box<str>),
    Struct(Box<Struct>),
    List(Box<List>),
    /// `#{...}` or `#[...]`, with the literal after the `#`.
    Closed(Box<Expr>),
    Paren(Box<Expr>),
    /// `X=value`, as the value of a field or as a list element.
    Alias(Ident, Box<Expr>),
    Select(Box<Expr>, Box<Selector>),
    Index(Box<Expr>, Box<Expr>),
    Slice {
        list: Box<Expr>,
        low: Option<Box<Expr>>,
        high: Option<Box<Expr>>,
    },
    Call(Box<Expr>, Vec<Expr>),
    /// Postfix `...`.
    Open(Box<Expr>),
    /// Postfix `?`, inside `try`.
    Optional(Box<Expr>),
    Unary(UnaryOp, Box<Expr>),
    /// A run of operators of one precedence, to be applied from the left. It is flat so that its length costs no depth.
    Binary(Box<Expr>, Vec<(BinaryOp, Expr)>),
    /// `a & b & ...`.
    Conjunction(Vec<Expr>),
    /// `a | *b | ...`.
    Disjunction(Vec<Disjunct>),
}

#[derive(Clone, Debug)]
pub(crate) struct Disjunct {
    /// Whether `*` marks it as a default. The value's span leaves the mark out.
    pub(crate) marked: bool,
    pub(crate) value: Expr,
}

#[derive(Clone, Debug)]
pub(crate) enum Fragment {
    /// Text with its escapes undone. In a string literal it is valid UTF-8.
    Text(Box<[u8]>),
    Value(Expr),
}

/// What follows the dot of a selector.
#[derive(Clone, Debug)]
pub(crate) enum Selector {
    Ident(Ident),
    Quoted(Box<str>),
    /// The draft forms `.1`, `.(x)` and `."\(x)"`.
    Computed(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum UnaryOp {
    Plus,
    Minus,
    Not,
    /// A bound, such as `>=1`.
    Bound(Comparison),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    And,
    Or,
    Compare(Comparison),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Match,
    NotMatch,
}
