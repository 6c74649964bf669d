//! The public syntax tree: kinds and byte ranges, for tools that edit or inspect a file's text.

use std::ops::Range;

use super::ast::{ExprKind, File};
use super::walk::Node;
use crate::diagnostic::{Error, ErrorKind};
use crate::limits::FILE_SIZE;
use crate::source::{Sources, Span};

/// A part of a CUE file, with the parts inside it. Keywords, operators and comments are not parts.
///
/// ```
/// use cue_ref::{Outline, OutlineKind};
///
/// let text = "@experiment(aliasv2)\nport~P: 80\nprobe: P + 1";
/// let file = Outline::parse(text)?;
/// let texts = |kind| file.descendants().filter(move |part| part.kind() == kind).map(|part| &text[part.range()]);
/// assert!(texts(OutlineKind::Experiment).eq(["aliasv2"]));
/// assert!(texts(OutlineKind::Label).eq(["port", "probe"]));
/// assert!(texts(OutlineKind::Reference).eq(["P"]));
/// # Ok::<(), cue_ref::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outline {
    kind: OutlineKind,
    range: Range<usize>,
    children: Vec<Outline>,
}

/// What a part of a file is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OutlineKind {
    /// The whole text. A child that is an expression is an embedding, here and in a struct.
    File,
    /// `@name(...)`.
    Attribute,
    /// One name in an `@experiment` attribute of the file.
    Experiment,
    /// The name in the package clause.
    Package,
    /// One import: its quoted path, after its new name if it has one.
    Import,
    /// A field or a pattern constraint. Its value is its last child that is not an attribute.
    Field,
    /// A `let` declaration.
    Let,
    /// `...` in a struct, or at the end of a list.
    Ellipsis,
    /// Clauses, a body, and perhaps an `else` block.
    Comprehension,
    /// A `for`, `if`, `let` or `try` clause.
    Clause,
    /// An identifier that is a label. It declares the name in its block.
    Label,
    /// An identifier that an alias, a `let`, a clause or an import declares.
    Binding,
    /// An identifier that refers to a declaration, or to something predeclared.
    Reference,
    /// An identifier after a dot.
    Selector,
    /// A number, a string or bytes without interpolation, a boolean, `null` or `_|_`.
    Literal,
    /// A string or bytes with interpolation.
    Interpolation,
    /// A struct in braces.
    Struct,
    /// The struct whose braces `a: b: 1` leaves out.
    ElidedStruct,
    /// A list.
    List,
    /// An expression in parentheses.
    Parentheses,
    /// `X=value`.
    AliasedValue,
    /// A selection, an index, a slice, or a reference with `?`.
    Access,
    /// A function and its arguments.
    Call,
    /// Postfix `...`.
    Open,
    /// A unary operator, or a run of binary operators of one precedence.
    Operation,
    /// `a & b & ...`.
    Conjunction,
    /// `a | b | ...`. The `*` of a default lies outside its child.
    Disjunction,
    /// `#{...}` or `#[...]`. Its child is the struct or the list.
    Closed,
}

impl Outline {
    /// Parses a file. The syntax of every experiment is accepted, whether or not the file turns it on.
    pub fn parse(text: &str) -> Result<Outline, Error> {
        Ok(Outline::with_tree(text)?.0)
    }

    /// The outline of a text, with the syntax tree that it was made from.
    pub(crate) fn with_tree(text: &str) -> Result<(Outline, File, Sources), Error> {
        if text.len() > FILE_SIZE {
            return Err(Error::unplaced(ErrorKind::Limit, format!("the text is past the limit of {FILE_SIZE} bytes")));
        }
        let mut sources = Sources::default();
        let file = super::parse_file(sources.add("-".to_owned(), text.to_owned()), text);
        let file: File = file.map_err(|problem| Error::new(vec![problem], &sources))?;
        Ok((Outline::of_file(&file, text), file, sources))
    }

    /// What this part is.
    pub fn kind(&self) -> OutlineKind {
        self.kind
    }

    /// The bytes of the text that this part covers.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The parts directly inside this one, in the order of the text.
    pub fn children(&self) -> &[Outline] {
        &self.children
    }

    /// This part and every part inside it, each before its children.
    pub fn descendants(&self) -> impl Iterator<Item = &Outline> {
        let mut pending = vec![self];
        std::iter::from_fn(move || pending.pop().inspect(|part| pending.extend(part.children.iter().rev())))
    }

    fn new(kind: OutlineKind, span: Span, children: impl IntoIterator<Item = Outline>) -> Outline {
        Outline { kind, range: span.range(), children: children.into_iter().collect() }
    }

    fn of_file(file: &File, text: &str) -> Outline {
        let attributes = file.attributes.iter().map(|attribute| {
            let mut start = attribute.span.range().end - 1 - attribute.body.len();
            let names = attribute.body.split(',').filter(|_| &*attribute.name == "experiment").filter_map(|word| {
                let range = start + word.len() - word.trim_start().len()..start + word.trim_end().len();
                start += word.len() + 1;
                (!range.is_empty()).then_some(Outline { kind: OutlineKind::Experiment, range, children: Vec::new() })
            });
            Outline::new(OutlineKind::Attribute, attribute.span, names)
        });
        let package = file.package.iter().map(|name| Outline::new(OutlineKind::Package, name.span, []));
        let imports = file.imports.iter().map(|import| {
            Outline::new(OutlineKind::Import, import.span, import.rename.iter().map(Node::Binding).map(Outline::of))
        });
        let decls = file.decls.iter().map(Node::of_declaration).map(Outline::of);
        let children = attributes.chain(package).chain(imports).chain(decls).collect();
        Outline { kind: OutlineKind::File, range: 0..text.len(), children }
    }

    fn of(node: Node<'_>) -> Outline {
        let children = node.children().into_iter().map(Outline::of);
        stacker::maybe_grow(64 << 10, 1 << 20, || Outline::new(kind(node), node.span(), children))
    }
}

fn kind(node: Node<'_>) -> OutlineKind {
    match node {
        Node::Field(_) => OutlineKind::Field,
        Node::Let(_) => OutlineKind::Let,
        Node::Ellipsis(_) => OutlineKind::Ellipsis,
        Node::Attribute(_) => OutlineKind::Attribute,
        Node::Comprehension(_) => OutlineKind::Comprehension,
        Node::Clause(_) => OutlineKind::Clause,
        Node::Block(block) if block.braces => OutlineKind::Struct,
        Node::Block(_) => OutlineKind::ElidedStruct,
        Node::Label(_) => OutlineKind::Label,
        Node::Binding(_) => OutlineKind::Binding,
        Node::Selector(_) => OutlineKind::Selector,
        Node::Value(value) => match value.kind {
            ExprKind::Ident(_) => OutlineKind::Reference,
            ExprKind::Interpolation { .. } => OutlineKind::Interpolation,
            ExprKind::List(_) => OutlineKind::List,
            ExprKind::Paren(_) => OutlineKind::Parentheses,
            ExprKind::Alias(..) => OutlineKind::AliasedValue,
            ExprKind::Select(..) | ExprKind::Index(..) | ExprKind::Slice { .. } | ExprKind::Optional(_) => {
                OutlineKind::Access
            }
            ExprKind::Call(..) => OutlineKind::Call,
            ExprKind::Closed(_) => OutlineKind::Closed,
            ExprKind::Open(_) => OutlineKind::Open,
            ExprKind::Unary(..) | ExprKind::Binary(..) => OutlineKind::Operation,
            ExprKind::Conjunction(_) => OutlineKind::Conjunction,
            ExprKind::Disjunction(_) => OutlineKind::Disjunction,
            _ => OutlineKind::Literal,
        },
    }
}
