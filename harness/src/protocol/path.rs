//! Paths into a value, and their two spellings: as cue prints them, and as JSON in the protocol.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::{Value, json};

/// The feature of an implementation that can be asked about a path with a hidden field in it.
pub(crate) const HIDDEN_PATHS: &str = "hiddenpaths";

/// One step of a path.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Selector {
    /// A regular field, by its name without quotes.
    Field(String),
    /// An element of a list.
    Index(usize),
    /// A definition, with its `#`.
    Definition(String),
    /// A hidden field or hidden definition, with its `_`.
    Hidden(String),
}

impl Selector {
    /// Reads a path as cue prints it, such as `a."b-c".0.#D`. The empty text is the whole program.
    pub fn parse_path(text: &str) -> Result<Vec<Self>, String> {
        let (mut path, mut rest) = (Vec::new(), text);
        let malformed = || format!("`{text}` is no path: write one like a.\"b-c\".0.#D");
        while !rest.is_empty() {
            let step = if path.is_empty() { Some(rest) } else { rest.strip_prefix('.') };
            let (selector, after) = step.and_then(Self::parse).ok_or_else(malformed)?;
            path.push(selector);
            rest = after;
        }
        Ok(path)
    }

    fn parse(text: &str) -> Option<(Self, &str)> {
        if text.starts_with('"') {
            let mut strings = serde_json::Deserializer::from_str(text).into_iter();
            return Some((Self::Field(strings.next()?.ok()?), &text[strings.byte_offset()..]));
        }
        let (word, rest) = text.split_at(text.find(|it| !is_in_identifier(it) && it != '#').unwrap_or(text.len()));
        let selector = match word.chars().next()? {
            '0'..='9' => Self::Index(word.parse().ok()?),
            '#' => Self::Definition(word.to_owned()),
            '_' => Self::Hidden(word.to_owned()),
            _ => Self::Field(word.to_owned()),
        };
        Some((selector, rest))
    }

    /// A path as cue prints it.
    pub(crate) fn spell_path(path: &[Self]) -> String {
        let is_plain = |name: &str| {
            name.starts_with(|it: char| it.is_alphabetic() || it == '$') && name.chars().all(is_in_identifier)
        };
        let spell = |selector: &Self| match selector {
            Self::Field(name) if !is_plain(name) => json!(name).to_string(),
            Self::Field(name) | Self::Definition(name) | Self::Hidden(name) => name.clone(),
            Self::Index(index) => index.to_string(),
        };
        path.iter().map(spell).collect::<Vec<_>>().join(".")
    }
}

fn is_in_identifier(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '$')
}

impl Serialize for Selector {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Field(name) => name.serialize(serializer),
            Self::Index(index) => index.serialize(serializer),
            Self::Definition(name) => json!({"def": name}).serialize(serializer),
            Self::Hidden(name) => json!({"hidden": name}).serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Selector {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let step = Value::deserialize(deserializer)?;
        let name = |key: &str| Some(step.get(key)?.as_str()?.to_owned());
        let field = step.as_str().map(|name| Self::Field(name.to_owned()));
        field
            .or_else(|| Some(Self::Index(step.as_u64()?.try_into().ok()?)))
            .or_else(|| name("def").map(|it| if it.starts_with('_') { Self::Hidden(it) } else { Self::Definition(it) }))
            .or_else(|| name("hidden").map(Self::Hidden))
            .ok_or_else(|| D::Error::custom(format!("{step} is no label, list index or definition")))
    }
}
