//! What a hunt tells its user.

use std::path::PathBuf;

use super::Results;
use super::observation::Observation;
use super::probe::Evidence;
use crate::console::inert;
use crate::console::lines::plural;

/// The longest answer that is quoted, in characters.
const QUOTED: usize = 200;

/// How many of the hits that made no case are shown.
const UNCONFIRMED_SHOWN: usize = 3;

pub(crate) fn counts(results: &Results) -> String {
    let [programs, hits] =
        [(results.programs, "program"), (results.hits, "hit")].map(|(count, noun)| plural(count as usize, noun));
    let programs =
        results.coverage.total().map_or(programs, |total| format!("{} of {total} programs", results.programs));
    format!("{programs} ({} exported), {hits}, {}", results.values, plural(results.findings.causes(), "cause"))
}

/// Each cause with its program, the folders where the backlog was `saved`, and then the totals after `title`.
pub(crate) fn whole(results: &Results, saved: &[PathBuf], title: &str) -> String {
    let mut text = String::new();
    for group in results.findings.groups() {
        let evidence = &group.finding.evidence;
        text += &format!("{} ({})\n", group.finding.headline, plural(group.hits, "hit"));
        text.extend(group.path.map(|path| format!("  --> {}\n", path.display())));
        text += &format!("{}{}\n\n", quoted(&evidence.program.to_string()), answers(evidence));
    }
    for (case, (evidence, count)) in &results.allowed {
        text += &format!("not counted: {} that the optional case {case} may allow\n", plural(*count, "difference"));
        text += &format!("{}{}\n\n", quoted(&evidence.program.to_string()), answers(evidence));
    }
    if !results.unconfirmed.is_empty() {
        text += &format!("{} of the hits did not show again as a case, such as:\n", results.unconfirmed.len());
        text.extend(
            results.unconfirmed.iter().take(UNCONFIRMED_SHOWN).map(|program| quoted(&program.to_string()) + "\n"),
        );
    }
    if results.slow > 1 {
        text += &format!("{} of the hits timed out or reached a limit, and only the first was reduced\n", results.slow);
    }
    if !saved.is_empty() {
        let (all, kept) = (plural(results.backlog.len(), "hit"), saved.len());
        text += &format!("not reduced: {all}, with {kept} saved for `cue-conform reduce`\n");
        text.extend(saved.iter().map(|folder| format!("  --> {}\n", folder.display())));
    }
    if results.declined > 0 {
        text += &format!("{} of the programs were declined as unsupported\n", results.declined);
    }
    text.extend(results.modelled.map(|answered| format!("the model answered {answered} of the programs\n")));
    text += &results.coverage.to_string();
    text + &format!("{title}: {}", counts(results))
}

pub(crate) fn answers(evidence: &Evidence) -> String {
    let (got, want, probe) = (one_line(&evidence.got), one_line(&evidence.want), evidence.probe);
    let want = if evidence.want.is_answer() { &want } else { "an answer" };
    format!("  got     {got}\n  want    {want}\n  law     {}: {} ({})", probe.name(), probe.statement(), probe.clause())
}

fn quoted(program: &str) -> String {
    program.lines().flat_map(|line| ["   | ", line, "\n"]).collect()
}

/// The start of an answer, with nothing that a terminal or a YAML comment would act on.
pub(crate) fn one_line(answer: &Observation) -> String {
    plain(&answer.to_string())
}

pub(super) fn plain(text: &str) -> String {
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    inert(&text).chars().take(QUOTED).collect()
}
