//! `cue-conform impact`: what would a change to the language break?

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Duration;

use clap::ArgGroup;

use super::{Change, Difference, Effect, Program};
use crate::console::Outcome;
use crate::console::lines::{plural, say};
use crate::cue::Version;
use crate::cue::versions::BASE;
use crate::files::error::{Error, Result};
use crate::implementation::{Subject, parse_timeout};
use crate::protocol::Selector;
use crate::suite::Suite;
use crate::suite::register::Register;

/// How many differences of one program are shown.
const DIFFERENCES_SHOWN: usize = 10;

/// List the programs whose meaning changes when an experiment or a language version is switched on
#[derive(clap::Args)]
#[command(group(ArgGroup::new("change").args(["experiments", "language"]).required(true).multiple(true)))]
pub(crate) struct Arguments {
    /// A folder of cases or of CUE, or some files that make one program [default: the built-in suite]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The same as PATH
    #[arg(long, value_name = "DIR", conflicts_with = "paths")]
    suite: Option<PathBuf>,
    /// An experiment to switch off in every file, and then on
    #[arg(long = "experiment", visible_alias = "exp", value_name = "NAME", value_delimiter = ',')]
    experiments: Vec<String>,
    /// The language version to switch to
    #[arg(long, value_name = "VERSION")]
    language: Option<Version>,
    /// The language version to start from [default: each program's own, or the first that has the experiment]
    #[arg(long, value_name = "VERSION")]
    from: Option<Version>,
    /// The implementation to ask
    #[arg(long = "impl", value_name = "SPEC", default_value = "reference")]
    spec: String,
    /// How long one evaluation may take
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = parse_timeout)]
    timeout: Duration,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let (programs, suite) = super::programs(&arguments.suite.map_or(arguments.paths, |suite| vec![suite]))?;
    let register = suite.as_ref().map(Suite::register).transpose()?;
    let subject = Subject::open(&arguments.spec, arguments.timeout)?;
    let arrival = arguments.experiments.iter().filter_map(|name| cue_ref::experiment_arrives(name)).max();
    let from = arguments.from.or(arrival.filter(|arrival| *arrival > BASE && arguments.language.is_none()));
    let change = Change::new(arguments.experiments, from, arguments.language);
    change.try_on(&subject)?;

    let (mut changed, mut dependent, mut same) = (Vec::new(), Vec::new(), 0);
    let mut unknown = BTreeMap::<String, Vec<&str>>::new();
    for program in &programs {
        match change.effect(program, &subject) {
            Effect::Changed(place, differences) => changed.push((program, place, differences)),
            Effect::Depends => dependent.push(&*program.name),
            Effect::Same => same += 1,
            Effect::Unknown(why) => unknown.entry(why).or_default().push(&program.name),
        }
    }
    by_clause(&changed, register);
    list("These name the experiment already, and do not compile without it", &dependent);
    unknown.iter().for_each(|(why, names)| list(&format!("Not compared, since {why}"), names));
    let not_compared: usize = unknown.values().map(Vec::len).sum();
    if not_compared == programs.len() {
        return Err(Error::new("no program could be compared"));
    }
    say(&format!(
        "{}: {} changed, {same} the same, {} on the experiment already, {not_compared} not compared",
        plural(programs.len(), "program"),
        changed.len(),
        dependent.len(),
    ));
    Ok(Outcome::of(changed.is_empty()))
}

/// A case is listed under each of its clauses, with its results at the first.
fn by_clause(changed: &[(&Program, String, Vec<Difference>)], register: Option<&Register>) {
    let mut groups = BTreeMap::<Option<&String>, Vec<_>>::new();
    for change in changed {
        let clauses = change.0.clauses();
        for clause in clauses.iter().map(Some).chain(clauses.is_empty().then_some(None)) {
            groups.entry(clause).or_default().push(change);
        }
    }
    for (clause, changes) in groups {
        match (clause, clause.zip(register).and_then(|(id, register)| register.get(id))) {
            (_, Some((_, clause))) => say(&format!("{}: {}", clause.id, clause.statement)),
            (Some(id), None) => say(id),
            (None, None) => say("With no clause"),
        }
        for (program, place, differences) in changes {
            match program.clauses().iter().min().filter(|first| Some(*first) != clause) {
                Some(first) => say(&format!("  {}  (see {first})", program.name)),
                None => results(format!("  {}  {place}", program.name).trim_end(), differences),
            }
        }
        say("");
    }
}

fn results(heading: &str, differences: &[Difference]) {
    say(heading);
    for Difference { path, before, after } in differences.iter().take(DIFFERENCES_SHOWN) {
        let place = if path.is_empty() { String::new() } else { format!("{}: ", Selector::spell_path(path)) };
        say(&format!("    off  {place}{}\n    on   {place}{}", brief(before), brief(after)));
    }
    if differences.len() > DIFFERENCES_SHOWN {
        say(&format!("    and {} more", differences.len() - DIFFERENCES_SHOWN));
    }
}

/// A result in at most three lines, none of them very long.
fn brief(result: &str) -> String {
    let cut =
        |line: &str| line.char_indices().nth(300).map_or(line.to_owned(), |(end, _)| format!("{}...", &line[..end]));
    let more = result.lines().count().checked_sub(3).filter(|more| *more > 0).map(|more| format!("and {more} more"));
    result.lines().take(3).map(cut).chain(more).collect::<Vec<_>>().join("\n         ")
}

fn list(heading: &str, names: &[&str]) {
    if !names.is_empty() {
        say(&format!("{heading}\n  {}\n", names.join("\n  ")));
    }
}
