//! Follows one hit to the smallest evidence of the same fault.

use super::law::depends_on_field_order;
use super::observation::Observation;
use super::probe::{Evidence, Panel, Probe};
use super::reduce::{reduce, weight};
use super::sample::Sample;
use crate::implementation::Kind;

impl Panel {
    /// The evidence of the first probe that finds any.
    pub(crate) fn first_hit(&self, probes: &[Probe], program: &Sample, got: &Observation) -> Option<Evidence> {
        probes.iter().find_map(|probe| self.examine(*probe, program, got))
    }

    /// Reduces the program on which a probe found `hit`.
    pub(crate) fn pursue(&self, program: Sample, hit: Evidence, probes: &[Probe], stop: &dyn Fn() -> bool) -> Evidence {
        let compiles = |sample: &Sample| {
            let files = sample.texts();
            let entry: Vec<&String> = files.iter().map(|(name, _)| name).filter(|name| !name.contains('/')).collect();
            cue_ref::Loader::in_memory(files.clone()).load(&entry).is_ok()
        };
        let must_compile = hit.want.error_kind() != Some(Kind::Compile) && hit.want.is_answer();
        let may_use_order = depends_on_field_order(&program);
        let mut best = hit;
        let keeps_fault = |candidate: &Sample| {
            if must_compile && !compiles(candidate) || !may_use_order && depends_on_field_order(candidate) {
                return false;
            }
            let found = self.examine(best.probe, candidate, &Observation::of(candidate, &self.subject));
            found.filter(|found| found.is_like(&best)).map(|found| best = found).is_some()
        };
        let program = reduce(program, keeps_fault, stop);
        if stop() { best } else { self.plainest(&program, best, probes) }
    }

    /// Prefers a broken law to a mere disagreement, and a twin that differs in one place to one that differs in many.
    fn plainest(&self, program: &Sample, mut best: Evidence, probes: &[Probe]) -> Evidence {
        let got = Observation::of(program, &self.subject);
        if matches!(best.probe, Probe::Comparison) {
            let mut laws = probes.iter().filter(|probe| matches!(probe, Probe::Law(_)));
            let by_law = laws.find_map(|law| self.examine(*law, program, &got).filter(|it| it.program == best.program));
            best = by_law.filter(|found| found.is_like(&best)).unwrap_or(best);
        }
        let Probe::Law(law) = best.probe else { return best };
        let near = law.near_twins(program).into_iter().filter_map(|twin| self.compare_twins(law, program, &got, &twin));
        near.filter(|found| found.is_like(&best)).min_by_key(|found| weight(&found.program)).unwrap_or(best)
    }
}
