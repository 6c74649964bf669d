//! Build constraints: `@if` and `@ignore` decide whether a file takes part.

use super::session::Session;
use crate::diagnostic::Problem;
use crate::syntax;
use crate::syntax::ast::{BinaryOp, Expr, ExprKind, File, UnaryOp};

impl Session<'_> {
    /// Outside the main module, every tag is unset.
    pub(super) fn includes(&mut self, header: &File, takes_tags: bool) -> Result<bool, Problem> {
        if header.attributes.iter().any(|attribute| &*attribute.name == "ignore") {
            return Ok(false);
        }
        let mut conditions = header.attributes.iter().filter(|attribute| &*attribute.name == "if");
        let Some(condition) = conditions.next() else { return Ok(true) };
        if let Some(second) = conditions.next() {
            return Err(Problem::compile("a file can have only one `@if`", second.span));
        }
        let holds =
            syntax::parse_expression(header.id, &condition.body).ok().and_then(|it| self.holds(&it, takes_tags));
        holds.ok_or_else(|| Problem::compile("`@if` takes only tags, `!`, `&&`, `||` and parentheses", condition.span))
    }

    fn holds(&mut self, condition: &Expr, takes_tags: bool) -> Option<bool> {
        match &condition.kind {
            ExprKind::Ident(_) if !takes_tags => Some(false),
            ExprKind::Ident(name) => {
                self.used_tags.insert(name.to_string());
                Some(self.loader.tags.iter().any(|tag| **tag == **name))
            }
            ExprKind::Paren(inner) => self.holds(inner, takes_tags),
            ExprKind::Unary(UnaryOp::Not, inner) => self.holds(inner, takes_tags).map(|holds| !holds),
            ExprKind::Binary(first, rest) => {
                rest.iter().try_fold(self.holds(first, takes_tags)?, |left, (operator, right)| match operator {
                    BinaryOp::And => Some(left & self.holds(right, takes_tags)?),
                    BinaryOp::Or => Some(left | self.holds(right, takes_tags)?),
                    _ => None,
                })
            }
            _ => None,
        }
    }
}
