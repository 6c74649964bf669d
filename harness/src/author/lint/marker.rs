//! Marked lines that say too little, or name the wrong one of the two kinds that are found before evaluation.

use cue_ref::{Loader, Outline};

use crate::author::inert::inert;
use crate::files::error::Malformed;
use crate::implementation::Subject;
use crate::judge;
use crate::protocol::{Answer, Complaint, Eval, Kind};
use crate::suite::case::{Case, Check, Refusal, Source, Want};

/// The faults of a case's markers. Without `reference`, only what the text of the case shows.
pub(crate) fn faults(case: &Case, reference: Option<&Subject>) -> Vec<Malformed> {
    let checks = case.checks().filter(|check| matches!(check.want, Want::Refusal(_)));
    let fault = |((source, _), check): ((&Source, _), Check)| {
        let Want::Refusal(Refusal::Error { kind, path }) = &check.want else { return None };
        let message = match (*kind, reference) {
            (None, _) => {
                let given = reference.and_then(|reference| complaints(&check, reference).into_iter().next());
                let advice = given.map_or("error: KIND at PATH".to_owned(), |it| spelled(it, source, &check.request));
                format!("this marker names no kind, so any refusal meets it: write `want {advice}`")
            }
            (Some(_), None) => return None,
            (Some(Kind::Compile), _) if is_ungrammatical(source, &check.request) => {
                "the grammar refuses this line: write `want error: syntax`".to_owned()
            }
            (Some(Kind::Syntax), _) if is_grammatical(source, &check.request) => {
                "the grammar accepts this line, so a parser must too: name another kind than `syntax`".to_owned()
            }
            // No text says in which round of a cycle it is noticed.
            (Some(kind), _) if kind.is_static() || kind == Kind::Cycle || path.is_some() => return None,
            (Some(kind), Some(reference)) => {
                let has_path = |it: &Complaint| it.path.as_ref().is_some_and(|path| !path.is_empty());
                let first = complaints(&check, reference).into_iter().find(|it| it.kind == Some(kind));
                let advice = spelled(first.filter(has_path)?, source, &check.request);
                format!("this marker names no path, so an error anywhere meets it: write `want {advice}`")
            }
        };
        Some(Malformed::at(check.line, message))
    };
    case.markers().zip(checks).filter_map(fault).collect()
}

fn complaints(check: &Check, reference: &Subject) -> Vec<Complaint> {
    match judge::answer(&check.request, check.line, reference.implementation()) {
        Ok(Answer::Error(complaints)) => complaints,
        _ => Vec::new(),
    }
}

/// The marker that an error would meet.
fn spelled(complaint: Complaint, source: &Source, request: &Eval) -> String {
    let kind = if is_ungrammatical(source, request) { Some(Kind::Syntax) } else { complaint.kind };
    Refusal::Error { kind, path: complaint.path.filter(|path| !path.is_empty()) }.to_string()
}

/// Why the reference's parser refuses the marked file in every dialect, if it does.
fn parse_error(source: &Source, request: &Eval) -> Option<cue_ref::Error> {
    Outline::parse(request.files.get(&source.name)?).err()
}

/// Whether no production goes on at some token. The parser also refuses a few things that the grammar has, as `a: *1`.
fn is_ungrammatical(source: &Source, request: &Eval) -> bool {
    let is_stuck = |error: cue_ref::Error| error.diagnostics().iter().any(|it| it.message().starts_with("expected "));
    parse_error(source, request).is_some_and(is_stuck)
}

/// Whether the marked file parses, and has only the syntax of its own dialect.
fn is_grammatical(source: &Source, request: &Eval) -> bool {
    let mut files = request.files.clone();
    files.entry(source.name.clone()).and_modify(|text| *text = inert(text));
    parse_error(source, request).is_none() && Loader::in_memory(files).load(&[&source.name]).is_ok()
}
