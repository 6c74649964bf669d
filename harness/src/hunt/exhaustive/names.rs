//! What a fragment of a program does with names: all that decides where it may stand.

/// Every name that a template may mark. The first two are interchangeable.
const NAMES: [&str; 10] = ["a", "b", "#A", "#B", "_t", "X", "K", "V", "L", "c"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Reference,
    Field,
    Alias,
    Let,
    Mention,
}

impl Role {
    pub(super) fn of_mark(mark: char) -> Option<Self> {
        match mark {
            '$' => Some(Self::Reference),
            '%' => Some(Self::Field),
            '^' => Some(Self::Alias),
            '!' => Some(Self::Let),
            '\'' => Some(Self::Mention),
            _ => None,
        }
    }
}

/// Each set has a bit for each of [`NAMES`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Names {
    /// Referred to, and not declared by a scope inside the fragment.
    free: u16,
    /// Declared for the scope around the fragment.
    declared: u16,
    /// Those of the declared that must be used.
    bound: u16,
    /// Those of the bound that the rule at hand cannot use.
    out_of_reach: u16,
    /// Which of the two interchangeable names comes first in the text.
    first: Option<u8>,
}

impl Names {
    /// The name that a word stands for.
    pub(super) fn known(word: &str, swapped: bool) -> Option<&'static str> {
        let index = NAMES.iter().position(|name| *name == word)?;
        NAMES.get(if swapped && index < 2 { 1 - index } else { index }).copied()
    }

    pub(super) fn of(name: &str, role: Role) -> Self {
        let Some((index, _)) = (0..).zip(NAMES).find(|(_, known)| *known == name) else { return Self::default() };
        let (bit, none) = (1 << index, Self { first: (index < 2).then_some(index), ..Self::default() });
        match role {
            Role::Reference => Self { free: bit, ..none },
            Role::Field => Self { declared: bit, ..none },
            Role::Alias => Self { declared: bit, bound: bit, ..none },
            Role::Let => Self { declared: bit, bound: bit, out_of_reach: bit, ..none },
            Role::Mention => none,
        }
    }

    /// One fragment after another, unless both bind one name.
    pub(super) fn then(self, next: Self) -> Option<Self> {
        (self.bound & next.bound == 0).then_some(Self {
            free: self.free | next.free,
            declared: self.declared | next.declared,
            bound: self.bound | next.bound,
            out_of_reach: self.out_of_reach | next.out_of_reach,
            first: self.first.or(next.first),
        })
    }

    /// The fragment as a whole scope, unless it binds a name in vain.
    pub(super) fn as_scope(self) -> Option<Self> {
        let outside = Self { free: self.free & !self.declared, first: self.first, ..Self::default() };
        (self.bound & !self.free == 0).then_some(outside)
    }

    /// The fragment as a whole rule, unless it uses a name that is out of its reach.
    pub(super) fn as_rule(self) -> Option<Self> {
        (self.out_of_reach & self.free == 0).then_some(Self { out_of_reach: 0, ..self })
    }

    /// Whether the fragment is a well-scoped file, and the one of two renamed twins that is listed.
    pub(super) fn is_program(self) -> bool {
        self.as_scope().is_some_and(|file| file.free == 0 && file.first != Some(1))
    }
}
