//! Labels, interned so that they compare as numbers.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::value::Atom;

/// The kind in the top bits, and below it a list index or the number of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Label(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum LabelKind {
    Regular,
    Index,
    Definition,
    Hidden,
    HiddenDefinition,
    /// The value of a `let`, or an operand: a node that is no field of its parent.
    Inline,
}

const NUMBER_BITS: u32 = 29;

impl Label {
    pub(crate) const INLINE: Label = Label::new(LabelKind::Inline, 0);

    /// The value of a pattern, with no label to apply it to.
    pub(crate) const CONSTRAINT: Label = Label::new(LabelKind::Inline, 1);

    const fn new(kind: LabelKind, number: usize) -> Self {
        let largest = (1 << NUMBER_BITS) - 1;
        Self((kind as u32) << NUMBER_BITS | if number < largest { number } else { largest } as u32)
    }

    pub(crate) fn index(index: usize) -> Self {
        Self::new(LabelKind::Index, index)
    }

    fn number(self) -> usize {
        (self.0 & ((1 << NUMBER_BITS) - 1)) as usize
    }

    pub(crate) fn kind(self) -> LabelKind {
        match self.0 >> NUMBER_BITS {
            0 => LabelKind::Regular,
            1 => LabelKind::Index,
            2 => LabelKind::Definition,
            3 => LabelKind::Hidden,
            4 => LabelKind::HiddenDefinition,
            _ => LabelKind::Inline,
        }
    }

    pub(crate) fn as_index(self) -> Option<usize> {
        (self.kind() == LabelKind::Index).then(|| self.number())
    }

    pub(crate) fn is_regular(self) -> bool {
        self.kind() == LabelKind::Regular
    }

    /// Whether it labels data: a regular field or a list element.
    pub(crate) fn is_data(self) -> bool {
        matches!(self.kind(), LabelKind::Regular | LabelKind::Index)
    }

    pub(crate) fn is_definition(self) -> bool {
        matches!(self.kind(), LabelKind::Definition | LabelKind::HiddenDefinition)
    }
}

#[derive(Debug, Default)]
pub(crate) struct Labels {
    names: Vec<Rc<str>>,
    numbers: FxHashMap<Rc<str>, usize>,
    /// Each package has hidden labels of its own.
    hidden: FxHashMap<(usize, usize), usize>,
}

impl Labels {
    pub(crate) fn regular(&mut self, name: &str) -> Label {
        Label::new(LabelKind::Regular, self.intern(name))
    }

    /// The label that an identifier denotes in a package.
    pub(crate) fn identifier(&mut self, name: &str, package: usize) -> Label {
        let number = self.intern(name);
        if !name.starts_with('_') {
            return Label::new(if name.starts_with('#') { LabelKind::Definition } else { LabelKind::Regular }, number);
        }
        let own = *self.hidden.entry((package, number)).or_insert_with(|| {
            self.names.push(name.into());
            self.names.len() - 1
        });
        Label::new(if name.starts_with("_#") { LabelKind::HiddenDefinition } else { LabelKind::Hidden }, own)
    }

    fn intern(&mut self, name: &str) -> usize {
        if let Some(number) = self.numbers.get(name) {
            return *number;
        }
        let name: Rc<str> = name.into();
        self.numbers.insert(name.clone(), self.names.len());
        self.names.push(name);
        self.names.len() - 1
    }

    /// The name of a label that is no index.
    pub(crate) fn text(&self, label: Label) -> &str {
        self.names.get(label.number()).map_or("", |name| name)
    }

    pub(crate) fn name(&self, label: Label) -> Rc<str> {
        match label.kind() {
            LabelKind::Index => label.number().to_string().into(),
            LabelKind::Inline => "".into(),
            _ => self.names[label.number()].clone(),
        }
    }

    /// The label as a value: a string, or for a list element an integer.
    pub(crate) fn key(&self, label: Label) -> Atom {
        label.as_index().map_or_else(|| Atom::String(self.name(label)), |index| Atom::Number(index.into()))
    }

    /// The label as it is written in a path or before a colon.
    pub(crate) fn spell(&self, label: Label) -> String {
        let name = self.name(label);
        let is_letter = |c: char| c.is_alphabetic() || c == '$';
        let is_identifier =
            name.starts_with(is_letter) && name.chars().all(|c| is_letter(c) || c == '_' || c.is_ascii_digit());
        if label.is_regular() && !is_identifier { Atom::String(name).to_string() } else { name.to_string() }
    }
}
