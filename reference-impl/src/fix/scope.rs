//! Lexical scopes over the syntax tree: what an identifier names at a place that is being rewritten.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::survey::is_definition;
use crate::load::{Build, ImportTarget, PackageFile};
use crate::syntax::ast::{Decl, Expr, ExprKind, Field, Label};
use crate::syntax::walk::Node;

/// The values that one name is declared with, each in its own scope.
pub(super) type Declarations<'b> = Vec<(&'b Expr, Scope<'b>)>;

#[derive(Clone)]
pub(super) struct Scope<'b> {
    pub(super) file: &'b PackageFile,
    pub(super) package: usize,
    /// Whether the text lies inside the value of a definition.
    pub(super) in_definition: bool,
    level: Option<Rc<Level<'b>>>,
}

struct Level<'b> {
    /// The values of each name. A name with none stands for a value that the text does not show.
    names: HashMap<&'b str, Vec<&'b Expr>>,
    outer: Scope<'b>,
}

pub(super) enum Meaning<'b> {
    Values(Declarations<'b>),
    Package(usize),
    /// A loop variable, the alias of a label or a value, or a package of the standard library.
    Opaque,
    Predeclared,
}

/// The top-level fields of every package.
pub(super) struct Packages<'b> {
    fields: Vec<HashMap<&'b str, Declarations<'b>>>,
    /// The names that are declared at the top of the other programs which share files with this one.
    elsewhere: &'b HashSet<&'b str>,
}

impl<'b> Packages<'b> {
    pub(super) fn new(build: &'b Build, elsewhere: &'b HashSet<&'b str>) -> Self {
        let packages = build.packages.iter().enumerate().map(|(index, package)| {
            let mut names: HashMap<&str, Declarations<'b>> = HashMap::new();
            for file in &package.files {
                let scope = Scope::of_file(file, index);
                for decl in &file.tree.decls {
                    if let Decl::Field(field) = decl
                        && let Label::Ident(label) = &field.label
                    {
                        names.entry(&label.name).or_default().push((&field.value, scope.enter(Node::Field(field))));
                    }
                }
            }
            names
        });
        Self { fields: packages.collect(), elsewhere }
    }

    pub(super) fn field(&self, package: usize, name: &str) -> Option<Declarations<'b>> {
        self.fields.get(package)?.get(name).cloned()
    }

    pub(super) fn lookup(&self, name: &str, from: &Scope<'b>) -> Meaning<'b> {
        let mut scope = from;
        while let Some(level) = &scope.level {
            if let Some(values) = level.names.get(name) {
                let shared = level.outer.level.is_none().then(|| self.field(from.package, name)).flatten();
                let own = || values.iter().map(|value| (*value, scope.clone())).collect();
                return if values.is_empty() { Meaning::Opaque } else { Meaning::Values(shared.unwrap_or_else(own)) };
            }
            scope = &level.outer;
        }
        match from.file.imports.iter().find(|import| &*import.name == name).map(|import| &import.target) {
            Some(ImportTarget::Package(index)) => Meaning::Package(*index),
            Some(ImportTarget::Library(_)) => Meaning::Opaque,
            None => self.field(from.package, name).map_or(Meaning::Predeclared, Meaning::Values),
        }
    }

    /// How to spell a predeclared identifier here: with `__` before it, if something shadows it.
    pub(super) fn predeclared(&self, name: &str, scope: &Scope<'b>) -> String {
        let shadowed = self.elsewhere.contains(name) || !matches!(self.lookup(name, scope), Meaning::Predeclared);
        format!("{}{name}", if shadowed { "__" } else { "" })
    }
}

impl<'b> Scope<'b> {
    pub(super) fn of_file(file: &'b PackageFile, package: usize) -> Self {
        Self { file, package, in_definition: false, level: None }.with_block(&file.tree.decls)
    }

    /// The scope of a node's children.
    pub(super) fn enter(&self, node: Node<'b>) -> Self {
        let binders = match node {
            Node::Block(block) => return self.with_block(&block.decls),
            Node::Comprehension(comprehension) => comprehension.clauses.iter().map(Node::Clause).collect(),
            Node::Field(Field { label: Label::Pattern(_), aliases: Some(_), .. })
            | Node::Value(Expr { kind: ExprKind::Alias(..), .. }) => vec![node],
            Node::Field(Field { label: Label::Ident(label), .. }) if is_definition(&label.name) => {
                return Self { in_definition: true, ..self.clone() };
            }
            _ => return self.clone(),
        };
        let bound = binders.into_iter().flat_map(Node::children);
        self.with(
            bound
                .filter_map(|it| if let Node::Binding(it) = it { Some((&*it.name, Vec::new())) } else { None })
                .collect(),
        )
    }

    fn with_block(&self, decls: &'b [Decl]) -> Self {
        let mut names: HashMap<&str, Vec<&Expr>> = HashMap::new();
        for decl in decls {
            match decl {
                Decl::Let(binding) => names.entry(&binding.name.name).or_default().push(&binding.value),
                Decl::Field(field) if !matches!(field.label, Label::Pattern(_)) => {
                    if let Label::Ident(label) = &field.label {
                        names.entry(&label.name).or_default().push(&field.value);
                    }
                    let aliases = field.aliases.iter().flat_map(|aliases| aliases.key.iter().chain(&aliases.field));
                    names.extend(aliases.map(|alias| (&*alias.name, Vec::new())));
                }
                _ => {}
            }
        }
        self.with(names)
    }

    fn with(&self, names: HashMap<&'b str, Vec<&'b Expr>>) -> Self {
        Self { level: Some(Rc::new(Level { names, outer: self.clone() })), ..*self }
    }

    /// Calls `visit` on a node and on all inside it, innermost first, each with its parent and the scope inside it.
    pub(super) fn walk(
        &self,
        node: Node<'b>,
        parent: Option<Node<'b>>,
        visit: &mut impl FnMut(Node<'b>, Option<Node<'b>>, &Self),
    ) {
        let inside = self.enter(node);
        stacker::maybe_grow(256 << 10, 4 << 20, || {
            node.children().into_iter().for_each(|child| inside.walk(child, Some(node), visit));
            visit(node, parent, &inside);
        });
    }
}
