//! The formats `pretty` and `terse`.

use std::time::Duration;

use super::{Ending, Format, Listed, Printer};
use crate::console::lines::plural;

const RED: u8 = 31;
const GREEN: u8 = 32;
const YELLOW: u8 = 33;

pub(super) fn list(tests: &[Listed], format: Format) -> String {
    let names: String = tests.iter().flat_map(|test| [&test.name, ": test\n"]).collect();
    match format {
        Format::Terse => names,
        _ => format!(
            "{names}{}{}, 0 benchmarks\n",
            if tests.is_empty() { "" } else { "\n" },
            plural(tests.len(), "test")
        ),
    }
}

pub(super) fn announcement(count: usize) -> String {
    format!("\nrunning {}\n", plural(count, "test"))
}

pub(super) fn beginning(printer: &Printer, name: &str) -> String {
    let padding = " ".repeat(printer.name_width.saturating_sub(name.chars().count()));
    if printer.format == Format::Terse { String::new() } else { format!("test {name}{padding} ... ") }
}

pub(super) fn ending(printer: &Printer, ending: &Ending, time: Option<Duration>) -> String {
    let (colour, letter, words) = match ending {
        Ending::Passed => (GREEN, ".", "ok".to_owned()),
        Ending::Failed(_) => (RED, "F", "FAILED".to_owned()),
        Ending::Ignored(reason) => (YELLOW, "i", format!("ignored ({reason})")),
    };
    let time = time.map(|time| format!(" <{:.3}s>", time.as_secs_f64())).unwrap_or_default();
    match printer.format {
        Format::Terse => painted(printer, colour, letter),
        _ => format!("{}{time}\n", painted(printer, colour, &words)),
    }
}

pub(super) fn conclusion(printer: &Printer, filtered_out: usize, is_ok: bool) -> String {
    let Printer { passed, ignored, failed, .. } = printer;
    let mut text = String::new();
    if !failed.is_empty() {
        text += "\nfailures:\n\n";
        text.extend(failed.iter().map(|(name, account)| format!("---- {name} ----\n{account}\n\n")));
        text += "\nfailures:\n";
        text.extend(failed.iter().map(|(name, _)| format!("    {name}\n")));
    }
    let result = if is_ok { painted(printer, GREEN, "ok") } else { painted(printer, RED, "FAILED") };
    let (failed, seconds) = (failed.len(), printer.start.elapsed().as_secs_f64());
    text + &format!(
        "\ntest result: {result}. {passed} passed; {failed} failed; {ignored} ignored; 0 measured; \
         {filtered_out} filtered out; finished in {seconds:.2}s\n\n"
    )
}

fn painted(printer: &Printer, colour: u8, text: &str) -> String {
    if printer.is_coloured { format!("\x1b[{colour}m{text}\x1b[0m") } else { text.to_owned() }
}
