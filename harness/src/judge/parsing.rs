//! A case as a parser sees it: a line that is marked `syntax` must be refused, and every other program must parse.

use cue_ref::Outline;

use super::Miss;
use super::verdict::{Cause, Failure};
use crate::cue::dialect::{is_own_source, module_version};
use crate::implementation::{Implementation, Subject};
use crate::protocol::{Eval, Kind, Reply};
use crate::suite::case::{Case, Check, Refusal, Want};

/// The control with its CUE files as the entry, and each marked line with its own file. None asks about a path.
///
/// Left out is what could not be judged fairly: a file that is no CUE by design, and so is never loaded; a line that the
/// grammar refuses, in a case from before the kind `syntax`; and a refusal that rests on a module file that is not read.
pub(super) fn checks(case: &Case, subject: &Subject) -> Vec<Check> {
    let marked_files = case.markers().map(|(source, _)| Some(&source.name));
    let checks = case.checks().zip([None].into_iter().chain(marked_files)).map(|(check, marked)| {
        let (files, must_refuse) = (check.request.files, is_syntax(&check.want));
        let is_told =
            !case.is_sent_as_written() || module_version(&files).is_none_or(|it| subject.versions().contains(it));
        let is_asked = |(name, text): &(&String, &String)| {
            marked.is_none_or(|marked| marked == *name)
                && is_own_source(name)
                && (Outline::parse(text).is_ok() != must_refuse || must_refuse && is_told)
        };
        let entry = files.iter().filter(is_asked).map(|(name, _)| name.clone()).collect();
        Check { request: Eval { paths: Vec::new(), ..Eval::new(files, entry) }, ..check }
    });
    let mut checks = checks.peekable();
    let has_control = checks.peek().is_some_and(|control| !control.request.entry.is_empty());
    checks.filter(|check| has_control && !check.request.entry.is_empty()).collect()
}

pub(crate) fn check(check: &Check, on: &dyn Implementation) -> Result<(), Miss> {
    let reply = on.eval(&check.request).map_err(|fault| Failure::of_fault(fault, check.line))?;
    match (reply, is_syntax(&check.want)) {
        (Reply::Unsupported(reason), _) => Err(Miss::Unsupported(reason)),
        (Reply::Rejected(_), true) | (Reply::Results(_), false) => Ok(()),
        (Reply::Rejected(message), false) => Err(Failure::new(Cause::Refused, check.line, message).into()),
        (Reply::Results(_), true) => Err(Failure::new(Cause::Accepted, check.line, "it parses").into()),
    }
}

/// Whether a parser must refuse the program.
pub(crate) fn is_syntax(want: &Want) -> bool {
    matches!(want, Want::Refusal(Refusal::Error { kind: Some(Kind::Syntax), .. }))
}
