//! Hunts in the reference, with and without a fault planted in a wrapper around it.

use std::fs;

use tempfile::TempDir;

use super::{TIMEOUT, panel, sample, with_model, with_plain};
use crate::hunt::generate::{Dialect, program};
use crate::hunt::optional::RULES;
use crate::hunt::{Finding, Hunt, Observation, Panel, Party, Probe, Sample, SharedResults, allowance, summary};
use crate::implementation::{Implementation, Reference, Subject};
use crate::judge;
use crate::judge::verdict::{Cause, Verdict};
use crate::protocol::{Eval, Fault, Files, Fix, Fixed, Hello, Reply};
use crate::suite::Suite;
use crate::suite::case::Case;

/// The reference, after something has happened to the text of each file. Its fix changes nothing.
struct Planted(fn(&str) -> Result<String, Fault>);

impl Implementation for Planted {
    fn hello(&self) -> Hello {
        Hello { name: "planted".to_owned(), ..Reference.hello() }
    }

    fn eval(&self, request: &Eval) -> Result<Reply, Fault> {
        let mut request = request.clone();
        request.files.values_mut().try_for_each(|text| self.0(text).map(|changed| *text = changed))?;
        Reference.eval(&request)
    }

    fn fix(&self, _: &Fix) -> Result<Fixed, Fault> {
        Ok(Fixed::Files(Files::new()))
    }
}

fn forgets_close(text: &str) -> Result<String, Fault> {
    Ok(text.replace("close(", "("))
}

/// Hunts with the named probes until there are so many `hits`, or no programs are left.
fn hunt(panel: &Panel, probes: &[&str], programs: usize, hits: usize) -> (SharedResults, TempDir) {
    let folder = TempDir::new().unwrap();
    let results = SharedResults::new(folder.path()).unwrap();
    let stop = || results.lock().findings.groups().iter().map(|group| group.hits).sum::<usize>() >= hits;
    let probes = Probe::all().filter(|it| panel.can_use(*it) && (probes.is_empty() || probes.contains(&it.name())));
    let hunt = Hunt { panel, probes: probes.collect(), jobs: 1, stop: &stop, results: &results };
    let dialect = Dialect { postfix_aliases: true, explicit_open: true, is_from_v018: false };

    let all = (0..programs as u64).map(|number| (number, program(1, number, dialect).unwrap()));
    all.take_while(|_| !stop()).for_each(|(number, it)| hunt.try_program(number, it).unwrap());
    (results, folder)
}

/// The first finding, once its file has been seen to fail on the one to blame and to pass on the reference.
fn first_finding(panel: &Panel, probe: &str) -> Finding {
    let (results, folder) = hunt(panel, &[probe], 2_000, 1);
    let finding = results.lock().findings.groups().first().expect("the fault is found").finding.clone();
    let files: Vec<_> = fs::read_dir(folder.path()).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert_eq!(files.len(), 1, "{files:?}");
    let case = Case::parse(&fs::read(&files[0]).unwrap()).unwrap();
    assert_eq!(judge::case(&case, panel.party(finding.evidence.blamed)).verdict, Verdict::Failed);
    assert_eq!(judge::case(&case, &panel.reference).verdict, Verdict::Passed);
    assert!(finding.evidence.program.lines() <= 4, "{}", finding.case);
    assert!(finding.evidence.program.to_string().len() <= 80, "{}", finding.case);
    finding
}

#[test]
fn the_reference_breaks_no_law() {
    let panel = panel("reference", Reference);
    let (results, _folder) = hunt(&with_plain(with_model(panel)), &[], 50, 1);
    let results = results.lock();
    assert_eq!(
        (results.programs, results.hits, results.declined),
        (50, 0, 0),
        "{}",
        summary::whole(&results, &[], "reference")
    );
    assert!(results.values > 25, "only {} programs were exported", results.values);
}

#[test]
fn the_reference_widens_a_member_alike_when_its_operand_is_repeated() {
    let panel = panel("reference", Reference);
    let host = |operand| sample(&format!("#A: {{}}\nx: {{b: 2, ({operand}).a}}"));
    let part = "{a: {b: 2} & #A, {}}";
    let [once, twice] =
        [part.to_owned(), format!("{part} & {part}")].map(|it| Observation::of(&host(it), &panel.subject));
    assert!(once.is_answer());
    assert_eq!(twice.against(&once), None);
}

#[test]
fn a_law_finds_that_the_last_declaration_wins() {
    let last_wins = |text: &str| {
        let lines: Vec<&str> = text.lines().collect();
        let is_replaced = |at: usize| lines[at..].iter().filter(|it| it.starts_with("x: ")).count() > 1;
        let kept = lines.iter().enumerate().filter(|(at, line)| !(line.starts_with("x: ") && is_replaced(*at)));
        Ok(kept.map(|(_, line)| format!("{line}\n")).collect())
    };
    let finding = first_finding(&panel("planted", Planted(last_wins)), "declaration-order");
    assert_eq!(finding.evidence.program.to_string().matches("x: ").count(), 2, "{}", finding.case);
    assert!(finding.case.contains("clauses:\n- spec.unification.order"), "{}", finding.case);
}

#[test]
fn a_law_finds_that_only_a_first_term_can_be_a_default() {
    let finding = first_finding(&panel("planted", Planted(|text| Ok(text.replace("| *", "| ")))), "operand-order");
    assert!(finding.evidence.program.to_string().contains("| *"), "{}", finding.case);
}

#[test]
fn a_law_finds_that_postfix_aliases_have_no_self() {
    let planted = Planted(|text| Ok(text.replace("= self", "= {}")));
    let finding = first_finding(&panel("planted", planted), "alias-syntax");
    assert!(finding.evidence.program.to_string().contains("= self"), "{}", finding.case);
}

#[test]
fn comparison_finds_what_no_law_can() {
    let finding = first_finding(&panel("planted", Planted(forgets_close)), "comparison");
    assert!(finding.evidence.program.to_string().contains("close("), "{}", finding.case);
}

#[test]
fn a_shortcut_that_changes_an_answer_is_found() {
    let finding = first_finding(&with_plain(panel("planted", Planted(forgets_close))), "shortcuts");
    assert_eq!(finding.evidence.blamed, Party::Subject);
}

#[test]
fn of_two_implementations_the_wrong_one_is_blamed() {
    let rival = Subject::in_process("rival", Planted(forgets_close), TIMEOUT).unwrap();
    let panel = Panel { rival: Some(rival), ..panel("sound", Planted(|text| Ok(text.to_owned()))) };
    assert_eq!(first_finding(&panel, "comparison").evidence.blamed, Party::Rival);
}

#[test]
fn the_model_decides_against_a_wrong_reference() {
    let reference = Subject::in_process("reference", Planted(forgets_close), TIMEOUT).unwrap();
    let panel = with_model(Panel { reference, ..panel("sound", Planted(|text| Ok(text.to_owned()))) });
    let program = sample("x: close({}) & {a: 1}");
    let evidence = panel.examine(Probe::Comparison, &program, &Observation::of(&program, &panel.subject)).unwrap();
    assert_eq!((evidence.blamed, evidence.cause), (Party::Rival, Cause::Accepted));
    assert!(Finding::confirm(evidence, &panel).is_some());
}

#[test]
fn only_the_reference_must_tell_an_error_from_an_incomplete_value_and_has_no_allowance() {
    let (program, got) = (sample("#A: 1 & 2"), Observation::Incomplete(String::new()));
    let other = with_model(panel("planted", Planted(forgets_close)));
    assert!(other.examine(Probe::Model, &program, &got).is_none());
    let own = with_model(panel("reference", Reference));
    let evidence = own.examine(Probe::Model, &program, &got).unwrap();
    assert_eq!((evidence.cause, allowance(&evidence, &own)), (Cause::IncompleteForError, None));
}

#[test]
fn a_fix_that_changes_nothing_is_found() {
    let finding = first_finding(&panel("planted", Planted(|text| Ok(text.to_owned()))), "fix");
    assert!(finding.case.contains("fix:\n- aliasv2\n- explicitopen"), "{}", finding.case);
}

#[test]
fn a_crash_after_a_fix_counts_where_a_wrong_answer_would_not() {
    // It is wrong about the program before the fix, and crashes on the migrated one.
    let planted = |text: &str| {
        assert!(!text.contains("@experiment"), "planted");
        forgets_close(text)
    };
    let (panel, program) = (panel("planted", Planted(planted)), sample("x: close({}) & {a: 1}"));
    let evidence = panel.examine(Probe::Fix, &program, &Observation::of(&program, &panel.subject));
    assert_eq!(evidence.map(|it| it.cause), Some(Cause::Crash));
}

#[test]
fn a_panic_is_found_and_reduced() {
    let panics = |text: &str| {
        assert!(!text.contains("?:"), "planted");
        Ok(text.to_owned())
    };
    let finding = first_finding(&panel("planted", Planted(panics)), "answer");
    assert_eq!(finding.evidence.cause, Cause::Crash);
    assert!(
        matches!(finding.evidence.program.to_string().as_bytes(), [b'x', b'?', b':', b' ', _, b'\n']),
        "{}",
        finding.case
    );
}

#[test]
fn one_hang_is_reduced_and_the_others_are_counted() {
    let hangs = |text: &str| if text.contains("close(") { Err(Fault::Hang(TIMEOUT)) } else { Ok(text.to_owned()) };
    let panel = panel("planted", Planted(hangs));
    assert_eq!(first_finding(&panel, "answer").evidence.cause, Cause::Hang);
    let (results, _folder) = hunt(&panel, &["answer"], 40, usize::MAX);
    let results = results.lock();
    assert!(results.hits > 1);
    assert_eq!((results.slow, results.findings.causes()), (results.hits, 1));
}

#[test]
fn many_hits_of_one_fault_are_one_cause() {
    let panics = |text: &str| {
        assert!(!text.contains("let "), "planted");
        Ok(text.to_owned())
    };
    let (results, folder) = hunt(&panel("planted", Planted(panics)), &["answer"], 200, 5);
    let results = results.lock();
    assert_eq!((results.hits, results.findings.causes()), (5, 1), "{}", summary::whole(&results, &[], "planted"));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn two_faults_are_two_causes() {
    let panics = |text: &str| {
        assert!(!text.contains("?:") && !text.contains("close("), "planted");
        Ok(text.to_owned())
    };
    let (results, _folder) = hunt(&panel("planted", Planted(panics)), &["answer"], 200, 12);
    let results = results.lock();
    assert_eq!(results.findings.causes(), 2, "{}", summary::whole(&results, &[], "planted"));
}

#[test]
fn a_choice_that_the_texts_allow_is_no_fault() {
    // It does not look into a definition that nothing uses.
    let lazy = |text: &str| {
        Ok(if text.matches('#').count() == 1 && text.starts_with('#') { String::new() } else { text.to_owned() })
    };
    let panel = panel("lazy", Planted(lazy));
    let allowance_for = |text: &str| {
        let program = sample(text);
        allowance(
            &panel.examine(Probe::Comparison, &program, &Observation::of(&program, &panel.subject)).unwrap(),
            &panel,
        )
    };
    assert_eq!(allowance_for("#A: 1 & 2"), Some("spec/closedness/unusable-definition"));
    assert_eq!(allowance_for("#A: 1\nx: 1 & 2"), None);
    for (id, _) in RULES {
        let case = Suite::built_in().entry(id).map(|entry| entry.read().unwrap());
        assert!(case.is_some_and(|case| case.header.optional.is_some()), "{id} is no optional case");
    }
}

#[test]
fn a_refusal_that_needs_two_files_still_makes_a_case() {
    let panel = panel("planted", Planted(forgets_close));
    let files = [("a.cue", "package p\nx: y\n"), ("b.cue", "package p\ny: close({}) & {a: 1, b: x.a}\n")];
    let program = Sample::parse(files.map(|(name, text)| (name.to_owned(), text.to_owned()))).unwrap();
    let evidence = panel.examine(Probe::Comparison, &program, &Observation::of(&program, &panel.subject)).unwrap();
    assert!(Finding::confirm(evidence, &panel).unwrap().case.contains("// want error\ny: {}\n"));
}
