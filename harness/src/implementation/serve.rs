//! `cue-conform serve`: an implementation, behind the adapter protocol.

use std::io::{self, BufRead, Write};
use std::time::Duration;

use serde_json::{Value, json};

use super::{Implementation, Subject};
use crate::console::Outcome;
use crate::files::error::{Error, Result};
use crate::protocol::line::{PROTOCOL, ReplyLine};

/// Answer the adapter protocol on stdin and stdout, with the reference or the model
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The implementation that answers
    #[arg(long = "impl", value_name = "SPEC", default_value = "reference")]
    implementation: String,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    // How long to wait is for the client to say.
    let subject = Subject::open(&arguments.implementation, Duration::MAX)?;
    match serve(subject.implementation(), io::stdin().lock(), io::stdout().lock()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Error::new(format!("cannot serve: {error}"))),
        _ => Ok(Outcome::AsExpected),
    }
}

/// Gives one line for each line that is not blank, even for one that is no request.
fn serve(implementation: &dyn Implementation, input: impl BufRead, mut output: impl Write) -> io::Result<()> {
    for line in input.split(b'\n') {
        let line = line?;
        let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&line).trim_ascii();
        if !line.is_empty() {
            let reply = match serde_json::from_slice(line) {
                Ok(request) => respond(implementation, request),
                Err(error) => json!(ReplyLine::crash(format!("the request is not JSON: {error}"))),
            };
            output.write_all(format!("{reply}\n").as_bytes())?;
            output.flush()?;
        }
    }
    Ok(())
}

fn respond(implementation: &dyn Implementation, request: Value) -> Value {
    let id = request["id"].clone();
    let reply = match request["op"].as_str() {
        Some("hello") => {
            let mut hello = json!(implementation.hello());
            hello["protocol"] = json!(PROTOCOL);
            return hello;
        }
        Some("eval") => serde_json::from_value(request).map(|it| implementation.eval(&it).map(ReplyLine::from)),
        Some("fix") => serde_json::from_value(request).map(|it| implementation.fix(&it).map(ReplyLine::from)),
        _ => return json!({"id": id, "unsupported": format!("{} is no op: use hello, eval or fix", request["op"])}),
    };
    let mut reply = match reply {
        Ok(Ok(reply)) => reply,
        Ok(Err(fault)) => ReplyLine::crash(fault.to_string()),
        Err(error) => ReplyLine::crash(format!("the request is malformed: {error}")),
    };
    reply.id = id;
    json!(reply)
}
