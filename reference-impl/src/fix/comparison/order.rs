//! Finds the structs that `json.Marshal` or its like writes out in another order afterwards.
//!
//! The text, or a hash of it, is a value that differs, but nothing in it leads back to the struct. This does.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::difference::{Difference, Effect};
use super::{Comparison, Pair};
use crate::eval::{Evaluator, Influence, Influences};
use crate::value::NodeId;

type Labels = Vec<Rc<str>>;

/// The orders in which one set of labels has been written, each with one such struct and the references behind them all.
type Orders = BTreeMap<Labels, (NodeId, Influences)>;

impl Comparison<'_, '_, '_> {
    pub(super) fn orders(&mut self) {
        let [old, new] = self.both([(); 2], |evaluator, ()| orders(evaluator));
        for (old, new) in old.iter().filter_map(|(labels, old)| Some((old, new.get(labels)?))) {
            let lost = old.iter().find(|(order, _)| !new.contains_key(*order));
            let gained = new.iter().find(|(order, _)| !old.contains_key(*order));
            let (Some(before), Some(after)) = (lost.or(old.first_key_value()), gained.or(new.first_key_value())) else {
                continue;
            };
            if lost.or(gained).is_some() {
                let suspects = old.values().flat_map(|(_, references)| references).copied().collect();
                self.reordered([before.0, after.0], [before.1.0, after.1.0], suspects);
            }
        }
    }

    fn reordered(&mut self, orders: Pair<&Labels>, nodes: Pair, suspects: Influences) {
        let [old, new] = orders.map(|labels| labels.join(", "));
        let declarations = self.both(nodes, |it, node| it.declared_at(node));
        self.outcome.differences.push(Difference {
            path: None,
            what: format!("a text is made of a struct whose fields are {old} before, and {new} afterwards"),
            effect: Effect::Reordered,
            is_tighter: None,
            declarations,
            influences: [suspects, Influences::new()],
            others: 0,
        });
    }
}

fn orders(evaluator: &mut Evaluator<'_>) -> BTreeMap<BTreeSet<Rc<str>>, Orders> {
    let mut all = BTreeMap::<_, Orders>::new();
    for (value, labels, references) in evaluator.written().collect::<Vec<_>>() {
        let order: Labels = labels.into_iter().map(|label| evaluator.labels().name(label)).collect();
        let orders = all.entry(order.iter().cloned().collect()).or_default();
        let (_, known) = orders.entry(order).or_insert((value, Influences::new()));
        known.extend(references.into_iter().map(|span| (span, Influence::Widens)));
    }
    all
}
