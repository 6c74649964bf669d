//! Looking at a node's value, finished or not. An operation other than unification takes the default of its operand.

use super::Evaluator;
use super::frame::FrameId;
use super::node::{Shape, State};
use super::provisional::Taint;
use super::task::Stage;
use crate::limits;
use crate::value::{Atom, Cause, Fault, Kinds, NodeId, Scalar};

/// A value with its default taken.
pub(super) enum View {
    Atom(Atom),
    /// A struct or a list.
    Composite(NodeId),
    Abstract(Scalar),
}

pub(super) const CONTAINER: Kinds = Kinds::STRUCT.or(Kinds::LIST);

impl Evaluator<'_> {
    /// Expands a node, and gives the node that holds its value.
    pub(super) fn follow(&mut self, mut node: NodeId) -> NodeId {
        loop {
            self.expand(node);
            let Shape::Shared(target) = self[node].form.shape else { return node };
            if self.step(1).is_err() {
                return node;
            }
            node = target;
        }
    }

    pub(super) fn is_unfinished(&self, node: NodeId) -> bool {
        matches!(self[node].state, State::Expanding(_))
    }

    /// The innermost node that is being expanded.
    pub(super) fn at_work(&self) -> Option<NodeId> {
        self.heap.depth.checked_sub(1).map(|top| self.heap.frames[top].node)
    }

    /// Notes a read of a node. If it is unfinished, what it can add without looking at itself is added first.
    pub(super) fn read(&mut self, node: NodeId) -> Option<FrameId> {
        let State::Expanding(frame) = self[node].state else { return None };
        self.taint(self[frame].serial);
        self[frame].attempt.reads.count += 1;
        while let Some(task) = self.next_task(frame, Stage::Outer) {
            limits::with_stack(|| self.run(frame, task));
        }
        Some(frame)
    }

    /// Notes a read of all the fields of a node.
    pub(super) fn read_whole(&mut self, node: NodeId) {
        let Some(frame) = self.read(node) else { return };
        self[frame].attempt.reads.whole = true;
        self.sort_fields(frame);
        for child in self[node].children().collect::<Vec<NodeId>>() {
            self[child].is_read = true;
        }
    }

    /// The node that holds the default of a value, or the trial that stands for it at the moment.
    pub(super) fn choose(&mut self, node: NodeId) -> Result<NodeId, Fault> {
        let node = self.follow(node);
        if let Some(frame) = self.read(node) {
            return self[frame].trial.map_or(Ok(node), |trial| self.choose(trial));
        }
        let Shape::Disjuncts(disjuncts) = &self[node].form.shape else { return Ok(node) };
        let mut defaults = disjuncts.iter().filter(|(_, is_default)| *is_default);
        match (defaults.next(), defaults.next()) {
            (Some(&(default, _)), None) => self.choose(default),
            _ => Err(Fault::incomplete("unresolved disjunction")),
        }
    }

    pub(super) fn view(&mut self, node: NodeId) -> Result<View, Fault> {
        let whole = self.follow(node);
        let node = self.choose(whole)?;
        if node != whole && self.is_mere_guess(node) {
            return Err(undetermined());
        }
        let form = &self[node].form;
        let scalar = match &form.shape {
            _ if form.error().is_some() => &Scalar::TOP,
            Shape::Scalars(_) if form.fault.is_some() => &Scalar::TOP,
            Shape::Scalars(set) => set.default().ok_or_else(|| Fault::incomplete("unresolved disjunction"))?,
            Shape::Composite(_) if [Kinds::STRUCT, Kinds::LIST].contains(&form.scalar.kinds) => {
                return Ok(View::Composite(node));
            }
            _ => &form.scalar,
        };
        match (&scalar.atom, &form.fault, self[node].state) {
            // Inside a cycle an atom stands, and what else it must equal is checked later.
            (Some(atom), fault, _)
                if fault
                    .as_ref()
                    .is_none_or(|fault| fault.cause() == Cause::Circular || self[node].taint != Taint::NONE) =>
            {
                Ok(View::Atom(atom.clone()))
            }
            (_, Some(fault), _) => Err(fault.clone()),
            (_, _, State::Expanding(frame)) => {
                if self[frame].attempt.leans_to_struct && scalar.kinds.meets(Kinds::STRUCT) {
                    return Ok(View::Composite(node));
                }
                self[frame].attempt.reads.whole = true;
                Err(undetermined())
            }
            _ => Ok(View::Abstract(scalar.clone())),
        }
    }

    /// Whether a disjunct is an atom that is not known to hold, and another field asks for it. Equations are not solved
    /// by guessing.
    fn is_mere_guess(&self, trial: NodeId) -> bool {
        let origin = self[trial].origin;
        self[trial].form.scalar.atom.is_some()
            && (self.is_unfinished(origin)
                || self[trial].form.fault.as_ref().is_some_and(|fault| fault.cause() == Cause::Circular))
            && self.at_work().is_some_and(|reader| self.ancestors(reader).all(|above| self[above].origin != origin))
    }

    /// The node in which to look for the fields of a value.
    pub(super) fn container(&mut self, node: NodeId) -> Result<NodeId, Fault> {
        let node = self.choose(node)?;
        if self[node].body().is_some() && self[node].form.error().is_none() {
            return Ok(node);
        }
        self.composite(node, CONTAINER)
    }

    pub(super) fn composite(&mut self, node: NodeId, kinds: Kinds) -> Result<NodeId, Fault> {
        match self.view(node)? {
            View::Composite(node) if self[node].form.scalar.kinds.meets(kinds) => Ok(node),
            View::Composite(node) => Err(unfit(&self[node].form.scalar, kinds, "this operand")),
            View::Atom(atom) => Err(unfit(&atom.into(), kinds, "this operand")),
            View::Abstract(scalar) => Err(unfit(&scalar, kinds, "this operand")),
        }
    }
}

fn undetermined() -> Fault {
    Fault::incomplete("a cycle of references leaves this value undetermined").with_cause(Cause::Circular)
}

/// Why a value cannot serve where a concrete value of some kinds is needed.
pub(super) fn unfit(value: &Scalar, kinds: Kinds, role: &str) -> Fault {
    if value.kinds.meets(kinds) {
        Fault::incomplete(format!("{role} must be concrete, and is {value}"))
    } else {
        Fault::other(format!("{role} must be {kinds}, and is {value}"))
    }
}
