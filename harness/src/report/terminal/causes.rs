//! What to fix next: the causes that block most cases, each with its smallest.

use super::Palette;
use super::failure::clipped;
use crate::console::inert_line;
use crate::console::lines::{plural, quoted};
use crate::implementation::IN_PROCESS;
use crate::report::causes::CommonCause;
use crate::report::record::{Column, Run};

const CAUSES_SHOWN: usize = 5;

pub(super) fn render(run: &Run, column: &Column, palette: Palette) -> String {
    let Some(first) = column.causes.first() else { return String::new() };
    let mut text = format!("\n{}\n", palette.strong("what to fix next:"));
    text.extend((1..).zip(column.causes.iter().take(CAUSES_SHOWN)).map(|(rank, it)| told(run, rank, it, palette)));
    let rest = column.causes.get(CAUSES_SHOWN..).unwrap_or_default();
    if !rest.is_empty() {
        let cases = plural(rest.iter().map(|cause| cause.cases.len()).sum(), "case");
        text += &format!("  and {} more for {cases}, which `run --report html=FILE` shows\n", rest.len());
    }
    let case = run.cases.get(&first.smallest).map(|case| case.argument(&first.smallest)).unwrap_or_default();
    let spec = inert_line(&quoted(&column.spec));
    if column.spec == IN_PROCESS {
        return text
            + &format!(
                "  to see why the first fails, add: --include-ignored --exact {}\n",
                inert_line(&first.smallest)
            );
    }
    text + &format!("  to see the first:    cue-conform show {case} --impl {spec}\n")
        + &format!("  to make it smaller:  cue-conform reduce {case} --impl {spec}\n")
}

fn told(run: &Run, rank: usize, cause: &CommonCause, palette: Palette) -> String {
    let row = |label: &str, text: &str| {
        format!("     {}{}\n", palette.frame(format!("{label:10}")), clipped(&inert_line(text), 0))
    };
    let mut text = format!("  {rank}. {}: {}\n", palette.bad(cause.size()), inert_line(&cause.summary));
    text.extend(cause.message.as_ref().map(|message| row("message", message)));
    text.extend(cause.clause.as_ref().and_then(|id| run.statement(id)).map(|statement| row("rule", statement)));
    text + &row("smallest", &cause.smallest)
}
