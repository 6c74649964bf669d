//! Replies from an implementation that exports only whole programs.

use serde_json::Value;

use crate::files::json;
use crate::protocol::{Answer, Eval, Reply, Selector};

impl Reply {
    /// All that follows about each path of a request from the answer for the whole program.
    pub fn for_whole_program(request: &Eval, whole: &Answer) -> Self {
        let paths = &request.paths;
        let exported = match whole {
            Answer::Value(text) if paths.iter().any(|path| !path.is_empty()) => json::parse(text).ok(),
            _ => None,
        };
        let answer = |path: &Vec<Selector>| match &exported {
            _ if path.is_empty() => whole.clone(),
            Some(value) if path.iter().all(|step| matches!(step, Selector::Field(_) | Selector::Index(_))) => {
                path.iter().try_fold(value, select).map_or(Answer::Absent, |part| Answer::Value(part.to_string()))
            }
            _ => Answer::Unanswered("the implementation exports only whole programs".to_owned()),
        };
        Self::Results(paths.iter().map(answer).collect())
    }
}

fn select<'v>(value: &'v Value, step: &Selector) -> Option<&'v Value> {
    match step {
        Selector::Field(name) => value.get(name),
        Selector::Index(index) => value.get(index),
        Selector::Definition(_) | Selector::Hidden(_) => None,
    }
}
