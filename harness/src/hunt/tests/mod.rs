//! Tests of the hunt as a whole, and of the parts whose mistakes would be false alarms.

mod exhaustive;
mod generator;
mod laws;
mod planted;
mod reducer;

use std::time::Duration;

use super::{Panel, Sample};
use crate::implementation::{Implementation, Reference, Subject};

/// Long enough that no test depends on the speed of the machine.
const TIMEOUT: Duration = Duration::from_secs(600);

fn panel(spec: &str, subject: impl Implementation + 'static) -> Panel {
    let subject = Subject::in_process(spec, subject, TIMEOUT).unwrap();
    Panel {
        subject,
        rival: None,
        reference: Subject::in_process("reference", Reference, TIMEOUT).unwrap(),
        model: None,
        plain: None,
    }
}

fn with_model(panel: Panel) -> Panel {
    Panel { model: Some(Subject::open("model", TIMEOUT).unwrap()), ..panel }
}

fn with_plain(panel: Panel) -> Panel {
    Panel { plain: Some(Subject::open("reference:plain", TIMEOUT).unwrap()), ..panel }
}

fn sample(text: &str) -> Sample {
    Sample::parse([("in.cue".to_owned(), format!("{text}\n"))]).unwrap()
}
