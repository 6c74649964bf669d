//! `fix --exp=openlists`: lists that could not grow stay so.

use crate::folder::Folder;

const FIX: &str = "fix --exp=openlists";

fn module(version: &str, text: &str) -> Folder {
    let file = format!("module: \"racks.example/m\"\nlanguage: version: \"{version}\"\n");
    Folder::with(&[("cue.mod/module.cue", &file), ("a.cue", &format!("package p\n{text}\n"))])
}

#[test]
fn literals_slices_and_the_lists_of_builtins_are_closed() {
    for (before, after) in [
        ("x: [1, [2], [3, ...]]", "x: #[1, #[2], [3, ...]]"),
        ("#X: [int], x: [for n in[1] {n}]", "#X: #[int], x: #[for n in #[1] {n}]"),
        ("x: [1, 2][1:]", "x: close(#[1, 2][1:])"),
        ("close: [1, ...], x: close[:1]", "close: [1, ...], x: __close(close[:1])"),
        ("#: [1, ...], x: #[0], y: #[:1]", "#: [1, ...], x: (#)[0], y: close((#)[:1])"),
        (
            "import s \"strings\"\nx: s.Join(s.Fields(\"a b\"), \"\")",
            "import s \"strings\"\nx: s.Join(close(s.Fields(\"a b\")), \"\")",
        ),
    ] {
        let folder = module("v0.18.0", before);
        folder.run(FIX).ok();
        assert_eq!(folder.read("a.cue"), format!("@experiment(openlists)\n\npackage p\n{after}\n"));
        assert_eq!(folder.run(FIX).ok(), "");
    }
}

#[test]
fn a_list_inside_a_result_cannot_be_closed() {
    let folder = module("v0.18.0", "import \"encoding/csv\"\nrows: csv.Decode(\"a,b\")");
    let difference = "it admits more elements only afterwards";
    folder.run(FIX).fails(1, difference);
    folder.run(&format!("{FIX} --minimal")).fails(0, &format!("rows.0: {difference}"));
}

#[test]
fn the_version_is_raised_first() {
    let folder = module("v0.17.1", "x: [1]");
    folder.run(FIX).fails(1, "--to v0.18.0");
    folder.run(&format!("{FIX} --to v0.18.0")).fails(2, "`--to` first");
    folder.run("fix --to v0.18.0").ok();
    assert_eq!(folder.run("fix --exp=all").ok(), "");
    assert_eq!(folder.run(FIX).ok(), "migrated a.cue\n");
}
