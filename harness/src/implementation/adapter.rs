//! `adapter:`, a long-lived process that speaks the protocol.
//!
//! Each process has one request at a time, so there are as many as there are threads that ask. One that misbehaves is
//! killed, and the next request starts another.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::Implementation;
use super::command::utf8;
use super::process::{Invocation, Process};
use crate::protocol::line::{PROTOCOL, ReplyLine};
use crate::protocol::{Eval, Fault, Fix, Fixed, Hello, Reply};

pub(super) struct Adapter {
    invocation: Invocation,
    timeout: Duration,
    hello: Hello,
    idle: Mutex<Vec<Process>>,
    next_id: AtomicU64,
}

impl Adapter {
    /// Starts the first process, and greets it.
    pub(super) fn open(invocation: Invocation, timeout: Duration) -> Result<Self, Fault> {
        let (process, mut hello) = start(&invocation, timeout)?;
        if hello.name.is_empty() {
            hello.name = invocation.name();
        }
        Ok(Self { invocation, timeout, hello, idle: Mutex::new(vec![process]), next_id: AtomicU64::new(1) })
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Process>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn ask<T>(&self, op: &str, body: Value, read: impl FnOnce(ReplyLine) -> Result<T, String>) -> Result<T, Fault> {
        let id = self.next_id.fetch_add(1, Ordering::Relaxed);
        let mut request = json!({"op": op, "id": id});
        if let (Value::Object(request), Value::Object(body)) = (&mut request, body) {
            request.extend(body);
        }
        let waiting = self.idle().pop();
        let mut process = waiting.map_or_else(|| start(&self.invocation, self.timeout).map(|it| it.0), Ok)?;
        let reply: ReplyLine = exchange(&mut process, &request, self.timeout)?;
        if let Some(message) = reply.crash {
            return Err(Fault::Crash(message));
        }
        // The ids are left out of the message, since they depend on the order in which the cases ran.
        if reply.id.as_f64() != Some(id as f64) {
            let what = if reply.id.is_null() { "no id" } else { "the wrong id" };
            return Err(Fault::Unreadable(format!("the reply has {what}: it must repeat that of the request")));
        }
        let answer = read(reply).map_err(Fault::Unreadable)?;
        self.idle().push(process);
        Ok(answer)
    }
}

fn start(invocation: &Invocation, timeout: Duration) -> Result<(Process, Hello), Fault> {
    let mut process = Process::start(&mut invocation.command())?;
    let reply: Value = exchange(&mut process, &json!({"op": "hello", "protocol": PROTOCOL}), timeout)?;
    if reply["protocol"] != PROTOCOL || reply["op"] == "hello" && reply["name"].is_null() {
        return Err(Fault::Unreadable(format!("the reply needs a `name` and \"protocol\":{PROTOCOL}, but is {reply}")));
    }
    let hello = serde_json::from_value(reply).map_err(|error| Fault::Unreadable(format!("in its hello: {error}")))?;
    Ok((process, hello))
}

fn exchange<T: DeserializeOwned>(process: &mut Process, request: &Value, timeout: Duration) -> Result<T, Fault> {
    let line = utf8(process.exchange(format!("{request}\n").as_bytes(), timeout)?)?;
    serde_json::from_str(line.trim_start_matches('\u{feff}'))
        .map_err(|error| Fault::Unreadable(format!("it is not one reply on one line ({error}): {}", line.trim_end())))
}

impl Implementation for Adapter {
    fn hello(&self) -> Hello {
        self.hello.clone()
    }

    fn eval(&self, request: &Eval) -> Result<Reply, Fault> {
        self.ask("eval", json!(request), |reply| reply.into_reply(request.paths.len()))
    }

    fn fix(&self, request: &Fix) -> Result<Fixed, Fault> {
        self.ask("fix", json!(request), ReplyLine::into_fixed)
    }
}

impl Drop for Adapter {
    fn drop(&mut self) {
        self.idle().drain(..).for_each(Process::dismiss);
    }
}
