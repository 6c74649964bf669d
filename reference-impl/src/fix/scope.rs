//! Lexical scopes over the syntax tree: what an identifier names at a place that is being rewritten.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::survey::is_definition;
use crate::load::{Build, ImportTarget, PackageFile};
use crate::syntax::ast::{Clause, Decl, Expr, ExprKind, Field, Label};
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
    role: Role<'b>,
    outer: Scope<'b>,
}

/// What is known of one name of a level, besides its values.
#[derive(Clone, Copy)]
enum Role<'b> {
    None,
    /// It names the value that the level is around.
    Alias(&'b str),
    /// It names each member of a source in turn.
    Member(&'b str, &'b Expr),
}

pub(super) enum Meaning<'b> {
    Values(Declarations<'b>),
    Package(usize),
    /// The variable of a loop over this source.
    Member(&'b Expr, Scope<'b>),
    /// The key of a loop, the alias of a label or a value, or a package of the standard library.
    Opaque,
    Predeclared,
}

/// The top-level fields of every package.
pub(super) struct Packages<'b> {
    fields: Vec<HashMap<&'b str, Declarations<'b>>>,
    /// The files of the entry package.
    pub(super) files: &'b [PackageFile],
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
        let files = build.packages.first().map_or(&[][..], |package| &package.files);
        Self { fields: packages.collect(), files, elsewhere }
    }

    pub(super) fn field(&self, package: usize, name: &str) -> Option<Declarations<'b>> {
        self.fields.get(package)?.get(name).cloned()
    }

    pub(super) fn lookup(&self, name: &str, from: &Scope<'b>) -> Meaning<'b> {
        let mut scope = from;
        while let Some(level) = &scope.level {
            if let Role::Member(variable, source) = level.role
                && variable == name
            {
                return Meaning::Member(source, level.outer.clone());
            }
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
        match node {
            Node::Block(block) => self.with_block(&block.decls),
            Node::Comprehension(comprehension) => comprehension.clauses.iter().fold(self.clone(), |scope, clause| {
                let role = match clause {
                    Clause::For { value, source, .. } => Role::Member(&value.name, source),
                    _ => Role::None,
                };
                scope.with_bindings(Node::Clause(clause), role)
            }),
            Node::Field(Field { label: Label::Pattern(_), aliases: Some(aliases), .. }) => {
                self.with_bindings(node, aliases.field.as_ref().map_or(Role::None, |it| Role::Alias(&it.name)))
            }
            Node::Value(Expr { kind: ExprKind::Alias(alias, _), .. }) => {
                self.with_bindings(node, Role::Alias(&alias.name))
            }
            Node::Field(Field { label: Label::Ident(label), .. }) if is_definition(&label.name) => {
                Self { in_definition: true, ..self.clone() }
            }
            _ => self.clone(),
        }
    }

    /// Whether a name denotes the innermost block, or something that it declares.
    pub(super) fn is_own(&self, name: &str) -> bool {
        let Some(level) = &self.level else { return false };
        let mut around = std::iter::successors(level.outer.level.as_ref(), |level| level.outer.level.as_ref())
            .map_while(|level| if let Role::Alias(alias) = level.role { Some(alias) } else { None });
        level.names.contains_key(name) || matches!(name, "self" | "__self") || around.any(|alias| alias == name)
    }

    fn with_bindings(&self, binder: Node<'b>, role: Role<'b>) -> Self {
        let bound = binder.children().into_iter();
        let names =
            bound.filter_map(|it| if let Node::Binding(it) = it { Some((&*it.name, Vec::new())) } else { None });
        self.with(names.collect(), role)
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
        self.with(names, Role::None)
    }

    fn with(&self, names: HashMap<&'b str, Vec<&'b Expr>>, role: Role<'b>) -> Self {
        Self { level: Some(Rc::new(Level { names, role, outer: self.clone() })), ..*self }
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
