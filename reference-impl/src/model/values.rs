//! Values: a value is the tree of its conjuncts.
//!
//! The inner nodes of the tree remember how the conjuncts came together, which is all that closedness and defaults
//! depend on. With `#A: {a: 1}`, the value `#A & {b: 2}` is `All[Closed[Struct, a: 1], Struct, b: 2]`.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use super::cycles::{Step, Trail};
use super::scopes::{Block, Environment, Names};
use crate::diagnostic::ErrorKind;
use crate::program::Selector;
use crate::syntax::ast::{self, Expr, Presence};
use crate::syntax::is_identifier;
use crate::value::{self, Atom, Scalar};

#[derive(Clone, Hash)]
pub(super) enum Tree<'a> {
    /// An expression that is not evaluated yet.
    Conjunct(Conjunct<'a>),
    /// The body of a comprehension, as an element of a list that is not evaluated yet.
    Body(Conjunct<'a, ast::Struct>),
    /// A reference that is not followed yet.
    Reference(Rc<Place<'a>>),
    /// The files of the package with this number, not evaluated yet.
    Package(usize),
    Leaf(Rc<Leaf<'a>>),
    Node(Mark<'a>, Rc<[Tree<'a>]>),
}

/// An expression or another piece of syntax, the scopes of its identifiers, and the references by which it came.
#[derive(Clone)]
pub(super) struct Conjunct<'a, T = Expr> {
    pub(super) expr: &'a T,
    pub(super) env: Environment<'a>,
    pub(super) trail: Trail,
}

/// What is left of an expression when it is evaluated one level deep.
#[derive(Hash)]
pub(super) enum Leaf<'a> {
    Bottom(Fault),
    Scalar(Scalar),
    Function(&'static str),
    Struct,
    /// A comprehension that yields nothing. The value is a struct, unless another conjunct says otherwise.
    Idle,
    /// One that is open without `...` is a list of the experiment `openlists`.
    List {
        length: usize,
        is_open: bool,
        has_ellipsis: bool,
    },
    Field {
        label: Label,
        presence: Presence,
        value: Tree<'a>,
        is_dynamic: bool,
    },
    /// A pattern constraint: the alternatives of the pattern, its value, and the aliases that the value sees.
    Pattern(Vec<Scalar>, Conjunct<'a>, Option<Names<'a>>),
    /// `...value` in a list, for the elements from this index on.
    Rest(usize, Tree<'a>),
    /// `...` in a struct.
    Ellipsis,
}

/// How the children of a node are joined. An `age` counts the levels of fields that lie between it and its source.
#[derive(Clone, Hash)]
pub(super) enum Mark<'a> {
    All,
    /// A definition, or with `is_deep` unset a call of `close`.
    Closed {
        is_deep: bool,
        age: usize,
    },
    /// Postfix `...`.
    Opened,
    /// The copy that a reference makes, and how many structs it has selected from.
    Copied {
        age: usize,
        holders: usize,
    },
    /// A literal that embeds by the classic rule. It `closes` under a definition that it embeds further up.
    Host {
        closes: bool,
        age: usize,
    },
    Embedded,
    /// The term that an alternative has taken from a disjunction.
    Term(Rc<super::disjunction::Term<'a>>),
}

#[derive(Clone, Debug, PartialEq, Hash)]
pub(super) enum Label {
    Regular(Rc<str>),
    Index(usize),
    /// A definition or a hidden field. One that is hidden belongs to a package.
    Private(Rc<str>, Option<usize>),
}

/// A field, an operand or a package, with its conjuncts.
#[derive(Clone)]
pub(super) struct Place<'a> {
    pub(super) path: Id,
    /// Tells apart the places that have one path in different alternatives.
    pub(super) id: Id,
    pub(super) parent: Option<&'a Instance<'a>>,
    pub(super) tree: Tree<'a>,
    /// Whether the reference that found it names a definition at some step.
    pub(super) is_definition: bool,
    pub(super) is_in_definition: bool,
    /// How many structs that reference has selected from, where that counts. For `self` it is `None`.
    pub(super) holders: Option<usize>,
}

/// One evaluation of a place: what the identifiers in its struct literals are bound to.
pub(super) struct Instance<'a> {
    pub(super) place: Place<'a>,
    /// Its leaves. There are none before the first round of its evaluation has ended.
    pub(super) tree: RefCell<Option<Tree<'a>>>,
    /// A digest of its place, and once it has settled of its tree too.
    pub(super) id: Cell<Id>,
    pub(super) round: Cell<super::unification::Round>,
    pub(super) is_in_clause: Cell<bool>,
    /// A digest of its literals, if they are all cyclic.
    pub(super) cyclic_literals: Cell<Option<Id>>,
}

/// A digest, by which places, scopes and trees are compared.
pub(super) type Id = u64;

/// An error, or with the kind `Incomplete` an expression that cannot be worked out yet.
#[derive(Clone, Debug, Hash)]
pub(super) struct Fault {
    pub(super) kind: ErrorKind,
    pub(super) what: String,
}

/// Why an evaluation gives nothing.
#[derive(Debug)]
pub(super) enum Stop {
    Bottom(Fault),
    /// It reads the place with this id, whose first round has not ended.
    Early(Id),
    /// It has met a disjunction for which no term is chosen yet, with this many terms.
    Undecided(Id, usize),
    Unsupported(&'static str),
}

pub(super) type Answer<T> = Result<T, Stop>;

pub(super) fn digest(parts: impl Hash) -> Id {
    let mut hasher = DefaultHasher::new();
    parts.hash(&mut hasher);
    hasher.finish()
}

pub(super) fn error<T>(what: impl Into<String>) -> Answer<T> {
    Err(Stop::Bottom(Fault::new(ErrorKind::Other, what)))
}

pub(super) fn incomplete<T>(what: impl Into<String>) -> Answer<T> {
    Err(Stop::Bottom(Fault::new(ErrorKind::Incomplete, what)))
}

/// Tells a value that is bottom from an evaluation that has no answer.
pub(super) fn caught<T>(answer: Answer<T>) -> Answer<Result<T, Fault>> {
    match answer {
        Err(Stop::Bottom(fault)) => Ok(Err(fault)),
        other => other.map(Ok),
    }
}

impl Fault {
    pub(super) fn new(kind: ErrorKind, what: impl Into<String>) -> Self {
        Self { kind, what: what.into() }
    }

    pub(super) fn is_error(&self) -> bool {
        self.kind != ErrorKind::Incomplete
    }

    /// An error counts before an incomplete value.
    pub(super) fn worst(faults: &[Fault]) -> Answer<()> {
        let worst = faults.iter().find(|fault| fault.is_error()).or(faults.first());
        worst.map_or(Ok(()), |fault| Err(Stop::Bottom(fault.clone())))
    }
}

impl From<value::Fault> for Stop {
    fn from(fault: value::Fault) -> Self {
        match fault.kind() {
            ErrorKind::Limit | ErrorKind::Unsupported => Self::Unsupported("a value past a limit"),
            kind => Self::Bottom(Fault::new(kind, fault.message())),
        }
    }
}

impl<'a> Tree<'a> {
    pub(super) fn all(children: impl IntoIterator<Item = Self>) -> Self {
        Self::Node(Mark::All, children.into_iter().collect())
    }

    pub(super) fn under(self, mark: Mark<'a>) -> Self {
        Self::Node(mark, [self].into())
    }

    pub(super) fn leaves(&self) -> Vec<&Leaf<'a>> {
        let mut leaves = Vec::with_capacity(32);
        self.any_leaf(&mut |leaf| {
            leaves.push(leaf);
            false
        });
        leaves
    }

    pub(super) fn has(&self, mut test: impl Fn(&Leaf<'a>) -> bool) -> bool {
        self.any_leaf(&mut test)
    }

    fn any_leaf<'t>(&'t self, test: &mut impl FnMut(&'t Leaf<'a>) -> bool) -> bool {
        match self {
            Self::Leaf(leaf) => test(leaf),
            Self::Node(_, children) => children.iter().any(|child| child.any_leaf(test)),
            _ => false,
        }
    }
}

impl<'a> From<Leaf<'a>> for Tree<'a> {
    fn from(leaf: Leaf<'a>) -> Self {
        Self::Leaf(Rc::new(leaf))
    }
}

impl From<Atom> for Tree<'_> {
    fn from(atom: Atom) -> Self {
        Leaf::Scalar(atom.into()).into()
    }
}

impl<'a, T> Conjunct<'a, T> {
    /// A part of the expression, in the same scopes.
    pub(super) fn part<U>(&self, expr: &'a U) -> Conjunct<'a, U> {
        Conjunct { expr, env: self.env.clone(), trail: self.trail.clone() }
    }

    /// The same, inside one more block.
    pub(super) fn inside(&self, block: Block<'a>) -> Self {
        Self { expr: self.expr, env: self.env.with(block), trail: self.trail.clone() }
    }

    /// The same, with one more step on its trail.
    pub(super) fn then(self, step: Step, within: &Instance<'_>) -> Self {
        Self { trail: self.trail.then(step, within), ..self }
    }

    /// The same, as a reference with the trail `via` brings it.
    pub(super) fn via(&self, via: &Trail) -> Self {
        Self { expr: self.expr, env: self.env.clone(), trail: self.trail.and(via) }
    }

    pub(super) fn path(&self) -> Id {
        digest((std::ptr::from_ref(self.expr), self.env.path))
    }
}

impl<'a> Place<'a> {
    /// A place for conjuncts that are no field, in or beside another value.
    pub(super) fn anonymous(path: Id, parent: Option<&'a Instance<'a>>, tree: Tree<'a>) -> Self {
        let id = digest((path, &tree));
        Self { path, id, parent, tree, is_definition: false, is_in_definition: false, holders: Some(0) }
    }

    pub(super) fn is_operand(&self) -> bool {
        matches!(self.tree, Tree::Conjunct(_))
    }
}

impl Label {
    /// `spec.definitions.kinds`: `a` is regular, `#a` a definition, `_a` hidden, and `_#a` both.
    pub(super) fn identifier(name: &str, package: usize) -> Self {
        match name.chars().next() {
            Some('_') => Self::Private(name.into(), Some(package)),
            Some('#') => Self::Private(name.into(), None),
            _ => Self::Regular(name.into()),
        }
    }

    pub(super) fn of(selector: &Selector) -> Self {
        match selector {
            Selector::Field(name) => Self::Regular(name.as_str().into()),
            Selector::Index(index) => Self::Index(*index),
            Selector::Definition(name) | Selector::Hidden(name) => Self::identifier(name, 0),
        }
    }

    pub(super) fn is_data(&self) -> bool {
        !matches!(self, Self::Private(..))
    }

    pub(super) fn is_definition(&self) -> bool {
        matches!(self, Self::Private(name, _) if name.starts_with('#') || name.starts_with("_#"))
    }

    /// The label as a value.
    pub(super) fn key(&self) -> Atom {
        match self {
            Self::Index(index) => Atom::Number((*index).into()),
            Self::Regular(name) | Self::Private(name, _) => Atom::String(name.clone()),
        }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Regular(name) if is_identifier(name) && !name.starts_with('_') => out.write_str(name),
            Self::Private(name, _) => out.write_str(name),
            _ => self.key().fmt(out),
        }
    }
}

impl<T> Hash for Conjunct<'_, T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.path().hash(state);
        self.env.literals().for_each(|this| this.id.get().hash(state));
    }
}

impl Hash for Place<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.path.hash(state);
    }
}
