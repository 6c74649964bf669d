//! Concrete values as data. That of `{a: *1 | 2, b?: int, _c: int}` is `{"a": 1}`.

use rustc_hash::FxHashMap;

use super::View;
use crate::eval::Evaluator;
use crate::eval::store::{Composite, Level, Stage, Verdict};
use crate::limits::{EXPORT_SIZE, NESTING_DEPTH};
use crate::value::{Atom, Data, Fault, NodeId};

/// How large a value is when it is written out, with each shared part in full.
#[derive(Clone, Copy)]
struct Extent {
    values: usize,
    lines: usize,
    bytes: usize,
    depth: usize,
}

/// The data of the values that several nodes share, which is made once.
type Shared = FxHashMap<NodeId, (Data, Extent)>;

/// The bytes by which each level indents a line.
const INDENT: usize = 4;

impl Extent {
    fn of_atom(atom: &Atom) -> Self {
        let (escapes, bytes) = match atom {
            Atom::String(text) => (text.bytes().filter(|byte| *byte < b' ').count(), text.len()),
            _ => (0, 2 * atom.size()),
        };
        Self { values: 1, lines: 1 + escapes, bytes: bytes + 5 * escapes, depth: 0 }
    }
}

impl Evaluator<'_> {
    /// The value as data. It has to be concrete at every depth.
    pub(crate) fn export(&mut self, node: NodeId) -> Result<Data, Fault> {
        let value = if self[node].stage == Stage::Fresh { node } else { self.value(node)? };
        // On a cycle, a value that waits may be read all the same.
        let is_hoped_for = matches!(self[value].stage, Stage::Expanding(_))
            && matches!(self.view(node)?, View::Atom(_) | View::Composite(_));
        for part in if is_hoped_for { self.data_members(value)? } else { vec![node] } {
            self.require_below(part, Level::Abstract)?;
        }
        self.charge_export(node)
    }

    /// Counts the data of a value before it is written out, and gives it. What is not concrete counts as null.
    pub(crate) fn charge_export(&mut self, node: NodeId) -> Result<Data, Fault> {
        let (data, extent) = self.data_of(node, &mut Shared::default())?;
        self.step(2 * extent.values + extent.bytes / 256).map(|()| data)
    }

    /// The regular fields or the elements of a value, in the order in which they are written out.
    fn members_in_order(&mut self, value: NodeId) -> Result<Vec<NodeId>, Fault> {
        self.read_whole(value);
        self.heap.written.push(value);
        let mut order = self.field_order(value);
        order.retain(|position| self[value].form.fields()[*position].is_data());
        order.into_iter().map(|position| self.field_node(value, position)).collect()
    }

    fn data_of(&mut self, node: NodeId, shared: &mut Shared) -> Result<(Data, Extent), Fault> {
        let Verdict { holder, twin, .. } = self.judge(node)?;
        let holder = if self.default(holder).is_ok_and(|it| self[it].form.is_composite()) { twin } else { holder };
        let value = self.default(holder).unwrap_or(holder);
        if !self[value].form.is_composite() {
            let atom = self[value].form.scalar.atom.clone().unwrap_or(Atom::Null);
            let extent = Extent::of_atom(&atom);
            return Ok((Data::Atom(atom), extent));
        }
        if let Some(known) = shared.get(&holder) {
            return Ok(known.clone());
        }
        let members = self.members_in_order(value)?;
        let mut sum = Extent { values: 1, lines: 2, bytes: 2, depth: 1 };
        let mut member = |this: &mut Self, member: NodeId, name: usize| {
            let (data, Extent { values, lines, bytes, depth }) = this.nested(|this| this.data_of(member, shared))?;
            sum.values += values;
            sum.lines += lines;
            sum.bytes += name + bytes + INDENT * (lines + 1);
            sum.depth = sum.depth.max(depth + 1);
            if sum.bytes > EXPORT_SIZE {
                return Err(this.halt(Fault::limit("the size of an export", format_args!("{EXPORT_SIZE} bytes"))));
            } else if depth > NESTING_DEPTH {
                return Err(this.halt(Fault::limit("the nesting depth of a value", NESTING_DEPTH)));
            }
            Ok(data)
        };
        let data = if self[value].form.composite() == Composite::Struct {
            let fields = members.into_iter().map(|field| {
                let name = self.heap.labels.name(self[field].label);
                member(self, field, name.len()).map(|data| (name, data))
            });
            Data::Struct(fields.collect::<Result<_, _>>()?)
        } else {
            Data::List(members.into_iter().map(|element| member(self, element, 0)).collect::<Result<_, _>>()?)
        };
        if holder != node {
            shared.insert(holder, (data.clone(), sum));
        }
        Ok((data, sum))
    }
}
