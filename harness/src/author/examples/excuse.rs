//! Why a failing example is no slip. A proposal shows sketches, the language as it was, and what may come later.

use cue_ref::{Outline, OutlineKind};

use super::examiner::{Examiner, Finding, Found};
use crate::author::document::blank;
use crate::author::forms::{Form, forms_in, tilde_before};
use crate::cue::source::{texts, undeclared};
use crate::judge::verdict::Failure;

/// The experiment that takes prefix aliases away.
const ALIASES: &str = "aliasv2";

/// Checks one example, on some terms and with some text.
type Check<'a> = dyn Fn(&Examiner<'_>, &str) -> Found + 'a;

/// What to say of an example that `check` fails, if it passes on other terms.
pub(super) fn find(examiner: &Examiner<'_>, text: &str, check: &Check<'_>) -> Option<String> {
    let holds = |experiments: &[String], text: &str| {
        !matches!(check(&Examiner { experiments, ..*examiner }, text), Err(Finding::Slips(_)))
    };
    let (given, (text, unused)) = (examiner.experiments, without_unused_names(text));
    if !unused.is_empty() && holds(given, &text) {
        return Some(format!("a fragment that does not use {}: the rest has no slip", unused.join(", ")));
    }
    if !given.is_empty() && holds(&[], &text) {
        return Some(format!("valid only without {}", given.join(" and ")));
    }
    let with = |added: &[String]| [given, added].concat();
    if let Some(added) = additions(examiner, &text).into_iter().find(|added| holds(&with(added), &text)) {
        return Some(format!("valid only with {}", added.join(" and ")));
    }
    let (old, new) = side_by_side(&text)?;
    let others: Vec<String> = given.iter().filter(|name| *name != ALIASES).cloned().collect();
    let both = holds(&others, &old) && holds(&[&others[..], &[ALIASES.to_owned()]].concat(), &new);
    both.then(|| format!("old and new syntax side by side: one part is valid without {ALIASES}, and the other with it"))
}

/// What is wrong with an example that lacks some experiments, once it has them.
pub(super) fn slips_behind(examiner: &Examiner<'_>, text: &str, check: &Check<'_>) -> Vec<Failure> {
    let sets = if examiner.compiles(text) { Vec::new() } else { additions(examiner, text) };
    let sets = sets.into_iter().map(|added| [examiner.experiments, &added].concat());
    let found = sets.into_iter().find_map(|experiments| {
        let examiner = Examiner { experiments: &experiments, ..*examiner };
        examiner.compiles(text).then(|| check(&examiner, text))
    });
    if let Some(Err(Finding::Slips(slips))) = found { slips } else { Vec::new() }
}

/// The experiments to try, alone and in pairs, with those of the oldest versions first.
///
/// What compiles already is tried only with drafts. Another experiment could make a real slip come out right.
fn additions(examiner: &Examiner<'_>, text: &str) -> Vec<Vec<String>> {
    let compiles = examiner.compiles(text);
    let names = cue_ref::experiments().into_iter().filter(|name| !compiles || name.starts_with("draft"));
    let is_off = |name: &&str| examiner.subject.supports(name) && !examiner.experiments.iter().any(|on| on == name);
    let names: Vec<String> = names.filter(is_off).map(String::from).collect();
    let mut sets: Vec<Vec<String>> = names.iter().map(|name| vec![name.clone()]).collect();
    for (index, first) in names.iter().enumerate() {
        sets.extend(names[index + 1..].iter().map(|second| vec![first.clone(), second.clone()]));
    }
    sets.sort_by_key(|set| (examiner.version_for(set.iter().map(String::as_str)), set.len()));
    sets
}

/// The text without the aliases and lets that nothing refers to, and their names.
fn without_unused_names(original: &str) -> (String, Vec<&str>) {
    let (mut text, mut unused) = (original.to_owned(), Vec::new());
    let Ok(file) = Outline::parse(original) else { return (text, unused) };
    let is_used = |name: &str| texts(original, &file, OutlineKind::Reference).any(|it| it == name);
    for part in file.descendants() {
        let bindings: Vec<&Outline> = part.children().iter().filter(|it| it.kind() == OutlineKind::Binding).collect();
        let Some((last, others)) = bindings.split_last() else { continue };
        let (name, range) = (&original[last.range()], last.range());
        let through = |sign: char, from: usize| match original[from..].trim_start().strip_prefix(sign) {
            Some(rest) => original.len() - rest.len(),
            None => from,
        };
        match (part.kind(), tilde_before(original, last)) {
            _ if name == "_" || is_used(name) => continue,
            (OutlineKind::Let, _) => blank(&mut text, part.range().start..through(',', part.range().end)),
            (OutlineKind::Field, Some(_)) if others.iter().any(|key| &original[key.range()] != "_") => {
                blank(&mut text, range.clone());
                text.replace_range(range.start..=range.start, "_");
            }
            (OutlineKind::Field, Some(tilde)) => blank(&mut text, tilde..through(')', range.end)),
            (OutlineKind::Field | OutlineKind::AliasedValue, None) if range.start == part.range().start => {
                blank(&mut text, range.start..through('=', range.end));
            }
            _ => continue,
        }
        unused.push(name);
    }
    (text, unused)
}

/// The text without its declarations in the new syntax of aliases, and without those in the old, if it has both.
fn side_by_side(text: &str) -> Option<(String, String)> {
    let file = Outline::parse(text).ok()?;
    let uses = |part: &Outline, is_form: fn(Form) -> bool| forms_in(text, part).into_iter().any(|it| is_form(it.0));
    let is_old = |part: &Outline| uses(part, |form| form == Form::PrefixAlias);
    let is_new = |part: &Outline| uses(part, |form| form.origin().1 == Some(ALIASES));
    let old = without(text, &file, |part| is_new(part) && !is_old(part))?;
    Some((old, without(text, &file, |part| is_old(part) && !is_new(part))?))
}

/// The text without some declarations, if it has any such, and without those that need their names.
fn without(original: &str, file: &Outline, is_left_out: impl Fn(&Outline) -> bool) -> Option<String> {
    let (mut text, never_declared) = (original.to_owned(), undeclared(original));
    let (mut going, mut staying): (Vec<&Outline>, Vec<&Outline>) =
        file.children().iter().partition(|it| is_left_out(it));
    while !going.is_empty() {
        going.iter().for_each(|declaration| blank(&mut text, declaration.range()));
        let lost = &undeclared(&text) - &never_declared;
        let is_orphan = |part: &&Outline| texts(original, part, OutlineKind::Reference).any(|name| lost.contains(name));
        (going, staying) = staying.into_iter().partition(is_orphan);
    }
    (text != original).then_some(text)
}
