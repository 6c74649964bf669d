//! Many programs in one run share what they import, and each still has the answer that it has alone.

use cue_ref::{Loader, Program, Selector};

use crate::folder::Folder;

const MODULE: (&str, &str) = ("cue.mod/module.cue", "module: \"shop.example/site\"\nlanguage: version: \"v0.17.0\"\n");

fn answer(program: &Program) -> String {
    let hidden = program.root().lookup(&[Selector::Hidden("_size".to_owned())]).map(|value| value.to_json().ok());
    format!("{:?} {hidden:?}", program.root().to_json().map_err(|error| error.to_string()))
}

#[test]
fn each_package_has_the_answer_that_it_has_alone() {
    let mut files = vec![
        MODULE,
        ("lib/lib.cue", "package lib\n_size: 7\n#Box: {_size: *1 | int, side: _size, label?: string}\n"),
        (
            "shops/all.cue",
            "package shop\nimport \"shop.example/site/lib\"\n_size: *2 | int\nbox: lib.#Box\nletters: len(\"abc\") * _size\n",
        ),
    ];
    let texts = [
        "package shop\n_size: 3\n",
        "package shop\nlen: 1\n",
        "package shop\nbox: lid: true\n",
        "package shop\nimport \"list\"\nendless: list.Range(0, 1e12, 1)\n",
        "package shop\nimport above \"shop.example/site/shops:shop\"\n_size: 4\nouter: above & {_size: 5}\n",
        "package shop\n#Sign: {sign: 1, ...}\n#Sign\n",
    ];
    let names: Vec<String> = (0..18).map(|index| format!("shops/s{index:02}/shop.cue")).collect();
    files.extend(names.iter().map(String::as_str).zip(texts.into_iter().cycle()));
    let loader = Loader::in_memory(files.into_iter().map(|(name, text)| (name.to_owned(), text.to_owned())));
    let alone: Vec<String> =
        loader.packages("./...").unwrap().iter().map(|it| answer(&loader.load(&[it]).unwrap())).collect();
    assert_eq!(loader.each(&["./..."], answer).unwrap(), alone);
    assert_eq!(loader.load_all(&["./..."]).unwrap().iter().map(answer).collect::<Vec<_>>(), alone);
    for (index, part) in [(2, r#"letters\":9"#), (3, "Err"), (4, "not-allowed"), (5, "limit"), (6, r#"letters\":6"#)] {
        assert!(alone[index].contains(part), "{}", alone[index]);
    }
}

#[test]
fn a_fault_in_a_shared_file_is_reported_once() {
    let folder = Folder::with(&[
        MODULE,
        ("all.cue", "package shop\nname: nobody\n"),
        ("a/a.cue", "package shop\n"),
        ("b/b.cue", "package shop\n"),
    ]);
    assert_eq!(folder.run("vet ./...").err.matches("nobody is not declared").count(), 1);
}

#[test]
fn a_tag_reaches_an_imported_package_only_if_that_is_named_too() {
    let folder = Folder::with(&[
        MODULE,
        ("a/a.cue", "package a\nimport \"shop.example/site/b\"\nown: string @tag(stage)\nother: b.own\n"),
        ("b/b.cue", "package b\nown: *\"dev\" | string @tag(stage)\n"),
    ]);
    assert_eq!(folder.run("export ./a -t stage=prod -e other").ok(), "\"dev\"\n");
    assert_eq!(folder.run("export ./a ./b -t stage=prod").compact().matches("prod").count(), 3);
}

#[test]
fn a_pattern_passes_over_test_data_and_other_modules() {
    let folder = Folder::with(&[
        MODULE,
        ("a.cue", "package a\n1\n"),
        ("testdata/b.cue", "package b\n2\n"),
        ("inner/cue.mod/module.cue", MODULE.1),
        ("inner/c.cue", "package c\n3\n"),
        ("tasks/d_tool.cue", "package d\n4\n"),
    ]);
    assert_eq!(folder.run("export ./...").ok(), "1\n");
    assert_eq!(folder.run("export ./testdata/...").ok(), "2\n");
    folder.run("export ./inner").fails(1, "inner is no part of this module");
}

#[test]
fn a_module_path_is_one_that_a_registry_can_hold() {
    let run = |path: &str| {
        let module = format!("module: {path:?}\nlanguage: version: \"v0.17.0\"\n");
        Folder::with(&[(MODULE.0, &module), ("a.cue", "package a\n")]).run("vet")
    };
    for path in ["a.example", "a.example/b__c/d--e.f@v12"] {
        run(path).ok();
    }
    for path in [
        "",
        "barn",
        "a.example/B",
        "a.example/b@v1.2.3",
        "a.example//b",
        "a.example/b-",
        "a.example/a..b",
        "a.example/con",
    ] {
        run(path).fails(1, "is no module path");
    }
}
