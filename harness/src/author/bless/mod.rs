//! Blessing: takes a case's wanted result from what implementations give, but only if the case then passes on them.

pub(crate) mod command;
mod layout;

use crate::cue::Language;
use crate::files::archive::Archive;
use crate::files::error::{Error, Malformed, Result};
use crate::files::json;
use crate::implementation::Subject;
use crate::judge::verdict::{Failure, Verdict};
use crate::judge::{self, Miss};
use crate::protocol::Answer;
use crate::suite::case::{Case, Want};
use crate::suite::inline;

/// What blessing makes of a case.
pub(crate) enum Blessing {
    /// The case passes as it is.
    Unchanged,
    /// The new bytes of the case, and the text of its wanted result before and after.
    Rewritten { bytes: Vec<u8>, old: String, new: String },
    /// The first implementation cannot run it, for this reason.
    Skipped(String),
}

/// The implementations that bless. The first gives the result, and each other one that can run the case must agree.
pub(crate) struct Panel {
    first: Subject,
    others: Vec<Subject>,
}

/// The choice of implementations, for the commands that bless.
#[derive(clap::Args)]
pub(crate) struct PanelArguments {
    /// Where the result comes from; any further one must agree [default: the reference, then cue if it is on PATH]
    #[arg(long = "impl", value_name = "SPEC")]
    specs: Vec<String>,
}

impl PanelArguments {
    pub(crate) fn open(&self) -> Result<Panel> {
        let open = |spec: &str| Subject::open(spec, crate::implementation::DEFAULT_TIMEOUT);
        let Some((first, others)) = self.specs.split_first() else {
            let cue =
                open("cue:cue").inspect_err(|why| crate::console::lines::note(&format!("cue is not asked: {why}")));
            return Ok(Panel { first: open("reference")?, others: cue.into_iter().collect() });
        };
        Ok(Panel { first: open(first)?, others: others.iter().map(|spec| open(spec)).collect::<Result<_, Error>>()? })
    }
}

impl Panel {
    /// Blesses the bytes of a case, whose wanted result may be missing or malformed, or says why it refuses to.
    pub(crate) fn bless(&self, bytes: &[u8]) -> Result<Blessing, Malformed> {
        let archive = Archive::parse(bytes)?;
        if inline::recognises(&archive) {
            return Ok(Blessing::Skipped("it is in cue's own test format, which has no want.json".to_owned()));
        }
        let case = Case::parse_unfinished(archive)?;
        let case = match self.first.fit(&case, None) {
            Ok(case) => case,
            Err(why) => return Ok(Blessing::Skipped(why)),
        };
        let (name, line) = (case.header.language.want_file(), case.sources.first().map_or(1, |it| it.offset));
        let got = match judge::answer(&case.control(), line, self.first.implementation()) {
            Ok(Answer::Value(got)) => got,
            Ok(answer) => {
                let label = self.first.label();
                let message = format!("on {label}, the program gives no value with its marked lines blanked: {answer}");
                return Err(Malformed::at(line, message));
            }
            Err(Miss::Unsupported(why)) => return Ok(Blessing::Skipped(why)),
            Err(Miss::Failed(failure)) => return Err(objection(&self.first, &failure, "")),
        };

        let present = Case::parse(bytes).ok();
        let want = present.as_ref().and_then(|case| case.want.as_ref());
        let is_wanted = |want| judge::compare(want, &Answer::Value(got.clone()), case.header.ordered, line).is_ok();
        if let Some(present) = present.as_ref().filter(|_| want.is_some_and(is_wanted)) {
            return passes(present, &self.first, "").map(|()| Blessing::Unchanged);
        }
        let new = match case.header.language {
            Language::Scheme => got,
            Language::Cue => {
                let unreadable = |it: Malformed| Malformed::at(line, format!("the result is no JSON: {}", it.message));
                let value = json::parse(&got).map_err(unreadable)?;
                match want {
                    Some(Want::Json(old)) if !case.header.ordered => layout::json(&json::aligned(&value, old)),
                    _ => layout::json(&value),
                }
            }
        };
        let bytes = case.archive.with_file(name, &new);
        let blessed = Case::parse(&bytes)?;
        passes(&blessed, &self.first, "")?;
        let advice = format!("\nIf the texts side with {}, give only --impl {}", self.first.label(), self.first.spec);
        self.others.iter().try_for_each(|other| passes(&blessed, other, &advice))?;
        let old = case.archive.member(name).map(|member| case.archive.content(member).into_owned());
        Ok(Blessing::Rewritten { bytes, old: old.unwrap_or_default(), new })
    }
}

/// An implementation that lacks what the case needs has no objection. Nor has a second one to an optional case.
fn passes(case: &Case, subject: &Subject, advice: &str) -> Result<(), Malformed> {
    let result = judge::case(case, subject);
    let is_excused = result.verdict == Verdict::AllowedDifference && !advice.is_empty();
    result.failures.first().filter(|_| !is_excused).map_or(Ok(()), |failure| Err(objection(subject, failure, advice)))
}

fn objection(subject: &Subject, failure: &Failure, advice: &str) -> Malformed {
    let message = format!("the case would not pass: {} {}: {}{advice}", subject.label(), failure.cause, failure.got);
    Malformed::at(failure.line, message)
}
