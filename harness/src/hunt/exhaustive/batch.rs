//! The answers of one implementation for many programs.
//!
//! To hand a request to a guarded thread takes longer than to evaluate a small program. So the reference and the model
//! get a whole batch on one thread, which is watched for progress. If it stalls, the rest is asked in the usual way.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use cue_ref::{ErrorKind, Loader};

use crate::console::panic;
use crate::hunt::Observation;
use crate::hunt::sample::{ONLY_FILE, one_file};
use crate::implementation::{Implementation, Plain, Reference, Subject};
use crate::protocol::{Answer, Complaint, Eval, Reply};

/// Evaluators recurse deeply. Only the part of the stack that is used takes memory.
const STACK_SIZE: usize = 128 << 20;

/// How long a batch may go without an answer.
const PATIENCE: Duration = Duration::from_secs(2);

/// Evaluates a program on the thread that calls it. `None` leaves the program to the usual way.
type Direct = fn(&str) -> Option<Observation>;

/// One answer for each text, in order.
pub(super) fn answers<'b>(texts: &'b Arc<[String]>, on: &'b Subject) -> impl Iterator<Item = Observation> + 'b {
    let mut ready = match on.spec.as_str() {
        "reference" => watched(texts, |text| Some(by(&Reference, text))),
        "reference:plain" => watched(texts, |text| Some(by(&Plain, text)).filter(Observation::is_answer)),
        "model" => watched(texts, by_model),
        _ => Vec::new(),
    }
    .into_iter();
    texts.iter().map(move |text| ready.next().flatten().unwrap_or_else(|| Observation::of_text(text, on)))
}

/// The answers for the texts up to the first that stalls.
fn watched(texts: &Arc<[String]>, direct: Direct) -> Vec<Option<Observation>> {
    let answers = Arc::new(Mutex::new(Some(Vec::with_capacity(texts.len()))));
    let (running, ended) = mpsc::channel::<()>();
    let (texts, shared) = (Arc::clone(texts), Arc::clone(&answers));
    // If the thread does not start, `running` is dropped all the same, and there are no answers.
    let _ = thread::Builder::new().stack_size(STACK_SIZE).spawn(move || {
        let _running = running;
        texts.iter().try_for_each(|text| {
            let answer = panic::catch(|| direct(text)).ok().flatten();
            shared.lock().unwrap_or_else(PoisonError::into_inner).as_mut().map(|answers| answers.push(answer))
        })
    });
    let lock = || answers.lock().unwrap_or_else(PoisonError::into_inner);
    let mut seen = 0;
    while ended.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
        let count = lock().as_ref().map_or(0, Vec::len);
        if std::mem::replace(&mut seen, count) == count {
            break;
        }
    }
    lock().take().unwrap_or_default()
}

fn by(evaluator: &dyn Implementation, text: &str) -> Observation {
    Observation::of_reply(evaluator.eval(&Eval::new(one_file(text), vec![ONLY_FILE.to_owned()])))
}

/// It does not word a refusal, which is only compared. A program whose answers differ is asked again.
fn by_model(text: &str) -> Option<Observation> {
    let answer = match Loader::in_memory(one_file(text)).load_model(&[ONLY_FILE]).ok()?.export(&[]) {
        Ok(json) => Answer::Value(json?),
        Err(error) if error.kind() == ErrorKind::Unsupported => return Some(Observation::Declined),
        Err(error) if error.kind() == ErrorKind::Incomplete => Answer::Incomplete(String::new()),
        Err(_) => Answer::Error(vec![Complaint::new("")]),
    };
    Some(Observation::of_reply(Ok(Reply::Results(vec![answer]))))
}
