//! `parser:`, any program that takes file names and tells by its exit status whether they parse.

use super::Implementation;
use super::command::Command;
use crate::cue::versions::BASE;
use crate::protocol::{Answer, Eval, Fault, Hello, Reply};

pub(super) struct Parser(pub(super) Command);

impl Implementation for Parser {
    fn hello(&self) -> Hello {
        self.0.hello().with_language(BASE.to_string()).as_parser()
    }

    fn eval(&self, request: &Eval) -> Result<Reply, Fault> {
        let output = self.0.run(request)?;
        if output.status.success() {
            return Ok(Reply::Results(vec![Answer::Unanswered("it only parses".to_owned()); request.paths.len()]));
        }
        // Some parsers print their errors where they would print the tree.
        Ok(Reply::Rejected(match output.stderr.trim() {
            "" => String::from_utf8_lossy(&output.stdout).into_owned(),
            _ => output.stderr,
        }))
    }
}
