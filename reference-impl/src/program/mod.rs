//! A loaded program: the way in to the evaluator from outside the crate.

mod value;

use std::cell::RefCell;
use std::fmt;

pub use value::{Selector, Status, Value};

use crate::diagnostic::{Error, Problem};
use crate::eval::{Evaluator, Heap};
use crate::ir::Core;
use crate::load::{Build, Loader};
use crate::source::Sources;
use crate::value::NodeId;
use crate::{resolve, syntax};

/// A package with all that it imports. Its values are evaluated when they are asked for.
pub struct Program {
    state: RefCell<State>,
}

struct State {
    sources: Sources,
    core: Core,
    heap: Heap,
}

impl Loader {
    /// Reads, parses and resolves the files that `entry` names, or one package such as `./sub`.
    pub fn load(&self, entry: &[impl AsRef<str>]) -> Result<Program, Error> {
        Program::new(self.build(entry)?)
    }

    /// Loads a program for each package that the arguments name or match, as in `./...`, each with the files among them.
    pub fn load_all(&self, arguments: &[impl AsRef<str>]) -> Result<Vec<Program>, Error> {
        self.build_all(arguments)?.into_iter().map(Program::new).collect()
    }
}

impl Program {
    pub(crate) fn new(mut build: Build) -> Result<Self, Error> {
        let (mut core, mut heap) = (Core::default(), Heap::default());
        resolve::program(&mut build, &mut core, &mut heap.labels)
            .map_err(|problems| Error::new(problems, &build.sources))?;
        Ok(Self { state: RefCell::new(State { sources: build.sources, core, heap }) })
    }

    /// The value of the whole package.
    pub fn root(&self) -> Value<'_> {
        Value::new(self, self.with(|evaluator, _| evaluator.package(0)))
    }

    /// The value of an expression, in the scope of the package.
    pub fn evaluate(&self, expression: &str) -> Result<Value<'_>, Error> {
        let node = self.state.borrow_mut().evaluate(expression)?;
        Ok(Value::new(self, node))
    }

    fn with<T>(&self, work: impl FnOnce(&mut Evaluator<'_>, &Sources) -> T) -> T {
        let State { sources, core, heap } = &mut *self.state.borrow_mut();
        work(&mut Evaluator::new(core, heap), sources)
    }
}

impl State {
    fn evaluate(&mut self, expression: &str) -> Result<NodeId, Error> {
        let file = self.sources.add("<expression>".to_owned(), expression.to_owned());
        let refuse = |problems: Vec<Problem>| Error::new(problems, &self.sources);
        let tree = syntax::parse_expression(file, expression).map_err(|problem| refuse(vec![problem]))?;
        let mut evaluator = Evaluator::new(&self.core, &mut self.heap);
        let root = evaluator.package(0);
        let fields = evaluator.members(root).into_iter().map(|(label, _)| label).collect();
        let expr =
            resolve::expression(&tree, fields, &self.sources, &mut self.core, &mut self.heap.labels).map_err(refuse)?;
        Ok(Evaluator::new(&self.core, &mut self.heap).expression(expr))
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Program").finish_non_exhaustive()
    }
}
