//! Compares what two values admit, and what they hold in store for the members that they do not have yet.

use std::rc::Rc;

use super::difference::{ONLY, Step};
use super::{Comparison, Pair};
use crate::eval::{Evaluator, Facts};
use crate::ir::Label;
use crate::value::{Atom, Scalar};

/// A label that programs are unlikely to declare.
const UNDECLARED: &str = "undeclared-field";

/// Labels of the kinds that patterns often ask for.
const COMMON_LABELS: [&str; 10] =
    [UNDECLARED, "undeclared", "q", "UNDECLARED", "Undeclared", "404", "1", "/q", "q.q", "q/q"];

/// What is compared once all that the programs have has been. It may reach a limit that the programs do not.
pub(super) enum Prospect {
    /// A member that these values do not have.
    Member(Pair, Pair<Label>),
    /// The alternatives of these nodes that are no default.
    Alternatives(Pair),
    Values(Pair),
}

impl Comparison<'_, '_, '_> {
    pub(super) fn all_prospects(&mut self) -> Option<()> {
        while let Some((at, prospect)) = self.prospects.pop_front() {
            self.at = at;
            match prospect {
                Prospect::Member(values, labels) => {
                    let nodes = self.try_both([0, 1].map(|side| (values[side], labels[side])), |it, (of, label)| {
                        it.prospect(of, label)
                    })?;
                    self.values(nodes, nodes, 0)?;
                }
                Prospect::Alternatives(nodes) => self.other_alternatives(nodes)?,
                Prospect::Values(nodes) => self.values(nodes, nodes, 0)?,
            }
        }
        Some(())
    }

    /// Keeps a prospect for later, unless one with these signatures has been kept.
    pub(super) fn put_off(&mut self, signatures: Pair<Option<u64>>, step: Option<Step>, prospect: Prospect) {
        if signatures != [None; 2] && self.seen.insert((None, signatures)) {
            let mut at = self.at.clone();
            at.path.extend(step);
            at.is_prospect = true;
            self.prospects.push_back((at, prospect));
        }
    }

    /// `optional` are the labels that either declares and neither has.
    pub(super) fn prospects_of(&mut self, values: Pair, facts: &Pair<Facts>, optional: Vec<Step>) {
        match facts.each_ref().map(|it| it.list) {
            [Some((length, true)), Some((other, true))] => {
                self.member_in_store(values, [length, other].map(Label::index), Step::Text("[...]".into()));
            }
            [Some((_, before)), Some((_, after))] if before != after => {
                let (effect, when) = ONLY[usize::from(after)];
                self.differ(values, values, effect, |_| format!("it admits more elements only {when}"));
            }
            _ => {}
        }
        if !facts.iter().all(|it| it.is_struct) {
            return;
        }
        let may_refuse = self.both(values, |it, value| it.may_refuse(value)).contains(&true);
        let mut only: Pair<Vec<String>> = Pair::default();
        for (name, step) in self.labels_to_try(values, optional, may_refuse) {
            let labels = self.both([&name; 2], |it, name| it.labels().regular(name));
            let is_present = |side: usize| facts[side].members.iter().any(|it| it.label == labels[side]);
            if matches!(step, Step::Text(_)) && (is_present(0) || is_present(1)) {
                continue;
            }
            let asked = [0, 1].map(|side| (values[side], labels[side]));
            match self.both(asked, |it, (value, label)| !may_refuse || it.may_have(value, label)) {
                [true, true] => self.member_in_store(values, labels, step),
                [false, false] => {}
                [is_tighter, _] => only[usize::from(!is_tighter)].push(match step {
                    Step::Text(text) if text.is_empty() => "the fields that it does not declare".to_owned(),
                    Step::Text(text) => format!("the fields of {text}"),
                    _ => format!("the field {}", Atom::String(name)),
                }),
            }
        }
        for (mut only, (effect, when)) in only.into_iter().zip(ONLY) {
            if only.len() > 3 {
                let more = only.drain(2..).count();
                only.push(format!("{more} more"));
            }
            if !only.is_empty() {
                self.differ(values, values, effect, |_| format!("it admits {} only {when}", only.join(" and ")));
            }
        }
    }

    /// The regular labels that tell what a struct admits: an undeclared one, the optional ones, and one for each pattern.
    fn labels_to_try(&mut self, values: Pair, optional: Vec<Step>, may_refuse: bool) -> Vec<(Rc<str>, Step)> {
        let mut labels: Vec<(Rc<str>, Step)> = Vec::new();
        let [old, new] = self.both(values, |it, value| it.patterns(value));
        for (side, pattern) in old.iter().map(|it| (0, it)).chain(new.iter().map(|it| (1, it))) {
            if let Some(witness) = self.witness(side, pattern).filter(|it| labels.iter().all(|(known, _)| known != it))
            {
                labels.push((witness, Step::Text(format!("[{pattern}]").into())));
            }
        }
        if may_refuse && labels.iter().all(|(known, _)| &**known != UNDECLARED) {
            labels.insert(0, (UNDECLARED.into(), Step::Text("".into())));
        }
        for step in optional {
            match step {
                Step::Old(label) if label.is_regular() => labels.push((self.before.labels().name(label), step)),
                Step::New(label) if label.is_regular() => labels.push((self.after.labels().name(label), step)),
                _ => {}
            }
        }
        labels
    }

    fn witness(&mut self, side: usize, pattern: &Scalar) -> Option<Rc<str>> {
        let mut find = || if side == 0 { witness(self.before, pattern) } else { witness(self.after, pattern) };
        // The text of a pattern leaves its validators out.
        if !pattern.validators().is_empty() {
            return find();
        }
        self.witnesses.entry(pattern.to_string()).or_insert_with(find).clone()
    }

    fn member_in_store(&mut self, values: Pair, labels: Pair<Label>, step: Step) {
        let asked = [0, 1].map(|side| (values[side], labels[side]));
        let signatures = self.both(asked, |it, (value, label)| it.signature_of_prospect(value, label));
        self.put_off(signatures, Some(step), Prospect::Member(values, labels));
    }
}

/// A label that a pattern matches, if a common one does, or one that is made of a word in the pattern.
fn witness(evaluator: &mut Evaluator<'_>, pattern: &Scalar) -> Option<Rc<str>> {
    let text = pattern.to_string();
    let words = text.split(|c: char| !c.is_alphanumeric() && !"-_/.:".contains(c)).filter(|word| !word.is_empty());
    let made = words.flat_map(|word| [word.to_owned(), format!("{word}q"), format!("{word}1")]);
    let mut names = COMMON_LABELS.into_iter().map(String::from).chain(made);
    names.find(|name| evaluator.pattern_matches(pattern, name)).map(Rc::from)
}
