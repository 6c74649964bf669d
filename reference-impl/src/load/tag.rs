//! Injects tags: with `-t key=value`, `field: x @tag(key)` becomes `field: x & "value"`.

use super::attribute::{CONSTRAINT, Options, Within, conjoin, each_block};
use super::session::{Session, refusal};
use crate::diagnostic::Problem;
use crate::source::Span;
use crate::syntax::ast::{Attribute, Decl, Expr, ExprKind, Field, File, Label, Presence, UnaryOp};
use crate::syntax::{self, is_identifier};

/// How a tag is recorded as used: `key=` for `key=value`, and a bare word as it is.
fn key(tag: &str) -> &str {
    tag.split_inclusive('=').next().unwrap_or(tag)
}

impl Session<'_> {
    pub(super) fn inject_tags(&mut self, file: &mut File) -> Result<(), Problem> {
        each_block(&mut file.decls, None, &mut |decls, within| {
            decls.iter_mut().try_for_each(|decl| match decl {
                Decl::Field(field) => self.tags_of_field(field, within),
                _ => Ok(()),
            })
        })
    }

    pub(super) fn refuse_unused_tags(&self) -> Result<(), Problem> {
        match self.loader.tags.iter().map(|tag| key(tag)).find(|key| !self.used_tags.contains(*key)) {
            Some(key) => Err(refusal(format!("no file uses the tag {:?}", key.trim_end_matches('=')))),
            None => Ok(()),
        }
    }

    fn tags_of_field(&mut self, field: &mut Field, within: Within) -> Result<(), Problem> {
        let is_constraint = field.presence != Presence::Regular || matches!(field.label, Label::Pattern(_));
        for attribute in field.attributes.iter().filter(|attribute| &*attribute.name == "tag") {
            if let Some(place) = within.or(is_constraint.then_some(CONSTRAINT)) {
                return Err(Problem::compile(format!("`@tag` is not allowed in {place}"), attribute.span));
            }
            self.tag_values(attribute)?.into_iter().for_each(|value| conjoin(&mut field.value, value));
        }
        Ok(())
    }

    /// The values that the loader's tags give to one `@tag(key,type=int,short=a|b)`.
    fn tag_values(&mut self, attribute: &Attribute) -> Result<Vec<Expr>, Problem> {
        let refuse = |message: String| Problem::compile(message, attribute.span);
        let options = Options::of(attribute);
        let name = options.name();
        let shorthands: Vec<&str> = options.get("short").map(|all| all.split('|').collect()).unwrap_or_default();
        if !is_identifier(name) {
            return Err(refuse(format!("the tag {name:?} is no identifier")));
        }
        let kind = options.get("type").unwrap_or("string");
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
