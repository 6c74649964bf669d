//! New syntax that stands only on marked lines. An implementation that cannot parse it refuses those, and so passes.

use std::collections::BTreeSet;

use cue_ref::{Loader, Outline};

use crate::author::forms::{Form, aliases_spelled_in, forms_in};
use crate::cue::dialect::Dialect;
use crate::cue::experiment::is_always_on;
use crate::files::error::Malformed;
use crate::files::lines::Lines;
use crate::protocol::Eval;
use crate::suite::case::{Case, Check, Marker, Source, Want};

/// A fault for each piece of syntax, at the first marked line that has it.
pub(super) fn faults(case: &Case) -> Vec<Malformed> {
    let (features, control) = (case.features(), case.control());
    let is_new = |form: &Form| {
        form.origin().1.is_some_and(|name| features.contains(name) || is_always_on(name, case.own_version()))
    };
    let in_control = |text: &String| Outline::parse(text).map(|file| forms_in(text, &file)).unwrap_or_default();
    let mut shown: BTreeSet<Form> = control.files.values().flat_map(in_control).map(|(form, _)| form).collect();
    let experiments = features.iter().filter(|name| cue_ref::experiment_arrives(name).is_some());
    let mut unused: Vec<&String> = experiments.filter(|name| loads_without(name, &control)).collect();

    let mut faults = Vec::new();
    for ((source, marker), check) in case.markers().zip(case.checks().filter(is_marked)) {
        let forms = marked_forms(source, marker).into_iter().filter(is_new);
        let mut lacking: Vec<String> = forms.filter(|it| shown.insert(*it)).map(|it| it.origin().0.into()).collect();
        // An experiment whose forms are not known here shows by what compiles without it.
        let needed = unused.extract_if(.., |name| loads(&check.request) && !loads_without(name, &check.request));
        let needed: Vec<String> = needed.map(|name| format!("the syntax of {name}")).collect();
        if lacking.is_empty() {
            lacking = needed;
        }
        faults.extend(lacking.into_iter().map(|what| {
            let why = "an implementation that cannot parse it would pass";
            Malformed::at(
                check.line,
                format!("{what} stands only on marked lines, so {why}: use it in the control too"),
            )
        }));
    }
    faults
}

fn is_marked(check: &Check) -> bool {
    matches!(check.want, Want::Refusal(_))
}

fn marked_forms(source: &Source, marker: &Marker) -> Vec<Form> {
    let text = crate::suite::case::marker::blank(&source.text, source.markers.iter().filter(|it| *it != marker));
    let Ok(file) = Outline::parse(&text) else {
        let marked = (1..).zip(text.lines()).filter(|(number, _)| marker.lines.contains(number));
        return marked.flat_map(|(_, line)| aliases_spelled_in(line)).collect();
    };
    let (lines, forms) = (Lines::of(&text), forms_in(&text, &file).into_iter());
    forms.filter(|(_, range)| marker.lines.contains(&lines.at(range.start))).map(|(form, _)| form).collect()
}

fn loads(request: &Eval) -> bool {
    Loader::in_memory(request.files.clone()).load(&request.entry).is_ok()
}

fn loads_without(experiment: &str, request: &Eval) -> bool {
    loads(&Dialect { off: vec![experiment.to_owned()], ..Dialect::default() }.applied_to(request))
}
