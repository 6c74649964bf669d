//! Modules from a registry, read from cue's cache.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use crate::folder::{Folder, Run};

type Files = Vec<(&'static str, String)>;

fn module_file(path: &str, language: &str, deps: &[&str]) -> String {
    let dependency = |text: &&str| {
        let (path, version) = text.trim_end_matches('*').split_once('@').unwrap();
        format!("deps: \"{path}@{}\": {{v: \"{version}\", default: {}}}\n", &version[..2], text.ends_with('*'))
    };
    let deps: String = deps.iter().map(dependency).collect();
    format!("module: {path:?}\nlanguage: version: {language:?}\nsource: kind: \"self\"\n{deps}")
}

/// Each module with its version, and its files. `bread` needs an older `flour` than the newest.
fn modules() -> Vec<(&'static str, &'static str, Files)> {
    let flour = |version: &'static str| {
        let files = vec![
            ("cue.mod/module.cue", module_file(&format!("mill.example/flour@{}", &version[..2]), "v0.17.0", &[])),
            ("flour.cue", format!("package flour\nbatch: {version:?}\n")),
            ("winter.cue", "@if(winter)\npackage flour\nbatch: \"frozen\"\n".to_owned()),
            ("rye/rye.cue", "@extern(embed)\npackage flour\ngrams: _ @embed(file=grams.json)\n".to_owned()),
            ("rye/grams.json", "500".to_owned()),
        ];
        ("mill.example/flour", version, files)
    };
    let bread = vec![
        ("cue.mod/module.cue", module_file("oven.example/bread@v0", "v0.12.0", &["mill.example/flour@v0.1.0*"])),
        (
            "bread.cue",
            "package bread\nimport \"mill.example/flour\"\nbatch: flour.batch\nold: *(1 == \"a\") | true\n".to_owned(),
        ),
    ];
    vec![flour("v0.1.0"), flour("v0.2.0-RC.1"), flour("v1.0.0"), ("oven.example/bread", "v0.1.0", bread)]
}

/// A folder with a cache of all the modules, laid out as cue does it.
fn cached() -> Folder {
    let folder = Folder::with(&[]);
    for (path, version, files) in modules() {
        let version = version.replace("RC", "!r!c");
        folder.write(&format!("cache/mod/download/{path}/@v/{version}.mod"), &files[0].1);
        files.iter().for_each(|(name, text)| folder.write(&format!("cache/mod/extract/{path}@{version}/{name}"), text));
    }
    folder
}

/// Exports a module that has these dependencies, and lists an expression of each of these imports.
fn export(folder: &Folder, deps: &[&str], imports: &[(&str, &str)]) -> Run {
    let head: String =
        imports.iter().enumerate().map(|(index, (path, _))| format!("import p{index} {path:?}\n")).collect();
    let body: String = imports.iter().enumerate().map(|(index, (_, field))| format!("p{index}.{field}, ")).collect();
    folder.write("shop/cue.mod/module.cue", module_file("shop.example/site@v0", "v0.17.0", deps));
    folder.write("shop/shop.cue", format!("@if(winter)\npackage shop\n{head}[{body}]\n"));
    Run::of(folder.command(&["-C", "shop", "export", "-t", "winter"]).env("CUE_CACHE_DIR", folder.path("cache")))
}

const FLOUR: (&str, &str) = ("mill.example/flour", "batch");
const BREAD: (&str, &str) = ("oven.example/bread", "batch");
const WITH_BREAD: &str = "oven.example/bread@v0.1.0";

#[test]
fn a_dependency_has_its_own_parents_embedded_files_and_language_version() {
    let imports =
        [("mill.example/flour/rye:flour", "batch"), ("mill.example/flour/rye:flour", "grams"), (BREAD.0, "old")];
    assert_eq!(
        export(&cached(), &["mill.example/flour@v0.1.0", WITH_BREAD], &imports).compact(),
        r#"["v0.1.0",500,true]"#
    );
}

#[test]
fn the_main_module_chooses_the_version_and_each_importer_its_major_version() {
    let (folder, both) = (cached(), ["mill.example/flour@v0.2.0-RC.1", "mill.example/flour@v1.0.0*", WITH_BREAD]);
    let imports = [FLOUR, BREAD, ("mill.example/flour@v0", "batch")];
    assert_eq!(export(&folder, &both, &imports).compact(), r#"["v1.0.0","v0.2.0-RC.1","v0.2.0-RC.1"]"#);
    assert_eq!(export(&folder, &[WITH_BREAD], &[BREAD]).compact(), r#"["v0.1.0"]"#);
    export(&folder, &["mill.example/flour@v0.1.0", "mill.example/flour@v1.0.0"], &[FLOUR]).fails(1, "cannot find");
    export(&folder, &[], &[FLOUR]).fails(1, "cannot find");
}

#[test]
fn a_module_that_is_not_in_the_cache_is_needed_only_if_it_is_imported() {
    let (folder, missing) = (cached(), "mill.example/flour@v0.9.0");
    assert_eq!(export(&folder, &[missing], &[]).compact(), "[]");
    let run = export(&folder, &[missing], &[FLOUR]);
    run.fails(3, missing);
    run.fails(3, "run `cue mod tidy --check`");
    folder.write("cache/mod/download/mill.example/flour/@v/v0.1.0.partial", "");
    export(&folder, &["mill.example/flour@v0.1.0"], &[FLOUR]).fails(3, "not in cue's cache");
}

#[test]
fn a_vendored_copy_is_ambiguous_and_a_local_replacement_wins() {
    let (folder, deps) = (cached(), ["mill.example/flour@v0.1.0"]);
    folder.write("own/cue.mod/module.cue", module_file("mill.example/flour@v0", "v0.17.0", &[]));
    folder.write("own/flour.cue", "package flour\nbatch: \"own\"\n");
    folder.write("shop/cue.mod/local-module.cue", "deps: \"mill.example/flour@v0\": replaceWith: \"../own\"\n");
    assert_eq!(export(&folder, &deps, &[FLOUR]).compact(), r#"["own"]"#);
    folder.write("shop/cue.mod/pkg/mill.example/flour/flour.cue", "package flour\n");
    export(&folder, &deps, &[FLOUR]).fails(1, "is ambiguous");
}

struct Registry(Child);

impl Drop for Registry {
    fn drop(&mut self) {
        drop(self.0.kill().and_then(|()| self.0.wait()));
    }
}

#[test]
#[ignore = "needs cue on PATH, to run a registry on loopback"]
fn the_command_that_the_message_names_fills_the_cache() {
    let folder = Folder::with(&[]);
    let server = Command::new("cue").args(["mod", "registry", "127.0.0.1:0"]).stdout(Stdio::piped()).spawn();
    let (mut registry, mut greeting) = (Registry(server.unwrap()), String::new());
    BufReader::new(registry.0.stdout.as_mut().unwrap()).read_line(&mut greeting).unwrap();
    let address = format!("{}+insecure", greeting.split_whitespace().last().unwrap());
    assert!(address.starts_with("127.0.0.1:"), "{greeting}");
    let cue = |directory: &str, cache: &str, arguments: &[&str]| {
        let mut command = Command::new("cue");
        command.args(arguments).current_dir(folder.path(directory)).env("CUE_REGISTRY", &address);
        Run::of(command.env("CUE_CACHE_DIR", folder.path(cache)).env("CUE_CONFIG_DIR", folder.path("config"))).ok()
    };
    for (index, (_, version, files)) in modules().into_iter().enumerate() {
        files.iter().for_each(|(name, text)| folder.write(&format!("m{index}/{name}"), text));
        cue(&format!("m{index}"), "theirs", &["mod", "publish", version]);
    }
    let deps = ["mill.example/flour@v0.2.0-RC.1", "mill.example/flour@v1.0.0*", "oven.example/bread@v0.1.0*"];
    let imports = [FLOUR, BREAD, ("mill.example/flour/rye:flour", "grams"), (BREAD.0, "old")];
    export(&folder, &deps, &imports).fails(3, "cue mod tidy --check");
    cue("shop", "cache", &["mod", "tidy", "--check"]);
    assert_eq!(export(&folder, &deps, &imports).ok(), cue("shop", "theirs", &["export", "-t", "winter"]));
    // cue leaves its cache read-only.
    drop(Command::new("chmod").args(["-R", "u+w"]).arg(folder.path("")).status());
}
