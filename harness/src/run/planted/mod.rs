//! The proof of the ranking of causes: three faults are planted in the reference, and must be its first three causes.
//!
//! The faults work on the text of a program and on the reference's replies. They know nothing of how causes are found.

mod faults;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use faults::{POOL, Planted};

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

/// How one draw of three faults went.
struct Draw {
    /// Whether the first three causes are the three faults.
    is_ranked_right: bool,
    /// Whether each fault fails three cases or more that the others do not. If not, it may hide behind them.
    is_visible: bool,
}

/// Every other draw is curt. A cause is a fault's if that alone fails its smallest case, and four in five of all its cases.
fn draw(seed: u64, suite: &Suite, memory: &Memory) -> Draw {
    let (mut random, is_curt) = (fastrand::Rng::with_seed(seed), seed % 2 == 1);
    let faults = POOL.map(|kind| kind[random.usize(..kind.len())]);
    let mut all = run(&faults, is_curt, suite.entries(), memory);
    all.sum_up();
    let column = &all.implementations[0];
    let failed: Vec<Entry> = failing(column).iter().map(|id| suite.entry(id).unwrap().clone()).collect();
    let alone = faults.map(|fault| failing(&run(&[fault], is_curt, &failed, memory).implementations[0]));
    let owners = column.causes.iter().take(3).map(|cause| {
        let share = |fault: &usize| cause.cases.iter().filter(|id| alone[*fault].contains(*id)).count();
        let fault = (0..3).max_by_key(share)?;
        (share(&fault) * 5 >= cause.cases.len() * 4 && alone[fault].contains(&cause.smallest)).then_some(fault)
    });
    let is_ranked_right = owners.flatten().collect::<BTreeSet<_>>().len() == 3;
    let is_of_one = |id: &&String| alone.iter().filter(|ids| ids.contains(*id)).count() == 1;
    let own = alone.each_ref().map(|ids| ids.iter().filter(is_of_one).count());
    println!("seed {seed}: {is_ranked_right}, curt: {is_curt}, {faults:?} alone fail {own:?}");
    column.causes.iter().take(5).for_each(|cause| println!("    {}: {}", cause.size(), cause.summary));
    Draw { is_ranked_right, is_visible: own.iter().all(|count| *count >= 3) }
}

/// How many are ranked right, of the first draws in which each fault can be seen.
fn ranked_right(count: usize) -> usize {
    let (suite, memory) = (Suite::built_in(), Memory::default());
    let draws = (2000..3000).map(|seed| draw(seed, &suite, &memory)).filter(|draw| draw.is_visible);
    draws.take(count).filter(|draw| draw.is_ranked_right).count()
}

#[test]
fn three_planted_faults_are_the_first_three_causes() {
    assert_eq!(ranked_right(1), 1);
}

#[test]
#[ignore = "it runs the suite some 30 times; CI does so"]
fn they_are_in_18_of_20_draws() {
    let right = ranked_right(20);
    assert!(right >= 18, "{right} of 20");
}
