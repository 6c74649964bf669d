//! The symptoms of a run as a tree. A node is a kind of failure and the start of a message, and the root is any failure.
//!
//! One cause may give one exact message, messages that start alike, or failures of every kind. Each is a node.

use std::collections::BTreeMap;

use super::symptom::Symptom;

/// A place in the tree. Only those are nodes at which the symptoms part, or end.
pub(super) struct Node<'w> {
    /// The start of the messages under it.
    pub(super) wording: &'w [String],
    /// The indices of the symptoms under it, in order.
    pub(super) members: Vec<usize>,
    /// How much it says about a failure, in nats: each choice among `n` branches on the way to it adds `ln n`.
    pub(super) information: f64,
    /// Whether its wording sets it apart from other failures of its kind.
    pub(super) is_distinctive: bool,
}

/// The root comes first.
pub(super) fn nodes<'w>(symptoms: &[&'w Symptom]) -> Vec<Node<'w>> {
    let all: Vec<usize> = (0..symptoms.len()).collect();
    let kinds = parted(&all, |index| symptoms[index].kind());
    let mut nodes = Vec::new();
    if kinds.len() > 1 {
        nodes.push(Node { wording: &[], members: all, information: 0.0, is_distinctive: false });
    }
    let information = (kinds.len() as f64).ln();
    kinds.into_iter().for_each(|members| grow(symptoms, members, information, false, &mut nodes));
    nodes
}

fn grow<'w>(
    symptoms: &[&'w Symptom],
    members: Vec<usize>,
    information: f64,
    is_distinctive: bool,
    nodes: &mut Vec<Node<'w>>,
) {
    let Some(first) = members.first().map(|index| &symptoms[*index].wording) else { return };
    let is_shared = |at: &usize| members.iter().all(|index| symptoms[*index].wording.get(*at) == first.get(*at));
    let shared = (0..first.len()).take_while(is_shared).count();
    let branches = parted(&members, |index| symptoms[index].wording.get(shared));
    nodes.push(Node { wording: &first[..shared], members, information, is_distinctive });
    if branches.len() > 1 {
        let information = information + (branches.len() as f64).ln();
        branches.into_iter().for_each(|members| grow(symptoms, members, information, true, nodes));
    }
}

fn parted<K: Ord>(members: &[usize], key: impl Fn(usize) -> K) -> Vec<Vec<usize>> {
    let mut parts = BTreeMap::<K, Vec<usize>>::new();
    members.iter().for_each(|index| parts.entry(key(*index)).or_default().push(*index));
    parts.into_values().collect()
}
