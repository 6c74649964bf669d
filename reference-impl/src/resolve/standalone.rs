//! Expressions that are in no file: those of `-e` and `-d`, and the values of data files.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::Resolver;
use super::package::library_packages;
use super::scope::{Binding, Scope};
use crate::diagnostic::Problem;
use crate::ir::{Core, ExprId, Label, Labels};
use crate::library;
use crate::source::Sources;
use crate::syntax::ast;
use crate::syntax::walk::Node;

/// The package whose fields an expression sees.
pub(crate) struct Context {
    pub(crate) fields: FxHashSet<Label>,
    /// The scope of its hidden labels.
    pub(crate) hidden: usize,
    /// The package, if the expression is to be evaluated outside its scope.
    pub(crate) outside: Option<usize>,
}

/// An expression has no imports, so a package of the standard library goes by its name, unless a field has that name.
pub(crate) fn expression(
    expr: &ast::Expr,
    Context { fields, hidden, outside }: Context,
    sources: &mut Sources,
    core: &mut Core,
    labels: &mut Labels,
) -> Result<ExprId, Vec<Problem>> {
    let (mut named, mut pending) = (BTreeMap::new(), vec![Node::of(expr)]);
    while let Some(node) = pending.pop() {
        pending.extend(node.children());
        if let Node::Value(ast::Expr { kind: ast::ExprKind::Ident(name), .. }) = node
            && !fields.contains(&labels.identifier(name, hidden))
        {
            named.extend(library::named(name).map(|library| (name.clone(), library)));
        }
    }
    let (libraries, first_library): (Vec<&library::Package>, _) =
        (named.values().copied().collect(), core.packages.len());
    let packages = library_packages(&libraries, first_library, sources)?;
    let mut resolver = Resolver::new(core, labels, sources);
    (resolver.libraries, resolver.first_library) = (&libraries, first_library);
    packages.iter().for_each(|package| resolver.add_package(package));
    (resolver.package, resolver.hidden, resolver.outside, resolver.package_fields) =
        (usize::MAX, hidden, outside, fields);
    resolver.scopes.push(Scope::block());
    for (package, name) in (first_library..).zip(named.into_keys()) {
        resolver.declare(&ast::Ident { name, span: expr.span }, Binding::Import(package), false);
    }
    let id = resolver.expr(expr);
    resolver.finish(id)
}

/// Plain data, which names nothing.
pub(crate) fn document(
    data: &ast::Expr,
    sources: &Sources,
    core: &mut Core,
    labels: &mut Labels,
) -> Result<ExprId, Vec<Problem>> {
    let mut resolver = Resolver::new(core, labels, sources);
    let id = resolver.expr(data);
    resolver.finish(id)
}
