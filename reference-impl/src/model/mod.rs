//! A model of CUE: an interpreter of the syntax tree that is too plain to be wrong.
//!
//! It shares the parser, the static checks and the atoms with the evaluator, and nothing else. It has no cache, no
//! sharing, no pruning and no scheduler, and may take exponential time. Outside its fragment, or past its fuel, it
//! answers "unsupported".
//!
//! Read `values` first: a value is a tree of conjuncts. `unification` evaluates such a tree one level deep, and
//! `concrete` at every depth. Each other file has the rules of one heading of the specification.

mod builtins;
mod closed;
mod comprehensions;
mod concrete;
mod cycles;
mod defaults;
mod disjunction;
mod equality;
mod lists;
mod operators;
mod references;
mod scopes;
mod structs;
mod unification;
mod values;

use std::cell::{Cell, RefCell};

use typed_arena::Arena;

use self::values::{Answer, Fault, Instance, Label, Stop};
use crate::diagnostic::Problem;
use crate::load::Build;
use crate::program::Selector;
use crate::value::Data;

/// How many expressions and fields the model may go through for one answer.
const FUEL: u32 = 30_000;

/// How deeply its work may nest.
const DEPTH: u32 = 160;

/// The data at a path or what keeps it from being data, and `None` for no such field. The error says what is unsupported.
pub(crate) fn export(build: &Build, path: &[Selector]) -> Result<Option<Result<Data, Vec<Problem>>>, &'static str> {
    let (instances, stack, fuel, depth) = (&Arena::new(), RefCell::default(), Cell::new(FUEL), Cell::new(DEPTH));
    let path: Vec<Label> = path.iter().map(Label::of).collect();
    let problem = |(below, fault): (Vec<Label>, Fault)| {
        let steps: Vec<String> = path.iter().chain(&below).map(Label::to_string).collect();
        Problem { path: Some(steps.join(".")), ..Problem::unplaced(fault.kind, fault.what) }
    };
    match (Interpreter { build, instances, stack, fuel, depth }).at(&path) {
        Ok(value) => Ok(value.map(|it| it.data().map_err(|faults| faults.into_iter().map(problem).collect()))),
        Err(Stop::Unsupported(what)) => Err(what),
        Err(_) => Err("a program on which it lost its place"),
    }
}

/// The state of one answer.
struct Interpreter<'a> {
    build: &'a Build,
    instances: &'a Arena<Instance<'a>>,
    /// The values that are being evaluated, each for the sake of the one before it.
    stack: RefCell<Vec<&'a Instance<'a>>>,
    fuel: Cell<u32>,
    depth: Cell<u32>,
}

impl Interpreter<'_> {
    /// Does one step of work, if there is fuel and depth left for it.
    fn step<T>(&self, work: impl FnOnce() -> Answer<T>) -> Answer<T> {
        let depth = self.depth.get();
        self.fuel.set(self.fuel.get().checked_sub(1).ok_or(Stop::Unsupported("a program that takes so much work"))?);
        self.depth.set(depth.checked_sub(1).ok_or(Stop::Unsupported("a recursion so deep"))?);
        let result = crate::limits::with_stack(work);
        self.depth.set(depth);
        result
    }
}
