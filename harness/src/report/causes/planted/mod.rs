//! The measure of the ranking: three faults are planted in the reference, and must be its first three causes.
//!
//! A cause is a fault's if that fault alone fails its smallest case, and four in five of all its cases. A draw is void
//! if one of its faults fails no case that the other two pass, since nothing in the run then shows that it is there.

mod faults;
mod pool;
mod text;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::time::Duration;

use super::{CommonCause, Witness};
use crate::implementation::Subject;
use crate::judge;
use crate::judge::verdict::CaseResult;
use crate::report::record::CaseRecord;
use crate::suite::Suite;
use crate::suite::case::Case;
use faults::{Broken, Memory, Planted, Voice};
use pool::POOL;

/// The suite, read once.
struct Bench {
    cases: BTreeMap<String, (Case, CaseRecord)>,
    memory: Arc<Memory>,
}

impl Bench {
    fn new() -> Self {
        let suite = Suite::built_in();
        let cases = suite.entries().iter().map(|entry| {
            let case = suite.read(entry);
            let record = CaseRecord::new(entry, &case);
            (entry.id.clone(), (case.unwrap(), record))
        });
        Self { cases: cases.collect(), memory: Arc::default() }
    }

    /// The results of the cases whose ids and texts are wanted.
    fn run(
        &self,
        faults: &[Planted],
        voice: Voice,
        is_wanted: impl Fn(&str, &str) -> bool,
    ) -> BTreeMap<&str, CaseResult> {
        let broken = Broken { faults: faults.to_vec(), voice, memory: self.memory.clone() };
        let subject = Subject::in_process("broken", broken, Duration::from_secs(600)).unwrap();
        let wanted = self.cases.iter().filter(|(id, (_, record))| is_wanted(id, &record.text));
        wanted.map(|(id, (case, _))| (id.as_str(), judge::case(case, &subject))).collect()
    }

    fn witness<'b>(&'b self, id: &'b str, result: &CaseResult) -> Option<Witness<'b>> {
        Witness::of(id, &self.cases[id].1, result)
    }

    /// Whether the first three causes are the three faults, unless the draw is void. `sound` is the run with no fault.
    fn draw(&self, seed: u64, sound: &[Witness]) -> Option<bool> {
        let mut random = fastrand::Rng::with_seed(seed);
        let faults = POOL.map(|kind| kind[random.usize(..kind.len())]);
        let voice = [Voice::Exact, Voice::Vague, Voice::Curt][seed as usize % 3];
        let mut failed = self.run(&faults, voice, |_, text| faults.iter().any(|fault| fault.may_touch(text)));
        failed.retain(|_, result| !result.failures.is_empty());
        let alone = faults.map(|fault| {
            let results = self.run(&[fault], voice, |id, text| failed.contains_key(id) && fault.may_touch(text));
            BTreeSet::from_iter(results.into_iter().filter(|(_, it)| it.verdict.fails_the_run()).map(|(id, _)| id))
        });
        let is_of_one = |id: &&&str| alone.iter().filter(|ids| ids.contains(*id)).count() == 1;
        let own = alone.each_ref().map(|ids| ids.iter().filter(is_of_one).count());
        println!("seed {seed}, {voice:?}: {:?} alone fail {own:?}", faults.map(Planted::name));
        if own.contains(&0) {
            return None;
        }
        let witness = |it: &Witness<'_>| failed.get_key_value(it.id).map(|(id, result)| self.witness(id, result));
        let witnesses = sound.iter().filter_map(|it| witness(it).unwrap_or_else(|| Some(it.clone())));
        let causes = super::ranked(&witnesses.collect::<Vec<_>>());
        causes.iter().take(5).for_each(|cause| println!("    {}: {}", cause.size(), cause.summary));
        let owner = |cause: &CommonCause| {
            let share = |fault: &usize| cause.cases.iter().filter(|id| alone[*fault].contains(id.as_str())).count();
            let fault = (0..3).max_by_key(share)?;
            (share(&fault) * 5 >= cause.cases.len() * 4 && alone[fault].contains(&*cause.smallest)).then_some(fault)
        };
        let is_right = causes.iter().take(3).filter_map(owner).collect::<BTreeSet<_>>().len() == 3;
        println!("    ranked right: {is_right}");
        Some(is_right)
    }
}

#[test]
#[ignore = "it runs much of the suite 80 times; CI does so"]
fn three_planted_faults_are_the_first_three_causes_in_18_of_20_draws() {
    let bench = Bench::new();
    let sound = bench.run(&[], Voice::Exact, |_, _| true);
    let sound: Vec<Witness> = sound.iter().filter_map(|(id, result)| bench.witness(id, result)).collect();
    let right = (0..100).filter_map(|seed| bench.draw(seed, &sound)).take(20).filter(|is_right| *is_right).count();
    assert!(right >= 18, "{right} of 20");
}
