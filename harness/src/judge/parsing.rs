//! A case as a parser sees it: a line that is marked `syntax` must be refused, and every other program must parse.

use cue_ref::{Loader, Outline};

use super::Miss;
use super::verdict::{Cause, Failure};
use crate::cue::dialect::{is_own_source, module_version};
use crate::implementation::{Implementation, Subject};
use crate::protocol::{Eval, Kind, Reply};
use crate::suite::case::{Case, Check, Refusal, Want};

/// The control with its CUE files as the entry, and each marked line with its own file. None asks about a path.
///
/// Left out is what could not be judged fairly: a file that is no CUE by design, a line that is not marked `syntax` and
/// that a parser may refuse all the same, and a refusal that rests on a module file that is not read.
pub(super) fn checks(case: &Case, subject: &Subject) -> Vec<Check> {
    let marked_files = case.markers().map(|(source, _)| Some(&source.name));
    let checks = case.checks().zip([None].into_iter().chain(marked_files)).map(|(check, marked)| {
        let is_open = marked.is_some() && !is_syntax(&check.want) && is_of_another_dialect(&check.request);
        let (files, must_refuse) = (check.request.files, is_syntax(&check.want));
        let is_told =
            !case.is_sent_as_written() || module_version(&files).is_none_or(|it| subject.versions().contains(it));
        let is_asked = |(name, text): &(&String, &String)| {
            marked.is_none_or(|marked| marked == *name && !is_open)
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

/// Whether a file has a form that only another version or experiment has. One parser reads all dialects at once, and
/// another only that of the file. The reference names the experiment or the version in each such refusal.
fn is_of_another_dialect(request: &Eval) -> bool {
    let refusal = Loader::in_memory(request.files.clone()).load(&request.entry).err();
    let mut messages = refusal.iter().flat_map(cue_ref::Error::diagnostics).map(cue_ref::Diagnostic::message);
    messages.any(|message| message.contains("experiment") || message.contains("language v"))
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
