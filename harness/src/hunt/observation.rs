//! What an implementation makes of a whole program, in a form that can be compared with another such result.

use std::fmt;

use serde_json::Value;

use super::panel::is_slow_by_design;
use super::sample::{Sample, one_file};
use crate::cue::experiment;
use crate::files::json;
use crate::implementation::Subject;
use crate::judge::verdict::{Cause, Failure};
use crate::protocol::{Answer, Complaint, Eval, Fault, Files, Fix, Fixed, Kind, Reply};

#[derive(Clone, Debug)]
pub(crate) enum Observation {
    Value(Value),
    Error(Vec<Complaint>),
    Incomplete(String),
    /// An error or an incomplete value, from an implementation that cannot tell them apart.
    Refused(String),
    /// A crash, a hang, a limit or unreadable output.
    NoAnswer(Failure),
    /// The implementation declines the program, which tells nothing.
    Declined,
}

impl Observation {
    pub(crate) fn of(sample: &Sample, on: &Subject) -> Self {
        Self::of_files(sample.texts().into_iter().collect(), on)
    }

    /// The result for a program of one file, which need not be parsed for it.
    pub(crate) fn of_text(text: &str, on: &Subject) -> Self {
        Self::of_files(one_file(text), on)
    }

    /// The result after the implementation's own fix. A fix that refuses has changed no meaning.
    pub(crate) fn after_fix(sample: &Sample, experiments: &[String], on: &Subject) -> Self {
        let mut files: Files = sample.texts().into_iter().collect();
        match on.implementation().fix(&Fix { files: files.clone(), experiments: experiments.to_vec() }) {
            Ok(Fixed::Files(mut fixed)) => {
                for (name, text) in files.iter_mut().filter(|(name, _)| !name.starts_with("cue.mod/")) {
                    *text = experiment::turned_on(&fixed.remove(name).unwrap_or_else(|| text.clone()), experiments);
                }
                Self::of_files(files, on)
            }
            Ok(Fixed::Refused(_) | Fixed::Unsupported(_)) => Self::Declined,
            Err(fault) => Self::of_fault(fault),
        }
    }

    fn of_files(files: Files, on: &Subject) -> Self {
        let entry = files.keys().filter(|name| !name.contains('/')).cloned().collect();
        match Self::of_reply(on.implementation().eval(&Eval::new(files, entry))) {
            Self::NoAnswer(it) if matches!(it.cause, Cause::Hang | Cause::Undecided) && is_slow_by_design(on) => {
                Self::Declined
            }
            observation => observation,
        }
    }

    pub(super) fn of_reply(reply: Result<Reply, Fault>) -> Self {
        let no_answer = |cause, got: &str| Self::NoAnswer(Failure::new(cause, 0, got));
        match reply {
            Ok(Reply::Results(answers)) => match &answers[..] {
                [Answer::Value(text)] => {
                    json::parse(text).map_or_else(|_| no_answer(Cause::Unreadable, text), Self::Value)
                }
                [Answer::Error(complaints)] => Self::Error(complaints.clone()),
                [Answer::Incomplete(message)] => Self::Incomplete(message.clone()),
                [Answer::Refused(message)] => Self::Refused(message.clone()),
                [Answer::Undecided(message)] => no_answer(Cause::Undecided, message),
                _ => no_answer(Cause::Unreadable, "no single answer for the whole program"),
            },
            Ok(Reply::Rejected(message)) => Self::Error(vec![Complaint::new(message).with_kind(Kind::Compile)]),
            Ok(Reply::Unsupported(_)) => Self::Declined,
            Err(fault) => Self::of_fault(fault),
        }
    }

    fn of_fault(fault: Fault) -> Self {
        Self::NoAnswer(Failure::of_fault(fault, 0))
    }

    /// The same result without one top-level field.
    pub(crate) fn without_field(mut self, label: &str) -> Self {
        if let Self::Value(Value::Object(fields)) = &mut self {
            fields.shift_remove(label);
        }
        self
    }

    pub(crate) fn is_answer(&self) -> bool {
        !matches!(self, Self::NoAnswer(_) | Self::Declined)
    }

    /// The first kind of error that it reports, in the order of [`Kind`].
    pub(crate) fn error_kind(&self) -> Option<Kind> {
        let Self::Error(complaints) = self else { return None };
        complaints.iter().filter_map(|complaint| complaint.kind).min()
    }

    /// How this result is wrong, if `right` is right. The order of fields and the kind of an error do not count.
    pub(crate) fn against(&self, right: &Self) -> Option<Cause> {
        match (right, self) {
            (_, Self::NoAnswer(failure)) => Some(failure.cause),
            (Self::Declined | Self::NoAnswer(_), _) | (_, Self::Declined) => None,
            (Self::Value(want), Self::Value(got)) => (!json::equal(want, got, false)).then_some(Cause::WrongValue),
            (Self::Value(_), _) => Some(Cause::Refused),
            (_, Self::Value(_)) => Some(Cause::Accepted),
            (Self::Error(_), Self::Incomplete(_)) => Some(Cause::IncompleteForError),
            (Self::Incomplete(_), Self::Error(_)) => Some(Cause::ErrorForIncomplete),
            _ => None,
        }
    }
}

impl fmt::Display for Observation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value(value) => write!(out, "{value}"),
            Self::Error(complaints) => write!(out, "{}", Answer::Error(complaints.clone())),
            Self::Incomplete(message) => write!(out, "incomplete: {message}"),
            Self::Refused(message) => write!(out, "refused: {message}"),
            Self::NoAnswer(failure) => write!(out, "{}: {}", failure.cause, failure.got),
            Self::Declined => out.write_str("not supported"),
        }
    }
}
