//! The listing gives each well-scoped program once, and no other.

use std::collections::BTreeSet;

use super::sample;
use crate::hunt::FAMILIES;
use crate::hunt::exhaustive::listing::{Grammar, Rule, START};

/// Each family in each dialect: the heading of its files, and its rules.
fn grammars() -> impl Iterator<Item = (String, Vec<Rule>)> {
    FAMILIES.iter().flat_map(|family| family.grammars())
}

fn listed(rules: &[Rule], size: usize) -> Vec<String> {
    let listing = Grammar::new(rules.iter().copied()).programs(size);
    (0..listing.len()).map(|number| listing.get(number)).collect()
}

/// The text with the names `a` and `b` in each other's place.
fn swapped(text: &str) -> String {
    let words = text.split_inclusive(|it: char| !it.is_alphabetic());
    let swap = |word: &str| match word.trim_end_matches(|it: char| !it.is_alphabetic()) {
        "a" => word.replacen('a', "b", 1),
        "b" => word.replacen('b', "a", 1),
        _ => word.to_owned(),
    };
    words.map(swap).collect()
}

/// Every text that a template gives at exactly this size, well scoped or not.
fn expansions(rules: &[Rule], template: &str, size: usize, found: &mut BTreeSet<String>) {
    let Some((before, (symbol, after))) = template.split_once('<').and_then(|(a, b)| Some((a, b.split_once('>')?)))
    else {
        let text = template.replace("!L", "L").replace("!#", "#").replace("!_", "_");
        found.extend((size == 0).then(|| text.replace(['$', '%', '^', '\'', '«', '»'], "")));
        return;
    };
    // These cost at least 1 each, which ends the recursion through rules that cost nothing.
    let costly = ["<declaration", "<alternative", "<conjunction>", "<term>", "<value>", "<loop", "<holder"];
    if costly.iter().map(|it| template.matches(it).count()).sum::<usize>() > size {
        return;
    }
    for (_, cost, text) in rules.iter().filter(|(own, cost, _)| *own == symbol && *cost <= size) {
        for text in BTreeSet::from([text.to_string(), swapped(text)]) {
            expansions(rules, &format!("{before}{text}{after}"), size - cost, found);
        }
    }
}

#[test]
fn every_program_compiles_and_none_is_listed_twice_under_any_names() {
    for (heading, rules) in grammars() {
        let mut seen = BTreeSet::new();
        for text in (1..=3).flat_map(|size| listed(&rules, size)) {
            assert!(sample(&format!("{heading}{text}")).compiles(), "{heading}{text}");
            assert!(!seen.contains(&swapped(&text)) && seen.insert(text.clone()), "{heading}{text}");
        }
        assert!(seen.len() > 50, "{heading}{}", rules[2].2);
    }
}

#[test]
fn the_listing_has_what_brute_force_finds() {
    for (heading, rules) in grammars() {
        for size in 1..=2 {
            let mut all = BTreeSet::new();
            expansions(&rules, &format!("<{START}>"), size, &mut all);
            // The grammars also want each definition to be used, and most refuse one that refers to itself.
            let is_used = |text: &str, name: &str| {
                let Some((own, rest)) = text.split_once('\n').filter(|_| text.starts_with(name)) else { return true };
                let may_recur = rules.iter().any(|rule| rule.2.starts_with("^#A"));
                if may_recur {
                    text.matches(name).count() > 1
                } else {
                    rest.contains(name) && own.matches(name).count() == 1
                }
            };
            all.retain(|text| {
                let program = sample(&format!("{heading}{text}"));
                is_used(text, "#A") && program.compiles() && program.clone().without_unused() == program
            });
            let listed: BTreeSet<String> =
                listed(&rules, size).iter().flat_map(|it| [it.clone(), swapped(it)]).collect();
            assert_eq!(listed, all, "{heading} at size {size}");
        }
    }
}
