//! A plain layout: no comments, a line for each top-level declaration, and more only where a struct is long.

use crate::hunt::sample::Sample;
use crate::hunt::syntax::{Kind, join_items};

/// The longest struct or list that stays on one line, in bytes.
const WIDTH: usize = 100;

pub(crate) fn lay_out(sample: &Sample) -> Option<Sample> {
    sample.rewrite(|part, children| {
        if !part.is_sequence() || part.is(Kind::ElidedStruct) {
            return None;
        }
        let items = part.items_from(children);
        let line = join_items(part.kind(), &items);
        let (open, close) = match part.kind() {
            Kind::Struct => ('{', '}'),
            Kind::List => ('[', ']'),
            _ => return Some(line),
        };
        if line.len() <= WIDTH && !line.contains('\n') {
            return Some(line);
        }
        let comma = if part.is(Kind::List) { "," } else { "" };
        let lines: String = items.iter().map(|item| format!("\t{}{comma}\n", item.replace('\n', "\n\t"))).collect();
        Some(format!("{open}\n{lines}{close}"))
    })
}
