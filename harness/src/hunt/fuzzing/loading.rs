//! The rules for what the loader reads: data files, module files, and definitions that nothing uses.

use cue_ref::{Error, ErrorKind, Loader};

use super::same_json;

const MODULE: &str = "module: \"a.example/m\"\nlanguage: version: \"v0.17.0\"\n";

fn export(loader: &Loader, entry: &[&str]) -> Result<String, Error> {
    let exported = loader.load(entry).and_then(|program| program.root().to_json());
    exported.inspect_err(|error| assert!(!error.to_string().is_empty() && error.kind() != ErrorKind::Internal))
}

fn module(package: impl Into<Vec<u8>>) -> Loader {
    Loader::in_memory([]).file("cue.mod/module.cue", MODULE).file("in.cue", package)
}

/// A file has the same value as an argument and as an embedded file, and its JSON reads back as that value.
pub fn data(bytes: &[u8]) {
    for format in ["json", "yaml", "toml"] {
        let loader = module(format!("@extern(embed)\npackage m\n@embed(file=data, type={format})")).file("data", bytes);
        let (named, embedded) = (export(&loader, &[&format!("{format}:"), "data"]), export(&loader, &["."]));
        if let Ok(embedded) = embedded {
            assert!(named.is_ok_and(|named| same_json(&named, &embedded)), "as {format}, it embeds as {embedded}");
            let again = export(&loader.file("again.dat", embedded.clone()), &["json:", "again.dat"]);
            assert!(again.is_ok_and(|again| same_json(&again, &embedded)), "{embedded} does not read back");
        }
    }
}

/// A module file that is accepted gives its path as a CUE program too.
pub fn module_file(bytes: &[u8]) {
    if export(&module("package m").file("cue.mod/module.cue", bytes), &["."]).is_ok() {
        let program = Loader::in_memory([]).file("in.cue", bytes).load(&["in.cue"]);
        let path = program.and_then(|program| program.evaluate("module")?.to_text());
        assert!(path.as_ref().map_or_else(|error| error.kind().is_undecided(), |path| path.contains('.')), "{path:?}");
    }
}

/// Leaving out the definitions that nothing uses changes neither a value nor whether the program loads.
pub fn unused_definitions(bytes: &[u8]) {
    let schemas = [b"package schemas\n", bytes].concat();
    for uses in ["schemas.used", "schemas.#A", "schemas"] {
        let loader = module(format!("package m\nimport \"a.example/m/schemas\"\nvalue: {uses}"));
        let loader = loader.file("schemas/a.cue", schemas.clone()).file("schemas/b.cue", "package schemas\nused: 1");
        let answer = |loader: &Loader| {
            let printed = loader.load(&["."]).and_then(|program| program.root().to_cue());
            printed.map_err(|error| error.kind())
        };
        let answers = [answer(&loader), answer(&loader.clone().without_shortcuts())];
        let is_undecided = answers.iter().any(|answer| answer.as_ref().is_err_and(|kind| kind.is_undecided()));
        let [skimmed, whole] = answers.map(|answer| answer.map_err(|kind| kind == ErrorKind::Compile));
        assert!(is_undecided || skimmed == whole, "for {uses}: {skimmed:?}, and with every definition {whole:?}");
    }
}
