//! Sorts the arguments of a load into packages, CUE files and data files.
//!
//! A qualifier such as `yaml:` gives the type of all the files after it. Without one, a file's extension does.

use super::Loader;
use super::format::Format;
use super::session::refusal;
use crate::diagnostic::Problem;

#[derive(Default)]
pub(super) struct Arguments<'a> {
    pub(super) packages: Vec<&'a str>,
    pub(super) sources: Vec<&'a str>,
    pub(super) data: Vec<DataFile<'a>>,
}

pub(super) struct DataFile<'a> {
    pub(super) name: &'a str,
    pub(super) format: Format,
    pub(super) is_qualified: bool,
}

impl Loader {
    pub(super) fn sort<'a>(&self, arguments: &[&'a str]) -> Result<Arguments<'a>, Problem> {
        let (mut sorted, mut qualifier) = (Arguments::default(), None);
        for (index, &name) in arguments.iter().enumerate() {
            if let Some(word) = name.strip_suffix(':') {
                if arguments.get(index + 1).is_none_or(|next| next.ends_with(':')) {
                    return Err(refusal(format!("no file follows the qualifier {name}")));
                }
                qualifier = Some(Format::named(word)?);
                continue;
            }
            let format = match qualifier {
                Some(format) => format,
                None if !self.names_file(name) => {
                    sorted.packages.push(name);
                    continue;
                }
                None if name == "-" => Format::Cue,
                None => Format::of(name, &format!("put a qualifier before it, as in `json: {name}`"))?,
            };
            match format {
                Format::Cue => sorted.sources.push(name),
                _ => sorted.data.push(DataFile { name, format, is_qualified: qualifier.is_some() }),
            }
        }
        if arguments.is_empty() {
            sorted.packages.push(".");
        }
        Ok(sorted)
    }

    /// Whether an argument names a file, and not a package.
    pub(super) fn names_file(&self, argument: &str) -> bool {
        let path = self.files.path(argument);
        self.files.is_file(&path) || Format::of(argument, "").is_ok() && !self.files.is_directory(&path)
    }
}
