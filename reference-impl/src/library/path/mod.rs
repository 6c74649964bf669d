//! Package `path`: file names as text, by the rules of an operating system that the last argument names.

mod glob;
mod system;

use std::rc::Rc;

use super::Package;
use super::signature::refuse;
use crate::value::Fault;
use system::System;

pub(super) static PACKAGE: Package = Package {
    path: "path",
    source: r#"Unix: "unix", Windows: "windows", Plan9: "plan9""#,
    functions: &[
        builtin!("Base", |path: &str, system: System| base(path, system)).with_optional_last(),
        builtin!("Clean", |path: &str, system: System| clean(path, system)).with_optional_last(),
        builtin!("Dir", |path: &str, system: System| directory(path, system)).with_optional_last(),
        builtin!("Ext", |path: &str, system: System| extension(path, system)).with_optional_last(),
        builtin!("FromSlash", |path: &str, system: System| path.replace('/', system.separator())),
        builtin!("IsAbs", |path: &str, system: System| system.is_absolute(path)).with_optional_last(),
        builtin!("Join", |parts: Vec<Rc<str>>, system: System| join(&parts, system)).with_optional_last(),
        builtin!("Match", |pattern: &str, name: &str, system: System| glob::matches(pattern, name, system))
            .with_optional_last(),
        builtin!("Rel", |from: &str, to: &str, system: System| relative(from, to, system)).with_optional_last(),
        builtin!("Resolve", |from: &str, path: &str, system: System| resolve(from, path, system)).with_optional_last(),
        lister!("Split", |path: &str, system: System| split(path, system).to_vec()).with_optional_last(),
        lister!("SplitList", |paths: &str, system: System| system.split_list(paths)),
        builtin!("ToSlash", |path: &str, system: System| path.replace(system.separator(), "/")),
        builtin!("VolumeName", |path: &str, system: Option<System>| system.unwrap_or(System::Windows).volume(path).0)
            .with_optional_last(),
    ],
};

/// The shortest path that names the same file, judged by its text alone.
fn clean(path: &str, system: System) -> String {
    let (volume, rest) = system.volume(path);
    let is_rooted: bool = rest.starts_with(system.separators());
    let mut kept: Vec<&str> = Vec::new();
    for name in rest.split(system.separators()) {
        match name {
            "" | "." => {}
            ".." if kept.last().is_some_and(|last| *last != "..") => kept.truncate(kept.len() - 1),
            ".." if is_rooted => {}
            _ => kept.push(name),
        }
    }
    let separator: &str = system.separator();
    let start: &str = match (is_rooted, kept.is_empty() && volume.len() <= 2) {
        (true, _) => separator,
        (false, true) => ".",
        (false, false) => "",
    };
    [&volume.replace('/', separator), start, &kept.join(separator)].concat()
}

/// Everything up to and with the last separator, and the rest.
fn split(path: &str, system: System) -> [&str; 2] {
    let (volume, rest) = system.volume(path);
    path.split_at(volume.len() + rest.rfind(system.separators()).map_or(0, |at| at + 1)).into()
}

fn base(path: &str, system: System) -> &str {
    match split(path.trim_end_matches(system.separators()), system) {
        _ if path.is_empty() => ".",
        [_, ""] => system.separator(),
        [_, name] => name,
    }
}

fn directory(path: &str, system: System) -> String {
    let (volume, rest) = system.volume(split(path, system)[0]);
    if rest.is_empty() && volume.len() > 2 { volume.to_owned() } else { volume.to_owned() + &clean(rest, system) }
}

fn extension(path: &str, system: System) -> &str {
    let name: &str = path.rsplit(system.separators()).next().unwrap_or_default();
    name.rfind('.').map_or("", |dot| &name[dot..])
}

fn join(parts: &[Rc<str>], system: System) -> Result<String, Fault> {
    let parts: Vec<&str> = parts.iter().map(|part| &**part).filter(|part| !part.is_empty()).collect();
    crate::value::Atom::check_size(parts.iter().map(|part| part.len()).sum())?;
    let Some((first, others)) = parts.split_first() else { return Ok(String::new()) };
    let (rest, separator) = (others.join(system.separator()), system.separator());
    let volume: &str = system.volume(first).0;
    if others.is_empty() || (volume.len() == 2 && volume == *first) {
        return Ok(clean(&[first, rest.as_str()].concat(), system));
    }
    let joined: String = clean(&[first, separator, &rest].concat(), system);
    // Joining does not make a network share of what was none.
    let became_share: bool = volume.is_empty() && system.volume(&joined).0.len() > 2;
    Ok(if became_share { clean(&joined[1..], system) } else { joined })
}

fn resolve(from: &str, path: &str, system: System) -> Result<String, Fault> {
    if system.is_absolute(path) {
        Ok(clean(path, system))
    } else {
        join(&[clean(from, system).into(), path.into()], system)
    }
}

fn relative(from: &str, to: &str, system: System) -> Result<String, Fault> {
    let same = |left: &str, right: &str| {
        left == right || (system == System::Windows && left.to_lowercase() == right.to_lowercase())
    };
    let (from, to) = (clean(from, system), clean(to, system));
    let ((from_volume, from_rest), (to_volume, to_rest)) = (system.volume(&from), system.volume(&to));
    let is_rooted = |rest: &str| rest.starts_with(system.separators()) || from_volume.len() > 2;
    let names = |rest| str::split(rest, system.separators()).filter(|name| !matches!(*name, "" | ".")).collect();
    let (up, down): (Vec<&str>, Vec<&str>) = (names(from_rest), names(to_rest));
    let shared: usize = up.iter().zip(&down).take_while(|(left, right)| same(left, right)).count();
    if !same(from_volume, to_volume) || is_rooted(from_rest) != is_rooted(to_rest) || up.get(shared) == Some(&"..") {
        return refuse(format!("cannot make {to} relative to {from}"));
    }
    let steps: Vec<&str> = up[shared..].iter().map(|_| "..").chain(down[shared..].iter().copied()).collect();
    Ok(if steps.is_empty() { ".".to_owned() } else { steps.join(system.separator()) })
}

/// Whether a name matches a shell pattern, as for `path.Match` on Unix.
pub(crate) fn matches_glob(pattern: &str, name: &str) -> Result<bool, Fault> {
    glob::matches(pattern, name, System::Unix)
}
