//! `permute`: the value is the same in every order of some fields.

use std::ops::Range;

use super::assertion::{Assertion, Extent};
use super::inquiry::Inquiry;
use super::path::{self, Path};
use super::site::Site;
use crate::files::json;
use crate::judge::verdict::{Cause, Failure};
use crate::protocol::Answer;

/// The most fields that are tried in every order. More are tried in each rotation, forwards and backwards.
const ALL_ORDERS: usize = 6;

pub(super) struct Permutation {
    fields: Vec<Range<usize>>,
    /// The struct's path, and then those of the fields, which have answers even if the struct is no value.
    pub(super) paths: Vec<Path>,
}

impl Permutation {
    pub(super) fn read(site: &Site, path: &Path) -> Result<Self, String> {
        let orders = (1..=site.group.len()).fold(1, usize::saturating_mul);
        if let Some(count) =
            site.directive.option("count").filter(|count| !count.is_empty() && count.parse() != Ok(orders))
        {
            return Err(format!("`permute` has count={count}, but its fields have {orders} orders"));
        }
        let members = site.group.iter().filter_map(|(_, label)| Some(path::below(path, label.clone()?)));
        let fields = site.group.iter().map(|(range, _)| range.clone()).collect();
        Ok(Self { fields, paths: std::iter::once(path.clone()).chain(members).collect() })
    }

    pub(super) fn check(&self, about: &Assertion, inquiry: &Inquiry) -> Result<Extent, Failure> {
        let is_answered = |path: &&Path| !matches!(inquiry.at(path), Answer::Unanswered(_));
        let paths: Vec<Path> = self.paths.iter().filter(is_answered).cloned().collect();
        let mut extent = match inquiry.at(&about.path) {
            _ if paths.is_empty() || self.fields.len() < 2 => return Ok(Extent::Nothing),
            answer @ (Answer::Absent | Answer::Undecided(_)) => return Err(about.unwanted(&about.path, answer)),
            Answer::Value(_) if self.fields.len() <= ALL_ORDERS => Extent::Whole,
            _ => Extent::Part,
        };
        for order in orders(self.fields.len()).iter().skip(1) {
            let answers = inquiry.with_text(about, self.reordered(&about.source.text, order), &paths)?;
            for (path, answer) in paths.iter().zip(&answers) {
                let first = inquiry.at(path);
                if matches!(answer, Answer::Unanswered(_)) {
                    extent = Extent::Nothing;
                } else if !is_same(first, answer) {
                    let order: Vec<usize> = order.iter().map(|index| index + 1).collect();
                    let got = format!("{answer}\nwith the fields in the order {order:?}, but as written: {first}");
                    return Err(about.failure(Cause::WrongValue, path, got));
                }
            }
        }
        Ok(extent)
    }

    fn reordered(&self, text: &str, order: &[usize]) -> String {
        let (mut reordered, mut end) = (String::new(), 0);
        for (place, index) in self.fields.iter().zip(order) {
            reordered.extend([&text[end..place.start], &text[self.fields[*index].clone()]]);
            end = place.end;
        }
        reordered + &text[end..]
    }
}

/// The written order comes first.
fn orders(count: usize) -> Vec<Vec<usize>> {
    if count > ALL_ORDERS {
        let rotation = |by: usize| (0..count).map(move |index| (index + by) % count);
        return (0..count).flat_map(|by| [rotation(by).collect(), rotation(by).rev().collect()]).collect();
    }
    (0..count).fold(vec![Vec::new()], |shorter, next| {
        let inserted = |order: &Vec<usize>, at: usize| [&order[..at], &[next], &order[at..]].concat();
        shorter.iter().flat_map(|order| (0..=next).rev().map(move |at| inserted(order, at))).collect()
    })
}

fn is_same(left: &Answer, right: &Answer) -> bool {
    match (left, right) {
        (Answer::Value(left), Answer::Value(right)) => json::parse(left)
            .ok()
            .zip(json::parse(right).ok())
            .is_some_and(|(left, right)| json::equal(&left, &right, false)),
        _ => std::mem::discriminant(left) == std::mem::discriminant(right),
    }
}
