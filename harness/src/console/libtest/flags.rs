//! libtest's flags. Those that are unstable there need no `-Z` here.

use clap::{ColorChoice, ValueEnum};

#[derive(Clone, Debug, Default, clap::Args)]
pub(crate) struct Flags {
    /// Only tests whose names contain one of these
    #[arg(value_name = "FILTER", help_heading = None)]
    pub(crate) filters: Vec<String>,
    /// Match whole names, with the filters and with --skip
    #[arg(long)]
    pub(crate) exact: bool,
    /// Leave out the tests whose names contain this
    #[arg(long, value_name = "FILTER")]
    pub(crate) skip: Vec<String>,
    /// Only what would be ignored: known failures are run as any other case
    #[arg(long, conflicts_with = "include_ignored")]
    pub(crate) ignored: bool,
    /// Run the known failures as any other case
    #[arg(long)]
    pub(crate) include_ignored: bool,
    /// List the tests, and run none
    #[arg(long)]
    pub(crate) list: bool,
    /// Stop at the first failure
    #[arg(long)]
    pub(crate) fail_fast: bool,
    /// How many tests run at once [default: one for each core]
    #[arg(long, value_name = "N")]
    pub(crate) test_threads: Option<usize>,
    /// One character for each test, as with --format terse
    #[arg(short, long, conflicts_with = "format")]
    pub(crate) quiet: bool,
    /// How the tests are printed [default: pretty]
    #[arg(long)]
    pub(crate) format: Option<Format>,
    /// Show the time that each test takes
    #[arg(long)]
    pub(crate) report_time: bool,
    /// When to use colour
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub(crate) color: ColorChoice,
    /// Print the tests to this file
    #[arg(long, value_name = "PATH")]
    pub(crate) logfile: Option<String>,
    /// There are no benchmarks, so this selects nothing.
    #[arg(long, hide = true, conflicts_with = "test")]
    pub(crate) bench: bool,
    #[arg(long, alias = "no-capture", hide = true)]
    pub(crate) nocapture: bool,
    #[command(flatten)]
    pub(crate) idle: Idle,
}

/// Flags that cargo may pass to every test binary, and that change nothing here.
#[derive(Clone, Debug, Default, clap::Args)]
pub(crate) struct Idle {
    #[arg(long, hide = true)]
    test: bool,
    #[arg(long, hide = true)]
    show_output: bool,
    #[arg(long, hide = true)]
    exclude_should_panic: bool,
    #[arg(long, hide = true)]
    force_run_in_process: bool,
    #[arg(short = 'Z', hide = true, value_parser = ["unstable-options"])]
    unstable: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Pretty,
    Terse,
    Json,
    Junit,
}

impl Flags {
    pub(crate) fn format(&self) -> Format {
        self.format.unwrap_or(if self.quiet { Format::Terse } else { Format::Pretty })
    }

    /// Whether the output is for a program, and so must hold the tests alone.
    pub(crate) fn is_for_a_program(&self) -> bool {
        matches!(self.format(), Format::Json | Format::Junit)
    }

    pub(crate) fn is_coloured(&self) -> bool {
        match self.color {
            _ if self.is_for_a_program() => false,
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => self.logfile.is_none() && crate::console::takes_colour(),
        }
    }
}
