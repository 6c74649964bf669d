//! Lists. A closed list fixes the length, and an open one constrains the elements beyond its own.

use super::Evaluator;
use super::environment::EnvId;
use super::frame::FrameId;
use super::node::{Conjunct, Source};
use super::pattern::{Matcher, Pattern};
use super::task::{Stage, Work};
use crate::ir::{Element, Expr, ExprId, Label, List};
use crate::limits;
use crate::syntax::ast::Presence;
use crate::value::{Fault, Kinds, Scalar};

impl Evaluator<'_> {
    pub(super) fn add_list(&mut self, frame: FrameId, expr: ExprId, literal: &List, up: EnvId, conjunct: Conjunct) {
        let node = self[frame].node;
        self.add_scalar(frame, &Scalar::of(Kinds::LIST), conjunct);
        let env = if literal.scoped { self.block_env(up, node, conjunct.trail) } else { up };
        for (index, element) in literal.elements.iter().enumerate() {
            let Element::Value(value) = element else {
                self.defer(frame, Stage::Late, Work::List, conjunct.of(Source::Expr(expr, env)));
                return;
            };
            self.declare(frame, Label::index(index), Presence::Regular, conjunct.of(Source::Expr(*value, env)));
        }
        self.end_list(frame, literal.elements.len(), literal.rest.map(|rest| (rest, env)), conjunct);
    }

    /// Adds the elements from the first comprehension on.
    pub(super) fn finish_list(
        &mut self,
        frame: FrameId,
        expr: ExprId,
        env: EnvId,
        conjunct: Conjunct,
    ) -> Result<(), Fault> {
        let core = self.core;
        let Expr::List(literal) = &core[expr] else { return Ok(()) };
        let start = literal.elements.iter().take_while(|element| matches!(element, Element::Value(_))).count();
        let mut sources = Vec::new();
        for element in &literal.elements[start..] {
            match element {
                Element::Value(value) => sources.push(Source::Expr(*value, env)),
                Element::Comprehension(comprehension) => {
                    let yields = self.yields(comprehension, env)?;
                    sources.append(&mut self.or_fallback(yields, comprehension, env));
                }
            }
        }
        if start + sources.len() > limits::LIST_LENGTH {
            return Err(self.halt(Fault::limit("the length of a list", limits::LIST_LENGTH).at(core.span(expr))));
        }
        self.add_elements(frame, start, &sources, conjunct);
        self.end_list(frame, start + sources.len(), literal.rest.map(|rest| (rest, env)), conjunct);
        Ok(())
    }

    pub(super) fn add_closed_list(&mut self, frame: FrameId, elements: &[Source], conjunct: Conjunct) {
        self.add_scalar(frame, &Scalar::of(Kinds::LIST), conjunct);
        self.add_elements(frame, 0, elements, conjunct);
        self.end_list(frame, elements.len(), None, conjunct);
    }

    fn add_elements(&mut self, frame: FrameId, start: usize, elements: &[Source], conjunct: Conjunct) {
        for (index, source) in (start..).zip(elements) {
            self.declare(frame, Label::index(index), Presence::Regular, conjunct.of(*source));
        }
    }

    fn end_list(&mut self, frame: FrameId, length: usize, rest: Option<(ExprId, EnvId)>, conjunct: Conjunct) {
        let node = self[frame].node;
        let (known, count) = self[node].with_body(|body| {
            if rest.is_none() {
                body.length = Some(body.length.unwrap_or(length).min(length));
            }
            (body.length, body.elements.len())
        });
        if let Some(known) = known.filter(|known| *known < count) {
            let fault =
                self.witnessed(frame, Fault::conflict(format!("incompatible list lengths ({known} and {count})")));
            self[node].form.fail(fault);
        } else if let Some((value, env)) = rest {
            let conjunct = conjunct.of(Source::Expr(value, env));
            self.push_pattern(frame, Pattern { matcher: Matcher::From(length), conjunct, scoped: false });
        }
    }
}
