//! Works out the shape of an expression by following its references through the text.

use std::collections::HashMap;
use std::rc::Rc;

use super::scope::{Declarations, Meaning, Packages, Scope};
use super::shape::{Key, Shape};
use crate::source::{FileId, Sources, Span};
use crate::syntax::ast::{Element, Expr, ExprKind, List, Selector};
use crate::syntax::walk::Node;

/// How many levels of fields a shape holds. What lies deeper is unknown.
pub(super) const LEVELS: usize = 6;

pub(super) struct Survey<'b> {
    pub(super) packages: &'b Packages<'b>,
    pub(super) sources: &'b Sources,
    /// Whether to take every regular field for unknown, since unification elsewhere may close it.
    pub(super) suspect: bool,
    /// The shape of each name so far, by its first value and the number of levels.
    named: HashMap<(Span, usize), Shape>,
    files: HashMap<FileId, Shape>,
}

impl<'b> Survey<'b> {
    pub(super) fn new(packages: &'b Packages<'b>, sources: &'b Sources, suspect: bool) -> Self {
        Self { packages, sources, suspect, named: HashMap::new(), files: HashMap::new() }
    }

    /// All that the other files of the package declare at its top.
    pub(super) fn other_files(&mut self, scope: &Scope<'b>) -> Shape {
        let mut all = Shape::default();
        for file in self.packages.files.iter().filter(|file| file.tree.id != scope.file.tree.id) {
            if !self.files.contains_key(&file.tree.id) {
                let shape = self.literal(&file.tree.decls, &Scope::of_file(file, 0), LEVELS).rest(None);
                self.files.insert(file.tree.id, shape);
            }
            self.files.get(&file.tree.id).into_iter().for_each(|shape| all.unify(shape));
        }
        all
    }

    pub(super) fn shape(&mut self, value: &'b Expr, scope: &Scope<'b>, levels: usize) -> Shape {
        if levels == 0 {
            return Shape::unknown();
        }
        stacker::maybe_grow(256 << 10, 4 << 20, || match &value.kind {
            ExprKind::Struct(block) => self.block(block, scope, levels),
            ExprKind::List(list) => self.list(list, scope, levels),
            ExprKind::Paren(inner) | ExprKind::Optional(inner) => self.shape(inner, scope, levels),
            ExprKind::Alias(_, inner) => self.shape(inner, &scope.enter(Node::Value(value)), levels),
            ExprKind::Open(inner) => self.shape(inner, scope, levels).opened(),
            ExprKind::Conjunction(all) => {
                self.unified(all.iter().map(|value| (value, scope.clone())).collect(), levels)
            }
            ExprKind::Disjunction(all) => either(all.iter().map(|it| self.shape(&it.value, scope, levels)).collect()),
            ExprKind::Ident(name) => match self.packages.lookup(name, scope) {
                Meaning::Values(values) => self.named(name, values, levels),
                Meaning::Member(source, scope) => self.member(source, &scope, levels),
                Meaning::Predeclared if !name.ends_with("self") => Shape::default(),
                _ => Shape::unknown(),
            },
            ExprKind::Select(operand, selector) => self.selected(operand, selector, scope, levels),
            ExprKind::Index(..) => Shape::unknown(),
            ExprKind::Call(function, arguments) => match (&function.kind, &arguments[..]) {
                (ExprKind::Ident(name), [only]) => match name.trim_start_matches("__") {
                    "close" => self.shape(only, scope, levels).closed(),
                    "closeAll" => self.shape(only, scope, levels).defined(),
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

    fn list(&mut self, list: &'b List, scope: &Scope<'b>, levels: usize) -> Shape {
        let (mut all, levels) = (Shape::default(), levels - 1);
        for element in &list.elements {
            all.unify(&match element {
                Element::Value(value) => self.shape(value, scope, levels),
                Element::Comprehension(_) if levels == 0 => Shape::unknown(),
                Element::Comprehension(it) => self.block(&it.body, &scope.enter(Node::Comprehension(it)), levels),
            });
        }
        list.ellipsis.iter().flat_map(|tail| &tail.value).for_each(|tail| all.unify(&self.shape(tail, scope, levels)));
        let holds_structs = all.is_struct || all.unknown || !all.fields.is_empty();
        Shape { fields: holds_structs.then(|| (Key::Element, Rc::new(all))).into_iter().collect(), ..Shape::default() }
    }

    /// The shape of a loop variable. Nothing is known of it unless the text shows members, and all of them open.
    fn member(&mut self, source: &'b Expr, scope: &Scope<'b>, levels: usize) -> Shape {
        let (source, mut any) = (self.shape(source, scope, LEVELS.min(levels + 1)), Shape::default());
        source.keys().filter_map(|key| source.fields.get(key)).for_each(|member| any.unify(member));
        if source.unknown || source.fields.contains_key(&Key::Ellipsis) || !any.is_struct || any.has_closers() {
            return Shape::unknown();
        }
        Shape { pending: true, ..any }
    }

    fn unified(&mut self, values: Declarations<'b>, levels: usize) -> Shape {
        let mut shape = Shape::default();
        values.iter().for_each(|(value, scope)| shape.unify(&self.shape(value, scope, levels)));
        shape
    }

    fn named(&mut self, name: &str, values: Declarations<'b>, levels: usize) -> Shape {
        let parameter = values.iter().all(|(value, _)| matches!(&value.kind, ExprKind::Ident(name) if &**name == "_"));
        let key = (values.first().map(|(value, _)| value.span).unwrap_or_default(), levels);
        let close = |shape: Shape| if is_definition(name) { shape.defined() } else { shape };
        if parameter || self.suspect && !is_definition(name) {
            return close(Shape::unknown());
        }
        if !self.named.contains_key(&key) {
            self.named.insert(key, Shape::unknown()); // What a cycle of references finds.
            let shape = close(self.unified(values, levels));
            self.named.insert(key, shape);
        }
        self.named.get(&key).cloned().unwrap_or_default()
    }

    fn selected(&mut self, operand: &'b Expr, selector: &Selector, scope: &Scope<'b>, levels: usize) -> Shape {
        let name = match selector {
            Selector::Ident(label) => &label.name,
            Selector::Quoted(_) | Selector::Computed(_) => return Shape::unknown(),
        };
        if let ExprKind::Ident(package) = &operand.kind
            && let Meaning::Package(package) = self.packages.lookup(package, scope)
        {
            return self.packages.field(package, name).map_or_else(Shape::unknown, |it| self.named(name, it, levels));
        }
        let (outer, key) = (self.shape(operand, scope, LEVELS.min(levels + 1)), Key::Label((**name).into()));
        let field = outer.at(&key);
        // A selection leaves behind the closers that it inherits, and a shape does not tell those from its own.
        if outer.unknown || !outer.fields.contains_key(&key) || field.may_be_closed() || !field.is_struct {
            return Shape { deep: is_definition(name), alternatives: field.alternatives, ..Shape::unknown() };
        }
        field
    }
}

pub(super) fn is_definition(name: &str) -> bool {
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
