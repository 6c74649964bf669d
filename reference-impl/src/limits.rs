//! The limits of this implementation.
//!
//! Past a limit comes a refusal that names it. That is an outcome of its own, never an error of the program.

/// The largest source file, and the largest document that the standard library parses, in bytes.
pub const FILE_SIZE: usize = 16 << 20;

/// The most bytes of all the source files of one program together.
pub const PROGRAM_SIZE: usize = 64 << 20;

/// How deeply brackets, operators and values may nest.
pub const NESTING_DEPTH: usize = 1_000;

/// How many values may wait for one another, as in a chain of references.
pub const REFERENCE_DEPTH: usize = 250_000;

/// How many steps one evaluation may take.
pub const EVALUATION_STEPS: u64 = 50_000_000;

/// How many alternatives one value may have open at once while its disjunctions are crossed.
pub const ALTERNATIVES: usize = 20_000;

/// The most decimal digits of a number, and the largest decimal exponent.
pub const NUMBER_DIGITS: usize = 100_000;

/// The longest string or byte sequence, in bytes.
pub const STRING_SIZE: usize = 64 << 20;

/// The longest regular expression, in bytes.
pub const PATTERN_SIZE: usize = 256 << 10;

/// About the most bytes that one value may take as indented text.
pub const EXPORT_SIZE: usize = 512 << 20;

/// The most elements of a list.
pub const LIST_LENGTH: usize = 2_000_000;

/// How many values one evaluation may make.
pub const NODES: usize = 8_000_000;

/// Runs one level of a recursion, on more stack if little is left. The limits above bound how much that can be.
pub(crate) fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 8 << 20, work)
}
