//! From syntax trees to the core: every identifier is bound once, and every experiment is lowered.

mod braces;
mod comprehension;
mod declaration;
mod expression;
mod identifier;
mod operator;
pub(crate) mod outline;
mod predeclared;
mod scope;

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use self::scope::{Binding, Scope};
use crate::diagnostic::Problem;
use crate::ir::{Builtin, Core, Decl, Embedding, Expr, ExprId, Label, Labels, Rules};
use crate::library;
use crate::load::{Build, ImportTarget, PackageFile};
use crate::source::{Sources, Span};
use crate::syntax::experiment::{Dialect, Experiment};
use crate::syntax::walk::Node;
use crate::syntax::{self, ast};
use crate::value::{Fault, Scalar};

struct Resolver<'a> {
    core: &'a mut Core,
    labels: &'a mut Labels,
    sources: &'a Sources,
    problems: Vec<Problem>,
    package: usize,
    /// The identifiers that the files of the package declare as fields.
    package_fields: FxHashSet<Label>,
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

/// Resolves every package of a build. The text of the library packages that it imports is added to its sources.
pub(crate) fn program(build: &mut Build, core: &mut Core, labels: &mut Labels) -> Result<(), Vec<Problem>> {
    let mut libraries: Vec<&'static library::Package> = Vec::new();
    for imported in build.packages.iter().flat_map(|package| &package.files).flat_map(|file| &file.imports) {
        if let ImportTarget::Library(library) = imported.target
            && !libraries.iter().any(|known| known.path == library.path)
        {
            libraries.push(library);
        }
    }
    let library_files = library_files(&libraries, &mut build.sources)?;
    let mut resolver = Resolver::new(core, labels, &build.sources);
    (resolver.libraries, resolver.first_library) = (&libraries, build.packages.len());
    for package in std::mem::take(&mut build.packages) {
        resolver.add_package(&package.files);
    }
    for file in library_files {
        resolver.add_package(&[file]);
    }
    resolver.finish(())
}

/// The static checks alone, for a build that imports no library package.
pub(crate) fn check(build: &Build) -> Result<(), Vec<Problem>> {
    let (mut core, mut labels) = (Core::default(), Labels::default());
    let mut resolver = Resolver::new(&mut core, &mut labels, &build.sources);
    build.packages.iter().for_each(|package| resolver.add_package(&package.files));
    resolver.finish(())
}

fn library_files(libraries: &[&library::Package], sources: &mut Sources) -> Result<Vec<PackageFile>, Vec<Problem>> {
    let files = libraries.iter().map(|library| {
        let file = sources.add(library.path.to_owned(), library.source.to_owned());
        let tree = syntax::parse_file(file, library.source).map_err(|problem| vec![problem])?;
        Ok(PackageFile { tree, dialect: Dialect::latest(), imports: Vec::new() })
    });
    files.collect()
}

/// Resolves an expression in the scope of the entry package, whose fields are `fields`.
///
/// It has no imports, so a package of the standard library goes by its name, unless a field has that name.
pub(crate) fn expression(
    expr: &ast::Expr,
    fields: FxHashSet<Label>,
    sources: &mut Sources,
    core: &mut Core,
    labels: &mut Labels,
) -> Result<ExprId, Vec<Problem>> {
    let (mut named, mut pending) = (BTreeMap::new(), vec![Node::of(expr)]);
    while let Some(node) = pending.pop() {
        pending.extend(node.children());
        if let Node::Value(ast::Expr { kind: ast::ExprKind::Ident(name), .. }) = node
            && !fields.contains(&labels.identifier(name, 0))
        {
            named.extend(library::named(name).map(|library| (name.clone(), library)));
        }
    }
    let libraries: Vec<&'static library::Package> = named.values().copied().collect();
    let (files, first_library) = (library_files(&libraries, sources)?, core.packages.len());
    let mut resolver = Resolver::new(core, labels, sources);
    (resolver.libraries, resolver.first_library) = (&libraries, first_library);
    files.into_iter().for_each(|file| resolver.add_package(&[file]));
    (resolver.package, resolver.package_fields) = (0, fields);
    resolver.scopes.push(Scope::block());
    for (package, name) in (first_library..).zip(named.into_keys()) {
        resolver.declare(&ast::Ident { name, span: expr.span }, Binding::Import(package), false);
    }
    let id = resolver.expr(expr);
    resolver.finish(id)
}

impl<'a> Resolver<'a> {
    fn new(core: &'a mut Core, labels: &'a mut Labels, sources: &'a Sources) -> Self {
        Self {
            core,
            labels,
            sources,
            problems: Vec::new(),
            package: 0,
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

    fn finish<T>(mut self, result: T) -> Result<T, Vec<Problem>> {
        self.problems.sort_by_key(|problem| problem.places.first().map(|(span, _)| *span));
        if self.problems.is_empty() { Ok(result) } else { Err(self.problems) }
    }

    fn add_package(&mut self, files: &[PackageFile]) {
        self.package = self.core.packages.len();
        self.package_fields.clear();
        let mut decls = files.iter().flat_map(|file| &file.tree.decls);
        self.package_embeds = decls.any(|decl| matches!(decl, ast::Decl::Embedding(_) | ast::Decl::Comprehension(_)));
        for decl in files.iter().flat_map(|file| &file.tree.decls) {
            if let ast::Decl::Field(field) = decl
                && let ast::Label::Ident(ident) = &field.label
            {
                let label = self.label(&ident.name);
                self.package_fields.insert(label);
            }
        }
        let literals = files.iter().map(|file| self.file(file)).collect();
        self.core.packages.push(literals);
    }

    fn file(&mut self, file: &PackageFile) -> ExprId {
        if self.dialect != file.dialect {
            self.texts.clear();
        }
        self.dialect = file.dialect;
        if file.dialect.is_from_v018() {
            let grows_lists = self.has(Experiment::OpenLists);
            self.core.rules.insert(file.tree.id, Rules { selects_closed: true, closes_any_value: true, grows_lists });
        }
        self.scopes.push(Scope::block());
        for (import, imported) in file.tree.imports.iter().zip(&file.imports) {
            let package = match imported.target {
                ImportTarget::Package(index) => index,
                ImportTarget::Library(library) => {
                    self.first_library + self.libraries.iter().take_while(|known| known.path != library.path).count()
                }
            };
            if &*imported.name == "_" {
                continue;
            }
            self.core.imports.push((package, import.span));
            let label = self.label(&imported.name);
            if self.package_fields.contains(&label) {
                self.refuse(format!("{} names both an import and a field of the package", imported.name), import.span);
            }
            self.declare(
                &ast::Ident { name: imported.name.clone(), span: import.span },
                Binding::Import(package),
                true,
            );
        }
        let mut literal = self.declarations(&file.tree.decls);
        self.leave_scope();
        if literal.embedding == Embedding::Widens {
            literal.embedding = Embedding::WidensPackage;
        }
        let span = Span { file: file.tree.id, start: 0, end: 0 };
        if let Some(library) = self.library(self.package) {
            let functions = library.functions.iter().map(|function| {
                let (label, value) = (self.label(function.name), Expr::Function(Builtin::Library(library, function)));
                Decl::Field { label, presence: ast::Presence::Regular, value: self.core.add(value, span) }
            });
            literal.decls = literal.decls.into_iter().chain(functions).collect();
        }
        self.core.add(Expr::Struct(literal), span)
    }

    /// The library package that a core package stands for.
    fn library(&self, package: usize) -> Option<&'static library::Package> {
        self.libraries.get(package.checked_sub(self.first_library)?).copied()
    }

    fn has(&self, experiment: Experiment) -> bool {
        self.dialect.has(experiment)
    }

    fn label(&mut self, identifier: &str) -> Label {
        self.labels.identifier(identifier, self.package)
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
