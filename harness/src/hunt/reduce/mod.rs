//! The reducer: makes a program smaller for as long as it keeps a fault.
//!
//! It walks the syntax tree from the root, tries each simpler form of each part, and keeps the first that still shows
//! the fault. Every step makes the program lighter, so the walk ends. Then come plain names and a plain layout.

mod case;
pub(crate) mod command;
mod edit;
mod files;
mod layout;
mod names;
mod whole;

use std::collections::HashSet;

pub(crate) use layout::lay_out;

use super::sample::Sample;
use super::syntax::{Kind, Part};

/// Gives a small program for which `has_fault` holds. It is taken to hold for `sample`.
///
/// `stop` is asked between trials. Once it says so, the smallest program so far is the result.
pub(crate) fn reduce(sample: Sample, has_fault: impl FnMut(&Sample) -> bool, stop: &dyn Fn() -> bool) -> Sample {
    let mut reducer = Reducer { best: sample, has_fault, stop, refused: HashSet::new() };
    reducer.restyle(lay_out);
    loop {
        let before = weight(&reducer.best);
        reducer.walk(edit::shorter);
        reducer.walk(edit::simpler);
        while reducer.first_of(|sample| Box::new(whole::simpler(sample))) {}
        if weight(&reducer.best) == before {
            break;
        }
    }
    reducer.restyle(names::plain);
    reducer.restyle(lay_out);
    reducer.best
}

type Candidates<'s> = Box<dyn Iterator<Item = Sample> + 's>;

struct Reducer<'r, F> {
    best: Sample,
    has_fault: F,
    stop: &'r dyn Fn() -> bool,
    /// Hashes of the programs that were tried in vain.
    refused: HashSet<u64>,
}

impl<F: FnMut(&Sample) -> bool> Reducer<'_, F> {
    /// Tries `edits` at each part of each file, and again at the same place after a success.
    fn walk(&mut self, edits: for<'s> fn(&'s Sample, Part<'s>) -> Candidates<'s>) {
        for file in 0..self.best.files.len() {
            let mut index = 0;
            while self.best.files[file].syntax.part(index).is_some() && !(self.stop)() {
                let found = self.first_of(|sample| match sample.files[file].syntax.part(index) {
                    Some(part) => edits(sample, part),
                    None => Box::new(std::iter::empty()),
                });
                index += usize::from(!found);
            }
        }
    }

    /// Takes the first candidate that is lighter and keeps the fault.
    fn first_of(&mut self, candidates: impl for<'s> FnOnce(&'s Sample) -> Candidates<'s>) -> bool {
        let (current, stop) = (self.best.clone(), self.stop);
        let mut limit = None;
        let mut lighter = candidates(&current).take_while(|_| !stop()).map(Sample::without_unused);
        lighter.any(|candidate| {
            weight(&candidate) < *limit.get_or_insert_with(|| weight(&current)) && self.adopt(candidate)
        })
    }

    /// Takes a change of style, if it keeps the fault.
    fn restyle(&mut self, style: fn(&Sample) -> Option<Sample>) {
        if let Some(candidate) = style(&self.best).filter(|candidate| *candidate != self.best && !(self.stop)()) {
            self.adopt(candidate);
        }
    }

    fn adopt(&mut self, candidate: Sample) -> bool {
        let hash = std::hash::BuildHasher::hash_one(self.refused.hasher(), candidate.texts());
        if self.refused.contains(&hash) {
            return false;
        }
        let keeps = (self.has_fault)(&candidate);
        if keeps {
            self.best = candidate;
        } else {
            self.refused.insert(hash);
        }
        keeps
    }
}

/// How much there is to understand in a program: first its parts, weighted, and then its length.
pub(crate) fn weight(sample: &Sample) -> (usize, usize) {
    let of_part = |part: Part<'_>| match part.kind() {
        Kind::File => 8,
        Kind::Reference | Kind::Label if part.text().starts_with('#') => 3,
        Kind::Reference | Kind::Label if part.text().starts_with('_') && part.text() != "_" => 3,
        Kind::Reference | Kind::Label | Kind::Binding | Kind::Disjunction | Kind::Comprehension => 2,
        Kind::Field => 1 + part.head().map_or(0, |head| head.marker.len() + 3 * usize::from(part.name().is_none())),
        _ => 1,
    };
    (sample.parts().map(of_part).sum(), sample.files.iter().map(|file| file.syntax.text().len()).sum())
}
