//! Operators. What is constant is worked out here, once.

use super::Resolver;
use super::braces::bare;
use crate::ir::{Disjunct, Expr, ExprId, Operator};
use crate::source::Span;
use crate::syntax::ast::{self, BinaryOp, Comparison, ExprKind, UnaryOp};
use crate::syntax::experiment::Experiment;
use crate::value::{Fault, Scalar, operator};

impl Resolver<'_> {
    pub(super) fn unary(&mut self, op: UnaryOp, operand: &ast::Expr, span: Span) -> Expr {
        let (is_name, operand) = (matches!(bare(operand).kind, ExprKind::Ident(_)), self.expr(operand));
        let Expr::Scalar(constant) = &self.core[operand] else { return Expr::Unary(op, operand) };
        let value = match (op, &constant.atom) {
            (UnaryOp::Bound(op), Some(atom)) => Scalar::bound(op, atom.clone()),
            (_, Some(atom)) => operator::unary(op, atom).map(Scalar::from),
            (_, None) if !is_name => return Expr::Unary(op, operand),
            (_, None) => Err(Fault::other(format!("the operand {constant} can never be concrete"))),
        };
        self.constant(value, span)
    }

    /// An operand of a binary operator. A type or a bound will never be concrete, so it is refused at once.
    fn operand(&mut self, source: &ast::Expr) -> ExprId {
        let id = self.expr(source);
        if matches!(&self.core[id], Expr::Scalar(scalar) if scalar.atom.is_none())
            && matches!(bare(source).kind, ExprKind::Ident(_) | ExprKind::Unary(..))
        {
            self.refuse("this operand can never be concrete", source.span);
        }
        id
    }

    pub(super) fn binary(&mut self, first: &ast::Expr, rest: &[(BinaryOp, ast::Expr)]) -> Expr {
        let is_bottom = |operand: &ast::Expr| matches!(bare(operand).kind, ExprKind::Bottom);
        let mut left = self.operand(first);
        let mut run: Vec<(Operator, ExprId)> = Vec::new();
        for (position, (op, operand)) in rest.iter().enumerate() {
            let right = self.operand(operand);
            let BinaryOp::Compare(comparison @ (Comparison::Equal | Comparison::NotEqual)) = *op else {
                run.push((self.operator(*op), right));
                continue;
            };
            let span = first.span.to(operand.span);
            let tested = if is_bottom(operand) && !run.is_empty() {
                self.core.add(Expr::Binary(left, std::mem::take(&mut run).into()), span)
            } else if is_bottom(operand) {
                left
            } else if position == 0 && is_bottom(first) {
                right
            } else {
                run.push((self.operator(*op), right));
                continue;
            };
            let test = Expr::Failure { operand: tested, fails: comparison == Comparison::Equal };
            if position + 1 == rest.len() {
                return test;
            }
            left = self.core.add(test, span);
        }
        Expr::Binary(left, run.into())
    }

    fn operator(&self, op: BinaryOp) -> Operator {
        match op {
            BinaryOp::And | BinaryOp::Or if self.has(Experiment::ShortCircuit) => Operator::StopAt(op == BinaryOp::Or),
            BinaryOp::Compare(Comparison::Equal | Comparison::NotEqual) if !self.has(Experiment::StructCmp) => {
                Operator::SameKind(op)
            }
            _ => Operator::Strict(op),
        }
    }

    pub(super) fn conjunction(&mut self, operands: &[ast::Expr]) -> Expr {
        let operands: Box<[ExprId]> = operands.iter().map(|operand| self.expr(operand)).collect();
        let constant = operands.iter().try_fold(Scalar::TOP, |all, operand| match &self.core[*operand] {
            Expr::Scalar(scalar) => all.meet_briefly(scalar),
            _ => None,
        });
        // `x & _` keeps its operator, as it is no path: `(#A & _).b` is not closed as `#A.b` is.
        let rest: Box<[ExprId]> = operands.iter().copied().filter(|it| !self.core[*it].is_top()).collect();
        constant.map_or(Expr::Conjunction(rest), Expr::Scalar)
    }

    pub(super) fn disjunction(&mut self, terms: &[ast::Disjunct]) -> Expr {
        let outer = std::mem::replace(&mut self.in_disjunct, true);
        let is_marked = terms.iter().any(|term| term.marked);
        let terms: Box<[Disjunct]> =
            terms.iter().map(|term| Disjunct { marked: term.marked, value: self.expr(&term.value) }).collect();
        self.in_disjunct = outer;
        let is_constant = terms.iter().all(|term| self.core.is_constant(term.value));
        Expr::Disjunction { terms, is_marked, is_constant }
    }
}
