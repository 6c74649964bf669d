//! The reducer, with faults that are plain properties of a program.

use std::cell::Cell;

use pretty_assertions::assert_eq;

use super::{panel, sample};
use crate::hunt::{Observation, Sample, reduce};
use crate::implementation::Reference;
use crate::protocol::Kind;

const SHOP: &str = r#"package shop

import "strings"

// What is sold.
#Product: {
	title!: strings.MinRunes(1)
	price:  int & >0 @json(cost)
	tags: [...string]
}
let markup = 2
shelves: [Name=string]: #Product & {title: Name}
shelves: kettle: {price: 10 * markup, colour: "red"}
total: [for shelf in shelves if shelf.price > 1 {shelf.price}]"#;

#[test]
fn it_keeps_the_kind_of_error_and_gives_plain_names() {
    let panel = panel("reference", Reference);
    let is_not_allowed = |it: &Sample| Observation::of(it, &panel.subject).error_kind() == Some(Kind::NotAllowed);
    assert!(is_not_allowed(&sample(SHOP)));
    let reduced = reduce(sample(SHOP), is_not_allowed, &|| false);
    assert!(is_not_allowed(&reduced));
    assert_eq!(reduced.to_string(), "#A: {}\n[_]: #A\nx: {a: 1}\n");
}

#[test]
fn files_are_merged_or_dropped() {
    let files =
        [("a.cue", "package p\nlow: 1.5\n"), ("b.cue", "package p\nhigh: 2.5\n"), ("c.cue", "package p\nmid: 2\n")];
    let program = Sample::parse(files.map(|(name, text)| (name.to_owned(), text.to_owned()))).unwrap();
    let reduced = reduce(program, |it| it.to_string().contains(": 1.5") && it.to_string().contains(": 2.5"), &|| false);
    assert_eq!(reduced.to_string(), "x: 1.5\ny: 2.5\n");
}

#[test]
fn when_it_is_stopped_it_gives_the_best_so_far() {
    let trials = Cell::new(0);
    let has_fault = |it: &Sample| {
        trials.set(trials.get() + 1);
        it.to_string().contains("colour")
    };
    let reduced = reduce(sample(SHOP), has_fault, &|| trials.get() >= 3);
    assert_eq!(trials.get(), 3);
    assert!(reduced.to_string().contains("colour") && reduced.lines() < sample(SHOP).lines());
}
