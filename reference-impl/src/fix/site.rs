//! Sites: the places at which the proof should look, since a literal there embeds something that may be closed.
//!
//! A schema keeps much of its meaning where evaluation does not go: in optional fields, patterns, the tails of lists
//! and disjuncts. A site's route tells how to make such a place appear. Any route is fair, as both versions of a
//! program must give the same answer to the same question.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use crate::limits::with_stack;
use crate::load::PackageFile;
use crate::program::Selector;
use crate::source::{Sources, Span};
use crate::syntax::ast::{Element, Expr, ExprKind, Field, Label};
use crate::syntax::walk::Node;
use crate::value::Atom;

/// A label that programs are unlikely to declare.
pub(super) const UNDECLARED: &str = "undeclared-field";

/// A program with at most this many labels has each of them tried on every struct.
const FEW_LABELS: usize = 32;

/// The labels of each literal that embeds something which may be closed, by the span of one such embedding.
pub(super) type Hosts = HashMap<Span, Vec<Rc<str>>>;

/// What the proof tries on one program.
#[derive(Default)]
pub(super) struct Probes {
    pub(super) sites: Vec<Site>,
    /// The labels to try on every struct.
    pub(super) labels: BTreeSet<Rc<str>>,
}

pub(super) struct Site {
    pub(super) route: Vec<Selector>,
    pub(super) labels: Vec<Rc<str>>,
    /// The file and line.
    pub(super) place: String,
}

struct Finder<'a> {
    hosts: &'a Hosts,
    sources: &'a Sources,
    route: Vec<Selector>,
    found: Probes,
}

impl Probes {
    pub(super) fn new<'b>(files: impl Iterator<Item = &'b PackageFile>, hosts: &Hosts, sources: &Sources) -> Self {
        let mut finder = Finder { hosts, sources, route: Vec::new(), found: Probes::default() };
        files.flat_map(|file| &file.tree.decls).for_each(|decl| finder.visit(Node::of_declaration(decl)));
        if finder.found.labels.len() > FEW_LABELS {
            finder.found.labels.clear();
        }
        finder.found.labels.insert(UNDECLARED.into());
        finder.found
    }
}

impl Site {
    /// An expression for the first field of the route, in which the rest of the route is present.
    pub(super) fn expression(&self) -> Option<String> {
        let (Selector::Field(top) | Selector::Definition(top) | Selector::Hidden(top), rest) =
            self.route.split_first()?
        else {
            return None;
        };
        let value = rest.iter().rfold("_".to_owned(), |value, step| match step {
            Selector::Field(name) => format!("{{{}: {value}}}", Atom::String(name.as_str().into())),
            Selector::Definition(name) | Selector::Hidden(name) => format!("{{{name}: {value}}}"),
            Selector::Index(index) => format!("[{}{value}, ...]", "_, ".repeat(*index)),
        });
        crate::syntax::is_identifier(&top.replacen('#', "_", 1)).then(|| format!("{top} & {value}"))
    }
}

impl Finder<'_> {
    fn visit(&mut self, node: Node<'_>) {
        if let Some(labels) = self.hosts.get(&node.span()) {
            let source = self.sources.get(node.span().file);
            let place = format!("{}:{}", source.name, source.line_at(node.span().range().start).0);
            self.found.sites.push(Site { route: self.route.clone(), labels: labels.clone(), place });
        }
        with_stack(|| match node {
            Node::Field(field) => {
                let step = step(field);
                if let Selector::Field(name) = &step
                    && self.found.labels.len() <= FEW_LABELS
                {
                    self.found.labels.insert(name.as_str().into());
                }
                self.under(step, &field.value);
            }
            Node::Value(Expr { kind: ExprKind::List(list), .. }) => {
                let values = list.elements.iter().map(|it| if let Element::Value(it) = it { Some(it) } else { None });
                let tail = list.ellipsis.as_ref().and_then(|tail| tail.value.as_ref());
                for (index, value) in values.chain([tail]).enumerate() {
                    value.into_iter().for_each(|value| self.under(Selector::Index(index), value));
                }
            }
            Node::Let(_) => {}
            _ => node.children().into_iter().for_each(|child| self.visit(child)),
        });
    }

    fn under(&mut self, step: Selector, value: &Expr) {
        self.route.push(step);
        self.visit(Node::of(value));
        self.route.pop();
    }
}

fn step(field: &Field) -> Selector {
    match &field.label {
        Label::Ident(label) if label.name.starts_with('_') => Selector::Hidden(label.name.to_string()),
        Label::Ident(label) if label.name.starts_with('#') => Selector::Definition(label.name.to_string()),
        Label::Ident(label) => Selector::Field(label.name.to_string()),
        Label::Quoted(name) => Selector::Field(name.to_string()),
        Label::Dynamic(_) | Label::Pattern(_) => Selector::Field(UNDECLARED.to_owned()),
    }
}
