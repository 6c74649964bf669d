//! A loaded program: the way in to the evaluator from outside the crate.

mod model;
mod value;

use std::cell::RefCell;
use std::fmt;

pub use model::Model;
pub use value::{Selector, Status, Value};

use crate::diagnostic::Error;
use crate::eval::{Evaluator, Heap};
use crate::ir::{Core, Expr, ExprId, Label, Reference};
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
        heap.is_plain = build.is_plain;
        resolve::program(&mut build, &mut core, &mut heap.labels)
            .map_err(|problems| Error::new(problems, &build.sources))?;
        Ok(Self { state: RefCell::new(State { sources: build.sources, core, heap }) })
    }

    /// The value of the whole package.
    pub fn root(&self) -> Value<'_> {
        Value::new(self, self.with(|evaluator, _| evaluator.package(0)), Vec::new())
    }

    /// The value of an expression, in the scope of the package. Packages of the standard library need no import.
    ///
    /// ```
    /// let program = cue_ref::Loader::in_memory([]).file("in.cue", r#"city: "Oslo""#).load(&["in.cue"])?;
    /// assert_eq!(program.evaluate("strings.ToUpper(city)")?.to_json()?, r#""OSLO""#);
    /// # Ok::<(), cue_ref::Error>(())
    /// ```
    pub fn evaluate(&self, expression: &str) -> Result<Value<'_>, Error> {
        let (node, path) = self.state.borrow_mut().evaluate(expression)?;
        Ok(Value::new(self, node, path))
    }

    fn with<T>(&self, work: impl FnOnce(&mut Evaluator<'_>, &Sources) -> T) -> T {
        let State { sources, core, heap } = &mut *self.state.borrow_mut();
        work(&mut Evaluator::new(core, heap), sources)
    }
}

impl State {
    /// The node of an expression, and its path if it is one.
    fn evaluate(&mut self, expression: &str) -> Result<(NodeId, Vec<Label>), Error> {
        let file = self.sources.add("<expression>".to_owned(), expression.to_owned());
        let tree = syntax::parse_expression(file, expression).map_err(|it| Error::new(vec![it], &self.sources))?;
        let mut evaluator = Evaluator::new(&self.core, &mut self.heap);
        let root = evaluator.package(0);
        let fields = evaluator.members(root).into_iter().map(|(label, _)| label).collect();
        let expr = resolve::expression(&tree, fields, &mut self.sources, &mut self.core, &mut self.heap.labels)
            .map_err(|problems| Error::new(problems, &self.sources))?;
        Ok((Evaluator::new(&self.core, &mut self.heap).expression(expr), self.path(expr).unwrap_or_default()))
    }

    fn path(&self, mut expr: ExprId) -> Option<Vec<Label>> {
        let mut path = Vec::new();
        loop {
            match self.core[expr] {
                Expr::Reference { path: Reference::Select(container, label), .. } => {
                    path.push(label);
                    expr = container;
                }
                Expr::Reference { path: Reference::Field { label, .. }, .. } => {
                    return Some(path.into_iter().chain([label]).rev().collect());
                }
                _ => return None,
            }
        }
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Program").finish_non_exhaustive()
    }
}
