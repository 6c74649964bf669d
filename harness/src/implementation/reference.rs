//! The reference evaluator as an implementation, through its public API and with no privileges.

use cue_ref::{Diagnostic, Error, ErrorKind, Loader, Program, Status};

use super::Implementation;
use crate::cue::versions::NEWEST;
use crate::protocol::{Answer, Complaint, Eval, Fault, Fix, Fixed, Hello, Kind, Reply, Selector};

/// The evaluator of the `cue-ref` crate.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Reference;

/// The same, with every shortcut off.
pub(crate) struct Plain;

impl Implementation for Plain {
    fn hello(&self) -> Hello {
        Hello { name: "cue-ref-plain".to_owned(), ..Reference.hello() }
    }

    fn eval(&self, request: &Eval) -> Result<Reply, Fault> {
        reply(Loader::in_memory(request.files.clone()).without_shortcuts(), request)
    }

    fn fix(&self, request: &Fix) -> Result<Fixed, Fault> {
        Reference.fix(request)
    }
}

impl Implementation for Reference {
    fn hello(&self) -> Hello {
        let hello = Hello::new("cue-ref", env!("CARGO_PKG_VERSION"))
            .with_features(cue_ref::experiments())
            .with_features(["fix", "modules", "stdlib", crate::protocol::HIDDEN_PATHS])
            .with_language(cue_ref::LANGUAGE_VERSION);
        Hello { newest: Some(NEWEST.to_string()), ..hello }
    }

    fn eval(&self, request: &Eval) -> Result<Reply, Fault> {
        reply(Loader::in_memory(request.files.clone()), request)
    }

    fn fix(&self, request: &Fix) -> Result<Fixed, Fault> {
        Ok(match cue_ref::fix(request.files.clone(), &request.experiments) {
            Ok(files) => Fixed::Files(files),
            Err(error) if error.kind() == ErrorKind::Unsupported => Fixed::Unsupported(messages(&error)),
            Err(error) => Fixed::Refused(messages(&error)),
        })
    }
}

type Outcome = Result<Reply, Fault>;

/// The reply to a request whose files a loader already has.
fn reply(loader: Loader, request: &Eval) -> Outcome {
    let answers = match request.tags.iter().fold(loader, Loader::tag).load(&request.entry) {
        Ok(program) => request.paths.iter().map(|path| answer(&program, path)).collect(),
        Err(error) if error.kind().is_undecided() => undecided(&error).map(|answer| vec![answer; request.paths.len()]),
        Err(error) => return Ok(Reply::Rejected(messages(&error))),
    };
    answers.map_or_else(|outcome| outcome, |answers| Ok(Reply::Results(answers)))
}

/// The answer at a path, or the outcome of the whole request: out of the reference's scope, or a bug in it.
fn answer(program: &Program, path: &[Selector]) -> Result<Answer, Outcome> {
    let path: Vec<cue_ref::Selector> = path.iter().map(selector).collect();
    let Some(value) = program.root().lookup(&path) else { return Ok(Answer::Absent) };
    match value.status() {
        Status::Concrete => match value.to_json() {
            Ok(json) => Ok(Answer::Value(json)),
            Err(error) if error.kind().is_undecided() => undecided(&error),
            Err(error) if error.kind() == ErrorKind::Incomplete => Ok(Answer::Incomplete(messages(&error))),
            Err(error) => Ok(refusal(&error)),
        },
        // A failure without a diagnostic has no kind and no path, and so would satisfy every marker.
        Status::Incomplete(error) | Status::Error(error) if error.diagnostics().is_empty() => {
            Err(Err(Fault::Crash("the evaluator found a fault, and did not say which".to_owned())))
        }
        Status::Incomplete(error) => Ok(Answer::Incomplete(messages(&error))),
        Status::Error(error) => Ok(refusal(&error)),
        Status::Undecided(error) => undecided(&error),
        status => Ok(Answer::Undecided(format!("{status:?}"))),
    }
}

fn undecided(error: &Error) -> Result<Answer, Outcome> {
    match error.kind() {
        ErrorKind::Unsupported => Err(Ok(Reply::Unsupported(messages(error)))),
        ErrorKind::Internal => Err(Err(Fault::Crash(messages(error)))),
        _ => Ok(Answer::Undecided(messages(error))),
    }
}

pub(super) fn refusal(error: &Error) -> Answer {
    let complaint = |diagnostic: &Diagnostic| Complaint {
        message: diagnostic.message().to_owned(),
        path: diagnostic.path().and_then(|path| Selector::parse_path(path).ok()),
        kind: Some(match diagnostic.kind() {
            ErrorKind::Compile => Kind::Compile,
            ErrorKind::Conflict => Kind::Conflict,
            ErrorKind::NotAllowed => Kind::NotAllowed,
            ErrorKind::Cycle => Kind::Cycle,
            _ => Kind::Other,
        }),
    };
    Answer::Error(error.diagnostics().iter().map(complaint).collect())
}

/// One line for each diagnostic, with its path or else its position.
pub(super) fn messages(error: &Error) -> String {
    let line = |diagnostic: &Diagnostic| match (diagnostic.path(), diagnostic.positions().first()) {
        (Some(path), _) if !path.is_empty() => format!("{path}: {}", diagnostic.message()),
        (_, Some(at)) => format!("{}:{}:{}: {}", at.file(), at.line(), at.column(), diagnostic.message()),
        _ => diagnostic.message().to_owned(),
    };
    error.diagnostics().iter().map(line).collect::<Vec<_>>().join("\n")
}

pub(super) fn selector(selector: &Selector) -> cue_ref::Selector {
    match selector.clone() {
        Selector::Field(name) => cue_ref::Selector::Field(name),
        Selector::Index(index) => cue_ref::Selector::Index(index),
        Selector::Definition(name) => cue_ref::Selector::Definition(name),
        Selector::Hidden(name) => cue_ref::Selector::Hidden(name),
    }
}
