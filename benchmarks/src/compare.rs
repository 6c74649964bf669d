//! Runs one program on `cue-ref` and on cue, and checks that they give the same answer.

use std::ffi::OsString;
use std::path::PathBuf;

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
    /// `None` when cue was not run.
    pub cue: Option<Usage>,
    pub agreement: Agreement,
}

#[derive(Debug, PartialEq)]
pub enum Agreement {
    SameBytes,
    /// The fields are in another order, or a number is spelled in another way.
    SameValue,
    /// Neither exports the program, and `vet -c=false` has the same status on both.
    SameStatus,
    /// cue gave no answer, and `cue-ref` gave the value that the program is known to have.
    KnownValue,
    Different(String),
}

impl Comparison {
    /// A figure of cue's over the same figure of ours.
    pub fn ratio(&self, figure: fn(&Usage) -> f64) -> f64 {
        self.cue.map_or(f64::NAN, |cue| figure(&cue) / figure(&self.ours))
    }

    pub fn speedup(&self) -> f64 {
        self.ratio(|usage| usage.wall_seconds)
    }

    pub fn memory_share(&self) -> f64 {
        self.ratio(|usage| usage.peak_bytes).recip()
    }
}

impl Program {
    pub fn compare(&self, options: &Options) -> Result<Comparison> {
        let exports = self.jobs(options, &["export"]);
        let [ours, cue] = timing::in_turn(exports.each_ref(), options)?;
        let agreement = match (ours.status, cue.status) {
            (Some(0), Some(0)) if is_same_text(&exports) => Agreement::SameBytes,
            (Some(0), Some(0)) => match read_json(&exports[1]) {
                Ok(value) => difference(&exports[0], &value).map_or(Agreement::SameValue, Agreement::Different),
                Err(error) => Agreement::Different(error),
            },
            (Some(1), Some(1)) => return self.compare_vet(options),
            _ => different_statuses(ours, cue, &exports),
        };
        Ok(Comparison { ours, cue: Some(cue), agreement })
    }

    fn compare_vet(&self, options: &Options) -> Result<Comparison> {
        let jobs = self.jobs(options, &["vet", "-c=false"]);
        let [ours, cue] = timing::in_turn(jobs.each_ref(), options)?;
        let same = matches!(ours.status, Some(0 | 1)) && ours.status == cue.status;
        let agreement = if same { Agreement::SameStatus } else { different_statuses(ours, cue, &jobs) };
        Ok(Comparison { ours, cue: Some(cue), agreement })
    }

    pub fn our_export(&self, options: &Options) -> Job {
        let [ours, _] = self.jobs(options, &["export"]);
        ours
    }

    /// For a program whose value is known, so that it can be checked at sizes which cue does not reach. `ours` is from
    /// [`Self::our_export`], which has run.
    pub fn compare_with_known(
        &self,
        ours: Usage,
        value: &Value,
        with_cue: bool,
        options: &Options,
    ) -> Result<Comparison> {
        let jobs = self.jobs(options, &["export"]);
        let cue = with_cue.then(|| timing::in_turn([&jobs[1]], options)).transpose()?.map(|[cue]| cue);
        let agreement = match difference(&jobs[0], value) {
            _ if ours.status != Some(0) => {
                Agreement::Different(format!("{}; see {}", ours.ending(), jobs[0].errors().display()))
            }
            Some(how) => Agreement::Different(how),
            None if cue.is_none_or(|cue| cue.status != Some(0)) => Agreement::KnownValue,
            None => difference(&jobs[1], value).map_or(Agreement::SameValue, Agreement::Different),
        };
        Ok(Comparison { ours, cue, agreement })
    }

    fn jobs(&self, options: &Options, verb: &[&str]) -> [Job; 2] {
        [(&options.cue_ref, "cue-ref"), (&options.cue, "cue")].map(|(command, side)| {
            let words = std::iter::once(command.into()).chain(verb.iter().map(OsString::from));
            let output = options.work.join(format!("{}-{side}.out", self.name.replace('/', "-")));
            let setting = Setting::new(self.folder.clone(), output, options);
            Job { command: words.chain(self.entry.iter().cloned()).collect(), setting }
        })
    }
}

fn different_statuses(ours: Usage, cue: Usage, jobs: &[Job; 2]) -> Agreement {
    let errors = jobs[usize::from(ours.status == Some(0))].errors();
    Agreement::Different(format!("{} against cue's {}; see {}", ours.ending(), cue.ending(), errors.display()))
}

fn is_same_text(jobs: &[Job; 2]) -> bool {
    let [ours, cue] = jobs.each_ref().map(|job| std::fs::read(&job.setting.output).unwrap_or_default());
    !ours.is_empty() && ours == cue
}

/// The value that a job printed, or a list if it printed several.
fn read_json(job: &Job) -> std::result::Result<Value, String> {
    let output = &job.setting.output;
    let bytes = std::fs::read(output).map_err(|error| format!("{}: {error}", output.display()))?;
    let values =
        serde_json::Deserializer::from_slice(&bytes).into_iter().collect::<std::result::Result<Vec<Value>, _>>();
    match values.map_err(|error| format!("{} is no JSON: {error}", output.display()))? {
        none if none.is_empty() => Err(format!("{} is no JSON: it is empty", output.display())),
        mut only if only.len() == 1 => Ok(only.remove(0)),
        several => Ok(several.into()),
    }
}

/// How the output of a job differs from a value, if it does.
fn difference(job: &Job, wanted: &Value) -> Option<String> {
    let place = |path: String| format!("at ${path} of {}", job.setting.output.display());
    read_json(job).map_or_else(Some, |value| first_difference(&value, wanted).map(place))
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
