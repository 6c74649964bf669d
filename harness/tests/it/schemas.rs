//! The published JSON Schemas accept what the harness writes and reads, and refuse what is wrong.

use std::path::Path;

use serde_json::{Value, json};

use crate::project::Project;
use crate::reports::{every_verdict, json};

struct Schema(boon::Schemas, boon::SchemaIndex);

impl Schema {
    fn new(name: &str, fragment: &str) -> Self {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../schemas/{name}.schema.json"));
        let (mut schemas, mut compiler) = (boon::Schemas::new(), boon::Compiler::new());
        compiler.add_resource("urn:schema", parse(&std::fs::read_to_string(path).unwrap())).unwrap();
        let index = compiler.compile(&format!("urn:schema{fragment}"), &mut schemas).unwrap();
        Self(schemas, index)
    }

    fn accepts(&self, value: &Value) {
        self.0.validate(value, self.1).unwrap_or_else(|error| panic!("{value}: {error:#}"));
    }

    fn refuses(&self, value: &Value) {
        assert!(self.0.validate(value, self.1).is_err(), "{value}");
    }
}

fn parse(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn a_real_conversation_is_valid() {
    let project = Project::with_cases(&[]);
    let markers = "a: 1\nb: int // want incomplete\nc: nowhere // want error\nd: {e: 1 & 2, f: 1 & 2} // want error";
    project.write("suite/markers.txtar", format!("title: T\n-- in.cue --\n{markers}\n-- want.json --\n{{\"a\": 1}}"));
    project.write("suite/fix.txtar", "title: T\nfix: aliasv2\ntags: x=y\n-- in.cue --\nX=a: string @tag(x)\nb: X\n-- want.json --\n{\"a\": \"y\", \"b\": \"y\"}");
    project.write("suite/paths.txtar", "-- in.cue --\n#A: _b: [1] @test(eq, 1, at=0) @test(eq:todo, 1, at=1)");
    // `tee` may pass a line on before it has stored it, so the script stores each line first.
    let keep =
        "keep() { while IFS= read -r line; do printf '%s\\n' \"$line\" >>\"$1\"; printf '%s\\n' \"$line\"; done; }";
    let (folder, binary) = (project.path("").display().to_string(), env!("CARGO_BIN_EXE_cue-conform"));
    project.write("tap.sh", format!("{keep}\nkeep '{folder}/requests' | '{binary}' serve | keep '{folder}/replies'"));
    project
        .typed(&format!("run --suite suite --test-threads 1 --impl 'adapter:sh {folder}/tap.sh'"))
        .exits(0)
        .says("3 passed");
    let any = Schema::new("protocol", "");
    let (request, reply) = (Schema::new("protocol", "#/$defs/request"), Schema::new("protocol", "#/$defs/reply"));
    for (file, own, other, words) in [
        ("requests", &request, &reply, ["hello", "fix", "tags", "def", "hidden"]),
        ("replies", &reply, &request, ["rejected", "files", "errors", "incomplete", "absent"]),
    ] {
        let lines = project.read(file);
        assert!(words.iter().all(|word| lines.contains(&format!("\"{word}\""))), "{lines}");
        for line in lines.lines().map(parse) {
            any.accepts(&line);
            own.accepts(&line);
            other.refuses(&line);
        }
    }
}

#[test]
fn wrong_messages_are_not() {
    let schema = Schema::new("protocol", "");
    let eval = |paths: Value| json!({"op": "eval", "id": 1, "files": {}, "entry": [], "paths": paths, "more": 1});
    schema.accepts(&eval(json!([[]])));
    for message in [
        eval(json!([[-1]])),
        eval(json!([[{"def": "D"}]])),
        eval(json!(["a"])),
        json!({"op": "shout", "id": 1}),
        json!({"op": "fix", "id": 1, "files": {}}),
        json!({"protocol": 2}),
        json!({"protocol": 1, "language": "latest"}),
        json!({"id": 1}),
        json!({"results": []}),
        json!({"id": 1, "results": [], "rejected": {}}),
        json!({"id": 1, "rejected": "no"}),
        json!({"id": 1, "results": [{"status": "fine"}]}),
        json!({"id": 1, "results": [{"status": "value"}]}),
        json!({"id": 1, "results": [{"status": "value", "json": {"n": 1}}]}),
        json!({"id": 1, "results": [{"status": "error", "errors": [{"kind": "lexical"}]}]}),
        json!({"id": 1, "files": {"in.cue": 1}}),
    ] {
        schema.refuses(&message);
    }
}

#[test]
fn the_header_of_every_case_is_valid() {
    let schema = Schema::new("case-header", "");
    let cases: Vec<_> = cue_conform_suite::FILES.iter().filter(|(path, _)| path.ends_with(".txtar")).collect();
    assert!(!cases.is_empty());
    for (_, bytes) in cases {
        let header = str::from_utf8(bytes).unwrap().split("\n-- ").next().unwrap();
        schema.accepts(&serde_yaml::from_str(header).unwrap());
    }
}

#[test]
fn the_schema_and_the_harness_refuse_the_same_headers() {
    let (schema, project) = (Schema::new("case-header", ""), Project::with_cases(&[]));
    let keys = [
        "colour: red",
        "since: soon",
        "optional: true",
        "ordered: often",
        "package: ../up",
        "language: go",
        "was: [[a]]",
    ];
    let headers = keys.map(|key| format!("title: T\n{key}")).into_iter().chain(["was: a".into(), "title: ' '".into()]);
    for (index, header) in headers.enumerate() {
        schema.refuses(&serde_yaml::from_str(&header).unwrap());
        project.write(&format!("{index}.txtar"), format!("{header}\n-- in.cue --\n-- want.json --\n{{}}"));
        project.typed(&format!("run --suite {index}.txtar")).exits(1).says("the case is malformed");
    }
}

#[test]
fn a_real_report_is_valid_and_a_damaged_one_is_not() {
    let (schema, project) = (Schema::new("report", ""), every_verdict());
    project.typed("run --suite suite --expect known.yaml --shard 1/1 --report json=report").exits(1);
    let report = json(&project, "report");
    schema.accepts(&report);
    for (pointer, wrong) in [
        ("/version", json!(2)),
        ("/shard", json!("first")),
        ("/implementations", json!([])),
        ("/implementations/0/results/right/verdict", json!("fine")),
        ("/implementations/0/results/right/verdict", json!("failed")),
        ("/implementations/0/results/wrong/verdict", json!("passed")),
        ("/implementations/0/results/wrong/failures/0/cause", json!("luck")),
        ("/cases/right/accepting", json!(-1)),
        ("/clauses/shop.sum/document", json!({})),
    ] {
        let mut damaged = report.clone();
        *damaged.pointer_mut(pointer).unwrap() = wrong;
        schema.refuses(&damaged);
    }
}

/// The reader names all the words that it knows when it meets another, so one that the schema lacks shows here.
#[test]
fn the_report_schema_has_every_verdict_and_cause() {
    let (schema, project) = (Schema::new("report", ""), every_verdict());
    project.typed("run wrong --suite suite --report json=report").exits(1);
    for (word, definition) in
        [("\"failed\"", "result/properties/verdict"), ("\"wrong-value\"", "failure/properties/cause")]
    {
        project.write("odd", project.read("report").replace(&format!(": {word}"), ": \"odd\""));
        schema.refuses(&json(&project, "odd"));
        let stderr = project.typed("merge odd").exits(2).stderr;
        let known = stderr.split_once("expected one of").unwrap().1.split('`').skip(1).step_by(2);
        let words = Schema::new("report", &format!("#/$defs/{definition}"));
        assert!(known.inspect(|word| words.accepts(&json!(word))).count() > 5);
    }
}
