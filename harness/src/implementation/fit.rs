//! Which cases are for an implementation, and at which language version each is sent to it.

use std::collections::BTreeSet;

use super::model::Model;
use super::{Implementation, Plain, Reference, Subject};
use crate::cue::dialect::module_version;
use crate::cue::experiment::{self, is_always_on};
use crate::cue::versions::BASE;
use crate::cue::{Version, Versions};
use crate::protocol::Hello;
use crate::suite::case::{Case, Tier};

/// What only an evaluator needs. A parser is given these cases too.
const OF_EVALUATION: [&str; 3] = ["fix", "modules", "stdlib"];

impl Subject {
    /// The case as it is sent, at the version that is asked for or else the nearest to its own; or why it is not sent.
    pub(crate) fn fit(&self, case: &Case, asked: Option<Version>) -> Result<Case, String> {
        if case.header.language != self.language {
            return Err(format!("needs an implementation of {}", case.header.language));
        }
        let features = case.features();
        if let Some(why) = case.header.waiting.as_ref().filter(|_| !self.is_ahead_in(&features)) {
            return Err(format!("waits for the reference: {why}"));
        }
        if self.hello.own_order && case.header.ordered && case.header.tier == Tier::AsCue {
            return Err("needs cue's order of fields".to_owned());
        }
        let home = asked.or(self.version).unwrap_or(BASE);
        self.check_features(features.iter().map(String::as_str), home)?;
        let version = self.pick(case, asked, &features)?;
        // A later version brings along what is always on in it.
        let brought = |name: &&str| is_always_on(name, version) && !is_always_on(name, home.max(BASE));
        self.check_features(experiment::known().into_iter().filter(brought), home)?;
        Ok(case.clone().moved(version, version != self.version.unwrap_or(BASE) || self.is_raised))
    }

    /// Why the case is not for this implementation, if it is not.
    pub(crate) fn lacks(&self, case: &Case) -> Option<String> {
        self.fit(case, None).err()
    }

    /// The versions that it has. Only a module file can ask for another than its own.
    pub(crate) fn versions(&self) -> Versions {
        let Some(own) = self.version else { return self.stated };
        let reads_modules = self.hello.features.iter().any(|feature| feature == "modules");
        let first = self.stated.first.or((!reads_modules).then_some(own)).map(|first| first.min(own));
        Versions { first, last: self.stated.last.max(Some(own)) }
    }

    fn pick(&self, case: &Case, asked: Option<Version>, features: &BTreeSet<String>) -> Result<Version, String> {
        let (has, wants) = (self.versions(), case.versions());
        let needs = |versions: &dyn std::fmt::Display| format!("needs language {versions}");
        let stated = module_version(&case.control().files).filter(|_| case.is_sent_as_written());
        if let Some(stated) = stated.filter(|stated| self.stated.first.is_some_and(|first| *stated < first)) {
            return Err(needs(&stated));
        }
        if let Some(asked) = asked {
            // Whoever asks for an older version takes it that a module file is read.
            let is_offered = Versions { first: self.stated.first, ..has }.contains(asked);
            return match (wants.contains(asked), is_offered) {
                (true, true) => Ok(asked),
                (true, false) => Err(needs(&asked)),
                (false, _) => Err(needs(&wants)),
            };
        }
        let own = self.version.unwrap_or(BASE);
        // An implementation may have an experiment sooner than the language does.
        let sooner = || case.claimed_versions().and(has).nearest(own).filter(|_| declares(&self.hello, features));
        wants.and(has).nearest(own).or_else(sooner).ok_or_else(|| match wants.first > has.last && has.last.is_some() {
            true => needs(&Versions { last: None, ..wants }),
            false => needs(&Versions { first: None, ..wants }),
        })
    }

    /// From the versions after [`BASE`] on, what is always on need not be declared.
    fn check_features<'f>(&self, features: impl Iterator<Item = &'f str>, home: Version) -> Result<(), String> {
        let has = |name: &&str| {
            self.supports(name)
                || home > BASE && is_always_on(name, home)
                || self.hello.parser && OF_EVALUATION.contains(name)
        };
        match features.filter(|name| !has(name)).collect::<Vec<_>>().join(", ") {
            missing if missing.is_empty() => Ok(()),
            missing => Err(format!("needs {missing}")),
        }
    }

    /// Whether it may have what the reference waits for: it declares all these features, and is not the reference.
    fn is_ahead_in(&self, features: &BTreeSet<String>) -> bool {
        let is_ours = [Reference.hello(), Plain.hello(), Model.hello()].iter().any(|it| it.name == self.hello.name);
        declares(&self.hello, features) && !(is_ours && declares(&Reference.hello(), features))
    }
}

fn declares(hello: &Hello, features: &BTreeSet<String>) -> bool {
    features.iter().all(|feature| hello.features.contains(feature))
}
