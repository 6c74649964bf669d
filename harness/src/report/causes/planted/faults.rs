//! The reference, with faults planted in it. They work on the text of a program and on the reference's replies.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::{Arc, Mutex};

use cue_ref::{Outline, OutlineKind as Part};
use serde_json::Value;

use super::text::find;
use crate::cue::dialect::is_own_source;
use crate::files::json;
use crate::implementation::{Implementation, Reference};
use crate::protocol::{Answer, Complaint, Eval, Fault, Hello, Kind, Reply};
use Planted::{Misprinted, Misread, Missing, Stubbed, Unnoticed, Unparsed};

#[derive(Clone, Copy)]
pub(super) enum Planted {
    /// A part of this kind does not parse if its text is such.
    Unparsed(&'static str, Part, fn(&str) -> bool),
    /// This name is not known. With a dot at its end, it is a whole package.
    Missing(&'static str),
    /// A program that uses this name makes it panic.
    Stubbed(&'static str),
    /// The first text is taken for the second.
    Misread(&'static str, &'static str),
    /// A failure whose message has this text goes unnoticed.
    Unnoticed(&'static str),
    /// This is done to each part of a result.
    Misprinted(&'static str, fn(&mut Value)),
}

impl Planted {
    /// Whether it can change anything about a case with this text.
    pub(super) fn may_touch(self, text: &str) -> bool {
        match self {
            Missing(token) | Stubbed(token) | Misread(token, _) => text.contains(token),
            Unparsed(..) | Unnoticed(_) | Misprinted(..) => true,
        }
    }

    pub(super) fn name(self) -> String {
        match self {
            Unparsed(what, ..) => format!("{what} does not parse"),
            Missing(name) => format!("`{name}` is missing"),
            Stubbed(name) => format!("`{name}` panics"),
            Misread(right, wrong) => format!("`{right}` is read as `{wrong}`"),
            Unnoticed(text) => format!("`{text}` goes unnoticed"),
            Misprinted(what, _) => what.to_owned(),
        }
    }
}

/// How much a refusal says.
#[derive(Clone, Copy, Debug)]
pub(super) enum Voice {
    /// As an adapter: with its kind and path, the line that does not parse, and the name that is missing.
    Exact,
    /// As a command, with one message for all that does not parse and one for all that is missing.
    Vague,
    /// The one word "error", which leaves nothing to go by but the programs.
    Curt,
}

/// What the reference has said so far. Most programs are the same in every draw.
#[derive(Default)]
pub(super) struct Memory {
    replies: Mutex<HashMap<String, Result<Reply, Fault>>>,
    outlines: Mutex<HashMap<String, Option<Outline>>>,
}

impl Memory {
    fn answer(&self, request: &Eval) -> Result<Answer, Fault> {
        let mut replies = self.replies.lock().unwrap();
        Ok(match replies.entry(format!("{request:?}")).or_insert_with(|| Reference.eval(request)).clone()? {
            Reply::Results(mut answers) => answers.remove(0),
            Reply::Rejected(message) | Reply::Unsupported(message) => rejection(message),
        })
    }

    /// The places of a text's parts of one kind.
    fn parts(&self, text: &str, kind: Part) -> Vec<Range<usize>> {
        let mut outlines = self.outlines.lock().unwrap();
        let file = outlines.entry(text.to_owned()).or_insert_with(|| Outline::parse(text).ok());
        file.iter().flat_map(Outline::descendants).filter(|part| part.kind() == kind).map(Outline::range).collect()
    }
}

pub(super) struct Broken {
    pub(super) faults: Vec<Planted>,
    pub(super) voice: Voice,
    pub(super) memory: Arc<Memory>,
}

impl Implementation for Broken {
    fn hello(&self) -> Hello {
        let features = ["aliasv2", "explicitopen", "structcmp", "try", "shortcircuit", "modules", "stdlib"];
        Hello::new("broken", "0").with_features(features).with_language("v0.17.1")
    }

    fn eval(&self, request: &Eval) -> Result<Reply, Fault> {
        let answer = match self.read(request) {
            Ok(request) if self.faults.iter().any(|fault| panics(*fault, &request)) => {
                return Err(Fault::Crash("panicked: not yet implemented".to_owned()));
            }
            Ok(request) => self.faults.iter().fold(self.memory.answer(&request)?, changed),
            Err(message) => rejection(message),
        };
        Ok(Reply::Results(vec![match (self.voice, answer) {
            (Voice::Vague, it @ (Answer::Error(_) | Answer::Incomplete(_))) => Answer::Refused(it.to_string()),
            (Voice::Curt, Answer::Error(_) | Answer::Incomplete(_)) => Answer::Refused("error".to_owned()),
            (_, answer) => answer,
        }]))
    }
}

impl Broken {
    /// The program as it is understood, or why it is not.
    fn read(&self, request: &Eval) -> Result<Eval, String> {
        let mut request = request.clone();
        for fault in &self.faults {
            let files = request.files.iter_mut().filter(|(name, text)| is_own_source(name) && fault.may_touch(text));
            files.into_iter().try_for_each(|(name, text)| self.read_file(*fault, name, text))?;
        }
        Ok(request)
    }

    fn read_file(&self, fault: Planted, name: &str, text: &mut String) -> Result<(), String> {
        let is_exact = matches!(self.voice, Voice::Exact);
        match fault {
            Unparsed(_, kind, is_such) => {
                let mut parts = self.memory.parts(text, kind).into_iter();
                let Some(part) = parts.find(|part| is_such(&text[part.clone()])) else { return Ok(()) };
                let (line, near) = (text[..part.start].matches('\n').count() + 1, text[part].lines().next().unwrap());
                let detail = if is_exact { format!(" near {near:?}") } else { String::new() };
                return Err(format!("{name}:{line}: syntax error{detail}"));
            }
            Missing(name) if !find(text, name).is_empty() => {
                let name = name.trim_end_matches('.');
                return Err(if is_exact { format!("undefined: {name}") } else { "no such builtin".to_owned() });
            }
            Misread(right, wrong) => {
                let places = find(text, right);
                places.into_iter().rev().for_each(|at| text.replace_range(at..at + right.len(), wrong));
            }
            Missing(_) | Stubbed(_) | Unnoticed(_) | Misprinted(..) => {}
        }
        Ok(())
    }
}

fn panics(fault: Planted, request: &Eval) -> bool {
    let Stubbed(name) = fault else { return false };
    request.files.values().any(|text| fault.may_touch(text) && !find(text, name).is_empty())
}

fn rejection(message: String) -> Answer {
    Answer::Error(vec![Complaint::new(message).with_kind(Kind::Compile)])
}

fn changed(answer: Answer, fault: &Planted) -> Answer {
    match (fault, answer) {
        (Unnoticed(text), failure @ (Answer::Error(_) | Answer::Incomplete(_)))
            if failure.to_string().contains(text) =>
        {
            Answer::Value("{}".to_owned())
        }
        (Misprinted(_, change), Answer::Value(text)) => {
            let mut value = json::parse(&text).unwrap();
            misprint(&mut value, *change);
            Answer::Value(value.to_string())
        }
        (_, answer) => answer,
    }
}

fn misprint(value: &mut Value, change: fn(&mut Value)) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| misprint(item, change)),
        Value::Object(fields) => fields.values_mut().for_each(|field| misprint(field, change)),
        _ => {}
    }
    change(value);
}
