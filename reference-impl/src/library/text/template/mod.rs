//! Package `text/template`: the template language of Go, over concrete data.

mod datum;
mod execute;
mod functions;
mod literal;
mod parse;
mod printf;
mod token;

use super::escape;
use crate::library::Package;
use crate::value::Data;

/// How deeply actions, parentheses and calls of templates may nest.
const NESTING: usize = 100;

pub(in crate::library) static PACKAGE: Package = Package {
    path: "text/template",
    source: "",
    functions: &[
        builtin!("Execute", |template: &str, data: Data| execute::execute(&parse::parse(template)?, (&data).into())),
        builtin!("HTMLEscape", |text: &str| escape::template_html(text)),
        builtin!("JSEscape", |text: &str| escape::javascript(text)),
    ],
};
