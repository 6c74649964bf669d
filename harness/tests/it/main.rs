//! Tests of the `cue-conform` command, one module for each topic.

mod authoring;
