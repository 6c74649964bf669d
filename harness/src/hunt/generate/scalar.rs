//! Numbers, strings and conditions.

use super::{Generator, Topic};

impl Generator {
    /// A constraint that the data for `a`, `b` or `s` meets, and whether it needs that data.
    pub(super) fn constraint(&mut self, label: &str) -> (&'static str, bool) {
        let [defaults, types, atoms]: [&[&str]; 3] = match label {
            "a" => [&["*1 | int", "*1 | 2", "int | *1"], &["int", ">0", "1 | 2", "_", "int & <9"], &["1"]],
            "b" => [&["*2 | int", "*2 | 5", "*2 | >2"], &["int", "2 | 5", ">1"], &["5"]],
            _ => [&["*\"k\" | string"], &["string", "=~\"k\"", "\"k\" | \"j\""], &["\"k\""]],
        };
        if label != "s" && self.uses(Topic::Alternatives, 25) {
            (
                self.pick(&["*1 | 2 | 3 | 4 | 5 | 6", "7 | 5 | (*1 | 3) | 2 | >8", "(1 | 2 | 3) | *5 | 6 | 7 | int"]),
                false,
            )
        } else if self.uses(Topic::Defaults, 55) {
            (self.pick(defaults), false)
        } else if self.chance(30) {
            (self.pick(types), true)
        } else {
            (self.pick(atoms), false)
        }
    }

    /// A concrete value for `a`, `b` or `s`. Now and then it is one that conflicts.
    pub(super) fn atom(&mut self, label: &str) -> &'static str {
        match label {
            "a" if self.chance(3) => "2",
            "a" => "1",
            "b" => "5",
            _ => "\"k\"",
        }
    }

    /// A number that depends on what is in scope.
    pub(super) fn number(&mut self) -> String {
        let first = self.number_operand();
        match self.random.u8(..10) {
            0..=3 => first,
            4..=6 => format!("{first} + {}", self.random.u8(1..4)),
            7..=8 => format!("{first} * 10 + {}", self.number_operand()),
            _ if self.uses(Topic::Defaults, 100) => format!("*{first} | int"),
            _ => format!("{first} & int"),
        }
    }

    fn number_operand(&mut self) -> String {
        if self.uses(Topic::Selectors, 25)
            && let Some(structure) = self.reference()
        {
            let structure = if self.chance(50) { self.with_data(structure) } else { structure };
            let numbers = structure.shape.fields.iter().filter(|(label, it)| it.defined && **label <= "h");
            if let Some((label, _)) = self.random.choice(numbers.collect::<Vec<_>>()) {
                return format!("{}.{label}", structure.operand());
            }
        }
        let numbers = self.scope.numbers();
        self.recent(numbers).unwrap_or_else(|| "7".to_owned())
    }

    /// A string that depends on what is in scope.
    pub(super) fn text(&mut self) -> String {
        let texts = self.scope.texts();
        match self.recent(texts) {
            Some(name) if self.chance(70) => name,
            Some(name) => format!("\"<\\({name})>\""),
            None => format!("\"\\({})\"", self.number_operand()),
        }
    }

    pub(super) fn condition(&mut self) -> String {
        format!("{} {}", self.number_operand(), self.pick(&["> 0", "> 0", "== 1", "> 2", "!= 2"]))
    }

    /// One of the choices, with a leaning to the last, which were declared nearest.
    pub(super) fn recent<T>(&mut self, mut choices: Vec<T>) -> Option<T> {
        let count = choices.len();
        (count > 0).then(|| choices.swap_remove(self.random.usize(..count).max(self.random.usize(..count))))
    }
}
