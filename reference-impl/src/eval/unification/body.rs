//! The end of a round: patterns are applied, closedness is checked, and each field is handed its conjuncts.
//!
//! In `close({[=~"^a"]: int}) & {ab: 1, c: 2}`, the field `ab` gets `int` and `1`, and `c` gets a refusal.

use super::expansion::{Expansion, Item, Target};
use crate::eval::Evaluator;
use crate::eval::closedness::Closers;
use crate::eval::store::{
    Composite, Conjunct, Conjuncts, Form, LinkId, Matcher, Part, PartKind, Pattern, Rank, Shape, Source, digest,
};
use crate::ir::{Expr, Label};
use crate::limits::EVALUATION_STEPS;
use crate::syntax::ast::Presence;
use crate::value::{Fault, Kinds, Scalar, Value};

/// A conjunct of the field at some position, and where it stands among the declarations.
type Entry = (u32, u32, Conjunct);

impl Evaluator<'_> {
    pub(super) fn finish(&mut self, into: &mut Expansion) -> Result<Form, Fault> {
        let is_idle = into.items.iter().any(|item| item.target == Target::Idle);
        let has_literal =
            into.form.scalar.kinds == Kinds::STRUCT && into.body.parts.iter().any(|it| it.kind == PartKind::Literal);
        if (is_idle || has_literal)
            && into.body.composite == Composite::Neither
            && into.function.is_none()
            && into.form.scalar.kinds.meets(Kinds::STRUCT)
        {
            into.body.composite = Composite::Struct;
            into.narrow(&Scalar::of(Kinds::STRUCT), None);
        }
        let result = self.finish_scalar(into);
        self.absorb(into, result, LinkId::ROOT, None);
        let mut entries = std::mem::take(&mut self.heap.spare_entries);
        self.list_entries(into, &mut entries);
        self.absorb(into, Ok(()), LinkId::ROOT, None);
        self.hand_out(into, &entries)?;
        entries.clear();
        self.heap.spare_entries = entries;
        let (mut form, body) = (std::mem::replace(&mut into.form, Form::TOP), &into.body);
        if into.signatures.len() > 1 {
            into.signatures.sort_unstable();
            into.signatures.dedup();
        }
        if into.signatures.len() > 1 {
            form.fault = form.fault.map(|fault| fault.with_signature(digest(&into.signatures)));
        }
        form.shape = match into.function {
            Some(builtin) if form.scalar.atom.is_none() && body.composite == Composite::Neither => {
                Shape::Function(builtin.into())
            }
            _ if body.composite == Composite::Neither && body.fields.all.is_empty() && body.rare.is_none() => {
                Shape::Scalar
            }
            _ => Shape::Body(Box::new(std::mem::take(&mut into.body))),
        };
        Ok(form)
    }

    /// Runs the validators of an atom, after which the atom is all that is left.
    fn finish_scalar(&mut self, into: &mut Expansion) -> Result<(), Fault> {
        let scalar = &into.form.scalar;
        if let Some(builtin) = into.function.filter(|it| !it.validates(0) && !scalar.is_top()) {
            return Err(Fault::conflict(format!("the function {builtin} conflicts with {scalar:.200}")));
        }
        if let Some(atom) = scalar.atom.clone().filter(|_| !scalar.validators().is_empty() && into.pending.is_empty()) {
            self.validate(&std::mem::replace(&mut into.form.scalar, atom.clone().into()), &Value::Atom(atom))?;
        }
        Ok(())
    }

    /// The conjuncts of all fields, field by field and in the order of the source.
    fn list_entries(&mut self, into: &mut Expansion, entries: &mut Vec<Entry>) {
        let mut patterns = Vec::new();
        for (position, &Item { target, conjunct }) in (0..).zip(&into.items) {
            match target {
                Target::Field(field) => entries.push((field, position, conjunct)),
                Target::Pattern(pattern) => patterns
                    .push((position, Pattern { value: conjunct, ..into.body.patterns()[pattern as usize].clone() })),
                Target::Idle => into.body.rare_mut().idle.extend(conjunct.expr().map(|body| (body, conjunct.rank))),
            }
        }
        if !patterns.is_empty() {
            let mut first = vec![Rank(u32::MAX); into.body.fields.all.len()];
            entries.iter().for_each(|(field, _, it)| first[*field as usize] = it.rank.min(first[*field as usize]));
            for (position, pattern) in patterns {
                self.apply_pattern(into, &pattern, &first, |field, conjunct| entries.push((field, position, conjunct)));
            }
        }
        if !entries.is_sorted_by_key(|(field, position, _)| (*field, *position)) {
            entries.sort_unstable_by_key(|(field, position, _)| (*field, *position));
        }
    }

    fn apply_pattern(
        &mut self,
        into: &mut Expansion,
        pattern: &Pattern,
        first: &[Rank],
        mut add: impl FnMut(u32, Conjunct),
    ) {
        let is_list = matches!(pattern.matcher, Matcher::From(_));
        let fields =
            (0..).zip(&into.body.fields.all).filter(|(_, it)| it.label.is_data() && it.label.is_regular() != is_list);
        let mut has_field = false;
        for (position, field) in fields {
            has_field = true;
            if self.step(1).is_err() || !self.matches_key(&pattern.matcher, field.label) {
                continue;
            }
            let rank = pattern.value.rank.behind(first[position as usize]);
            add(position, Conjunct { rank, ..self.pattern_value(pattern, field.label) });
        }
        if let (Matcher::Labels(scalars), true) = (&pattern.matcher, has_field)
            && let Some(fault) = scalars.iter().find_map(Scalar::invalid_regexp)
        {
            into.form.fail(self.spans(into.node).fold(fault, Fault::or_at));
        }
    }

    /// What a pattern gives to a field that it matches.
    pub(in crate::eval) fn pattern_value(&mut self, pattern: &Pattern, label: Label) -> Conjunct {
        let source = match pattern.value.source {
            Source::Expr(value, env) if pattern.is_scoped => Source::Expr(value, self.keyed_scope(env, value, label)),
            source => source,
        };
        Conjunct { source, ..pattern.value }
    }

    /// Stores each field's conjuncts, with what closedness has to say about the field.
    fn hand_out(&mut self, into: &mut Expansion, entries: &[Entry]) -> Result<(), Fault> {
        let (core, depth, heap, body) = (self.core, self[into.node].depth, &mut *self.heap, &mut into.body);
        // Where all stands under one link, each closer has every declaration.
        let mut links = body.parts.iter().map(|part| part.link).chain(entries.iter().map(|it| it.2.link));
        let first = links.next();
        let is_uniform = links.all(|link| Some(link) == first);
        let is_needed =
            |part: &Part| part.kind == PartKind::Closing || !is_uniform && heap.links[part.link].may_close();
        let is_needed = !entries.is_empty() && body.parts.iter().any(is_needed);
        let mut closers = is_needed
            .then(|| Closers::new(&heap.links, &mut heap.tree, &body.parts, depth))
            .filter(|it| !it.is_empty());
        let (all, mut has_inherited_refusal) = (&mut heap.store.conjuncts, false);
        let grows = closers.is_some() && body.has(PartKind::Growth);
        for (field, own) in body.fields.all.iter_mut().zip(entries.chunk_by(|a, b| a.0 == b.0)) {
            let start = all.len();
            all.extend(own.iter().map(|entry| entry.2));
            let is_checked =
                (field.label.is_regular() || grows && field.label.is_data()) && field.presence != Presence::Optional;
            // A constant has nothing to close.
            let is_constant = || own.iter().all(|it| it.2.expr().is_some_and(|it| matches!(core[it], Expr::Scalar(_))));
            let may_close = closers.as_ref().is_some_and(Closers::closes_fields) && !is_constant();
            if let Some(closers) =
                closers.as_mut().filter(|it| (is_checked || may_close) && it.work() < EVALUATION_STEPS as usize * 8)
            {
                let own = &all[start..];
                closers.look_at(own);
                let refusal = if is_checked { closers.refusal(own) } else { None };
                if may_close {
                    all.extend_from_slice(&closers.closing(own));
                }
                field.is_refused = refusal.is_some();
                if let Some(refusal) = refusal.filter(|_| field.presence == Presence::Regular) {
                    has_inherited_refusal |= refusal.is_inherited;
                    all.insert(
                        start,
                        Conjunct { rank: Rank(u32::MAX), ..Conjunct::new(Source::Refused(refusal.closer)) },
                    );
                }
            }
            field.conjuncts = Conjuncts::of(start..all.len());
        }
        let work = closers.map_or(0, |it| it.work());
        if has_inherited_refusal {
            body.rare_mut().has_inherited_refusal = true;
        }
        self.step(1 + entries.len() / 2 + work / 8)
    }
}
