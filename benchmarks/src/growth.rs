//! The rows about growth: programs of one shape, each ten times the size of the last.

use crate::compare::Program;
use crate::report::{Bound, Report};
use crate::shapes::SHAPES;
use crate::{Options, Result, folder, timing};

const SIZES: [usize; 3] = [1_000, 10_000, 100_000];

/// The sizes take turns at least this often, so that a slow spell of the machine is not taken for growth.
const ROUNDS: usize = 7;

pub fn measure(options: &Options, report: &mut Report) -> Result<()> {
    for (name, shape) in SHAPES {
        let row = format!("growth/{name}");
        if !options.selects(&row) {
            continue;
        }
        let (folder, mut values) = (|size: usize| options.work.join(format!("{row}-{size}")), Vec::new());
        for size in SIZES {
            let (files, value) = shape(size);
            folder::write_all(&folder::fresh(folder(size))?, &files)?;
            values.push(value);
        }
        let programs = SIZES.map(|size| Program {
            name: format!("{row}-{size}"),
            folder: folder(size),
            entry: vec!["./...".into()],
        });
        let usages =
            timing::at_least(ROUNDS, programs.each_ref().map(|it| it.our_export(options)).each_ref(), options)?;
        let mut cue_keeps_up = !options.without_cue;
        for ((program, ours), value) in programs.iter().zip(usages).zip(&values) {
            let comparison = program.compare_with_known(ours, value, cue_keeps_up, options)?;
            report.program(program, &comparison);
            cue_keeps_up = comparison.cue.is_some_and(|cue| cue.status == Some(0));
        }
        let steps = || usages.iter().zip(&usages[1..]);
        let time = steps().map(|(small, large)| large.wall_seconds / small.wall_seconds).fold(0.0, f64::max);
        let memory = steps().map(|(small, large)| large.peak_bytes / small.peak_bytes).fold(0.0, f64::max);
        report.target(format!("{row}: time, worst step"), time, Bound::AtMost(13.0));
        report.target(format!("{row}: memory, worst step"), memory, Bound::AtMost(13.0));
    }
    Ok(())
}
