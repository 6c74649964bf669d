//! Identifiers: the innermost declaration wins, then the fields of the package, then the universe.

use super::Resolver;
use super::scope::Binding;
use crate::ir::{Builtin, Expr, Reference};
use crate::source::Span;
use crate::value::{Atom, Scalar};

pub(super) fn reference(path: Reference) -> Expr {
    let definition = matches!(path, Reference::Field { label, .. } if label.is_definition());
    Expr::Reference { path, definition }
}

impl Resolver<'_> {
    pub(super) fn identifier(&mut self, name: &str, span: Span) -> Expr {
        if name == "_" {
            return Expr::Scalar(Scalar::TOP);
        }
        if let Some(bound) = self.declared(name, span) {
            self.references += 1;
            return bound;
        }
        self.library_function(self.package, name).unwrap_or_else(|| self.predeclared(name, span))
    }

    pub(super) fn library_function(&self, package: usize, name: &str) -> Option<Expr> {
        let library = self.library(package)?;
        let function = library.functions.iter().find(|function| function.name == name)?;
        Some(Expr::Function(Builtin::Library(library, function)))
    }

    fn declared(&mut self, name: &str, span: Span) -> Option<Expr> {
        let label = self.label(name);
        let mut up = 0;
        for scope in self.scopes.iter_mut().rev() {
            if let Some(found) = scope.names.get_mut(&label) {
                found.needs_use = false;
                if let Some(offsets) = &mut self.found {
                    offsets.insert(span.range().start, found.last.range().start);
                }
                let binding = found.binding;
                return Some(match binding {
                    Binding::Field => reference(Reference::Field { up, label }),
                    Binding::Alias(label) => reference(Reference::Field { up, label }),
                    Binding::Label(label) if label.is_regular() => {
                        Expr::Scalar(Atom::String(self.labels.name(label)).into())
                    }
                    Binding::Label(_) => self.refuse("a definition or hidden field has no label to name", span),
                    Binding::Let(value) => reference(Reference::Let { up, value }),
                    Binding::Node => reference(Reference::Scope { up }),
                    Binding::Member(source) => reference(Reference::Member { up, source }),
                    Binding::Key => Expr::Key { up },
                    Binding::Import(package) => reference(Reference::Package(package)),
                });
            }
            up += u32::from(scope.has_env);
        }
        self.is_package_field(label).then(|| match self.outside {
            None => reference(Reference::Field { up: up.saturating_sub(1), label }),
            Some(package) => {
                let package = self.core.add(reference(Reference::Package(package)), span);
                Expr::Reference { path: Reference::Select(package, label), definition: label.is_definition() }
            }
        })
    }

    /// `self`: the innermost block.
    pub(super) fn innermost_block(&mut self) -> Expr {
        self.references += 1;
        let inside = self.scopes.iter().rev().take_while(|scope| !scope.is_block);
        reference(Reference::Scope { up: inside.filter(|scope| scope.has_env).count() as u32 })
    }
}
