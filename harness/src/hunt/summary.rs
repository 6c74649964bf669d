//! What a hunt tells its user.

use super::observation::Observation;
use super::probe::Evidence;
use super::{Bag, Hunt};

/// The longest answer that is quoted, in characters.
const QUOTED: usize = 200;

/// How many of the hits that made no case are shown.
const UNCONFIRMED_SHOWN: usize = 3;

pub(crate) fn counts(bag: &Bag) -> String {
    let counted = |count: u64, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let causes = counted(bag.ledger.causes() as u64, "cause");
    format!("{} ({} exported), {}, {causes}", counted(bag.programs, "program"), bag.values, counted(bag.hits, "hit"))
}

/// Each cause with its program, and then the totals.
pub(crate) fn whole(bag: &Bag, hunt: &Hunt<'_>) -> String {
    let mut text = String::new();
    for group in bag.ledger.groups() {
        let (evidence, hits) = (&group.finding.evidence, group.hits);
        text += &format!("{} ({hits} of the hits)\n", hunt.panel.headline(evidence));
        text.extend(group.path.map(|path| format!("  --> {}\n", path.display())));
        text += &format!("{}{}\n", quoted(&evidence.program.to_string()), answers(evidence));
    }
    if !bag.unconfirmed.is_empty() {
        text += &format!("{} of the hits did not show again as a case, such as:\n", bag.unconfirmed.len());
        text.extend(bag.unconfirmed.iter().take(UNCONFIRMED_SHOWN).map(|program| quoted(&program.to_string()) + "\n"));
    }
    if bag.declined > 0 {
        text += &format!("{} of the programs were declined as unsupported\n", bag.declined);
    }
    text + &format!("{}, seed {}: {}\n", hunt.panel.subject.label(), hunt.seed, counts(bag))
}

pub(crate) fn answers(evidence: &Evidence) -> String {
    let (got, want, probe) = (one_line(&evidence.got), one_line(&evidence.want), evidence.probe);
    format!("  got     {got}\n  want    {want}\n  law     {}: {}\n", probe.name(), probe.statement())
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
    text.chars()
        .take(QUOTED)
        .map(|c| if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') { '?' } else { c })
        .collect()
}
