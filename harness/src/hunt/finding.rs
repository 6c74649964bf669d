//! A finding: evidence written as an ordinary case, which is known to fail on one implementation and pass on the arbiter.

use std::fmt::Write;
use std::ops::Range;

use serde_json::Value;

use super::cause::Signature;
use super::observation::Observation;
use super::panel::{Panel, Party};
use super::probe::{Evidence, Probe};
use super::sample::Sample;
use super::summary::one_line;
use super::syntax::Kind;
use crate::judge;
use crate::judge::verdict::Verdict;
use crate::suite::case::{Case, Header, Refusal};

/// How many choices of lines to mark are tried.
const MARKINGS: usize = 200;

#[derive(Clone)]
pub(crate) struct Finding {
    pub(crate) evidence: Evidence,
    pub(crate) signature: Signature,
    pub(crate) headline: String,
    /// The text of the archive.
    pub(crate) case: String,
}

impl Finding {
    /// Writes the case and runs it. It is `None` if no case shows the fault again, as with a timeout by chance.
    pub(crate) fn confirm(evidence: Evidence, panel: &Panel) -> Option<Self> {
        let blamed = panel.party(evidence.blamed);
        let header = header(&evidence, panel)?;
        let shows_fault = |text: &String| {
            Case::parse(text.as_bytes()).is_ok_and(|case| {
                is_upheld(&case, evidence.blamed, panel)
                    && judge::case(&case, blamed).failures.iter().any(|failure| failure.cause == evidence.cause)
            })
        };
        let case = bodies(&evidence, panel).take(3).map(|body| header.clone() + &body).find(shows_fault)?;
        Some(Self { signature: Signature::of(&evidence), headline: panel.headline(&evidence), evidence, case })
    }
}

/// Whether the first arbiter that can judge a case passes it. None is asked about a fault of its own.
fn is_upheld(case: &Case, blamed: Party, panel: &Panel) -> bool {
    let others = panel.arbiters().map(|it| panel.party(it)).filter(|it| it.spec != panel.party(blamed).spec);
    let mut verdicts = others.map(|arbiter| judge::case(case, arbiter).verdict);
    verdicts.find(|verdict| *verdict != Verdict::Unsupported).is_none_or(|verdict| verdict == Verdict::Passed)
}

/// What was seen, as comments, and then the keys.
fn header(evidence: &Evidence, panel: &Panel) -> Option<String> {
    let mut notes = format!("{}:\n  {}\n", panel.headline(evidence), one_line(&evidence.got));
    if let Some((twin, answer)) = &evidence.twin {
        let twin: String = twin.to_string().lines().flat_map(|line| ["  ", line, "\n"]).collect();
        write!(notes, "This means the same:\n{twin}For that it gave:\n  {}\n", one_line(answer)).ok()?;
    }
    let statement = evidence.probe.statement();
    let header = Header {
        title: if statement.starts_with(['x', 'a']) { statement.to_owned() } else { capitalized(statement) },
        clauses: vec![evidence.probe.clause().to_owned()],
        fix: if matches!(evidence.probe, Probe::Fix) { panel.migrations() } else { Vec::new() },
        ..Header::default()
    };
    let comment: String = notes.lines().flat_map(|line| ["# ", line, "\n"]).collect();
    Some(serde_yaml::to_string(&header).ok()? + &comment)
}

fn capitalized(text: &str) -> String {
    text.chars().take(1).flat_map(char::to_uppercase).chain(text.chars().skip(1)).collect()
}

/// The files of a case that wants the right answer, in each way that there is to write them.
fn bodies<'e>(evidence: &'e Evidence, panel: &'e Panel) -> Box<dyn Iterator<Item = String> + 'e> {
    let refusal = match &evidence.want {
        Observation::Value(value) => return Box::new([archive(&evidence.program.texts(), value)].into_iter()),
        Observation::Incomplete(_) => Refusal::Incomplete,
        // With no right answer known, any marker will do: a crash or a hang satisfies none.
        _ => Refusal::Error { kind: None, path: None },
    };
    let program = &evidence.program;
    let plain = markings(program).into_iter().map(|(file, lines)| (file, lines, String::new()));
    // Where another file refers to the marked fields, the control needs something under their names.
    let with_stand_ins = markings(program).into_iter().map(|(file, lines)| {
        let marked = program.files[file].syntax.root().children().filter(|part| lines.contains(&part.line()));
        let stand_ins = marked.filter_map(|part| Some(format!("{}: {{}}\n", part.name()?))).collect();
        (file, lines, stand_ins)
    });
    Box::new(plain.chain(with_stand_ins).filter_map(move |(file, lines, stand_ins)| {
        let with = |edit: &dyn Fn(&str) -> String| {
            let mut files = program.texts();
            let all: Vec<&str> = files[file].1.split_inclusive('\n').collect();
            let middle = edit(&all[lines.clone()].concat());
            files[file].1 = all[..lines.start].concat() + &middle + &stand_ins + &all[lines.end..].concat();
            files
        };
        let control = Sample::parse(with(&|_| String::new())).ok()?;
        let (_, Observation::Value(value)) = panel.ruling(&control) else { return None };
        let marked = with(&|text| match lines.len() {
            1 => format!("{} // want {refusal}\n", text.trim_end()),
            _ => format!("// want {refusal}\n{}\n// end\n", text.trim_end()),
        });
        Some(archive(&marked, &value))
    }))
}

/// The runs of top-level declarations that could be marked, as a file and its lines, shortest first.
fn markings(program: &Sample) -> Vec<(usize, Range<usize>)> {
    let mut runs = Vec::new();
    for (index, file) in program.files.iter().enumerate().filter(|(_, file)| file.is_entry()) {
        let declarations = file.syntax.root().children().filter(|part| !part.is_preamble() || part.is(Kind::Import));
        let mut bounds: Vec<usize> = declarations.map(|part| part.line()).collect();
        bounds.push(file.syntax.text().lines().count());
        bounds.dedup();
        let whole = bounds.first().zip(bounds.last()).map(|(start, end)| (index, *start..*end));
        let bounds = &bounds[bounds.len().saturating_sub(MARKINGS.isqrt())..];
        for (position, start) in bounds.iter().enumerate().rev() {
            runs.extend(bounds[position + 1..].iter().map(|end| (index, *start..*end)));
        }
        runs.extend(whole.filter(|whole| !whole.1.is_empty() && !runs.contains(whole)));
    }
    runs.sort_by_key(|(_, lines)| lines.len());
    runs
}

fn archive(files: &[(String, String)], want: &Value) -> String {
    let files: String = files.iter().map(|(name, text)| format!("-- {name} --\n{}\n", text.trim_end())).collect();
    format!("{files}-- want.json --\n{want}\n")
}
