//! The order of the fields in an export, and so in `json.Marshal`.
//!
//! The specification leaves it open, and programs hash what they marshal, so it is that of `cue`: a partial order,
//! completed by name. A field follows the one before it in its literal. The literals of one file follow one another as
//! they stand there, and a label that has come before there adds nothing. The operands of `&` say nothing about each other, so
//! `{sugar: 1, butter: 2} & {flour: 3}` starts with `flour`. Fields that this puts in a circle go together, by name.
//!
//! A definition that comes by several ways stands at the shortest. With `#A: {z: 1, b: 1}` and `v: #A & {z: 1}`, the literal of
//! `#A` stands once in `#A & v`.

use smallvec::SmallVec;

use super::precedence::Precedence;
use crate::eval::Evaluator;
use crate::eval::store::{Arrival, Composite, EnvId, LinkId, Source};
use crate::ir::{Decl, Expr, ExprId};
use crate::source::{FileId, Span};
use crate::value::NodeId;

/// The declarations that one literal has given to a struct.
struct Run<'d> {
    /// What a builtin has made stands nowhere.
    place: Option<Span>,
    /// Where the literal is written.
    source: Option<Span>,
    is_operand: bool,
    has_dynamic_label: bool,
    declarations: &'d [Declaration],
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Declaration {
    /// The scope of its literal.
    scope: Option<EnvId>,
    /// Its number among the declarations of the struct.
    number: usize,
    /// What lies between its struct and its literal.
    hops: u32,
    link: LinkId,
    value: Option<ExprId>,
    /// The position of its field.
    field: usize,
}

impl Evaluator<'_> {
    /// The positions of all the fields of a value, in the order in which they are written out.
    pub(in crate::eval) fn field_order(&self, value: NodeId) -> Vec<usize> {
        let fields = self[value].form.fields();
        if fields.len() < 2 || self[value].form.composite() != Composite::Struct {
            return (0..fields.len()).collect();
        }
        let mut declarations = SmallVec::<[Declaration; 32]>::new();
        for (position, field) in fields.iter().enumerate() {
            declarations.extend(self[field.conjuncts].iter().filter(|it| it.rank.is_declaration()).map(|it| {
                let scope = if let Source::Expr(_, env) = it.source { Some(env) } else { None };
                Declaration {
                    scope,
                    number: it.rank.count(),
                    hops: it.rank.hops(),
                    link: it.link,
                    value: it.expr(),
                    field: position,
                }
            }));
        }
        if declarations.iter().all(|it| it.scope == declarations[0].scope) {
            return (0..fields.len()).collect();
        }
        if declarations.len() > fields.len() {
            self.deal_loop_labels(value, &mut declarations);
        }
        declarations.sort_unstable();
        let mut runs: SmallVec<[Run<'_>; 8]> =
            declarations.chunk_by(|a, b| a.scope == b.scope).map(|it| self.run_of(it)).collect();
        if declarations.len() > fields.len() {
            self.keep_nearest(&mut runs);
        }
        runs.sort_by_key(|run| {
            let first = run.declarations[0];
            (run.place, run.has_dynamic_label.then_some(first.hops), first.scope)
        });
        precedence(&runs, fields.len()).completed(|position| self.heap.labels.text(fields[position].label))
    }

    /// Keeps one run for each literal. Of the ways that close it alike, the shortcuts unify only the first, so only that counts.
    fn keep_nearest(&self, runs: &mut SmallVec<[Run<'_>; 8]>) {
        let literal = |run: &Run<'_>| run.declarations[0].scope.map(|env| (self[env].maker, self[env].path));
        let closing = |run: &Run<'_>| Some(run.declarations[0].link).filter(|it| self.heap.links[*it].may_close());
        runs.sort_by_key(|run| (literal(run), closing(run)));
        runs.dedup_by_key(|run| (literal(run), closing(run)));
        runs.sort_by_key(|run| (literal(run), run.declarations[0].hops, run.place));
        runs.dedup_by_key(|run| literal(run));
    }

    /// The turns of a loop take their labels as a loop would meet them: in `{for k in ["b", "d"] {(k): 1}, d: 1}`, the
    /// first turn has `d`.
    fn deal_loop_labels(&self, value: NodeId, declarations: &mut [Declaration]) {
        let fields = self[value].form.fields();
        let first_rank = |field: &usize| self[fields[*field].conjuncts].iter().map(|it| it.rank).min();
        declarations.sort_unstable_by_key(|it| (it.value, it.scope));
        for turns in declarations
            .chunk_by_mut(|a, b| a.value == b.value)
            .filter(|it| it.iter().any(|turn| turn.field != it[0].field))
        {
            let mut labels: SmallVec<[usize; 8]> = turns.iter().map(|it| it.field).collect();
            labels.sort_by_cached_key(first_rank);
            turns.iter_mut().zip(labels).for_each(|(turn, field)| turn.field = field);
        }
    }

    fn run_of<'d>(&self, declarations: &'d [Declaration]) -> Run<'d> {
        let literal = declarations[0].scope.and_then(|env| Some((self[env].maker?, self[env].arrival)));
        let Some((literal, Arrival { reference, is_operand, .. })) = literal else {
            return Run { place: None, source: None, is_operand: false, has_dynamic_label: true, declarations };
        };
        let decls = if let Expr::Struct(it) = &self.core[literal] { &it.decls[..] } else { &[] };
        let place = self.core.span(reference.or_else(|| self.anchor(decls)).unwrap_or(literal));
        let has_dynamic_label = decls.iter().any(|it| matches!(it, Decl::Dynamic { .. }));
        Run { place: Some(place), source: Some(self.core.span(literal)), is_operand, has_dynamic_label, declarations }
    }

    /// A literal's own fields stay together: at its last dynamic field, pattern or embedded reference, or else at the last
    /// of them.
    fn anchor(&self, decls: &[Decl]) -> Option<ExprId> {
        let computed = decls.iter().rev().find_map(|decl| match *decl {
            Decl::Embedding(value) if self.core[value].is_reference() => Some(value),
            Decl::Dynamic { value, .. } | Decl::Pattern { value, .. } => Some(value),
            _ => None,
        });
        computed.or_else(|| {
            decls.iter().rev().find_map(|it| if let Decl::Field { value, .. } = it { Some(*value) } else { None })
        })
    }
}

/// What the runs, in the order of their places, say about a struct with this many fields.
fn precedence(runs: &[Run<'_>], fields: usize) -> Precedence {
    // For each field, the file of the last place at which it was declared, and the literal.
    let (mut precedence, mut last_source) = (Precedence::new(fields), vec![None; fields]);
    // Runs at one place are as operands are, but for the turns of a loop. Operands side by side make one step.
    let mut steps = SmallVec::<[(&[Run<'_>], bool); 8]>::new();
    let mut start = 0;
    for same in runs.chunk_by(|a, b| a.place == b.place && !b.has_dynamic_label) {
        let (are_operands, end) = (same.len() > 1 || same[0].is_operand, start + same.len());
        match steps.last_mut() {
            Some((last, true)) if are_operands && file(last) == file(same) => *last = &runs[start - last.len()..end],
            _ => steps.push((same, are_operands)),
        }
        start = end;
    }
    for in_file in steps.chunk_by(|a, b| file(a.0) == file(b.0)) {
        let mut before = precedence.junction();
        for &(step, are_operands) in in_file {
            let after = precedence.junction();
            for run in step {
                let is_new = |field: &usize| match last_source[*field].replace((file(step), run.source)) {
                    Some((last_file, source)) if last_file == file(step) => are_operands && source != run.source,
                    _ => true,
                };
                let new = run.declarations.iter().map(|it| it.field).filter(is_new);
                new.chain([after]).fold(before, |last, next| precedence.put_before(last, next));
            }
            before = after;
        }
    }
    precedence
}

fn file(runs: &[Run<'_>]) -> Option<FileId> {
    runs.first()?.place.map(|it| it.file)
}
