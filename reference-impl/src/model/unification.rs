//! Unification: evaluating the conjuncts of one value, one level deep.
//!
//! A declaration may read the very value that it adds to, as the guard does in `{a: *1 | int, if a > 1 {b: 2}, a: 2}`.
//! So a value is a fixed point. The first round takes what needs no such read. Each later round evaluates every
//! conjunct afresh against the round before it, until nothing changes. No order of declarations can matter.

use std::cell::Cell;

use super::Interpreter;
use super::cycles::{Recursion, Trail};
use super::scopes::Block;
use super::values::{Answer, Conjunct, Id, Instance, Leaf, Mark, Place, Stop, Tree, digest, error, incomplete};
use crate::syntax::ast::ExprKind;
use crate::syntax::experiment::Experiment;
use crate::value::{Atom, Number};

/// What has not settled after this many rounds is outside the fragment.
const ROUNDS: usize = 24;

/// How the evaluation of an instance stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Round {
    /// Nothing has read it in this round.
    Unread,
    Read,
    /// Something has gone on in the hope that a later round completes a value: see `cycles`.
    Hoped,
    /// The rounds that check such hopes.
    Strict,
    Settled,
}

/// One round of one alternative.
pub(super) struct Expansion<'a, 'e> {
    pub(super) this: &'a Instance<'a>,
    /// The term that is taken from each disjunction.
    pub(super) choices: &'e [(Id, usize)],
    /// The places that are being copied, each inside the one before.
    pub(super) copying: Vec<Id>,
    pub(super) recursion: Recursion,
}

impl<'a> Interpreter<'a> {
    pub(super) fn instantiate(&self, place: &Place<'a>) -> &'a Instance<'a> {
        let (tree, id, is_in_clause, cyclic_literals) = Default::default();
        let round = Cell::new(Round::Settled);
        self.instances.alloc(Instance { place: place.clone(), tree, id, round, is_in_clause, cyclic_literals })
    }

    /// Does some work with an instance on the stack, so that a reference to its place finds it.
    pub(super) fn within<T>(&self, this: &'a Instance<'a>, work: impl FnOnce() -> Answer<T>) -> Answer<T> {
        self.stack.borrow_mut().push(this);
        let result = self.step(work);
        self.stack.borrow_mut().pop();
        result
    }

    /// `spec.unification.order`: the leaves of one alternative, as a fixed point.
    pub(super) fn settle(&self, this: &'a Instance<'a>, choices: &[(Id, usize)]) -> Answer<Tree<'a>> {
        this.tree.replace(None);
        this.id.set(this.place.id);
        this.round.set(Round::Unread);
        for _ in 0..ROUNDS {
            let mut expansion = Expansion { this, choices, copying: Vec::new(), recursion: Recursion::default() };
            let tree = self.within(this, || self.conjuncts_of(&this.place, &Trail::default(), &mut expansion))?;
            let tree = expansion.recursion.checked(tree, this)?;
            let is_same = this.tree.replace(Some(tree.clone())).is_some_and(|last| digest(last) == digest(&tree));
            match (this.round.get(), is_same) {
                (Round::Unread, _) | (Round::Read | Round::Strict, true) => return Ok(tree),
                (Round::Hoped, true) => this.round.set(Round::Strict),
                (Round::Strict, false) => {}
                _ => this.round.set(Round::Unread),
            }
        }
        Err(Stop::Unsupported("a value that never settles"))
    }

    /// Evaluates each conjunct of a tree, and adds `via` to the trail of each.
    pub(super) fn expand_tree(&self, tree: &Tree<'a>, via: &Trail, into: &mut Expansion<'a, '_>) -> Answer<Tree<'a>> {
        match tree {
            Tree::Conjunct(it) => self.expand(&it.via(via), into),
            Tree::Body(body) => self.structure(&body.via(via), into),
            Tree::Reference(place) => self.copy(place, via, into),
            Tree::Package(package) => self.files(*package, via, into),
            Tree::Leaf(_) => Ok(tree.clone()),
            Tree::Node(mark, children) => {
                let children = children.iter().map(|child| self.expand_tree(child, via, into));
                Ok(Tree::Node(mark.clone(), children.collect::<Answer<_>>()?))
            }
        }
    }

    pub(super) fn expand(&self, conjunct: &Conjunct<'a>, into: &mut Expansion<'a, '_>) -> Answer<Tree<'a>> {
        let tree = self.step(|| self.expression(conjunct, into));
        into.or_bottom(tree)
    }

    fn expression(&self, it: &Conjunct<'a>, into: &mut Expansion<'a, '_>) -> Answer<Tree<'a>> {
        Ok(match &it.expr.kind {
            ExprKind::Bottom => return error("_|_"),
            ExprKind::Null => Atom::Null.into(),
            ExprKind::Bool(value) => Atom::Bool(*value).into(),
            ExprKind::Number(text) => Atom::Number(Number::parse(text)?).into(),
            ExprKind::String(text) => Atom::String((**text).into()).into(),
            ExprKind::Bytes(bytes) => Atom::Bytes((**bytes).into()).into(),
            ExprKind::Paren(inner) => self.expand(&it.part(inner), into)?,
            // `spec.unification.greatest-lower-bound`: `a & b` has the conjuncts of both.
            ExprKind::Conjunction(operands) => {
                let operands = operands.iter().map(|operand| self.expand(&it.part(operand), into));
                Tree::all(operands.collect::<Answer<Vec<_>>>()?)
            }
            ExprKind::Disjunction(terms) => {
                let terms = terms.iter().map(|term| (term.marked, Tree::Conjunct(it.part(&term.value))));
                self.disjunction(it, terms.collect(), into)?
            }
            ExprKind::Struct(literal) => self.structure(&it.part(literal), into)?,
            ExprKind::List(literal) => self.list(literal, it.env.has(Experiment::OpenLists), it, into)?,
            // `open-lists.closed-list`, `closed-struct`: `#{a: 1}` is closed at its own level, as by `close`.
            ExprKind::Closed(literal) => match &literal.kind {
                ExprKind::List(literal) => self.list(literal, false, it, into)?,
                _ => self.expand(&it.part(literal), into)?.under(Mark::Closed { is_deep: false, age: 0 }),
            },
            ExprKind::Slice { list, low, high } => self.slice(list, [low.as_deref(), high.as_deref()], it)?,
            ExprKind::Alias(alias, value) => {
                self.expand(&it.part(&**value).inside(Block::Aliased(alias, into.this)), into)?
            }
            // `explicit-open.opens`: with `#A: {}`, the value `#A... & {b: 1}` is `{b: 1}`.
            ExprKind::Open(operand) => self.expand(&it.part(operand), into)?.under(Mark::Opened),
            ExprKind::Ident(name) => match self.bound(name, it)? {
                Some(place) => self.copy(&place, &it.trail, into)?,
                None => super::builtins::predeclared(name)?,
            },
            ExprKind::Select(..) | ExprKind::Index(..) => self.copy(&self.place(it)?, &it.trail, into)?,
            ExprKind::Call(callee, arguments) => self.call(callee, arguments, it, into)?,
            ExprKind::Unary(op, operand) => self.unary(*op, &it.part(operand))?,
            ExprKind::Binary(first, rest) => self.binary(first, rest, it)?.into(),
            ExprKind::Interpolation { bytes, fragments } => self.interpolation(*bytes, fragments, it)?.into(),
            ExprKind::Optional(_) => return Err(Stop::Unsupported("`try`")),
        })
    }
}

impl<'a> Expansion<'a, '_> {
    /// `spec.bottom.errors`: an expression that fails is bottom. One that has read this value too early waits.
    pub(super) fn or_bottom(&self, tree: Answer<Tree<'a>>) -> Answer<Tree<'a>> {
        match tree {
            Err(Stop::Bottom(fault)) => Ok(Leaf::Bottom(fault).into()),
            Err(Stop::Early(id)) if id == self.this.place.id => self.or_bottom(incomplete("a cycle")),
            other => other,
        }
    }
}

impl<'a> Instance<'a> {
    /// Makes it stand for one of its alternatives.
    pub(super) fn assume(&self, tree: &Tree<'a>) {
        self.id.set(self.place.id);
        self.id.set(digest((self.place.id, tree)));
        self.tree.replace(Some(tree.clone()));
        self.round.set(Round::Settled);
    }

    /// Its leaves, or those of its last round.
    pub(super) fn read(&self) -> Answer<Tree<'a>> {
        if self.round.get() == Round::Unread {
            self.round.set(Round::Read);
        }
        self.tree.borrow().clone().ok_or(Stop::Early(self.place.id))
    }

    pub(super) fn is_settled(&self) -> bool {
        self.round.get() == Round::Settled
    }

    /// It and the values that it lies in.
    pub(super) fn lineage(&'a self) -> impl Iterator<Item = &'a Self> {
        std::iter::successors(Some(self), |it| it.place.parent)
    }
}
