//! Builds operands: a primary expression, with the unary operators before it and the postfix forms after it.

use super::ast::{Expr, ExprKind, Selector};
use super::experiment::Form;
use super::grammar::{Builder, Built, Pair, Rule};
use super::{literal, operator};
use crate::diagnostic::Problem;

impl<'t> Builder<'t> {
    pub(super) fn operand(&mut self, run: &[Pair<'t>]) -> Built<Expr> {
        let (operators, rest) = run.split_at(run.iter().take_while(|part| part.as_rule() == Rule::unary).count());
        let mut rest = rest.iter().cloned();
        let primary = self.next(&mut rest)?;
        self.nested(run.len() - 1, self.span(&primary), |this| {
            let mut operand = this.primary(primary)?;
            for part in rest {
                operand = Expr { span: operand.span.to(this.span(&part)), kind: this.postfix(operand, part)? };
            }
            for token in operators.iter().rev() {
                match token.as_str() {
                    "*" => return this.refuse("the default mark `*` can only stand before a whole disjunct", token),
                    "==" => this.forms.push((Form::EqualityBound, this.span(token))),
                    _ => {}
                }
                let span = this.span(token).to(operand.span);
                operand = Expr { kind: ExprKind::Unary(operator::unary(token.as_str()), Box::new(operand)), span };
            }
            Ok(operand)
        })
    }

    pub(super) fn primary(&mut self, pair: Pair<'t>) -> Built<Expr> {
        let span = self.span(&pair);
        let kind = match pair.as_rule() {
            Rule::identifier => match pair.as_str() {
                "null" => ExprKind::Null,
                "true" => ExprKind::Bool(true),
                "false" => ExprKind::Bool(false),
                name => {
                    self.references.push(span);
                    ExprKind::Ident(name.into())
                }
            },
            Rule::number => ExprKind::Number(pair.as_str().into()),
            Rule::bottom => ExprKind::Bottom,
            Rule::string => {
                let bytes = pair.as_str().trim_start_matches('#').starts_with('\'');
                literal::joined(self.fragments(pair)?, bytes)
            }
            Rule::block => ExprKind::Struct(Box::new(self.block(pair)?)),
            Rule::list | Rule::brackets => ExprKind::List(Box::new(self.list(pair)?)),
            Rule::closed => self.closed_literal(pair)?,
            _ => ExprKind::Paren(Box::new(self.parenthesized(pair)?)),
        };
        Ok(Expr { kind, span })
    }

    fn closed_literal(&mut self, pair: Pair<'t>) -> Built<ExprKind> {
        let start = pair.as_span().start();
        let (mark, literal) = (self.between(start, start + 1), self.next(&mut pair.into_inner())?);
        let parts: Vec<Rule> = literal.clone().into_inner().take(3).map(|part| part.as_rule()).collect();
        let is_subscript = matches!(parts[..], [Rule::expression | Rule::slice] | [Rule::expression, Rule::slice]);
        if is_subscript && !self.has_open_lists {
            return self.subscript(Box::new(Expr { kind: ExprKind::Ident("#".into()), span: mark }), literal);
        }
        self.forms.push((Form::ClosedLiteral, mark));
        let literal = self.primary(literal)?;
        match &literal.kind {
            ExprKind::List(list) if list.ellipsis.is_some() => {
                Err(Problem::compile("a closed list cannot end in `...`", literal.span))
            }
            _ => Ok(ExprKind::Closed(Box::new(literal))),
        }
    }

    fn parenthesized(&mut self, pair: Pair<'t>) -> Built<Expr> {
        let inner = self.next(&mut pair.into_inner())?;
        if inner.as_rule() == Rule::prefix_alias {
            return self.refuse("an alias can stand in parentheses only in a label", &inner);
        }
        self.expression(inner)
    }

    fn postfix(&mut self, operand: Expr, pair: Pair<'t>) -> Built<ExprKind> {
        let (operand, span) = (Box::new(operand), self.span(&pair));
        Ok(match pair.as_rule() {
            Rule::selector => ExprKind::Select(operand, Box::new(self.selector(pair)?)),
            Rule::subscript => self.subscript(operand, pair)?,
            Rule::arguments => {
                ExprKind::Call(operand, pair.into_inner().map(|part| self.expression(part)).collect::<Built<_>>()?)
            }
            Rule::open => {
                self.forms.push((Form::Open, span));
                ExprKind::Open(operand)
            }
            Rule::optional
                if matches!(operand.kind, ExprKind::Ident(_) | ExprKind::Select(..) | ExprKind::Index(..)) =>
            {
                self.forms.push((Form::OptionalReference, span));
                ExprKind::Optional(operand)
            }
            Rule::optional => return self.refuse("`?` can only follow a label or a reference", &pair),
            Rule::postfix_alias => return self.refuse("a postfix alias can only follow a label", &pair),
            _ => return self.refuse("this step can only stand in the query path of a `for` clause", &pair),
        })
    }

    fn subscript(&mut self, list: Box<Expr>, pair: Pair<'t>) -> Built<ExprKind> {
        let mut parts = pair.into_inner().peekable();
        let low = parts.next_if(|part| part.as_rule() == Rule::expression);
        let low = low.map(|low| self.expression(low).map(Box::new)).transpose()?;
        match (low, parts.next()) {
            (Some(index), None) => Ok(ExprKind::Index(list, index)),
            (low, slice) => {
                let high = slice.and_then(|slice| slice.into_inner().next());
                Ok(ExprKind::Slice {
                    list,
                    low,
                    high: high.map(|high| self.expression(high).map(Box::new)).transpose()?,
                })
            }
        }
    }

    pub(super) fn selector(&mut self, pair: Pair<'t>) -> Built<Selector> {
        let pair = self.next(&mut pair.into_inner())?;
        let span = self.span(&pair);
        let computed = match pair.as_rule() {
            Rule::identifier => return Ok(Selector::Ident(self.ident(&pair))),
            Rule::string => match self.simple_string(pair)? {
                ExprKind::String(name) => return Ok(Selector::Quoted(name)),
                kind => Expr { kind, span },
            },
            Rule::position if pair.as_str().len() > 1 && pair.as_str().starts_with('0') => {
                return self.refuse("a position cannot start with `0`", &pair);
            }
            Rule::position => Expr { kind: ExprKind::Number(pair.as_str().into()), span },
            _ => self.primary(pair)?,
        };
        self.forms.push((Form::ComputedSelector, span));
        Ok(Selector::Computed(computed))
    }
}
