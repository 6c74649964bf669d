//! Versions of the CUE language.

use std::fmt;
use std::str::FromStr;

/// A language version: major, minor and patch. A pre-release counts as the release that it leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version(pub(crate) u32, pub(crate) u32, pub(crate) u32);

impl Version {
    /// The version of [`LANGUAGE_VERSION`](crate::LANGUAGE_VERSION).
    pub const LATEST: Version = Version(0, 17, 1);

    /// The first version that a file can name.
    pub(super) const FIRST: Version = Version(0, 8, 0);

    /// The last version that the table of experiments speaks of.
    pub const HORIZON: Version = Version(0, 18, 0);

    /// From this version on, the end of a line separates the elements of a list.
    pub(super) const LIST_NEWLINES: Version = Version(0, 17, 0);

    /// The version with these numbers.
    pub const fn new(major: u32, minor: u32, patch: u32) -> Self {
        Self(major, minor, patch)
    }

    /// Whether it lies between the first version and the last one known, or is a patch of that.
    pub(super) fn is_known(self) -> bool {
        self >= Self::FIRST && Version(self.0, self.1, 0) <= Self::HORIZON
    }

    /// Reads a version as a module file must spell it: `v0.15.0`, in full and with no build metadata.
    pub(crate) fn parse(text: &str) -> Option<Version> {
        let release: &str = text.strip_prefix('v')?.split('-').next()?;
        let is_full: bool = release.split('.').count() == 3 && !release.contains('+');
        is_full.then(|| text.parse().ok())?
    }
}

/// Reads a version as people and programs write it: the `v` and the patch number may be left out.
impl FromStr for Version {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let release = text.strip_prefix('v').unwrap_or(text).split(['-', '+']).next().unwrap_or_default();
        match release.split('.').map(str::parse).collect::<Result<Vec<u32>, _>>().as_deref() {
            Ok(&[major, minor]) => Ok(Self(major, minor, 0)),
            Ok(&[major, minor, patch]) => Ok(Self(major, minor, patch)),
            _ => Err(format!("{text:?} is no language version: write one like v0.15.0")),
        }
    }
}

impl fmt::Display for Version {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "v{}.{}.{}", self.0, self.1, self.2)
    }
}

#[cfg(feature = "serde")]
mod as_text {
    use std::fmt;

    use serde::de::{Error, Visitor};
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::Version;

    impl Serialize for Version {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.collect_str(self)
        }
    }

    impl<'de> Deserialize<'de> for Version {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            // An error that a visitor raises gets the place of the value, and not that of the map around it.
            struct Spelled;
            impl Visitor<'_> for Spelled {
                type Value = Version;

                fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                    out.write_str("a language version, like v0.15.0")
                }

                fn visit_str<E: Error>(self, text: &str) -> Result<Version, E> {
                    text.parse().map_err(E::custom)
                }
            }
            deserializer.deserialize_str(Spelled)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Version;

    #[test]
    fn a_module_file_must_spell_its_version_in_full() {
        for text in ["v0.15.0", "v0.15.0-alpha.1"] {
            assert_eq!(Version::parse(text), Some(Version(0, 15, 0)), "{text}");
        }
        for text in ["0.15.0", "v0.15", "v0.15.0+build"] {
            assert_eq!((Version::parse(text), text.parse()), (None, Ok(Version(0, 15, 0))), "{text}");
        }
        for text in ["", "v1", "v0.15.0.1", "v0.x.0"] {
            assert!(Version::parse(text).is_none() && text.parse::<Version>().is_err(), "{text}");
        }
    }
}
