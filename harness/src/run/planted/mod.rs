//! The proof of the ranking of causes: three faults are planted in the reference, and must be its first three causes.
//!
//! The faults work on the text of a program and on the reference's replies. They know nothing of how causes are found.

mod faults;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use faults::{Planted, Pool};

use crate::implementation::{Implementation, Reference, Subject};
use crate::protocol::{Answer, Eval, Fault, Hello, Reply};
use crate::report::record::Column;
use crate::suite::{Entry, Suite};

/// The replies of the reference. Most programs are the same in every draw.
type Memory = Arc<Mutex<BTreeMap<String, Result<Reply, Fault>>>>;

struct Broken {
    faults: Vec<Planted>,
    /// Whether it says no more than "error", and so gives nothing to go by but the programs.
    is_curt: bool,
    memory: Memory,
}

impl Implementation for Broken {
    fn hello(&self) -> Hello {
        let features = ["aliasv2", "explicitopen", "structcmp", "try", "shortcircuit", "modules", "stdlib"];
        Hello::new("broken", "0").with_features(features).with_language("v0.17.1")
    }

    fn eval(&self, request: &Eval) -> Result<Reply, Fault> {
        let reference = |request: &Eval| {
            let key = format!("{request:?}");
            let known = self.memory.lock().unwrap().get(&key).cloned();
            let reply = known.unwrap_or_else(|| Reference.eval(request));
            self.memory.lock().unwrap().insert(key, reply.clone());
            reply
        };
        let answer = faults::answer(&self.faults, request, &reference)?;
        let is_refusal = matches!(answer, Answer::Error(_) | Answer::Incomplete(_));
        Ok(Reply::Results(vec![if self.is_curt && is_refusal { Answer::Refused("error".to_owned()) } else { answer }]))
    }
}

fn run(faults: &[Planted], is_curt: bool, entries: &[Entry], memory: &Memory) -> crate::report::record::Run {
    let broken = Broken { faults: faults.to_vec(), is_curt, memory: Arc::clone(memory) };
    let subject = Subject::in_process("broken", broken, Duration::from_secs(600)).unwrap();
    super::quietly(Suite::built_in(), entries, vec![subject]).unwrap()
}

fn failing(column: &Column) -> BTreeSet<String> {
    column.results.iter().filter(|(_, result)| !result.failures.is_empty()).map(|(id, _)| id.clone()).collect()
}

/// In how many of the draws the first three causes are the three faults. Every other draw is curt.
///
/// A cause is a fault's if that fault alone fails its smallest case, and four in five of all its cases.
fn draws_that_are_ranked_right(pool: &Pool, seeds: std::ops::Range<u64>) -> usize {
    let (suite, memory) = (Suite::built_in(), Memory::default());
    let is_right = |seed: &u64| {
        let (mut random, is_curt) = (fastrand::Rng::with_seed(*seed), seed % 2 == 1);
        let faults = pool.map(|kind| kind[random.usize(..kind.len())]);
        let mut all = run(&faults, is_curt, suite.entries(), &memory);
        all.sum_up();
        let column = &all.implementations[0];
        let failed: Vec<Entry> = failing(column).iter().map(|id| suite.entry(id).unwrap().clone()).collect();
        let alone = faults.map(|fault| failing(&run(&[fault], is_curt, &failed, &memory).implementations[0]));
        let owners = column.causes.iter().take(3).map(|cause| {
            let share = |fault: &usize| cause.cases.iter().filter(|id| alone[*fault].contains(*id)).count();
            let fault = (0..3).max_by_key(share)?;
            (share(&fault) * 5 >= cause.cases.len() * 4 && alone[fault].contains(&cause.smallest)).then_some(fault)
        });
        let is_right = owners.flatten().collect::<BTreeSet<_>>().len() == 3;
        println!("seed {seed}: {is_right}, curt: {is_curt}, {faults:?} fail {:?}", alone.each_ref().map(BTreeSet::len));
        column.causes.iter().take(5).for_each(|cause| println!("    {}: {}", cause.size(), cause.summary));
        is_right
    };
    seeds.filter(is_right).count()
}

#[test]
fn three_planted_faults_are_the_first_three_causes() {
    assert_eq!(draws_that_are_ranked_right(&faults::DEVELOPED, 0..2), 2);
}

#[test]
#[ignore = "it runs the suite 20 times; CI does so"]
fn they_are_in_18_of_20_draws_of_the_faults_that_it_was_developed_on() {
    let right = draws_that_are_ranked_right(&faults::DEVELOPED, 0..20);
    assert!(right >= 18, "{right} of 20");
}

#[test]
#[ignore = "it runs the suite 20 times; CI does so"]
fn they_are_in_18_of_20_draws_of_other_faults() {
    let right = draws_that_are_ranked_right(&faults::HELD_OUT, 300..320);
    assert!(right >= 18, "{right} of 20");
}
