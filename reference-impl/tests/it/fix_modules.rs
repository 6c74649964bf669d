//! `fix` on the modules of `tests/modules`, which are written as people write them.
//!
//! Each is an archive whose comment names runs of `export` that succeed or are refused. `scripts/measure_modules.py`
//! judges the same modules by cue.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::folder::Folder;

struct Module {
    name: String,
    comment: String,
    files: Vec<(String, String)>,
}

fn modules() -> Vec<Module> {
    let archives = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/modules")).unwrap();
    let modules = archives.map(|entry| entry.unwrap().path()).map(|path| {
        let text = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        let mut parts = text.split("\n-- ");
        let comment = parts.next().unwrap().to_owned();
        let files = parts.map(|part| part.split_once(" --\n").unwrap());
        let files = files.map(|(name, text)| (name.to_owned(), format!("{}\n", text.trim_end()))).collect();
        Module { name: path.display().to_string(), comment, files }
    });
    modules.collect()
}

impl Module {
    fn folder(&self) -> Folder {
        Folder::with(&self.files.iter().map(|(name, text)| (&**name, &**text)).collect::<Vec<_>>())
    }

    /// What each run gives. Objects are equal whatever the order of their fields is.
    fn exports(&self, folder: &Folder) -> Vec<Option<Value>> {
        let runs = self.comment.lines().filter_map(|line| line.split_once(": "));
        let exports = runs.filter(|(kind, _)| ["export", "refuse"].contains(kind)).map(|(kind, arguments)| {
            let run = folder.run(&format!("export {arguments}"));
            assert_eq!(run.status, i32::from(kind == "refuse"), "{} {arguments}: {}", self.name, run.err);
            serde_json::from_str(&run.out).ok()
        });
        exports.collect()
    }
}

/// Migrates each module, and gives the text of all files afterwards. Only an exact migration may leave files out.
fn migrate(line: &str) -> String {
    let mut texts = String::new();
    for module in modules() {
        let folder = module.folder();
        let (before, run) = (module.exports(&folder), folder.run(line));
        let is_refused = run.status == 1 && run.err.contains("`--minimal` writes no guards");
        assert!((run.status == 0 || is_refused) && !run.out.is_empty(), "{}: {}", module.name, run.err);
        assert!(before.len() > 1 && module.exports(&folder) == before, "{} exports something else", module.name);
        assert_eq!(folder.run(line).out, "", "{} is migrated twice", module.name);
        texts.extend(module.files.iter().map(|(name, _)| folder.read(name)));
    }
    texts
}

#[test]
fn a_minimal_migration_keeps_every_export_and_writes_no_guard() {
    assert!(!migrate("fix --exp=all --minimal").contains("\"?: _"));
}

#[test]
fn a_module_goes_to_the_new_version_with_the_same_exports() {
    assert!(!migrate("fix --to v0.18.0 --minimal").contains("@experiment"));
}

#[test]
fn an_exact_migration_keeps_every_export_on_lines_that_can_be_read() {
    let texts = migrate("fix --exp=all");
    assert_eq!(texts.lines().find(|line| line.len() > 140), None);
}
