//! A loaded program: the way in to the evaluator from outside the crate.

mod each;
mod model;
mod state;
mod value;

use std::cell::{Cell, RefCell};
use std::fmt;

pub use model::Model;
pub use value::{Selector, Status, Value};

use self::state::State;
use crate::diagnostic::{Error, Problem};
use crate::eval::Evaluator;
use crate::load::{Build, Entry, Loader};
use crate::source::{Sources, Span};

/// A package with all that it imports. Its values are evaluated when they are asked for.
pub struct Program {
    state: RefCell<State>,
    /// The place of its data, if that is one document.
    subject: Cell<Option<Span>>,
}

impl Loader {
    /// Reads, parses and resolves the files that `entry` names, or one package such as `./sub`.
    pub fn load(&self, entry: &[impl AsRef<str>]) -> Result<Program, Error> {
        Program::new(self.build_all(entry)?.single()?)
    }

    /// Loads a program for each package that the arguments name or match, as in `./...`, each with the files among them.
    pub fn load_all(&self, arguments: &[impl AsRef<str>]) -> Result<Vec<Program>, Error> {
        let build = self.build_all(arguments)?;
        build.programs.chunks(1).map(|entry| Program::new(build.part(entry))).collect()
    }
}

impl Program {
    /// The first program of a build.
    pub(crate) fn new(build: Build) -> Result<Self, Error> {
        let (sources, entry) = (build.sources.clone(), build.programs.first().cloned().unwrap_or_default());
        let program = Self::resolved(build).map_err(|problems| Error::new(problems, &sources))?;
        program.begin(&entry).map(|()| program)
    }

    fn resolved(build: Build) -> Result<Self, Vec<Problem>> {
        Ok(Self { state: RefCell::new(State::new(build)?), subject: Cell::new(None) })
    }

    /// Becomes another of the programs that were resolved with it.
    fn begin(&self, entry: &Entry) -> Result<(), Error> {
        let mut state = self.state.borrow_mut();
        state.begin(entry)?;
        self.subject.set(if let [only] = state.data() { Some(only.span) } else { None });
        Ok(())
    }

    /// The value of the whole package.
    pub fn root(&self) -> Value<'_> {
        let package = self.state.borrow().package;
        Value::new(self, self.with(|evaluator, _| evaluator.package(package)), Vec::new())
    }

    /// Whether a data file is part of the program.
    pub fn has_data(&self) -> bool {
        !self.state.borrow().data().is_empty()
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

    pub(crate) fn with<T>(&self, work: impl FnOnce(&mut Evaluator<'_>, &Sources) -> T) -> T {
        let State { sources, core, heap, .. } = &mut *self.state.borrow_mut();
        work(&mut Evaluator::new(core, heap), sources)
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Program").finish_non_exhaustive()
    }
}
