//! Counts the programs that a grammar gives, and writes the one with a given number without writing those before it.
//!
//! The fragments of one symbol and size are grouped by what they do with names. Each group is a node of a graph of
//! choices and pairs, which knows how many texts it stands for. So a program that is ill scoped is never made.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;
use std::sync::Arc;

use super::names::Names;
use super::template::{self, Piece};

/// A symbol, what the rule adds to a program's size, and its [template](super::template).
///
/// A rule holds with `a` and `b` swapped too. No symbol may hold itself at no cost.
pub(crate) type Rule = (&'static str, usize, &'static str);

/// The symbol for a whole file.
pub(crate) const START: &str = "program";

/// A set of texts, in a fixed order.
#[derive(Clone)]
pub(crate) struct Listing(Arc<(u64, Node)>);

enum Node {
    Text(String),
    Pair(Listing, Listing),
    /// Each choice, with the number of its first text.
    Choice(Vec<(u64, Listing)>),
}

impl Listing {
    fn text(text: &str) -> Self {
        Self(Arc::new((1, Node::Text(text.to_owned()))))
    }

    fn then(&self, next: &Self) -> Self {
        Self(Arc::new((self.len().saturating_mul(next.len()), Node::Pair(self.clone(), next.clone()))))
    }

    /// All the texts of some listings, each of which starts with its heading.
    pub(crate) fn under_headings(parts: impl IntoIterator<Item = (String, Self)>) -> Self {
        Self::any_of(parts.into_iter().map(|(heading, part)| Self::text(&heading).then(&part)).collect())
    }

    fn any_of(choices: Vec<Self>) -> Self {
        if let [only] = &choices[..] {
            return only.clone();
        }
        let (mut count, mut numbered) = (0, Vec::new());
        for choice in choices.into_iter().filter(|choice| choice.len() > 0) {
            let start = count;
            count = choice.len().saturating_add(start);
            numbered.push((start, choice));
        }
        Self(Arc::new((count, Node::Choice(numbered))))
    }

    pub(crate) fn len(&self) -> u64 {
        self.0.0
    }

    /// The text with this number, which is below [`Self::len`].
    pub(crate) fn get(&self, number: u64) -> String {
        let mut text = String::with_capacity(128);
        self.write(number, &mut text);
        text
    }

    fn write(&self, number: u64, out: &mut String) {
        match &self.0.1 {
            Node::Text(text) => out.push_str(text),
            Node::Pair(left, right) => {
                left.write(number / right.len().max(1), out);
                right.write(number % right.len().max(1), out);
            }
            Node::Choice(choices) => {
                if let Some((start, choice)) = choices[..choices.partition_point(|(start, _)| *start <= number)].last()
                {
                    choice.write(number - start, out);
                }
            }
        }
    }
}

type Groups = Vec<(Names, Listing)>;

pub(crate) struct Grammar {
    rules: Rc<[(&'static str, usize, Vec<Piece>)]>,
    known: HashMap<(String, usize), Groups>,
}

impl Grammar {
    pub(crate) fn new(rules: impl IntoIterator<Item = Rule>) -> Self {
        let both_ways = rules.into_iter().flat_map(|(symbol, cost, text)| {
            let mut forms = vec![template::parse(text, false), template::parse(text, true)];
            forms.dedup();
            forms.into_iter().map(move |pieces| (symbol, cost, pieces))
        });
        Self { rules: both_ways.collect(), known: HashMap::new() }
    }

    /// The programs of exactly this size.
    pub(crate) fn programs(&mut self, size: usize) -> Listing {
        let whole = self.symbol(START, size).into_iter().filter(|(names, _)| names.is_program());
        Listing::any_of(whole.map(|(_, listing)| listing).collect())
    }

    fn symbol(&mut self, symbol: &str, size: usize) -> Groups {
        let key = (symbol.to_owned(), size);
        if let Some(groups) = self.known.get(&key) {
            return groups.clone();
        }
        // A symbol can come back to itself only at size 0, as through parentheses, and gives nothing that way.
        self.known.insert(key.clone(), Vec::new());
        let mut all = Vec::new();
        for (_, cost, pieces) in self.rules.clone().iter().filter(|(own, cost, _)| *own == symbol && *cost <= size) {
            let groups = self.sequence(pieces, size - cost).into_iter();
            all.extend(groups.filter_map(|(names, listing)| Some((names.as_rule()?, listing))));
        }
        let groups = grouped(all);
        self.known.insert(key, groups.clone());
        groups
    }

    fn sequence(&mut self, pieces: &[Piece], size: usize) -> Groups {
        let (first, rest) = match pieces {
            [] => return self.piece(&Piece::Text(String::new()), size),
            [only] => return self.piece(only, size),
            [first, rest @ ..] => (first, rest),
        };
        let mut all = Vec::new();
        for share in 0..=size {
            // A piece is asked for the whole size only if the others can do with none, or the recursion would not end.
            if share == size && self.sequence(rest, 0).is_empty() {
                continue;
            }
            let heads = self.piece(first, share);
            let tails = if heads.is_empty() { Vec::new() } else { self.sequence(rest, size - share) };
            for (before, head) in &heads {
                all.extend(tails.iter().filter_map(|(after, tail)| Some((before.then(*after)?, head.then(tail)))));
            }
        }
        grouped(all)
    }

    fn piece(&mut self, piece: &Piece, size: usize) -> Groups {
        match piece {
            Piece::Symbol(symbol) => self.symbol(symbol, size),
            Piece::Scope(pieces) => {
                let groups = self.sequence(pieces, size).into_iter();
                grouped(groups.filter_map(|(names, listing)| Some((names.as_scope()?, listing))).collect())
            }
            _ if size > 0 => Vec::new(),
            Piece::Text(text) => vec![(Names::default(), Listing::text(text))],
            Piece::Name(name, role) => vec![(Names::of(name, *role), Listing::text(name))],
        }
    }
}

/// One group for each use of names.
fn grouped(all: Groups) -> Groups {
    let mut groups: BTreeMap<Names, Vec<Listing>> = BTreeMap::new();
    for (names, listing) in all {
        groups.entry(names).or_default().push(listing);
    }
    groups.into_iter().map(|(names, choices)| (names, Listing::any_of(choices))).collect()
}
