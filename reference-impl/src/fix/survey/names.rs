//! What each reference names, as parts of the syntax tree. The resolver says which declaration that is.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::index::Index;
use super::text::{by_label, selection, whole};
use crate::library::Function;
use crate::load::{Build, ImportTarget, Imported, PackageFile};
use crate::source::{FileId, Span};
use crate::syntax::ast::{Expr, ExprKind, Ident};

/// The values that one name is declared with.
pub(crate) type Values<'b> = Rc<[&'b Expr]>;

#[derive(Clone)]
pub(crate) enum Meaning<'b> {
    /// A `let`, or a field of a struct.
    Values(Values<'b>),
    /// A field at the top of this package.
    TopLevel(usize),
    Package(usize),
    /// The variable of a loop over this source.
    Member(&'b Expr),
    /// The key of a loop, the alias of a label or a value, or a package of the standard library.
    Opaque,
    Predeclared,
}

pub(crate) struct Names<'b> {
    pub(crate) build: &'b Build,
    /// Each file, with its package. It is resolved when it is first asked about.
    files: HashMap<FileId, (&'b PackageFile, usize, OnceCell<Index<'b>>)>,
    /// The top-level fields of each package.
    fields: Vec<HashMap<&'b str, Vec<&'b Expr>>>,
    /// The names that are declared at the top of the other programs which share files with this one.
    elsewhere: &'b HashSet<&'b str>,
}

impl<'b> Names<'b> {
    pub(crate) fn new(build: &'b Build, elsewhere: &'b HashSet<&'b str>) -> Self {
        let (mut files, mut fields) = (HashMap::new(), Vec::new());
        for (index, package) in build.packages.iter().enumerate() {
            files.extend(package.files.iter().map(|file| (file.tree.id, (file, index, OnceCell::new()))));
            fields.push(by_label(package.files.iter().flat_map(|file| &file.tree.decls)));
        }
        Self { build, files, fields, elsewhere }
    }

    pub(crate) fn file(&self, file: FileId) -> Option<&'b PackageFile> {
        self.files.get(&file).map(|(file, ..)| *file)
    }

    pub(crate) fn field(&self, package: usize, name: &str) -> Option<Values<'b>> {
        self.fields.get(package)?.get(name).map(|values| values[..].into())
    }

    fn index(&self, file: FileId) -> Option<(&Index<'b>, usize)> {
        let (file, package, index) = self.files.get(&file)?;
        Some((index.get_or_init(|| Index::new(file, *package, &self.build.sources)), *package))
    }

    /// What the identifier at a span names.
    pub(crate) fn meaning(&self, name: &str, at: Span) -> Meaning<'b> {
        let Some((index, package)) = self.index(at.file) else { return Meaning::Predeclared };
        match index.targets.get(&at.range().start) {
            Some(target) => index.meanings.get(target).cloned().unwrap_or(Meaning::Opaque),
            None if self.fields[package].contains_key(name) => Meaning::TopLevel(package),
            None => Meaning::Predeclared,
        }
    }

    /// The values of the field or `let` that an identifier names, or whose label it is.
    pub(crate) fn values(&self, name: &str, at: Span) -> Option<Values<'b>> {
        let declared = self.index(at.file)?.0.meanings.get(&at.range().start).cloned();
        match declared.unwrap_or_else(|| self.meaning(name, at)) {
            Meaning::Values(values) => Some(values),
            Meaning::TopLevel(package) => self.field(package, name),
            _ => None,
        }
    }

    /// The function of the standard library that `package.Name` stands for.
    pub(crate) fn builtin(&self, path: &Expr) -> Option<&'static Function> {
        let ((package, name), file) = (selection(path)?, self.file(path.span.file)?);
        let target = self.target(package.span).filter(|_| matches!(package.kind, ExprKind::Ident(_)))?;
        let position = file.tree.imports.iter().position(|import| import.span.range().start == target)?;
        let ImportTarget::Library(library) = file.imports.get(position)?.target else { return None };
        library.functions.iter().find(|function| function.name == name)
    }

    /// Whether an identifier names a block, or something that the block declares.
    pub(crate) fn is_own(&self, name: &str, at: Span, block: Span) -> bool {
        let owners = || self.index(at.file).and_then(|(it, _)| it.owners.get(it.targets.get(&at.range().start)?));
        matches!(name, "self" | "__self") || owners().is_some_and(|owners| owners.contains(&block))
    }

    /// Whether an alias is referred to. One that is not would be an error in its new form.
    pub(crate) fn is_used(&self, alias: &Ident) -> bool {
        self.index(alias.span.file).is_some_and(|(index, _)| index.used.contains(&alias.span.range().start))
    }

    /// The offset of the declaration that the identifier at a span names, if that is in its file.
    pub(crate) fn target(&self, at: Span) -> Option<usize> {
        self.index(at.file)?.0.targets.get(&at.range().start).copied()
    }

    /// Whether a name that was written at a place would name a field of a struct literal around it.
    pub(crate) fn is_field_of(&self, name: &str, literal: &Expr, at: Span) -> bool {
        let (ExprKind::Struct(block), Some((index, _))) = (&literal.kind, self.index(at.file)) else { return false };
        let rivals = index.blocks.get(name).into_iter().flatten().filter(|it| block.span.covers(**it) && it.covers(at));
        by_label(&block.decls).get(name).is_some_and(|fields| fields.len() == rivals.count())
    }

    /// Whether a file or its package declares a name anywhere.
    pub(crate) fn is_taken(&self, name: &str, file: FileId) -> bool {
        let is_declared =
            |(it, own): (&Index<'_>, usize)| it.blocks.contains_key(name) || self.fields[own].contains_key(name);
        self.elsewhere.contains(name) || self.index(file).is_some_and(is_declared)
    }

    /// How to refer to a field at the top of a package from a place, and the import that its file would need for that.
    pub(crate) fn reference(&self, package: usize, name: &str, at: Span) -> Option<(String, Option<String>)> {
        let ((index, own), file) = (self.index(at.file)?, self.file(at.file)?);
        let blocks = |name: &str| index.blocks.get(name).into_iter().flatten().filter(|block| block.covers(at));
        let is_visible = |name: &str| blocks(name).all(|block| *block == whole(at.file));
        if package == own {
            return is_visible(name).then(|| (name.to_owned(), None));
        }
        let imports = |file: &'b PackageFile| {
            let all = file.tree.imports.iter().zip(&file.imports);
            all.filter(|(_, it)| {
                matches!(it.target, ImportTarget::Package(index) if index == package) && &*it.name != "_"
            })
        };
        if name.starts_with('_') {
            None
        } else if let Some((_, imported)) = imports(file).next() {
            is_visible(&imported.name).then(|| (format!("{}.{name}", imported.name), None))
        } else {
            let (import, Imported { name: import_name, .. }) =
                self.build.packages.iter().flat_map(|it| &it.files).flat_map(imports).next()?;
            let line = format!("import {}", self.build.sources.quote(import.span));
            (!self.is_taken(import_name, at.file) && file.tree.package.is_some())
                .then(|| (format!("{import_name}.{name}"), Some(line)))
        }
    }

    /// How to spell a predeclared identifier at a place: with `__` before it, if something may shadow it.
    pub(crate) fn predeclared(&self, name: &str, at: Span) -> String {
        let is_declared = self.index(at.file).is_some_and(|(index, package)| {
            let mut blocks = index.blocks.get(name).into_iter().flatten();
            self.fields[package].contains_key(name) || blocks.any(|block| block.covers(at))
        });
        format!("{}{name}", if is_declared || self.elsewhere.contains(name) { "__" } else { "" })
    }
}
