//! `fix` as a command: what it writes, and when it writes nothing.

use std::fs;

use crate::folder::Folder;

const CLASSIC: &str = "package van\n\n#Car: seats: 2\n#Van: {\n\t#Car\n\tload: 9\n}\nfleet: [Id=string]: plate: Id\n";
const MIGRATED: &str = "@experiment(aliasv2,explicitopen)\n\n\
    package van\n\n#Car: seats: 2\n#Van: {\n\t#Car...\n\tload: 9\n}\nfleet: [string]~(Id,_): plate: Id\n";
const FIX: &str = "fix --exp=aliasv2,explicitopen";

fn module(version: &str) -> String {
    format!("module: \"fleet.example/m\"\nlanguage: version: \"{version}\"\n")
}

#[test]
fn a_module_is_migrated_once() {
    let vendored = "cue.mod/pkg/other.example/van/a.cue";
    let folder = Folder::with(&[
        ("cue.mod/module.cue", &module("v0.15.0")),
        ("a/a.cue", CLASSIC),
        ("b/b.cue", CLASSIC),
        (vendored, CLASSIC),
    ]);
    assert_eq!(folder.run(FIX).ok(), "migrated a/a.cue\nmigrated b/b.cue\n");
    assert_eq!([folder.read("a/a.cue"), folder.read("b/b.cue"), folder.read(vendored)], [MIGRATED, MIGRATED, CLASSIC]);
    assert_eq!(folder.run(FIX).ok(), "");
    assert_eq!(folder.run(&format!("{FIX} --check")).ok(), "");
    assert_eq!(folder.read("a/a.cue"), MIGRATED);
    assert_eq!(fs::read_dir(folder.path("a")).unwrap().count(), 1);
}

#[test]
fn a_named_file_is_read_with_its_package_and_changed_alone() {
    let other = "package van\nself: 1\nC=count: 2\ntwice: C * 2\n";
    let folder = Folder::with(&[("a.cue", "package van\nbox: B={w: self, h: B.w}\n"), ("b.cue", other)]);
    folder.run("fix --exp=aliasv2 a.cue").ok();
    assert_eq!(folder.read("a.cue"), "@experiment(aliasv2)\n\npackage van\nbox: {let B = __self, w: self, h: B.w}\n");
    assert_eq!(folder.read("b.cue"), other);
}

#[test]
fn check_lists_the_places_shows_the_diff_and_writes_nothing() {
    let folder = Folder::with(&[("a.cue", CLASSIC)]);
    let run = folder.run(&format!("{FIX} --check"));
    run.fails(1, "2 places would break");
    for line in ["a.cue:5:2: under explicitopen", "a.cue:8:9: aliasv2", "--- a/a.cue", "-\t#Car", "+\t#Car..."] {
        assert!(run.out.lines().any(|it| it.starts_with(line)), "{line}\n{}", run.out);
    }
    assert_eq!(folder.read("a.cue"), CLASSIC);
}

#[test]
fn check_passes_where_only_the_attribute_is_missing() {
    let folder = Folder::with(&[("a.cue", "#Car: seats: int\nmine: {#Car, seats: 2}\n")]);
    assert!(folder.run(&format!("{FIX} --check a.cue")).ok().contains("+@experiment(aliasv2,explicitopen)"));
}

#[test]
fn a_language_version_that_is_too_old_is_refused() {
    let folder = Folder::with(&[("cue.mod/module.cue", &module("v0.14.0")), ("a.cue", CLASSIC)]);
    folder.run(FIX).fails(1, "v0.15.0");
    assert_eq!(folder.read("a.cue"), CLASSIC);
}

#[test]
fn a_file_that_does_not_parse_is_reported_and_nothing_changes() {
    let broken = "package van\nwheels: [1, 2\n";
    let folder = Folder::with(&[("a.cue", CLASSIC), ("b.cue", broken)]);
    folder.run(FIX).fails(1, "b.cue:");
    assert_eq!([folder.read("a.cue"), folder.read("b.cue")], [CLASSIC, broken]);
}

#[test]
fn a_file_that_does_not_load_holds_up_only_what_needs_it() {
    let user = "package user\nimport \"fleet.example/m/broken\"\nx: [K=string]: broken.y & K\n";
    for broken in
        ["package broken\ny: [1, 2\n", "package broken\ny: missing\n", "package 7\n", "import \"no.example/x\"\n"]
    {
        let files = [("broken/b.cue", broken), ("user/u.cue", user), ("van/a.cue", CLASSIC)];
        let folder = Folder::with(&files);
        folder.write("cue.mod/module.cue", module("v0.15.0"));
        let run = folder.run(FIX);
        run.fails(1, "user/u.cue");
        assert_eq!(run.out, "migrated van/a.cue\n");
        assert_eq!(files.map(|(name, _)| folder.read(name)), [broken, user, MIGRATED]);
    }
}

#[test]
fn a_file_that_loads_only_with_others_is_proved_with_them() {
    let folder = Folder::with(&[
        ("cue.mod/module.cue", &module("v0.15.0")),
        ("top.cue", "package van\nown: {#Car, load: 1}\n"),
        ("sub/sub.cue", "package van\n#Car: seats: 2\n"),
    ]);
    folder.run(FIX).ok();
    assert!(folder.read("top.cue").contains("__closeAll({#Car..., load: 1})"));
}

#[test]
fn a_library_is_held_back_if_its_migration_would_change_a_package_that_imports_it() {
    let library = "package lib\nwith: {in: _, out: {in, seal: clip: 1}}\n";
    let user = "package user\nimport \"fleet.example/m/lib\"\njar: (lib.with & {in: seal?: close({ring?: 1}) & {clip: 1}}).out\n";
    let folder =
        Folder::with(&[("cue.mod/module.cue", &module("v0.15.0")), ("lib/l.cue", library), ("user/u.cue", user)]);
    let before = folder.run("export ./user").ok();
    folder.run(FIX).fails(1, "lib/l.cue was left as it is");
    assert_eq!([folder.read("lib/l.cue"), folder.run("export ./user").ok()], [library, &before]);
}

#[test]
fn each_condition_of_a_file_is_proved_with_tags_that_meet_it() {
    let folder = Folder::with(&[
        ("a.cue", "package van\n#Car: seats: 2\nbase: {}\nvan: {base, load: 1}\n"),
        ("b.cue", "@if(strict && !loose)\npackage van\n[=~\"^base\"]: #Car\nmode: 1\n"),
        ("c.cue", "@if(!strict)\npackage van\nmode: 2\n"),
    ]);
    folder.run(FIX).ok();
    assert!(folder.read("a.cue").contains("base..."));
    assert_eq!(folder.run("export -t strict -e van.load").ok(), "1\n");
}

#[test]
fn a_guard_is_pointed_out_and_brings_its_import() {
    let folder = Folder::with(&[
        ("cue.mod/module.cue", &module("v0.15.0")),
        ("room/r.cue", "package room\n#Room: size?: int\n"),
        ("home.cue", "package m\nimport \"fleet.example/m/room\"\n#Home: rooms: [string]: room.#Room & {...}\n"),
        ("flat.cue", "package m\n\n#Flat: {#Home, floor: int}\n"),
    ]);
    let run = folder.run(FIX);
    run.fails(0, "note: flat.cue:7:9: a guard");
    run.fails(0, "--minimal");
    let flat = "import \"fleet.example/m/room\"\n\n#Flat: {#Home..., \"rooms\"?: [string]: room.#Room, floor: int}\n";
    assert!(folder.read("flat.cue").ends_with(flat), "{}", folder.read("flat.cue"));
}

#[test]
fn a_rewrite_that_changes_a_value_is_refused() {
    // The classic rule lets the literal admit `clip`, and `...` does not take back a refusal inside its operand.
    let text = "#Lid: {seal?: close({ring?: 1}) & {clip: 1}}\njar: {#Lid, seal: clip: 1}\n";
    let folder = Folder::with(&[("a.cue", CLASSIC), ("b/b.cue", text)]);
    let run = folder.run(&format!("{FIX} a.cue b/b.cue"));
    run.fails(1, "jar.seal.clip: the migration changes the meaning");
    run.fails(1, "b/b.cue:2");
    assert_eq!([folder.read("a.cue"), folder.read("b/b.cue")], [MIGRATED, text]);
    run.fails(1, "--minimal");
    let check = folder.run(&format!("{FIX} --check b/b.cue"));
    check.fails(1, "changes the meaning");
    assert!(check.out.contains("#Lid..."), "{}", check.out);
}

#[test]
fn a_rewrite_that_would_reorder_a_marshalled_text_holds_up_its_file_alone() {
    let text = "package b\n#Port: name: z: 1\nweb: {#Port, name: d: 1, if true {y: 1}}\n";
    let user = "package b\nimport \"encoding/json\"\ntext: json.Marshal(web)\n";
    let folder = Folder::with(&[("b/b.cue", text), ("b/c.cue", user)]);
    let (before, run) = (folder.run("export ./b -e text").ok(), folder.run(&format!("{FIX} ./b")));
    run.fails(1, "a text is made of a struct whose fields are z, d before, and d, z afterwards\n --> b/b.cue:3:7");
    assert_eq!([&*run.out, &folder.read("b/b.cue")], ["migrated b/c.cue\n", text]);
    folder.run(&format!("{FIX} --minimal ./b")).ok();
    assert_eq!(folder.run("export ./b -e text").ok(), before);
}

#[test]
fn a_rewrite_that_changes_only_what_a_struct_admits_is_refused() {
    // No guard can name the computed label, and cue could not run a call around a struct that waits for itself.
    let text = "tag: {close({id: 1}), key: *\"k\" | string, (key): 2}\n";
    let folder = Folder::with(&[("a.cue", text)]);
    folder.run(&format!("{FIX} a.cue")).fails(1, "tag: the migration changes the meaning: it admits the field");
    assert_eq!(folder.read("a.cue"), text);
}

#[test]
fn more_errors_in_a_field_that_is_wrong_already_give_a_warning() {
    let text = "#Lid: {seal?: close({ring?: 1}) & {clip: 1}}\njar: {#Lid, seal: clip: 1, size: 1 & 2}\n";
    Folder::with(&[("a.cue", text)]).run(&format!("{FIX} a.cue")).fails(0, "warning: a.cue:4:18: jar.seal.clip");
}

#[test]
fn test_files_and_tool_files_are_migrated() {
    let tool = "package van\nimport \"tool/cli\"\ncommand: [N=_]: cli.Print & {text: N}\n";
    let test = "package van\ncases: [N=_]: N\n";
    let folder = Folder::with(&[("a.cue", CLASSIC), ("a_test.cue", test), ("a_tool.cue", tool)]);
    folder.run(FIX).ok();
    assert_eq!(folder.read("a.cue"), MIGRATED);
    assert!(folder.read("a_tool.cue").contains("[_]~(N,_)"));
    assert!(folder.read("a_test.cue").contains("[_]~(N,_)"));
}

#[test]
fn one_file_that_cannot_be_written_keeps_all_as_they_are() {
    let folder = Folder::with(&[("a/a.cue", CLASSIC), ("b/b.cue", CLASSIC)]);
    let mut permissions = fs::metadata(folder.path("b/b.cue")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(folder.path("b/b.cue"), permissions).unwrap();
    folder.run(FIX).fails(2, "cannot write b/b.cue: it is read-only; no file was changed");
    assert_eq!(folder.read("a/a.cue"), CLASSIC);
    assert_eq!(fs::read_dir(folder.path("a")).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn a_file_is_replaced_whole_and_keeps_its_mode_and_its_links() {
    use std::io::read_to_string;
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with(&[("store/van.txt", CLASSIC)]);
    fs::set_permissions(folder.path("store/van.txt"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("store/van.txt", folder.path("a.cue")).unwrap();
    let reader = fs::File::open(folder.path("a.cue")).unwrap();
    folder.run(FIX).ok();
    assert_eq!([read_to_string(reader).unwrap(), folder.read("store/van.txt")], [CLASSIC, MIGRATED]);
    assert!(folder.path("a.cue").is_symlink());
    assert_eq!(fs::metadata(folder.path("a.cue")).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn the_experiments_must_be_named() {
    let folder = Folder::with(&[("a.cue", CLASSIC)]);
    folder.run("fix").fails(2, "--exp");
    folder.run("fix --exp=try").fails(2, "aliasv2, explicitopen, all");
}
