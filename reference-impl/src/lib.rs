//! The CUE specification in executable form.
//!
//! A [`Loader`] reads a [`Program`]. Its [`Value`]s are evaluated when they are asked for: look one up by a path of
//! [`Selector`]s, ask for its [`Status`], and export it.
//!
//! ```
//! use cue_ref::{ErrorKind, Loader, Selector, Status};
//!
//! let source = r#"
//!     #Server: {host: string, port: *80 | int}
//!     web:   #Server & {host: "a.example"}
//!     spare: #Server
//!     mail:  #Server & {host: "b.example", prot: 25}
//! "#;
//! let program = Loader::in_memory([]).file("in.cue", source).load(&["in.cue"])?;
//! let field = |name: &str| program.root().lookup(&[Selector::Field(name.to_owned())]);
//!
//! // Each field has its own answer, though `mail` is wrong.
//! assert_eq!(field("web").unwrap().to_json()?, r#"{"host":"a.example","port":80}"#);
//! assert!(matches!(field("spare").unwrap().status(), Status::Incomplete(_)));
//! assert!(field("ftp").is_none());
//!
//! let Status::Error(error) = field("mail").unwrap().status() else { unreachable!() };
//! let diagnostic = &error.diagnostics()[0];
//! assert_eq!((diagnostic.kind(), diagnostic.path()), (ErrorKind::NotAllowed, Some("mail.prot")));
//! assert_eq!(diagnostic.positions()[0].line(), 5);
//! # Ok::<(), cue_ref::Error>(())
//! ```
//!
//! [`Loader::on_disk`] reads files, packages and modules as the `cue` command does. [`fix()`] and [`Loader::migrate`]
//! migrate them to `aliasv2` and `explicitopen`. An evaluation that reaches one of the [`limits`] is
//! [`Status::Undecided`].
//!
//! [`Loader::load_model`] gives a [`Model`] in place of a program: a slow and plain second opinion.
//!
//! A program stays on the thread that loaded it. Loaders and errors can be sent to others.

mod diagnostic;
mod eval;
mod fix;
mod ir;
mod library;
pub mod limits;
mod load;
mod model;
mod output;
mod program;
mod resolve;
mod source;
mod syntax;
mod threads;
mod value;

pub use diagnostic::{Diagnostic, Error, ErrorKind, Position, inert};
pub use eval::Shown;
pub use fix::{Change, Contrast, Goal, Migration, fix};
pub use load::Loader;
pub use program::{Model, Program, Selector, Status, Value};
pub use syntax::experiment::{LANGUAGE_VERSION, experiments, is_always_on};
pub use syntax::outline::{Outline, OutlineKind};

// For the harness, which is released with this crate.
#[doc(hidden)]
pub use {
    resolve::outline::outline_with_declarations,
    syntax::experiment::{experiment_arrives, unsupported_experiments},
    syntax::version::Version,
};
