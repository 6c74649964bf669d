//! A case: one archive, read into a header, a program and the checks that it stands for.

pub(crate) mod header;
pub(crate) mod marker;
mod tier;
mod version;

use std::collections::BTreeSet;

pub(crate) use header::Header;
pub(crate) use marker::{Marker, Refusal};
pub(crate) use tier::Tier;

use super::inline;
use crate::cue::dialect::{Dialect, MODULE_FILE, module_version};
use crate::cue::versions::BASE;
use crate::cue::{Language, Version, experiment};
use crate::files::archive::Archive;
use crate::files::error::Malformed;
use crate::files::json;
use crate::protocol::{Eval, Files};

#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) header: Header,
    pub(crate) archive: Archive,
    /// Every file but the one with the wanted result, in the archive's order.
    pub(crate) sources: Vec<Source>,
    /// What the control gives. It is absent only in a case from [`Case::parse_unfinished`], or in cue's own format.
    pub(crate) want: Option<Want>,
    /// The language version of its programs, unless it is sent as written.
    pub(crate) version: Option<Version>,
    /// What brings its text to that version.
    pub(super) dialect: Dialect,
}

/// One file of a program, with its marked lines still in it.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) text: String,
    /// Line `n` of the file is line `offset + n` of the archive.
    pub(crate) offset: usize,
    pub(crate) markers: Vec<Marker>,
}

/// What a run of the program must give.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Want {
    Json(serde_json::Value),
    /// The output of a program in another language.
    Text(String),
    Refusal(Refusal),
}

/// One run of the program.
#[derive(Clone, Debug)]
pub(crate) struct Check {
    pub(crate) request: Eval,
    pub(crate) want: Want,
    /// The line of the archive that asks for it.
    pub(crate) line: usize,
}

impl Case {
    pub(crate) fn parse(bytes: &[u8]) -> Result<Self, Malformed> {
        let archive = Archive::parse(bytes)?;
        if inline::recognises(&archive) {
            return Ok(inline::into_case(archive));
        }
        let mut case = Self::parse_unfinished(archive)?;
        let (archive, language) = (&case.archive, case.header.language);
        let name = language.want_file();
        let Some(member) = archive.member(name) else {
            return Err(Malformed::at(archive.text().lines().count(), format!("the case has no `-- {name} --`")));
        };
        let text = archive.content(member);
        let misplaced = |Malformed { line, message }| {
            Malformed::at(member.line + line.min(text.lines().count()), format!("{name} is not valid JSON: {message}"))
        };
        case.want = Some(match language {
            Language::Cue => Want::Json(json::parse(&text).map_err(misplaced)?),
            Language::Scheme => Want::Text(text.into_owned()),
        });
        Ok(case)
    }

    /// Reads all but the wanted result, which may be missing or malformed.
    pub(crate) fn parse_unfinished(archive: Archive) -> Result<Self, Malformed> {
        let header = Header::parse(archive.comment())?;
        let language = header.language;
        let mut sources = Vec::new();
        for member in archive.members().iter().filter(|member| member.name != language.want_file()) {
            let (name, text, offset) = (member.name.clone(), archive.content(member).into_owned(), member.line);
            let markers =
                if name.ends_with(language.extension()) { marker::find(&text, language) } else { Ok(Vec::new()) };
            let markers = markers.map_err(|it| Malformed { line: offset + it.line, ..it })?;
            sources.push(Source { name, text, offset, markers });
        }
        let case = Self { header, archive, sources, want: None, version: None, dialect: Dialect::default() };
        if case.entry().is_empty() || !case.sources.iter().any(|source| source.name.ends_with(language.extension())) {
            let line = case.archive.members().first().map_or(1, |member| member.line);
            let extension = language.extension();
            return Err(Malformed::at(
                line,
                format!("the case has no program: add a file such as `-- in{extension} --`"),
            ));
        }
        let own = case.own_version();
        Ok(case.moved(own, own != BASE))
    }

    /// The package to export, or else the source files at the top.
    pub(crate) fn entry(&self) -> Vec<String> {
        let is_top = |name: &&String| !name.contains('/') && name.ends_with(self.header.language.extension());
        match &self.header.package {
            Some(package) => vec![package.clone()],
            None => self.sources.iter().map(|source| &source.name).filter(is_top).cloned().collect(),
        }
    }

    /// All that the case needs: the features that it lists, the experiments in its files, and those of its migration.
    ///
    /// A marked line may name an experiment that does not exist, in order to be refused. That one is not needed.
    pub(crate) fn features(&self) -> BTreeSet<String> {
        let mut features: BTreeSet<String> = self.header.features.iter().chain(&self.header.fix).cloned().collect();
        if !self.header.fix.is_empty() {
            features.insert("fix".to_owned());
        }
        for source in self.sources.iter().filter(|source| source.name.ends_with(".cue")) {
            let control = marker::blank(&source.text, &source.markers);
            let known = experiment::named_in(&source.text).filter(|name| experiment::known().contains(name));
            features.extend(experiment::named_in(&control).chain(known).map(String::from));
        }
        features
    }

    pub(crate) fn has_module(&self) -> bool {
        self.archive.member(MODULE_FILE).is_some()
    }

    /// Each marker with its file.
    pub(crate) fn markers(&self) -> impl Iterator<Item = (&Source, &Marker)> {
        self.sources.iter().flat_map(|source| source.markers.iter().map(move |marker| (source, marker)))
    }

    /// The program with all marked lines blanked.
    pub(crate) fn control(&self) -> Eval {
        self.program(None)
    }

    /// The control, and then one check for each marker.
    pub(crate) fn checks(&self) -> impl Iterator<Item = Check> {
        let line = self.archive.member(self.header.language.want_file()).map_or(1, |member| member.line);
        let control = self.want.iter().map(move |want| Check { request: self.control(), want: want.clone(), line });
        control.chain(self.markers().map(|(source, marker)| Check {
            request: self.program(Some(marker)),
            want: Want::Refusal(marker.refusal.clone()),
            line: source.offset + marker.lines.start(),
        }))
    }

    /// Why another answer is allowed at its version, if one is.
    pub(crate) fn allowance(&self) -> Option<&str> {
        let version = self.version.or_else(|| module_version(&self.control().files)).unwrap_or(BASE);
        self.header.optional.as_deref().filter(|_| self.header.required_since.is_none_or(|since| version < since))
    }

    fn program(&self, present: Option<&Marker>) -> Eval {
        self.dialect.applied_to(&self.written(present))
    }

    /// The program in the words of the case, with at most one marked line.
    fn written(&self, present: Option<&Marker>) -> Eval {
        let file = |source: &Source| {
            let absent = source.markers.iter().filter(|marker| !present.is_some_and(|it| std::ptr::eq(it, *marker)));
            (source.name.clone(), marker::blank(&source.text, absent))
        };
        let files: Files = self.sources.iter().map(file).collect();
        Eval { tags: self.header.tags.clone(), ..Eval::new(files, self.entry()) }
    }
}
