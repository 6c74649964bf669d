//! Files as people save them give the same result as clean ones, or a message that names the cause.

use crate::project::{Project, SOUND, UNSOUND};

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect()
}

const WAYS_TO_SAVE: [fn(&str) -> Vec<u8>; 7] = [
    |text| text.replace('\n', "\r\n").into(),
    |text| format!("\u{feff}{text}").into(),
    |text| utf16(text, u16::to_le_bytes),
    |text| utf16(text, u16::to_be_bytes),
    |text| utf16(&text.replace('\n', "\r\n"), u16::to_le_bytes),
    |text| text.trim_end().into(),
    |text| text.replace('\n', " \t\n").into(),
];

#[test]
fn cases_expectations_and_profiles_mean_the_same() {
    let accepted = SOUND.replace("\"http\"", "int");
    for save in WAYS_TO_SAVE {
        let project = Project::with_cases(&[]);
        project.write("mes cas [é]/accepted.txtar", save(&accepted));
        project.write("mes cas [é]/café crème.txtar", save(&SOUND.replace("8080", "\"é\"")));
        project.write("mes cas [é]/déjà vu.txtar", save(UNSOUND));
        project.write("à moi/échecs connus.yaml", save("version: 1\nfailures:\n  déjà vu: à faire\n"));
        project.write("à moi/mon profil.yaml", save("version: 1\nimpl: reference\nexpect: échecs connus.yaml\n"));
        let ran = project.cue_conform(&["run", "--suite", "mes cas [é]", "--impl", "à moi/mon profil.yaml"]);
        let ran = ran.exits(1).says("accepted what it should refuse").says("accepted.txtar:4");
        ran.has_tests(&["accepted FAILED", "café crème ok", "déjà vu ignored (known failure: à faire)"]);
    }
}

#[test]
fn an_update_keeps_the_encoding_and_the_line_endings() {
    let project = Project::with_cases(&[("a", UNSOUND), ("b", UNSOUND)]);
    for save in &WAYS_TO_SAVE[..5] {
        project.write("known.yaml", save("version: 1\nfailures:\n  a: à faire\n"));
        project.run(&["--expect", "known.yaml", "--update-expectations"]).exits(0);
        let updated = save("version: 1\njudged: 2\nfailures:\n  a: à faire\n  b: gave a wrong value\n");
        assert_eq!(std::fs::read(project.path("known.yaml")).unwrap(), updated);
    }
}

#[test]
fn what_cannot_be_read_for_certain_is_refused_with_its_cause() {
    let project = Project::with_cases(&[]);
    for (bytes, cause) in [
        (b"title: caf\xe9\n".to_vec(), "not valid UTF-8"),
        (utf16(SOUND, u16::to_le_bytes)[2..].to_vec(), "UTF-16 with no byte order mark"),
        (SOUND.replace('\n', "\r").into_bytes(), "bare carriage return"),
    ] {
        project.write("suite/case.txtar", &bytes);
        project.write("file.yaml", &bytes);
        project.run(&[]).exits(1).says(cause);
        project.run(&["--expect", "file.yaml"]).refuses(cause);
        project.run(&["--impl", "file.yaml"]).refuses(cause);
    }
}
