//! Puts the programs of a document to an implementation, and says what an answer finds.

use std::collections::BTreeSet;

use super::inert::inert;
use crate::cue::experiment;
use crate::cue::source::{line_of, preamble};
use crate::implementation::{Reference, Subject};
use crate::judge::verdict::{Cause, Failure};
use crate::judge::{self, Miss};
use crate::protocol::{Answer, Eval, Reply, Selector};

/// The name of the one file of every program.
pub(crate) const FILE: &str = "example.cue";

/// Why an example does not pass.
#[derive(Debug)]
pub(crate) enum Finding {
    /// It is wrong, at these lines of the document.
    Slips(Vec<Failure>),
    /// It could not be checked in full, for this reason.
    Unchecked(String),
}

pub(crate) type Found<T = ()> = Result<T, Finding>;

impl From<Failure> for Finding {
    fn from(failure: Failure) -> Self {
        Self::Slips(vec![failure])
    }
}

/// Every slip of some checks or, if there is none, the first reason why one is unchecked.
pub(super) fn all(checks: impl IntoIterator<Item = Found>) -> Found {
    let (mut slips, mut unchecked) = (Vec::new(), None);
    for check in checks {
        match check {
            Ok(()) => {}
            Err(Finding::Unchecked(reason)) => unchecked = unchecked.or(Some(reason)),
            Err(Finding::Slips(found)) => slips.extend(found),
        }
        // A second hang would only cost more time.
        if slips.last().is_some_and(|slip| slip.cause == Cause::Hang) {
            break;
        }
    }
    if slips.is_empty() { unchecked.map(Finding::Unchecked).map_or(Ok(()), Err) } else { Err(Finding::Slips(slips)) }
}

/// An implementation, and the terms on which one document is checked.
#[derive(Clone, Copy)]
pub(crate) struct Examiner<'a> {
    pub(crate) subject: &'a Subject,
    /// They are turned on in every example.
    pub(crate) experiments: &'a [String],
    /// The names that an example may leave undeclared, at the price of having only its syntax checked.
    pub(crate) fragment_names: &'a BTreeSet<String>,
}

impl Examiner<'_> {
    /// How a program stands: a value, an error, incomplete, or refused by one that cannot tell the last two apart.
    pub(super) fn ask(&self, program: &str, line: usize) -> Found<Answer> {
        match self.ask_at(program, Vec::new(), line)? {
            Answer::Undecided(limit) => Err(Failure::new(Cause::Undecided, line, limit).into()),
            answer @ (Answer::Absent | Answer::Unanswered(_)) => {
                Err(Failure::new(Cause::Unreadable, line, answer.to_string()).into())
            }
            answer => Ok(answer),
        }
    }

    pub(super) fn ask_at(&self, program: &str, path: Vec<Selector>, line: usize) -> Found<Answer> {
        let imports = (!preamble(program).1.is_empty()).then_some("stdlib");
        let named = experiment::named_in(program).filter(|name| cue_ref::experiments().contains(name));
        if let Some(missing) = named.chain(imports).find(|feature| !self.subject.supports(feature)) {
            return Err(Finding::Unchecked(format!("needs {missing}")));
        }
        let request = Eval { paths: vec![path], ..self.request(program) };
        judge::answer(&request, line, self.subject.implementation()).map_err(|miss| match miss {
            Miss::Failed(failure) => failure.into(),
            Miss::Unsupported(reason) => Finding::Unchecked(reason),
        })
    }

    /// The attribute takes the place of a blank first line, so that the others keep their numbers.
    fn request(&self, program: &str) -> Eval {
        let text = match experiment::turned_on(program, self.experiments) {
            changed if changed != program && program.starts_with('\n') => changed.replacen("\n\n", "\n", 1),
            text => text,
        };
        Eval::new([(FILE.to_owned(), text)].into(), vec![FILE.to_owned()])
    }

    /// The answer to a program that must hold no error.
    pub(super) fn accepts(&self, program: &str, line: usize) -> Found<Answer> {
        match self.ask(program, line)? {
            Answer::Refused(_) if self.is_only_incomplete(program) => {
                Err(Finding::Unchecked("it is incomplete, which the implementation cannot tell from an error".into()))
            }
            answer @ (Answer::Error(_) | Answer::Refused(_)) => Err(refusal(program, &answer, line)),
            answer => Ok(answer),
        }
    }

    fn is_only_incomplete(&self, program: &str) -> bool {
        let reference = Subject::in_process("reference", Reference, crate::implementation::DEFAULT_TIMEOUT);
        let reply = reference.map(|reference| reference.implementation().eval(&self.request(program)));
        matches!(reply, Ok(Ok(Reply::Results(answers))) if matches!(answers[..], [Answer::Incomplete(_)]))
    }

    pub(super) fn parses(&self, text: &str, line: usize) -> Found {
        self.accepts(&inert(text), line).map(drop)
    }

    pub(super) fn does_not_parse(&self, text: &str, line: usize) -> Found {
        // Without this control, an implementation that refuses everything would pass.
        self.parses("", line)?;
        match self.ask(&inert(text), line)? {
            Answer::Error(_) | Answer::Refused(_) => Ok(()),
            _ => Err(Failure::new(Cause::Accepted, line, "the example parses").into()),
        }
    }
}

/// A slip for each error, at the line that its message or else its path points to.
fn refusal(program: &str, answer: &Answer, line: usize) -> Finding {
    let slip = |message: String, path: Option<&[Selector]>| {
        let named =
            message.split(FILE).skip(1).find_map(|rest| rest.strip_prefix(':')?.split(':').next()?.parse().ok());
        let found = path.and_then(|path| line_of(program, path)).or(named);
        let last = program.trim_end().lines().count();
        Failure::new(Cause::Refused, found.map_or(line, |found| found.min(last).max(line)), message)
    };
    Finding::Slips(match answer {
        Answer::Error(errors) if !errors.is_empty() => {
            errors.iter().map(|error| slip(error.to_string(), error.path.as_deref())).collect()
        }
        _ => vec![slip(answer.to_string(), None)],
    })
}
