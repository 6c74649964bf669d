//! A program that names every public path of release 0.1.0, with its type. It must keep compiling.

use std::collections::BTreeMap;
use std::error::Error as StdError;
use std::fmt::{Debug, Display};
use std::ops::Range;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

fn texts<const N: usize>(values: [impl Display; N]) -> [String; N] {
    values.map(|it| it.to_string())
}

/// Whether no two of some variants are the same.
fn differ<const N: usize>(values: [impl Debug; N]) -> bool {
    values.iter().map(|it| format!("{it:?}")).collect::<std::collections::BTreeSet<_>>().len() == N
}

#[test]
fn the_harness_keeps_its_names() {
    use cue_conform::{
        Answer, Complaint, Eval, Fault, Files, Fix, Fixed, Harness, Hello, Implementation, Kind, Reference, Reply,
        Selector,
    };

    let _: fn() -> ExitCode = cue_conform::command_line;
    let _: fn(Reference) -> Harness = Harness::new;
    let _: [fn(Harness, PathBuf) -> Harness; 2] = [Harness::expectations, Harness::suite];
    let _: fn(Harness, Duration) -> Harness = Harness::timeout;
    let _: fn(Harness) -> ExitCode = Harness::run;
    let _: fn(&Reference) -> Hello = Implementation::hello;
    let _: fn(&Reference, &Fix) -> Result<Fixed, Fault> = Implementation::fix;
    let _: fn(Fix) -> (Files, Vec<String>) = |it| (it.files, it.experiments);
    let _: fn(Fault) -> Box<dyn StdError> = Box::from;

    let hello = Hello::new("mine", "1").with_features(["fix"]).with_language("v0.17.1");
    let Hello { name, version, features, language, newest, .. } = hello;
    assert_eq!([name, version, features.concat(), language.unwrap()], ["mine", "1", "fix", "v0.17.1"]);
    let _: Option<String> = newest;

    let path: Vec<Selector> = Selector::parse_path("a.0.#D._h").unwrap();
    let [a, definition, hidden] = texts(["a", "#D", "_h"]);
    assert_eq!(
        path,
        [Selector::Field(a), Selector::Index(0), Selector::Definition(definition), Selector::Hidden(hidden)]
    );
    let complaint = Complaint::new("no").with_kind("cycle".parse().unwrap()).with_path(path.clone());
    assert_eq!((&*complaint.message, complaint.kind, &complaint.path), ("no", Some(Kind::Cycle), &Some(path)));

    let files: Files = BTreeMap::from([("in.cue".to_owned(), "1 + 1".to_owned())]);
    let request = Eval::new(files, vec!["in.cue".to_owned()]);
    assert_eq!((request.files.len(), request.entry.len(), request.paths.len(), request.tags.len()), (1, 1, 1, 0));
    assert_eq!(Reference::default().eval(&request), Ok(Reply::Results(vec![Answer::Value("2".to_owned())])));

    let text = String::new;
    assert!(differ([Reply::Rejected(text()), Reply::Unsupported(text())]));
    assert!(differ([Answer::Error(vec![complaint]), Answer::Absent, Answer::Incomplete(text())]));
    assert!(differ([Answer::Refused(text()), Answer::Undecided(text()), Answer::Unanswered(text())]));
    assert!(differ(texts([Kind::Compile, Kind::Conflict, Kind::NotAllowed, Kind::Cycle, Kind::Other])));
    assert!(differ([Fixed::Files(Files::new()), Fixed::Refused(text()), Fixed::Unsupported(text())]));
    assert!(differ([Fault::Crash(text()), Fault::Hang(Duration::ZERO), Fault::Unreadable(text())]));
    assert!(differ(texts([Fault::Flood(1), Fault::StrayChild])));
}

#[test]
fn the_reference_keeps_its_names() -> Result<(), cue_ref::Error> {
    use cue_ref::{Diagnostic, Error, ErrorKind, Loader, Position, Program, Selector, Shown, Status, Value};

    let _: fn(PathBuf) -> Loader = Loader::on_disk;
    let _: [fn(Loader, String) -> Loader; 3] = [Loader::tag, Loader::experiment, Loader::language_version];
    let _: fn(&Loader, &str) -> Result<Vec<String>, Error> = Loader::packages;
    let _: fn(Error) -> Box<dyn StdError> = Box::from;
    let _ = [Status::Incomplete, Status::Error, Status::Undecided];
    let _ = ([Selector::Definition, Selector::Hidden], Selector::Index);

    let loader = Loader::in_memory([]).file("in.cue", "a: \"x\"\nb: 1 & 2\n");
    assert_eq!(loader.load_all(&["in.cue"])?.len(), 1);
    let program: Program = loader.load(&["in.cue"])?;
    let a: Value<'_> = program.root().lookup(&[Selector::Field("a".to_owned())]).unwrap();
    assert!(matches!(a.status(), Status::Concrete) && program.root().admits("c") && a.members().is_empty());
    let mut shown = Shown::default();
    (shown.definitions, shown.hidden, shown.optional) = (true, true, true);
    for text in [a.to_json()?, a.to_json_pretty()?, a.to_yaml()?, a.to_text()?, a.to_cue()?, a.to_cue_with(shown)?] {
        assert_eq!(text.trim().trim_matches('"'), "x");
    }

    let error: Error = program.evaluate("b")?.to_json().unwrap_err();
    let diagnostic: &Diagnostic = &error.diagnostics()[0];
    let position: &Position = &diagnostic.positions()[0];
    assert_eq!(
        (error.kind(), diagnostic.kind(), diagnostic.path()),
        (ErrorKind::Conflict, ErrorKind::Conflict, Some("b"))
    );
    assert!(diagnostic.to_string().contains(diagnostic.message()));
    assert_eq!((position.file(), position.line(), position.column() > 0), ("in.cue", 2, true));
    use ErrorKind::{Compile, Conflict, Cycle, Incomplete, Limit, NotAllowed, Other, Unsupported};
    assert!(differ([Compile, Conflict, NotAllowed, Cycle, Other, Incomplete, Limit, Unsupported]));
    Ok(())
}

#[test]
fn migration_keeps_its_names() -> Result<(), cue_ref::Error> {
    use cue_ref::{Change, Diagnostic, Error, LANGUAGE_VERSION, Loader, Migration, experiments, fix, is_always_on};

    let files = [("in.cue".to_owned(), "X=a: 1\nb: X\n".to_owned())];
    let loader = Loader::in_memory(files.clone());
    let migration: Migration = loader.migrate(&["in.cue"], &["aliasv2"])?;
    let _: [fn(&Migration) -> &[Diagnostic]; 2] = [Migration::places, Migration::warnings];
    let _: &[(String, Error)] = migration.left_out();
    let Change { name, before, after, .. } = &migration.changes()[0];
    assert_eq!((name, before), (&files[0].0, &files[0].1));
    assert_eq!(&fix(files, &["aliasv2"])?[name], after);
    loader.try_migration(&["in.cue"], &["aliasv2"])?.1?;
    assert!(experiments().contains(&"aliasv2") && !is_always_on("aliasv2", LANGUAGE_VERSION));
    Ok(())
}

#[test]
fn outlines_limits_and_the_suite_keep_their_names() {
    use cue_ref::OutlineKind::*;
    use cue_ref::{Outline, limits};

    let file: Outline = Outline::parse("a: 1").unwrap();
    let range: Range<usize> = file.children()[0].range();
    assert_eq!((file.kind(), range), (File, 0..4));
    assert!(file.descendants().any(|part| part.kind() == Literal));
    assert!(differ([
        File,
        Attribute,
        Experiment,
        Package,
        Import,
        Field,
        Let,
        Ellipsis,
        Comprehension,
        Clause,
        Label,
        Binding,
        Reference,
        Selector,
        Literal,
        Interpolation,
        Struct,
        ElidedStruct,
        List,
        Parentheses,
        AliasedValue,
        Access,
        Call,
        Open,
        Operation,
        Conjunction,
        Disjunction,
    ]));

    let _: u64 = limits::EVALUATION_STEPS;
    let _: [usize; 4] = [limits::FILE_SIZE, limits::PROGRAM_SIZE, limits::NESTING_DEPTH, limits::REFERENCE_DEPTH];
    let _: [usize; 4] = [limits::ALTERNATIVES, limits::NUMBER_DIGITS, limits::STRING_SIZE, limits::PATTERN_SIZE];
    let _: [usize; 3] = [limits::EXPORT_SIZE, limits::LIST_LENGTH, limits::NODES];
    let _: &[(&str, &[u8])] = cue_conform_suite::FILES;
}
