//! Parses the files of all the packages together, and each once, however many packages it is part of.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::Arc;

use super::package::Candidate;
use super::session::{Draft, Role, Session};
use super::usage::{self, Member, Usage};
use super::{Imported, Package, PackageFile, embed};
use crate::diagnostic::Problem;
use crate::source::{FileId, Span};
use crate::syntax::experiment::Dialect;
use crate::syntax::skim::{self, Definition};
use crate::syntax::walk::Node;
use crate::syntax::{self, ast};
use crate::threads;

/// How many bytes of text are worth a thread of their own.
const BYTES_PER_THREAD: usize = 16 << 10;

struct Parsed {
    tree: ast::File,
    /// What has been left out of the tree so far.
    definitions: Vec<Definition>,
    dialect: Dialect,
}

impl Session<'_> {
    pub(super) fn parse_packages(&mut self) -> Result<Vec<Package>, Problem> {
        let mut drafts = std::mem::take(&mut self.drafts);
        let mut parsed = self.parse_files(&drafts)?;
        if parsed.values().any(|file| !file.definitions.is_empty()) {
            self.add_definitions(&mut drafts, &mut parsed)?;
        }
        let (mut plain, mut tagged, mut packages) = (HashMap::new(), HashMap::new(), Vec::new());
        for (scope, draft) in scopes(&drafts).into_iter().zip(drafts) {
            let mut files = Vec::with_capacity(draft.files.len());
            for (candidate, imports) in draft.files {
                let file = candidate.file;
                if let Some(Parsed { tree, dialect, .. }) = parsed.remove(&file) {
                    plain.insert(file, (self.with_embeds(tree, &candidate)?, dialect));
                }
                let Some((mut tree, dialect)) = plain.get(&file).cloned() else { continue };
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

    fn with_embeds(
        &mut self,
        mut tree: ast::File,
        Candidate { path, .. }: &Candidate,
    ) -> Result<Arc<ast::File>, Problem> {
        if embed::is_enabled(&tree)? {
            self.inject_embeds(&mut tree, path.parent().unwrap_or(path))?;
        }
        Ok(Arc::new(tree))
    }

    /// A copy, as the file may also be part of a package that takes no tags.
    fn with_tags(&mut self, tree: &ast::File) -> Result<Arc<ast::File>, Problem> {
        let mut tree = crate::limits::with_stack(|| tree.clone());
        self.inject_tags(&mut tree).map(|()| Arc::new(tree))
    }

    /// The files of the packages, and their neighbours. One is skimmed if it is of one imported package, or of none.
    fn parse_files(&mut self, drafts: &[Draft]) -> Result<BTreeMap<FileId, Parsed>, Problem> {
        let mut files: HashMap<FileId, (&Candidate, bool)> = HashMap::new();
        for (role, (file, _)) in drafts.iter().flat_map(|draft| draft.files.iter().map(|file| (draft.role, file))) {
            let skims = role == Role::Imported && !files.contains_key(&file.file);
            files.insert(file.file, (file, skims));
        }
        for file in &self.neighbours {
            files.entry(file.file).or_insert((file, true));
        }
        let job = |(file, skims): (&Candidate, bool)| {
            let text = &*self.sources.get(file.file).text;
            (file.file, text, self.dialect_of(&file.path), skims && self.skims && !text.contains("@extern("))
        };
        let mut jobs: Vec<_> = files.into_values().map(job).collect();
        jobs.sort_by_key(|(_, text, ..)| Reverse(text.len()));
        let size: usize = jobs.iter().map(|(_, text, ..)| text.len()).sum();
        let outcomes = threads::map(jobs, size / BYTES_PER_THREAD, |(file, text, dialect, skims)| {
            let parsed =
                if skims { skim::file(file, text) } else { syntax::parse_file(file, text).map(|it| (it, Vec::new())) };
            (
                file,
                parsed.and_then(|(tree, definitions)| Ok(Parsed { dialect: dialect.check(&tree)?, tree, definitions })),
            )
        });
        let mut parsed = BTreeMap::new();
        for (file, outcome) in BTreeMap::from_iter(outcomes) {
            parsed.extend(outcome.map_err(|problem| self.more_problems.push(problem)).ok().map(|it| (file, it)));
        }
        if self.more_problems.is_empty() { Ok(parsed) } else { Err(self.more_problems.remove(0)) }
    }

    /// Parses the definitions that were left out and are needed, and puts each in its place.
    fn add_definitions(&self, drafts: &mut [Draft], parsed: &mut BTreeMap<FileId, Parsed>) -> Result<(), Problem> {
        let members = drafts.iter().map(|draft| {
            let files = draft.files.iter().filter_map(|(file, imports)| Some((parsed.get(&file.file)?, imports)));
            files.map(|(Parsed { tree, definitions, .. }, imports)| Member { tree, definitions, imports }).collect()
        });
        let (sources, mut grown) = (&self.sources, HashSet::new());
        let Usage { needed, used_imports } = usage::of(&members.collect::<Vec<_>>(), sources);
        for (file, imports) in drafts.iter_mut().flat_map(|draft| &mut draft.files) {
            imports
                .iter_mut()
                .zip(&*file.imports)
                .for_each(|(it, import)| it.is_used = used_imports.contains(&import.span));
        }
        let size: usize = needed.iter().map(|span| span.range().len()).sum();
        let parse = |span: Span| (span.file, skim::declarations(span, &sources.get(span.file).text));
        for (file, decls) in threads::map(needed, size / BYTES_PER_THREAD, parse) {
            let decls = decls?;
            parsed.entry(file).and_modify(|it| it.tree.decls.extend(decls));
            grown.insert(file);
        }
        for (_, file) in parsed.iter_mut().filter(|(file, _)| grown.contains(file)) {
            file.tree.decls.sort_by_key(|decl| Node::of_declaration(decl).span());
        }
        Ok(())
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
