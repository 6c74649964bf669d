//! Runs one program on `cue-ref` and on cue, and checks that they give the same answer.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::meter::{Job, Setting, Usage};
use crate::{Options, Result, timing};

pub struct Program {
    pub name: String,
    pub folder: PathBuf,
    /// The files or the package to name on the command line.
    pub entry: Vec<OsString>,
}

pub struct Comparison {
    pub ours: Usage,
    pub cue: Usage,
    pub agreement: Agreement,
}

#[derive(Debug, PartialEq)]
pub enum Agreement {
    SameValue,
    /// Neither exports the program, and `vet -c=false` has the same status on both.
    SameStatus,
    /// `cue-ref` exported the program, and cue ran out of time.
    CueUnfinished,
    Different(String),
}

impl Comparison {
    pub fn speedup(&self) -> f64 {
        self.cue.wall_seconds / self.ours.wall_seconds
    }

    pub fn memory_share(&self) -> f64 {
        self.ours.peak_bytes / self.cue.peak_bytes
    }
}

impl Program {
    pub fn compare(&self, options: &Options) -> Result<Comparison> {
        let exports = self.jobs(options, &["export"]);
        let [ours, cue] = timing::in_turn(exports.each_ref())?;
        let agreement = match (ours.status, cue.status) {
            (Some(0), Some(0)) => same_json(&exports[0].setting.output, &exports[1].setting.output)?,
            (Some(0), _) if cue.timed_out => Agreement::CueUnfinished,
            (Some(1), Some(1)) => return self.compare_vet(options),
            _ => different_statuses(ours, cue, &exports),
        };
        Ok(Comparison { ours, cue, agreement })
    }

    fn compare_vet(&self, options: &Options) -> Result<Comparison> {
        let jobs = self.jobs(options, &["vet", "-c=false"]);
        let [ours, cue] = timing::in_turn(jobs.each_ref())?;
        let same = ours.status.is_some() && ours.status == cue.status;
        let agreement = if same { Agreement::SameStatus } else { different_statuses(ours, cue, &jobs) };
        Ok(Comparison { ours, cue, agreement })
    }

    fn jobs(&self, options: &Options, verb: &[&str]) -> [Job; 2] {
        [(&options.cue_ref, "cue-ref"), (&options.cue, "cue")].map(|(command, side)| {
            let words = std::iter::once(command.into()).chain(verb.iter().map(OsString::from));
            let output = options.work.join(format!("{}-{side}.out", self.name.replace('/', "-")));
            let setting = Setting { folder: self.folder.clone(), output, timeout_seconds: options.timeout };
            Job { command: words.chain(self.entry.iter().cloned()).collect(), setting }
        })
    }
}

fn different_statuses(ours: Usage, cue: Usage, jobs: &[Job; 2]) -> Agreement {
    let ending = |usage: Usage| match usage.status {
        Some(status) => format!("status {status}"),
        None if usage.timed_out => "a timeout".to_owned(),
        None => "a signal".to_owned(),
    };
    let errors = jobs[usize::from(ours.status == Some(0))].errors();
    Agreement::Different(format!("{} against cue's {}; see {}", ending(ours), ending(cue), errors.display()))
}

fn same_json(ours: &Path, cue: &Path) -> Result<Agreement> {
    let cue: Value = serde_json::from_slice(&std::fs::read(cue)?)?;
    Ok(match serde_json::from_slice(&std::fs::read(ours)?).map(|ours| first_difference(&ours, &cue)) {
        Ok(None) => Agreement::SameValue,
        Ok(Some(path)) => Agreement::Different(format!("at ${path}")),
        Err(error) => Agreement::Different(format!("no JSON: {error}")),
    })
}

/// The path at which two values differ. The order of fields does not count, and every digit of a number does.
fn first_difference(ours: &Value, cue: &Value) -> Option<String> {
    match (ours, cue) {
        (Value::Object(ours), Value::Object(cue)) => {
            let extra = ours.keys().find(|name| !cue.contains_key(*name)).map(|name| format!(".{name}"));
            extra.or_else(|| {
                cue.iter().find_map(|(name, cue)| {
                    let below = ours.get(name).map_or(Some(String::new()), |ours| first_difference(ours, cue))?;
                    Some(format!(".{name}{below}"))
                })
            })
        }
        (Value::Array(ours), Value::Array(cue)) if ours.len() == cue.len() => {
            let mut pairs = ours.iter().zip(cue).enumerate();
            pairs.find_map(|(index, (ours, cue))| Some(format!(".{index}{}", first_difference(ours, cue)?)))
        }
        _ => (ours != cue).then(String::new),
    }
}

#[cfg(test)]
mod tests {
    use super::first_difference;

    #[test]
    fn only_the_order_of_fields_may_differ() {
        let difference = |ours: &str| {
            let cue = r#"{"a": [1, 100000000000000000000001], "b": {}}"#;
            first_difference(&ours.parse().unwrap(), &cue.parse().unwrap())
        };
        assert_eq!(difference(r#"{"b": {}, "a": [1, 100000000000000000000001]}"#), None);
        for (ours, path) in [
            (r#"{"a": [1, 100000000000000000000002], "b": {}}"#, ".a.1"),
            (r#"{"a": [1.0, 100000000000000000000001], "b": {}}"#, ".a.0"),
            (r#"{"a": [1], "b": {}}"#, ".a"),
            (r#"{"a": [1, 100000000000000000000001]}"#, ".b"),
            (r#"{"a": [1, 100000000000000000000001], "b": {"c": 1}}"#, ".b.c"),
        ] {
            assert_eq!(difference(ours).as_deref(), Some(path));
        }
    }
}
