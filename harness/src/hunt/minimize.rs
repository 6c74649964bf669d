//! Follows one hit to the smallest evidence of the same fault.

use super::law::depends_on_field_order;
use super::observation::Observation;
use super::panel::{Panel, Party};
use super::probe::{Evidence, Probe};
use super::reduce::reduce;
use super::sample::Sample;

impl Panel {
    /// The evidence of the first probe that finds any.
    pub(crate) fn first_hit(&self, probes: &[Probe], program: &Sample, got: &Observation) -> Option<Evidence> {
        probes.iter().find_map(|probe| self.examine(*probe, program, got))
    }

    /// Reduces the program on which a probe found `hit`.
    pub(crate) fn minimize(
        &self,
        program: Sample,
        hit: Evidence,
        probes: &[Probe],
        stop: &dyn Fn() -> bool,
    ) -> Evidence {
        // A crash or a hang is followed in the program that has it, which may be a law's twin.
        let is_crash = matches!(hit.probe, Probe::Answer);
        let (program, asked) = if is_crash { (hit.program.clone(), hit.blamed) } else { (program, Party::Subject) };
        let must_compile = program.compiles();
        let may_use_order = depends_on_field_order(&program);
        let mut best = hit;
        let keeps_fault = |candidate: &Sample| {
            if must_compile && !candidate.compiles() || !may_use_order && depends_on_field_order(candidate) {
                return false;
            }
            let got = Observation::of(candidate, self.party(asked));
            let found = if is_crash {
                self.unanswered(asked, candidate, &got)
            } else {
                self.examine(best.probe, candidate, &got)
            };
            found.filter(|found| found.is_like(&best)).map(|found| best = found).is_some()
        };
        let program = reduce(program, keeps_fault, stop);
        if stop() { best } else { self.plainest(&program, best, probes) }
    }

    /// Prefers a broken law to a mere disagreement, and a twin that differs in few places to one that differs in many.
    fn plainest(&self, program: &Sample, mut best: Evidence, probes: &[Probe]) -> Evidence {
        let got = Observation::of(program, &self.subject);
        if best.probe.opponent().is_some() {
            let mut laws = probes.iter().filter(|probe| matches!(probe, Probe::Law(_)));
            let by_law = laws.find_map(|law| self.examine(*law, program, &got).filter(|it| it.program == best.program));
            best = by_law.filter(|found| found.is_like(&best)).unwrap_or(best);
        }
        let Probe::Law(law) = best.probe else { return best };
        let mut skipped = Vec::new();
        for site in 0..law.sites(program) {
            skipped.push(site);
            let found = law.twin_without(program, &skipped).and_then(|it| self.compare_twins(law, program, &got, &it));
            match found.filter(|found| found.is_like(&best)) {
                Some(found) => best = found,
                None => drop(skipped.pop()),
            }
        }
        best
    }
}
