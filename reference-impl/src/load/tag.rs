//! Injects tags: with `-t key=value`, `field: x @tag(key)` becomes `field: x & "value"`.

use super::session::Session;
use crate::diagnostic::{Error, ErrorKind, Problem};
use crate::source::Span;
use crate::syntax::ast::{Attribute, Decl, Element, Expr, ExprKind, File, Label, Presence, UnaryOp};
use crate::syntax::{self, is_identifier};

/// How a tag is recorded as used: `key=` for `key=value`, and a bare word as it is.
pub(super) fn key(tag: &str) -> &str {
    tag.split_inclusive('=').next().unwrap_or(tag)
}

pub(super) fn refuse_unused(unused: &[String]) -> Result<(), Error> {
    let Some(tag) = unused.first() else { return Ok(()) };
    Err(Error::unplaced(ErrorKind::Compile, format!("no file uses the tag {:?}", key(tag).trim_end_matches('='))))
}

/// The place that the walk is in, when it is one where no tag may stand.
type Barred = Option<&'static str>;

impl Session<'_> {
    pub(super) fn inject_tags(&mut self, file: &mut File) -> Result<(), Problem> {
        self.tags_in_block(&mut file.decls, None)
    }

    fn tags_in_block(&mut self, decls: &mut [Decl], barred: Barred) -> Result<(), Problem> {
        decls.iter_mut().try_for_each(|decl| match decl {
            Decl::Field(field) => {
                let constraint = field.presence != Presence::Regular || matches!(field.label, Label::Pattern(_));
                let barred = barred.or(constraint.then_some("an optional, required or pattern field"));
                self.tags_in_value(&mut field.value, barred)?;
                for attribute in field.attributes.iter().filter(|attribute| &*attribute.name == "tag") {
                    if let Some(place) = barred {
                        return Err(Problem::compile(format!("`@tag` is not allowed in {place}"), attribute.span));
                    }
                    for value in self.tag_values(attribute)? {
                        conjoin(&mut field.value, value);
                    }
                }
                Ok(())
            }
            Decl::Embedding(value) => self.tags_in_value(value, barred),
            Decl::Let(binding) => self.tags_in_value(&mut binding.value, barred),
            Decl::Comprehension(inner) => self.tags_in_block(&mut inner.body.decls, Some("a comprehension")),
            Decl::Ellipsis(_) | Decl::Attribute(_) => Ok(()),
        })
    }

    fn tags_in_value(&mut self, value: &mut Expr, barred: Barred) -> Result<(), Problem> {
        stacker::maybe_grow(64 << 10, 1 << 20, || match &mut value.kind {
            ExprKind::Struct(block) => self.tags_in_block(&mut block.decls, barred),
            ExprKind::List(list) => list.elements.iter_mut().try_for_each(|element| match element {
                Element::Value(value) => self.tags_in_value(value, Some("a list")),
                Element::Comprehension(inner) => self.tags_in_block(&mut inner.body.decls, Some("a list")),
            }),
            ExprKind::Paren(inner)
            | ExprKind::Alias(_, inner)
            | ExprKind::Closed(inner)
            | ExprKind::Open(inner)
            | ExprKind::Select(inner, _)
            | ExprKind::Index(inner, _) => self.tags_in_value(inner, barred),
            ExprKind::Conjunction(all) | ExprKind::Call(_, all) => {
                all.iter_mut().try_for_each(|value| self.tags_in_value(value, barred))
            }
            ExprKind::Disjunction(all) => all.iter_mut().try_for_each(|it| self.tags_in_value(&mut it.value, barred)),
            _ => Ok(()),
        })
    }

    /// The values that the loader's tags give to one `@tag(key,type=int,short=a|b)`.
    fn tag_values(&mut self, attribute: &Attribute) -> Result<Vec<Expr>, Problem> {
        let refuse = |message: String| Problem::compile(message, attribute.span);
        let option = |wanted: &str| {
            let mut options = attribute.body.split(',').skip(1).filter_map(|option| option.split_once('='));
            options.find(|(name, _)| name.trim() == wanted).map(|(_, value)| value.trim().trim_matches('"'))
        };
        let name = attribute.body.split(',').next().unwrap_or_default().trim().trim_matches('"');
        let shorthands: Vec<&str> = option("short").map(|all| all.split('|').collect()).unwrap_or_default();
        if let Some(bad) = shorthands.iter().chain([&name]).find(|word| !is_identifier(word)) {
            return Err(refuse(format!("the tag {bad:?} is no identifier")));
        }
        let kind = option("type").unwrap_or("string");
        if !matches!(kind, "string" | "int" | "number" | "bool") {
            return Err(refuse(format!("a tag's type is string, int, number or bool, not {kind:?}")));
        }
        let mut values = Vec::new();
        for tag in &self.loader.tags {
            let text = match tag.split_once('=') {
                Some((key, text)) if key == name => text,
                None if shorthands.contains(&tag.as_str()) => tag,
                _ => continue,
            };
            self.used_tags.insert(key(tag).to_owned());
            let value = literal(text, kind, attribute.span);
            values.push(
                value.ok_or_else(|| refuse(format!("the tag {name} has the type {kind}, and {text:?} does not")))?,
            );
        }
        Ok(values)
    }
}

fn literal(text: &str, kind: &str, span: Span) -> Option<Expr> {
    let kind = match (kind, text) {
        ("string", _) => ExprKind::String(text.into()),
        ("bool", "1" | "t" | "T" | "true" | "True" | "TRUE") => ExprKind::Bool(true),
        ("bool", "0" | "f" | "F" | "false" | "False" | "FALSE") => ExprKind::Bool(false),
        ("bool", _) => return None,
        _ => {
            let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
            let ExprKind::Number(digits) = syntax::parse_expression(span.file, unsigned).ok()?.kind else {
                return None;
            };
            let float = digits.contains(['.', 'e', 'E']) && !digits.contains(['x', 'X', 'K', 'M', 'G', 'T', 'P']);
            if kind == "int" && float {
                return None;
            }
            let sign = if text.starts_with('-') { UnaryOp::Minus } else { UnaryOp::Plus };
            ExprKind::Unary(sign, Box::new(Expr { kind: ExprKind::Number(digits), span }))
        }
    };
    Some(Expr { kind, span })
}

fn conjoin(value: &mut Expr, injected: Expr) {
    match &mut value.kind {
        ExprKind::Alias(_, aliased) => conjoin(aliased, injected),
        ExprKind::Conjunction(all) => all.push(injected),
        kind => {
            let written = Expr { kind: std::mem::replace(kind, ExprKind::Null), span: value.span };
            *kind = ExprKind::Conjunction(vec![written, injected]);
        }
    }
}
