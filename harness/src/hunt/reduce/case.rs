//! Reduces a case that an implementation fails. The reference says what each smaller program should give.

use super::reduce;
use crate::cue::Version;
use crate::cue::dialect::is_own_source;
use crate::files::error::{Error, Result};
use crate::files::json;
use crate::hunt::panel::Panel;
use crate::hunt::sample::Sample;
use crate::implementation::Subject;
use crate::judge::verdict::Failure;
use crate::judge::{self, Miss, parsing};
use crate::protocol::{Answer, Eval, Files, Kind};
use crate::report::causes::Symptom;
use crate::report::terminal::program::archived;
use crate::suite::case::{Case, Check, Header, Refusal, Want};
use crate::suite::inline;

/// The smallest program so far that fails as the case does.
pub(super) struct Reduced {
    case: Case,
    check: Check,
    failure: Failure,
}

impl Reduced {
    /// Reduces the first check that fails, or says why there is none. Its message must go on holding `message`.
    pub(super) fn of(
        case: &Case,
        version: Option<Version>,
        message: Option<&str>,
        panel: &Panel,
        stop: &dyn Fn() -> bool,
    ) -> Result<Self, String> {
        if !case.header.language.is_cue() || inline::recognises(&case.archive) {
            return Err("is no CUE program with a wanted result: give its files, with --message if need be".to_owned());
        }
        let case = panel.subject.fit(case, version)?;
        let failing = |check: Check| Some((failure_of(&case, &check, message, &panel.subject)?, check));
        let (failure, check) = judge::checks(&case, &panel.subject).into_iter().find_map(failing).ok_or_else(|| {
            let how = message.map(|message| format!(" with `{message}`")).unwrap_or_default();
            format!("does not fail{how} on {}", panel.subject.label())
        })?;
        let mut best = Self { case, check, failure };
        let is_sound = panel.subject.hello.parser || !best.failure.cause.is_an_answer() || {
            failure_of(&best.case, &best.check, None, &panel.reference).is_none()
        };
        if !is_sound {
            return Err("fails on the reference too, so nothing can say what a smaller program should give".to_owned());
        }
        let (own, others): (Files, Files) =
            best.check.request.files.clone().into_iter().partition(|it| is_own_source(&it.0));
        let mut adopt =
            |own: Vec<(String, String)>| best.adopt(others.clone().into_iter().chain(own).collect(), message, panel);
        match Sample::parse(own.clone()) {
            Ok(sample) => drop(reduce(sample, |candidate| adopt(candidate.texts()), stop)),
            Err(_) => by_lines(Vec::from_iter(own), &mut adopt, stop),
        }
        Ok(best)
    }

    /// Takes these files if the reference makes the same sort of thing of them, and the implementation fails alike.
    fn adopt(&mut self, files: Files, message: Option<&str>, panel: &Panel) -> bool {
        let mut entry = self.check.request.entry.clone();
        entry.retain(|name| files.contains_key(name) || !name.ends_with(".cue"));
        let request = Eval { files, entry, ..self.check.request.clone() };
        let Some(want) = self.want_for(&request, panel).filter(|_| !request.entry.is_empty()) else { return false };
        let check = Check { request, want, line: self.check.line };
        let symptom = |failure: &Failure| Symptom::of(failure, |_| false);
        let failure = failure_of(&self.case, &check, message, &panel.subject);
        failure
            .filter(|it| symptom(it) == symptom(&self.failure))
            .map(|it| (self.check, self.failure) = (check, it))
            .is_some()
    }

    fn want_for(&self, request: &Eval, panel: &Panel) -> Option<Want> {
        let (want, reference) = (&self.check.want, panel.reference.implementation());
        let parses =
            || request.files.iter().all(|(name, text)| !is_own_source(name) || cue_ref::Outline::parse(text).is_ok());
        let answer = judge::answer(&Eval { paths: vec![Vec::new()], ..request.clone() }, 1, reference).ok();
        match (want, answer) {
            _ if panel.subject.hello.parser && !parsing::is_syntax(want) => parses().then(|| want.clone()),
            // A form that only this version lacks cannot be told from any other fault that is found before evaluation.
            _ if panel.subject.hello.parser => (!parses()).then(|| want.clone()),
            (Want::Json(_), Some(Answer::Value(text))) => json::parse(&text).ok().map(Want::Json),
            (Want::Refusal(Refusal::Incomplete), Some(Answer::Incomplete(_))) => Some(want.clone()),
            (Want::Refusal(Refusal::Error { kind, path }), Some(Answer::Error(complaints))) => {
                let is_alike = |found: Kind| kind.map_or(!found.is_static(), |kind| found.satisfies(kind));
                let complaint = complaints.into_iter().find(|it| it.kind.is_some_and(is_alike))?;
                Some(Want::Refusal(Refusal::Error {
                    kind: *kind,
                    path: path.as_ref().and(complaint.path).filter(|it| !it.is_empty()),
                }))
            }
            (_, Some(Answer::Undecided(_)) | None) if !self.failure.cause.is_an_answer() => Some(want.clone()),
            _ => None,
        }
    }

    /// One file is shown as it is, and several as an archive.
    pub(super) fn program(&self) -> String {
        match Vec::from_iter(self.check.request.files.values())[..] {
            [text] => format!("{}\n", text.trim_end()),
            _ => archived(&self.check.request.files),
        }
    }

    pub(super) fn account(&self, subject: &Subject) -> String {
        let want = match &self.check.want {
            want if subject.hello.parser && !parsing::is_syntax(want) => "it to parse".to_owned(),
            Want::Json(value) => value.to_string(),
            Want::Text(text) => text.clone(),
            Want::Refusal(refusal) => refusal.to_string(),
        };
        let got = json::parse(&self.failure.got).map_or_else(|_| self.failure.got.clone(), |value| value.to_string());
        let got = got.trim_end().replace('\n', "\n          ");
        format!("{} {}\n  want    {want}\n  got     {got}", subject.label(), self.failure.cause)
    }

    /// The text of a case that the implementation fails in the same way.
    pub(super) fn as_case(&self, panel: &Panel) -> Result<String> {
        let header = Header { was: Vec::new(), ..self.case.header.clone() };
        let mut files = self.check.request.files.clone();
        let want = match &self.check.want {
            Want::Json(value) => format!("{value:#}"),
            Want::Text(text) => text.clone(),
            Want::Refusal(refusal) => {
                let text = files.iter_mut().find(|(name, _)| is_own_source(name)).map(|(_, text)| text);
                text.into_iter().for_each(|text| *text = format!("// want {refusal}\n{}\n// end\n", text.trim_end()));
                "{}".to_owned()
            }
        };
        let header = serde_yaml::to_string(&header).map_err(|error| Error::new(error.to_string()))?;
        let text = format!("{header}{}-- want.json --\n{want}\n", archived(&files));
        let result = Case::parse(text.as_bytes()).map(|case| judge::case(&case, &panel.subject));
        match result.is_ok_and(|result| result.failures.first().is_some_and(|it| it.cause == self.failure.cause)) {
            true => Ok(text),
            false => Err(Error::new("the fault does not show again when it is run as a case")),
        }
    }
}

fn failure_of(case: &Case, check: &Check, message: Option<&str>, on: &Subject) -> Option<Failure> {
    match judge::check_of(case, check, on) {
        Err(Miss::Failed(failure)) if message.is_none_or(|message| failure.got.contains(message)) => Some(failure),
        _ => None,
    }
}

/// A program that does not parse has no tree to walk, so it only loses lines.
fn by_lines(
    mut files: Vec<(String, String)>,
    adopt: &mut dyn FnMut(Vec<(String, String)>) -> bool,
    stop: &dyn Fn() -> bool,
) {
    for file in 0..files.len() {
        for line in (0..files[file].1.lines().count()).rev().take_while(|_| !stop()) {
            let mut candidate = files.clone();
            let lines = files[file].1.split_inclusive('\n').enumerate();
            // The line that carries the marker is the one at fault.
            candidate[file].1 =
                lines.filter(|(at, text)| *at != line || text.contains("// want ")).map(|it| it.1).collect();
            if candidate != files && adopt(candidate.clone()) {
                files = candidate;
            }
        }
    }
}
