//! Each folder of the harness uses only those before it. Within one crate the compiler does not check that.

use std::fs;
use std::path::{Path, PathBuf};

/// The folders, lowest first. Those of one row do not know each other.
const LAYERS: [&[&str]; 9] = [
    &["files"],
    &["console", "protocol"],
    &["cue"],
    &["suite"],
    &["implementation"],
    &["judge"],
    &["report"],
    &["run"],
    &["author", "hunt"],
];

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn layer(folder: &str) -> Option<usize> {
    LAYERS.iter().position(|row| row.contains(&folder))
}

/// The names that a file takes from the top of the crate. `depth` is the number of `super`s that lead there.
///
/// A group, as in `crate::{a, b}`, gives the empty name, which is no folder's and so is refused.
fn imports(text: &str, depth: usize) -> Vec<&str> {
    let ways_up: [String; 2] = ["crate::".to_owned(), "super::".repeat(depth)];
    let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    let paths = code.flat_map(|line| ways_up.iter().flat_map(|up| line.split(up.as_str()).skip(1)).collect::<Vec<_>>());
    paths.filter_map(|path| path.split(|it: char| !it.is_alphanumeric() && it != '_').next()).collect()
}

#[test]
fn no_folder_uses_a_later_one() {
    let mut wrong: Vec<String> = Vec::new();
    for (position, folder) in LAYERS.iter().enumerate().flat_map(|(at, row)| row.iter().map(move |it| (at, *it))) {
        let pattern = format!("{}/src/{folder}/**/*.rs", glob::Pattern::escape(root().to_str().unwrap()));
        let files: Vec<PathBuf> = glob::glob(&pattern).unwrap().map(Result::unwrap).collect();
        assert!(!files.is_empty(), "{folder} is gone");
        for file in files {
            let name: &Path = file.strip_prefix(root().join("src")).unwrap();
            let text: String = fs::read_to_string(&file).unwrap();
            let (code, tests) = text.split_once("\nmod tests {").unwrap_or((&text, ""));
            let depth: usize = name.components().count() - usize::from(name.ends_with("mod.rs"));
            let used = imports(code, depth).into_iter().chain(imports(tests, depth + 1));
            let is_wrong = |used: &&str| *used != folder && layer(used).is_none_or(|it| it >= position);
            wrong.extend(used.filter(is_wrong).map(|used| format!("{} uses crate::{used}", name.display())));
        }
    }
    assert_eq!(wrong, [""; 0]);
}

#[test]
fn only_the_table_of_commands_stands_outside_the_layers() {
    let names = fs::read_dir(root().join("src")).unwrap().map(|it| it.unwrap().file_name().into_string().unwrap());
    let mut others: Vec<String> = names.filter(|name| layer(name).is_none()).collect();
    others.sort();
    assert_eq!(others, ["commands.rs", "lib.rs", "main.rs"]);
}

#[test]
fn every_spelling_of_an_import_is_seen() {
    let text = "use crate::run::Shard;\nuse super::super::hunt;\nuse super::near;\n// crate::no\nuse crate::{a, b};";
    assert_eq!(imports(text, 2), ["run", "hunt", ""]);
}
