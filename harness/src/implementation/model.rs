//! The model of the language as an implementation.

use cue_ref::{Error, ErrorKind, Loader};

use super::Implementation;
use super::reference::{messages, refusal, selector};
use crate::cue::versions::NEWEST;
use crate::protocol::{Answer, Eval, Fault, Hello, Reply, Selector};

/// [`cue_ref::Model`]. It declines what is outside its fragment.
pub(super) struct Model;

impl Implementation for Model {
    fn hello(&self) -> Hello {
        let hello = Hello::new("cue-model", env!("CARGO_PKG_VERSION"))
            .with_features(cue_ref::experiments().into_iter().filter(|name| !name.starts_with("draft")))
            .with_features(["modules", crate::protocol::HIDDEN_PATHS])
            .with_language(cue_ref::LANGUAGE_VERSION);
        Hello { newest: Some(NEWEST.to_string()), own_order: true, ..hello }
    }

    fn eval(&self, request: &Eval) -> Result<Reply, Fault> {
        let loader = request.tags.iter().fold(Loader::in_memory(request.files.clone()), Loader::tag);
        let answers = match loader.load_model(&request.entry) {
            Ok(model) => request.paths.iter().map(|path| answer(&model, path)).collect(),
            Err(error) if error.kind() == ErrorKind::Compile => return Ok(Reply::Rejected(messages(&error))),
            Err(error) => Err(error),
        };
        Ok(answers.map_or_else(|error| Reply::Unsupported(messages(&error)), Reply::Results))
    }
}

fn answer(model: &cue_ref::Model, path: &[Selector]) -> Result<Answer, Error> {
    match model.export(&path.iter().map(selector).collect::<Vec<_>>()) {
        Ok(json) => Ok(json.map_or(Answer::Absent, Answer::Value)),
        Err(error) if error.kind() == ErrorKind::Unsupported => Err(error),
        Err(error) if error.kind() == ErrorKind::Incomplete => Ok(Answer::Incomplete(messages(&error))),
        Err(error) => Ok(refusal(&error)),
    }
}
