//! Packages and their files. The fields at the top of a file with a package clause are in scope in all the files.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Resolver;
use super::scope::{Binding, Scope};
use crate::diagnostic::Problem;
use crate::ir::{Builtin, Core, Decl, Embedding, Expr, ExprId, Label, Labels, Rules};
use crate::library;
use crate::load::{Build, ImportTarget, Package, PackageFile};
use crate::source::{FileId, Sources, Span};
use crate::syntax::experiment::{Dialect, Experiment};
use crate::syntax::{self, ast};

/// The files of parent folders. One is resolved again only for a package in which it means something else.
#[derive(Default)]
pub(super) struct SharedFiles {
    /// The files that several packages have.
    files: FxHashSet<FileId>,
    resolved: FxHashMap<Setting, Vec<(Answers, ExprId)>>,
    /// Those for the file that is being resolved, if it is shared.
    answers: Option<Answers>,
}

/// A tree, the scope of its hidden labels, and whether its package embeds anything.
type Setting = (*const ast::File, usize, bool);

/// Each identifier that a file does not declare itself, and whether its package does.
type Answers = FxHashMap<Label, bool>;

/// Resolves every package of a build. The text of the library packages that it imports is added to its sources.
pub(crate) fn program(build: &mut Build, core: &mut Core, labels: &mut Labels) -> Result<(), Vec<Problem>> {
    let (mut libraries, mut seen, mut shared) =
        (Vec::<&library::Package>::new(), FxHashSet::default(), FxHashSet::default());
    for file in build.packages.iter().flat_map(|package| &package.files) {
        shared.extend(seen.replace(file.tree.id));
        for imported in &file.imports {
            if let ImportTarget::Library(library) = imported.target
                && !libraries.iter().any(|known| known.path == library.path)
            {
                libraries.push(library);
            }
        }
    }
    let library_packages = library_packages(&libraries, build.packages.len(), &mut build.sources)?;
    let mut resolver = Resolver::new(core, labels, &build.sources);
    (resolver.libraries, resolver.first_library, resolver.shared.files) = (&libraries, build.packages.len(), shared);
    for package in std::mem::take(&mut build.packages).into_iter().chain(library_packages) {
        resolver.add_package(&package);
    }
    resolver.finish(())
}

/// The static checks alone, for a build that imports no library package.
pub(crate) fn check(build: &Build) -> Result<(), Vec<Problem>> {
    let (mut core, mut labels) = (Core::default(), Labels::default());
    let mut resolver = Resolver::new(&mut core, &mut labels, &build.sources);
    build.packages.iter().for_each(|package| resolver.add_package(package));
    resolver.finish(())
}

/// The CUE part of each library package, numbered from `first`.
pub(super) fn library_packages(
    libraries: &[&library::Package],
    first: usize,
    sources: &mut Sources,
) -> Result<Vec<Package>, Vec<Problem>> {
    let packages = libraries.iter().zip(first..).map(|(library, scope)| {
        let file = sources.add(library.path.to_owned(), library.source.to_owned());
        let tree = Arc::new(syntax::parse_file(file, library.source).map_err(|problem| vec![problem])?);
        Ok(Package { files: vec![PackageFile { tree, dialect: Dialect::latest(), imports: Vec::new() }], scope })
    });
    packages.collect()
}

impl Resolver<'_> {
    pub(super) fn add_package(&mut self, Package { files, scope }: &Package) {
        (self.package, self.hidden) = (self.core.packages.len(), *scope);
        self.package_fields.clear();
        let mut decls = files.iter().flat_map(|file| &file.tree.decls);
        self.package_embeds = decls.any(|decl| matches!(decl, ast::Decl::Embedding(_) | ast::Decl::Comprehension(_)));
        let members = files.iter().filter(|file| file.tree.package.as_ref().is_some_and(|it| &*it.name != "_"));
        for decl in members.flat_map(|file| &file.tree.decls) {
            if let ast::Decl::Field(field) = decl
                && let ast::Label::Ident(ident) = &field.label
            {
                let label = self.label(&ident.name);
                self.package_fields.insert(label);
            }
        }
        let literals = files.iter().map(|file| self.file_once(file)).collect();
        self.core.packages.push(literals);
    }

    pub(super) fn is_package_field(&mut self, label: Label) -> bool {
        let answer = self.package_fields.contains(&label);
        if let Some(answers) = &mut self.shared.answers {
            answers.insert(label, answer);
        }
        answer
    }

    fn file_once(&mut self, file: &PackageFile) -> ExprId {
        if !self.shared.files.contains(&file.tree.id) {
            return self.file(file);
        }
        let key = (Arc::as_ptr(&file.tree), self.hidden, self.package_embeds);
        let holds = |answers: &Answers| answers.iter().all(|(label, was)| self.package_fields.contains(label) == *was);
        if let Some((_, literal)) = self.shared.resolved.get(&key).into_iter().flatten().find(|(it, _)| holds(it)) {
            return *literal;
        }
        self.shared.answers = Some(Answers::default());
        let (literal, answers) = (self.file(file), self.shared.answers.take().unwrap_or_default());
        self.shared.resolved.entry(key).or_default().push((answers, literal));
        literal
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
            self.declare(
                &ast::Ident { name: imported.name.clone(), span: import.span },
                Binding::Import(package),
                !imported.is_used,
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
}
