//! Checks that an expression gives the result that a document shows for it.
//!
//! Implementations export data, and a result may be no data, like `>=5` or `1 | 2`. So both sides are evaluated. Values
//! must be equal. Two incomplete sides must agree field by field, and on which of the operands they spell they admit.

use std::collections::BTreeSet;

use cue_ref::{Outline, OutlineKind};

use super::examiner::{Examiner, Finding, Found, all};
use crate::cue::source::{label, preamble, texts, undeclared};
use crate::files::json;
use crate::judge::verdict::{Cause, Failure};
use crate::protocol::Answer;

/// An expression, with the attributes and imports that it needs.
#[derive(Clone, Debug)]
pub(super) struct Side {
    preamble: String,
    expression: String,
}

impl Side {
    pub(super) fn expression(text: &str) -> Self {
        Self { preamble: String::new(), expression: format!("{}\n", text.trim()) }
    }

    pub(super) fn file(text: &str) -> Self {
        let (preamble, declarations) = text.split_at(preamble(text).0);
        Self { preamble: format!("{}\n", preamble.trim()), expression: format!("{{\n{declarations}\n}}\n") }
    }

    /// A list of one element holds the expression, since a line may end inside brackets and not in parentheses.
    fn followed_by(&self, rest: &str) -> Self {
        Self { expression: format!("[{}][0]{rest}\n", self.expression), ..self.clone() }
    }

    /// A program that exports a list of the expression. Names that it does not declare stand for any value.
    fn program(&self) -> String {
        let Self { preamble, expression } = self;
        let loops: String = self.variables().iter().map(|name| format!("for {name} in [_] ")).collect();
        match loops.as_str() {
            "" => format!("{preamble}[{expression}]\n"),
            _ => format!("{preamble}[{loops}{{{expression}}}]\n"),
        }
    }

    fn variables(&self) -> BTreeSet<String> {
        undeclared(&format!("{}{}", self.preamble, self.expression))
    }

    /// The operands of `&`, `|` and the other operators, at any depth.
    fn operands(&self) -> Vec<String> {
        use OutlineKind::{Conjunction, Disjunction, File, Literal, Operation, Parentheses, Struct};
        let Ok(file) = Outline::parse(&self.expression) else { return Vec::new() };
        let (mut operands, mut pending) = (Vec::new(), vec![&file]);
        while let Some(part) = pending.pop() {
            match part.kind() {
                File | Conjunction | Disjunction | Operation | Parentheses => pending.extend(part.children()),
                Literal | Struct => operands.push(self.expression[part.range()].to_owned()),
                _ => {}
            }
        }
        operands
    }

    /// The regular fields that a struct literal declares once, by an identifier.
    fn fields(&self) -> Vec<(String, Side)> {
        let (text, file) = (&self.expression, Outline::parse(&self.expression));
        let literal = file.iter().flat_map(Outline::children).filter(|part| part.kind() == OutlineKind::Struct);
        let regular = literal.flat_map(Outline::children).filter_map(|field| {
            let name = label(text, field).filter(|name| !name.starts_with(['_', '#']))?;
            let is_regular = text[field.range()].strip_prefix(name)?.trim_start().starts_with(':');
            Some((name, field.children().get(1).filter(|_| is_regular)?))
        });
        let regular: Vec<(&str, &Outline)> = regular.collect();
        let once = regular.iter().filter(|(name, _)| regular.iter().filter(|other| other.0 == *name).count() == 1);
        let side = |value: &Outline| match value.kind() {
            OutlineKind::ElidedStruct => format!("{{{}}}\n", &text[value.range()]),
            _ => format!("{}\n", &text[value.range()]),
        };
        once.map(|(name, value)| ((*name).to_owned(), Self { expression: side(value), ..self.clone() })).collect()
    }

    fn spells_bottom(&self) -> bool {
        let file = Outline::parse(&self.expression);
        file.is_ok_and(|file| texts(&self.expression, &file, OutlineKind::Literal).any(|literal| literal == "_|_"))
    }
}

/// Checks that `input` gives `shown`.
pub(super) fn check(examiner: &Examiner<'_>, input: &Side, shown: &Side, line: usize) -> Found {
    let ask = |side: &Side| examiner.ask(&side.program(), line);
    let differs = |cause, got: &str| Err(Failure::differing(cause, line, shown.expression.trim(), got).into());
    let (got, want) = (ask(input)?, ask(shown)?);
    match (&got, &want) {
        (Answer::Value(got), Answer::Value(want)) => compare(&element(got, line)?, &element(want, line)?, line),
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
            all(shown.fields().into_iter().map(field))?;
            if matches!(want, Answer::Error(_)) { Ok(()) } else { admit_the_same(examiner, input, shown, line) }
        }
    }
}

fn admit_the_same(examiner: &Examiner<'_>, input: &Side, shown: &Side, line: usize) -> Found {
    // A result may show only the default of its input, which then admits more.
    let may_admit_more = input.expression.contains('*');
    let mut witnesses: BTreeSet<String> = input.operands().into_iter().chain(shown.operands()).collect();
    witnesses.insert(shown.followed_by("").expression);
    witnesses.retain(|witness| undeclared(witness).is_empty());
    for witness in witnesses {
        let admits = |side: &Side| {
            let answer = examiner.ask(&side.followed_by(&format!(" & {witness}")).program(), line);
            answer.map(|answer| !matches!(answer, Answer::Error(_)))
        };
        let verb = match (admits(input)?, admits(shown)?) {
            (false, true) => "refuses",
            (true, false) if !may_admit_more => "admits",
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
