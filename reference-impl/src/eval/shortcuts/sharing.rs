//! A node that only refers to another has that one's verdict and data: in `a: [b, b]`, `b` is evaluated once.

use crate::eval::Evaluator;
use crate::eval::store::{Judgement, Level, Source, Stage, Verdict};
use crate::eval::values::Route;
use crate::ir::Expr;
use crate::value::{Fault, NodeId};

impl Evaluator<'_> {
    /// The verdict of the node whose value this one has, if there is one and that verdict holds for any copy.
    pub(in crate::eval) fn shared_verdict(&mut self, node: NodeId) -> Result<Option<Verdict>, Fault> {
        let mut own = self[self[node].conjuncts].iter().map(|it| it.source).filter(|it| *it != Source::Closing);
        let (Some(only), None, false, Stage::Fresh) = (own.next(), own.next(), self.heap.is_plain, self[node].stage)
        else {
            return Ok(None);
        };
        let source = match only {
            Source::Reference(target) => Some(target),
            Source::Expr(expr, env) => match &self.core[expr] {
                Expr::Reference { path, .. } => self.referent(path, env).ok(),
                _ => None,
            },
            _ => None,
        };
        let Some(source) = self.step(1).map(|()| source)? else { return Ok(None) };
        if matches!(self[source].judgement, Judgement::UnderWay) || matches!(self[source].stage, Stage::Expanding(_)) {
            return Ok(None);
        }
        let route = self.route_to(only, self.route_into(node, Route::default()));
        let is_in_order = self.takes_order_of(source, route);
        // A node with an order of its own is unified for its export anyway, and may be all that needs the source.
        let is_new = matches!(self[source].judgement, Judgement::Unknown);
        if !is_in_order && is_new && !std::mem::replace(&mut self[source].tried.copy, true) {
            return Ok(None);
        }
        let verdict = self.judge(source)?;
        let verdict = Verdict { twin: if is_in_order { verdict.twin } else { node }, ..verdict };
        Ok(Some(verdict).filter(|it| it.is_portable && it.level < Level::Unmeetable))
    }
}
