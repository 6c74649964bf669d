//! Where two versions of a program differ in meaning. The text of a message is no part of that.

use std::collections::BTreeSet;
use std::mem::discriminant;

use serde_json::Value;

use crate::cue::dialect::is_own_source;
use crate::cue::source;
use crate::files::json;
use crate::implementation::Subject;
use crate::protocol::{Answer, Eval, Reply, Selector};

/// How many fields are asked about, the outermost first, in a program that does not export.
const FIELDS_ASKED: usize = 500;

/// The two results at one path.
pub(crate) struct Difference {
    pub(crate) path: Vec<Selector>,
    pub(crate) before: String,
    pub(crate) after: String,
}

/// The differences between two programs, given with their answers as a whole.
pub(super) fn differences(
    [(before, old), (after, new)]: [(&Eval, Answer); 2],
    ordered: bool,
    subject: &Subject,
) -> Result<Vec<Difference>, String> {
    let mut found = Vec::new();
    compare(&[], &old, &new, ordered, &mut found);
    if !found.is_empty() || matches!(old, Answer::Value(_)) {
        return Ok(found);
    }
    // Neither exports, as is usual for schemas and templates. Their fields can still differ.
    let paths = declared_paths(before);
    let ask = |request: &Eval| match subject.implementation().eval(&Eval { paths: paths.clone(), ..request.clone() }) {
        Ok(Reply::Results(answers)) => Ok(answers),
        Ok(_) => Ok(Vec::new()),
        Err(fault) => Err(fault.to_string()),
    };
    if !paths.is_empty() {
        for ((path, old), new) in paths.iter().zip(ask(before)?).zip(ask(after)?) {
            if !found.iter().any(|known| path.starts_with(&known.path)) {
                compare(path, &old, &new, ordered, &mut found);
            }
        }
    }
    Ok(found)
}

fn declared_paths(request: &Eval) -> Vec<Vec<Selector>> {
    let folders: Vec<&str> =
        request.entry.iter().filter_map(|it| it.trim_start_matches("./").split(':').next()).collect();
    let is_loaded = |name: &str| {
        request.entry.iter().any(|entry| entry == name)
            || folders.contains(&name.rsplit_once('/').map_or(".", |(folder, _)| folder))
    };
    let texts = request.files.iter().filter(|(name, _)| is_own_source(name) && is_loaded(name)).map(|(_, text)| text);
    let paths = texts.flat_map(|text| source::fields(text)).map(|(_, path)| (path.len(), path));
    let paths: BTreeSet<_> =
        paths.filter(|(_, path)| !path.iter().any(|it| matches!(it, Selector::Hidden(_)))).collect();
    paths.into_iter().take(FIELDS_ASKED).map(|(_, path)| path).collect()
}

fn compare(path: &[Selector], old: &Answer, new: &Answer, ordered: bool, found: &mut Vec<Difference>) {
    let is_same = match (old, new) {
        (Answer::Value(old), Answer::Value(new)) => match (json::parse(old), json::parse(new)) {
            (Ok(old), Ok(new)) => return compare_values(path, Some(&old), Some(&new), ordered, found),
            _ => old == new,
        },
        (Answer::Error(old), Answer::Error(new)) => {
            let [old, new] = [old, new].map(|all| all.iter().map(|it| (it.kind, &it.path)).collect::<BTreeSet<_>>());
            old == new
        }
        _ => discriminant(old) == discriminant(new),
    };
    if !is_same {
        let show = |answer: &Answer| match answer {
            Answer::Value(text) => json::parse(text).map_or_else(|_| text.clone(), |value| value.to_string()),
            other => other.to_string(),
        };
        found.push(Difference { path: path.to_vec(), before: show(old), after: show(new) });
    }
}

/// Goes down to the smallest parts that differ.
fn compare_values(
    path: &[Selector],
    old: Option<&Value>,
    new: Option<&Value>,
    ordered: bool,
    found: &mut Vec<Difference>,
) {
    if old.zip(new).is_some_and(|(old, new)| json::equal(old, new, ordered)) {
        return;
    }
    let known = found.len();
    let mut descend = |step, old, new| compare_values(&[path, &[step]].concat(), old, new, ordered, found);
    match (old, new) {
        (Some(Value::Object(old)), Some(Value::Object(new))) => {
            let labels = old.keys().chain(new.keys().filter(|label| !old.contains_key(*label)));
            labels.for_each(|label| descend(Selector::Field(label.clone()), old.get(label), new.get(label)));
        }
        (Some(Value::Array(old)), Some(Value::Array(new))) if old.len() == new.len() => {
            (0..old.len()).for_each(|index| descend(Selector::Index(index), old.get(index), new.get(index)));
        }
        _ => {}
    }
    if found.len() == known {
        let show = |value: Option<&Value>| value.map_or_else(|| Answer::Absent.to_string(), Value::to_string);
        found.push(Difference { path: path.to_vec(), before: show(old), after: show(new) });
    }
}
