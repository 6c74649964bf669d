//! A few programs that any implementation gets right. If one goes wrong, it is the connection that is at fault.

use serde_json::json;

use crate::console::lines::say;
use crate::files::error::{Error, Result};
use crate::implementation::Subject;
use crate::judge::verdict::{Cause, Failure};
use crate::judge::{self, Miss, parsing};
use crate::protocol::{Eval, Files, Kind};
use crate::report::account;
use crate::suite::case::{Check, Refusal, Want};

const NO_CUE: &str = "a: ) }\n";

/// Prints a line for each program that goes well, and explains the first that does not.
pub(super) fn test(subject: &Subject) -> Result<()> {
    say(&format!("ok  it starts, and calls itself {}", subject.label()));
    if !subject.language.is_cue() {
        return Ok(());
    }
    let verb = if subject.hello.parser { "parses" } else { "exports" };
    let steps = [
        (format!("it {verb} `a: 1`"), "a: 1\n", Want::Json(json!({"a": 1}))),
        (format!("it {verb} another program"), "b: \"two\"\n", Want::Json(json!({"b": "two"}))),
        (
            "it refuses what is no CUE".to_owned(),
            NO_CUE,
            Want::Refusal(Refusal::Error { kind: Some(Kind::Syntax), path: None }),
        ),
    ];
    for (claim, text, want) in steps {
        let request = Eval::new(Files::from([("in.cue".to_owned(), text.to_owned())]), vec!["in.cue".to_owned()]);
        let outcome = match subject.hello.parser {
            true => parsing::check(
                &Check { request: Eval { paths: Vec::new(), ..request }, want, line: 1 },
                subject.implementation(),
            ),
            false => judge::check(&Check { request, want, line: 1 }, false, &[], subject.implementation()),
        };
        let (what, advice) = match outcome {
            // How it words a refusal is for the suite to judge.
            Ok(()) | Err(Miss::Failed(Failure { cause: Cause::WrongKind | Cause::IncompleteForError, .. })) => {
                say(&format!("ok  {claim}"));
                continue;
            }
            Err(Miss::Unsupported(why)) => {
                (format!("declined it: {why}"), "Decline only what needs a missing feature.")
            }
            Err(Miss::Failed(failure)) => (
                format!("{}: {}", failure.cause, account::evidence(&failure).trim_end()),
                advice(&failure, text, subject),
            ),
        };
        let (what, text) = (what.replace('\n', "\n          "), text.trim_end());
        return Err(Error::new(format!(
            "the connection does not work yet, and nothing was written\n  sent    in.cue, with the line `{text}`\n  \
             it      {what}\n  help    {advice}"
        )));
    }
    say("");
    Ok(())
}

fn advice(failure: &Failure, text: &str, subject: &Subject) -> &'static str {
    match (failure.cause, subject.speaks_the_protocol, text == NO_CUE) {
        (Cause::Hang, true, _) => "Write one line for each request, and flush standard output after it.",
        (Cause::Hang, false, _) => "It must read the file that is named last on its command line, and then end.",
        (Cause::Crash, true, _) => {
            "An adapter must live on after each reply, and answer a wrong program with `rejected`."
        }
        (Cause::Unreadable, true, _) => {
            "A reply is one line, as in {\"id\":1,\"results\":[{\"status\":\"value\",\"json\":\"{\\\"a\\\":1}\"}]}. \
             Logs go to standard error."
        }
        (Cause::Accepted, true, _) => {
            "Answer a program that does not parse with {\"id\":…,\"rejected\":{\"message\":…}}."
        }
        (_, true, _) => "The text of each file is in the request's `files`, and `entry` names those to read.",
        (Cause::Crash, false, true) => {
            "A refusal must have the exit status 1. For another status, give --impl a profile: a YAML file with \
             `command: COMMAND` or `parser: COMMAND`, and `refusal-status: N`."
        }
        (_, false, true) => "It must end with the exit status 1 when it refuses a program, and not with 0.",
        (Cause::Unreadable, false, _) => {
            "Standard output must hold the value as JSON, and nothing else: logs go to standard error. It must read the \
             file that is named last on its command line, and not standard input. A program that only parses is \
             connected as parser:COMMAND."
        }
        (Cause::WrongValue, false, _) => {
            "It must read the file that is named last on its command line, and print only its value."
        }
        (_, false, _) => {
            "The command is run in a temporary folder, with the file's name appended and no standard input. Try \
             `COMMAND in.cue` by hand: it may need a subcommand such as `export`, or an absolute path to a file of its own."
        }
    }
}
