//! The generator is repeatable, well scoped, and covers what it claims to.

use crate::hunt::Sample;
use crate::hunt::generate::{Dialect, program};

const BOTH: Dialect = Dialect { postfix_aliases: true, explicit_open: true, is_from_v018: true };

fn programs(seed: u64, count: u64, dialect: Dialect) -> Vec<Sample> {
    (0..count).map(|number| program(seed, number, dialect).unwrap()).collect()
}

#[test]
fn the_seed_decides_the_programs() {
    assert_eq!(programs(7, 10, BOTH), programs(7, 10, BOTH));
    assert!(programs(7, 10, BOTH).iter().all(|it| !programs(8, 1, BOTH).contains(it)));
}

#[test]
fn a_program_keeps_to_the_declared_features() {
    for (dialect, absent) in [
        (Dialect::default(), "@experiment"),
        (Dialect { explicit_open: false, ..BOTH }, "explicitopen"),
        (Dialect { postfix_aliases: false, ..BOTH }, "aliasv2"),
    ] {
        for program in programs(2, 30, dialect) {
            assert!(!program.to_string().contains(absent) && program.compiles(), "{program}");
        }
    }
}

#[test]
fn programs_are_well_scoped_and_use_every_construct() {
    let programs = programs(3, 300, BOTH);
    for program in &programs {
        assert!(program.compiles(), "{program}");
    }
    let text: String = programs.iter().map(Sample::to_string).collect();
    let closedness = ["#A", "close(", "#A...", ", ...", "[string]", "?:", "!:"];
    let values = [" | ", "*1", "l: [", "for j, w in", "if ", "(\"a\")", "let ", "v0.18.0"];
    let aliases = ["I=a", "V={", "[K=", "E=[", "a~I", "]~(K,", "self.", "__self"];
    let overrides = ["if true {_set}", "(key): 1", "for e in keys", "[key]", "5 | 6", "[...string]", "_near."];
    for construct in closedness.iter().chain(&values).chain(&overrides).chain(&aliases) {
        // A few are in one program of some hundreds.
        let mut further = (300..5_000).map(|number| program(3, number, BOTH).unwrap().to_string());
        assert!(text.contains(construct) || further.any(|it| it.contains(construct)), "no program has `{construct}`");
    }
    for name in ["aliasv2", "explicitopen"] {
        let is_mixed = |it: &Sample| matches!(&it.files[..], [a, b] if a.syntax.has_experiment(name) != b.syntax.has_experiment(name));
        assert!(programs.iter().any(is_mixed), "no package mixes files with and without {name}");
    }
}
