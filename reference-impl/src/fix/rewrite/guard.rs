//! Guards: what puts back a closer that `...` drops and closing again does not bring back.
//!
//! That is one which lies in a field of an open struct, or which admits less than its struct declares. A guard names
//! the definition that the closer came from, as in `"rooms"?: [string]: #Room`, or else lists what the closer admits, as
//! in `close({"a"?: _, "b"?: _})`.

use std::rc::Rc;

use super::reclose::AS_DEFINITION;
use super::term::{Entry, Term};
use crate::fix::survey::{Closer, Definition, Key, Names, Shape, admits};
use crate::source::Span;
use crate::value::Atom;

/// How far the literal around an opened value is closed again.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Cover {
    Nothing,
    Top,
    Everything,
}

/// Keys that a literal has only under some clauses, which are given as they are written.
pub(super) type Conditions = [(String, Vec<Key>)];

/// Writes the guards of one place.
pub(super) struct Guards<'a, 'b> {
    pub(super) names: &'a Names<'b>,
    pub(super) at: Span,
    /// The spelling of the builtin that closes a list of fields. Without one, only definitions are named.
    pub(super) close: Option<&'a str>,
}

/// One struct of an opened value.
#[derive(Clone)]
pub(super) struct Level<'s> {
    /// The closers that it had.
    embedded: &'s Shape,
    /// All that the literal declares there.
    whole: &'s Shape,
    cover: Cover,
    /// What the definitions that have been named declare there.
    named: Vec<Rc<Shape>>,
}

impl<'s> Level<'s> {
    pub(super) fn new(embedded: &'s Shape, whole: &'s Shape, cover: Cover) -> Self {
        Self { embedded, whole, cover, named: Vec::new() }
    }

    /// The closers that nothing has put back, as far as they can be written.
    fn lost(&self) -> Vec<&'s Closer> {
        let is_covered =
            |closer: &Closer| self.cover >= Cover::Top && self.whole.fields.keys().all(|key| admits(closer, key));
        let is_named = |closer: &Closer| self.named.iter().flat_map(|it| &it.closers).any(|it| it.is_subset(closer));
        let is_writable = |closer: &Closer| !closer.iter().any(|key| key.is_everything() || key.is_computed());
        let all = self.embedded.closers.iter();
        let lost: Vec<&Closer> = all.filter(|it| is_writable(it) && !is_covered(it) && !is_named(it)).collect();
        let is_implied =
            |closer: &Closer| lost.iter().any(|other| other.len() < closer.len() && other.is_subset(closer));
        lost.iter().copied().filter(|closer| !is_implied(closer)).collect()
    }

    fn below(&self) -> impl Iterator<Item = (&'s Key, Level<'s>)> {
        let cover = if self.cover == Cover::Everything { self.cover } else { Cover::Nothing };
        self.embedded.fields.iter().filter_map(move |(key, embedded)| {
            let is_writable =
                matches!(key, Key::Label(_) | Key::Pattern(_)) || *key == Key::Element && !self.embedded.has_elements;
            let named = self.named.iter().filter_map(|it| it.fields.get(key).cloned()).collect();
            let whole = self.whole.fields.get(key).filter(|_| is_writable && !self.whole.alternatives)?;
            Some((key, Level { embedded, whole, cover, named }))
        })
    }

    /// About how many fields a guard would list, here and below. Closers that the text does not show count as many.
    fn weight(&self) -> usize {
        let is_covered = self.cover >= Cover::Top && !self.whole.fields.keys().any(Key::is_everything);
        let is_unknown = self.embedded.unknown && !is_covered && !self.named.iter().any(|it| it.unknown);
        let own = if self.whole.alternatives { 0 } else { self.lost().iter().map(|closer| 1 + closer.len()).sum() };
        own + usize::from(is_unknown) * 8 + self.below().map(|(_, level)| level.weight()).sum::<usize>()
    }
}

impl Guards<'_, '_> {
    /// The terms of a guard. There are none if nothing is lost.
    pub(super) fn terms(&self, mut level: Level<'_>, conditions: &Conditions) -> Vec<Term> {
        let mut terms = Vec::new();
        for definition in level.embedded.definitions.iter().filter(|it| it.added.is_empty() || conditions.is_empty()) {
            let Some((term, shape)) = self.name(definition) else { continue };
            let with = Level { named: level.named.iter().cloned().chain([shape]).collect(), ..level };
            let price = if definition.added.is_empty() { 0 } else { 3 + definition.added.len() };
            if with.weight() + price < level.weight() {
                level = with;
                terms.push(term);
            }
        }
        if let Some(close) = self.close.filter(|_| !level.whole.alternatives) {
            for term in level.lost().into_iter().map(|closer| listing(closer, level.whole, conditions, close)) {
                terms.extend((!terms.contains(&term)).then_some(term));
            }
        }
        let mut fields = Vec::new();
        for (key, inner) in
            level.below().map(|(key, level)| (key, self.terms(level, &[]))).filter(|it| !it.1.is_empty())
        {
            match key {
                Key::Element => terms.push(Term::List(inner)),
                _ => fields.push(Entry { head: head(key), terms: inner }),
            }
        }
        terms.extend((!fields.is_empty()).then_some(Term::Struct(fields)));
        terms
    }

    /// A definition as it has been widened, and its shape then.
    fn name(&self, Definition { package, name, shape, added }: &Definition) -> Option<(Term, Rc<Shape>)> {
        let (text, import) = self.names.reference(*package, name, self.at)?;
        if added.is_empty() {
            return Some((Term::Name { text, import }, shape.clone()));
        }
        let is_callable = !(shape.unknown || shape.alternatives || shape.reflexive || shape.pending);
        if !is_callable || added.iter().any(|key| key.is_everything() || key.is_computed()) {
            return None;
        }
        let mut widened = Shape::clone(shape).opened().defined();
        widened.closers.iter_mut().for_each(|closer| closer.extend(added.iter().cloned()));
        let opened = Entry { head: String::new(), terms: vec![Term::Name { text: text + "...", import }] };
        let entries = std::iter::once(opened).chain(added.iter().map(admitted)).collect();
        Some((Term::Around("__closeAll(".to_owned(), entries, ")"), Rc::new(widened)))
    }
}

fn listing(closer: &Closer, whole: &Shape, conditions: &Conditions, close: &str) -> Term {
    let is_certain = |key: &&Key| conditions.iter().all(|(_, keys)| !keys.contains(key));
    let mut entries: Vec<Entry> =
        whole.fields.keys().filter(is_certain).filter(|key| closer.contains(*key)).map(admitted).collect();
    let certain = entries.len();
    for (clauses, keys) in conditions {
        let fields: Vec<Entry> = keys.iter().filter(|key| closer.contains(*key)).map(admitted).collect();
        entries
            .extend((!fields.is_empty()).then(|| Entry { head: clauses.clone(), terms: vec![Term::Struct(fields)] }));
    }
    // cue v0.17.1 misreads a condition on a sibling from inside the argument of a call.
    if entries.len() > certain {
        Term::Around(AS_DEFINITION.0.to_owned(), entries, AS_DEFINITION.1)
    } else {
        Term::Around(format!("{close}("), entries, ")")
    }
}

fn admitted(key: &Key) -> Entry {
    let is_field = matches!(key, Key::Label(_) | Key::Pattern(_));
    Entry {
        head: head(key),
        terms: is_field.then(|| Term::Name { text: "_".to_owned(), import: None }).into_iter().collect(),
    }
}

/// Labels are quoted, so that they shadow nothing.
fn head(key: &Key) -> String {
    match key {
        Key::Label(label) => format!("{}?: ", Atom::String(label.clone())),
        Key::Pattern(pattern) => format!("[{pattern}]: "),
        Key::Computed | Key::Dynamic | Key::Ellipsis | Key::Element | Key::Exempt(_) => "...".to_owned(),
    }
}
