//! `compare`: the places where two versions of a module differ.

use cue_ref::Loader;

use crate::folder::Folder;

/// The paths that differ.
fn differences(before: &str, after: &str) -> Vec<String> {
    let [before, after] = [before, after].map(|text| Loader::in_memory([]).file("in.cue", text));
    let contrasts = before.compare(&after, &["in.cue"]).unwrap();
    assert!(contrasts.len() == 1 && contrasts[0].obstacle.is_none(), "{contrasts:?}");
    contrasts[0].differences.iter().map(|it| it.path().unwrap().to_owned()).collect()
}

#[test]
fn a_difference_is_found_wherever_it_lies() {
    for (before, after, path) in [
        ("a: b: 1", "a: b: 2", "a.b"),
        ("a: 1.0", "a: 1.00", "a"),
        ("a: 1, b: 1", "a: 1", "b"),
        ("_a: [1]", "_a: [1, 2]", "_a.1"),
        ("a: [1]", "a: [1, ...]", "a"),
        ("#A: n: >0", "#A: n: >=0", "#A.n"),
        ("a: {n!: int}", "a: {n?: int}", "a.n"),
        ("a: {n?: int}", "a: {n?: string}", "a.n"),
        ("a: {n?: _|_}", "a: {n?: int}", "a.n"),
        ("a: [string]: int", "a: {}", "a.[string]"),
        ("a: [=~\"^x-\"]: close({})", "a: [=~\"^x-\"]: {}", "a.[=~\"^x-\"]"),
        ("a: [...close({})]", "a: [...{}]", "a.[...]"),
        ("a: 1 | 2", "a: 1 | 2 | 3", "a"),
        ("a: *1 | int", "a: *1 | string", "a"),
        ("a: *1 | 2", "a: 1 | *2", "a"),
        ("a: *null | close({})", "a: *null | {}", "a"),
        ("a: close({n?: 1}) & {m?: 1}", "a: close({n?: 1, m?: 1})", "a"),
        ("#A: {}", "#A: {...}", "#A"),
        ("#A: {}, a: {#A, b: {}}", "#A: {}, a: close({b: {}})", "a.b"),
        ("a: 1 & 2", "a: 1", "a"),
        ("n: int, a: n + 1", "n: int, a: n + 2", "a"),
        ("import \"strings\"\na: strings.MinRunes(1)", "import \"strings\"\na: strings.MinRunes(2)", "a"),
        ("a: matchN(1, [close({})])", "a: matchN(1, [{}])", "a.matchN(1, ...).0"),
        ("#T: {a?: b?: close({}) & {...}}", "#T: {a?: b?: {...}}", "#T.a.b"),
    ] {
        let mut paths = differences(before, after);
        paths.dedup();
        assert_eq!(paths, [path], "{before} and {after}");
        assert_eq!(differences(after, before).first().map(String::as_str), Some(path), "{after} and {before}");
    }
}

#[test]
fn other_spellings_of_one_meaning_do_not_differ() {
    for (before, after) in [
        ("a: {b: 1, c: 2}", "a: c: 1 + 1, a: b: 1"),
        ("a: 1 | 2 | {n: 1} | {n: 2}", "a: {n: 2} | 2 | {n: 1} | 1"),
        ("a: >0 & <9 & int", "a: int & <9 & >0"),
        ("a: {}", "a: {n?: _}"),
        ("#A: n: 1, a: {#A, m: 1}", "@experiment(explicitopen)\n#A: n: 1, a: __closeAll({#A..., m: 1})"),
        ("#T: {kids?: [...#T], by?: [string]: #T}", "#T: {by?: [string]: #T, kids?: [...#T]}"),
    ] {
        assert_eq!(differences(before, after), [""; 0], "{before} and {after}");
    }
}

fn versions(files: &[(&str, &str, &str)]) -> Folder {
    let folder = Folder::with(&[]);
    for (name, before, after) in files {
        let texts = [("old", before), ("new", after)].into_iter().filter(|(_, text)| !text.is_empty());
        texts.for_each(|(side, text)| folder.write(&format!("{side}/{name}"), text));
    }
    folder
}

#[test]
fn each_version_of_a_module_is_read_in_its_own_language() {
    let module = |version: &str| format!("module: \"jars.example/m\"\nlanguage: version: \"{version}\"\n");
    let (jar, same) = ("package jar\n#Jar: lid: {}\nx: #Jar\nlid: x.lid\n", "package same\nn: 1\n");
    let folder = versions(&[
        ("cue.mod/module.cue", &module("v0.17.1"), &module("v0.18.0")),
        ("jar/a.cue", jar, jar),
        ("same/a.cue", same, same),
    ]);
    let run = folder.run("compare old new");
    run.fails(1, "1 place differs");
    let line = "jar/a.cue:4:6: lid: it admits the fields that it does not declare only before (in ./jar:jar)\n";
    assert_eq!(run.out.replace('\\', "/"), format!("new/{line}"));
    assert_eq!(folder.run("compare old new ./same").ok(), "");
    assert_eq!(folder.run("compare old old").ok(), "");
}

#[test]
fn a_program_that_is_gone_or_does_not_load_differs() {
    let folder = versions(&[("a/a.cue", "package a\n", ""), ("b/b.cue", "package b\n", "package b\nx: y\n")]);
    let run = folder.run("compare old new");
    run.fails(1, "2 places differ");
    assert!(
        run.out.starts_with("./a:a: it is there only before\n./b:b: it does not load afterwards (b/b.cue:2"),
        "{}",
        run.out
    );
    folder.run("compare new new").fails(1, "./b:b could not be compared");
}

#[test]
fn two_files_are_compared_whatever_their_names_are() {
    let folder = Folder::with(&[("one.cue", "n: 1\n"), ("two.cue", "n: 2\n"), ("sub/a.cue", "")]);
    assert_eq!(folder.run("compare one.cue two.cue").out, "two.cue:1:4: n: it is 1 before, and 2 afterwards\n");
    folder.run("compare one.cue sub").fails(2, "two directories or two files");
    folder.run("compare sub missing").fails(2, "cannot compare missing");
}
