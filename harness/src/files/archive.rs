//! Reads txtar archives without loss: every byte is kept, and every file knows its line.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::ops::Range;

use super::error::Malformed;
use super::text::{self, Encoding};

/// A comment, and then files that each start with a line `-- NAME --`.
#[derive(Clone, Debug)]
pub(crate) struct Archive {
    text: String,
    encoding: Encoding,
    comment_end: usize,
    members: Vec<Member>,
}

/// One file of an archive.
#[derive(Clone, Debug)]
pub(crate) struct Member {
    pub(crate) name: String,
    /// The line of `-- NAME --`, so that line `n` of the file is line `line + n` of the archive.
    pub(crate) line: usize,
    content: Range<usize>,
    /// Whether the line with its name ends in CRLF.
    has_crlf: bool,
}

impl Archive {
    /// Refuses only what is not text, and names that are doubled or would leave the archive's folder.
    pub(crate) fn parse(bytes: &[u8]) -> Result<Self, Malformed> {
        let (text, encoding) = text::decode(bytes)?;
        let (mut members, mut comment_end, mut end) = (Vec::<Member>::new(), 0, 0);
        for (index, line) in text.split_inclusive('\n').enumerate() {
            end += line.len();
            let name = line.trim_end().strip_prefix("-- ").and_then(|rest| rest.strip_suffix(" --")).map(str::trim);
            match (name.filter(|name| !name.is_empty()), members.last_mut()) {
                (Some(name), _) => members.push(Member {
                    name: name.trim_start_matches("./").to_owned(),
                    line: index + 1,
                    content: end..end,
                    has_crlf: line.ends_with("\r\n"),
                }),
                (None, Some(member)) => member.content.end = end,
                (None, None) => comment_end = end,
            }
        }
        check_names(&members)?;
        Ok(Self { text, encoding, comment_end, members })
    }

    /// The whole archive.
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// What stands before the first file.
    pub(crate) fn comment(&self) -> &str {
        &self.text[..self.comment_end]
    }

    pub(crate) fn members(&self) -> &[Member] {
        &self.members
    }

    pub(crate) fn member(&self, name: &str) -> Option<&Member> {
        self.members.iter().find(|member| member.name == name)
    }

    /// A file's text as it would be in an archive saved with LF and a final newline.
    pub(crate) fn content(&self, member: &Member) -> Cow<'_, str> {
        let mut content = Cow::Borrowed(&self.text[member.content.clone()]);
        if member.has_crlf {
            content = content.replace("\r\n", "\n").into();
        }
        if !content.is_empty() && !content.ends_with('\n') {
            content.to_mut().push('\n');
        }
        content
    }

    /// The archive's bytes with one file's text replaced, or the file added at the end. Every other byte stays.
    pub(crate) fn with_file(&self, name: &str, content: &str) -> Vec<u8> {
        let member = self.member(name);
        let newline = if member.or(self.members.last()).is_some_and(|it| it.has_crlf) { "\r\n" } else { "\n" };
        let range = member.map_or(self.text.len()..self.text.len(), |member| member.content.clone());
        let mut text = self.text[..range.start].to_owned();
        if !text.is_empty() && !text.ends_with('\n') {
            text += newline;
        }
        if member.is_none() {
            text += &format!("-- {name} --{newline}");
        }
        text.extend(content.lines().flat_map(|line| [line, newline]));
        self.encoding.encode(&(text + &self.text[range.end..]))
    }
}

/// Whether a file of this name lies inside the folder that it is written to.
pub(crate) fn stays_inside(name: &str) -> bool {
    !name.contains(|it: char| it == '\\' || it.is_control())
        && name.split('/').all(|part| !matches!(part, "" | "." | ".."))
}

fn check_names(members: &[Member]) -> Result<(), Malformed> {
    // cue's own tests have `out/eval` beside `out/eval/stats`. Such files are never written out.
    let is_case = members.iter().any(|member| member.name.starts_with("want."));
    let is_golden = |name: &str| !is_case && name.starts_with("out/");
    let (mut files, mut folders) = (BTreeSet::new(), BTreeSet::new());
    for Member { name, line, .. } in members {
        let parents = || name.match_indices('/').map(|(end, _)| &name[..end]);
        let fault = if !stays_inside(name) {
            "must be a plain relative path that stays inside the case, with no `..` and no backslash"
        } else if !files.insert(name.as_str()) {
            "is a duplicate: an earlier file has it too"
        } else if !is_golden(name) && (folders.contains(name.as_str()) || parents().any(|it| files.contains(it))) {
            "uses one name for both a file and a folder"
        } else {
            folders.extend(parents());
            continue;
        };
        return Err(Malformed::at(*line, format!("the file name {name:?} {fault}")));
    }
    Ok(())
}
