//! References, selectors and index expressions.

use super::Interpreter;
use super::concrete::Form;
use super::cycles::Trail;
use super::lists::position;
use super::unification::Expansion;
use super::values::{Answer, Conjunct, Fault, Instance, Label, Mark, Place, Stop, Tree, caught, error, incomplete};
use crate::syntax::ast::{Decl, Expr, ExprKind, Presence, Selector};
use crate::syntax::experiment::Experiment;
use crate::value::{Atom, Kinds};

impl<'a> Interpreter<'a> {
    /// `spec.references.copy`: with `a: {n: int, m: n}`, the value `a & {n: 1}` has `m: 1`.
    pub(super) fn copy(&self, place: &Place<'a>, via: &Trail, into: &mut Expansion<'a, '_>) -> Answer<Tree<'a>> {
        let mark = Mark::Copied { age: 0, holders: place.holders.unwrap_or(0) };
        Ok(closed(place.is_definition, self.conjuncts_of(place, via, into)?.under(mark)))
    }

    /// The place that an operand denotes. One that is no reference has a place of its own.
    pub(super) fn place(&self, it: &Conjunct<'a>) -> Answer<Place<'a>> {
        self.step(|| match &it.expr.kind {
            ExprKind::Paren(inner) => self.place(&it.part(inner)),
            // `spec.embedding.identity`: `{#A}.b` is `#A.b`.
            ExprKind::Struct(literal) => match &literal.decls[..] {
                [Decl::Embedding(only)] if !self.build.sources.quote(only.span).contains("self") => {
                    self.place(&it.part(only))
                }
                _ => Ok(it.operand()),
            },
            ExprKind::Ident(name) => Ok(self.bound(name, it)?.unwrap_or_else(|| it.operand())),
            // `spec.selectors.field`: `{a: 1}.a` and `{a: 1}."a"` are 1.
            ExprKind::Select(operand, selector) => {
                let label = match &**selector {
                    Selector::Ident(ident) => Ok(Label::identifier(&ident.name, it.env.package)),
                    Selector::Quoted(name) => Ok(Label::Regular((**name).into())),
                    Selector::Computed(_) => Err(Stop::Unsupported("a draft")),
                };
                self.select(&it.part(operand), label)
            }
            ExprKind::Index(operand, index) => self.select(&it.part(operand), self.index(&it.part(index))),
            _ => Ok(it.operand()),
        })
    }

    /// `spec.let.binds`: with `let X = self`, reading `X` is reading the struct, and no copy of it.
    pub(super) fn through_lets(&self, place: Place<'a>) -> Answer<Place<'a>> {
        let Tree::Conjunct(value) = &place.tree else { return Ok(place) };
        let named = self.place(value)?;
        if named.path == place.path { Ok(place) } else { self.step(|| self.through_lets(named)) }
    }

    /// `spec.index.concrete-int`, `spec.index.struct`: `[7][0]` is 7, and so is `{a: 7}["a"]`.
    fn index(&self, it: &Conjunct<'a>) -> Answer<Label> {
        if it.env.has(Experiment::DraftSelect) {
            return Err(Stop::Unsupported("a draft"));
        }
        let value = self.operand(it)?;
        if value.scalar.is_top() {
            return error("an index without a type");
        }
        match value.atom(Kinds::INT.or(Kinds::STRING))? {
            Atom::String(name) => Ok(Label::Regular(name)),
            index => position(&index).map_or_else(|| error("an index out of range"), |at| Ok(Label::Index(at))),
        }
    }

    /// `spec.selectors.missing`: `{}.a` is incomplete. `spec.selectors.not-struct`: `"s".a` is an error.
    /// `spec.index.list`, `open-list`: `[][0]` is an error, and `[...][0]` is incomplete.
    fn select(&self, operand: &Conjunct<'a>, label: Answer<Label>) -> Answer<Place<'a>> {
        let (found, label) = (caught(self.composite(operand))?, caught(label)?);
        let faults: Vec<_> = [found.as_ref().err(), label.as_ref().err()].into_iter().flatten().cloned().collect();
        Fault::worst(&faults)?;
        let ((this, place), label) = (found.map_err(Stop::Bottom)?, label.map_err(Stop::Bottom)?);
        let tree = this.read()?;
        let (form, scalar) = (tree.form(), tree.scalar().map_err(Stop::Bottom)?);
        let admits = || closed(this.place.is_in_definition, tree.clone()).admits(&label);
        let is_possible = match (&label, form) {
            (Label::Regular(_), Form::Struct) => admits(),
            (Label::Regular(_), _) => scalar.kinds.meets(Kinds::STRUCT),
            (Label::Index(_), Form::List { is_open, .. }) => is_open && admits(),
            (Label::Index(_), _) => form != Form::Struct && scalar.kinds.meets(Kinds::LIST),
            (Label::Private(..), _) => scalar.kinds.meets(Kinds::STRUCT.or(Kinds::LIST)),
        };
        if !is_possible && tree.presence(&label) != Some(Presence::Regular) {
            return error(format!("{label} cannot be selected"));
        }
        let member = self.field(this, &label)?;
        if !operand.env.is_from_v018() {
            return Ok(Place { is_definition: member.is_definition || place.is_definition, ..member });
        }
        // `spec.definitions.selected`: from v0.18.0 on, with `#A: a: {}` and `x: #A`, the value `x.a` is closed.
        // `self.a` is the same as `a`.
        let holder = self.through_lets(place)?;
        let holders = Some(holder.holders.map_or(0, |count| count + 1));
        Ok(Place { is_definition: member.is_definition || holder.is_definition, holders, ..member })
    }

    /// A field that is defined. `spec.optional.declares`: in `{a?: 1, b: a}`, `b` is incomplete.
    pub(super) fn field(&self, this: &'a Instance<'a>, label: &Label) -> Answer<Place<'a>> {
        match this.read()?.presence(label) {
            Some(Presence::Regular) => self.member(this, label),
            _ => incomplete(format!("the field {label}")),
        }
    }

    /// `spec.selectors.default`: the operand of a selector, a loop or a function is its default, one level deep.
    /// `({a: 1} | *{a: 2}).a` is 2. It comes with the place that the expression names.
    pub(super) fn composite(&self, it: &Conjunct<'a>) -> Answer<(&'a Instance<'a>, Place<'a>)> {
        let place = self.place(it)?;
        let target = self.through_lets(place.clone())?;
        let is_in_place = target.is_operand() || !matches!(base(it.expr).kind, ExprKind::Ident(_));
        let this = match self.in_progress(&target)? {
            Some(this) if is_in_place && !this.is_settled() => Err(Stop::Unsupported("an operand that needs itself"))?,
            Some(this) => this,
            None => self.default_of(&target)?,
        };
        if this.is_settled() {
            let tree = this.read()?;
            // Whatever `2 & (n + 1)` is waiting for, it will have no members.
            let may_have_members = tree.scalar().is_ok_and(|it| it.kinds.meets(Kinds::STRUCT.or(Kinds::LIST)));
            let counts = |fault: &Fault| fault.is_error() || may_have_members || !tree.labels().is_empty();
            self.readable(&tree.faults().into_iter().filter(counts).collect::<Vec<_>>())?;
            // `spec.closed.meaning`: the closers that a selector leaves behind still refuse what they refused.
            if tree.has_inherited_refusal() {
                return Err(Stop::Bottom(super::closed::not_allowed()));
            }
        }
        Ok((this, place))
    }
}

/// `spec.definitions.close`: with `#A: b: {}`, both `#A & {b: c: 1}` and `#A.b & {c: 1}` are errors.
pub(super) fn closed(is_definition: bool, tree: Tree<'_>) -> Tree<'_> {
    if is_definition { tree.under(Mark::Closed { is_deep: true, age: 0 }) } else { tree }
}

/// An expression without the parentheses and the braces that change nothing.
pub(super) fn bare(expr: &Expr) -> &Expr {
    match &expr.kind {
        ExprKind::Paren(inner) => bare(inner),
        ExprKind::Struct(literal) => match &literal.decls[..] {
            [Decl::Embedding(only)] => bare(only),
            _ => expr,
        },
        _ => expr,
    }
}

/// What a chain of selectors and indices starts from.
pub(super) fn base(expr: &Expr) -> &Expr {
    match &bare(expr).kind {
        ExprKind::Select(inner, _) | ExprKind::Index(inner, _) => base(inner),
        _ => bare(expr),
    }
}
