//! Disjunctions that tempt an evaluator to a shortcut: long ones, and those whose alternatives are nearly equal.

use super::Generator;

/// Values that look alike until they are given data, and data that tells them apart.
const LOOK_ALIKES: [(&[&str], &[&str]); 4] = [
    (&["{[string]: int}", "{[string]: string}", "{[=~\"^p\"]: int}", "{p?: int}", "{}"], &["{p: 1}", "{p: \"k\"}"]),
    (&["[...int]", "[...string]", "[...]", "[]"], &["[1]", "[\"k\"]"]),
    (&["close({p: 1})", "{p: 1}", "close({p: 1, q?: int})", "close({p: 1, ...})"], &["{q: 2}", "{r: 2}"]),
    (&["{p: int, q: p + 1}", "{p: int, q: p * 3}", "{p: int, q: int}"], &["{p: 2}"]),
];

const TERMS: [&str; 12] = [
    "#Term",
    "#Term & {q?: int}",
    "{#Term, q?: int}",
    "{p: 1}",
    "{p: 2, q: 2}",
    "close({r: 1})",
    "{[string]: string}",
    "1",
    "2",
    "\"k\"",
    "null",
    "[...int]",
];

impl Generator {
    /// Top-level declarations with alternatives that differ only in a pattern, a list's tail, closedness or an expression.
    pub(super) fn near_alternatives(&mut self) -> Vec<String> {
        let (values, data) = LOOK_ALIKES[self.random.usize(..LOOK_ALIKES.len())];
        let (form, path) = if self.chance(70) { ("{m: @}", ".m") } else { ("@", "") };
        let terms = (0..self.random.usize(2..=3)).map(|_| form.replace('@', self.pick(values))).collect();
        vec![format!("_near: {}", self.marked(terms, 85)), format!("near: _near{path} & {}", self.pick(data))]
    }

    /// Top-level declarations with a disjunction of six alternatives or more.
    pub(super) fn many_alternatives(&mut self) -> Vec<String> {
        let mut terms: Vec<String> = TERMS.map(String::from).into();
        self.random.shuffle(&mut terms);
        terms.truncate(self.random.usize(6..=9));
        let data = self.pick(&["{q: 2} | {r: 2}", "{q: 2}", "{p: 1} | 2", "*{p: 2} | {r: 1}", "1 | [1]"]);
        vec!["#Term: {p?: int}".to_owned(), format!("many: {}", self.marked(terms, 50)), format!("many: {data}")]
    }

    /// A disjunction that has a default in `percent` of a hundred draws.
    fn marked(&mut self, mut terms: Vec<String>, percent: u8) -> String {
        let has_default = self.chance(percent);
        if let Some(term) = self.random.choice(&mut terms).filter(|_| has_default) {
            *term = if term.contains('&') { format!("*({term})") } else { format!("*{term}") };
        }
        terms.join(" | ")
    }
}
