//! Nothing that a program holds reaches a terminal, or the log of GitHub Actions, as a command.

use crate::folder::Folder;

#[test]
fn a_message_gives_no_command_to_a_log() {
    let run = Folder::with(&[]).feed(&["export", "-"], "a: error(\"x\\n ::warning::hi\") // ##[error]");
    run.fails(1, " \\::warning::hi");
    run.fails(1, "##\\[error]");
    assert!(!run.err.contains("##[") && !run.err.lines().any(|line| line.trim_start().starts_with("::w")));
}

#[cfg(unix)]
#[test]
fn control_characters_are_spelled_out_in_names_messages_and_quoted_lines() {
    let folder = Folder::with(&[("a\x1b[2J.cue", "a: error(\"\\u009b2J\") // \u{9b}2J\n")]);
    for line in ["vet a\x1b[2J.cue", "vet b\x1b[2J.cue", "export -e 1 a\x1b[2J.cue -o c\x1b[2J"] {
        let run = folder.run(line);
        assert!(run.status == 1 && run.err.contains("[2J") && !run.err.contains(['\x1b', '\u{9b}']), "{run:?}");
    }
}

#[test]
fn printed_cue_escapes_what_it_quotes_and_keeps_its_meaning() {
    let folder = Folder::with(&[
        ("in.cue", "b: string\nplain: b + \"\x1b[2J\"\nraw: b + ##\"\u{9b}\"##\n"),
        ("b.cue", "b: \"\"\n"),
    ]);
    let printed = folder.run("eval in.cue").ok();
    assert!(!printed.contains(['\x1b', '\u{9b}']), "{printed}");
    folder.write("again.cue", printed);
    assert_eq!(folder.run("export again.cue b.cue").ok(), folder.run("export in.cue b.cue").ok());
}
