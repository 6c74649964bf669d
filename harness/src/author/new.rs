//! `cue-conform new`: turns CUE files into a case.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::bless::{Blessing, PanelArguments};
use super::lint::{self, feature, marker, range};
use crate::console::Outcome;
use crate::console::lines::note;
use crate::cue::Version;
use crate::cue::versions::{BASE, NEWEST};
use crate::files::archive::Archive;
use crate::files::error::{Error, Malformed, Result};
use crate::files::{json, text};
use crate::implementation::{DEFAULT_TIMEOUT, Subject};
use crate::judge;
use crate::protocol::Answer;
use crate::suite::Suite;
use crate::suite::case::{Case, Header, Tier, Want};

/// Turn a .cue file into a case, with want.json, the features and the versions filled in
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The program, with any marked lines. One file becomes in.cue; several keep their paths
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The rule, in one sentence [default: the name of the file]
    #[arg(long)]
    title: Option<String>,
    /// A clause that the case tests
    #[arg(long = "clause", value_name = "ID", value_delimiter = ',')]
    clauses: Vec<String>,
    /// What stands behind the case
    #[arg(long, value_enum, default_value_t)]
    tier: Tier,
    /// The archive to create [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    out: Option<PathBuf>,
    /// The suite whose register has the clauses, in place of the built-in one
    #[arg(long, value_name = "DIR")]
    suite: Option<PathBuf>,
    #[command(flatten)]
    panel: PanelArguments,
}

/// A file of the program.
struct Input<'p> {
    path: &'p Path,
    /// Its name in the archive.
    name: String,
    text: String,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    if let Some(out) = arguments.out.as_ref().filter(|out| out.is_file()) {
        return Err(Error::new(format!("{} exists already: remove it, or bless it", out.display())));
    }
    let (inputs, suite) = (inputs(&arguments.files)?, Suite::open(arguments.suite.as_deref())?);
    let register = suite.register()?;
    let stem = inputs[0].path.file_stem().unwrap_or_default().to_string_lossy().replace(['-', '_'], " ");
    let mut header = Header {
        title: arguments.title.unwrap_or(stem),
        clauses: arguments.clauses,
        tier: arguments.tier,
        ..Header::default()
    };
    let (panel, reference) = (arguments.panel.open()?, Subject::open("reference", DEFAULT_TIMEOUT)?);

    // The features come first, since they decide which implementations are asked. Some show only in the result.
    let read = |header: &Header| {
        let draft = archive(header, &inputs);
        let parsed = Archive::parse(draft.as_bytes()).and_then(Case::parse_unfinished);
        let mut case = parsed.map_err(|fault| located(fault, &draft, &inputs))?;
        if let Ok(Answer::Value(value)) = judge::answer(&case.control(), 1, reference.implementation()) {
            case.want = json::parse(&value).ok().map(Want::Json);
        }
        Ok::<_, Error>(case)
    };
    let mut case = read(&header)?;
    if !range::holds_at(&case, &reference, case.own_version()) || case.want.is_none() {
        let newer = read(&Header { since: Some(NEWEST), ..header.clone() })?;
        if newer.want.is_some() && range::holds_at(&newer, &reference, NEWEST) {
            (header.since, case) = (Some(NEWEST), newer);
        }
    }
    header.features = feature::undeclared(&case, &reference).into_iter().collect();
    header.since = feature::undeclared_version(&case).or(header.since);
    (header.since, header.until) = versions(&read(&header)?, &reference);

    let draft = archive(&header, &inputs);
    let bytes = match panel.bless(draft.as_bytes()) {
        Ok(Blessing::Rewritten { bytes, .. }) => bytes,
        Ok(Blessing::Unchanged) => draft.into_bytes(),
        Ok(Blessing::Skipped(why)) => return Err(Error::new(format!("the implementation cannot run it: {why}"))),
        Err(fault) => {
            note(&format!("refused: {}", located(fault, &draft, &inputs)));
            return Ok(Outcome::NotAsExpected);
        }
    };
    match &arguments.out {
        Some(out) => text::write_atomically(out, &bytes)?,
        None => std::io::stdout().write_all(&bytes).map_err(|cause| Error::new(format!("cannot print: {cause}")))?,
    }
    let faults = [lint::clauses(&case, register), marker::faults(&case, Some(&reference))].concat();
    faults.iter().for_each(|fault| note(&format!("lint will say: {}", fault.message)));
    Ok(Outcome::AsExpected)
}

/// The `since` and `until` of a case: those that it has, or its own version where it fails at that end of its range.
fn versions(case: &Case, reference: &Subject) -> (Option<Version>, Option<Version>) {
    let fails = |end: Option<&Version>| end.is_some_and(|end| !range::holds_at(case, reference, *end));
    let (ends, own) = (case.ends(), case.own_version());
    let since = fails(ends.first()).then(|| {
        let minor = (0..).map(|minor| Version::new(0, minor, 0)).take_while(|version| *version <= own);
        minor.filter(|version| ends.first() < Some(version)).find(|version| range::holds_at(case, reference, *version))
    });
    (since.flatten().or(case.header.since), (own == BASE && fails(ends.last())).then_some(BASE))
}

/// The files, named from the folder that holds them all.
fn inputs(paths: &[PathBuf]) -> Result<Vec<Input<'_>>> {
    let mut inputs = Vec::new();
    for (path, inside) in paths.iter().zip(text::common_folder(paths)?.1) {
        let name = if paths.len() == 1 { "in.cue".to_owned() } else { inside.display().to_string() };
        let text: String = text::read(path)?.lines().flat_map(|line| [line, "\n"]).collect();
        let first_marker = Archive::parse(text.as_bytes()).map(|it| it.members().first().map(|member| member.line));
        if let Some(line) = first_marker.unwrap_or_else(|fault| Some(fault.line)) {
            return Err(Malformed::at(line, "in an archive, this line would start a new file").in_file(path.display()));
        }
        inputs.push(Input { path, name, text });
    }
    Ok(inputs)
}

fn archive(header: &Header, inputs: &[Input<'_>]) -> String {
    // JSON is YAML, and it keeps any text on one line.
    let scalar = |text: &String| {
        let yaml = serde_yaml::to_string(text).ok().filter(|yaml| yaml.lines().count() == 1);
        yaml.map_or_else(|| serde_json::Value::from(&**text).to_string(), |yaml| yaml.trim_end().to_owned())
    };
    let mut text = format!("title: {}\n", scalar(&header.title));
    for (key, words) in [("clauses", &header.clauses), ("features", &header.features)] {
        if !words.is_empty() {
            text += &format!("{key}: [{}]\n", words.iter().map(scalar).collect::<Vec<_>>().join(", "));
        }
    }
    text.extend((!header.tier.is_standard()).then(|| format!("tier: {}\n", header.tier)));
    text.extend(header.since.map(|since| format!("since: {since}\n")));
    text.extend(header.until.map(|until| format!("until: {until}\n")));
    text.extend(inputs.iter().map(|input| format!("-- {} --\n{}", input.name, input.text)));
    text
}

/// A fault in the archive, at the line of the file that it came from.
fn located(fault: Malformed, archive: &str, inputs: &[Input<'_>]) -> Error {
    let mut end = archive.lines().count();
    for input in inputs.iter().rev() {
        let start = end.saturating_sub(input.text.lines().count());
        if (start + 1..=end).contains(&fault.line) {
            return Malformed { line: fault.line - start, ..fault }.in_file(input.path.display());
        }
        end = start.saturating_sub(1);
    }
    Error::new(format!("{}: {}", inputs[0].path.display(), fault.message))
}
