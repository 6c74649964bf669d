//! A node that only refers to another has that one's verdict and data: in `a: [b, b]`, `b` is evaluated once.
//!
//! So does one that unifies it with a definition that it has already, as in `a: #T & b, b: #T & {…}`.

use smallvec::SmallVec;

use crate::eval::Evaluator;
use crate::eval::store::{Conjunct, Judgement, Level, Source, Stage, Verdict};
use crate::eval::values::Route;
use crate::ir::{Expr, Reference};
use crate::value::{Fault, NodeId};

impl Evaluator<'_> {
    /// The verdict of the node whose value this one has, if there is one and that verdict holds for any copy.
    pub(in crate::eval) fn shared_verdict(&mut self, node: NodeId) -> Result<Option<Verdict>, Fault> {
        let own = self[self[node].conjuncts].iter().filter(|it| it.source != Source::Closing);
        let is_reference = |it: &Conjunct| {
            it.expr().map_or(matches!(it.source, Source::Reference(_)), |it| self.core[it].is_reference())
        };
        if self.heap.is_plain || self[node].stage != Stage::Fresh || !own.clone().all(is_reference) {
            return Ok(None);
        }
        let mut targets: SmallVec<[(NodeId, bool); 2]> = SmallVec::new();
        for conjunct in own.copied().collect::<SmallVec<[Conjunct; 2]>>() {
            let Some((target, closes)) = self.followed(&conjunct)? else { return Ok(None) };
            targets.push((target, closes && !self.heap.links[conjunct.link].may_loosen()));
        }
        let source = match targets[..] {
            [(only, _)] => only,
            [(definition, true), (other, false)] | [(other, false), (definition, true)]
                if self.has_definition(other, definition)? =>
            {
                other
            }
            _ => return Ok(None),
        };
        if matches!(self[source].judgement, Judgement::UnderWay) || matches!(self[source].stage, Stage::Expanding(_)) {
            return Ok(None);
        }
        let route = self.route_into(node, Route::default());
        let route = self[self[node].conjuncts].iter().fold(route, |route, it| self.route_to(it.source, route));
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

    /// What a conjunct refers to, and whether it closes that.
    fn followed(&mut self, conjunct: &Conjunct) -> Result<Option<(NodeId, bool)>, Fault> {
        let found = match conjunct.source {
            Source::Reference(target) => Some((target, false)),
            Source::Expr(expr, env) => match &self.core[expr] {
                Expr::Reference { path, definition } => self.referent(path, env).ok().map(|it| (it, *definition)),
                _ => None,
            },
            _ => None,
        };
        self.step(1).map(|()| found)
    }

    /// Whether a node is unified with a definition that nothing opens or widens.
    fn has_definition(&mut self, node: NodeId, definition: NodeId) -> Result<bool, Fault> {
        let mut conjuncts = self[self[node].conjuncts].to_vec();
        while let Some(conjunct) = conjuncts.pop() {
            let Source::Expr(expr, env) = conjunct.source else { continue };
            match &self.core[expr] {
                _ if self.heap.links[conjunct.link].may_loosen() => {}
                Expr::Conjunction(all) => {
                    conjuncts.extend(all.iter().map(|it| Conjunct { source: Source::Expr(*it, env), ..conjunct }))
                }
                Expr::Reference { path: Reference::Field { .. } | Reference::Select(..), definition: true }
                    if self.followed(&conjunct)? == Some((definition, true)) =>
                {
                    return Ok(true);
                }
                _ => {}
            }
        }
        Ok(false)
    }
}
