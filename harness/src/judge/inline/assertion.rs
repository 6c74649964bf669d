//! Assertions: what each `@test` attribute claims, and how much of that could be checked.

use cue_ref::Outline;

use super::blindness::Blindness;
use super::closedness::Admission;
use super::directive::Directive;
use super::equality::Equality;
use super::inquiry::Inquiry;
use super::kind::Kinds;
use super::path::{self, Path};
use super::permutation::Permutation;
use super::refusal::Refusal;
use super::site::{Site, sites};
use crate::files::error::Malformed;
use crate::judge::verdict::{Cause, Failure};
use crate::protocol::Answer;
use crate::suite::case::{Case, Source};

/// The version of cue's evaluator whose assertions apply.
const EVALUATOR: &str = "v3";

pub(super) struct Assertion<'c> {
    pub(super) source: &'c Source,
    /// The line of the archive.
    pub(super) line: usize,
    pub(super) path: Path,
    /// Whether it is expected to fail for now.
    pub(super) is_todo: bool,
    pub(super) blindness: Blindness,
    claim: Claim,
}

enum Claim {
    Equality(Equality),
    Refusal(Refusal),
    Kinds(Kinds),
    Admission(Admission),
    Permutation(Permutation),
    /// It is skipped, has no one path, or concerns the Go implementation alone.
    Unchecked,
}

/// How much of an assertion was seen to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Extent {
    Nothing,
    Part,
    Whole,
}

impl Extent {
    /// The extent of two claims together.
    pub(super) fn and(self, other: Self) -> Self {
        if self == other { self } else { Self::Part }
    }
}

impl Assertion<'_> {
    /// The paths whose answers it needs.
    pub(super) fn paths(&self) -> Vec<Path> {
        match &self.claim {
            Claim::Unchecked => Vec::new(),
            Claim::Equality(equality) => equality.paths(),
            Claim::Permutation(permutation) => permutation.paths.clone(),
            _ => vec![self.path.clone()],
        }
    }

    /// Whether it says that the value at its path is an error that waits for more information.
    pub(super) fn says_incomplete(&self) -> bool {
        matches!(&self.claim, Claim::Refusal(refusal) if refusal.may_be_incomplete())
    }

    pub(super) fn check(&self, inquiry: &Inquiry) -> Result<Extent, Failure> {
        match &self.claim {
            Claim::Unchecked => Ok(Extent::Nothing),
            Claim::Equality(equality) => equality.check(self, inquiry),
            Claim::Refusal(refusal) => refusal.check(self, &self.path, inquiry.at(&self.path)),
            Claim::Kinds(kinds) => kinds.check(self, inquiry),
            Claim::Admission(admission) => admission.check(self, inquiry),
            Claim::Permutation(permutation) => permutation.check(self, inquiry),
        }
    }

    /// A failure at its own path or one under it.
    pub(super) fn failure(&self, cause: Cause, path: &Path, got: impl std::fmt::Display) -> Failure {
        Failure::new(cause, self.line, format!("{}{got}", path::heading(path)))
    }

    /// The failure for an answer that is not of the sort wanted, where that is not a refusal.
    pub(super) fn unwanted(&self, path: &Path, answer: &Answer) -> Failure {
        let cause = match answer {
            Answer::Value(_) | Answer::Absent => Cause::WrongValue,
            Answer::Undecided(_) => Cause::Undecided,
            _ => Cause::Refused,
        };
        self.failure(cause, path, answer)
    }
}

/// The assertions of all files. Those of an imported package have no path in the program, and are not checked.
pub(super) fn read(case: &Case) -> Result<Vec<Assertion<'_>>, Malformed> {
    let entry = case.entry();
    let mut all: Vec<(&Source, Outline)> = Vec::new();
    for source in case.sources.iter().filter(|source| source.name.ends_with(".cue")) {
        match Outline::parse(&source.text) {
            Ok(file) => all.push((source, file)),
            Err(error) if source.text.contains("@test(") => return Err(unparsed(source, &error)),
            Err(_) => {}
        }
    }
    let mut assertions = Vec::new();
    for (source, file) in &all {
        let sites = sites(file, &source.text);
        let covered = |name: &str, path: &Path| {
            let scopes = sites.iter().filter(|site| site.directive.name == name && applies(&site.directive));
            scopes.filter_map(|site| site.path.as_ref()).any(|scope| path.starts_with(scope))
        };
        let newlines: Vec<usize> = source.text.match_indices('\n').map(|(at, _)| at).collect();
        for site in sites.iter().filter(|site| !matches!(site.directive.name, "skip" | "todo" | "desc")) {
            let line = source.offset + 1 + newlines.partition_point(|at| *at < site.range.start);
            let (path, claim) = claim(site, case).map_err(|message| Malformed::at(line, message))?;
            let is_live = site.path.is_some() && entry.contains(&source.name) && is_in_force(site, &sites);
            let claim = if is_live && !covered("skip", &path) { claim } else { Claim::Unchecked };
            let is_todo = site.directive.qualifier == Some("todo") || covered("todo", &path);
            let needs_sight = matches!(claim, Claim::Equality(_) | Claim::Kinds(_));
            let blindness = if needs_sight { Blindness::at(&path, &all) } else { Blindness::default() };
            assertions.push(Assertion { source, line, path, is_todo, blindness, claim });
        }
    }
    Ok(assertions)
}

fn unparsed(source: &Source, error: &cue_ref::Error) -> Malformed {
    let first = error.diagnostics().first();
    let line = first.and_then(|it| it.positions().first()).map_or(1, cue_ref::Position::line);
    let message = first.map_or("", cue_ref::Diagnostic::message);
    Malformed::at(source.offset + line, format!("{} does not parse: {message}", source.name))
}

fn applies(directive: &Directive) -> bool {
    matches!(directive.qualifier, None | Some(EVALUATOR | "todo"))
}

/// `incorrect` records a fault of the Go evaluator, which no other implementation should be asked to repeat. So does an
/// `allows` whose opposite is a todo.
fn is_in_force(site: &Site, all: &[Site]) -> bool {
    let directive = &site.directive;
    let overrides = |other: &Site| {
        (other.directive.name, other.directive.qualifier, &other.path) == (directive.name, Some(EVALUATOR), &site.path)
            && other.directive.option("at") == directive.option("at")
    };
    let contradicts = |other: &Site| {
        let todo = &other.directive;
        (todo.name, todo.qualifier, todo.operand(), &other.path)
            == ("allows", Some("todo"), directive.operand(), &site.path)
            && directive.name == "allows"
    };
    applies(directive)
        && !["incorrect", "skip", &format!("skip:{EVALUATOR}")].iter().any(|flag| directive.has_flag(flag))
        && (directive.qualifier.is_some() || !all.iter().any(|other| overrides(other) || contradicts(other)))
}

fn claim(site: &Site, case: &Case) -> Result<(Path, Claim), String> {
    let directive = &site.directive;
    directive.check_arguments()?;
    let mut path = site.path.clone().unwrap_or_default();
    path.extend(directive.option("at").map(path::read).transpose()?.unwrap_or_default());
    let claim = match directive.name {
        "eq" => directive
            .operand()
            .map(|it| Equality::read(it, directive.has_flag("final"), &path))
            .transpose()?
            .map_or(Claim::Unchecked, Claim::Equality),
        "err" => Claim::Refusal(Refusal::read(directive)?),
        "kind" => Claim::Kinds(Kinds::read(directive)?),
        "closed" | "allows" => Admission::read(directive, &path, case)?.map_or(Claim::Unchecked, Claim::Admission),
        "permute" => Claim::Permutation(Permutation::read(site, &path)?),
        "shareID" | "debug" | "debugCheck" => Claim::Unchecked,
        "" => return Err("`@test()` is a placeholder: fill in an assertion".to_owned()),
        name => return Err(format!("`{name}` is no directive of @test")),
    };
    Ok((path, claim))
}
