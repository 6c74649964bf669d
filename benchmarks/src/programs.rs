//! The rows about whole programs: Vector's documentation, four modules, and those that once made cue slow.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::compare::{Agreement, Program};
use crate::report::{Bound, Report};
use crate::{Options, Result, folder, in_checkout, modules, shapes};

/// Each module's row, and what it exports.
const MODULES: [(&str, &str); 4] =
    [("kubernetes", "."), ("services", "./services/..."), ("schemas", "."), ("graph", ".")];

pub fn measure(options: &Options, report: &mut Report) -> Result<()> {
    if options.selects("vector-docs") {
        large(&vector_docs(options)?, 20.0, 0.1, options, report)?;
    }
    let speedups = modules(options)?
        .iter()
        .map(|program| large(program, 6.0, 0.2, options, report))
        .collect::<Result<Vec<_>>>()?;
    if speedups.len() == MODULES.len() {
        report.target("modules: times faster, geometric mean", geometric_mean(&speedups), Bound::AtLeast(10.0));
    }
    if options.selects("corpus") {
        let programs = once_slow(options)?;
        let speedups = programs.iter().map(|program| Ok(report.compare(program, options)?.speedup()));
        let speedups = speedups.collect::<Result<Vec<f64>>>()?;
        if let Some(least) = speedups.iter().copied().reduce(f64::min) {
            report.target("corpus: times faster, at the least", least, Bound::AtLeast(1.0));
            report.target("corpus: times faster, geometric mean", geometric_mean(&speedups), Bound::AtLeast(1.0));
        }
    }
    Ok(())
}

fn geometric_mean(figures: &[f64]) -> f64 {
    (figures.iter().map(|figure| figure.ln()).sum::<f64>() / figures.len() as f64).exp()
}

/// Measures a program against its targets, and gives how many times faster it is.
fn large(program: &Program, speedup: f64, memory_share: f64, options: &Options, report: &mut Report) -> Result<f64> {
    let (name, mut comparison) = (&program.name, program.compare(options)?);
    if comparison.agreement == Agreement::SameValue && name == "kubernetes" {
        comparison.agreement = Agreement::Different("the same value, in other bytes".to_owned());
    }
    report.program(program, &comparison);
    report.target(format!("{name}: times faster"), comparison.speedup(), Bound::AtLeast(speedup));
    report.target(format!("{name}: share of cue's memory"), comparison.memory_share(), Bound::AtMost(memory_share));
    Ok(comparison.speedup())
}

fn in_corpus(options: &Options, path: &str) -> Result<PathBuf> {
    let corpus = options.corpus.as_ref().ok_or("the rows vector-docs and corpus need --corpus DIR")?;
    Ok(corpus.join(path))
}

fn vector_docs(options: &Options) -> Result<Program> {
    let archive = in_corpus(options, "vector-docs.tar.gz")?;
    let folder = folder::fresh(options.work.join("vector-docs"))?;
    folder::prepare(Command::new("tar").arg("-xzf").arg(archive).arg("-C").arg(&folder))?;
    Ok(Program { name: "vector-docs".to_owned(), entry: cue_files(&folder)?, folder })
}

fn modules(options: &Options) -> Result<Vec<Program>> {
    let (mut programs, mut generated) = (Vec::new(), None::<PathBuf>);
    for (name, entry) in MODULES.into_iter().filter(|(name, _)| options.selects(name)) {
        let folder = folder::fresh(options.work.join(name))?;
        match (name, &generated) {
            ("schemas", _) => folder::write_all(&folder, &modules::schemas(2 << 20))?,
            ("graph", _) => folder::write_all(&folder, &shapes::graph(500).0)?,
            (_, Some(kubernetes)) => folder::copy(kubernetes, &folder)?,
            (_, None) => {
                folder::copy(&in_checkout("benchmarks/kubernetes"), &folder)?;
                folder::prepare(
                    Command::new(&options.cue).args(["get", "go", "k8s.io/api/apps/v1"]).current_dir(&folder),
                )?;
                generated = Some(folder.clone());
            }
        }
        if name == "services" {
            folder::write_all(&folder, &modules::services(50))?;
        }
        programs.push(Program { name: name.to_owned(), folder, entry: vec![entry.into()] });
    }
    Ok(programs)
}

fn once_slow(options: &Options) -> Result<Vec<Program>> {
    let (archives, mut programs) = (in_corpus(options, "language/benchmarks")?, Vec::new());
    for archive in folder::files(&archives)? {
        let name = format!("corpus/{}", archive.with_extension("").display());
        if options.selects(&name) {
            let folder = folder::fresh(options.work.join(&name))?;
            for (file, text) in sources(&std::fs::read_to_string(archives.join(&archive))?) {
                folder::write(&folder.join(file), text)?;
            }
            programs.push(Program { name, entry: cue_files(&folder)?, folder });
        }
    }
    Ok(programs)
}

fn cue_files(folder: &Path) -> Result<Vec<OsString>> {
    let files = folder::files(folder)?.into_iter().filter(|file| file.extension().is_some_and(|it| it == "cue"));
    let files: Vec<OsString> = files.map(OsString::from).collect();
    if files.is_empty() { Err(format!("{} has no CUE file", folder.display()).into()) } else { Ok(files) }
}

/// The CUE files at the top of a txtar archive.
fn sources(archive: &str) -> Vec<(&str, String)> {
    let mut files: Vec<(&str, String)> = Vec::new();
    for line in archive.lines() {
        match (line.strip_prefix("-- ").and_then(|rest| rest.strip_suffix(" --")), files.last_mut()) {
            (Some(name), _) => files.push((name, String::new())),
            (None, Some((_, text))) => text.extend([line, "\n"]),
            (None, None) => {}
        }
    }
    files.retain(|(name, _)| name.ends_with(".cue") && !name.contains('/'));
    files
}
