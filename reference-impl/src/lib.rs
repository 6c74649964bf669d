//! The CUE specification in executable form.

mod diagnostic;
mod eval;
mod fix;
mod ir;
mod library;
pub mod limits;
mod load;
mod output;
mod program;
mod resolve;
mod source;
mod syntax;
mod value;

pub use diagnostic::{Diagnostic, Error, ErrorKind, Position};
pub use fix::{Change, Migration, fix};
pub use load::Loader;
pub use program::{Program, Selector, Status, Value};
pub use syntax::experiment::{LANGUAGE_VERSION, experiments};
pub use syntax::outline::{Outline, OutlineKind};
