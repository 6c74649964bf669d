//! A program as it was sent.

use crate::protocol::Files;

/// Its files, each under a line with its name, as in an archive. The text is raw.
pub(crate) fn archived(files: &Files) -> String {
    let file = |(name, text): (&String, &String)| {
        format!("-- {name} --\n{text}{}", if text.is_empty() || text.ends_with('\n') { "" } else { "\n" })
    };
    files.iter().map(file).collect()
}
