//! The rows about growth: programs of one shape, each ten times the size of the last.

use crate::compare::Program;
use crate::report::{Bound, Report};
use crate::{Options, Result, folder};

const SIZES: [usize; 3] = [1_000, 10_000, 100_000];

type Shape = fn(usize) -> String;

const SHAPES: [(&str, Shape); 5] =
    [("pattern", pattern), ("chain", chain), ("union", union), ("enum", enumeration), ("comprehension", comprehension)];

pub fn measure(options: &Options, report: &mut Report) -> Result<()> {
    for (name, shape) in SHAPES {
        let row = format!("growth/{name}");
        if !options.selects(&row) {
            continue;
        }
        let (folder, mut usages) = (options.work.join("growth"), Vec::new());
        for size in SIZES {
            let file = format!("{name}-{size}.cue");
            folder::write(&folder.join(&file), shape(size))?;
            let program = Program { name: format!("{row}-{size}"), folder: folder.clone(), entry: vec![file.into()] };
            usages.push(report.compare(&program, options)?.ours);
        }
        let steps = || usages.iter().zip(&usages[1..]);
        let time = steps().map(|(small, large)| large.wall_seconds / small.wall_seconds).fold(0.0, f64::max);
        let memory = steps().map(|(small, large)| large.peak_bytes / small.peak_bytes).fold(0.0, f64::max);
        report.target(format!("{row}: time, worst step"), time, Bound::AtMost(15.0));
        report.target(format!("{row}: memory, worst step"), memory, Bound::AtMost(15.0));
    }
    Ok(())
}

fn each(count: usize, item: impl Fn(usize) -> String, separator: &str) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

/// Fields under a pattern whose constraint uses `self` and opens a definition.
fn pattern(size: usize) -> String {
    let hosts = each(size, |index| format!("hosts: host{index}: port: {}", 1024 + index % 60_000), "\n");
    format!(
        r#"@experiment(aliasv2,explicitopen)

#Host: {{name: string, port: int & >0}}
hosts: [string]~(Name,_): {{
	#Host...
	name:    Name
	address: "\(self.name):\(self.port)"
}}
{hosts}
"#
    )
}

/// Each field refers to the next, so the first waits for all the others.
fn chain(size: usize) -> String {
    format!("{}\nlink{size}: 1\n", each(size, |index| format!("link{index}: link{}", index + 1), "\n"))
}

/// List elements, each of which is one of fifty tagged structs.
fn union(size: usize) -> String {
    const KINDS: usize = 50;
    let kind = |index| format!(r#"#Event{index}: {{kind: "event{index}", value{index}: int, seen: *false | bool}}"#);
    let event = |index| format!("\t{{kind: \"event{0}\", value{0}: {index}}},", index % KINDS);
    format!(
        "{}\n#Event: {}\nevents: [...#Event]\nevents: [\n{}\n]\n",
        each(KINDS, kind, "\n"),
        each(KINDS, |index| format!("#Event{index}"), " | "),
        each(size, event, "\n"),
    )
}

/// An enum of strings, with ten values from all over it.
fn enumeration(size: usize) -> String {
    let code = |index| format!(r#""code{index}""#);
    let used = each(10, |tenth| code((tenth + 1) * size / 10 - 1), ", ");
    format!("#Code: {}\ncodes: [...#Code] & [{used}]\n", each(size, code, " |\n\t"))
}

/// A comprehension that makes fields, and one that reads them.
fn comprehension(size: usize) -> String {
    format!(
        r#"import "list"

seats: {{
	for index in list.Range(0, {size}, 1) {{
		"seat\(index)": {{row: div(index, 6), window: mod(index, 6) == 0}}
	}}
}}
windows: [for name, seat in seats if seat.window {{name}}]
"#
    )
}
