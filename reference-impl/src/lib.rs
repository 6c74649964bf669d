//! The CUE specification in executable form.

mod diagnostic;
mod library;
mod limits;
mod load;
mod output;
mod source;
mod syntax;
mod value;
