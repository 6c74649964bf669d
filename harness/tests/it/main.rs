//! The `cue-conform` command, tested as its users call it.

#![allow(clippy::unwrap_used, clippy::panic)]

mod authoring;
mod bad_input;
mod expectations;
mod hunt;
mod inline;
mod layers;
mod libtest;
mod limits;
mod manual;
mod misbehaviour;
mod newcomer;
mod no_false_green;
mod output;
mod parsers;
mod project;
mod released_api;
mod reports;
mod saved_files;
mod schemas;
mod selection;
mod verdicts;
mod versions;
mod ways_in;
