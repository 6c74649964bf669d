//! The conformance suite as data, so that an installed `cue-conform` needs no checkout.

/// Every file of the suite: its path, such as `cases/self/in-a-list.txtar`, and its bytes.
pub static FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/files.rs"));
