//! What a case cannot show of `@embed`: symbolic links, places in data files, and files that are named.

use crate::folder::Folder;

fn shop(attribute: &str) -> Folder {
    Folder::with(&[
        ("shop/cue.mod/module.cue", "module: \"shop.example/till\"\nlanguage: version: \"v0.17.0\"\n"),
        ("shop/till.cue", &format!("@extern(embed)\npackage till\ntea: <5 @embed({attribute})\n")),
        ("shop/prices/tea.json", "3"),
        ("shop/prices/dear.yaml", "# per cup\n9"),
        ("private/tea.json", "4"),
    ])
}

#[cfg(unix)]
#[test]
fn a_symbolic_link_is_followed_only_within_the_module() {
    let run = |attribute: &str| {
        let folder = shop(attribute);
        let links = [
            ("in.json", "prices/tea.json"),
            ("out.json", "../private/tea.json"),
            ("away", "../private"),
            ("../door", "shop"),
        ];
        for (link, target) in links {
            std::os::unix::fs::symlink(target, folder.path("shop").join(link)).unwrap();
        }
        folder.run("-C door export -e tea")
    };
    assert_eq!(run("file=in.json").ok(), "3\n");
    for attribute in ["file=out.json", "file=away/tea.json", "glob=o*.json", "glob=aw*/*.json"] {
        run(attribute).fails(1, "a symbolic link leads out of the module");
    }
}

#[test]
fn a_conflict_points_into_the_embedded_file() {
    shop("file=prices/dear.yaml").run("-C shop vet").fails(1, "prices/dear.yaml:2:1");
}

#[test]
fn only_a_package_of_a_module_embeds() {
    let folder = shop("file=prices/tea.json");
    folder.run("-C shop export till.cue").fails(1, "must be loaded with its package");
    std::fs::remove_dir_all(folder.path("shop/cue.mod")).unwrap();
    folder.run("-C shop export").fails(1, "there is no cue.mod");
}
