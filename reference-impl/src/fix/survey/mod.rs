//! Works out the shape of an expression by following its references through the text.

mod literal;
mod names;
mod shape;

use std::collections::HashMap;
use std::rc::Rc;

pub(super) use self::literal::{Embedded, Literal};
use self::names::Values;
pub(super) use self::names::{Meaning, Names, by_label, operands, whole};
pub(super) use self::shape::{Closer, Definition, Key, Shape, admits};
use crate::limits::with_stack;
use crate::source::{FileId, Sources, Span};
use crate::syntax::ast::{Decl, Element, Expr, ExprKind, List, Selector};

/// How many levels of fields a shape holds. What lies deeper is unknown.
pub(crate) const LEVELS: usize = 6;

/// How many shapes that of a name may hold. A larger one is cut to fewer levels.
const SIZE: usize = 2_000;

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

    /// The shape of a loop variable. Nothing is known of it unless the text shows members, and all of them open.
    fn member(&mut self, source: &'b Expr, levels: usize) -> Shape {
        let (source, mut any) = (self.shape(source, LEVELS.min(levels + 1)), Shape::default());
        source.keys().filter_map(|key| source.fields.get(key)).for_each(|member| any.unify(member));
        if source.unknown || source.fields.contains_key(&Key::Ellipsis) || !any.is_struct || any.has_closers() {
            return Shape::unknown();
        }
        Shape { pending: true, ..any }
    }

    fn unified(&mut self, values: impl IntoIterator<Item = &'b Expr>, levels: usize) -> Shape {
        let mut shape = Shape::default();
        values.into_iter().for_each(|value| shape.unify(&self.shape(value, levels)));
        shape
    }

    /// A package as a value. Its definitions and hidden fields are left out, as there are often very many.
    fn package(&mut self, package: usize, levels: usize) -> Shape {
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

    fn top_level(&mut self, package: usize, name: &str, levels: usize) -> Shape {
        let Some(values) = self.names.field(package, name) else { return Shape::unknown() };
        let mut shape = self.named(name, &values, levels);
        if is_definition(name) && shape.has_closers() {
            let own = Definition { package, name: name.into(), shape: Rc::new(shape.clone()), added: Closer::new() };
            shape.definitions.insert(0, own);
        }
        shape
    }

    fn named(&mut self, name: &str, values: &Values<'b>, levels: usize) -> Shape {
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

    fn selected(&mut self, path: &'b Expr, levels: usize) -> Shape {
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

fn selection(path: &Expr) -> Option<(&Expr, &str)> {
    let ExprKind::Select(operand, selector) = &path.kind else { return None };
    if let Selector::Ident(label) = &**selector { Some((operand, &label.name)) } else { None }
}

/// Whether a definition stands on a path, and so closes what the path names.
fn names_definition(mut path: &Expr) -> bool {
    while let Some((operand, name)) = selection(path) {
        if is_definition(name) {
            return true;
        }
        path = operand;
    }
    matches!(&path.kind, ExprKind::Ident(name) if is_definition(name))
}

/// Whether a field is declared as `_` alone, and so is there to be given.
pub(crate) fn is_parameter(values: &Values<'_>) -> bool {
    values.iter().all(|value| matches!(&value.kind, ExprKind::Ident(name) if &**name == "_"))
}

pub(crate) fn is_definition(name: &str) -> bool {
    name.trim_start_matches('_').starts_with('#')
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
