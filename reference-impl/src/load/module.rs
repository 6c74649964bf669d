//! The main module: its root, and what `cue.mod/module.cue` says. That file is plain data, read without evaluating.

use std::path::PathBuf;

use super::files::Files;
use super::session::refusal;
use crate::diagnostic::{ErrorKind, Problem};
use crate::source::{Sources, Span};
use crate::syntax::ast::{Decl, Expr, ExprKind, Label};
use crate::syntax::{self, version::Version};

pub(super) struct Module {
    pub(super) root: PathBuf,
    /// The module path, without its major version.
    pub(super) path: Option<String>,
    /// A fault here counts only if no other version is given.
    pub(super) version: Result<Version, Problem>,
    /// The paths of the modules that it needs from a registry.
    pub(super) dependencies: Vec<String>,
}

impl Module {
    /// The module that the loader's directory lies in.
    pub(super) fn find(files: &Files, sources: &mut Sources) -> Result<Option<Module>, Problem> {
        let Some(root) = files.base.ancestors().find(|directory| files.is_directory(&directory.join("cue.mod"))) else {
            return Ok(None);
        };
        let mut module =
            Module { root: root.into(), path: None, version: Ok(Version::LATEST), dependencies: Vec::new() };
        let path = root.join("cue.mod/module.cue");
        if files.is_file(&path) {
            let file = sources.add(files.name(&path), files.read(&path)?);
            let tree = syntax::parse_file(file, &sources.get(file).text)?;
            let top = fields(&tree.decls);
            module.path = string(&top, "module").map(|(path, _)| without_major_version(path).to_owned());
            module.version = match string(&within(&top, "language"), "version") {
                Some((version, span)) => {
                    language_version(version).map_err(|it| Problem::new(it.kind, it.message, span))
                }
                None => {
                    Err(Problem::compile("the module declares no `language: version`", Span { file, start: 0, end: 0 }))
                }
            };
            module.dependencies =
                within(&top, "deps").iter().map(|(path, _)| without_major_version(path).into()).collect();
        }
        Ok(Some(module))
    }
}

pub(super) fn language_version(text: &str) -> Result<Version, Problem> {
    let Version(major, minor, _) = Version::HORIZON;
    match Version::parse(text) {
        None => Err(refusal(format!("{text:?} is no language version: write one such as \"{}\"", Version::LATEST))),
        Some(version) if (version.0, version.1) > (major, minor) => {
            let message = format!("language version {version} is too new: the last one known is {}", Version::HORIZON);
            Err(Problem::unplaced(ErrorKind::Unsupported, message))
        }
        Some(version) => Ok(version),
    }
}

pub(super) fn without_major_version(path: &str) -> &str {
    path.split_once('@').map_or(path, |(path, _)| path)
}

type Fields<'t> = Vec<(&'t str, &'t Expr)>;

fn fields(decls: &[Decl]) -> Fields<'_> {
    let mut found = Vec::new();
    for decl in decls {
        match decl {
            Decl::Field(field) => match &field.label {
                Label::Ident(ident) => found.push((&*ident.name, &field.value)),
                Label::Quoted(name) => found.push((&**name, &field.value)),
                Label::Dynamic(_) | Label::Pattern(_) => {}
            },
            Decl::Embedding(Expr { kind: ExprKind::Struct(block), .. }) => found.extend(fields(&block.decls)),
            _ => {}
        }
    }
    found
}

fn within<'t>(outer: &Fields<'t>, name: &str) -> Fields<'t> {
    let blocks = outer.iter().filter_map(|(label, value)| match &value.kind {
        ExprKind::Struct(block) if *label == name => Some(fields(&block.decls)),
        _ => None,
    });
    blocks.flatten().collect()
}

fn string<'t>(fields: &Fields<'t>, name: &str) -> Option<(&'t str, Span)> {
    fields.iter().find_map(|(label, value)| match &value.kind {
        ExprKind::String(text) if *label == name => Some((&**text, value.span)),
        _ => None,
    })
}
