//! The CUE specification in executable form.

mod diagnostic;
mod library;
mod limits;
mod load;
mod output;
mod source;
mod syntax;
mod value;

pub use diagnostic::{Diagnostic, Error, ErrorKind, Position};
pub use load::Loader;
pub use syntax::experiment::{LANGUAGE_VERSION, experiments};
pub use syntax::outline::{Outline, OutlineKind};
