//! When two values are one. They must agree in all that unification could bring out.
//!
//! `{a: 1, b: 2} | {b: 2, a: 1}` has one alternative. `{a?: 1} | {a?: 2}`, `[...int] | [...string]` and `close({}) | {}`
//! each have two.

use crate::eval::Evaluator;
use crate::eval::closedness::Closers;
use crate::eval::store::{Composite, Conjunct, Digest, Field, Level, Matcher, PartKind, Pattern, Shape, digest};
use crate::ir::{ExprId, Label};
use crate::syntax::ast::{Comparison, Presence};
use crate::value::{Data, Fault, NodeId, operator};

/// How much of two values to compare.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Likeness {
    /// The fields that are defined or required.
    Members,
    /// Also optional fields, patterns, the rest of a list and closedness.
    Whole,
}

/// The operator `==`, for which `{a: 1, b: [2]}` and `{b: [2.0], a: 1}` are equal.
pub(crate) fn equal_data(left: &Data, right: &Data) -> bool {
    crate::limits::with_stack(|| match (left, right) {
        (Data::Atom(left), Data::Atom(right)) => operator::compare(Comparison::Equal, left, right).unwrap_or(false),
        (Data::List(left), Data::List(right)) => {
            left.len() == right.len() && left.iter().zip(right.iter()).all(|(left, right)| equal_data(left, right))
        }
        (Data::Struct(left), Data::Struct(right)) => {
            let right: rustc_hash::FxHashMap<&str, &Data> =
                right.iter().map(|(name, value)| (&**name, value)).collect();
            left.len() == right.len()
                && left.iter().all(|(name, it)| right.get(&**name).is_some_and(|other| equal_data(it, other)))
        }
        _ => false,
    })
}

fn same_matcher(a: &Matcher, b: &Matcher) -> bool {
    match (a, b) {
        (Matcher::Labels(a), Matcher::Labels(b)) => {
            a.iter().all(|it| b.contains(it)) && b.iter().all(|it| a.contains(it))
        }
        _ => matches!((a, b), (Matcher::From(_), Matcher::From(_))),
    }
}

impl Evaluator<'_> {
    /// A number that values with the same members share.
    pub(in crate::eval) fn member_digest(&mut self, node: NodeId, levels: usize) -> Result<Digest, Fault> {
        let holder = self.judge(node)?.holder;
        let Ok(value) = self.default(holder) else { return Ok(0) };
        let mut sum = if self[value].form.is_composite() { 0 } else { self[value].form.scalar.digest() };
        for position in 0..if levels > 0 { self[value].form.fields().len() } else { 0 } {
            let field = self[value].form.fields()[position];
            if field.presence != Presence::Optional {
                let member = self.field_node(value, position)?;
                sum = sum.wrapping_add(digest((field.label, self.member_digest(member, levels - 1)?)));
            }
        }
        Ok(sum)
    }

    pub(in crate::eval) fn is_same(&mut self, a: NodeId, b: NodeId, likeness: Likeness) -> Result<bool, Fault> {
        let verdicts = [self.judge(a)?, self.judge(b)?];
        if verdicts.iter().any(|it| it.level == Level::Error) || a == b {
            return Ok(verdicts[0].level == verdicts[1].level);
        }
        let [a, b] = if likeness == Likeness::Members { verdicts.map(|it| it.holder) } else { [a, b] };
        let ([all, defaults], [others, other_defaults]) = (self.disjuncts_of(a)?, self.disjuncts_of(b)?);
        self.nested(|this| match (&all[..], &others[..]) {
            _ if a == b => Ok(true),
            (&[a], &[b]) => this.is_same_alternative(a, b, likeness),
            _ => {
                Ok(this.is_same_set(&all, &others, likeness)?
                    && this.is_same_set(&defaults, &other_defaults, likeness)?)
            }
        })
    }

    fn disjuncts_of(&mut self, node: NodeId) -> Result<[Vec<NodeId>; 2], Fault> {
        let (all, value) = (self.alternatives(node)?, self.value(node)?);
        let defaults =
            if let Shape::Disjunction(it) = &self[value].form.shape { it.defaults.clone() } else { Vec::new() };
        Ok([all, defaults])
    }

    fn is_same_set(&mut self, a: &[NodeId], b: &[NodeId], likeness: Likeness) -> Result<bool, Fault> {
        for (one, other) in [(a, b), (b, a)] {
            'next: for (position, it) in one.iter().enumerate() {
                // Mostly the two are in one order.
                for candidate in other.iter().skip(position).chain(other.iter().take(position)) {
                    if self.is_same(*it, *candidate, likeness)? {
                        continue 'next;
                    }
                }
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn is_same_alternative(&mut self, a: NodeId, b: NodeId, likeness: Likeness) -> Result<bool, Fault> {
        let (a, b) = (self.value(a)?, self.value(b)?);
        let (one, other) = (&self[a].form, &self[b].form);
        let function = |shape: &Shape| if let Shape::Function(it) = shape { Some(**it) } else { None };
        let counts = |field: &&Field| likeness == Likeness::Whole || field.presence != Presence::Optional;
        let has_same_scalar = match one.is_composite() {
            true => one.scalar.validators() == other.scalar.validators() || likeness == Likeness::Members,
            false => one.scalar == other.scalar && function(&one.shape) == function(&other.shape),
        };
        if !has_same_scalar
            || one.composite() != other.composite()
            || one.fault.as_ref().map(Fault::signature) != other.fault.as_ref().map(Fault::signature)
            || one.fields().iter().filter(counts).count() != other.fields().iter().filter(counts).count()
        {
            return Ok(false);
        }
        let mut pairs = Vec::new();
        for (position, field) in one.fields().iter().enumerate().filter(|(_, field)| counts(field)) {
            match other.body().and_then(|body| body.fields.position(field.label)) {
                Some(twin) if other.fields()[twin].presence == field.presence => pairs.push((position, twin)),
                _ => return Ok(false),
            }
        }
        let is_own_term =
            [one, other].iter().any(|it| it.body().and_then(|it| it.rare.as_ref()).is_some_and(|it| it.is_own_term));
        if likeness == Likeness::Whole && !is_own_term && self.is_closed(a) != self.is_closed(b) {
            return Ok(false);
        }
        for (position, twin) in pairs {
            if !self.is_same_field((a, position), (b, twin), likeness)? {
                return Ok(false);
            }
        }
        Ok(likeness == Likeness::Members || self.has_patterns_of(a, b)? && self.has_patterns_of(b, a)?)
    }

    /// An optional field that is not admitted is bottom.
    fn is_same_field(&mut self, a: (NodeId, usize), b: (NodeId, usize), likeness: Likeness) -> Result<bool, Fault> {
        let mut nodes = [None; 2];
        for (slot, (value, position)) in nodes.iter_mut().zip([a, b]) {
            let (field, node) = (self[value].form.fields()[position], self.field_node(value, position)?);
            let conjuncts = self[field.conjuncts].to_vec();
            let is_constraint = field.presence == Presence::Optional && field.label.is_regular();
            *slot = (!is_constraint || self.admits_as(value, &conjuncts)).then_some(node);
        }
        match nodes {
            [Some(a), Some(b)] => self.is_same_member(a, b, likeness),
            [Some(only), None] | [None, Some(only)] => Ok(self.judge(only)?.level == Level::Error),
            [None, None] => Ok(true),
        }
    }

    fn is_same_member(&mut self, a: NodeId, b: NodeId, likeness: Likeness) -> Result<bool, Fault> {
        Ok(self.is_known_twin(a, b)? || self.is_same(a, b, likeness)?)
    }

    /// Whether `b` has each pattern of `a`, with the same value.
    fn has_patterns_of(&mut self, a: NodeId, b: NodeId) -> Result<bool, Fault> {
        if !matches!(self[a].form.composite(), Composite::Struct | Composite::List { is_open: true, .. }) {
            return Ok(true);
        }
        let patterns =
            |this: &Self, value: NodeId| this[value].form.body().map(|it| it.patterns().to_vec()).unwrap_or_default();
        let (own, others) = (patterns(self, a), patterns(self, b));
        for pattern in &own {
            let is_twin = |it: &&Pattern| same_matcher(&it.matcher, &pattern.matcher);
            let is_same = if pattern.is_scoped {
                // Its value needs a label, so only its text can be compared.
                others.iter().filter(is_twin).any(|it| self.twin_of(it.value) == self.twin_of(pattern.value))
            } else {
                let [one, other] = [(a, &own), (b, &others)].map(|(value, patterns)| {
                    let conjuncts = patterns.iter().filter(is_twin).filter(|it| !it.is_scoped).map(|it| it.value);
                    let conjuncts = self.store_conjuncts(conjuncts);
                    self.new_node(Some(value), Label::CONSTRAINT, conjuncts)
                });
                let is_there = others.iter().any(|it| is_twin(&it)) || matches!(pattern.matcher, Matcher::From(_));
                is_there && self.is_same_member(one, other, Likeness::Whole)?
            };
            if !is_same {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn twin_of(&self, conjunct: Conjunct) -> Option<ExprId> {
        conjunct.expr().map(|expr| self.core.twins.get(&expr).copied().unwrap_or(expr))
    }

    /// Whether a closer limits a struct, or a list that would grow.
    fn is_closed(&mut self, value: NodeId) -> bool {
        let can_be = self[value].form.body().is_some_and(|body| match body.composite {
            Composite::List { is_open, .. } => is_open && body.has(PartKind::Growth),
            other => other == Composite::Struct,
        });
        can_be && !self.admits_as(value, &[])
    }

    /// Whether a struct would admit a field that these conjuncts declare. With none, that is whether it is open.
    pub(in crate::eval) fn admits_as(&mut self, value: NodeId, field: &[Conjunct]) -> bool {
        self.closers(value, field).refusal(field).is_none()
    }

    /// The closers of a value, with a field at hand.
    pub(in crate::eval) fn closers(&mut self, value: NodeId, field: &[Conjunct]) -> Closers<'_> {
        let node = &self.heap.store.nodes[value.0 as usize];
        let parts = node.form.body().map_or(&[][..], |body| &body.parts);
        let mut closers = Closers::new(&self.heap.links, &mut self.heap.tree, parts, node.depth);
        closers.look_at(field);
        closers
    }
}
