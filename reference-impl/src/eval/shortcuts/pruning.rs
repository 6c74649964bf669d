//! A term whose constants conflict with those that a value has already is not tried: `{k: 1, …} & {k: 2}` fails whatever
//! else it holds. Only what is written counts, as nothing that is worked out is safe from the terms that are still to come.

use crate::eval::Evaluator;
use crate::eval::store::{Body, FrameId, Partial, Source};
use crate::ir::{Builtin, Core, Decl, Expr, ExprId};
use crate::syntax::ast::Presence;
use crate::value::{Fault, Kinds, Scalar};

/// How many references are followed from a term, and how many levels of fields are compared.
const REACH: usize = 3;

/// Whether `test` holds for any expression that is certain to be unified with the one at hand.
fn any_part(core: &Core, expr: ExprId, test: &mut dyn FnMut(&Expr) -> bool) -> bool {
    crate::limits::with_stack(|| match &core[expr] {
        Expr::Conjunction(parts) => parts.iter().any(|it| any_part(core, *it, test)),
        Expr::Open(part) | Expr::Named(part) => any_part(core, *part, test),
        Expr::Call(callee, parts) if matches!(core[*callee], Expr::Function(Builtin::Close)) => {
            parts.iter().any(|it| any_part(core, *it, test))
        }
        whole @ Expr::Struct(literal) => {
            test(whole) || literal.decls.iter().any(|it| matches!(it, Decl::Embedding(it) if any_part(core, *it, test)))
        }
        other => test(other),
    })
}

fn are_disjoint(a: &Scalar, b: &Scalar) -> bool {
    match (&a.atom, &b.atom) {
        (Some(atom), _) => !b.admits(atom),
        (_, Some(atom)) => !a.admits(atom),
        _ => !a.kinds.meets(b.kinds),
    }
}

/// Whether an expression is certain to conflict with a scalar.
fn excludes(expr: &Expr, scalar: &Scalar) -> bool {
    match expr {
        Expr::Scalar(own) => are_disjoint(own, scalar),
        Expr::Struct(literal) => literal.is_struct && !scalar.kinds.meets(Kinds::STRUCT),
        Expr::List(_) => !scalar.kinds.meets(Kinds::LIST),
        _ => false,
    }
}

/// Whether two expressions are certain to conflict.
fn conflict(core: &Core, a: ExprId, b: ExprId, reach: usize) -> bool {
    any_part(core, a, &mut |a| {
        any_part(core, b, &mut |b| match (a, b) {
            (Expr::Scalar(scalar), other) | (other, Expr::Scalar(scalar)) => excludes(other, scalar),
            (Expr::List(_), other) | (other, Expr::List(_)) => excludes(other, &Scalar::of(Kinds::LIST)),
            (Expr::Struct(a), Expr::Struct(b)) if reach > 0 && a.decls.len() * b.decls.len() < 400 => {
                a.decls.iter().flat_map(|a| b.decls.iter().map(move |b| (a, b))).any(|pair| match pair {
                    (
                        Decl::Field { label, presence, value },
                        Decl::Field { label: twin, presence: other, value: rival },
                    ) => {
                        label == twin
                            && *presence.min(other) != Presence::Optional
                            && conflict(core, *value, *rival, reach - 1)
                    }
                    _ => false,
                })
            }
            _ => false,
        })
    })
}

/// A literal that only leans to being a struct has no say.
fn has_firm_kind(partial: &Partial) -> bool {
    partial.form.body().is_none_or(|body| body.rare.as_ref().is_none_or(|it| it.idle.is_empty()))
}

impl Evaluator<'_> {
    pub(in crate::eval) fn is_ruled_out(
        &mut self,
        partial: &Partial,
        term: Source,
        scalar: Option<&Scalar>,
        frame: FrameId,
    ) -> Result<bool, Fault> {
        let is_bare = partial.form.scalar.is_top() && partial.form.fields().is_empty();
        match scalar {
            _ if self.heap.is_plain || !partial.is_firm || is_bare => Ok(false),
            Some(scalar) => Ok(has_firm_kind(partial) && are_disjoint(scalar, &partial.form.scalar)),
            None => self.conflicts_with(partial, term, frame, REACH),
        }
    }

    fn conflicts_with(&mut self, partial: &Partial, term: Source, frame: FrameId, reach: usize) -> Result<bool, Fault> {
        let target = match term {
            Source::Reference(target) => Some(target),
            Source::Expr(expr, env) if self.core[expr].is_reference() => self.known_referent(expr, env, frame)?,
            Source::Expr(expr, _) => {
                let has_conflict =
                    |part: &Expr| partial.form.body().is_some_and(|body| self.conflicts_with_fields(part, body));
                return Ok(any_part(self.core, expr, &mut |part| {
                    has_firm_kind(partial) && excludes(part, &partial.form.scalar) || has_conflict(part)
                }));
            }
            _ => None,
        };
        for position in target.filter(|_| reach > 0).map_or(0..0, |it| self[it].conjuncts.range()) {
            if self.conflicts_with(partial, self.heap.store.conjuncts[position].source, frame, reach - 1)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn conflicts_with_fields(&self, term: &Expr, body: &Body) -> bool {
        let Expr::Struct(literal) = term else { return false };
        literal.decls.iter().any(|decl| {
            let Decl::Field { label, presence, value } = *decl else { return false };
            let field = body.fields.get(label).filter(|it| it.presence.min(presence) != Presence::Optional);
            field.is_some_and(|it| {
                self[it.conjuncts].iter().filter_map(|it| it.expr()).any(|it| conflict(self.core, value, it, REACH))
            })
        })
    }

    /// Whether an alternative has failed, whatever terms are still to come.
    pub(in crate::eval) fn is_doomed(&self, partial: &Partial) -> bool {
        let is_refused = partial.form.fields().iter().any(|it| it.is_refused && it.presence == Presence::Regular);
        !self.heap.is_plain && partial.is_firm && (partial.form.error().is_some() || is_refused)
    }
}
