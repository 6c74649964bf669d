//! The references of one file, as the resolver of `cue-ref` has bound them.

use super::{Kind, Part};

impl<'s> Part<'s> {
    /// The label or binding that this reference names. It is `None` for what is predeclared, or in another file.
    pub(crate) fn declaration(self) -> Option<Part<'s>> {
        self.entry().declaration.map(|index| Self { index, ..self })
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
}
