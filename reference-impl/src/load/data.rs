//! Data files, each read by its own format. A value becomes a literal whose spans lie in the data file.

use std::path::Path;

use super::arguments::DataFile;
use super::format::Format;
use super::session::Session;
use crate::diagnostic::{ErrorKind, Problem};
use crate::library::reader::{self, Content, Document, Unreadable};
use crate::limits::with_stack;
use crate::source::{FileId, Span};
use crate::syntax::ast::{Decl, Disjunct, Element, Expr, ExprKind, Field, Label, List, Presence, Struct};
use crate::value::Atom;

impl Session<'_> {
    /// The values of a file that is named as an argument.
    pub(super) fn named_data(
        &mut self,
        DataFile { name, format, is_qualified }: &DataFile,
    ) -> Result<Vec<Expr>, Problem> {
        let (file, documents) = self.documents(&self.loader.files.path(name), name, *format)?;
        let may_be_schema = !is_qualified && matches!(format, Format::Json | Format::Yaml | Format::Toml);
        if let Some((what, mark)) = documents.iter().filter(|_| may_be_schema).find_map(schema_mark) {
            let message = format!(
                "cue takes {name} for {what}, and those are out of this implementation's scope: \
                 to read it as data, put a qualifier such as `json:` or `yaml:` before it"
            );
            return Err(Problem::new(ErrorKind::Unsupported, message, span(file, mark)));
        }
        Ok(literals(file, &documents, *format))
    }

    /// The values of a file, whatever they may stand for.
    pub(super) fn data(&mut self, path: &Path, format: Format) -> Result<Vec<Expr>, Problem> {
        let (file, documents) = self.documents(path, &self.loader.files.name(path), format)?;
        Ok(literals(file, &documents, format))
    }

    fn documents(&mut self, path: &Path, name: &str, format: Format) -> Result<(FileId, Vec<Document>), Problem> {
        let whole = |atom| vec![Document { content: Content::Atom(atom), place: 0..0 }];
        if format == Format::Binary {
            let bytes = self.loader.files.bytes(path)?;
            self.binary_size += bytes.len();
            return Ok((self.add_source(name, String::new())?, whole(Atom::Bytes(bytes.into()))));
        }
        let file = self.add_source(name, self.loader.files.read_data(path)?)?;
        let text = &self.sources.get(file).text;
        let documents = match format {
            Format::Json => reader::json::document(text).map(|only| vec![only]),
            Format::JsonLines => reader::json::stream(text),
            #[cfg(feature = "stdlib")]
            Format::Yaml => reader::yaml::stream(text),
            #[cfg(feature = "stdlib")]
            Format::Toml => reader::toml::document(text).map(|only| vec![only]),
            Format::Text => Ok(whole(Atom::String(text.as_str().into()))),
            _ => {
                let message = format!("{name} needs the cargo feature `stdlib`, which this build lacks");
                return Err(Problem::unplaced(ErrorKind::Unsupported, message));
            }
        };
        documents.map(|documents| (file, documents)).map_err(|Unreadable { fault, at }| {
            let kind = if fault.kind().is_undecided() { fault.kind() } else { ErrorKind::Compile };
            let at = at.min(text.len()) as u32;
            Problem::new(kind, fault.message(), Span { file, start: at, end: at })
        })
    }
}

/// The kind of schema that cue would read a document as, and the field that makes it so.
fn schema_mark(document: &Document) -> Option<(&'static str, &Document)> {
    let is_draft = |url: &str| {
        let url = url.strip_prefix("https://").or(url.strip_prefix("http://")).unwrap_or_default();
        url.starts_with("json-schema.org/draft") && url.trim_end_matches('#').ends_with("/schema")
    };
    let has_info = |name| document.field("info").and_then(|info| info.field(name)).is_some();
    let is_openapi = |version: &str| version.starts_with("3.") && has_info("title") && has_info("version");
    let draft = document.field("$schema").filter(|it| it.text().is_some_and(is_draft));
    let openapi = document.field("openapi").filter(|it| it.text().is_some_and(is_openapi));
    draft.map(|it| ("a JSON Schema", it)).or(openapi.map(|it| ("an OpenAPI schema", it)))
}

/// A YAML file without documents says nothing, and is null by default.
fn literals(file: FileId, documents: &[Document], format: Format) -> Vec<Expr> {
    if documents.is_empty() && format == Format::Yaml {
        let span = Span { file, start: 0, end: 0 };
        let term = |marked, kind| Disjunct { marked, value: Expr { kind, span } };
        let terms = vec![term(true, ExprKind::Null), term(false, ExprKind::Ident("_".into()))];
        return vec![Expr { kind: ExprKind::Disjunction(terms), span }];
    }
    documents.iter().map(|document| literal(file, document)).collect()
}

fn span(file: FileId, document: &Document) -> Span {
    Span { file, start: document.place.start as u32, end: document.place.end as u32 }
}

fn literal(file: FileId, document: &Document) -> Expr {
    let span = span(file, document);
    let kind = with_stack(|| match &document.content {
        Content::Atom(Atom::Null) => ExprKind::Null,
        Content::Atom(Atom::Bool(value)) => ExprKind::Bool(*value),
        Content::Atom(Atom::Number(number)) => ExprKind::Number(number.to_string().into()),
        Content::Atom(Atom::String(text)) => ExprKind::String((**text).into()),
        Content::Atom(Atom::Bytes(bytes)) => ExprKind::Bytes((**bytes).into()),
        Content::List(items) => {
            let elements = items.iter().map(|item| Element::Value(literal(file, item))).collect();
            ExprKind::List(Box::new(List { elements, ellipsis: None }))
        }
        Content::Struct(fields) => record(fields.iter().map(|(label, value)| (&**label, literal(file, value))), span),
        Content::Repeated(all) => ExprKind::Conjunction(all.iter().map(|value| literal(file, value)).collect()),
    });
    Expr { kind, span }
}

/// A struct of regular fields.
pub(super) fn record<'a>(fields: impl Iterator<Item = (&'a str, Expr)>, span: Span) -> ExprKind {
    let decls = fields.map(|(label, value)| {
        let (label, presence, span) = (Label::Quoted(label.into()), Presence::Regular, value.span);
        Decl::Field(Box::new(Field {
            label,
            label_span: span,
            aliases: None,
            presence,
            value,
            attributes: vec![],
            span,
        }))
    });
    ExprKind::Struct(Box::new(Struct { decls: decls.collect(), braces: true, span }))
}
