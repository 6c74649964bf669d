//! The references and declarations of one file, by their offsets.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::names::{Meaning, Values};
use super::text::{by_label, operands, whole};
use crate::limits::with_stack;
use crate::load::{ImportTarget, PackageFile};
use crate::resolve;
use crate::source::{Sources, Span};
use crate::syntax::ast::{Clause, Decl, Expr, ExprKind, Field, Ident, Label};
use crate::syntax::walk::Node;

#[derive(Default)]
pub(super) struct Index<'b> {
    pub(super) targets: BTreeMap<usize, usize>,
    pub(super) used: HashSet<usize>,
    pub(super) meanings: HashMap<usize, Meaning<'b>>,
    /// The blocks that a declaration names, or is a member of.
    pub(super) owners: HashMap<usize, Vec<Span>>,
    /// For each name, the innermost block around each of its declarations.
    pub(super) blocks: HashMap<&'b str, Vec<Span>>,
}

impl<'b> Index<'b> {
    pub(super) fn new(file: &'b PackageFile, package: usize, sources: &Sources) -> Self {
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
