//! CUE as plain data, which is all that a module file may hold: no references, operators or definitions.

use indexmap::IndexMap;

use crate::diagnostic::Problem;
use crate::limits::with_stack;
use crate::source::Span;
use crate::syntax::ast::{Decl, Element, Expr, ExprKind, File, Label, Presence, UnaryOp};

pub(super) struct Datum {
    kind: Kind,
    pub(super) span: Span,
}

pub(super) type Fields = IndexMap<Box<str>, Datum>;

enum Kind {
    String(Box<str>),
    Bool(bool),
    /// Any other atom, by a spelling.
    Other(String),
    List(Vec<Datum>),
    Struct(Fields),
}

fn not_data(span: Span) -> Problem {
    Problem::compile("a module file may hold only plain data", span)
}

impl Datum {
    pub(super) fn of_file(file: &File) -> Result<Self, Problem> {
        match file.package.iter().map(|it| it.span).chain(file.imports.iter().map(|it| it.span)).next() {
            Some(span) => Err(not_data(span)),
            None => Self::of_block(&file.decls, Span { file: file.id, start: 0, end: 0 }),
        }
    }

    fn of_block(decls: &[Decl], span: Span) -> Result<Self, Problem> {
        let mut whole = Self { kind: Kind::Struct(Fields::new()), span };
        for decl in decls {
            match decl {
                Decl::Field(field) => {
                    let (name, is_hidden) = match &field.label {
                        _ if field.aliases.is_some() => return Err(not_data(field.span)),
                        Label::Ident(ident) if !ident.name.contains('#') => (&ident.name, ident.name.starts_with('_')),
                        Label::Quoted(name) => (name, false),
                        _ => return Err(not_data(field.label_span)),
                    };
                    let value = Self::of(&field.value)?;
                    if field.presence == Presence::Regular && !is_hidden {
                        whole.unify(Self { kind: Kind::Struct([(name.clone(), value)].into()), span })?;
                    }
                }
                Decl::Embedding(value) => whole.unify(Self::of(value)?)?,
                Decl::Attribute(_) => {}
                _ => return Err(not_data(crate::syntax::walk::Node::of_declaration(decl).span())),
            }
        }
        Ok(whole)
    }

    fn of(value: &Expr) -> Result<Self, Problem> {
        let element = |element: &Element| match element {
            Element::Value(value) => Self::of(value),
            Element::Comprehension(comprehension) => Err(not_data(comprehension.span)),
        };
        let kind = match &value.kind {
            ExprKind::String(text) => Kind::String(text.clone()),
            ExprKind::Bool(truth) => Kind::Bool(*truth),
            atom @ (ExprKind::Null | ExprKind::Number(_) | ExprKind::Bytes(_)) => Kind::Other(format!("{atom:?}")),
            ExprKind::Unary(UnaryOp::Minus, operand) if matches!(operand.kind, ExprKind::Number(_)) => {
                Kind::Other(format!("-{:?}", operand.kind))
            }
            ExprKind::List(list) if list.ellipsis.is_none() => {
                Kind::List(with_stack(|| list.elements.iter().map(element).collect::<Result<_, _>>())?)
            }
            ExprKind::Struct(block) => return with_stack(|| Self::of_block(&block.decls, value.span)),
            _ => return Err(not_data(value.span)),
        };
        Ok(Self { kind, span: value.span })
    }

    fn unify(&mut self, other: Self) -> Result<(), Problem> {
        with_stack(|| match (&mut self.kind, other.kind) {
            (Kind::String(own), Kind::String(text)) if *own == text => Ok(()),
            (Kind::Bool(own), Kind::Bool(truth)) if *own == truth => Ok(()),
            (Kind::Other(own), Kind::Other(spelling)) if *own == spelling => Ok(()),
            (Kind::List(own), Kind::List(items)) if own.len() == items.len() => {
                own.iter_mut().zip(items).try_for_each(|(own, item)| own.unify(item))
            }
            (Kind::Struct(own), Kind::Struct(fields)) => fields.into_iter().try_for_each(|(label, value)| {
                match own.get_mut(&label) {
                    Some(known) => known.unify(value)?,
                    None => drop(own.insert(label, value)),
                }
                Ok(())
            }),
            _ => Err(Problem::compile("the module file has conflicting values", self.span).via(other.span, "")),
        })
    }

    pub(super) fn string(&self) -> Result<&str, Problem> {
        if let Kind::String(text) = &self.kind { Ok(text) } else { Err(self.is_not("a string")) }
    }

    pub(super) fn bool(&self) -> Result<bool, Problem> {
        if let Kind::Bool(truth) = self.kind { Ok(truth) } else { Err(self.is_not("true or false")) }
    }

    pub(super) fn fields(&self) -> Result<&Fields, Problem> {
        if let Kind::Struct(fields) = &self.kind { Ok(fields) } else { Err(self.is_not("a struct")) }
    }

    /// The fields with these labels, of a struct that may have no others.
    pub(super) fn closed<const N: usize>(&self, labels: [&str; N]) -> Result<[Option<&Datum>; N], Problem> {
        let fields = self.fields()?;
        match fields.iter().find(|(label, _)| !labels.contains(&&***label)) {
            Some((label, value)) => {
                let message = format!("a module file has no field {label} here: there are {}", labels.join(", "));
                Err(Problem::compile(message, value.span))
            }
            None => Ok(labels.map(|label| fields.get(label))),
        }
    }

    fn is_not(&self, wanted: &str) -> Problem {
        Problem::compile(format!("the module file needs {wanted} here"), self.span)
    }
}
