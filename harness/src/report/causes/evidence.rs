//! The witnesses of a run, arranged by their traits and their symptoms, and the suspects that they suggest.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;

use super::suspect::{Condition, Suspect};
use super::traits::Trait;
use super::tree::{self, Node};
use super::witness::Witness;

/// What is left of the price of a trait that the implementation's message names.
const PRICE_IF_NAMED: f64 = 0.1;

/// How many cases may pass with a construct that is suspected for one failure alone.
const FEW: usize = 3;

pub(super) struct Evidence<'w> {
    pub(super) failures: Vec<&'w Witness<'w>>,
    nodes: Vec<Node<'w>>,
    /// The nodes that each failure is under, from the root on.
    paths: Vec<Vec<usize>>,
    /// The traits that some failure has, in order. Each failure and each pass has some, by their indices.
    traits: Vec<&'w Trait>,
    of_failures: Vec<Vec<usize>>,
    of_passes: Vec<Vec<usize>>,
    /// One for each of those traits.
    conditions: Vec<Rc<Condition<'w>>>,
}

impl<'w> Evidence<'w> {
    pub(super) fn new(witnesses: &'w [Witness<'w>]) -> Self {
        let (failures, passes): (Vec<_>, Vec<_>) = witnesses.iter().partition(|witness| witness.symptom.is_some());
        let nodes = tree::nodes(&Vec::from_iter(failures.iter().flat_map(|witness| &witness.symptom)));
        let mut paths = vec![Vec::new(); failures.len()];
        for (index, node) in nodes.iter().enumerate() {
            node.members.iter().for_each(|member| paths[*member].push(index));
        }
        let mut traits = Vec::from_iter(HashSet::<&Trait>::from_iter(failures.iter().flat_map(|it| &it.traits)));
        traits.sort();
        let numbers: HashMap<&Trait, usize> = traits.iter().copied().zip(0..).collect();
        let numbered = |witness: &&Witness| witness.traits.iter().filter_map(|it| numbers.get(it).copied()).collect();
        let (of_failures, of_passes) = (failures.iter().map(numbered).collect(), passes.iter().map(numbered).collect());
        let evidence = Self { failures, nodes, paths, traits, of_failures, of_passes, conditions: Vec::new() };
        Self { conditions: evidence.narrowed(&evidence.chance().condition), ..evidence }
    }

    pub(super) fn size(&self) -> usize {
        self.failures.len() + self.of_passes.len()
    }

    pub(super) fn node(&self, symptom: usize) -> &Node<'w> {
        &self.nodes[symptom]
    }

    /// The exact symptom of a failure.
    pub(super) fn symptom_of(&self, failure: usize) -> usize {
        self.paths[failure].last().copied().unwrap_or_default()
    }

    pub(super) fn condition(&self, single: &Trait) -> Option<&Condition<'w>> {
        Some(&self.conditions[self.traits.binary_search(&single).ok()?])
    }

    /// The suspect that explains nothing: any case may fail in any way.
    pub(super) fn chance(&self) -> Suspect<'w> {
        let (matches, passes) = (Vec::from_iter(0..self.failures.len()), Vec::from_iter(0..self.of_passes.len()));
        let condition = Rc::new(Condition { traits: Vec::new(), failures: matches.clone(), passes });
        Suspect { condition, symptom: 0, matches, has_message: false, is_named: false, information: 0.0, price: 0.0 }
    }

    /// Those of one trait.
    pub(super) fn suspects(&self) -> Vec<Suspect<'w>> {
        self.conditions.iter().flat_map(|condition| self.suspects_of(condition)).collect()
    }

    /// Those that have one more trait than a condition.
    pub(super) fn suspects_within(&self, wider: &Condition<'w>) -> Vec<Suspect<'w>> {
        self.narrowed(wider).iter().flat_map(|condition| self.suspects_of(condition)).collect()
    }

    /// A condition with each further trait that one of its failures has.
    fn narrowed(&self, wider: &Condition<'w>) -> Vec<Rc<Condition<'w>>> {
        let by_trait = |cases: &[usize], traits: &[Vec<usize>]| {
            let mut holders = vec![Vec::new(); self.traits.len()];
            cases.iter().for_each(|case| traits[*case].iter().for_each(|it| holders[*it].push(*case)));
            holders
        };
        let holders =
            by_trait(&wider.failures, &self.of_failures).into_iter().zip(by_trait(&wider.passes, &self.of_passes));
        let further =
            self.traits.iter().zip(holders).filter(|(added, it)| !it.0.is_empty() && !wider.traits.contains(added));
        let condition = |(added, (failures, passes))| Condition {
            traits: [&wider.traits[..], std::slice::from_ref(added)].concat(),
            failures,
            passes,
        };
        further.map(condition).map(Rc::new).collect()
    }

    /// One for each symptom. Of nodes that have the same failures of the condition, the deepest says most.
    fn suspects_of(&self, condition: &Rc<Condition<'w>>) -> Vec<Suspect<'w>> {
        let mut by_node = BTreeMap::<usize, Vec<usize>>::new();
        for &index in &condition.failures {
            self.paths[index].iter().for_each(|node| by_node.entry(*node).or_default().push(index));
        }
        let mut by_node = Vec::from_iter(by_node.into_iter().rev());
        by_node.dedup_by(|above, below| above.1 == below.1);
        let suspect = |(symptom, matches): (usize, Vec<usize>)| {
            let Node { wording, members, information, .. } = &self.nodes[symptom];
            // A word such as "and" or "error" names nothing if it is said of programs that lack it.
            let is_named =
                |it: &Trait| members.len() == matches.len() && wording.iter().any(|word| it.is_spelled(word));
            let price = |it: &&Trait| it.price() * if is_named(it) { PRICE_IF_NAMED } else { 1.0 };
            Suspect {
                condition: Rc::clone(condition),
                symptom,
                has_message: !wording.is_empty(),
                is_named: condition.traits.iter().any(|it| is_named(it)),
                information: *information,
                price: condition.traits.iter().map(price).sum(),
                matches,
            }
        };
        let is_rare = condition.passes.len() <= FEW && matches!(condition.traits[..], [Trait::Construct(_)]);
        let is_worth_trying = |(_, matches): &(usize, Vec<usize>)| matches.len() > 1 || is_rare;
        by_node.into_iter().filter(is_worth_trying).map(suspect).collect()
    }
}
