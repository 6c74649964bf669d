//! From text to a syntax tree.
//!
//! The grammar accepts the syntax of every experiment. [`Dialect::check`](experiment::Dialect::check) then refuses
//! what a file has not turned on, so that the message can name the experiment.

pub(crate) mod ast;
mod clause;
mod declaration;
pub(crate) mod experiment;
mod expression;
mod field;
mod grammar;
mod literal;
mod operator;
pub(crate) mod outline;
pub(crate) mod skim;
pub(crate) mod version;
pub(crate) mod walk;

use crate::diagnostic::Problem;
use crate::source::FileId;
use grammar::{Builder, Rule};

/// Parses a source file.
pub(crate) fn parse_file(file: FileId, text: &str) -> Result<ast::File, Problem> {
    let mut builder = Builder::new(file, text);
    let pairs = builder.parse(Rule::file).or_else(|problem| {
        parse_header(file, text).iter().try_for_each(|header| experiment::refuse_unsupported(&header.attributes))?;
        Err(problem)
    })?;
    builder.file(pairs)
}

/// Parses only the attributes, the package clause and the imports that a file starts with.
pub(crate) fn parse_header(file: FileId, text: &str) -> Result<ast::File, Problem> {
    let mut builder = Builder::new(file, text);
    let pairs = builder.parse(Rule::lone_header)?;
    builder.file(pairs)
}

/// Parses one expression that stands alone, such as the argument of `-e`.
pub(crate) fn parse_expression(file: FileId, text: &str) -> Result<ast::Expr, Problem> {
    let mut builder = Builder::new(file, text);
    let mut pairs = builder.parse(Rule::lone_expression)?;
    builder.next_expression(&mut pairs)
}

/// Whether the text is an identifier, and not that of a definition.
pub(crate) fn is_identifier(text: &str) -> bool {
    let letter = |c: char| c.is_alphabetic() || c == '_' || c == '$';
    text.starts_with(letter) && text.chars().all(|c| letter(c) || c.is_numeric())
}
