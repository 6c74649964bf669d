//! Puts the programs of a document to an implementation, and says what an answer finds.

use std::collections::BTreeSet;

use cue_ref::Loader;

use crate::author::inert::inert;
use crate::cue::dialect::Dialect;
use crate::cue::source::{line_of, preamble};
use crate::cue::versions::BASE;
use crate::cue::{Version, experiment};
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
    /// The language version, if it is not that of a program with no module file.
    pub(crate) version: Option<Version>,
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
        let dialect = Dialect { version: self.version_for(experiment::named_in(&text)), ..Dialect::default() };
        dialect.applied_to(&Eval::new([(FILE.to_owned(), text)].into(), vec![FILE.to_owned()]))
    }

    /// The version for a module file to state: the document's, or else the first that has some experiments.
    pub(super) fn version_for<'e>(&self, experiments: impl Iterator<Item = &'e str>) -> Option<Version> {
        let arrival = experiments.filter_map(cue_ref::experiment_arrives).max();
        let is_ahead = |version: &Version| *version > self.subject.version.unwrap_or(BASE);
        self.version.or(arrival.filter(|it| is_ahead(it) && self.subject.versions().contains(*it)))
    }

    pub(super) fn compiles(&self, program: &str) -> bool {
        Loader::in_memory(self.request(program).files).load(&[FILE]).is_ok()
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
        self.why_incomplete(program, &[]).is_some()
    }

    /// An expression at a path that cannot be worked out, as against a value that is only not concrete.
    /// The protocol has one status for both, so the reference is asked.
    pub(super) fn waiting_expression(&self, program: &str, path: &[Selector]) -> Option<String> {
        let is_expression = |why: &&str| !why.contains("incomplete value");
        self.why_incomplete(program, path)?.lines().find(is_expression).map(String::from)
    }

    fn why_incomplete(&self, program: &str, path: &[Selector]) -> Option<String> {
        let reference = Subject::in_process("reference", Reference, crate::implementation::DEFAULT_TIMEOUT).ok()?;
        match reference.implementation().eval(&Eval { paths: vec![path.to_vec()], ..self.request(program) }) {
            Ok(Reply::Results(answers)) => match answers.into_iter().next()? {
                Answer::Incomplete(why) => Some(why),
                _ => None,
            },
            _ => None,
        }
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

/// The lines of the program that a message points to.
pub(super) fn lines_named(message: &str) -> Vec<usize> {
    message.split(FILE).skip(1).filter_map(|rest| rest.strip_prefix(':')?.split(':').next()?.parse().ok()).collect()
}

/// A slip for each error, at the line that its message or else its path points to.
fn refusal(program: &str, answer: &Answer, line: usize) -> Finding {
    let slip = |message: String, path: Option<&[Selector]>| {
        let found = path.and_then(|path| line_of(program, path)).or(lines_named(&message).first().copied());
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
