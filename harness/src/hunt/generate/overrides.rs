//! A struct whose labels, guards, loops and embeddings read a default that another of its declarations overrides.

use super::Generator;

/// A field with a default, the value that overrides it, and declarations that read it.
struct Setting {
    label: &'static str,
    default: &'static str,
    value: &'static str,
    readers: &'static [&'static str],
}

const SETTINGS: [Setting; 4] = [
    Setting {
        label: "key",
        default: "*\"low\" | string",
        value: "\"high\"",
        readers: &[
            "(key): 1",
            "\"\\(key)2\": key",
            "(key)!: int, high: 1",
            "(key)?: 1, low: 2",
            "if key == \"low\" {p: 1}",
            "if key != \"low\" {q: 1}",
            "{low: {p: 1}, high: {q: 1}}[key]",
            "let Key = key + \"3\", (Key): Key",
            "for e in [key] {(e): 1}",
            "[key]: 1, low: int | *2, high: int | *2",
        ],
    },
    Setting {
        label: "flag",
        default: "*false | bool",
        value: "true",
        readers: &["if flag {p: 1}", "if !flag {q: 1}", "[if flag {p: 1}, {q: 1}][0]", "\"is\\(flag)\": 1"],
    },
    Setting {
        label: "keys",
        default: "*[\"low\"] | [...string]",
        value: "[\"high\"]",
        readers: &["for e in keys {p: e}", "for e in keys {(e): 1}", "(keys[0]): 1", "if keys[0] == \"low\" {q: 1}"],
    },
    Setting {
        label: "part",
        default: "{p: *1 | int}",
        value: "{p: 2, q: 3}",
        readers: &["part", "\"has\\(len(part))\": 1", "for j, w in part {(j): w}", "if part.p == 1 {r: 1}"],
    },
];

/// Ways to add `LABEL: VALUE` to a struct. `_set` holds just that, and `_label` names the field.
const OVERRIDES: [&str; 9] = [
    "if true {_set}",
    "if true {LABEL: VALUE}",
    "_set",
    "_own, _own: LABEL: VALUE",
    "(\"LABEL\"): VALUE",
    "(_label): VALUE",
    "for j, w in _set {(j): w}",
    "_gate: *true | bool, if _gate {_set}",
    "*_set | null",
];

impl Generator {
    /// Top-level declarations.
    pub(super) fn overridden_default(&mut self) -> Vec<String> {
        let Setting { label, default, value, readers } = SETTINGS[self.random.usize(..SETTINGS.len())];
        let mut body: Vec<String> = (0..self.random.usize(1..=2)).map(|_| self.pick(readers).to_owned()).collect();
        body.dedup();
        body.push(format!("{label}: {default}"));
        let setter = self.pick(&OVERRIDES).replace("LABEL", label).replace("VALUE", value);
        let place = self.pick(&["", "", "", "\nset: {@}", " & {@}"]);
        body.extend(place.is_empty().then(|| setter.clone()));
        self.random.shuffle(&mut body);
        vec![
            format!("set: {{{}}}{}", body.join(", "), place.replace('@', &setter)),
            format!("_set: {label}: {value}"),
            format!("_label: \"{label}\""),
        ]
    }
}
