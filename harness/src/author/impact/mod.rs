//! What a change to the language would break: each program is run without the change and with it.

pub(crate) mod command;
mod meaning;
mod program;

pub(crate) use meaning::Difference;
pub(crate) use program::{Program, programs};

use crate::cue::dialect::{Dialect, module_version};
use crate::cue::{Version, experiment};
use crate::files::error::{Error, Result};
use crate::implementation::Subject;
use crate::judge::{self, Miss};
use crate::protocol::{Answer, Eval, Kind};

/// The two dialects that are compared.
pub(crate) struct Change {
    before: Dialect,
    after: Dialect,
}

/// What a change does to one program.
pub(crate) enum Effect {
    /// Its checks up to this one keep their meaning, and this one does not.
    Changed(String, Vec<Difference>),
    /// It names the experiment already, and does not compile without it.
    Depends,
    Same,
    /// It cannot be compared, for this reason.
    Unknown(String),
}

impl Change {
    /// Without `from`, each program starts at its own version. Without `to`, it stays where it starts.
    pub(crate) fn new(experiments: Vec<String>, from: Option<Version>, to: Option<Version>) -> Self {
        let before = Dialect { on: Vec::new(), off: experiments.clone(), version: from };
        Self { before, after: Dialect { on: experiments, off: Vec::new(), version: to.or(from) } }
    }

    /// Refuses a change that the implementation does not know, since every program would then seem to break.
    pub(crate) fn try_on(&self, subject: &Subject) -> Result<()> {
        let refusal = [&self.before, &self.after].into_iter().find_map(|dialect| refusal(dialect, subject));
        refusal.map_or(Ok(()), |why| Err(Error::new(format!("{} cannot make this change: {why}", subject.label()))))
    }

    pub(crate) fn effect(&self, program: &Program, subject: &Subject) -> Effect {
        let runs = match program.runs(subject) {
            Ok(runs) => runs,
            Err(why) => return Effect::Unknown(why),
        };
        for (index, (place, request)) in runs.into_iter().enumerate() {
            let (before, after) = (self.before.applied_to(&request), self.after.applied_to(&request));
            if let Some(why) = self.always_on(&before, subject) {
                return Effect::Unknown(why);
            }
            let answers = answer(&before, subject).and_then(|old| Ok((old, answer(&after, subject)?)));
            let (old, new) = match answers {
                Ok(answers) => answers,
                Err(why) => return Effect::Unknown(why),
            };
            match (is_uncompiled(&old), is_uncompiled(&new)) {
                (true, true) if index == 0 => {
                    let cause = old.to_string().lines().next().unwrap_or_default().to_owned();
                    return Effect::Unknown(format!("it compiles in neither way: {cause}"));
                }
                (false, true) => {
                    if let Some(why) = self.too_old(&after, subject) {
                        return Effect::Unknown(why);
                    }
                }
                (true, false) if self.is_named_in(&request) => return Effect::Depends,
                _ => {}
            }
            match meaning::differences([(&before, old), (&after, new)], program.is_ordered(), subject) {
                Ok(differences) if differences.is_empty() => {}
                Ok(differences) => return Effect::Changed(place, differences),
                Err(why) => return Effect::Unknown(why),
            }
        }
        Effect::Same
    }

    fn is_named_in(&self, request: &Eval) -> bool {
        let mut named = request.files.values().flat_map(|text| experiment::named_in(text));
        named.any(|name| self.after.on.iter().any(|on| on == name))
    }

    /// Why the experiments cannot be turned on in a program, if they cannot.
    fn too_old(&self, after: &Eval, subject: &Subject) -> Option<String> {
        let version = module_version(&after.files)?;
        refusal(&Dialect { version: Some(version), ..self.after.clone() }, subject)?;
        Some(format!("language {version} is too old for the experiment: start from a later one, with --from"))
    }

    /// Why an experiment cannot be turned off in a program, if it cannot.
    fn always_on(&self, before: &Eval, subject: &Subject) -> Option<String> {
        let version = module_version(&before.files).or(subject.version)?.to_string();
        let name = self.before.off.iter().find(|name| cue_ref::is_always_on(name, &version))?;
        Some(format!("{name} is always on in language {version}: start from an older one, with --from"))
    }
}

/// Why even the plainest program gives no value in a dialect, if it gives none.
fn refusal(dialect: &Dialect, subject: &Subject) -> Option<String> {
    let plain = Eval::new([("in.cue".to_owned(), "a: 1\n".to_owned())].into(), vec!["in.cue".to_owned()]);
    match answer(&dialect.applied_to(&plain), subject) {
        Ok(Answer::Value(_)) => None,
        Ok(answer) => Some(answer.to_string()),
        Err(why) => Some(why),
    }
}

/// How a program stands, or why that is not known.
fn answer(request: &Eval, subject: &Subject) -> Result<Answer, String> {
    match judge::answer(request, 1, subject.implementation()) {
        Ok(Answer::Undecided(why) | Answer::Unanswered(why)) | Err(Miss::Unsupported(why)) => Err(why),
        Ok(answer) => Ok(answer),
        Err(Miss::Failed(failure)) => Err(format!("the implementation {}: {}", failure.cause, failure.got)),
    }
}

fn is_uncompiled(answer: &Answer) -> bool {
    matches!(answer, Answer::Error(errors) if errors.iter().any(|error| error.kind == Some(Kind::Compile)))
}
