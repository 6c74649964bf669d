//! Parses the files of all the packages together, and each once, however many packages it is part of.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::Arc;

use super::package::Candidate;
use super::session::{Draft, Role, Session};
use super::{Imported, Package, PackageFile, embed};
use crate::diagnostic::Problem;
use crate::source::FileId;
use crate::syntax::experiment::Dialect;
use crate::syntax::{self, ast};
use crate::threads;

/// How many bytes of text are worth a thread of their own.
const BYTES_PER_THREAD: usize = 32 << 10;

type Parsed = (Arc<ast::File>, Dialect);

impl Session<'_> {
    pub(super) fn parse_packages(&mut self) -> Result<Vec<Package>, Problem> {
        let drafts = std::mem::take(&mut self.drafts);
        let members = drafts.iter().flat_map(|draft| &draft.files).map(|(file, _)| (file.file, file));
        let (parsed, mut tagged) = (self.parse_files(&members.collect())?, HashMap::new());
        let mut packages = Vec::with_capacity(drafts.len());
        for (scope, draft) in scopes(&drafts).into_iter().zip(drafts) {
            let mut files = Vec::with_capacity(draft.files.len());
            for (Candidate { file, .. }, imports) in draft.files {
                let Some((mut tree, dialect)) = parsed.get(&file).cloned() else { continue };
                if draft.role == Role::Files && embed::is_enabled(&tree)? {
                    let message =
                        "a file that embeds others must be loaded with its package, as by `.`, and not by name";
                    return Err(Problem::compile(message, tree.package.as_ref().map(|it| it.span).unwrap_or_default()));
                }
                if draft.role != Role::Imported && self.sources.get(file).text.contains("@tag(") {
                    tree = tagged.get(&file).cloned().map_or_else(|| self.with_tags(&tree), Ok)?;
                    tagged.insert(file, tree.clone());
                }
                files.push(PackageFile { tree, dialect, imports });
            }
            packages.push(Package { files, scope });
        }
        Ok(packages)
    }

    /// A copy, as the file may also be part of a package that takes no tags.
    fn with_tags(&mut self, tree: &ast::File) -> Result<Arc<ast::File>, Problem> {
        let mut tree = crate::limits::with_stack(|| tree.clone());
        self.inject_tags(&mut tree).map(|()| Arc::new(tree))
    }

    /// The trees of the members, with what they embed. Their neighbours are only checked.
    fn parse_files(&mut self, members: &BTreeMap<FileId, &Candidate>) -> Result<HashMap<FileId, Parsed>, Problem> {
        let neighbours = self.neighbours.iter().filter(|it| !members.contains_key(&it.file));
        let all = members.values().copied().chain(neighbours);
        let mut jobs: Vec<_> =
            all.map(|it| (it.file, &*self.sources.get(it.file).text, self.dialect_of(&it.path))).collect();
        jobs.sort_by_key(|(_, text, _)| Reverse(text.len()));
        let size: usize = jobs.iter().map(|(_, text, _)| text.len()).sum();
        let outcomes = threads::map(jobs, size / BYTES_PER_THREAD, |(file, text, dialect)| {
            let checked = syntax::parse_file(file, text).and_then(|tree| Ok((dialect.check(&tree)?, tree)));
            (file, checked)
        });
        let mut parsed = HashMap::new();
        for (file, outcome) in BTreeMap::from_iter(outcomes) {
            match (outcome, members.get(&file)) {
                (Err(problem), _) => self.more_problems.push(problem),
                (Ok((dialect, mut tree)), Some(member)) if self.more_problems.is_empty() => {
                    if embed::is_enabled(&tree)? {
                        self.inject_embeds(&mut tree, member.path.parent().unwrap_or(&member.path))?;
                    }
                    parsed.insert(file, (Arc::new(tree), dialect));
                }
                _ => {}
            }
        }
        if self.more_problems.is_empty() { Ok(parsed) } else { Err(self.more_problems.remove(0)) }
    }
}

/// The scope of each package's hidden labels. Those that are named and that nothing imports have one and the same, so
/// a file of a parent folder can mean the same in all.
fn scopes(drafts: &[Draft]) -> Vec<usize> {
    let imports = drafts.iter().flat_map(|draft| &draft.files).flat_map(|(_, imports)| imports);
    let (imported, mut shared): (HashSet<usize>, _) = (imports.filter_map(Imported::package).collect(), None);
    let scope = |(index, draft): (usize, &Draft)| {
        if draft.role == Role::Named && !imported.contains(&index) { *shared.get_or_insert(index) } else { index }
    };
    drafts.iter().enumerate().map(scope).collect()
}
