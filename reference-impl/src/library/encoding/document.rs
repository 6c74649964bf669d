//! What the packages for JSON, YAML and TOML share: from an argument to a text, and from a document to a value.

use crate::library::Host;
use crate::library::reader::{Content, Document};
use crate::library::signature::{list, parsable, record};
use crate::limits::with_stack;
use crate::value::{Fault, Value};

pub(super) fn text(source: &[u8]) -> Result<&str, Fault> {
    std::str::from_utf8(source).map_err(|error| Fault::other(format!("the document is not UTF-8: {error}")))
}

/// A text that is about to become values.
pub(super) fn parsable_text(source: &[u8]) -> Result<&str, Fault> {
    text(parsable(source)?)
}

pub(super) fn value(host: &mut dyn Host, document: &Document) -> Result<Value, Fault> {
    with_stack(|| match &document.content {
        Content::Atom(atom) => Ok(Value::Atom(atom.clone())),
        Content::List(items) => list(items.iter().map(|item| value(host, item))),
        Content::Struct(fields) => record(fields.iter().map(|(label, field)| (&**label, value(host, field)))),
        Content::Repeated(all) => values(host, all).map(|all| host.unify(&all)),
    })
}

pub(super) fn values(host: &mut dyn Host, documents: &[Document]) -> Result<Vec<Value>, Fault> {
    documents.iter().map(|document| value(host, document)).collect()
}
