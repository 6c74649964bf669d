//! The order of the fields in an export, and so in `json.Marshal`.
//!
//! The specification leaves it open, and programs hash what they marshal, so it is that of `cue`: a partial order,
//! completed by name. A field follows the one before it in its literal. The literals of one file follow one another as
//! they stand there, and a label that has come before there adds nothing. The operands of `&` say nothing about each other, so
//! `{sugar: 1, butter: 2} & {flour: 3}` starts with `flour`. Fields that this puts in a circle go together, by name.
//!
//! All that a reference brings stands at that reference, at every depth, unless the field is only that reference. With
//! `a: z: 1` and `a: b: 1`, the fields of `x: a` are `z b`, and those of `x: a & {}` are `b z`.

use smallvec::SmallVec;

use super::precedence::Precedence;
use crate::eval::Evaluator;
use crate::eval::store::{Arrival, Composite, Conjunct, Digest, EnvId, Source, digest};
use crate::ir::{Decl, Expr, ExprId, Label};
use crate::source::{FileId, Span};
use crate::value::NodeId;

/// The way from a node to one of its literals.
#[derive(Clone, Copy, Default)]
pub(crate) struct Route {
    pub(crate) arrival: Arrival,
    /// Whether a reference on the way is an operand of `&`, so that all that it brings is.
    is_in_operand: bool,
    /// Whether the node has more to it than this way.
    is_joined: bool,
}

impl Route {
    pub(crate) fn joined(self) -> Self {
        Self { is_joined: true, ..self }
    }

    /// An `&` inside what a reference brings has no place of its own.
    pub(crate) fn to_operand(self) -> Self {
        let is_operand = self.arrival.is_operand || self.arrival.reference.is_none();
        Self { arrival: Arrival { is_operand, ..self.arrival }, ..self.joined() }
    }

    /// The way to what a literal embeds.
    pub(crate) fn inside(self) -> Self {
        Self { arrival: Arrival { is_operand: self.is_in_operand, ..self.arrival }, ..self.joined() }
    }
}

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
    value: Option<ExprId>,
    /// The position of its field.
    field: usize,
}

impl Evaluator<'_> {
    /// The way to the conjuncts of a node.
    pub(in crate::eval) fn route_into(&self, node: NodeId, mut route: Route) -> Route {
        let counts = |it: &&Conjunct| it.expr().map_or(it.source != Source::Closing, |it| !self.core[it].is_top());
        route.is_joined = route.is_joined || self[self[node].conjuncts].iter().filter(counts).nth(1).is_some();
        route.arrival.is_closed |= self[node].is_in_definition;
        route
    }

    /// The way to one of those conjuncts, which stands where the literal that declares it does.
    pub(in crate::eval) fn route_to(&self, conjunct: Source, mut route: Route) -> Route {
        if let Source::Expr(_, env) = conjunct {
            route.arrival.reference = route.arrival.reference.or(self[env].arrival.reference);
            route.arrival.is_closed |= self[env].arrival.is_closed;
        }
        route
    }

    /// Whether a node takes the order that the target of its reference has. Neither a part of an operand has one to
    /// give, nor an open value that is closed here.
    pub(in crate::eval) fn takes_order_of(&self, target: NodeId, route: Route) -> bool {
        !route.is_joined && (!route.arrival.is_closed || self[target].is_in_definition) && !self.is_in_operand(target)
    }

    fn is_in_operand(&self, node: NodeId) -> bool {
        self.lineage(node).any(|it| self[it].label == Label::INLINE && self[it].parent.is_some())
    }

    /// Two nodes with the same value and this digest have the same order, at every depth.
    pub(in crate::eval) fn order_digest(&self, node: NodeId) -> Digest {
        let own = digest(self.is_in_operand(node));
        self[self[node].conjuncts].iter().fold(own, |all, it| {
            let Arrival { reference, is_closed, .. } = self.route_to(it.source, Route::default()).arrival;
            digest((all, it.expr(), reference, is_closed))
        })
    }

    pub(in crate::eval) fn route_through(&self, reference: Option<ExprId>, target: NodeId, route: Route) -> Route {
        if self.takes_order_of(target, route) {
            return Route::default();
        }
        let arrival = Arrival { reference: route.arrival.reference.or(reference), ..route.arrival };
        Route { arrival, is_in_operand: arrival.is_operand, ..route }
    }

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
                Declaration { scope, number: it.rank.count(), value: it.expr(), field: position }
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
        runs.sort_by_key(|run| (run.place, run.has_dynamic_label));
        precedence(&runs, fields.len()).completed(|position| self.heap.labels.text(fields[position].label))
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
