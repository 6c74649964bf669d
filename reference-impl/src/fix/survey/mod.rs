//! Works out the shape of an expression by following its references through the text.

mod literal;
mod names;
mod shape;

use std::collections::HashMap;
use std::rc::Rc;

pub(super) use self::literal::{Embedded, Literal};
use self::names::Values;
pub(super) use self::names::{Meaning, Names, by_label, operands, whole};
pub(super) use self::shape::{Closer, Key, Shape, admits};
use crate::source::{FileId, Sources, Span};
use crate::syntax::ast::{Element, Expr, ExprKind, List, Selector};

/// How many levels of fields a shape holds. What lies deeper is unknown.
pub(crate) const LEVELS: usize = 6;

pub(crate) struct Survey<'b> {
    pub(crate) names: &'b Names<'b>,
    pub(crate) sources: &'b Sources,
    /// Whether to take every regular field for unknown, since unification elsewhere may close it.
    pub(crate) suspect: bool,
    /// The shape of each name so far, by its first value and the number of levels.
    named: HashMap<(Span, usize), Shape>,
    files: HashMap<FileId, Shape>,
}

impl<'b> Survey<'b> {
    pub(crate) fn new(names: &'b Names<'b>, suspect: bool) -> Self {
        Self { names, sources: &names.build.sources, suspect, named: HashMap::new(), files: HashMap::new() }
    }

    /// All that the other files of the package declare at its top.
    pub(crate) fn other_files(&mut self, own: FileId) -> Shape {
        let mut all = Shape::default();
        for file in self.names.build.packages[0].files.iter().filter(|file| file.tree.id != own) {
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
        stacker::maybe_grow(256 << 10, 4 << 20, || match &value.kind {
            ExprKind::Struct(block) => self.block(block, levels),
            ExprKind::List(list) => self.list(list, levels),
            ExprKind::Paren(inner) | ExprKind::Optional(inner) | ExprKind::Alias(_, inner) => self.shape(inner, levels),
            ExprKind::Open(inner) => self.shape(inner, levels).opened(),
            ExprKind::Conjunction(all) => self.unified(all, levels),
            ExprKind::Disjunction(all) => either(all.iter().map(|it| self.shape(&it.value, levels)).collect()),
            ExprKind::Ident(name) => match self.names.meaning(name, value.span) {
                Meaning::Values(values) => self.named(name, &values, levels),
                Meaning::TopLevel(package) => self.top_level(package, name, levels),
                Meaning::Member(source) => self.member(source, levels),
                Meaning::Predeclared if !name.ends_with("self") => Shape::default(),
                _ => Shape::unknown(),
            },
            ExprKind::Select(operand, selector) => self.selected(operand, selector, levels),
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
        Shape { fields: holds_structs.then(|| (Key::Element, Rc::new(all))).into_iter().collect(), ..Shape::default() }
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

    fn top_level(&mut self, package: usize, name: &str, levels: usize) -> Shape {
        self.names.field(package, name).map_or_else(Shape::unknown, |values| self.named(name, &values, levels))
    }

    fn named(&mut self, name: &str, values: &Values<'b>, levels: usize) -> Shape {
        let parameter = values.iter().all(|value| matches!(&value.kind, ExprKind::Ident(name) if &**name == "_"));
        let key = (values.first().map(|value| value.span).unwrap_or_default(), levels);
        let close = |shape: Shape| if is_definition(name) { shape.defined() } else { shape };
        if parameter || self.suspect && !is_definition(name) {
            return close(Shape::unknown());
        }
        if !self.named.contains_key(&key) {
            self.named.insert(key, Shape::unknown()); // What a cycle of references finds.
            let shape = close(self.unified(values.iter().copied(), levels));
            self.named.insert(key, shape);
        }
        self.named.get(&key).cloned().unwrap_or_default()
    }

    fn selected(&mut self, operand: &'b Expr, selector: &Selector, levels: usize) -> Shape {
        let name = match selector {
            Selector::Ident(label) => &label.name,
            Selector::Quoted(_) | Selector::Computed(_) => return Shape::unknown(),
        };
        if let ExprKind::Ident(package) = &operand.kind
            && let Meaning::Package(package) = self.names.meaning(package, operand.span)
        {
            return self.top_level(package, name, levels);
        }
        let (outer, key) = (self.shape(operand, LEVELS.min(levels + 1)), Key::Label((**name).into()));
        let field = outer.at(&key);
        // A selection leaves behind the closers that it inherits, and a shape does not tell those from its own.
        if outer.unknown || !outer.fields.contains_key(&key) || field.may_be_closed() || !field.is_struct {
            return Shape { deep: is_definition(name), alternatives: field.alternatives, ..Shape::unknown() };
        }
        field
    }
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
