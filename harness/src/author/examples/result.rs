//! Checks that an expression gives the result that a document shows for it.
//!
//! Implementations export data, and a result may be no data, like `>=5` or `1 | 2`. So both sides are evaluated. Values
//! must be equal. Two incomplete sides must agree field by field, and on which of the operands they spell they admit.

use std::collections::BTreeSet;

use super::examiner::{Examiner, Finding, Found, all};
use super::side::Side;
use crate::cue::source::undeclared;
use crate::files::json;
use crate::judge::verdict::{Cause, Failure};
use crate::protocol::Answer;

/// A value of each kind, and numbers far out, which tell one type or bound from another.
const SAMPLES: [&str; 11] = ["null", "true", "0", "0.5", "-1000000", "1000000", "1e9", r#""""#, "''", "[]", "{}"];

/// Checks that `input` gives `shown`.
pub(super) fn check(examiner: &Examiner<'_>, input: &Side, shown: &Side, line: usize) -> Found {
    let ask = |side: &Side| examiner.ask(&side.program(), line);
    let differs = |cause, got: &str| Err(Failure::differing(cause, line, shown.expression.trim(), got).into());
    let (got, want) = (ask(input)?, ask(shown)?);
    match (&got, &want) {
        // A disjunction that is claimed of a field stands for all of its alternatives, whatever the default.
        (Answer::Value(_) | Answer::Incomplete(_), Answer::Incomplete(_)) if shows_alternatives(input, shown) => {
            admit_the_same(examiner, input, shown, line)
        }
        (Answer::Value(got), Answer::Value(want)) => {
            compare(&element(got, line)?, &element(want, line)?, line)?;
            match (input.is_member(), shown.is_disjunction()) {
                (true, true) => admit_the_same(examiner, input, shown, line),
                // JSON shows neither optional fields nor whether a text is bytes.
                (true, false) => agree_on(instances(shown), examiner, input, shown, line),
                (false, _) => Ok(()),
            }
        }
        (Answer::Incomplete(_), Answer::Incomplete(_)) if !shown.variables().is_subset(&input.variables()) => {
            Err(Finding::Unchecked(format!("the result at line {line} refers to names that it does not declare")))
        }
        (_, Answer::Error(_)) if !shown.spells_bottom() => {
            Err(Failure::new(Cause::Refused, line, format!("the result that is shown is wrong itself: {want}")).into())
        }
        (Answer::Value(got), _) => differs(Cause::WrongValue, &element(got, line)?.to_string()),
        (_, Answer::Value(_)) | (Answer::Error(_), Answer::Incomplete(_)) => differs(Cause::Refused, &got.to_string()),
        (Answer::Error(_), _) | (Answer::Refused(_), _) if shown.spells_bottom() => {
            // A typing mistake in the input would be refused as well.
            examiner.parses(&input.program(), line)
        }
        (Answer::Refused(_), _) | (_, Answer::Refused(_)) => {
            Err(Finding::Unchecked("it is incomplete, which the implementation cannot tell from an error".into()))
        }
        _ => {
            let field =
                |(name, shown): (String, Side)| check(examiner, &input.followed_by(&format!(".{name}")), &shown, line);
            if let (Answer::Value(got), Answer::Value(want)) = (ask(&input.labels())?, ask(&shown.labels())?)
                && !json::equal(&element(&got, line)?, &element(&want, line)?, false)
            {
                let labels = element(&got, line)?.as_object().map(|fields| Vec::from_iter(fields.keys().cloned()));
                return differs(Cause::WrongValue, &format!("the fields {}", labels.unwrap_or_default().join(", ")));
            }
            all(shown.fields().into_iter().map(field))?;
            if matches!(want, Answer::Error(_)) { Ok(()) } else { admit_the_same(examiner, input, shown, line) }
        }
    }
}

fn shows_alternatives(input: &Side, shown: &Side) -> bool {
    input.is_member() && shown.is_disjunction()
}

fn admit_the_same(examiner: &Examiner<'_>, input: &Side, shown: &Side, line: usize) -> Found {
    let mut witnesses: BTreeSet<String> = input.operands().into_iter().chain(shown.operands()).collect();
    witnesses.extend(SAMPLES.map(String::from).into_iter().chain(instances(shown)));
    if shows_alternatives(input, shown) {
        witnesses.extend(input.literals_around());
    }
    agree_on(witnesses, examiner, input, shown, line)
}

/// The result itself, and the same with its optional fields given.
fn instances(shown: &Side) -> BTreeSet<String> {
    let itself = shown.followed_by("").expression;
    [itself.replace("?:", ":"), itself].into()
}

/// Checks that both sides make the same of each of some values.
fn agree_on(witnesses: BTreeSet<String>, examiner: &Examiner<'_>, input: &Side, shown: &Side, line: usize) -> Found {
    // A result may show only the default of its input, which then admits more.
    let may_admit_more = input.may_have_a_default() && !shows_alternatives(input, shown);
    for witness in witnesses.into_iter().filter(|witness| undeclared(witness).is_empty()) {
        let unified = |side: &Side| examiner.ask(&side.followed_by(&format!(" & {witness}")).program(), line);
        let verb = match (unified(input)?, unified(shown)?) {
            (Answer::Error(_), Answer::Error(_)) => continue,
            (Answer::Error(_), _) => "refuses".to_owned(),
            (_, Answer::Error(_)) if !may_admit_more => "admits".to_owned(),
            (Answer::Value(got), Answer::Value(want)) if !input.may_have_a_default() => match element(&got, line)? {
                got if json::equal(&got, &element(&want, line)?, false) => continue,
                got => format!("gives {got} with"),
            },
            (Answer::Value(_), Answer::Incomplete(_)) if !input.may_have_a_default() => "is settled by".to_owned(),
            (Answer::Incomplete(_), Answer::Value(_)) if !input.may_have_a_default() => "is not settled by".to_owned(),
            _ => continue,
        };
        let witness = witness.strip_prefix('[').and_then(|it| it.strip_suffix("\n][0]\n")).unwrap_or(&witness);
        let got = format!("a value that {verb} {witness}");
        return Err(Failure::differing(Cause::WrongValue, line, shown.expression.trim(), &got).into());
    }
    Ok(())
}

fn element(list: &str, line: usize) -> Found<serde_json::Value> {
    let element = json::parse(list).ok().and_then(|mut list| Some(list.get_mut(0)?.take()));
    Ok(element.ok_or_else(|| Failure::new(Cause::Unreadable, line, format!("no list of one value: {list}")))?)
}

fn compare(got: &serde_json::Value, want: &serde_json::Value, line: usize) -> Found {
    if json::equal(got, want, false) {
        return Ok(());
    }
    let got = json::aligned(got, want);
    Err(Failure::differing(Cause::WrongValue, line, &format!("{want:#}"), &format!("{got:#}")).into())
}
