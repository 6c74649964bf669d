//! What differs between operating systems: separators, volumes and lists of paths.

use crate::library::Host;
use crate::library::signature::{Argument, refuse};
use crate::value::{Fault, Kinds, Value};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum System {
    Unix,
    Windows,
    Plan9,
}

impl System {
    pub(super) fn separator(self) -> &'static str {
        if self == System::Windows { "\\" } else { "/" }
    }

    pub(super) fn separators(self) -> [char; 2] {
        if self == System::Windows { ['\\', '/'] } else { ['/', '/'] }
    }

    /// Splits off a leading `C:` or `\\host\share`.
    pub(super) fn volume(self, path: &str) -> (&str, &str) {
        let is_name = |name: &str| !name.is_empty() && !name.starts_with('.');
        let mut names = path.split(self.separators());
        path.split_at(match (path.as_bytes(), [(); 4].map(|()| names.next())) {
            _ if self != System::Windows => 0,
            ([drive, b':', ..], _) if drive.is_ascii_alphabetic() => 2,
            (_, [Some(""), Some(""), Some(host), Some(share)]) if is_name(host) && is_name(share) => {
                host.len() + share.len() + 3
            }
            _ => 0,
        })
    }

    pub(super) fn is_absolute(self, path: &str) -> bool {
        let (volume, rest) = self.volume(path);
        match self {
            System::Unix => path.starts_with('/'),
            System::Plan9 => path.starts_with(['/', '#']),
            System::Windows => is_device(path) || (!volume.is_empty() && rest.starts_with(self.separators())),
        }
    }

    pub(super) fn split_list(self, paths: &str) -> Vec<String> {
        let mut quoted: bool = false;
        let outside_quotes = |c: char| {
            quoted ^= c == '"';
            c == ';' && !quoted
        };
        match self {
            _ if paths.is_empty() => Vec::new(),
            System::Unix => paths.split(':').map(str::to_owned).collect(),
            System::Plan9 => paths.split('\0').map(str::to_owned).collect(),
            System::Windows => paths.split(outside_quotes).map(|path| path.replace('"', "")).collect(),
        }
    }
}

fn is_device(path: &str) -> bool {
    matches!(
        path.to_ascii_uppercase().as_bytes(),
        b"CON" | b"PRN" | b"AUX" | b"NUL" | [b'C', b'O', b'M', b'1'..=b'9'] | [b'L', b'P', b'T', b'1'..=b'9']
    )
}

/// Unix, when it is left out.
impl Argument<'_> for System {
    const KINDS: Kinds = Kinds::STRING;

    fn read(host: &mut dyn Host, value: &Value) -> Result<Self, Fault> {
        const LIKE_UNIX: &str =
            "unix aix android darwin dragonfly freebsd hurd illumos ios js linux nacl netbsd openbsd solaris zos";
        match <&str>::read(host, value)? {
            "windows" => Ok(System::Windows),
            "plan9" => Ok(System::Plan9),
            name if LIKE_UNIX.split(' ').any(|known| known == name) => Ok(System::Unix),
            name => refuse(format!("unknown operating system {name:?}")),
        }
    }

    fn next(host: &mut dyn Host, value: Option<&Value>) -> Result<Self, Fault> {
        value.map_or(Ok(System::Unix), |value| Self::read(host, value))
    }
}

impl Argument<'_> for Option<System> {
    const KINDS: Kinds = System::KINDS;

    fn read(host: &mut dyn Host, value: &Value) -> Result<Self, Fault> {
        System::read(host, value).map(Some)
    }

    fn next(host: &mut dyn Host, value: Option<&Value>) -> Result<Self, Fault> {
        value.map_or(Ok(None), |value| Self::read(host, value))
    }
}
