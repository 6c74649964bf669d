//! What values cost against the limits. A step stands for a little time, and for a few dozen bytes that stay.

use rustc_hash::FxHashMap;

use super::Evaluator;
use super::view::View;
use crate::limits::{self, EXPORT_SIZE, NESTING_DEPTH};
use crate::value::{Atom, Fault, NodeId, Value};

/// How large a value is when it is written out, with each shared part in full.
#[derive(Clone, Copy, Default)]
struct Extent {
    values: usize,
    lines: usize,
    bytes: usize,
}

/// The bytes by which each level indents a line.
const INDENT: usize = 4;

impl Extent {
    fn of_atom(atom: &Atom) -> Self {
        let (escapes, bytes) = match atom {
            Atom::String(text) => (text.bytes().filter(|byte| *byte < b' ').count(), text.len()),
            _ => (0, 2 * atom.size()),
        };
        Self { values: 1, lines: 1 + escapes, bytes: bytes + 5 * escapes }
    }
}

/// The steps for an operation to go through an atom. Arithmetic takes far longer for each byte than a search does.
pub(super) fn reading(atom: &Atom) -> usize {
    atom.size() / if matches!(atom, Atom::Number(_)) { 8 } else { 256 }
}

impl Evaluator<'_> {
    /// Counts a new atom.
    pub(super) fn charge(&mut self, atom: &Atom) -> Result<(), Fault> {
        self.step(1 + atom.size() / 16)
    }

    /// Counts all that a builtin has made.
    pub(super) fn charge_all(&mut self, value: &Value) -> Result<(), Fault> {
        match value {
            Value::Atom(atom) => return self.charge(atom),
            Value::Node(_) => {}
            Value::List(items) => items.iter().try_for_each(|item| self.charge_all(item))?,
            Value::Struct(fields) => fields.iter().try_for_each(|(_, field)| self.charge_all(field))?,
        }
        self.step(1)
    }

    /// Counts the data of a value before it is written out. A shared part is looked at once, however often it counts.
    pub(crate) fn charge_export(&mut self, node: NodeId) -> Result<(), Fault> {
        let extent = self.extent(node, 0, &mut FxHashMap::default())?;
        self.step(2 * extent.values + extent.bytes / 256)
    }

    fn extent(&mut self, node: NodeId, depth: usize, shared: &mut Measured) -> Result<Extent, Fault> {
        let holder = match self.view(node) {
            Ok(View::Atom(atom)) => return Ok(Extent::of_atom(&atom)),
            Ok(View::Composite(holder)) => holder,
            _ => return Ok(Extent::of_atom(&Atom::Null)),
        };
        if depth > NESTING_DEPTH {
            return Err(self.halt(Fault::limit("the nesting depth of a value", NESTING_DEPTH)));
        }
        if let Some(known) = shared.get(&(holder, depth)) {
            return Ok(*known);
        }
        let mut sum = Extent { values: 1, lines: 2, bytes: 2 };
        for member in self.data_members(holder).unwrap_or_default() {
            let Extent { values, lines, bytes } = limits::with_stack(|| self.extent(member, depth + 1, shared))?;
            let label = self[member].label;
            let name = if label.is_regular() { self.heap.labels.name(label).len() } else { 0 };
            sum.values += values;
            sum.lines += lines;
            sum.bytes += name + bytes + INDENT * (lines + 1);
            if sum.bytes > EXPORT_SIZE {
                return Err(self.halt(Fault::limit("the size of an export", format_args!("{EXPORT_SIZE} bytes"))));
            }
        }
        if holder != node {
            shared.insert((holder, depth), sum);
        }
        Ok(sum)
    }
}

/// The extent of each shared value, by the depth at which it was met, since it may lie too deep only at another.
type Measured = FxHashMap<(NodeId, usize), Extent>;
