//! Programs that can be written in any size, each with the value that it exports.

use serde_json::{Value, json};

type Shape = fn(usize) -> (String, Value);

pub const SHAPES: [(&str, Shape); 5] =
    [("pattern", pattern), ("chain", chain), ("union", union), ("enum", enumeration), ("comprehension", comprehension)];

pub fn each(count: usize, item: impl Fn(usize) -> String, separator: &str) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

/// Fields under a pattern whose constraint uses `self` and opens a definition.
fn pattern(size: usize) -> (String, Value) {
    let port = |index: usize| 1024 + index % 60_000;
    let hosts = each(size, |index| format!("hosts: host{index}: port: {}", port(index)), "\n");
    let text = format!(
        r#"@experiment(aliasv2,explicitopen)

#Host: {{name: string, port: int & >0}}
hosts: [string]~(Name,_): {{
	#Host...
	name:    Name
	address: "\(self.name):\(self.port)"
}}
{hosts}
"#
    );
    let host = |index: usize| {
        let (name, port) = (format!("host{index}"), port(index));
        (name.clone(), json!({"name": name, "port": port, "address": format!("{name}:{port}")}))
    };
    (text, json!({"hosts": (0..size).map(host).collect::<Value>()}))
}

/// Each field refers to the next, so the first waits for all the others.
fn chain(size: usize) -> (String, Value) {
    let text = format!("{}\nlink{size}: 1\n", each(size, |index| format!("link{index}: link{}", index + 1), "\n"));
    (text, (0..=size).map(|index| (format!("link{index}"), 1)).collect())
}

/// List elements, each of which is one of fifty tagged structs.
fn union(size: usize) -> (String, Value) {
    const KINDS: usize = 50;
    let kind = |index| format!(r#"#Event{index}: {{kind: "event{index}", value{index}: int, seen: *false | bool}}"#);
    let event = |index| format!("\t{{kind: \"event{0}\", value{0}: {index}}},", index % KINDS);
    let text = format!(
        "{}\n#Event: {}\nevents: [...#Event]\nevents: [\n{}\n]\n",
        each(KINDS, kind, "\n"),
        each(KINDS, |index| format!("#Event{index}"), " | "),
        each(size, event, "\n"),
    );
    let event = |index: usize| {
        let kind = index % KINDS;
        json!({"kind": format!("event{kind}"), format!("value{kind}"): index, "seen": false})
    };
    (text, json!({"events": (0..size).map(event).collect::<Value>()}))
}

/// An enum of strings, with ten values from all over it.
fn enumeration(size: usize) -> (String, Value) {
    let used: Value = (1..=10).map(|tenth| format!("code{}", tenth * size / 10 - 1)).collect();
    let codes = each(size, |index| format!(r#""code{index}""#), " |\n\t");
    (format!("#Code: {codes}\ncodes: [...#Code] & {used}\n"), json!({"codes": used}))
}

/// A comprehension that makes fields, and one that reads them.
fn comprehension(size: usize) -> (String, Value) {
    let text = format!(
        r#"import "list"

seats: {{
	for index in list.Range(0, {size}, 1) {{
		"seat\(index)": {{row: div(index, 6), window: mod(index, 6) == 0}}
	}}
}}
windows: [for name, seat in seats if seat.window {{name}}]
"#
    );
    let name = |index: usize| format!("seat{index}");
    let seats = (0..size).map(|index| (name(index), json!({"row": index / 6, "window": index % 6 == 0})));
    (text, json!({"seats": seats.collect::<Value>(), "windows": (0..size).step_by(6).map(name).collect::<Value>()}))
}
