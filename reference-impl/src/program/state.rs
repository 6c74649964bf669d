//! The resolved packages of some programs, with all that has been evaluated, and the program that is being asked about.

use std::collections::HashMap;
use std::sync::Arc;

use crate::diagnostic::{Error, Problem};
use crate::eval::{Evaluator, Heap};
use crate::ir::{Core, Expr, ExprId, Label, Reference};
use crate::load::{Build, Entry};
use crate::resolve::{self, Context};
use crate::source::{Sources, Span};
use crate::syntax::{self, ast};
use crate::value::NodeId;

pub(super) struct State {
    pub(super) sources: Sources,
    pub(super) core: Core,
    pub(super) heap: Heap,
    /// The scope of the hidden labels of each package that was loaded.
    scopes: Vec<usize>,
    documents: Arc<[ast::Expr]>,
    schema: Option<Arc<ast::Expr>>,
    /// That schema, resolved for the packages that it is picked from.
    schemas: HashMap<Vec<usize>, ExprId>,
    entry: Entry,
    /// The package of the core that is the whole program.
    pub(super) package: usize,
}

impl State {
    pub(super) fn new(mut build: Build) -> Result<Self, Vec<Problem>> {
        let (mut core, mut heap) = (Core::default(), Heap::default());
        heap.is_plain = build.is_plain;
        let scopes = build.packages.iter().map(|package| package.scope).collect();
        resolve::program(&mut build, &mut core, &mut heap.labels)?;
        let Build { sources, documents, schema, .. } = build;
        Ok(Self {
            sources,
            core,
            heap,
            scopes,
            documents,
            schema,
            schemas: HashMap::new(),
            entry: Entry::default(),
            package: 0,
        })
    }

    /// Turns to one of the programs.
    pub(super) fn begin(&mut self, entry: &Entry) -> Result<(), Error> {
        self.entry = entry.clone();
        self.package = match (&entry.packages[..], entry.documents.is_empty()) {
            ([only], true) => *only,
            _ => self.unification().map_err(|problems| Error::new(problems, &self.sources))?,
        };
        self.heap.begin(self.package);
        Ok(())
    }

    /// Drops all that has been evaluated.
    pub(super) fn forget(&mut self) {
        let mut old = std::mem::take(&mut self.heap);
        (self.heap.labels, self.heap.is_plain) = (std::mem::take(&mut old.labels), old.is_plain);
    }

    /// The scope of the program's hidden labels.
    pub(super) fn hidden(&self) -> usize {
        self.entry.packages.first().map_or(0, |package| self.scopes[*package])
    }

    pub(super) fn data(&self) -> &[ast::Expr] {
        &self.documents[self.entry.documents.clone()]
    }

    /// A package whose value is that of the entry's packages, or of the schema in them, and of its documents.
    fn unification(&mut self) -> Result<usize, Vec<Problem>> {
        let mut parts = match self.schema.clone() {
            Some(schema) => vec![self.picked(&schema)?],
            None => self.package_references(),
        };
        for document in &self.documents[self.entry.documents.clone()] {
            parts.push(resolve::document(document, &self.sources, &mut self.core, &mut self.heap.labels)?);
        }
        Ok(self.add_package(parts))
    }

    fn picked(&mut self, schema: &ast::Expr) -> Result<ExprId, Vec<Problem>> {
        if let Some(known) = self.schemas.get(&self.entry.packages) {
            return Ok(*known);
        }
        let parts = self.package_references();
        let package = self.add_package(parts);
        let expr = self.resolve(schema, package, true)?;
        self.schemas.insert(self.entry.packages.clone(), expr);
        Ok(expr)
    }

    fn package_references(&mut self) -> Vec<ExprId> {
        let reference = |package: &usize| {
            let span: Span = self.core.packages[*package].first().map(|file| self.core.span(*file)).unwrap_or_default();
            self.core.add(Expr::Reference { path: Reference::Package(*package), definition: false }, span)
        };
        self.entry.packages.iter().map(reference).collect()
    }

    fn add_package(&mut self, parts: Vec<ExprId>) -> usize {
        self.core.packages.push(parts);
        self.core.packages.len() - 1
    }

    /// Resolves an expression that sees the fields of a package, from inside it or from outside.
    fn resolve(&mut self, tree: &ast::Expr, package: usize, is_outside: bool) -> Result<ExprId, Vec<Problem>> {
        let mut evaluator = Evaluator::new(&self.core, &mut self.heap);
        let root = evaluator.package(package);
        let fields = evaluator.members(root).into_iter().map(|(label, _)| label).collect();
        let context = Context { fields, hidden: self.hidden(), outside: is_outside.then_some(package) };
        resolve::expression(tree, context, &mut self.sources, &mut self.core, &mut self.heap.labels)
    }

    /// The node of an expression, and its path if it is one.
    pub(super) fn evaluate(&mut self, expression: &str) -> Result<(NodeId, Vec<Label>), Error> {
        let file = self.sources.add("<expression>".to_owned(), expression.to_owned());
        let tree = syntax::parse_expression(file, expression).map_err(|it| Error::new(vec![it], &self.sources))?;
        let expr = self.resolve(&tree, self.package, false).map_err(|problems| Error::new(problems, &self.sources))?;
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
