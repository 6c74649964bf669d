//! A field's label, marker, value and attributes, read from its outline.

use cue_ref::{Outline, OutlineKind};

use super::directive::{Directive, quoted_length};
use super::{constant, path};
use crate::protocol::Selector;

pub(super) struct Field<'t> {
    /// Absent for a pattern or a computed label.
    pub(super) label: Option<Selector>,
    /// Whether it is marked `?` or `!`, and so is only a constraint.
    pub(super) is_constraint: bool,
    pub(super) is_required: bool,
    pub(super) is_pattern: bool,
    pub(super) value: &'t Outline,
    pub(super) attributes: &'t [Outline],
}

impl<'t> Field<'t> {
    pub(super) fn read(part: &'t Outline, text: &str) -> Option<Self> {
        let children = Some(part).filter(|part| part.kind() == OutlineKind::Field)?.children();
        let at = children.iter().rposition(|child| child.kind() != OutlineKind::Attribute)?;
        let (value, attributes) = children[at..].split_first()?;
        let head = &text[part.range().start..value.range().start];
        let unaliased = match children.first() {
            Some(alias) if alias.kind() == OutlineKind::Binding && alias.range().start == part.range().start => {
                head[alias.range().len()..].trim_start_matches(['=', ' ', '\t'])
            }
            _ => head,
        };
        let label = match children[..at].iter().find(|child| child.kind() != OutlineKind::Binding) {
            Some(name) if name.kind() == OutlineKind::Label => Some(path::named(&text[name.range()])),
            Some(_) => None,
            None => quoted_length(unaliased).and_then(|end| constant::string(&unaliased[..end])).map(Selector::Field),
        };
        let marker = head.rsplit_once(':').and_then(|(label, _)| label.trim_end().chars().last());
        let (is_constraint, is_required) = (matches!(marker, Some('?' | '!')), marker == Some('!'));
        Some(Self { label, is_constraint, is_required, is_pattern: unaliased.starts_with('['), value, attributes })
    }
}

/// The `@test` attributes among some parts.
pub(super) fn directives<'t>(parts: &'t [Outline], text: &'t str) -> impl Iterator<Item = Directive<'t>> {
    let attributes = parts.iter().filter(|part| part.kind() == OutlineKind::Attribute);
    attributes.filter_map(|attribute| Directive::read(&text[attribute.range()]))
}
