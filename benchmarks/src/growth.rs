//! The rows about growth: programs of one shape, each ten times the size of the last.

use crate::compare::Program;
use crate::report::{Bound, Report};
use crate::shapes::SHAPES;
use crate::{Options, Result, folder};

const SIZES: [usize; 3] = [1_000, 10_000, 100_000];

pub fn measure(options: &Options, report: &mut Report) -> Result<()> {
    for (name, shape) in SHAPES {
        let row = format!("growth/{name}");
        if !options.selects(&row) {
            continue;
        }
        let (folder, mut usages, mut cue_keeps_up) = (options.work.join("growth"), Vec::new(), !options.without_cue);
        for size in SIZES {
            let (file, (text, value)) = (format!("{name}-{size}.cue"), shape(size));
            folder::write(&folder.join(&file), text)?;
            let program = Program { name: format!("{row}-{size}"), folder: folder.clone(), entry: vec![file.into()] };
            let comparison = program.compare_with_known(&value, cue_keeps_up, options)?;
            report.program(&program, &comparison);
            cue_keeps_up = comparison.cue.is_some_and(|cue| cue.status == Some(0));
            usages.push(comparison.ours);
        }
        let steps = || usages.iter().zip(&usages[1..]);
        let time = steps().map(|(small, large)| large.wall_seconds / small.wall_seconds).fold(0.0, f64::max);
        let memory = steps().map(|(small, large)| large.peak_bytes / small.peak_bytes).fold(0.0, f64::max);
        report.target(format!("{row}: time, worst step"), time, Bound::AtMost(15.0));
        report.target(format!("{row}: memory, worst step"), memory, Bound::AtMost(15.0));
    }
    Ok(())
}
