//! Gives a flat run of operators its precedence, and finds the default marks of disjunctions.

use super::ast::{BinaryOp, Comparison, Disjunct, Expr, ExprKind, UnaryOp};
use super::grammar::{Builder, Built, Pair, Rule};

/// The binary operators, from the weakest to the strongest.
const PRECEDENCE: [&[&str]; 7] =
    [&["|"], &["&"], &["||"], &["&&"], &["==", "!=", "<", "<=", ">", ">=", "=~", "!~"], &["+", "-"], &["*", "/"]];

impl<'t> Builder<'t> {
    pub(super) fn next_expression(&mut self, pairs: &mut impl Iterator<Item = Pair<'t>>) -> Built<Expr> {
        self.expression(self.next(pairs)?)
    }

    pub(super) fn expression(&mut self, pair: Pair<'t>) -> Built<Expr> {
        let span = self.span(&pair);
        let mut parts = pair.into_inner();
        self.nested(1, span, |this| match parts.len() {
            1 => this.primary(this.next(&mut parts)?),
            _ => this.operation(&parts.collect::<Vec<_>>(), false),
        })
    }

    /// Splits the run at its weakest operators. An operation `within` another counts as a level of nesting.
    fn operation(&mut self, run: &[Pair<'t>], within: bool) -> Built<Expr> {
        let (Some(weakest), [first, .., last]) = (run.iter().filter_map(precedence).min(), run) else {
            return self.operand(run);
        };
        let span = self.span(first).to(self.span(last));
        let splits = |part: &Pair<'t>| precedence(part) == Some(weakest);
        let mut operands = run.split(splits);
        let kind = self.nested(usize::from(within), span, |this| match PRECEDENCE[weakest] {
            ["|"] => operands.map(|run| this.disjunct(run)).collect::<Built<_>>().map(ExprKind::Disjunction),
            ["&"] => operands.map(|run| this.operation(run, true)).collect::<Built<_>>().map(ExprKind::Conjunction),
            _ => {
                let first = this.operation(operands.next().unwrap_or_default(), true)?;
                let operators = run.iter().filter(|part| splits(part)).map(|part| binary(part.as_str()));
                let rest = operators.zip(operands).map(|(operator, run)| Ok((operator, this.operation(run, true)?)));
                Ok(ExprKind::Binary(Box::new(first), rest.collect::<Built<_>>()?))
            }
        })?;
        Ok(Expr { kind, span })
    }

    /// `*` binds more tightly than any binary operator, so it marks a disjunct only when that is one operand.
    fn disjunct(&mut self, run: &[Pair<'t>]) -> Built<Disjunct> {
        let marks = run.iter().take_while(|part| part.as_str() == "*").count();
        if marks == 0 || run.iter().any(|part| part.as_rule() == Rule::binary) {
            return Ok(Disjunct { marked: false, value: self.operation(run, true)? });
        }
        Ok(Disjunct { marked: true, value: self.operand(&run[marks..])? })
    }
}

fn precedence(part: &Pair<'_>) -> Option<usize> {
    if part.as_rule() != Rule::binary {
        return None;
    }
    PRECEDENCE.iter().position(|level| level.contains(&part.as_str()))
}

pub(super) fn unary(token: &str) -> UnaryOp {
    match token {
        "+" => UnaryOp::Plus,
        "-" => UnaryOp::Minus,
        "!" => UnaryOp::Not,
        _ => UnaryOp::Bound(comparison(token)),
    }
}

fn binary(token: &str) -> BinaryOp {
    match token {
        "+" => BinaryOp::Add,
        "-" => BinaryOp::Subtract,
        "*" => BinaryOp::Multiply,
        "/" => BinaryOp::Divide,
        "&&" => BinaryOp::And,
        "||" => BinaryOp::Or,
        _ => BinaryOp::Compare(comparison(token)),
    }
}

fn comparison(token: &str) -> Comparison {
    match token {
        "!=" => Comparison::NotEqual,
        "<" => Comparison::Less,
        "<=" => Comparison::LessEqual,
        ">" => Comparison::Greater,
        ">=" => Comparison::GreaterEqual,
        "=~" => Comparison::Match,
        "!~" => Comparison::NotMatch,
        _ => Comparison::Equal,
    }
}
