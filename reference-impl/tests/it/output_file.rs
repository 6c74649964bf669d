//! `-o` and `-f`.

use crate::folder::Folder;

fn menu() -> Folder {
    Folder::with(&[("menu.cue", "soup: \"leek\"\n"), ("open.cue", "soup: string\n"), ("old.json", "pea")])
}

#[test]
fn the_format_is_that_of_the_extension_unless_one_is_named() {
    let folder = menu();
    for (flags, name, text) in [
        ("-o a.yml", "a.yml", "soup: leek\n"),
        ("-o a.toml", "a.toml", "soup = 'leek'\n"),
        ("-o a.txt -e soup", "a.txt", "leek\n"),
        ("-o yaml:b.json", "b.json", "soup: leek\n"),
        ("-o c.dat --out cue", "c.dat", "soup: \"leek\"\n"),
    ] {
        assert_eq!(folder.run(&format!("export menu.cue {flags}")).ok(), "");
        assert_eq!(folder.read(name), text);
    }
    assert_eq!(folder.run("export menu.cue -o yaml:-").ok(), "soup: leek\n");
    folder.run("export menu.cue -o d.dat").fails(1, "d.dat is of no known type");
    folder.run("export menu.cue -o gone/a.json").fails(2, "cannot write gone/a.json");
}

#[test]
fn a_file_is_replaced_only_by_force_and_only_with_a_whole_answer() {
    let folder = menu();
    folder.run("export menu.cue -o old.json").fails(1, "old.json exists already");
    folder.run("export open.cue -f -o old.json").fails(1, "incomplete");
    assert_eq!(folder.read("old.json"), "pea");
    folder.run("export menu.cue -f -e soup -o old.json").ok();
    assert_eq!(folder.read("old.json"), "\"leek\"\n");
    assert_eq!(folder.path("").read_dir().unwrap().count(), 3);
}
