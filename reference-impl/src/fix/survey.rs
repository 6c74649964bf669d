//! Works out the shape of an expression by following its references through the text.

use std::collections::HashMap;
use std::rc::Rc;

use super::scope::{Declarations, Meaning, Packages, Scope};
use super::shape::{Key, Shape};
use crate::source::{Sources, Span};
use crate::syntax::ast::{Clause, Decl, Element, Expr, ExprKind, Label, List, Selector, Struct};
use crate::syntax::experiment::Experiment;
use crate::syntax::walk::Node;

/// How many levels of fields a shape holds. What lies deeper is unknown.
pub(super) const LEVELS: usize = 6;

pub(super) struct Survey<'b> {
    pub(super) packages: &'b Packages<'b>,
    sources: &'b Sources,
    /// Whether to take every regular field for unknown, since unification elsewhere may close it.
    pub(super) suspect: bool,
    /// The shape of each name so far, by its first value and the number of levels.
    named: HashMap<(Span, usize), Shape>,
}

/// Something that a struct literal embeds.
pub(super) struct Embedded<'b> {
    /// An expression, or a block of a comprehension.
    pub(super) node: Node<'b>,
    pub(super) scope: Scope<'b>,
    pub(super) shape: Shape,
    pub(super) conditional: bool,
    /// Whether a `for` may yield it many times.
    repeated: bool,
}

/// A struct literal, in parts.
pub(super) struct Literal<'b> {
    own: Shape,
    pub(super) embedded: Vec<Embedded<'b>>,
}

impl Literal<'_> {
    /// All that is declared beside one embedded value, or beside none.
    pub(super) fn rest(&self, beside: Option<usize>) -> Shape {
        let mut rest = self.own.clone();
        let others = self.embedded.iter().enumerate().filter(|(index, other)| beside != Some(*index) || other.repeated);
        others.for_each(|(_, other)| rest.unify(&other.shape));
        rest
    }
}

impl<'b> Survey<'b> {
    pub(super) fn new(packages: &'b Packages<'b>, sources: &'b Sources, suspect: bool) -> Self {
        Self { packages, sources, suspect, named: HashMap::new() }
    }

    /// The parts of a block, given the scope inside it.
    pub(super) fn literal(&mut self, decls: &'b [Decl], scope: &Scope<'b>, levels: usize) -> Literal<'b> {
        let (mut own, mut embedded) = (Shape::default(), Vec::new());
        for decl in decls {
            let inside = scope.enter(Node::of_declaration(decl));
            match decl {
                Decl::Field(field) => {
                    if let Some(key) = self.key(&field.label) {
                        own.pending |= key == Key::Computed;
                        own.declare(key, &Rc::new(self.shape(&field.value, &inside, levels - 1)));
                    }
                }
                Decl::Ellipsis(_) => own.declare(Key::Ellipsis, &Rc::default()),
                Decl::Embedding(value) => {
                    let shape = self.shape(value, scope, levels);
                    embedded.push(Embedded {
                        node: Node::of(value),
                        scope: inside,
                        shape,
                        conditional: false,
                        repeated: false,
                    });
                }
                Decl::Comprehension(comprehension) => {
                    let loops = |clause: &Clause| matches!(clause, Clause::For { .. } | Clause::Query { .. });
                    for block in [&comprehension.body].into_iter().chain(&comprehension.fallback) {
                        let (shape, repeated) =
                            (self.block(block, &inside, levels), comprehension.clauses.iter().any(loops));
                        let scope = inside.enter(Node::Block(block));
                        embedded.push(Embedded { node: Node::Block(block), scope, shape, conditional: true, repeated });
                    }
                }
                Decl::Let(_) | Decl::Attribute(_) => {}
            }
        }
        own.is_struct = embedded.is_empty() || !own.fields.is_empty();
        Literal { own, embedded }
    }

    /// The key of a label, unless closedness does not apply to it.
    fn key(&self, label: &Label) -> Option<Key> {
        Some(match label {
            Label::Ident(label) if label.name.starts_with(['_', '#']) => return None,
            Label::Ident(label) => Key::Label((*label.name).into()),
            Label::Quoted(name) => Key::Label((**name).into()),
            Label::Pattern(pattern) if is_constant(pattern) => Key::Pattern(self.sources.quote(pattern.span).into()),
            Label::Pattern(_) | Label::Dynamic(_) => Key::Computed,
        })
    }

    pub(super) fn block(&mut self, block: &'b Struct, scope: &Scope<'b>, levels: usize) -> Shape {
        let literal = self.literal(&block.decls, &scope.enter(Node::Block(block)), levels);
        let mut shape = literal.own.clone();
        for (index, Embedded { shape: part, .. }) in literal.embedded.iter().enumerate() {
            if part.has_closers() && !scope.file.dialect.has(Experiment::ExplicitOpen) {
                shape.unify(&part.embedded(&literal.rest(Some(index))));
            } else {
                shape.unify(part);
            }
        }
        shape.pending |= literal.embedded.iter().any(|part| part.conditional);
        // A closer that holds only under a condition is no fact about the block.
        if literal.embedded.iter().any(|part| part.conditional && part.shape.may_be_closed()) {
            shape.deep = literal.embedded.iter().any(|part| !part.conditional && part.shape.deep);
            shape.unknown = true;
        }
        shape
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

/// Whether a pattern means the same wherever it is written.
fn is_constant(pattern: &Expr) -> bool {
    let mut pending = vec![Node::of(pattern)];
    std::iter::from_fn(|| pending.pop().inspect(|node| pending.extend(node.children()))).all(|node| match node {
        Node::Value(Expr { kind: ExprKind::Ident(name), .. }) => matches!(&**name, "_" | "string"),
        node => matches!(node, Node::Value(_)),
    })
}
