//! Printed CUE quotes the source where a value is not worked out, and so may hold what a terminal would obey.

use std::collections::BTreeMap;

use crate::diagnostic::is_obeyed;
use crate::source::FileId;
use crate::syntax::ast::ExprKind;
use crate::syntax::parse_file;
use crate::syntax::walk::Node;

/// The same CUE, with an escape for each such character.
pub(crate) fn escaped(text: String) -> String {
    if !text.contains(is_obeyed) {
        return text;
    }
    let (paddings, mut out) = (paddings(&text), String::new());
    for (at, character) in text.char_indices() {
        match paddings.get(&at) {
            Some(padding) => out += &format!("\\{}u{:04x}", "#".repeat(*padding), u32::from(character)),
            None => out.push(character),
        }
    }
    out
}

/// For the offset of each such character, the number of `#` signs around the innermost literal that holds it.
fn paddings(text: &str) -> BTreeMap<usize, usize> {
    let mut paddings: BTreeMap<usize, usize> = text.match_indices(is_obeyed).map(|(at, _)| (at, 0)).collect();
    let decls = parse_file(FileId::default(), text).map(|file| file.decls).unwrap_or_default();
    let mut pending: Vec<Node> = decls.iter().map(Node::of_declaration).collect();
    while let Some(node) = pending.pop() {
        pending.extend(node.children());
        let literal = match node {
            Node::Field(field) => field.label_span,
            Node::Value(value)
                if matches!(value.kind, ExprKind::String(_) | ExprKind::Bytes(_) | ExprKind::Interpolation { .. }) =>
            {
                value.span
            }
            _ => continue,
        };
        let signs = text[literal.range()].bytes().take_while(|byte| *byte == b'#').count();
        paddings.range_mut(literal.range()).for_each(|(_, padding)| *padding = signs);
    }
    paddings
}
