//! The CUE specification in executable form.

mod limits;
mod source;
mod syntax;
