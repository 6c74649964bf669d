//! Works out the shape of an expression by following its references through the text.

mod index;
mod literal;
mod names;
mod references;
mod shape;
mod text;
mod widening;

use std::collections::HashMap;
use std::rc::Rc;

pub(super) use self::literal::{Embedded, Literal};
pub(super) use self::names::{Meaning, Names};
pub(super) use self::shape::{Closer, Definition, Key, Shape, admits};
pub(super) use self::text::{by_label, descendants, embeds, is_definition, is_parameter, operands, whole};
use crate::limits::with_stack;
use crate::source::{FileId, Sources, Span};
use crate::syntax::ast::{Element, Expr, ExprKind, List, Selector};

/// How many levels of fields a shape holds. What lies deeper is unknown.
pub(crate) const LEVELS: usize = 6;

pub(crate) struct Survey<'b> {
    pub(crate) names: &'b Names<'b>,
    pub(crate) sources: &'b Sources,
    /// Whether to take every regular field for unknown, since unification elsewhere may close it.
    pub(crate) suspect: bool,
    /// The shape of each name so far, by its first value, the number of levels, and `suspect`.
    named: HashMap<(Span, usize, bool), Shape>,
    files: HashMap<FileId, Shape>,
}

impl<'b> Survey<'b> {
    pub(crate) fn new(names: &'b Names<'b>) -> Self {
        Self { names, sources: &names.build.sources, suspect: false, named: HashMap::new(), files: HashMap::new() }
    }

    /// All that the other files of the package declare at its top.
    pub(crate) fn other_files(&mut self, own: FileId) -> Shape {
        let mut all = Shape::default();
        for file in
            self.names.build.packages[self.names.build.own_package()].files.iter().filter(|file| file.tree.id != own)
        {
            if !self.files.contains_key(&file.tree.id) {
                let shape = self.literal(&file.tree.decls, whole(file.tree.id), LEVELS).rest(None);
                self.files.insert(file.tree.id, shape);
            }
            self.files.get(&file.tree.id).into_iter().for_each(|shape| all.unify(shape));
        }
        all
    }

    pub(crate) fn shape(&mut self, value: &'b Expr, levels: usize) -> Shape {
        if levels == 0 {
            return Shape::unknown();
        }
        with_stack(|| match &value.kind {
            ExprKind::Struct(block) => self.block(block, levels),
            ExprKind::List(list) => self.list(list, levels),
            ExprKind::Paren(inner) | ExprKind::Optional(inner) | ExprKind::Alias(_, inner) => self.shape(inner, levels),
            ExprKind::Open(inner) => self.shape(inner, levels).opened(),
            ExprKind::Conjunction(all) => {
                let shape = self.unified(all, levels);
                Shape { conjoined: shape.may_be_closed(), ..shape }
            }
            ExprKind::Disjunction(all) => either(all.iter().map(|it| self.shape(&it.value, levels)).collect()),
            ExprKind::Ident(name) => match self.names.meaning(name, value.span) {
                Meaning::Values(values) => self.named(name, &values, levels),
                Meaning::TopLevel(package) => self.top_level(package, name, levels),
                Meaning::Package(package) => self.package(package, levels),
                Meaning::Member(source) => self.member(source, levels),
                Meaning::Predeclared if !name.ends_with("self") => Shape::default(),
                _ => Shape::unknown(),
            },
            ExprKind::Select(..) => self.selected(value, levels),
            ExprKind::Index(..) => Shape::unknown(),
            ExprKind::Call(function, arguments) => match (&function.kind, &arguments[..]) {
                (ExprKind::Ident(name), [only]) => match name.trim_start_matches("__") {
                    "close" => self.shape(only, levels).closed(),
                    "closeAll" => self.shape(only, levels).defined(),
                    "and" | "or" | "reclose" => Shape { alternatives: name.ends_with("or"), ..Shape::unknown() },
                    _ => Shape::default(),
                },
                // What a package's function returns is open, and may have any fields.
                (ExprKind::Select(_, selector), _) if matches!(&**selector, Selector::Ident(it) if &*it.name == "Unmarshal") => {
                    Shape { fields: [(Key::Computed, Rc::default())].into(), ..Shape::default() }
                }
                _ => Shape::default(),
            },
            _ => Shape::default(),
        })
    }

    fn list(&mut self, list: &'b List, levels: usize) -> Shape {
        let (mut all, levels) = (Shape::default(), levels - 1);
        for element in &list.elements {
            all.unify(&match element {
                Element::Value(value) => self.shape(value, levels),
                Element::Comprehension(_) if levels == 0 => Shape::unknown(),
                Element::Comprehension(it) => self.block(&it.body, levels),
            });
        }
        list.ellipsis.iter().flat_map(|tail| &tail.value).for_each(|tail| all.unify(&self.shape(tail, levels)));
        let holds_structs = all.is_struct || all.unknown || !all.fields.is_empty();
        let fields = holds_structs.then(|| (Key::Element, Rc::new(all))).into_iter().collect();
        Shape { fields, has_elements: !list.elements.is_empty(), ..Shape::default() }
    }

    fn unified(&mut self, values: impl IntoIterator<Item = &'b Expr>, levels: usize) -> Shape {
        let mut shape = Shape::default();
        values.into_iter().for_each(|value| shape.unify(&self.shape(value, levels)));
        shape
    }
}

/// The shape of a disjunction. Which closers it has depends on the disjunct that is left in the end.
fn either(mut disjuncts: Vec<Shape>) -> Shape {
    disjuncts.retain(|disjunct| disjunct.is_struct || disjunct.unknown);
    let mut all = Shape::default();
    disjuncts.iter().for_each(|disjunct| all.unify(disjunct));
    Shape {
        unknown: all.may_be_closed(),
        deep: all.deep && disjuncts.iter().all(|disjunct| disjunct.deep),
        alternatives: !disjuncts.is_empty(),
        ..all.opened()
    }
}
