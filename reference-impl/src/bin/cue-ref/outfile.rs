//! Where the output goes, and in which format: `--out`, `-o` and `-f`.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use clap::ValueEnum;

use crate::arguments::{Format, Print};
use crate::failure::Failure;

pub struct Destination<'a> {
    /// `None` is standard output.
    file: Option<&'a str>,
    pub format: Format,
    replaces: bool,
}

impl<'a> Destination<'a> {
    pub fn of(options: &'a Print, usual: Format) -> Result<Self, Failure> {
        let outfile = options.outfile.as_deref().unwrap_or("-");
        // One letter before a colon is a drive.
        let (qualifier, name) =
            match outfile.split_once(':').filter(|(word, _)| word.len() > 1 && !word.contains(['/', '.'])) {
                Some((word, name)) => (Some(word), name),
                None => (None, outfile),
            };
        let format = match (options.out, qualifier) {
            (Some(_), Some(_)) => return Err(Failure::Job("`--out` and `-o` both name a format".to_owned())),
            (Some(format), None) => format,
            (None, Some(word)) => {
                Format::from_str(word, false).map_err(|_| Failure::Job(format!("there is no format {word}")))?
            }
            (None, None) if name == "-" => usual,
            (None, None) => {
                format_of(name).ok_or_else(|| wrong(format!("{name} is of no known type: give one with `--out`")))?
            }
        };
        Ok(Self { file: Some(name).filter(|name| *name != "-"), format, replaces: options.force })
    }

    pub fn write(&self, texts: &[String], out: &mut impl Write) -> Result<(), Failure> {
        let Some(name) = self.file else { return Ok(write_all(texts, out)?) };
        self.save(Path::new(name), texts).map_err(|error| match error.kind() {
            io::ErrorKind::AlreadyExists => wrong(format!("{name} exists already: `-f` replaces it")),
            _ => Failure::Job(format!("cannot write {name}: {error}")),
        })
    }

    /// A file is at all times whole: the text is written beside it first. A device or a pipe is written to as it is.
    fn save(&self, path: &Path, texts: &[String]) -> io::Result<()> {
        let (old, target) = (fs::metadata(path).ok(), fs::canonicalize(path).or_else(|_| std::path::absolute(path))?);
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return write_all(texts, &mut fs::OpenOptions::new().write(true).open(path)?);
        }
        let create = |path: &Path| fs::File::create_new(path);
        let mut new =
            tempfile::Builder::new().prefix(".cue-ref-").make_in(target.parent().unwrap_or(&target), create)?;
        write_all(texts, &mut new)?;
        old.map_or(Ok(()), |old| new.as_file().set_permissions(old.permissions()))?;
        let saved = if self.replaces { new.persist(target) } else { new.persist_noclobber(target) };
        saved.map(drop).map_err(|failed| failed.error)
    }
}

fn write_all(texts: &[String], out: &mut impl Write) -> io::Result<()> {
    texts.iter().try_for_each(|text| out.write_all(text.as_bytes()))
}

fn format_of(name: &str) -> Option<Format> {
    match Path::new(name).extension()?.to_str()? {
        "cue" => Some(Format::Cue),
        "json" | "jsonl" | "ndjson" => Some(Format::Json),
        "toml" => Some(Format::Toml),
        "txt" => Some(Format::Text),
        "yaml" | "yml" => Some(Format::Yaml),
        _ => None,
    }
}

/// A refusal with the status that cue gives it.
fn wrong(why: String) -> Failure {
    Failure::Explained { message: format!("error: {why}"), causes: Vec::new() }
}
