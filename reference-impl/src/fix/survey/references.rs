//! The shape of what a name, a package or a selector stands for.

use std::rc::Rc;

use super::names::{Meaning, Values};
use super::shape::{Closer, Definition, Key, Shape};
use super::text::{is_definition, is_parameter, names_definition, selection};
use super::{LEVELS, Survey};
use crate::limits::with_stack;
use crate::syntax::ast::{Decl, Expr, ExprKind};

/// How many shapes that of a name may hold. A larger one is cut to fewer levels.
const SIZE: usize = 2_000;

impl<'b> Survey<'b> {
    /// The shape of a loop variable. Nothing is known of it unless the text shows members, and all of them open.
    pub(super) fn member(&mut self, source: &'b Expr, levels: usize) -> Shape {
        let (source, mut any) = (self.shape(source, LEVELS.min(levels + 1)), Shape::default());
        source.keys().filter_map(|key| source.fields.get(key)).for_each(|member| any.unify(member));
        if source.unknown || source.fields.contains_key(&Key::Ellipsis) || !any.is_struct || any.has_closers() {
            return Shape::unknown();
        }
        Shape { pending: true, ..any }
    }

    /// A package as a value. Its definitions and hidden fields are left out, as there are often very many.
    pub(super) fn package(&mut self, package: usize, levels: usize) -> Shape {
        let (names, mut shape) = (self.names, Shape { is_struct: true, ..Shape::default() });
        for decl in names.build.packages[package].files.iter().flat_map(|file| &file.tree.decls) {
            match decl {
                Decl::Field(field) => match self.key(&field.label) {
                    Key::Exempt(_) => {}
                    key if key.is_computed() => return Shape::unknown(),
                    key => shape.declare(key, &Rc::new(self.shape(&field.value, levels - 1))),
                },
                Decl::Embedding(_) | Decl::Comprehension(_) => return Shape::unknown(),
                _ => {}
            }
        }
        shape
    }

    pub(super) fn top_level(&mut self, package: usize, name: &str, levels: usize) -> Shape {
        let Some(values) = self.names.field(package, name) else { return Shape::unknown() };
        // At the top of a package, `#Any: _` is no parameter unless the proof finds that it is given. cue v0.17.1 would
        // take it for closed in `__reclose`.
        if is_definition(name) && is_parameter(&values) && !self.suspect {
            return Shape::default();
        }
        let mut shape = self.named(name, &values, levels);
        if is_definition(name) && shape.has_closers() {
            let own = Definition { package, name: name.into(), shape: Rc::new(shape.clone()), added: Closer::new() };
            shape.definitions.insert(0, own);
        }
        shape
    }

    pub(super) fn named(&mut self, name: &str, values: &Values<'b>, levels: usize) -> Shape {
        let key = (values.first().map(|value| value.span).unwrap_or_default(), levels, self.suspect);
        let close = |shape: Shape| if is_definition(name) { shape.defined() } else { shape };
        if is_parameter(values) || self.suspect && !is_definition(name) {
            return close(Shape::unknown());
        }
        if !self.named.contains_key(&key) {
            self.named.insert(key, Shape::unknown()); // What a cycle of references finds.
            let mut shape = self.unified(values.iter().copied(), levels);
            for levels in (1..levels).rev() {
                shape = if shape.size() > SIZE { shape.cut(levels) } else { break };
            }
            self.named.insert(key, close(shape));
        }
        self.named.get(&key).cloned().unwrap_or_default()
    }

    pub(super) fn selected(&mut self, path: &'b Expr, levels: usize) -> Shape {
        let Some((operand, name)) = selection(path) else { return Shape::unknown() };
        if let ExprKind::Ident(package) = &operand.kind
            && let Meaning::Package(package) = self.names.meaning(package, operand.span)
        {
            return self.top_level(package, name, levels);
        }
        match self.member_in_place(path, levels) {
            None => Shape { deep: is_definition(name), ..Shape::unknown() },
            Some(field) if field.is_struct && names_definition(path) => field.defined(),
            // A selection leaves behind the closers that it inherits, and a shape does not tell those from its own.
            Some(Shape {
                alternatives, pending, reflexive, opaque, conjoined, is_struct, unknown, closers, ..
            }) if unknown || !closers.is_empty() || !is_struct => {
                let opaque = opaque || !is_struct;
                Shape {
                    deep: is_definition(name),
                    alternatives,
                    pending,
                    reflexive,
                    opaque,
                    conjoined,
                    ..Shape::unknown()
                }
            }
            Some(field) => field,
        }
    }

    fn is_package(&self, operand: &Expr) -> bool {
        matches!(&operand.kind, ExprKind::Ident(name) if matches!(self.names.meaning(name, operand.span), Meaning::Package(_)))
    }

    /// The member that a selector names, with all the closers that it has in its struct.
    pub(crate) fn member_in_place(&mut self, path: &'b Expr, levels: usize) -> Option<Shape> {
        let (operand, name) = selection(path)?;
        let levels = LEVELS.min(levels + 1);
        let outer = match selection(operand) {
            Some((inner, _)) if !self.is_package(inner) => with_stack(|| self.member_in_place(operand, levels))?,
            _ => self.shape(operand, levels),
        };
        let key = Key::of(name);
        (!outer.unknown && outer.fields.contains_key(&key)).then(|| {
            let field = outer.at(&key);
            Shape { alternatives: field.alternatives || outer.alternatives, ..field }
        })
    }
}
