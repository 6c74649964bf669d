//! Sources as people save them give the same result as clean ones, or a message that names the cause.

use crate::folder::Folder;

const SOURCE: &str = "// A menu.
package menu

#Dish: name: string
#Hot: {
\t#Dish
\theat: int // degrees
}
soup: S={
\t#Hot
\tname: \"Crème\"
\theat: 70
\tcard: \"\"\"
\t\t\\(S.name)
\t\tof the day
\t\t\"\"\"
}
";

const SAVINGS: [fn(&str) -> String; 4] = [
    |text| text.replace('\n', "\r\n"),
    |text| format!("\u{feff}{text}"),
    |text| text.trim_end().to_owned(),
    |text| format!("\u{feff}{}", text.trim_end().replace('\n', "\r\n")),
];

#[test]
fn line_endings_and_a_byte_order_mark_change_no_output() {
    let clean = Folder::with(&[("in.cue", SOURCE)]);
    for save in SAVINGS {
        let saved = Folder::with(&[("in.cue", &save(SOURCE))]);
        for line in ["export", "eval in.cue", "vet ."] {
            assert_eq!(saved.run(line).ok(), clean.run(line).ok());
        }
    }
}

#[test]
fn line_endings_and_a_byte_order_mark_survive_a_migration() {
    let migrated = |text: &str| {
        let folder = Folder::with(&[("in.cue", text)]);
        folder.run("fix --exp=all").ok();
        folder.read("in.cue")
    };
    let clean = migrated(SOURCE);
    assert!(clean.contains("\tlet S = self\n\t#Hot...\n"), "{clean}");
    for save in SAVINGS {
        assert_eq!(migrated(&save(SOURCE)), save(&clean));
    }
}

#[test]
fn another_encoding_is_named_and_left_alone() {
    let little: Vec<u8> = "\u{feff}a: 1\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = "\u{feff}a: 1\n".encode_utf16().flat_map(u16::to_be_bytes).collect();
    let latin = b"a: 1\nb: \"cr\xe8me\"\n".to_vec();
    for (bytes, cause) in [
        (&little[..], "UTF-16"),
        (&big[..], "UTF-16"),
        (&little[2..], "UTF-16"),
        (&latin[..], "in.cue:2 is not valid UTF-8"),
    ] {
        let folder = Folder::with(&[]);
        folder.write("in.cue", bytes);
        folder.run("export in.cue").fails(1, cause);
        folder.run("fix --exp=all in.cue").fails(1, cause);
        assert_eq!(std::fs::read(folder.path("in.cue")).unwrap(), bytes);
    }
}

#[test]
fn paths_may_have_spaces_and_accents() {
    let folder = Folder::with(&[("mon café/la carte.cue", SOURCE)]);
    for name in ["mon café/la carte.cue", "./mon café", "./..."] {
        assert_eq!(folder.feed(&["export", name, "-e", "soup.heat"], "").ok(), "70\n");
    }
    assert_eq!(folder.feed(&["fix", "--exp=all", "./mon café"], "").ok(), "migrated mon café/la carte.cue\n");
}
