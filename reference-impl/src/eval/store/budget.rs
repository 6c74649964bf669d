//! The limits on work, and the two ways in which work is broken off.
//!
//! A step stands for a little time, and for a few dozen bytes that stay. Every loop and recursion takes steps, so
//! `a: (f & {n: a + 1}).out` ends, whatever `f` is.

use super::FrameId;
use crate::diagnostic::ErrorKind;
use crate::eval::Evaluator;
use crate::limits;
use crate::value::{Atom, Fault, Value};

#[derive(Default)]
pub(crate) struct Budget {
    steps: u64,
    depth: usize,
    stop: Option<(Stop, Fault)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Stop {
    /// A limit was reached, or an invariant broken. From then on no answer is given.
    Halted,
    /// The node in this frame was read before it had any value. All work on its behalf is dropped.
    Early(FrameId),
}

/// The steps for an operation to go through an atom. Arithmetic takes far longer for each byte than a search does.
pub(crate) fn reading(atom: &Atom) -> usize {
    atom.size() / if matches!(atom, Atom::Number(_)) { 8 } else { 256 }
}

impl Budget {
    pub(crate) fn renew(&mut self) {
        self.steps = 0;
    }
}

impl Evaluator<'_> {
    /// The refusal that ended evaluation, if a limit was reached.
    pub(crate) fn halted(&self) -> Option<&Fault> {
        self.heap.budget.stop.as_ref().filter(|(stop, _)| *stop == Stop::Halted).map(|(_, fault)| fault)
    }

    /// Counts work. It fails once work has been broken off, so no result may be kept without it.
    pub(in crate::eval) fn step(&mut self, cost: usize) -> Result<(), Fault> {
        self.heap.budget.steps += cost as u64;
        if self.heap.budget.steps > limits::EVALUATION_STEPS && self.halted().is_none() {
            self.halt(Fault::limit("the number of evaluation steps", limits::EVALUATION_STEPS));
        }
        self.heap.budget.stop.as_ref().map_or(Ok(()), |(_, fault)| Err(fault.clone()))
    }

    /// Answers a question about a value. Its steps are bounded, but do not add up with those of further questions.
    pub(in crate::eval) fn apart<T>(&mut self, question: impl FnOnce(&mut Self) -> T) -> T {
        let (steps, answer) = (self.heap.budget.steps, question(self));
        self.heap.budget.steps = steps;
        answer
    }

    /// Does work that the answer can do without, from an allowance of steps. A limit ends only this work.
    pub(in crate::eval) fn optionally<T>(
        &mut self,
        allowance: &mut u64,
        work: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Option<T> {
        self.step(0).ok()?;
        self.apart(|this| {
            this.heap.budget.steps = limits::EVALUATION_STEPS.saturating_sub(*allowance);
            let result = work(this).ok();
            *allowance = limits::EVALUATION_STEPS.saturating_sub(this.heap.budget.steps);
            this.heap.budget.stop.take_if(|(_, fault)| fault.kind() != ErrorKind::Internal);
            result
        })
    }

    /// Does one level of a recursion.
    pub(in crate::eval) fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T, Fault>) -> Result<T, Fault> {
        self.step(1)?;
        if self.heap.budget.depth >= limits::REFERENCE_DEPTH {
            return Err(
                self.halt(Fault::limit("the number of values that wait for one another", limits::REFERENCE_DEPTH))
            );
        }
        self.heap.budget.depth += 1;
        let result = limits::with_stack(|| work(self));
        self.heap.budget.depth -= 1;
        result
    }

    pub(in crate::eval) fn halt(&mut self, limit: Fault) -> Fault {
        let fault = self.halted().cloned().unwrap_or(limit);
        self.heap.budget.stop = Some((Stop::Halted, fault.clone()));
        fault
    }

    /// Ends evaluation for a fault of the evaluator itself.
    pub(in crate::eval) fn broken(&mut self, invariant: &str) -> Fault {
        self.halt(Fault::new(ErrorKind::Internal, format!("a bug in the evaluator: {invariant}")))
    }

    /// Passes a result on, and ends evaluation if it is a refusal: no disjunction or test may swallow that.
    pub(in crate::eval) fn watch<T>(&mut self, result: Result<T, Fault>) -> Result<T, Fault> {
        result.map_err(|fault| if fault.kind().is_undecided() { self.halt(fault) } else { fault })
    }

    pub(in crate::eval) fn too_early(&mut self, frame: FrameId) -> Fault {
        let early = || (Stop::Early(frame), Fault::incomplete("this value depends on itself"));
        self.heap.budget.stop.get_or_insert_with(early).1.clone()
    }

    /// Goes on with the work if it was broken off for this frame, and gives the fault of what was too early.
    pub(in crate::eval) fn resume(&mut self, frame: FrameId) -> Option<Fault> {
        self.heap.budget.stop.take_if(|(stop, _)| *stop == Stop::Early(frame)).map(|(_, fault)| fault)
    }

    /// Goes on with the work if it was broken off for any frame, for a shortcut that has gone ahead in vain.
    pub(in crate::eval) fn retract(&mut self) -> Result<(), Fault> {
        self.heap.budget.stop.take_if(|(stop, _)| *stop != Stop::Halted);
        self.step(0)
    }

    /// Counts a new atom.
    pub(in crate::eval) fn charge(&mut self, atom: &Atom) -> Result<(), Fault> {
        self.step(1 + atom.size() / 16)
    }

    /// Counts all that a builtin has made.
    pub(in crate::eval) fn charge_all(&mut self, value: &Value) -> Result<(), Fault> {
        match value {
            Value::Atom(atom) => return self.charge(atom),
            Value::Node(_) => {}
            Value::List(items) => items.iter().try_for_each(|item| self.charge_all(item))?,
            Value::Struct(fields) => fields.iter().try_for_each(|(_, field)| self.charge_all(field))?,
        }
        self.step(1)
    }
}
