//! Links a release of the command statically on Linux, as Go links `cue`.
//!
//! Loading the C library and relocating the command takes a third of the time of a small program. Cargo can ask for
//! `crt-static` only for a whole build, which rules out procedural macros, so the linker is pointed at the archives here.
//! Where the C library has none, the command is linked in the usual way.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, io};

/// Each system library that rustc links, and the archives that stand for it.
const LIBRARIES: [(&str, &str); 7] = [
    ("c", "libc.a libgcc_eh.a libgcc.a"),
    ("dl", "libdl.a"),
    ("gcc_s", "libgcc_eh.a libgcc.a"),
    ("m", "libm.a"),
    ("pthread", "libpthread.a"),
    ("rt", "librt.a"),
    ("util", "libutil.a"),
];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let setting = |name: &str| env::var(name).unwrap_or_default();
    let is_native = setting("TARGET") == setting("HOST") && setting("TARGET").ends_with("-linux-gnu");
    let has_own_flags = !setting("CARGO_ENCODED_RUSTFLAGS").is_empty() || !setting("RUSTC_LINKER").is_empty();
    if !is_native || has_own_flags || setting("PROFILE") != "release" {
        return Ok(());
    }
    let folder = PathBuf::from(setting("OUT_DIR"));
    for (name, archives) in LIBRARIES {
        fs::write(folder.join(format!("lib{name}.so")), format!("GROUP({archives})\n"))?;
    }
    let arguments = [format!("-L{}", folder.display()), "-no-pie".to_owned(), "-static".to_owned()];
    if gives_working_program(&setting("RUSTC"), &arguments, &folder)? {
        arguments.iter().for_each(|argument| println!("cargo::rustc-link-arg-bins={argument}"));
    }
    Ok(())
}

/// Whether an empty program links with these arguments, and then runs.
fn gives_working_program(rustc: &str, arguments: &[String], folder: &Path) -> io::Result<bool> {
    let (source, program) = (folder.join("probe.rs"), folder.join("probe"));
    fs::write(&source, "fn main() {}\n")?;
    let succeeds = |command: &mut Command| command.stderr(Stdio::null()).status().is_ok_and(|it| it.success());
    let flags = arguments.iter().map(|argument| format!("-Clink-arg={argument}"));
    Ok(succeeds(Command::new(rustc).arg(source).arg("-o").arg(&program).args(flags))
        && succeeds(&mut Command::new(program)))
}
