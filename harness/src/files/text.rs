//! Text files as people save them: the one place that turns bytes into text, and back.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;

use super::error::{Error, Malformed, Result};

/// The largest file that the harness reads, in bytes.
pub(crate) const FILE_SIZE: u64 = 64 << 20;

/// How deeply brackets may nest in YAML, whose reader takes time by the square of the depth.
const YAML_DEPTH: usize = 128;

/// How a file was saved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Encoding {
    #[default]
    Utf8,
    Utf8WithMark,
    Utf16LittleEndian,
    Utf16BigEndian,
}

impl Encoding {
    /// The bytes that [`decode`] would read this text from.
    pub(crate) fn encode(self, text: &str) -> Vec<u8> {
        let marked = || format!("\u{feff}{text}");
        match self {
            Self::Utf8 => text.into(),
            Self::Utf8WithMark => marked().into(),
            Self::Utf16LittleEndian => marked().encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16BigEndian => marked().encode_utf16().flat_map(u16::to_be_bytes).collect(),
        }
    }
}

/// The text without its byte order mark. Line endings stay as they are.
pub(crate) fn decode(bytes: &[u8]) -> Result<(String, Encoding), Malformed> {
    let (text, encoding) = match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => (utf8(rest)?, Encoding::Utf8WithMark),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(Malformed::at(1, "the file is saved as UTF-32: save it as UTF-8"));
        }
        [0xff, 0xfe, rest @ ..] => (utf16(rest, u16::from_le_bytes)?, Encoding::Utf16LittleEndian),
        [0xfe, 0xff, rest @ ..] => (utf16(rest, u16::from_be_bytes)?, Encoding::Utf16BigEndian),
        [0, ..] | [_, 0, ..] => {
            return Err(Malformed::at(1, "the file is binary, or UTF-16 with no byte order mark: save it as UTF-8"));
        }
        _ => (utf8(bytes)?, Encoding::Utf8),
    };
    if text.contains('\r') && !text.contains('\n') {
        return Err(Malformed::at(1, "the lines end in a bare carriage return: save the file with LF or CRLF"));
    }
    Ok((text, encoding))
}

fn utf8(bytes: &[u8]) -> Result<String, Malformed> {
    std::str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
        let line = bytes[..error.valid_up_to()].split(|byte| *byte == b'\n').count();
        Malformed::at(line, "this line is not valid UTF-8: save the file as UTF-8")
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Malformed> {
    let (pairs, rest) = bytes.as_chunks();
    let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
    let text = String::from_utf16(&units).ok().filter(|_| rest.is_empty());
    text.ok_or_else(|| Malformed::at(1, "the file starts as UTF-16, but is not valid UTF-16: save it as UTF-8"))
}

/// The bytes of a file of at most [`FILE_SIZE`].
pub(crate) fn read_bytes(path: &Path) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(FILE_SIZE + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > FILE_SIZE {
        return Err(std::io::Error::other(format!("its size is past the limit of {FILE_SIZE} bytes")));
    }
    Ok(bytes)
}

/// The text of a file.
pub(crate) fn read(path: &Path) -> Result<String> {
    let bytes = read_bytes(path).map_err(Error::cannot("read", path))?;
    decode(&bytes).map(|(text, _)| text).map_err(|malformed| malformed.in_file(path.display()))
}

/// The innermost folder that holds all of some files, and their paths in it. A link to a file stays where it is.
pub(crate) fn common_folder(files: &[PathBuf]) -> Result<(PathBuf, Vec<PathBuf>)> {
    let resolved = |file: &PathBuf| {
        let absolute = file.metadata().and_then(|_| std::path::absolute(file))?;
        Ok(absolute.parent().unwrap_or(&absolute).canonicalize()?.join(absolute.file_name().unwrap_or_default()))
    };
    let all = files.iter().map(|file| resolved(file).map_err(Error::cannot::<std::io::Error>("read", file)));
    let all: Vec<PathBuf> = all.collect::<Result<_>>()?;
    let mut folders = all.iter().take(1).flat_map(|first| first.ancestors().skip(1));
    let folder = folders.find(|folder| all.iter().all(|file| file.starts_with(folder))).unwrap_or(Path::new("/"));
    Ok((folder.to_owned(), all.iter().map(|file| file.strip_prefix(folder).unwrap_or(file).to_owned()).collect()))
}

/// Reads one YAML document.
pub(crate) fn from_yaml<T: DeserializeOwned>(text: &str) -> Result<T, Malformed> {
    let mut depth = 0_usize;
    for (index, line) in text.lines().enumerate() {
        depth = (depth + line.matches(['[', '{']).count()).saturating_sub(line.matches([']', '}']).count());
        let run = line.split(|it| !matches!(it, '[' | '{' | ' ')).map(|run| run.matches(['[', '{']).count()).max();
        if depth > YAML_DEPTH * YAML_DEPTH || run.is_some_and(|run| run > YAML_DEPTH) {
            return Err(Malformed::at(index + 1, format!("brackets nest past the limit of {YAML_DEPTH}")));
        }
    }
    crate::files::expansion::check(text)?;
    serde_yaml::from_str(text).map_err(|error| with_unseen_cause(error.into(), text))
}

/// Adds what is wrong with a line of YAML that looks right.
fn with_unseen_cause(Malformed { line, message }: Malformed, text: &str) -> Malformed {
    let hint = match text.lines().nth(line.saturating_sub(1)).unwrap_or_default() {
        source if source.trim_start_matches(' ').starts_with('\t') => " (the line is indented with a tab: use spaces)",
        source if source.contains('\u{a0}') => " (the line has a no-break space: use a plain one)",
        _ => "",
    };
    Malformed::at(line, message + hint)
}

/// Reads a YAML document whose key `version`, if it has one, must be no later than `newest`.
pub(crate) fn from_versioned_yaml<T: DeserializeOwned>(text: &str, newest: u32) -> Result<T, Malformed> {
    #[derive(serde::Deserialize)]
    struct Versioned {
        version: u32,
    }
    match from_yaml(text) {
        Ok(Versioned { version }) if !(1..=newest).contains(&version) => Err(Malformed::at(
            text.lines().position(|line| line.starts_with("version")).unwrap_or(0) + 1,
            format!("the file has version {version} of its format, and this cue-conform reads up to version {newest}"),
        )),
        _ => from_yaml(text),
    }
}

/// Replaces a file in one step, so that no reader and no crash sees half of it. Links and permissions stay.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || -> std::io::Result<()> {
        let existing = path.metadata().ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            return std::fs::write(path, bytes);
        }
        let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
        let folder = target.parent().unwrap_or(Path::new("/"));
        std::fs::create_dir_all(folder)?;
        let mut file = tempfile::Builder::new().make_in(folder, |path| std::fs::File::create_new(path))?;
        file.write_all(bytes)?;
        if let Some(existing) = existing {
            file.as_file().set_permissions(existing.permissions())?;
        }
        file.persist(&target).map(drop).map_err(|error| error.error)
    };
    write().map_err(Error::cannot("write", path))
}
