//! From syntax trees to the core: every identifier is bound once, and every experiment is lowered.

mod braces;
mod comprehension;
mod declaration;
mod expression;
mod identifier;
mod operator;
pub(crate) mod outline;
mod package;
mod predeclared;
mod scope;
mod standalone;

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use self::package::SharedFiles;
pub(crate) use self::package::{check, program};
use self::scope::Scope;
pub(crate) use self::standalone::{Context, document, expression};
use crate::diagnostic::Problem;
use crate::ir::{Core, Expr, ExprId, Label, Labels};
use crate::library;
use crate::source::{Sources, Span};
use crate::syntax::experiment::{Dialect, Experiment};
use crate::value::{Fault, Scalar};

struct Resolver<'a> {
    core: &'a mut Core,
    labels: &'a mut Labels,
    sources: &'a Sources,
    problems: Vec<Problem>,
    package: usize,
    /// The scope of its hidden labels.
    hidden: usize,
    /// The identifiers that the files of the package declare as fields.
    package_fields: FxHashSet<Label>,
    /// The package that those fields are selected from, for an expression that stands in no scope.
    outside: Option<usize>,
    shared: SharedFiles,
    /// The standard library packages, whose core packages follow the program's own.
    libraries: &'a [&'static library::Package],
    first_library: usize,
    dialect: Dialect,
    scopes: Vec<Scope>,
    /// How many identifiers have been bound to declarations so far.
    references: usize,
    /// Where each of those is declared, by their offsets, if a tool has asked.
    found: Option<BTreeMap<usize, usize>>,
    in_disjunct: bool,
    /// The `try` that is being resolved: its number, and how many scopes lie around it.
    attempt: Option<(u32, usize)>,
    attempts: u32,
    /// Whether a file of the package has an embedding or a comprehension at its top.
    package_embeds: bool,
    /// The first expression with each text, among those that [`Core::twins`] covers.
    texts: FxHashMap<&'a str, ExprId>,
}

impl<'a> Resolver<'a> {
    fn new(core: &'a mut Core, labels: &'a mut Labels, sources: &'a Sources) -> Self {
        Self {
            core,
            labels,
            sources,
            problems: Vec::new(),
            package: 0,
            hidden: 0,
            outside: None,
            shared: SharedFiles::default(),
            package_fields: FxHashSet::default(),
            libraries: &[],
            first_library: usize::MAX,
            dialect: Dialect::latest(),
            scopes: Vec::new(),
            references: 0,
            found: None,
            in_disjunct: false,
            attempt: None,
            attempts: 0,
            package_embeds: false,
            texts: FxHashMap::default(),
        }
    }

    fn finish<T>(self, result: T) -> Result<T, Vec<Problem>> {
        if self.problems.is_empty() { Ok(result) } else { Err(Problem::in_order(self.problems)) }
    }

    /// The library package that a core package stands for.
    fn library(&self, package: usize) -> Option<&'static library::Package> {
        self.libraries.get(package.checked_sub(self.first_library)?).copied()
    }

    fn has(&self, experiment: Experiment) -> bool {
        self.dialect.has(experiment)
    }

    fn label(&mut self, identifier: &str) -> Label {
        self.labels.identifier(identifier, self.hidden)
    }

    /// Records why the program is refused, and gives an expression to go on with.
    fn refuse(&mut self, message: impl Into<String>, span: Span) -> Expr {
        self.problems.push(Problem::compile(message, span));
        Expr::Bottom(Fault::other("refused"))
    }

    /// A constant, or the error that takes its place.
    fn constant(&mut self, value: Result<Scalar, Fault>, span: Span) -> Expr {
        value.map_or_else(|fault| Expr::Bottom(fault.at(span)), Expr::Scalar)
    }
}
