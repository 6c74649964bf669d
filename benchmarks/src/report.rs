//! Prints the figures as Markdown tables: each measurement when it is taken, and the targets at the end.

use crate::compare::{Agreement, Comparison, Program};
use crate::meter::{Job, Usage};
use crate::{Options, Result};

const PROGRAMS: &[&str] = &["Program", "cue-ref: wall, CPU, memory", "cue", "Faster: wall, CPU", "Memory", "Answers"];
const RUNS: &[&str] = &["Run", "Wall, CPU, memory", "Outcome"];
const TARGETS: &[&str] = &["Target", "Bound", "Measured", "Met"];

#[derive(Clone, Copy)]
pub enum Bound {
    AtLeast(f64),
    AtMost(f64),
}

#[derive(Default)]
pub struct Report {
    /// The heading of the table that is being printed.
    heading: &'static [&'static str],
    targets: Vec<(String, f64, Bound)>,
    wrong_answers: usize,
}

impl Report {
    /// Measures a program, and prints its line.
    pub fn compare(&mut self, program: &Program, options: &Options) -> Result<Comparison> {
        let comparison = program.compare(options)?;
        self.program(program, &comparison);
        Ok(comparison)
    }

    pub fn program(&mut self, program: &Program, comparison: &Comparison) {
        let answers = match &comparison.agreement {
            Agreement::SameBytes => "same bytes".to_owned(),
            Agreement::SameValue => "same value".to_owned(),
            Agreement::SameStatus => "same `vet` status".to_owned(),
            Agreement::KnownValue => "the known value".to_owned(),
            Agreement::Different(how) => {
                self.wrong_answers += 1;
                format!("DIFFERENT: {how}")
            }
        };
        let [cue, faster, memory] = match comparison.cue {
            None => ["not run".to_owned(), String::new(), String::new()],
            Some(cue) if !matches!(cue.status, Some(0 | 1)) => {
                [format!("{} after {}", cue.ending(), usage(&cue)), String::new(), String::new()]
            }
            Some(cue) => {
                let cpu = comparison.ratio(|usage| usage.cpu_seconds);
                [
                    usage(&cue),
                    format!("{}, {}", figure(comparison.speedup()), figure(cpu)),
                    figure(comparison.memory_share()),
                ]
            }
        };
        self.line(PROGRAMS, &[&program.name, &usage(&comparison.ours), &cue, &faster, &memory, &answers]);
    }

    /// Prints the line of a run that is compared with no other. It has no outcome if it did not end as it must.
    pub fn run(&mut self, name: &str, job: &Job, used: Usage, outcome: Option<&str>) {
        let outcome = outcome.map(str::to_owned).unwrap_or_else(|| {
            self.wrong_answers += 1;
            format!(
                "FAILED with {}: see {} and {}",
                used.ending(),
                job.setting.output.display(),
                job.errors().display()
            )
        });
        self.line(RUNS, &[name, &usage(&used), &outcome]);
    }

    pub fn target(&mut self, name: impl Into<String>, measured: f64, bound: Bound) {
        self.targets.push((name.into(), measured, bound));
    }

    /// Prints the targets, and tells whether all is well.
    pub fn finish(mut self, options: &Options) -> Result<bool> {
        if self.heading.is_empty() {
            return Err("no row has that name".into());
        }
        let mut all_met = true;
        for (name, measured, bound) in std::mem::take(&mut self.targets).into_iter().filter(|_| !options.check) {
            let (bound, met) = match bound {
                Bound::AtLeast(least) => (format!("at least {least}"), measured >= least),
                Bound::AtMost(most) => (format!("at most {most}"), measured <= most),
            };
            all_met &= met;
            self.line(TARGETS, &[&name, &bound, &figure(measured), if met { "yes" } else { "NO" }]);
        }
        if self.wrong_answers > 0 {
            println!("\n{} of the measurements are of wrong answers: their figures do not count.", self.wrong_answers);
        }
        Ok(all_met && self.wrong_answers == 0)
    }

    fn line(&mut self, heading: &'static [&'static str], cells: &[&str]) {
        if std::mem::replace(&mut self.heading, heading) != heading {
            println!("\n| {} |\n|{}", heading.join(" | "), "---|".repeat(heading.len()));
        }
        println!("| {} |", cells.join(" | "));
    }
}

fn usage(usage: &Usage) -> String {
    let time = |seconds: f64| match seconds {
        ..1.0 => format!("{} ms", figure(seconds * 1e3)),
        _ => format!("{} s", figure(seconds)),
    };
    format!("{}, {}, {} MB", time(usage.wall_seconds), time(usage.cpu_seconds), figure(usage.peak_bytes / 1e6))
}

fn figure(value: f64) -> String {
    let decimals = match value {
        ..1.0 => 2,
        ..100.0 => 1,
        _ => 0,
    };
    format!("{value:.decimals$}")
}
