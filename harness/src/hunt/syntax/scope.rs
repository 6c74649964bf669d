//! Scopes within one file: which declaration an identifier refers to.

use super::{Kind, Part};

impl<'s> Part<'s> {
    /// The label or binding that this reference names. It is `None` for what is predeclared, or in another file.
    pub(crate) fn declaration(self) -> Option<Part<'s>> {
        let mut inner = self;
        for outer in self.ancestors() {
            let visible = outer.visible_from(inner);
            if let Some(found) = visible.into_iter().rfind(|name| name.text() == self.text()) {
                return Some(found);
            }
            inner = outer;
        }
        None
    }

    /// The references to this label or binding.
    pub(crate) fn uses(self) -> impl Iterator<Item = Part<'s>> {
        let block = self.ancestors().find(|part| part.is_block()).unwrap_or(self);
        let named = block.descendants().filter(move |part| part.is(Kind::Reference) && part.text() == self.text());
        named.filter(move |reference| reference.declaration() == Some(self))
    }

    /// Whether this part uses the `self` of the block around it.
    pub(crate) fn uses_outer_self(self) -> bool {
        self.descendants().filter(|part| part.is_self()).any(|reference| {
            let mut inside = std::iter::once(reference).chain(reference.ancestors());
            inside
                .find(|part| part.is_block() || part.is(Kind::List) || *part == self)
                .is_some_and(|nearest| !nearest.is_block() && !nearest.is(Kind::List))
        })
    }

    pub(crate) fn is_self(self) -> bool {
        self.is(Kind::Reference) && matches!(self.text(), "self" | "__self")
    }

    /// The labels and bindings that this part declares for its child `inner`.
    fn visible_from(self, inner: Part<'s>) -> Vec<Part<'s>> {
        match self.kind() {
            _ if self.is_block() => {
                let in_scope =
                    |item: &Part<'_>| !(item.is_pattern_with_alias() || *item == inner && item.is(Kind::Let));
                let items =
                    self.children().filter(|item| matches!(item.kind(), Kind::Field | Kind::Let | Kind::Import));
                items.filter(in_scope).flat_map(Part::names).collect()
            }
            Kind::Field if inner.is_value() && self.is_pattern_with_alias() => self.names().collect(),
            Kind::AliasedValue => self.names().collect(),
            Kind::Comprehension => {
                self.children().take_while(|clause| *clause != inner).flat_map(Part::names).collect()
            }
            _ => Vec::new(),
        }
    }

    fn names(self) -> impl Iterator<Item = Part<'s>> {
        self.children().filter(|child| matches!(child.kind(), Kind::Label | Kind::Binding))
    }

    fn is_pattern_with_alias(self) -> bool {
        self.children().any(|child| child.is(Kind::Binding)) && self.is_pattern()
    }
}
