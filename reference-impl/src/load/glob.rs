//! The files that a pattern of `@embed` matches. A name that starts with a dot is matched only by a part that does.

use std::path::Path;

use super::files::Files;
use super::session::refusal;
use crate::diagnostic::Problem;
use crate::library::matches_glob;

impl Files {
    /// The names of the matching files, sorted, and relative to the directory.
    pub(super) fn glob(&self, directory: &Path, pattern: &str) -> Result<Vec<String>, Problem> {
        let mut found = vec![String::new()];
        for part in pattern.split('/') {
            let matches = |name: &str| matches_glob(part, name).map_err(|fault| refusal(fault.message()));
            // A malformed pattern is refused even where there is nothing to match.
            matches("")?;
            for above in std::mem::take(&mut found) {
                for name in self.names_in(&directory.join(&above))?.iter().filter_map(|name| name.to_str()) {
                    if (part.starts_with('.') || !name.starts_with('.')) && matches(name)? {
                        found.push(if above.is_empty() { name.to_owned() } else { format!("{above}/{name}") });
                    }
                }
            }
        }
        found.retain(|name| self.is_file(&directory.join(name)));
        Ok(found)
    }
}
