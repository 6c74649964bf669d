//! Checks the plain definitions of a file without building their trees. `plain.pest` says which are plain.

use super::ast::{Decl, File};
use super::grammar::{Builder, Pair, Rule};
use super::parse_file;
use crate::diagnostic::Problem;
use crate::source::{FileId, Span};

/// A definition at the top of a file, of which only the syntax has been checked.
pub(crate) struct Definition {
    pub(crate) span: Span,
    /// Each identifier that stands as an operand in it.
    pub(crate) references: Box<[Span]>,
}

/// The tree of a file without its plain definitions, and those.
pub(crate) fn file(file: FileId, text: &str) -> Result<(File, Vec<Definition>), Problem> {
    skimmed(file, text).map_or_else(|| Ok((parse_file(file, text)?, Vec::new())), Ok)
}

/// Syntax errors are left to the whole parse, and so are the attributes whose place among the declarations counts.
fn skimmed(file: FileId, text: &str) -> Option<(File, Vec<Definition>)> {
    let mut builder = Builder::new(file, text);
    let pairs = builder.parse(Rule::skimmed_file).ok()?;
    let definition = |pair: Pair<'_>| Definition {
        span: builder.span(&pair),
        references: pair.into_inner().map(|reference| builder.span(&reference)).collect(),
    };
    let definitions = pairs.clone().filter(|pair| pair.as_rule() == Rule::plain_definition).map(definition).collect();
    let tree = builder.file(pairs).ok()?;
    let is_special = |name: &str| matches!(name, "experiment" | "version" | "extern");
    let is_late = |decl: &Decl| matches!(decl, Decl::Attribute(attribute) if is_special(&attribute.name));
    (!tree.decls.iter().any(is_late)).then_some((tree, definitions))
}

/// The tree of a definition after all. `text` is that of its whole file.
pub(crate) fn declarations(definition: Span, text: &str) -> Result<Vec<Decl>, Problem> {
    let mut builder = Builder::new(definition.file, text.get(definition.range()).unwrap_or_default());
    builder.offset = definition.start as usize;
    let pairs = builder.parse(Rule::lone_declarations)?;
    builder.file(pairs).map(|file| file.decls)
}
