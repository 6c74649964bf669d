//! Tests of the command and of the library, for what a conformance case cannot see.

#![allow(clippy::unwrap_used, clippy::panic)]

mod command;
mod compare;
mod data_files;
mod dependencies;
mod diagnostics;
mod embedding;
mod eval;
mod fix_command;
mod fix_lists;
mod fix_minimal;
mod fix_modules;
mod fix_rewrite;
mod fix_version;
mod folder;
mod layers;
mod limits;
mod many_packages;
mod output_file;
mod saved_files;
mod syntax;
mod terminal;
mod unused_definitions;
mod work;
