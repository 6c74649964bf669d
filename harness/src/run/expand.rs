//! `cue-conform expand`: the suite as plain files, for use with no harness at all.

use std::io::Write;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::{Names, Selection, features};
use crate::console::{Outcome, inert_line};
use crate::files::error::{Error, Result};
use crate::implementation::process::write_files;
use crate::protocol::{Files, Selector};
use crate::suite::case::{Case, Check, Refusal, Want};
use crate::suite::{Entry, Suite};

/// The version of the layout and of its index.
const FORMAT: u32 = 1;

/// Write the suite out as plain files, with a folder for the control and for each marked line
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Only cases whose id contains this
    #[arg(value_name = "FILTER")]
    filters: Vec<String>,
    /// The folder to write, which must be new or empty
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// A folder of cases, or one case, in place of the built-in suite
    #[arg(long, value_name = "DIR")]
    suite: Option<PathBuf>,
    #[command(flatten)]
    selection: Selection,
}

pub(crate) fn run(Arguments { filters, out, suite, selection }: Arguments) -> Result<Outcome> {
    let (suite, names) = (Suite::open(suite.as_deref())?, Names { wanted: filters, ..Names::default() });
    features::check(selection.feature_names(), "the command line", &suite)?;
    let entries: Vec<&Entry> =
        suite.entries().iter().filter(|it| names.admit(&it.id) && selection.admits(it)).collect();
    if entries.is_empty() {
        return Err(Error::new("the filter selects no case"));
    }
    if out.read_dir().is_ok_and(|mut inside| inside.next().is_some()) {
        return Err(Error::new(format!("{} is not empty: give --out a new folder", out.display())));
    }
    let mut cases = Vec::new();
    for entry in &entries {
        match suite.read(entry) {
            Ok(case) => {
                let case = case.at(selection.language_version.unwrap_or(case.own_version()));
                cases.push(write_case(&entry.id, &case, &out)?);
            }
            Err(malformed) => {
                let error = malformed.in_file(entry.path.display()).to_string();
                let _ = writeln!(std::io::stderr(), "left out: {}", inert_line(&error));
            }
        }
    }
    let (written, index) = (cases.len(), json!({"version": FORMAT, "cases": cases}));
    let index = Files::from([("index.json".to_owned(), format!("{index:#}\n"))]);
    write_files(&out, &index).map_err(Error::cannot("write", &out))?;
    let _ = writeln!(std::io::stdout(), "wrote {written} of {} cases to {}", entries.len(), out.display());
    Ok(Outcome::of(written == entries.len()))
}

/// Writes the folders of one case, and gives its part of the index.
fn write_case(id: &str, case: &Case, out: &Path) -> Result<Value> {
    let (mut checks, want_file) = (Vec::new(), case.header.language.want_file());
    for Check { request, want, line } in case.checks() {
        let mut files = request.files;
        let (name, mut check) = match &want {
            Want::Refusal(refusal) => {
                files.entry("want.error".to_owned()).or_insert_with(|| format!("{refusal}\n"));
                (format!("line-{line}"), described(refusal))
            }
            Want::Json(_) | Want::Text(_) => {
                let wanted = case.archive.member(want_file).map(|member| case.archive.content(member).into_owned());
                files.insert(want_file.to_owned(), wanted.unwrap_or_default());
                ("control".to_owned(), json!({"want": "value", "file": want_file}))
            }
        };
        check["folder"] = json!(format!("{id}/{name}"));
        checks.push(check);
        let folder = out.join(id).join(name);
        write_files(&folder, &files).map_err(Error::cannot("write", &folder))?;
    }
    let mut described = json!({"id": id});
    for (key, value) in json!(case.header).as_object().into_iter().flatten() {
        described[key] = value.clone();
    }
    described["features"] = json!(case.features());
    described["entry"] = json!(case.entry());
    described["checks"] = json!(checks);
    Ok(described)
}

fn described(refusal: &Refusal) -> Value {
    let Refusal::Error { kind, path } = refusal else { return json!({"want": "incomplete"}) };
    let mut check = json!({"want": "error"});
    if let Some(kind) = kind {
        check["kind"] = json!(kind.to_string());
    }
    if let Some(path) = path {
        check["path"] = json!(Selector::spell_path(path));
    }
    check
}
