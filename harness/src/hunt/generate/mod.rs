//! A seeded generator of small programs that are well scoped, and mostly evaluate.
//!
//! A program declares a few templates and then uses them. A label fixes the type of its field, so that few values
//! conflict: `a` is always 1, `b` defaults to 2, `s` is `"k"`, `c` to `h` are computed, `l` is a list, and `k`, `m` and
//! `n` are structs. Each program draws on a random part of the language, so that one common fault cannot hide the rest.

mod alternatives;
mod block;
mod comprehension;
mod overrides;
mod scalar;
mod scope;
mod shape;
mod structure;

use fastrand::Rng;

use super::sample::Sample;
use scope::{Meaning, Scope};
use shape::Shape;

/// The experiments that a program may use.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Dialect {
    pub(crate) postfix_aliases: bool,
    pub(crate) explicit_open: bool,
    /// Whether it is a module of language v0.18.0, which has both.
    pub(crate) is_from_v018: bool,
}

/// The parts of the language that a program may or may not draw on.
#[derive(Clone, Copy, PartialEq)]
enum Topic {
    Definitions,
    Embedding,
    Close,
    Ellipsis,
    Patterns,
    Markers,
    Disjunctions,
    Defaults,
    Lists,
    Comprehensions,
    Aliases,
    Let,
    Computed,
    Selectors,
    DynamicLabels,
    Nesting,
    Recursion,
    Overrides,
    Alternatives,
}

/// How many programs in a hundred draw on each topic.
const TOPICS: [(Topic, u8); 19] = [
    (Topic::Definitions, 70),
    (Topic::Embedding, 60),
    (Topic::Close, 30),
    (Topic::Ellipsis, 25),
    (Topic::Patterns, 35),
    (Topic::Markers, 35),
    (Topic::Disjunctions, 30),
    (Topic::Defaults, 50),
    (Topic::Lists, 20),
    (Topic::Comprehensions, 40),
    (Topic::Aliases, 50),
    (Topic::Let, 35),
    (Topic::Computed, 55),
    (Topic::Selectors, 40),
    (Topic::DynamicLabels, 20),
    (Topic::Nesting, 65),
    (Topic::Recursion, 5),
    (Topic::Overrides, 20),
    (Topic::Alternatives, 20),
];

/// The most disjunctions of structs in one value. Each can double the work of any implementation, and a program that is
/// slow by right would be reported as a hang.
const FORKS: usize = 5;

struct Generator {
    random: Rng,
    topics: Vec<Topic>,
    /// The dialect of the file being written.
    dialect: Dialect,
    scope: Scope,
    /// How many computed fields there are so far.
    computed: usize,
    /// How many more struct literals may have structs inside them.
    fuel: usize,
    /// How many disjunctions of structs the top-level value at hand has so far, with those that it refers to.
    forks: usize,
}

/// The program with this number under this seed. It uses no experiment beyond `allowed`.
pub(crate) fn program(seed: u64, number: u64, allowed: Dialect) -> Result<Sample, (String, cue_ref::Error)> {
    let mut random = random(seed, number);
    let topics = TOPICS.iter().filter(|(_, share)| random.u8(..100) < *share).map(|(topic, _)| *topic).collect();
    let (scope, computed, fuel, forks) = Default::default();
    let mut generator = Generator { random, topics, dialect: allowed, scope, computed, fuel, forks };
    Sample::parse(generator.files(allowed)).map(Sample::without_unused)
}

/// The draws for the program with this number under this seed.
pub(super) fn random(seed: u64, number: u64) -> Rng {
    Rng::with_seed(Rng::with_seed(seed).u64(..) ^ Rng::with_seed(!number).u64(..))
}

/// A file while it is being written.
struct Draft {
    dialect: Dialect,
    declarations: Vec<String>,
    /// The names that this file alone can see.
    own: Scope,
}

impl Generator {
    fn files(&mut self, allowed: Dialect) -> Vec<(String, String)> {
        let names: &[&str] = if self.chance(15) { &["one.cue", "two.cue"] } else { &["in.cue"] };
        let is_from_v018 = self.chance(25) && allowed.is_from_v018 && allowed.postfix_aliases && allowed.explicit_open;
        let mut drafts: Vec<Draft> = names.iter().map(|_| self.draft(Dialect { is_from_v018, ..allowed })).collect();
        let (templates, instances) = (self.random.usize(1..=3), self.random.usize(1..=2));
        let mut labels = Vec::new();
        for [definition, hidden] in &[["#A", "_p"], ["#B", "_q"], ["#C", "_r"]][..templates] {
            labels.push(if self.uses(Topic::Definitions, 75) { *definition } else { *hidden });
        }
        let mut package = Scope::default();
        for label in labels.into_iter().chain(["x", "y"].into_iter().take(instances)) {
            let draft = &mut drafts[self.random.usize(..names.len())];
            self.top_level(label, draft, &mut package);
        }
        let draft = &mut drafts[self.random.usize(..names.len())];
        if self.uses(Topic::Overrides, 100) {
            draft.declarations.extend(self.overridden_default());
        }
        if self.uses(Topic::Alternatives, 60) {
            draft.declarations.extend(self.near_alternatives());
        }
        if self.uses(Topic::Alternatives, 60) {
            draft.declarations.extend(self.many_alternatives());
        }
        let files = names.iter().zip(drafts);
        let module = format!("module: \"hunt.example\"\nlanguage: version: \"{}\"\n", super::V0_18);
        let files = files.map(|(name, draft)| ((*name).to_owned(), self.file(draft, names.len() > 1)));
        files.chain(is_from_v018.then(|| (crate::cue::dialect::MODULE_FILE.to_owned(), module))).collect()
    }

    fn draft(&mut self, allowed: Dialect) -> Draft {
        let postfix_aliases = self.chance(50) && allowed.postfix_aliases || allowed.is_from_v018;
        let explicit_open = self.chance(55) && allowed.explicit_open || allowed.is_from_v018;
        Draft {
            dialect: Dialect { postfix_aliases, explicit_open, ..allowed },
            declarations: Vec::new(),
            own: Scope::default(),
        }
    }

    /// Declares a template or an instance in a file, and makes it known to what comes later.
    fn top_level(&mut self, label: &'static str, draft: &mut Draft, package: &mut Scope) {
        self.dialect = draft.dialect;
        self.scope = package.with(&draft.own);
        (self.fuel, self.forks) = (self.random.usize(1..=4), 0);
        let letter = label.trim_start_matches(['#', '_']).to_uppercase();
        if self.uses(Topic::Let, 25) {
            let (name, value) = (format!("L{letter}"), self.structure());
            draft.declarations.push(format!("let {name} = {}", value.text));
            draft.own.declare(&name, Meaning::Struct(Shape { forks: self.forks, ..value.shape }));
            self.forks = 0;
            self.scope = package.with(&draft.own);
        }
        let is_instance = !label.starts_with(['#', '_']);
        let alias = self.uses(Topic::Aliases, 20).then(|| format!("T{letter}"));
        let mut value = self.top_level_value(label, alias.as_deref(), is_instance);
        draft.declarations.push(format!("{}: {}", self.head(label, None, alias.as_deref(), ""), value.text));
        if self.chance(if is_instance { 35 } else { 10 }) {
            let more = if is_instance { self.data(&value.shape) } else { self.literal(&[]) };
            draft.declarations.push(format!("{label}: {}", more.text));
            value.shape.merge(&more.shape);
        }
        value.shape.forks = self.forks;
        if label.starts_with('#') {
            value.shape.set_closed(true);
        }
        if let Some(alias) = alias {
            draft.own.declare(&alias, Meaning::Struct(value.shape.clone()));
        }
        if self.dialect.postfix_aliases && self.uses(Topic::Aliases, 10) {
            let root = format!("R{letter}");
            draft.declarations.push(format!("let {root} = self"));
            draft.own.declare(&format!("{root}.{label}"), Meaning::Struct(value.shape.clone()));
        }
        package.declare(label, Meaning::Struct(value.shape));
    }

    fn file(&mut self, mut draft: Draft, in_package: bool) -> String {
        let experiments = [("aliasv2", draft.dialect.postfix_aliases), ("explicitopen", draft.dialect.explicit_open)];
        let experiments: Vec<&str> = experiments.iter().filter(|(_, on)| *on).map(|(name, _)| *name).collect();
        let attribute = (!experiments.is_empty()).then(|| format!("@experiment({})", experiments.join(",")));
        self.random.shuffle(&mut draft.declarations);
        let lines = attribute.into_iter().chain(in_package.then(|| "package p".to_owned())).chain(draft.declarations);
        lines.map(|line| line + "\n").collect()
    }

    /// True in `percent` of a hundred draws.
    fn chance(&mut self, percent: u8) -> bool {
        self.random.u8(..100) < percent
    }

    /// As [`Self::chance`], if the program draws on the topic.
    fn uses(&mut self, topic: Topic, percent: u8) -> bool {
        self.topics.contains(&topic) && self.chance(percent)
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        self.random.choice(choices).copied().unwrap_or_default()
    }
}
