//! The rows about limits: programs that are made to exhaust the stack, the memory or the user's patience.
//!
//! Each runs in a bounded address space. cue is not run, since it has no such limits.

use std::fs;

use crate::meter::{Job, Setting};
use crate::report::Report;
use crate::shapes::each;
use crate::{Options, Result, folder};

const ADDRESS_SPACE: u64 = 4 << 30;

/// The status with which `cue-ref` says that it reached a limit.
const UNDECIDED: i32 = 3;

const LONG: usize = 100_000;

/// A name, a program, and the limit that must be named. With none, the program must be exported.
type Trial = (&'static str, fn() -> String, Option<&'static str>);

const TRIALS: &[Trial] = &[
    ("brackets", || format!("a: {}1{}", "[".repeat(LONG), "]".repeat(LONG)), Some("nesting depth")),
    ("labels", || "a: ".repeat(LONG) + "1", Some("nesting depth")),
    ("sum", || format!("a: {}", each(LONG, |index| index.to_string(), " + ")), None),
    ("conjunction", || format!("a: {}", each(LONG, |index| format!("{{f{index}: 1}}"), " & ")), None),
    ("exclusions", || format!("a: {}", each(LONG, |index| format!("!={index}"), " & ")), Some("evaluation steps")),
    ("chain", || each(3 * LONG, |at| format!("a{at}: a{}\n", at + 1), "") + "a300000: 1", Some("wait for one another")),
    ("doubled-list", || doubling("1", "[X, X]"), Some("size of an export")),
    ("doubled-copies", || doubling("{}", "{l: X & {}, r: X & {}}"), Some("number of")),
    ("doubled-string", || doubling(r#""ab""#, "X + X"), Some("size of a string")),
    ("doubled-number", || doubling("3", "X * X"), Some("size of a number")),
    ("disjunctions", || each(40, |index| format!("a: {{l{index}: 1}} | {{r{index}: 1}}\n"), ""), Some("alternatives")),
    ("exponent", || "a: 1e999999999".to_owned(), Some("size of a number")),
    ("repeat", || call("strings", r#"Repeat("ab", 1000000000000)"#), Some("size of a string")),
    ("range", || call("list", "Range(0, 1000000000000, 1)"), Some("length of a list")),
    ("loops", || call("list", "Range(0, 2000, 1)\nfor x in a for y in a for z in a {b: 1}"), Some("evaluation steps")),
    ("openings", opened_copies, None),
    ("aliases", yaml_bomb, Some("values in a YAML text")),
    ("file", || "// ".repeat(8 << 20), Some("size of in.cue")),
];

/// Thirty fields, each of which uses the one before it twice, as `X`.
fn doubling(first: &str, next: &str) -> String {
    let field = |index: usize| format!("a{}: {}\n", index + 1, next.replace('X', &format!("a{index}")));
    format!("a0: {first}\n{}", each(30, field, ""))
}

fn call(package: &str, call: &str) -> String {
    format!("import \"{package}\"\na: {}.{call}\n", package.rsplit('/').next().unwrap_or(package))
}

/// A million copies of a member, each of which keeps all the openings around it.
fn opened_copies() -> String {
    let (range, opened) = (call("list", "Range(0, 1000, 1)"), "(".repeat(300) + "{m: {}}" + &"...)".repeat(300));
    format!("@experiment(explicitopen)\n{range}o: {opened}\nb: [for x in a for y in a {{o.m & {{}}}}]")
}

fn yaml_bomb() -> String {
    let levels = each(40, |index| format!("- &a{0} [*a{index}, *a{index}]\\n", index + 1), "");
    call("encoding/yaml", &format!(r#"Unmarshal("- &a0 1\n{levels}")"#))
}

pub fn measure(options: &Options, report: &mut Report) -> Result<()> {
    for (name, program, limit) in TRIALS {
        let row = format!("limits/{name}");
        if !options.selects(&row) {
            continue;
        }
        let folder = folder::fresh(options.work.join(&row))?;
        folder::write(&folder.join("in.cue"), program())?;
        let setting = Setting::new(folder.clone(), folder.join("cue-ref.out"), options);
        let command = vec![options.cue_ref.clone().into(), "export".into(), "in.cue".into()];
        let job = Job { command, setting: Setting { address_space: Some(ADDRESS_SPACE), ..setting } };
        let usage = job.run()?;
        let errors = String::from_utf8_lossy(&fs::read(job.errors())?).into_owned();
        let said = errors.lines().next().unwrap_or("exported");
        let is_right = match limit {
            Some(limit) => usage.status == Some(UNDECIDED) && said.contains(limit),
            None => usage.status == Some(0),
        };
        report.run(&row, &job, usage, is_right.then_some(said));
    }
    Ok(())
}
