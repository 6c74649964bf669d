//! The packages under `tool/`, as schemas. A task is a struct like any other, and none is ever run.

use super::Package;

pub(super) static CLI: Package = Package { path: "tool/cli", source: include_str!("cli.cue"), functions: &[] };
pub(super) static EXEC: Package = Package { path: "tool/exec", source: include_str!("exec.cue"), functions: &[] };
pub(super) static FILE: Package = Package { path: "tool/file", source: include_str!("file.cue"), functions: &[] };
pub(super) static HTTP: Package = Package { path: "tool/http", source: include_str!("http.cue"), functions: &[] };
pub(super) static OS: Package = Package { path: "tool/os", source: include_str!("os.cue"), functions: &[] };
