//! The arguments that say what to load and print. Flags are spelled as cue spells them.

use std::io::Read;
use std::path::Path;

use clap::{Args, ValueEnum};
use cue_ref::Loader;

use crate::failure::Failure;

#[derive(Args)]
pub struct Input {
    /// CUE and data files, `-` for standard input, qualifiers such as `yaml:`, or packages such as `./sub` and `./...` [default: .]
    #[arg(value_name = "FILES or PACKAGES")]
    pub names: Vec<String>,
    /// Unify each value of each data file with this schema, apart from the others
    #[arg(short = 'd', long, value_name = "EXPR", allow_hyphen_values = true)]
    schema: Vec<String>,
    #[command(flatten)]
    tags: Tags,
}

#[derive(Args)]
pub struct Tags {
    /// Set the value of `@tag(KEY)`; a bare word is for `@if` and shorthands
    #[arg(short = 't', long = "inject", value_name = "KEY=VALUE")]
    tags: Vec<String>,
}

#[derive(Args)]
pub struct Print {
    #[command(flatten)]
    pub input: Input,
    /// Print this expression in place of the whole program
    #[arg(short, long = "expression", value_name = "EXPR", allow_hyphen_values = true)]
    pub expressions: Vec<String>,
    /// The format of the output
    #[arg(long, value_name = "FORMAT")]
    pub out: Option<Format>,
    /// Write to this file, in the format of its extension or of a qualifier, as in `yaml:out.txt`
    #[arg(short, long, value_name = "FILE", allow_hyphen_values = true)]
    pub outfile: Option<String>,
    /// Replace that file if it exists
    #[arg(short, long)]
    pub force: bool,
}

#[derive(Args)]
pub struct Eval {
    #[command(flatten)]
    pub print: Print,
    /// Require a concrete value, and leave definitions out
    #[arg(short, long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    pub concrete: Option<bool>,
    /// Show hidden and optional fields
    #[arg(short, long)]
    pub all: bool,
    /// Show hidden fields
    #[arg(short = 'H', long)]
    pub show_hidden: bool,
    /// Show optional fields
    #[arg(short = 'O', long)]
    pub show_optional: bool,
}

#[derive(Args)]
pub struct Vet {
    #[command(flatten)]
    pub input: Input,
    /// Check this expression in place of the whole program
    #[arg(short, long = "expression", value_name = "EXPR", allow_hyphen_values = true)]
    pub expressions: Vec<String>,
    /// Require a concrete value; `-c=false` accepts an incomplete one [default: true]
    #[arg(short, long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    pub concrete: Option<bool>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[value(alias = "jsonl")]
    Json,
    Yaml,
    Toml,
    Cue,
    /// A string, as it is
    Text,
}

impl Tags {
    /// A loader for the current directory, with the tags.
    pub fn loader(&self) -> Loader {
        self.loader_in(Path::new("."))
    }

    pub fn loader_in(&self, directory: &Path) -> Loader {
        self.tags.iter().fold(Loader::on_disk(directory), Loader::tag)
    }
}

impl Input {
    /// The loader, with standard input if `-` is among the names.
    pub fn loader(&self) -> Result<Loader, Failure> {
        let mut loader = self.tags.loader().before_exit();
        if !self.schema.is_empty() {
            let all: Vec<String> = self.schema.iter().map(|schema| format!("({schema})")).collect();
            loader = loader.schema(all.join(" & "));
        }
        if !self.names.iter().any(|name| name == "-") {
            return Ok(loader);
        }
        // One byte past the limit is enough for the loader to refuse it.
        let (mut text, most) = (Vec::new(), cue_ref::limits::FILE_SIZE as u64 + 1);
        let read = std::io::stdin().take(most).read_to_end(&mut text);
        read.map_err(|error| Failure::Job(format!("cannot read standard input: {error}")))?;
        Ok(loader.file("-", text))
    }
}

/// Does what `-C` asks for.
pub fn enter(directory: Option<&Path>) -> Result<(), Failure> {
    let Some(directory) = directory else { return Ok(()) };
    std::env::set_current_dir(directory)
        .map_err(|error| Failure::Job(format!("cannot enter {}: {error}", directory.display())))
}
