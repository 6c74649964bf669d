//! Laws: rewrites that must not change what a program means.
//!
//! A law needs no oracle. If an implementation answers differently for a program and its rewritten twin, one of the
//! two answers is wrong. So a rewrite is applied only where the texts leave no doubt that it keeps the meaning.

mod alias;
mod embedding;
mod identity;
mod naming;
mod order;
mod spelling;
mod unrelated;

pub(crate) use order::depends_on_field_order;

use super::V0_18;
use super::observation::Observation;
use super::sample::Sample;
use crate::cue::dialect::{MODULE_FILE, module_version};

pub(crate) struct Law {
    pub(crate) name: &'static str,
    pub(crate) statement: &'static str,
    /// Its id in the clause register.
    pub(crate) clause: &'static str,
    /// The experiment that the twin needs, even where the program does not.
    pub(crate) needs: Option<&'static str>,
    rewrite: fn(&Sample, &mut Sites) -> Option<Sample>,
}

const IDEMPOTENCE: &str = "idempotence";
const UNRELATED_FIELD: &str = "unrelated-field";

pub(crate) static LAWS: [Law; 15] = [
    Law {
        name: "declaration-order",
        statement: "the order of declarations does not matter",
        clause: "spec.unification.order",
        needs: None,
        rewrite: order::reverse_declarations,
    },
    Law {
        name: "operand-order",
        statement: "the order of the operands of & and | does not matter",
        clause: "spec.unification.order",
        needs: None,
        rewrite: order::reverse_operands,
    },
    Law {
        name: "file-order",
        statement: "the order of a package's files does not matter",
        clause: "spec.instances.concatenation",
        needs: None,
        rewrite: order::reverse_files,
    },
    Law {
        name: IDEMPOTENCE,
        statement: "x & x is x",
        clause: "spec.unification.idempotent",
        needs: None,
        rewrite: identity::unify_with_itself,
    },
    Law {
        name: "top",
        statement: "x & _ is x",
        clause: "spec.top.identity",
        needs: None,
        rewrite: identity::unify_with_top,
    },
    Law {
        name: "braces",
        statement: "a: X is a: {X}",
        clause: "spec.embedding.identity",
        needs: None,
        rewrite: embedding::add_braces,
    },
    Law {
        name: "embedding",
        statement: "under explicitopen, embedding is unification",
        clause: "explicit-open.embedding-unifies",
        needs: None,
        rewrite: embedding::unify_instead,
    },
    Law {
        name: "open-twice",
        statement: "opening twice is opening once",
        clause: "explicit-open.opens",
        needs: None,
        rewrite: identity::open_twice,
    },
    Law {
        name: "rename",
        statement: "renaming an alias changes nothing",
        clause: "spec.scope.shadowing",
        needs: None,
        rewrite: alias::rename,
    },
    Law {
        name: "alias-syntax",
        statement: "prefix and postfix aliases agree",
        clause: "aliases.scoping-unchanged",
        needs: Some("aliasv2"),
        rewrite: alias::to_postfix,
    },
    Law {
        name: "parentheses",
        statement: "parentheses change nothing",
        clause: "spec.operands.forms",
        needs: None,
        rewrite: spelling::add_parentheses,
    },
    Law {
        name: "index",
        statement: "x.a is x[\"a\"]",
        clause: "spec.index.struct",
        needs: None,
        rewrite: spelling::index_instead,
    },
    Law {
        name: "let",
        statement: "naming a value by let changes nothing",
        clause: "spec.let.binds",
        needs: None,
        rewrite: naming::by_let,
    },
    Law {
        name: "hidden-field",
        statement: "naming a value by a hidden field changes nothing",
        clause: "spec.references.copy",
        needs: None,
        rewrite: naming::by_hidden_field,
    },
    Law {
        name: UNRELATED_FIELD,
        statement: "a new field that nothing refers to changes no other",
        clause: "spec.structs.unify",
        needs: None,
        rewrite: unrelated::add_fields,
    },
];

/// Chooses among the places at which a law could be applied, as the law comes to them.
struct Sites<'s> {
    skipped: &'s [usize],
    seen: usize,
    /// Whether the program is a module of language v0.18.0 or later.
    is_from_v018: bool,
}

impl<'s> Sites<'s> {
    fn of(sample: &Sample, skipped: &'s [usize]) -> Self {
        let version = module_version(&sample.texts().into_iter().collect());
        Self { skipped, seen: 0, is_from_v018: version.is_some_and(|it| it >= V0_18) }
    }

    /// Counts a place, and says whether to rewrite it.
    fn take(&mut self) -> bool {
        self.seen += 1;
        !self.skipped.contains(&(self.seen - 1))
    }
}

impl Law {
    /// The program rewritten everywhere, or `None` if the law says nothing about it. It is not yet known to parse.
    pub(crate) fn twin(&self, sample: &Sample) -> Option<Sample> {
        self.twin_without(sample, &[])
    }

    /// The program rewritten at all places but those with these numbers.
    pub(crate) fn twin_without(&self, sample: &Sample, skipped: &[usize]) -> Option<Sample> {
        self.rewritten(sample, &mut Sites::of(sample, skipped)).filter(|twin| twin != sample)
    }

    /// A module file is data, and stays as it is.
    fn rewritten(&self, sample: &Sample, sites: &mut Sites) -> Option<Sample> {
        let (module, files): (Vec<_>, _) = sample.files.iter().cloned().partition(|it| it.name == MODULE_FILE);
        let mut twin = (self.rewrite)(&Sample { files }, sites)?;
        let position = sample.files.iter().position(|it| it.name == MODULE_FILE).unwrap_or(0).min(twin.files.len());
        twin.files.splice(position..position, module);
        Some(twin)
    }

    /// The answer for a twin, without what the rewrite itself added.
    pub(crate) fn comparable(&self, answer: &Observation) -> Observation {
        if self.name == UNRELATED_FIELD { answer.clone().without_field(unrelated::NEW_FIELD) } else { answer.clone() }
    }

    /// Whether the answers for a program and for its twin break the law.
    pub(crate) fn is_broken(&self, program: &Sample, answers: &[Observation; 2]) -> bool {
        self.comparable(&answers[1]).against(&answers[0]).is_some()
            && !(self.name == IDEMPOTENCE && identity::cross_terms_may_explain(program, answers))
    }

    /// At how many places the law applies.
    pub(crate) fn sites(&self, sample: &Sample) -> usize {
        let mut all = Sites::of(sample, &[]);
        self.rewritten(sample, &mut all);
        all.seen
    }
}
