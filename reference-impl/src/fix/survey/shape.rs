//! Shapes: what the text shows of a value's fields and of its closers, without evaluating it.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};

/// What a struct declares a value for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Key {
    Label(Rc<str>),
    /// A pattern that refers to nothing, as it is written.
    Pattern(Rc<str>),
    /// A pattern that depends on its scope.
    Computed,
    Dynamic,
    Ellipsis,
    /// All the elements of a list.
    Element,
    /// A hidden field or a definition. No closer refuses it, but the structs under it are closed like any others.
    Exempt(Rc<str>),
}

impl Key {
    /// The key of a label that is an identifier.
    pub(crate) fn of(name: &str) -> Self {
        if name.starts_with(['_', '#']) { Key::Exempt(name.into()) } else { Key::Label(name.into()) }
    }

    pub(crate) fn is_exempt(&self) -> bool {
        matches!(self, Key::Exempt(_))
    }

    /// Whether the text does not tell which labels it stands for.
    pub(crate) fn is_computed(&self) -> bool {
        matches!(self, Key::Computed | Key::Dynamic)
    }

    pub(crate) fn is_everything(&self) -> bool {
        matches!(self, Key::Ellipsis) || matches!(self, Key::Pattern(pattern) if matches!(&**pattern, "_" | "string"))
    }
}

/// The keys that one closer admits.
pub(crate) type Closer = IndexSet<Key>;

pub(crate) fn admits(closer: &Closer, key: &Key) -> bool {
    key.is_exempt() || !key.is_computed() && closer.contains(key) || closer.iter().any(Key::is_everything)
}

/// A definition at the top of a package, which a value is unified with.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub(crate) package: usize,
    pub(crate) name: Rc<str>,
    pub(crate) shape: Rc<Shape>,
    /// The keys by which embedding has widened it. What lies below is as the definition has it.
    pub(crate) added: Closer,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Shape {
    pub(crate) fields: IndexMap<Key, Rc<Shape>>,
    pub(crate) closers: Vec<Closer>,
    /// The keys that it may have only under a condition.
    pub(crate) doubtful: Closer,
    /// Where some of its closers come from, the outermost first.
    pub(crate) definitions: Vec<Definition>,
    pub(crate) is_struct: bool,
    /// Whether it is a list that has elements besides its tail.
    pub(crate) has_elements: bool,
    /// Whether a definition closed it.
    pub(crate) deep: bool,
    /// Whether it may have fields and closers besides these.
    pub(crate) unknown: bool,
    /// Whether the text does not even show what kind of expression it is.
    pub(crate) opaque: bool,
    /// Whether it is a disjunction with a struct in it.
    pub(crate) alternatives: bool,
    /// Whether some of its closers come from an operand of `&`.
    pub(crate) conjoined: bool,
    /// Whether its fields wait for a comprehension or a dynamic label.
    pub(crate) pending: bool,
    /// Whether which fields it has depends on the values of its own fields.
    pub(crate) reflexive: bool,
}

impl Shape {
    pub(crate) fn unknown() -> Self {
        Self { unknown: true, opaque: true, ..Self::default() }
    }

    pub(crate) fn may_be_closed(&self) -> bool {
        self.unknown || !self.closers.is_empty()
    }

    pub(crate) fn has_closers(&self) -> bool {
        self.may_be_closed() || self.fields.values().any(|field| field.has_closers())
    }

    /// Whether the shape tells all of its fields, at every depth.
    pub(crate) fn is_exact(&self) -> bool {
        !(self.unknown || self.alternatives || self.pending) && self.fields.values().all(|field| field.is_exact())
    }

    /// The keys that a closer has to admit.
    pub(crate) fn keys(&self) -> impl Iterator<Item = &Key> {
        self.fields.keys().filter(|key| !key.is_exempt())
    }

    /// How many shapes it holds, at every depth.
    pub(crate) fn size(&self) -> usize {
        self.fields.values().map(|field| 1 + field.size()).sum()
    }

    /// With only so many levels known.
    pub(crate) fn cut(self, levels: usize) -> Self {
        match levels {
            0 if !self.fields.is_empty() => Self { deep: self.deep, definitions: self.definitions, ..Self::unknown() },
            _ => self.each_field(|_, field| field.cut(levels.saturating_sub(1))),
        }
    }

    pub(crate) fn declare(&mut self, key: Key, value: &Rc<Shape>) {
        self.fields.entry(key).and_modify(|field| Rc::make_mut(field).unify(value)).or_insert_with(|| value.clone());
    }

    pub(crate) fn unify(&mut self, other: &Shape) {
        other.fields.iter().for_each(|(key, value)| self.declare(key.clone(), value));
        other.closers.iter().for_each(|closer| self.add_closer(closer.clone()));
        for definition in &other.definitions {
            let is_same = |it: &Definition| {
                (it.package, &it.name, &it.added) == (definition.package, &definition.name, &definition.added)
            };
            if !self.definitions.iter().any(is_same) {
                self.definitions.push(definition.clone());
            }
        }
        self.doubtful.extend(other.doubtful.iter().cloned());
        self.is_struct |= other.is_struct;
        self.has_elements |= other.has_elements;
        self.opaque |= other.opaque;
        self.conjoined |= other.conjoined;
        self.deep |= other.deep;
        self.unknown |= other.unknown;
        self.alternatives |= other.alternatives;
        self.pending |= other.pending;
        self.reflexive |= other.reflexive;
    }

    fn add_closer(&mut self, closer: Closer) {
        if !self.closers.contains(&closer) {
            self.closers.push(closer);
        }
    }

    pub(super) fn each_field(mut self, change: impl Fn(&Key, Shape) -> Shape) -> Self {
        self.fields.iter_mut().for_each(|(key, field)| *field = Rc::new(change(key, Shape::clone(field))));
        self
    }

    /// As `close` leaves it.
    pub(crate) fn closed(mut self) -> Self {
        if self.is_struct {
            self.add_closer(self.keys().cloned().collect());
        }
        self
    }

    /// As a reference to a definition gives it.
    pub(crate) fn defined(self) -> Self {
        Self { deep: self.is_struct || self.unknown, ..self.closed().each_field(|_, field| field.defined()) }
    }

    /// As `...` leaves it.
    pub(crate) fn opened(self) -> Self {
        Self { closers: Vec::new(), definitions: Vec::new(), deep: false, ..self.each_field(|_, field| field.opened()) }
    }

    pub(crate) fn has_ellipsis(&self) -> bool {
        !self.alternatives && self.fields.contains_key(&Key::Ellipsis)
    }

    /// All that is declared for fields that `key` may name.
    pub(crate) fn at(&self, key: &Key) -> Shape {
        let mut found = Shape::default();
        let is_label = |key: &Key| matches!(key, Key::Label(_));
        let may_meet = |own: &Key| !(own.is_exempt() || key.is_exempt() || is_label(own) && is_label(key));
        // Dynamic labels are mostly there to differ. Where they do not, the proof finds that out.
        let is_apart = |own: &Key| {
            [own, key].iter().all(|it| is_label(it) || **it == Key::Dynamic) && [own, key].contains(&&Key::Dynamic)
        };
        let meeting = self.fields.iter().filter(|(own, _)| (*own == key || may_meet(own)) && !is_apart(own));
        meeting.for_each(|(_, value)| found.unify(value));
        found
    }
}
