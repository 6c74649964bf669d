//! What lies above a node. An operand or a `let` hangs under the node that uses it, and is no part of its value.

use super::Evaluator;
use crate::ir::Label;
use crate::value::NodeId;

impl Evaluator<'_> {
    /// The node and the structs and lists that it is part of.
    pub(super) fn enclosing(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |field| self[*field].parent.filter(|_| self[*field].label != Label::INLINE))
    }

    /// The operand or `let` that a node is, or is part of.
    pub(super) fn operand_around(&self, node: NodeId) -> Option<NodeId> {
        self.enclosing(node).last().filter(|whole| self[*whole].parent.is_some())
    }

    /// The node, its parent, and so on, through operands and `let` as well.
    pub(super) fn ancestors(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |node| self[*node].parent)
    }

    /// Whether a node is `outer`, or lies under it.
    pub(super) fn is_within(&self, node: NodeId, outer: NodeId) -> bool {
        self.ancestors(node).take_while(|above| self[*above].depth >= self[outer].depth).any(|above| above == outer)
    }
}
