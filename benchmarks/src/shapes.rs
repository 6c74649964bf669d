//! Programs that can be written in any size, each with the value that it exports.

use serde_json::{Value, json};

use crate::modules::{self, Files};

/// The files of a module, and what `export ./...` prints. Several packages give a list.
type Shape = fn(usize) -> (Files, Value);

pub const SHAPES: [(&str, Shape); 8] = [
    ("pattern", |size| one_file(pattern(size))),
    ("chain", |size| one_file(chain(size))),
    ("union", |size| one_file(union(size))),
    ("enum", |size| one_file(enumeration(size))),
    ("comprehension", |size| one_file(comprehension(size))),
    ("graph", graph),
    ("packages", packages),
    ("definitions", |size| one_file(definitions(size))),
];

fn one_file((text, value): (String, Value)) -> (Files, Value) {
    let attributes = if text.starts_with('@') { text.find('\n').unwrap_or(0) } else { 0 };
    let (attributes, rest) = text.split_at(attributes);
    (vec![modules::module_file(), ("shop.cue".to_owned(), format!("{attributes}\npackage shop\n\n{rest}"))], value)
}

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

/// Services in five tiers. Each refers, through a typed list, to three of the tier below.
pub fn graph(size: usize) -> (Files, Value) {
    let width = size / 5;
    let needs = |index: usize| {
        let below = (index / width).checked_sub(1);
        below.into_iter().flat_map(move |tier| [1, 7, 31].map(|step| tier * width + (index * step + step) % width))
    };
    let service = |index: usize| {
        let needs: Vec<String> = needs(index).map(|other| format!("_services.s{other}")).collect();
        format!("_services: s{index}: {{port: {}, needs: [{}]}}", 1024 + index % 60_000, needs.join(", "))
    };
    let text = format!(
        r#"#Service: {{
	name:     string
	port:     int & >0 & <65536
	protocol: *"http" | "grpc"
	address:  "\(protocol)://\(name):\(port)"
	needs: [...#Service]
}}

_services: [Name=string]: #Service & {{name: Name}}
{}

upstreams: {{for name, service in _services {{(name): [for other in service.needs {{other.address}}]}}}}
"#,
        each(size, service, "\n"),
    );
    let address = |index: usize| format!("http://s{index}:{}", 1024 + index % 60_000);
    let upstreams = (0..size).map(|index| (format!("s{index}"), needs(index).map(address).collect::<Value>()));
    one_file((text, json!({"upstreams": upstreams.collect::<Value>()})))
}

/// A tenth as many packages, which share the file of their parent folder and one import.
fn packages(size: usize) -> (Files, Value) {
    let schema = format!("package schema\n\nimport \"strings\"\n{}", each(20, |index| modules::resource(0, index), ""));
    let common = "package team\n\nimport \"example.com/shop/schema\"\n\n\
        object: schema.#Resource0 & {metadata: name: *\"all\" | _, spec: {}}\n";
    let team = |index| {
        (format!("teams/t{index:06}/team.cue"), format!("package team\n\nobject: metadata: name: \"t{index}\"\n"))
    };
    let shared = [("schema/schema.cue".to_owned(), schema), ("teams/team.cue".to_owned(), common.to_owned())];
    let files = (0..size / 10).map(team).chain(shared).chain([modules::module_file()]).collect();
    let object = |name: String| json!({"object": {"apiVersion": "group0.cloud.example/v1", "kind": "Resource0", "metadata": {"name": name}, "spec": {}}});
    let names = ["all".to_owned()].into_iter().chain((0..size / 10).map(|index| format!("t{index}")));
    (files, [json!({})].into_iter().chain(names.map(object)).collect())
}

/// Definitions with this many fields in all, of which one is used.
fn definitions(size: usize) -> (String, Value) {
    let all = each(size / 25, |index| modules::resource(0, index), "");
    (format!("import \"strings\"\n{all}\nkind: #Resource0.kind\n"), json!({"kind": "Resource0"}))
}
