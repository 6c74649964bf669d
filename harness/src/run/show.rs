//! `cue-conform show`: one case, with its clauses and each of its programs.

use std::path::PathBuf;

use crate::console::Outcome;
use crate::console::lines::say;
use crate::cue::Version;
use crate::files::error::{Error, Result};
use crate::implementation::{DEFAULT_TIMEOUT, Subject};
use crate::judge::{self, Miss, parsing};
use crate::report::account;
use crate::report::terminal::program::archived;
use crate::suite::case::{Case, Check, Want};
use crate::suite::{Suite, inline};

/// Print a case's clauses, and each of its programs exactly as it is sent
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The id of a case, or its file
    #[arg(value_name = "ID")]
    id: String,
    /// Show what this implementation is sent, and what it answers
    #[arg(long = "impl", value_name = "SPEC")]
    implementation: Option<String>,
    /// Show the programs at this version of the language
    #[arg(long, value_name = "VERSION")]
    language_version: Option<Version>,
    /// A folder of cases, in place of the built-in suite
    #[arg(long, value_name = "DIR")]
    suite: Option<PathBuf>,
}

pub(crate) fn run(Arguments { id, implementation, language_version, suite }: Arguments) -> Result<Outcome> {
    let (suite, entry) = Suite::with_case(suite.as_deref(), &id)?;
    let case = suite.read(&entry).map_err(|malformed| malformed.in_file(entry.path.display()))?;
    let subject = implementation.map(|spec| Subject::open(&spec, DEFAULT_TIMEOUT)).transpose()?;
    let sent = match (&subject, language_version) {
        (Some(subject), version) => subject.fit(&case, version),
        (None, Some(version)) if case.versions().contains(version) => Ok(case.at(version)),
        (None, Some(_)) => Err(format!("needs language {}", case.versions())),
        (None, None) => Ok(case),
    };
    let case = sent.map_err(|why| Error::new(format!("{} is not sent: it {why}", entry.id)))?;
    say(&format!("{}: {}\n{}", entry.id, case.header.title, about(&case, &suite)));
    if inline::recognises(&case.archive) {
        say(&format!("== the program, with its assertions\n{}", archived(&case.control().files)));
        return Ok(Outcome::AsExpected);
    }
    for check in subject.as_ref().map_or_else(|| case.checks().collect(), |subject| judge::checks(&case, subject)) {
        let is_for_a_parser = subject.as_ref().is_some_and(|subject| subject.hello.parser);
        say(&told(&case, &check, is_for_a_parser));
        if let Some(subject) = &subject {
            say(&format!("=> {} {}\n", subject.label(), outcome(judge::check_of(&case, &check, subject))));
        }
    }
    Ok(Outcome::AsExpected)
}

/// A row for each thing that the header says.
fn about(case: &Case, suite: &Suite) -> String {
    let header = &case.header;
    let clause = |id: &String| match suite.register().ok().and_then(|register| register.get(id)) {
        Some((document, clause)) => {
            let url = document.url.as_ref().map(|url| format!(" <{url}>")).unwrap_or_default();
            format!("{id}: {}\n            {}: {}{url}", clause.statement, document.title, clause.heading)
        }
        None => id.clone(),
    };
    let version = case.version.map(|version| format!("{}, here at {version}", case.versions()));
    let rows = [
        ("tier", header.tier.to_string()),
        ("needs", Vec::from_iter(case.features()).join(", ")),
        ("language", version.unwrap_or_default()),
        ("optional", case.allowance().unwrap_or_default().to_owned()),
        ("waiting", header.waiting.clone().unwrap_or_default()),
        ("fix", header.fix.join(", ")),
    ];
    let rows = rows.into_iter().chain(header.clauses.iter().map(|id| ("clause", clause(id))));
    rows.filter(|(_, text)| !text.is_empty()).map(|(label, text)| format!("  {label:10}{text}\n")).collect()
}

fn told(case: &Case, check: &Check, is_for_a_parser: bool) -> String {
    let (what, wish) = match &check.want {
        Want::Refusal(refusal) => (format!("with line {}", check.line), format!("want {refusal}")),
        _ if case.header.ordered => ("the control".to_owned(), "want a value, with its fields in order".to_owned()),
        _ => ("the control".to_owned(), "want a value".to_owned()),
    };
    let wish = if is_for_a_parser && !parsing::is_syntax(&check.want) { "want it to parse".to_owned() } else { wish };
    let tags: String = check.request.tags.iter().map(|tag| format!("-t {tag} ")).collect();
    let mut text = format!("== {what}: {wish}\n== arguments: {tags}{}\n", check.request.entry.join(" "));
    text += &archived(&check.request.files);
    let want_file = case.header.language.want_file();
    let want = case.archive.member(want_file).filter(|_| !is_for_a_parser && !matches!(check.want, Want::Refusal(_)));
    text.extend(want.map(|member| format!("== {want_file}\n{}", case.archive.content(member))));
    text
}

fn outcome(result: Result<(), Miss>) -> String {
    match result {
        Ok(()) => "passes".to_owned(),
        Err(Miss::Unsupported(why)) => format!("declines it: {why}"),
        Err(Miss::Failed(failure)) => format!("{}:\n{}", failure.cause, account::evidence(&failure).trim_end()),
    }
}
