//! What each reference names, as parts of the syntax tree. The resolver says which declaration that is.

use std::cell::OnceCell;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;

use crate::limits::with_stack;
use crate::load::{Build, ImportTarget, Imported, PackageFile};
use crate::resolve;
use crate::source::{FileId, Sources, Span};
use crate::syntax::ast::{Clause, Decl, Expr, ExprKind, Field, Ident, Label};
use crate::syntax::walk::Node;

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

/// The references and declarations of one file, by their offsets.
#[derive(Default)]
struct Index<'b> {
    targets: BTreeMap<usize, usize>,
    used: HashSet<usize>,
    meanings: HashMap<usize, Meaning<'b>>,
    /// The blocks that a declaration names, or is a member of.
    owners: HashMap<usize, Vec<Span>>,
    /// For each name, the innermost block around each of its declarations.
    blocks: HashMap<&'b str, Vec<Span>>,
}

/// The span that stands for the block of a file.
pub(crate) fn whole(file: FileId) -> Span {
    Span { file, start: 0, end: u32::MAX }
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

impl<'b> Index<'b> {
    fn new(file: &'b PackageFile, package: usize, sources: &Sources) -> Self {
        let imports = || file.tree.imports.iter().zip(&file.imports);
        let names = imports().map(|(import, imported)| Ident { name: imported.name.clone(), span: import.span });
        let targets = resolve::outline::declarations(&file.tree, names, sources);
        let mut index = Self { used: targets.values().copied().collect(), targets, ..Self::default() };
        for (import, imported) in imports() {
            index.blocks.entry(&imported.name).or_default().push(whole(file.tree.id));
            if let ImportTarget::Package(package) = imported.target {
                index.meanings.insert(import.span.range().start, Meaning::Package(package));
            }
        }
        index.block(&file.tree.decls, whole(file.tree.id), Some(package));
        index
    }

    /// `package` is given for the block of a file.
    fn block(&mut self, decls: &'b [Decl], block: Span, package: Option<usize>) {
        let fields: HashMap<&str, Values<'b>> = by_label(decls).into_iter().map(|(key, it)| (key, it.into())).collect();
        for decl in decls {
            match decl {
                Decl::Let(binding) => self.member(&binding.name, Meaning::Values([&binding.value].into()), block),
                Decl::Field(field) if !matches!(field.label, Label::Pattern(_)) => {
                    if let Label::Ident(label) = &field.label {
                        let own = || Meaning::Values(fields[&*label.name].clone());
                        self.member(label, package.map_or_else(own, Meaning::TopLevel), block);
                    }
                    let aliases = field.aliases.iter().flat_map(|aliases| aliases.key.iter().chain(&aliases.field));
                    aliases.for_each(|alias| self.member(alias, Meaning::Opaque, block));
                }
                _ => {}
            }
            self.visit(Node::of_declaration(decl), block);
        }
    }

    fn member(&mut self, name: &Ident, meaning: Meaning<'b>, block: Span) {
        self.meanings.insert(name.span.range().start, meaning);
        self.owners.insert(name.span.range().start, vec![block]);
    }

    fn visit(&mut self, node: Node<'b>, block: Span) {
        let mut alias = |name: &Ident, value: &Expr| {
            self.owners.insert(name.span.range().start, operands(value).iter().map(|it| it.span).collect());
        };
        match node {
            // What an attribute has brought in lies in another file.
            _ if node.span().file != block.file => return,
            Node::Block(inner) => return with_stack(|| self.block(&inner.decls, inner.span, None)),
            Node::Label(name) | Node::Binding(name) => self.blocks.entry(&name.name).or_default().push(block),
            Node::Clause(Clause::For { value, source, .. }) => {
                self.meanings.insert(value.span.range().start, Meaning::Member(source));
            }
            Node::Clause(Clause::Let(binding)) => {
                self.meanings.insert(binding.name.span.range().start, Meaning::Values([&binding.value].into()));
            }
            Node::Field(Field { label: Label::Pattern(_), aliases: Some(aliases), value, .. }) => {
                aliases.field.iter().for_each(|name| alias(name, value));
            }
            Node::Value(Expr { kind: ExprKind::Alias(name, value), .. }) => alias(name, value),
            _ => {}
        }
        with_stack(|| node.children().into_iter().for_each(|child| self.visit(child, block)));
    }
}

/// The values of the fields whose labels are identifiers.
pub(crate) fn by_label<'b>(decls: impl IntoIterator<Item = &'b Decl>) -> HashMap<&'b str, Vec<&'b Expr>> {
    let mut fields: HashMap<&str, Vec<&Expr>> = HashMap::new();
    for decl in decls {
        if let Decl::Field(field) = decl
            && let Label::Ident(label) = &field.label
        {
            fields.entry(&label.name).or_default().push(&field.value);
        }
    }
    fields
}

/// The parts of a value that are each unified into its field, so that `self` in any of them is the value.
pub(crate) fn operands(value: &Expr) -> Vec<&Expr> {
    let (mut pending, mut operands) = (vec![value], Vec::new());
    while let Some(value) = pending.pop() {
        match &value.kind {
            ExprKind::Paren(inner) => pending.push(inner),
            ExprKind::Conjunction(all) => pending.extend(all),
            ExprKind::Disjunction(all) => pending.extend(all.iter().map(|disjunct| &disjunct.value)),
            _ => operands.push(value),
        }
    }
    operands
}
