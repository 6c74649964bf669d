//! `export`, `eval` and `vet`: their flags, inputs and exit statuses.

use std::io::Read;

use crate::folder::Folder;

fn shop() -> Folder {
    Folder::with(&[
        ("cue.mod/module.cue", "module: \"shop.example/site\"\nlanguage: version: \"v0.17.0\"\n"),
        ("base.cue", "package site\nstage: *\"dev\" | \"prod\" @tag(stage,short=dev|prod)\n"),
        ("debug.cue", "@if(debug)\npackage site\ntrace: true\n"),
        ("eu/eu.cue", "package site\nimport \"shop.example/site/money\"\nvat: money.#Rate & 20\n"),
        ("money/money.cue", "package money\n#Rate: >=0 & <100\n"),
        ("us/us.cue", "package site\nvat: *0 | int @tag(vat,type=int)\n"),
    ])
}

fn file(text: &str) -> Folder {
    Folder::with(&[("in.cue", text)])
}

#[test]
fn export_writes_each_format() {
    let folder = file("tea: {name: \"Assam\\n\", cups: [1, 2.50]}\n#Pot: int\n_note: 1\n");
    let json = "{\n    \"tea\": {\n        \"name\": \"Assam\\n\",\n        \"cups\": [\n            1,\n            2.50\n        ]\n    }\n}\n";
    assert_eq!(folder.run("export in.cue").ok(), json);
    assert_eq!(folder.run("eval in.cue --out=json").ok(), json);
    assert_eq!(
        folder.run("export in.cue --out yaml").ok(),
        "tea:\n  name: |\n    Assam\n  cups:\n    - 1\n    - 2.50\n"
    );
    assert_eq!(folder.run("export in.cue --out text -e tea.name").ok(), "Assam\n\n");
    assert!(!folder.run("export in.cue --out cue").ok().contains("#Pot"));
    folder.run("export in.cue --out text -e tea").fails(1, "only a string");
}

#[test]
fn fields_come_in_the_order_of_cue() {
    let folder = file("_base: {m: 1, c: 2}\nz: {y: 0, _base, if true {k: 3}, a: 4}\nb: 5\nz: b: 6\n");
    assert_eq!(folder.run("export in.cue").compact(), r#"{"z":{"m":1,"c":2,"y":0,"a":4,"k":3,"b":6},"b":5}"#);
}

#[test]
fn each_expression_is_printed_in_turn() {
    let folder = file("a: {n: 1}\n_h: [7]\nopen: int\n");
    assert_eq!(folder.run("export in.cue -e a.n -e _h[0]+1 -e -a.n").ok(), "1\n8\n-1\n");
    assert_eq!(folder.run("export in.cue -e a --expression=_h --out yaml").ok(), "\"n\": 1\n---\n- 7\n");
    assert_eq!(folder.run("eval in.cue -e a -e open").ok(), "// a\nn: 1\n// open\nint\n");
    folder.run("export in.cue -e missing").fails(1, "missing is not declared");
    folder.run("export in.cue -e a.(").fails(1, "<expression>:1:");
    let partly = folder.run("export in.cue -e a -e open");
    partly.fails(1, "open: incomplete value int");
    assert_eq!(partly.out, "");
}

#[test]
fn an_expression_names_standard_packages_unless_a_field_hides_them() {
    let folder = file("words: [\"b\", \"a\"]\ntime: Second: 2\n");
    assert_eq!(folder.run("export in.cue -e strings.Join(list.Sort(words,list.Ascending),\"\")").ok(), "\"ab\"\n");
    assert_eq!(folder.run("export in.cue -e time.Second").ok(), "2\n");
}

#[test]
fn packages_take_their_parents_imports_and_tags() {
    let folder = shop();
    assert_eq!(folder.run("export").compact(), r#"{"stage":"dev"}"#);
    assert_eq!(folder.run("export ./eu -t prod -t debug").compact(), r#"{"stage":"prod","trace":true,"vat":20}"#);
    assert_eq!(folder.run("-C us export --inject vat=7 -e vat").ok(), "7\n");
    assert_eq!(folder.run("export shop.example/site/eu:site -e vat").ok(), "20\n");
    assert_eq!(folder.run("export ./...:site -t stage=prod -e stage").ok(), "\"prod\"\n".repeat(3));
    assert_eq!(folder.run("vet ./...").ok(), "");
    folder.run("export ./us -t vat=low").fails(1, "has the type int");
    folder.run("export ./eu -t colour=red").fails(1, "no file uses the tag \"colour\"");
}

#[test]
fn one_wrong_package_does_not_hide_another() {
    let folder = shop();
    folder.write("eu/more.cue", "package site\nvat: 21\n");
    folder.write("us/more.cue", "package site\nvat: \"none\"\n");
    let run = folder.run("vet ./...");
    run.fails(1, "eu/more.cue:2:6");
    run.fails(1, "us/more.cue:2:6");
}

#[test]
fn standard_input_and_json_files_unify_with_the_rest() {
    let folder = Folder::with(&[("schema.cue", "age: <150\nname: string\n"), ("data.json", r#"{"name": "Ada"}"#)]);
    assert_eq!(
        folder.feed(&["export", "schema.cue", "-", "data.json"], "age: 36").compact(),
        r#"{"age":36,"name":"Ada"}"#
    );
    folder.feed(&["vet", "schema.cue", "-"], "age: 200").fails(1, "-:1:6");
}

#[test]
fn an_incomplete_program_passes_only_where_it_need_not_be_concrete() {
    let folder = file("size: int\n");
    for line in ["export in.cue", "vet in.cue", "vet -c in.cue", "eval -c in.cue", "eval in.cue --out yaml"] {
        folder.run(line).fails(1, "error[incomplete]: size");
    }
    assert_eq!(folder.run("vet -c=false in.cue").ok(), "");
    assert_eq!(folder.run("eval in.cue").ok(), "size: int\n");
}

#[test]
fn an_error_in_a_definition_fails_every_command() {
    let folder = file("#Size: 1 & 2\n");
    for line in ["export in.cue", "eval in.cue", "vet -c=false in.cue"] {
        folder.run(line).fails(1, "error[conflict]: #Size");
    }
}

#[test]
fn what_cannot_be_found_is_named() {
    let folder = file("a: 1\n");
    folder.run("export gone.cue").fails(1, "cannot read gone.cue");
    folder.run("export ./gone").fails(1, "cannot read ./gone");
    folder.run("export").fails(1, "no CUE file with a package clause");
    folder.run("-C gone export").fails(2, "cannot enter gone");
    folder.run("export --colour in.cue").fails(2, "--colour");
}

#[test]
fn what_is_out_of_scope_says_so() {
    let module =
        "module: \"a.example/m@v0\"\nlanguage: version: \"v0.17.0\"\ndeps: \"b.example/lib@v0\": v: \"v0.1.0\"\n";
    let folder = Folder::with(&[
        ("cue.mod/module.cue", module),
        ("registry.cue", "import \"b.example/lib\"\na: lib.b\n"),
        ("task.cue", "import \"encoding/openapi\"\na: openapi.MarshalSchema({}, {})\n"),
        ("data.xml", "<a/>"),
    ]);
    for name in ["registry.cue", "task.cue", "data.xml", "jsonschema: data.xml"] {
        folder.run(&format!("export {name}")).fails(3, "this implementation's scope");
    }
    for line in ["fmt task.cue", "export -l name task.cue"] {
        folder.run(line).fails(2, "out of this implementation's scope");
    }
}

#[test]
fn a_limit_is_no_error_of_the_program() {
    file(&format!("a: {}1{}", "[".repeat(5_000), "]".repeat(5_000))).run("vet in.cue").fails(3, "error[limit]");
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let folder = file("import \"strings\"\ntext: strings.Repeat(\"x\", 1000000)\n");
    let mut child = folder.command(&["export", "in.cue"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
