//! Rewrites one file for a goal, by its text and by the mends that the proof has asked for.

mod alias;
mod concern;
mod edit;
mod guard;
mod guarding;
mod header;
mod lists;
mod mend;
mod open;
mod order;
mod reclose;
mod record;
mod reference;
mod spread;
mod term;
mod value_alias;

use std::collections::{HashMap, HashSet};
use std::ops::Range;

pub(super) use self::concern::is_concerned;
use self::edit::Edits;
pub(super) use self::mend::{Mend, Mends};
use self::open::Rewriter;
pub(super) use self::record::Deed;
use super::survey::Survey;
use super::{Goal, digest};
use crate::diagnostic::{Diagnostic, Error};
use crate::limits::with_stack;
use crate::load::PackageFile;
use crate::source::Span;
use crate::syntax::experiment::Experiment;
use crate::syntax::walk::Node;

/// The rewrite of a file, not proved yet.
pub(super) struct Draft {
    pub(super) before: String,
    pub(super) after: String,
    /// Each place that would break if the language were only switched.
    pub(super) places: Vec<Diagnostic>,
    /// A digest of the text afterwards.
    pub(super) digest: u64,
    /// What has been done, by its place in the text before.
    pub(super) deeds: Vec<(Span, Deed)>,
    /// Each run of text that has stayed: where it is afterwards, and where it was.
    runs: Vec<(usize, Range<usize>)>,
}

pub(super) fn draft<'b>(
    file: &'b PackageFile,
    survey: &mut Survey<'b>,
    goal: &Goal,
    in_module: bool,
    mends: &Mends,
) -> Draft {
    let sources = survey.sources;
    let (text, names) = (&sources.get(file.tree.id).text, survey.names);
    let (mut edits, mut missing) = (Edits::new(text), goal.missing(file.dialect));
    if missing.contains(&Experiment::AliasV2) {
        alias::rewrite(file, names, mends, &mut edits);
    }
    if missing.contains(&Experiment::OpenLists) {
        lists::rewrite(file, names, &mut edits);
    }
    let (count, is_minimal) = (edits.count(), goal.is_minimal);
    let (rewritten, spread) = (HashMap::new(), HashSet::new());
    Rewriter { file, survey, edits: &mut edits, mends, is_minimal, rewritten, spread }
        .run(missing.contains(&Experiment::ExplicitOpen));
    if let Some(version) = goal.version {
        header::raise(file, version, in_module, &mut edits);
    } else {
        let has_opened = edits.count() > count;
        missing
            .retain(|it| !is_minimal || *it == Experiment::ExplicitOpen && has_opened || is_concerned(&file.tree, *it));
        header::add_experiments(file, &missing, &mut edits);
    }
    let (after, runs) = edits.render_with_runs(0..text.len());
    let deeds = edits.deeds().collect();
    edits.places.sort_by_key(|place| place.places.first().map(|(span, _)| *span));
    let places = Error::new(edits.places, sources).diagnostics().to_vec();
    let digest = digest(&after);
    Draft { before: text.clone(), after, places, digest, deeds, runs }
}

impl Draft {
    pub(super) fn changes(&self) -> bool {
        self.before != self.after
    }

    pub(super) fn has(&self, at: Span, deed: &Deed) -> bool {
        self.deeds.iter().any(|done| done.0.range() == at.range() && done.1 == *deed)
    }

    /// Where a part of the text before starts afterwards.
    pub(super) fn destination(&self, part: Span) -> Span {
        let start = part.range().start;
        let run = self.runs.iter().rfind(|(_, run)| run.start <= start);
        let start = run.map_or(0, |(at, run)| at + start.min(run.end) - run.start) as u32;
        Span { start, end: start, ..part }
    }

    /// Where a part of the text afterwards was before.
    pub(super) fn origin(&self, part: Span) -> Option<(u32, u32)> {
        let Range { start, end } = part.range();
        let (first, run) = self.runs.iter().find(|(at, run)| at + run.len() > start)?;
        let from = run.start + start.saturating_sub(*first);
        let (last, run) = self.runs.iter().rfind(|(at, _)| *at < end)?;
        let to = run.end.min(run.start + end - last);
        if from < to {
            return Some((from as u32, to as u32));
        }
        // It lies in a copy of some text.
        let from = to + self.before.get(to..from)?.find(self.after.get(start..end)?)?;
        Some((from as u32, (from + end - start) as u32))
    }
}

/// Calls `visit` on each part of a file, innermost first, with the parts that it lies in.
fn walk<'b>(file: &'b PackageFile, mut visit: impl FnMut(Node<'b>, &[Node<'b>])) {
    fn descend<'b>(node: Node<'b>, around: &mut Vec<Node<'b>>, visit: &mut impl FnMut(Node<'b>, &[Node<'b>])) {
        around.push(node);
        let own = node.children().into_iter().filter(|child| child.span().file == node.span().file);
        with_stack(|| own.for_each(|child| descend(child, around, visit)));
        around.pop();
        visit(node, around);
    }
    file.tree.decls.iter().for_each(|decl| descend(Node::of_declaration(decl), &mut Vec::new(), &mut visit));
}
