//! A program under study: the parsed files of one package, and whatever else goes with them.

use std::fmt;
use std::sync::Arc;

use super::syntax::{Head, Kind, Part, Syntax, join_items};
use crate::protocol::Files;

/// The name of a program's only file.
pub(super) const ONLY_FILE: &str = "in.cue";

pub(super) fn one_file(text: &str) -> Files {
    Files::from([(ONLY_FILE.to_owned(), text.to_owned())])
}

#[derive(Clone, Debug)]
pub(crate) struct Sample {
    pub(crate) files: Vec<File>,
}

#[derive(Clone, Debug)]
pub(crate) struct File {
    pub(crate) name: String,
    pub(crate) syntax: Arc<Syntax>,
}

impl File {
    /// Whether the file is part of the program itself, and not of a package that it may import.
    pub(crate) fn is_entry(&self) -> bool {
        !self.name.contains('/')
    }
}

impl Sample {
    /// Parses each file. An error comes with the name of its file.
    pub(crate) fn parse(files: impl IntoIterator<Item = (String, String)>) -> Result<Self, (String, cue_ref::Error)> {
        let parse = |(name, text): (String, String)| match Syntax::parse(&text) {
            Ok(syntax) => Ok(File { name, syntax: Arc::new(syntax) }),
            Err(error) => Err((name, error)),
        };
        Ok(Self { files: files.into_iter().map(parse).collect::<Result<_, _>>()? })
    }

    /// The name and the text of each file.
    pub(crate) fn texts(&self) -> Vec<(String, String)> {
        self.files.iter().map(|file| (file.name.clone(), file.syntax.text().to_owned())).collect()
    }

    pub(crate) fn parts(&self) -> impl Iterator<Item = Part<'_>> {
        self.files.iter().flat_map(|file| file.syntax.parts())
    }

    /// The sample with a new text for each file, or `None` if one does not parse.
    pub(crate) fn map(&self, edit: impl FnMut(&Syntax) -> String) -> Option<Self> {
        Some(self.map_unparsed(edit)).filter(Self::parses)
    }

    /// As [`Self::map`], for texts that may only ever be evaluated. They need not parse.
    pub(crate) fn map_unparsed(&self, mut edit: impl FnMut(&Syntax) -> String) -> Self {
        let files = self.files.iter().map(|file| {
            let text = edit(&file.syntax);
            let syntax = if text == file.syntax.text() { file.syntax.clone() } else { Syntax::unparsed(text).into() };
            File { name: file.name.clone(), syntax }
        });
        Self { files: files.collect() }
    }

    /// As [`Self::rewrite`], with [`Self::map_unparsed`].
    pub(crate) fn rewrite_unparsed(&self, mut rule: impl FnMut(Part<'_>, &[String]) -> Option<String>) -> Option<Self> {
        Some(self.map_unparsed(|syntax| syntax.rewrite(&mut rule)))
    }

    pub(crate) fn parses(&self) -> bool {
        self.files.iter().all(|file| file.syntax.parses())
    }

    /// Applies [`Syntax::rewrite`] to each file.
    pub(crate) fn rewrite(&self, mut rule: impl FnMut(Part<'_>, &[String]) -> Option<String>) -> Option<Self> {
        self.map(|syntax| syntax.rewrite(&mut rule))
    }

    /// The sample with `text` in the place of one of its parts.
    pub(crate) fn replace(&self, part: Part<'_>, text: &str) -> Option<Self> {
        self.map(|syntax| if std::ptr::eq(syntax, part.file()) { part.replaced_by(text) } else { syntax.text().into() })
    }

    /// The sample without the aliases, `let` declarations and imports that nothing uses, which CUE refuses.
    pub(crate) fn without_unused(mut self) -> Self {
        while self.parts().any(is_unused) {
            match self.rewrite(drop_unused) {
                Some(next) if next != self => self = next,
                _ => break,
            }
        }
        self
    }

    /// Whether every name in it is declared, and it breaks no other rule that needs no evaluation.
    pub(crate) fn compiles(&self) -> bool {
        let entry: Vec<&str> = self.files.iter().filter(|file| file.is_entry()).map(|file| &*file.name).collect();
        cue_ref::Loader::in_memory(self.texts()).load(&entry).is_ok()
    }

    /// The number of lines that hold something.
    pub(crate) fn lines(&self) -> usize {
        self.files.iter().flat_map(|file| file.syntax.text().lines()).filter(|line| !line.trim().is_empty()).count()
    }
}

fn is_unused(part: Part<'_>) -> bool {
    match part.kind() {
        Kind::Binding => !part.is_in(Kind::Clause) && part.uses().next().is_none(),
        Kind::Import if part.children().len() == 0 => {
            let name = part.text().trim_matches('"').rsplit(['/', ':']).next().unwrap_or_default();
            let name = name.split('@').next().unwrap_or_default();
            !part.file().parts().any(|other| other.is(Kind::Reference) && other.text() == name)
        }
        _ => false,
    }
}

fn drop_unused(part: Part<'_>, children: &[String]) -> Option<String> {
    let binds_unused = |part: Part<'_>| part.children().any(|child| child.is(Kind::Binding) && is_unused(child));
    let is_dead = |item: Part<'_>| match item.kind() {
        Kind::Let => binds_unused(item),
        Kind::Import => binds_unused(item) || is_unused(item),
        _ => false,
    };
    match part.kind() {
        Kind::AliasedValue if binds_unused(part) => children.last().cloned(),
        Kind::Field if binds_unused(part) => {
            let head = part.head()?;
            let is_used = |name: &&str| !part.children().any(|child| child.text() == *name && is_unused(child));
            let head = Head { key: head.key.filter(is_used), alias: head.alias.filter(is_used), ..head };
            let value = part.children().position(Part::is_value)?;
            Some(format!("{head}: {}", children[value..].join(" ")))
        }
        _ if part.is_block() && part.children().any(is_dead) => {
            let items = part.items_from(children).into_iter().zip(part.children());
            let kept: Vec<String> = items.filter(|(_, item)| !is_dead(*item)).map(|(text, _)| text).collect();
            Some(join_items(part.kind(), &kept))
        }
        _ => None,
    }
}

impl PartialEq for Sample {
    fn eq(&self, other: &Self) -> bool {
        let same = |(a, b): (&File, &File)| a.name == b.name && a.syntax.text() == b.syntax.text();
        self.files.len() == other.files.len() && self.files.iter().zip(&other.files).all(same)
    }
}

/// One file is shown as it is, and several as an archive.
impl fmt::Display for Sample {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.files.iter().try_for_each(|file| {
            if self.files.len() > 1 {
                writeln!(out, "-- {} --", file.name)?;
            }
            writeln!(out, "{}", file.syntax.text().trim_end())
        })
    }
}
