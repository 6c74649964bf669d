//! What a person sees of a run. It is made from the record, and knows no implementation.

mod causes;
pub(crate) mod failure;
pub(crate) mod program;
pub(crate) mod summary;

use std::fmt::Display;
use std::io::Write;

/// Prints the lines that differ between two texts, with no legend, and in colour on a terminal.
pub(crate) fn show_diff(old: &str, new: &str) {
    for line in failure::diff(old, new, Palette::of_stdout()).iter().skip(1) {
        let _ = writeln!(std::io::stdout(), "{line}");
    }
}

/// Colours, or none.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Palette {
    pub(crate) is_coloured: bool,
}

impl Palette {
    pub(crate) const PLAIN: Self = Self { is_coloured: false };

    /// Colours if standard output is a terminal, and the environment does not say otherwise.
    pub(crate) fn of_stdout() -> Self {
        Self { is_coloured: crate::console::takes_colour() }
    }

    fn paint(self, code: &str, text: impl Display) -> String {
        if self.is_coloured { format!("\x1b[{code}m{text}\x1b[0m") } else { text.to_string() }
    }

    fn bad(self, text: impl Display) -> String {
        self.paint("1;31", text)
    }

    fn good(self, text: impl Display) -> String {
        self.paint("32", text)
    }

    fn frame(self, text: impl Display) -> String {
        self.paint("1;34", text)
    }

    fn strong(self, text: impl Display) -> String {
        self.paint("1", text)
    }
}
