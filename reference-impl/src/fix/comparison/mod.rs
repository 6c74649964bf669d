//! Compares two versions of a program at every depth: their members, statuses and data, and what their structs admit.
//!
//! First come the values that the programs have. Then come their *prospects*: optional fields, patterns, the tails of
//! lists, and the alternatives that are no default. Those are compared once for each way in which they are declared.
//! The order of fields does not count, since `explicitopen` defines it anew, unless a value is made of it.

mod alternatives;
mod difference;
mod members;
mod order;
mod prospects;

use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

pub(super) use self::difference::{Difference, Effect, Outcome};
use self::difference::{Step, is_wrong, rank};
use self::prospects::Prospect;
use crate::diagnostic::{Error, ErrorKind, Problem};
use crate::eval::{Evaluator, Verdict};
use crate::limits::{NODES, with_stack};
use crate::program::Program;
use crate::source::Sources;
use crate::value::NodeId;

/// A value that contains itself has no end. It is followed through this many levels.
const CYCLIC_DEPTH: usize = 4;

/// The same thing before and after.
type Pair<T = NodeId> = [T; 2];

/// What the two versions may differ in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
    /// The second is a migration of the first. Of the differences with one effect and the same causes, one is listed.
    Migration,
    /// Anything may have been changed. Each place is listed.
    Any,
}

struct Comparison<'a, 'b, 'c> {
    before: &'a mut Evaluator<'b>,
    after: &'a mut Evaluator<'c>,
    sources: Pair<&'a Sources>,
    relation: Relation,
    outcome: Outcome,
    /// The position in the outcome of each kind of difference that is listed once.
    listed: HashMap<u64, usize>,
    /// How many times a value has differed that is no harmless one.
    explanations: usize,
    at: Position,
    /// The values that only refer to others, and the prospects, that have had their turn.
    seen: FxHashSet<(Option<Pair>, Pair<Option<u64>>)>,
    prospects: VecDeque<(Position, Prospect)>,
    /// For each pattern, a label that it matches.
    witnesses: FxHashMap<String, Option<Rc<str>>>,
}

#[derive(Clone, Default)]
struct Position {
    path: Vec<Step>,
    /// Whether it lies at or under a prospect.
    is_prospect: bool,
    /// Whether its top-level field was wrong before.
    in_wrong_field: bool,
}

/// It fails if a limit is reached before all the values that the programs have are compared.
pub(super) fn compare(before: &Program, after: &Program, relation: Relation) -> Result<Outcome, Error> {
    before.with(|before, old| {
        after.with(|after, new| {
            let mut comparison = Comparison {
                before,
                after,
                sources: [old, new],
                relation,
                outcome: Outcome::default(),
                listed: HashMap::new(),
                explanations: 0,
                at: Position::default(),
                seen: FxHashSet::default(),
                prospects: VecDeque::new(),
                witnesses: FxHashMap::default(),
            };
            let roots = [comparison.before.entry(), comparison.after.entry()];
            if comparison.values(roots, roots, 0).is_none() {
                return Err(comparison.limit());
            }
            if comparison.all_prospects().is_none() {
                comparison.outcome.unfinished = Some(comparison.limit());
            }
            let is_of_data = |it: &Difference| it.effect == Effect::Value || it.is_tighter.is_none();
            if relation == Relation::Migration && comparison.outcome.differences.iter().any(is_of_data) {
                comparison.orders();
            }
            Ok(comparison.outcome)
        })
    })
}

/// Each step of the comparison gives `None` once a limit has been reached.
impl Comparison<'_, '_, '_> {
    fn both<A, T>(&mut self, [old, new]: Pair<A>, mut ask: impl FnMut(&mut Evaluator<'_>, A) -> T) -> Pair<T> {
        [ask(self.before, old), ask(self.after, new)]
    }

    fn try_both<A, T>(&mut self, of: Pair<A>, ask: impl FnMut(&mut Evaluator<'_>, A) -> Option<T>) -> Option<Pair<T>> {
        let [old, new] = self.both(of, ask);
        Some([old?, new?])
    }

    fn under<T>(&mut self, step: Step, work: impl FnOnce(&mut Self) -> T) -> T {
        self.at.path.push(step);
        let result = with_stack(|| work(self));
        self.at.path.pop();
        result
    }

    /// `blamed` are the nodes whose closers would explain a difference, and `cyclic` counts the levels just above that
    /// contain themselves.
    fn values(&mut self, nodes: Pair, blamed: Pair, cyclic: usize) -> Option<()> {
        self.outcome.values += 1;
        let [old, new] = self.try_both(nodes, |it, node| it.appraise(node)).filter(|_| self.outcome.values <= NODES)?;
        if self.at.path.len() == 1 && !self.at.is_prospect {
            self.at.in_wrong_field = is_wrong(old);
        }
        // Nothing can be given for such a prospect, or else it is one of a recursive schema, and wrong until it is given.
        if self.at.is_prospect && (is_wrong(old) && is_wrong(new) || old.is_cycle || new.is_cycle) {
            return Some(());
        }
        if self.is_repeated(nodes, [old, new]) {
            return Some(());
        }
        let (known, cyclic) = (self.explanations, if old.is_cycle { cyclic + 1 } else { 0 });
        if cyclic < CYCLIC_DEPTH {
            self.alternatives(nodes, [old, new], cyclic)?;
        }
        if rank(old) != rank(new) && self.explanations == known {
            self.differ_in_status(nodes, blamed, [old, new]);
        }
        Some(())
    }

    /// Whether both only refer to other values, in a way that has been compared already.
    fn is_repeated(&mut self, nodes: Pair, verdicts: Pair<Verdict>) -> bool {
        let holders = verdicts.map(|it| it.holder);
        holders[0] != nodes[0] && holders[1] != nodes[1] && {
            let signatures = self.both(nodes, |it, node| Some(it.signature(node)));
            !self.seen.insert((Some(holders), signatures))
        }
    }

    fn limit(&self) -> Error {
        let Some(fault) = self.before.halted().or(self.after.halted()) else {
            return Error::unplaced(
                ErrorKind::Limit,
                format!("the number of values to compare is past the limit of {NODES}"),
            );
        };
        let places = fault.places().to_vec();
        let problem = Problem { places, ..Problem::unplaced(fault.kind(), fault.message()) };
        Error::new(vec![problem], self.sources[usize::from(self.before.halted().is_none())])
    }
}
