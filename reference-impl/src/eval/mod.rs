//! The evaluator: from the core to values, lazily. It gives the answers of the [model](crate::model), fast.
//!
//! A node holds conjuncts. *Expanding* it unifies them one level deep: that finds the node's kind and its fields, and
//! hands each field its conjuncts, unevaluated. *Judging* it expands all that lies under it, to find errors.
//!
//! Each part uses only those listed before it. The one way back is [`evaluate`], by which any part asks for a node to be
//! expanded or judged, or whether two are known to be one value.
//!
//! | Part | Rules |
//! |---|---|
//! | [`store`] | Nodes, conjuncts, scopes and the limits |
//! | [`closedness`] | Which fields a struct admits |
//! | [`cycles`] | Reference cycles, as fixed points, and structural cycles |
//! | [`values`] | Reading a value: its default, its members, its equality and its data |
//! | [`references`] | Identifiers, selectors and index expressions |
//! | [`print`] | Values as CUE text |
//! | [`expressions`] | Operators, calls, validators and comprehensions |
//! | [`shortcuts`] | What saves work, and changes no answer |
//! | [`unification`] | The conjuncts of one alternative |
//! | [`disjunction`] | Alternatives and defaults |
//! | [`evaluate`] | Expanding and judging |
//! | [`inspection`] | What the public API asks |

mod closedness;
mod cycles;
mod disjunction;
mod evaluate;
mod expressions;
mod inspection;
mod print;
mod references;
mod shortcuts;
mod store;
mod unification;
mod values;

use rustc_hash::FxHashMap;

pub(crate) use self::inspection::{Choices, Facts, Influence, Influences};
pub use self::print::Shown;
pub(crate) use self::store::{Level, Verdict};
use crate::ir::{Core, Labels};
use crate::source::Span;
use crate::value::{NodeId, Value};

/// All that evaluation has worked out so far.
#[derive(Default)]
pub(crate) struct Heap {
    pub(crate) labels: Labels,
    /// Whether the [`shortcuts`] are off.
    pub(crate) is_plain: bool,
    /// The package that is being asked about.
    entry: usize,
    store: store::Store,
    budget: store::Budget,
    identities: store::Identities,
    links: closedness::Links,
    tree: closedness::Tree,
    trails: cycles::Trails,
    stack: cycles::Stack,
    /// Expansions that have ended, for their memory.
    #[expect(clippy::vec_box, reason = "each is taken out again, and would fill the stack")]
    spare: Vec<Box<unification::Expansion>>,
    spare_entries: Vec<(u32, u32, store::Conjunct)>,
    /// The disjunctions that some constants have come to, by a digest of those.
    choices: FxHashMap<store::Digest, std::rc::Rc<store::Disjuncts>>,
    memory: shortcuts::Memory,
    packages: FxHashMap<usize, NodeId>,
    /// The values whose members have been written out, and so put in an order.
    written: Vec<NodeId>,
    /// The calls under way that take a schema, the innermost last: where each stands, its arguments and its repeats.
    calls: Vec<(Span, Vec<Value>, usize)>,
}

impl Heap {
    /// Turns to another package, with all the steps that one program may take.
    pub(crate) fn begin(&mut self, entry: usize) {
        self.entry = entry;
        self.budget.renew();
    }

    pub(crate) fn nodes(&self) -> usize {
        self.store.nodes.len()
    }
}

pub(crate) struct Evaluator<'a> {
    core: &'a Core,
    heap: &'a mut Heap,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(core: &'a Core, heap: &'a mut Heap) -> Self {
        Self { core, heap }
    }

    pub(crate) fn labels(&mut self) -> &mut Labels {
        &mut self.heap.labels
    }
}
