//! Lists the suite's files, so that the library can embed them.

use std::{env, error::Error, fmt::Write, fs, path::Path};

const FOLDERS: [(&str, &str); 5] =
    [("cases", "txtar"), ("clauses", "yaml"), ("expectations", "yaml"), ("profiles", "yaml"), ("sections", "yaml")];

fn main() -> Result<(), Box<dyn Error>> {
    let root = env::var("CARGO_MANIFEST_DIR")?;
    let mut table = String::from("&[\n");
    for (folder, extension) in FOLDERS {
        println!("cargo::rerun-if-changed={folder}");
        for path in glob::glob(&format!("{}/{folder}/**/*.{extension}", glob::Pattern::escape(&root)))? {
            let path = path?;
            let name = path.strip_prefix(&root)?.to_string_lossy().into_owned();
            writeln!(table, "({name:?}, include_bytes!({path:?})),")?;
        }
    }
    table.push(']');
    fs::write(Path::new(&env::var("OUT_DIR")?).join("files.rs"), table)?;
    Ok(())
}
