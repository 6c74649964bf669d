//! `compare`: list each place where two versions of a module mean something different.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;
use cue_ref::{Contrast, Error, ErrorKind, Loader, inert};

use crate::arguments::Tags;
use crate::failure::Failure;
use crate::fix::line;

#[derive(Args)]
pub struct Compare {
    /// The directory of the first version, or one file
    before: PathBuf,
    /// The directory of the second version, or one file
    after: PathBuf,
    /// What to compare in both directories [default: ./...]
    #[arg(value_name = "FILES or PACKAGES")]
    names: Vec<String>,
    #[command(flatten)]
    tags: Tags,
}

pub fn run(options: &Compare, out: &mut impl Write) -> Result<(), Failure> {
    if options.before.is_dir() != options.after.is_dir() && options.before.exists() && options.after.exists() {
        return Err(Failure::Job("name two directories or two files".to_owned()));
    }
    let ((before, _, old), (after, directory, new)) = (options.side(&options.before)?, options.side(&options.after)?);
    let contrasts = before.compare_with(&old, &after, &new).map_err(|why| match why.kind() {
        ErrorKind::Compile => Failure::Job(why.diagnostics().iter().map(line).collect::<Vec<_>>().join("\n")),
        _ => why.into(),
    })?;
    // The status is the result, even if the reader has gone.
    let printed = contrasts.iter().try_for_each(|Contrast { program, differences, .. }| {
        differences.iter().try_for_each(|difference| {
            let text = match difference.positions() {
                [] => format!("{program}: {}", line(difference)),
                _ if contrasts.len() == 1 => format!("{}{}", directory.join("").display(), line(difference)),
                _ => format!("{}{} (in {program})", directory.join("").display(), line(difference)),
            };
            writeln!(out, "{}", inert(&text))
        })
    });
    let obstacles = || contrasts.iter().filter_map(|it| Some((&it.program, it.obstacle.as_ref()?)));
    let mut paragraphs: Vec<String> =
        obstacles().map(|(name, why)| format!("{name} could not be compared:\n{why}")).collect();
    let mut causes: Vec<Error> = obstacles().map(|(_, why)| why.clone()).collect();
    if let places @ 1.. = contrasts.iter().map(|contrast| contrast.differences.len()).sum() {
        paragraphs.push(if places == 1 { "1 place differs".to_owned() } else { format!("{places} places differ") });
        causes.clear();
    }
    if paragraphs.is_empty() {
        Ok(printed?)
    } else {
        Err(Failure::Explained { message: paragraphs.join("\n\n"), causes })
    }
}

impl Compare {
    /// The loader of one version, its directory, and what to load there.
    fn side<'p>(&self, path: &'p Path) -> Result<(Loader, &'p Path, Vec<String>), Failure> {
        let refuse = |why: String| Failure::Job(format!("cannot compare {}: {why}", path.display()));
        let (directory, names) =
            match (path.metadata().map_err(|why| refuse(why.to_string()))?.is_dir(), path.file_name()) {
                (false, Some(name)) if self.names.is_empty() => {
                    (path.parent().unwrap_or(path), vec![name.to_string_lossy().into_owned()])
                }
                (false, _) => return Err(refuse("it is no directory, so nothing can be named in it".to_owned())),
                _ if self.names.is_empty() => (path, vec!["./...".to_owned()]),
                _ => (path, self.names.clone()),
            };
        Ok((self.tags.loader_in(directory), directory, names))
    }
}
