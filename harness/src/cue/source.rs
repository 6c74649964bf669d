//! What can be read off the text of a CUE file: its preamble, its names, and where its fields are.

use std::collections::BTreeSet;
use std::ops::Range;

use cue_ref::{Loader, Outline, OutlineKind};

use crate::files::lines::Lines;
use crate::protocol::Selector;

/// The text of each part of one kind.
pub(crate) fn texts<'t>(text: &'t str, file: &Outline, kind: OutlineKind) -> impl Iterator<Item = &'t str> {
    file.descendants().filter(move |part| part.kind() == kind).map(|part| &text[part.range()])
}

/// Where the declarations start, and the lines of the imports before them. The text need not parse.
pub(crate) fn preamble(text: &str) -> (usize, Vec<Range<usize>>) {
    let (mut end, mut imports, mut in_group) = (0, Vec::new(), false);
    for line in text.split_inclusive('\n') {
        let code = line.split("//").next().unwrap_or_default().trim();
        let opens_with = |keyword| {
            let rest = code.strip_prefix(keyword).filter(|rest| rest.starts_with([' ', '\t', '(', '"']));
            rest.is_some_and(|rest| !rest.trim_start().starts_with([':', '?', '!', '~', '=']))
        };
        if in_group || opens_with("import") {
            in_group = (in_group || code.contains('(')) && !code.ends_with(')');
            imports.push(end..end + line.len());
        } else if !(code.is_empty() || code.starts_with('@') || opens_with("package")) {
            break;
        }
        end += line.len();
    }
    (end, imports)
}

/// The name in the package clause. The rest of the text need not parse.
pub(crate) fn package(text: &str) -> Option<String> {
    let head = &text[..preamble(text).0];
    let name = head.lines().find_map(|line| line.trim_start().strip_prefix("package"))?.trim_start();
    let name = name.split(|it: char| !it.is_alphanumeric() && it != '_').next()?;
    (!matches!(name, "" | "_")).then(|| name.to_owned())
}

/// The names that a file's imports have, unless they are renamed.
pub(super) fn imported<'t>(text: &'t str, file: &Outline) -> impl Iterator<Item = &'t str> {
    let imports = texts(text, file, OutlineKind::Import);
    imports.filter_map(|import| import.trim_end_matches('"').rsplit(['"', '/', ':']).next()?.split('@').next())
}

/// The names that a file refers to, that it declares in no scope, and that are not predeclared.
pub(crate) fn undeclared(text: &str) -> BTreeSet<String> {
    let Ok(file) = Outline::parse(text) else { return BTreeSet::new() };
    let declared: BTreeSet<&str> = texts(text, &file, OutlineKind::Label)
        .chain(texts(text, &file, OutlineKind::Binding))
        .chain(imported(text, &file))
        .collect();
    let free: BTreeSet<&str> = texts(text, &file, OutlineKind::Reference).filter(|it| !declared.contains(it)).collect();
    free.into_iter().filter(|name| !is_predeclared(name)).map(String::from).collect()
}

fn is_predeclared(name: &str) -> bool {
    let loader = || Loader::in_memory([("in.cue".to_owned(), format!("{name}(_)\n"))]);
    name.starts_with("__")
        || cue_ref::experiments().into_iter().any(|it| loader().experiment(it).load(&["in.cue"]).is_ok())
}

/// The names of the fields at the top of a file.
pub(crate) fn top_level_names(text: &str) -> Vec<String> {
    let Ok(file) = Outline::parse(text) else { return Vec::new() };
    file.children().iter().filter_map(|field| label(text, field)).map(String::from).collect()
}

/// The label of a field, if it is an identifier.
pub(crate) fn label<'t>(text: &'t str, field: &Outline) -> Option<&'t str> {
    let label = field.children().iter().find(|child| child.kind() == OutlineKind::Label)?;
    Some(&text[label.range()])
}

/// The step that a field adds to a path, if its label is an identifier or a plain string.
pub(crate) fn step(text: &str, field: &Outline) -> Option<Vec<Selector>> {
    if let Some(identifier) = label(text, field) {
        return Selector::parse_path(identifier).ok();
    }
    let start = text[field.range()].trim_start_matches(|it: char| it.is_alphanumeric() || "_= ".contains(it));
    let name = start.starts_with('"').then(|| serde_json::Deserializer::from_str(start).into_iter().next())??;
    Some(vec![Selector::Field(name.ok()?)])
}

/// The line and the path of every field whose labels are all fixed, each before the fields inside it.
pub(crate) fn fields(text: &str) -> Vec<(usize, Vec<Selector>)> {
    let Ok(file) = Outline::parse(text) else { return Vec::new() };
    let (lines, mut fields, mut pending) = (Lines::of(text), Vec::new(), vec![(&file, Vec::new())]);
    while let Some((part, mut path)) = pending.pop() {
        match (part.kind(), step(text, part)) {
            (OutlineKind::Field, Some(step)) => {
                path.extend(step);
                fields.push((lines.at(part.range().start), path.clone()));
            }
            (OutlineKind::Field | OutlineKind::List | OutlineKind::Let | OutlineKind::Access, _) => continue,
            _ => {}
        }
        pending.extend(part.children().iter().rev().map(|child| (child, path.clone())));
    }
    fields
}

/// The line of the last declaration that comes nearest to a path.
pub(crate) fn line_of(text: &str, path: &[Selector]) -> Option<usize> {
    let on_the_way = fields(text).into_iter().filter(|(_, declared)| path.starts_with(declared));
    on_the_way.max_by_key(|(_, declared)| declared.len()).map(|(line, _)| line)
}

/// The path that the first fields on some lines have in common, down to the innermost of `a: b: c: 1`.
pub(crate) fn path_on(text: &str, lines: &std::ops::RangeInclusive<usize>) -> Option<Vec<Selector>> {
    let paths: Vec<Vec<Selector>> =
        fields(text).into_iter().filter(|it| lines.contains(&it.0)).map(|it| it.1).collect();
    let encloses_or_leads_to =
        |path: &&Vec<Selector>| paths.iter().all(|it| it.starts_with(path) || path.starts_with(it));
    paths.iter().filter(encloses_or_leads_to).max_by_key(|path| path.len()).cloned()
}
