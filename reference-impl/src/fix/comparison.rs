//! Compares two versions of a value at every depth: their members, statuses and data, and what their structs admit.
//!
//! The order of fields does not count, since `explicitopen` defines it anew.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::hash::{BuildHasher, RandomState};
use std::rc::Rc;

use crate::diagnostic::{Error, ErrorKind};
use crate::limits::{NODES, with_stack};
use crate::program::{Selector, Status, Value};
use crate::source::Span;

/// How many differences are gathered.
const REPORTED: usize = 1_000;

/// Asking what a struct admits builds it again. Once this many fields have been built, a struct is asked only if it is
/// the first with its set of fields.
const FIELDS_BUILT: usize = 200_000;

/// A value that contains itself has no end. It is followed through this many levels.
const CYCLIC_DEPTH: usize = 4;

pub(super) struct Difference {
    pub(super) path: Vec<Selector>,
    pub(super) what: String,
    /// Whether it only refuses more, inside a top-level field that was wrong already.
    pub(super) is_harmless: bool,
    /// The references that may be its cause, each with its file and whether it was closed at every depth.
    pub(super) reopened: Vec<(String, Span, bool)>,
}

pub(super) struct Comparison {
    pub(super) differences: Vec<Difference>,
    /// Whether the top-level field at hand was wrong before.
    pub(super) in_wrong_field: bool,
    /// The labels that are tried on every struct, and those that are tried for the present start alone.
    common_labels: Vec<Rc<str>>,
    own_labels: Vec<Rc<str>>,
    path: Vec<Selector>,
    values_seen: usize,
    fields_built: usize,
    /// A hash of each set of fields whose struct has been asked.
    asked: HashSet<u64>,
    hasher: RandomState,
}

impl Comparison {
    pub(super) fn new(common_labels: Vec<Rc<str>>) -> Self {
        Self {
            differences: Vec::new(),
            in_wrong_field: false,
            common_labels,
            own_labels: Vec::new(),
            path: Vec::new(),
            values_seen: 0,
            fields_built: 0,
            asked: HashSet::new(),
            hasher: RandomState::new(),
        }
    }

    /// Compares the values at a path, down to `depth` levels. `labels` are tried on the values themselves.
    ///
    /// `before` and `after` are the top-level field that the path begins with, or for the empty path the programs.
    pub(super) fn start(
        &mut self,
        path: &[Selector],
        before: &Value<'_>,
        after: &Value<'_>,
        labels: &[Rc<str>],
        depth: usize,
    ) -> Result<(), Error> {
        (self.path, self.own_labels) = (path.to_vec(), labels.to_vec());
        self.own_labels.retain(|label| !self.common_labels.contains(label));
        // Whether the field is wrong takes all of it to find out, so that is asked only when it matters.
        self.in_wrong_field = true;
        let (known, below) = (self.differences.len(), path.get(1..).unwrap_or_default());
        self.members(before.lookup(below).as_ref(), after.lookup(below).as_ref(), depth, 0)?;
        let found = &mut self.differences[known..];
        if !path.is_empty() && found.iter().any(|it| it.is_harmless) && !is_wrong_along(before, below) {
            found.iter_mut().for_each(|difference| difference.is_harmless = false);
        }
        Ok(())
    }

    fn members(
        &mut self,
        before: Option<&Value<'_>>,
        after: Option<&Value<'_>>,
        depth: usize,
        cyclic: usize,
    ) -> Result<(), Error> {
        match (before, after) {
            _ if self.differences.len() >= REPORTED => {}
            (Some(before), Some(after)) => with_stack(|| self.values(before, after, depth, cyclic))?,
            (Some(_), None) => self.differ("the field is gone afterwards".to_owned(), false, None),
            (None, Some(_)) => self.differ("the field is there only afterwards".to_owned(), false, None),
            (None, None) => {}
        }
        Ok(())
    }

    /// `cyclic` counts the levels just above that contain themselves.
    fn values(&mut self, before: &Value<'_>, after: &Value<'_>, depth: usize, cyclic: usize) -> Result<(), Error> {
        self.values_seen += 1;
        if self.values_seen > NODES {
            let message = format!("the number of values to compare is past the limit of {NODES}");
            return Err(Error::unplaced(ErrorKind::Limit, message));
        }
        let (old, new, known) = (decided(before)?, decided(after)?, self.differences.len());
        let own_labels = std::mem::take(&mut self.own_labels);
        let (old_members, new_members) = (before.members(), after.members());
        let is_wrong = |status: &Status| matches!(status, Status::Error(_));
        if self.path.len() == 1 {
            self.in_wrong_field = is_wrong(&old);
        }
        let cyclic = if matches!(&old, Status::Error(it) if it.kind() == ErrorKind::Cycle) { cyclic + 1 } else { 0 };
        // A wrong value that has lost its members can be compared by its status alone.
        let is_opaque = is_wrong(&old) && old_members.is_empty() || is_wrong(&new) && new_members.is_empty();
        if !is_opaque && depth > 0 && cyclic < CYCLIC_DEPTH {
            let mut unmatched: HashMap<&Selector, &Value<'_>> = new_members.iter().map(|(key, it)| (key, it)).collect();
            let mut pairs: Vec<_> =
                old_members.iter().map(|(key, it)| (key, Some(it), unmatched.remove(key))).collect();
            pairs.extend(new_members.iter().filter_map(|(key, _)| Some((key, None, Some(unmatched.remove(key)?)))));
            for (selector, before, after) in pairs {
                self.path.push(selector.clone());
                self.members(before, after, depth - 1, cyclic)?;
                self.path.pop();
            }
        }
        // A difference below explains any here. One that is let pass must not hide one here.
        let is_explained = self.differences[known..].iter().any(|below| !below.is_harmless);
        let known = self.differences.len();
        if is_explained || is_opaque && is_wrong(&old) && is_wrong(&new) {
            return Ok(());
        }
        if std::mem::discriminant(&old) != std::mem::discriminant(&new) {
            let what = format!("it is {} before, and {} afterwards", standing(&old), standing(&new));
            self.differ(what, is_wrong(&new), Some(after));
            return Ok(());
        }
        let has_data = old_members.iter().any(|(key, _)| matches!(key, Selector::Field(_) | Selector::Index(_)));
        if !has_data && !is_wrong(&old) {
            let is_concrete = matches!(old, Status::Concrete);
            let text = |value: &Value<'_>| if is_concrete { value.to_json() } else { value.evaluated_part() };
            let (old, new) = (text(before)?, text(after)?);
            if old != new && (is_concrete || terms(&old) != terms(&new)) {
                self.differ(
                    format!("it is {} before, and {} afterwards", brief(&old), brief(&new)),
                    false,
                    Some(after),
                );
            }
            if is_concrete && old != "{}" {
                return Ok(());
            }
        }
        if self.differences.len() == known && !matches!(old_members.first(), Some((Selector::Index(_), _))) {
            self.admission(before, after, &old_members, own_labels)?;
        }
        Ok(())
    }

    fn admission(
        &mut self,
        before: &Value<'_>,
        after: &Value<'_>,
        members: &[(Selector, Value<'_>)],
        mut labels: Vec<Rc<str>>,
    ) -> Result<(), Error> {
        let fields = members.iter().fold(0, |sum: u64, (key, _)| sum.wrapping_add(self.hasher.hash_one(key)));
        if self.asked.insert(fields) || self.fields_built < FIELDS_BUILT {
            labels.extend_from_slice(&self.common_labels);
        }
        let present: HashSet<&Selector> = members.iter().map(|(key, _)| key).collect();
        labels.retain(|label| !present.contains(&Selector::Field(label.to_string())));
        self.fields_built += labels.len() * (1 + members.len());
        let differing = labels.iter().find(|label| before.admits(label) != after.admits(label));
        // A limit may have been reached on the way, and then the answers mean nothing.
        decided(before).and(decided(after))?;
        if let Some(label) = differing {
            let is_stricter = before.admits(label);
            let when = if is_stricter { "before" } else { "afterwards" };
            self.differ(format!("it admits the field {label:?} only {when}"), is_stricter, Some(after));
        }
        Ok(())
    }

    fn differ(&mut self, what: String, is_stricter: bool, after: Option<&Value<'_>>) {
        let is_harmless = is_stricter && self.in_wrong_field && !self.path.is_empty();
        if self.differences.iter().all(|known| known.path != self.path || known.is_harmless != is_harmless) {
            let reopened = after.filter(|_| !is_stricter).map(Value::reopened_references).unwrap_or_default();
            self.differences.push(Difference { path: self.path.clone(), what, is_harmless, reopened });
        }
    }
}

/// Whether a value is wrong. The smaller parts along a path are asked first, since one of them often settles it.
pub(super) fn is_wrong_along(value: &Value<'_>, path: &[Selector]) -> bool {
    let mut parts = (0..=path.len()).rev().filter_map(|length| value.lookup(&path[..length]));
    parts.any(|part| matches!(part.status(), Status::Error(_)))
}

fn decided(value: &Value<'_>) -> Result<Status, Error> {
    match value.status() {
        Status::Undecided(error) => Err(error),
        status => Ok(status),
    }
}

fn standing(status: &Status) -> String {
    let why = |error: &Error| error.diagnostics().first().map(|it| format!(" ({})", it.message())).unwrap_or_default();
    match status {
        Status::Concrete => "concrete".to_owned(),
        Status::Incomplete(error) | Status::Undecided(error) => format!("incomplete{}", why(error)),
        Status::Error(error) => format!("an error{}", why(error)),
    }
}

/// The terms of a value's text. Fields, conjuncts and disjuncts may come in any order.
fn terms(text: &str) -> BTreeSet<Vec<&str>> {
    text.split(['\n', '{', '}', '|', '&']).map(|term| term.split_whitespace().collect()).collect()
}

fn brief(text: &str) -> String {
    const LONGEST: usize = 60;
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    text.char_indices().nth(LONGEST).map_or_else(|| text.clone(), |(end, _)| format!("{}...", &text[..end]))
}
