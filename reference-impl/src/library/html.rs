//! Package `html`.

use super::Package;
use super::text::escape;

pub(super) static PACKAGE: Package = Package {
    path: "html",
    source: "",
    functions: &[
        builtin!("Escape", |text: &str| escape::html(text)),
        builtin!("Unescape", |text: &str| htmlize::unescape(text).into_owned()),
    ],
};
