//! The classic rule of embedding, on shapes: with `#A: a: 1`, the closer of `{#A, b: 1}` admits `a` and `b`.

use std::rc::Rc;

use super::shape::{Closer, Definition, Key, Shape, admits};

impl Shape {
    /// At and under the `...` of an embedded definition, a definition does not close the structs that the literal adds.
    pub(crate) fn relaxed(self, under_ellipsis: bool) -> Self {
        let under_ellipsis = under_ellipsis || self.has_ellipsis();
        Self { deep: self.deep && !under_ellipsis, ..self.each_field(|_, field| field.relaxed(under_ellipsis)) }
    }

    /// Whether, as an embedding in a literal that declares `whole`, it keeps some struct open in that way.
    pub(crate) fn keeps_open(&self, whole: &Shape) -> bool {
        whole.fields.iter().any(|(key, field)| {
            self.has_ellipsis() && !self.closers.is_empty() && field.is_struct && !self.at(key).is_struct
                || self.fields.get(key).is_some_and(|own| own.keeps_open(field))
        })
    }

    /// As the classic rule embeds it: each closer is widened by the `rest` of the literal, and what a definition
    /// closed closes the structs that the rest adds.
    pub(crate) fn embedded(&self, rest: &Shape) -> Shape {
        let mut widened = self.clone().each_field(|key, field| match rest.at(key) {
            added if added.is_struct || !added.fields.is_empty() => field.embedded(&added),
            _ => field,
        });
        widened.closers.iter_mut().for_each(|closer| closer.extend(rest.keys().cloned()));
        widened.definitions.retain(|it| !it.shape.is_widened_below(rest, true));
        for Definition { shape, added, .. } in &mut widened.definitions {
            let is_admitted =
                |key: &Key| !shape.unknown && !shape.pending && shape.closers.iter().all(|closer| admits(closer, key));
            added.extend(rest.keys().filter(|key| !is_admitted(key)).cloned());
            added.extend(rest.unknown.then_some(Key::Computed));
        }
        if self.deep {
            let close =
                |key: &Key, added: Shape| if self.at(key).is_struct { Shape::default() } else { added.defined() };
            widened.unify(&rest.clone().opened().each_field(close));
            widened = widened.closed();
        }
        widened
    }

    /// Whether it is a struct, or a list of them, where the other is not.
    fn adds_struct_to(&self, other: &Shape) -> bool {
        let elements = self.fields.get(&Key::Element);
        self.is_struct && !other.is_struct || elements.is_some_and(|it| it.adds_struct_to(&other.at(&Key::Element)))
    }

    /// Whether embedding it beside `rest` by the classic rule may differ from unifying the two.
    ///
    /// Below the top, what is unknown counts only with `suspect`: opening would lose closers that nothing puts back.
    pub(crate) fn is_widened_by(&self, rest: &Shape, top: bool, suspect: bool) -> bool {
        let sure = top || suspect;
        let refuses = |closer: &Closer| {
            let closer = &(closer - &self.doubtful);
            sure && rest.unknown && !admits(closer, &Key::Ellipsis)
                || rest.fields.keys().any(|key| !admits(closer, key))
        };
        let closes_more = |(key, added): (&Key, &Rc<Shape>)| {
            !matches!(key, Key::Exempt(name) if name.contains('#')) && added.adds_struct_to(&self.at(key))
        };
        let adds_fields = rest.fields.iter().any(|(key, added)| !key.is_exempt() || added.is_struct);
        (sure || self.deep) && self.unknown && (sure && rest.unknown || adds_fields)
            || self.closers.iter().any(refuses)
            || self.deep && rest.fields.iter().any(closes_more)
            || self.is_widened_below(rest, suspect)
    }

    /// Whether `rest` has a label that it declares itself, and that one of its closers refuses all the same.
    pub(crate) fn is_at_odds_over(&self, rest: &Shape) -> bool {
        let has_patterns = |closer: &Closer| closer.iter().any(|key| !matches!(key, Key::Label(_)));
        let mut shared = rest.keys().filter(|key| matches!(key, Key::Label(_)) && self.fields.contains_key(*key));
        shared.any(|key| self.closers.iter().any(|closer| !closer.contains(key) && !has_patterns(closer)))
    }

    fn is_widened_below(&self, rest: &Shape, suspect: bool) -> bool {
        self.fields.iter().any(|(key, field)| field.has_closers() && field.is_widened_by(&rest.at(key), false, suspect))
    }
}
