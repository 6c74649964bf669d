//! The benchmark command: measures `cue-ref` and `cue-conform` against cue, and says which targets are met.

mod compare;
mod folder;
mod growth;
mod harness;
mod hostile;
mod meter;
mod modules;
mod programs;
mod report;
mod shapes;
mod timing;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;

use report::Report;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Measures cue-ref and cue-conform against cue, as whole processes.
///
/// The status is 0 when the outputs agree and every target is met, 1 when not, and 2 when a row cannot be measured.
#[derive(Parser)]
struct Options {
    /// The rows to measure, such as `kubernetes`, `growth` or `growth/chain` [default: all]
    rows: Vec<String>,
    /// The folder with vector-docs.tar.gz and language/benchmarks
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// The cue command
    #[arg(long, value_name = "PATH", default_value = "cue", value_parser = command)]
    cue: PathBuf,
    /// The cue-ref command
    #[arg(long, value_name = "PATH", default_value_os_t = in_checkout("target/release/cue-ref"), value_parser = command)]
    cue_ref: PathBuf,
    /// The cue-conform command
    #[arg(long, value_name = "PATH", default_value_os_t = in_checkout("target/release/cue-conform"), value_parser = command)]
    cue_conform: PathBuf,
    /// Where programs and outputs are written, and left
    #[arg(long, value_name = "DIR", default_value_os_t = in_checkout("target/benchmarks"), value_parser = absolute)]
    work: PathBuf,
    /// How long one process may run
    #[arg(long, value_name = "SECONDS", default_value_t = 120)]
    timeout: u64,
    /// Run each program once and compare the answers, with no target for time or memory
    #[arg(long)]
    check: bool,
    /// Leave cue out of the growth rows, whose targets and values do not depend on it
    #[arg(long)]
    without_cue: bool,
}

const ROWS: [&str; 11] = [
    "vector-docs",
    "kubernetes",
    "services",
    "schemas",
    "graph",
    "corpus",
    "growth",
    "suite",
    "overhead",
    "scaling",
    "limits",
];

impl Options {
    /// Whether a row, or any row under it, was asked for.
    fn selects(&self, row: &str) -> bool {
        let row = Path::new(row);
        self.rows.is_empty()
            || self.rows.iter().any(|asked| row.starts_with(asked) || Path::new(asked).starts_with(row))
    }
}

fn in_checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(path)
}

fn absolute(path: &str) -> std::io::Result<PathBuf> {
    std::path::absolute(path)
}

/// Commands run in the folders of their programs, so only a bare name can stay relative.
fn command(path: &str) -> std::io::Result<PathBuf> {
    if path.contains('/') { absolute(path) } else { Ok(path.into()) }
}

fn run(options: &Options) -> Result<bool> {
    if let Some(unknown) = options.rows.iter().find(|asked| !ROWS.iter().any(|row| Path::new(asked).starts_with(row))) {
        return Err(format!("there is no row {unknown}; the rows are {}", ROWS.join(", ")).into());
    }
    let mut report = Report::default();
    programs::measure(options, &mut report)?;
    growth::measure(options, &mut report)?;
    harness::measure(options, &mut report)?;
    hostile::measure(options, &mut report)?;
    report.finish(options)
}

fn main() -> ExitCode {
    match meter::serve().unwrap_or_else(|| run(&Options::parse())) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(error) => {
            eprintln!("cue-bench: {error}");
            ExitCode::from(2)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_selects_what_is_above_and_below_it() {
        let options = Options::parse_from(["cue-bench", "growth/chain", "corpus"]);
        assert!(["growth", "growth/chain", "corpus/share"].iter().all(|row| options.selects(row)));
        assert!(!["growth/enum", "growth/chained", "suite"].iter().any(|row| options.selects(row)));
    }
}
