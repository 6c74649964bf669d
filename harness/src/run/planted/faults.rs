//! Faults to plant: a construct that does not parse, a missing builtin, and a wrong rule.

use serde_json::Value;

use crate::files::json;
use crate::protocol::{Answer, Complaint, Eval, Fault, Kind, Reply};

#[derive(Clone, Copy, Debug)]
pub(super) enum Planted {
    /// A program with this in its code does not parse.
    Unparsed(&'static str),
    /// A call of this is an error.
    Missing(&'static str),
    /// The first text is taken for the second.
    Misread(&'static str, &'static str),
    /// An error of this kind goes unnoticed.
    Unnoticed(Kind),
    /// A whole float is printed as an integer.
    WholeFloats,
}

use Planted::{Misread, Missing, Unnoticed, Unparsed, WholeFloats};

/// The faults of each of the three kinds.
#[rustfmt::skip]
pub(super) const POOL: [&[Planted]; 3] = [
    &[
        Unparsed("let "), Unparsed("for "), Unparsed("if "), Unparsed("\\("), Unparsed("?:"), Unparsed("=~"),
        Unparsed("'"), Unparsed("\"\"\""), Unparsed("&&"), Unparsed("_|_"), Unparsed("0x"), Unparsed("~"),
        Unparsed("import "), Unparsed("null"), Unparsed("[string]"), Unparsed(">="), Unparsed("..."), Unparsed("!:"),
        Unparsed("!="), Unparsed("package "), Unparsed("<="), Unparsed("#\""), Unparsed("\\n"), Unparsed("||"),
        Unparsed(" / "), Unparsed("[]"), Unparsed(" & "), Unparsed(" | "), Unparsed(" == "), Unparsed("!~"),
        Unparsed("@experiment"), Unparsed(" - "), Unparsed("try "), Unparsed("\\u"), Unparsed("{}"), Unparsed(" * "),
    ],
    &[
        Missing("len"), Missing("close"), Missing("or"), Missing("div"), Missing("matchN"), Missing("strings.ToUpper"),
        Missing("and"), Missing("mod"), Missing("quo"), Missing("error"), Missing("matchIf"), Missing("list.Concat"),
        Missing("json.Marshal"), Missing("strings.Join"), Missing("rem"), Missing("__closeAll"), Missing("__reclose"),
        Missing("strings.MinRunes"), Missing("list.Sum"), Missing("list.MaxItems"), Missing("struct.MaxFields"),
        Missing("yaml.Marshal"), Missing("list.Range"), Missing("list.Sort"), Missing("strings.Split"),
        Missing("strings.Repeat"), Missing("list.UniqueItems"), Missing("strings.HasPrefix"), Missing("json.Unmarshal"),
        Missing("list.MinItems"),
    ],
    &[
        Misread("<=", "<"), Misread(" + ", " - "), Misread(": *", ": "), Misread("!:", ":"), Misread(" * ", " + "),
        Misread(" == ", " != "), Misread(">0", ">=0"), Misread("?:", ":"), Misread(" | ", " & "),
        Misread("float", "number"), Misread("||", "&&"), Misread(" - ", " + "), Misread(" > ", " < "),
        Misread(">=", ">"), Misread("=~", "!~"), Misread("&&", "||"), Misread("number", "int"),
        Misread("bytes", "string"), Misread("[...", "["), Misread("true", "false"), Unnoticed(Kind::NotAllowed),
        Unnoticed(Kind::Cycle), Unnoticed(Kind::Conflict), Unnoticed(Kind::Other), WholeFloats, Misread(" != ", " == "),
        Misread(" < ", " > "), Misread(" / ", " * "), Misread("bool", "string"), Misread("div(", "mod("),
        Misread("close(", "("), Misread("| *", "| "), Misread("null", "0"), Misread("[string]", "[\"none\"]"),
        Misread("false", "true"),
    ],
];

pub(super) fn answer(
    faults: &[Planted],
    request: &Eval,
    reference: &dyn Fn(&Eval) -> Result<Reply, Fault>,
) -> Result<Answer, Fault> {
    let refusal = |message: String| Ok(Answer::Error(vec![Complaint::new(message).with_kind(Kind::Compile)]));
    let mut request = request.clone();
    for fault in faults {
        for (name, text) in request.files.iter_mut().filter(|(name, _)| name.ends_with(".cue")) {
            let code = code(text);
            let line = |at: usize| code[..at].matches('\n').count() + 1;
            match *fault {
                Unparsed(token) if find(&code, token).next().is_some() => {
                    let line = find(&code, token).next().map_or(0, line);
                    return refusal(format!(
                        "{name}:{line}: syntax error near {:?}",
                        text.lines().nth(line - 1).unwrap().trim()
                    ));
                }
                Missing(builtin) if find(&code, &format!("{builtin}(")).next().is_some() => {
                    return refusal(format!("{name}: reference {builtin:?} not found"));
                }
                Misread(right, wrong) => {
                    let places: Vec<usize> = find(&code, right).collect();
                    places.into_iter().rev().for_each(|at| text.replace_range(at..at + right.len(), wrong));
                }
                _ => {}
            }
        }
    }
    let answer = match reference(&request)? {
        Reply::Results(mut answers) => answers.remove(0),
        Reply::Rejected(message) | Reply::Unsupported(message) => return refusal(message),
    };
    Ok(faults.iter().fold(answer, |answer, fault| match (fault, answer) {
        (Unnoticed(kind), Answer::Error(all)) if all.iter().all(|it| it.kind == Some(*kind)) => {
            Answer::Value("{}".to_owned())
        }
        (WholeFloats, Answer::Value(text)) => Answer::Value(without_points(json::parse(&text).unwrap()).to_string()),
        (_, answer) => answer,
    }))
}

/// The places of a token that are not inside a longer word.
fn find<'c>(code: &'c str, token: &'c str) -> impl Iterator<Item = usize> + 'c {
    let is_in_word = |it: char| it.is_alphanumeric() || "_#.".contains(it);
    let places = code.match_indices(token).map(|(at, _)| at);
    places.filter(move |at| !(token.starts_with(char::is_alphanumeric) && code[..*at].ends_with(is_in_word)))
}

/// The text with its comments blanked, and the insides of its strings but for their backslashes.
fn code(text: &str) -> String {
    let (mut code, mut is_in_string, mut is_in_comment, mut is_escaped) = (String::new(), false, false, false);
    for (at, letter) in text.char_indices() {
        is_in_comment = letter != '\n' && (is_in_comment || !is_in_string && text[at..].starts_with("//"));
        is_in_string ^= letter == '"' && !is_escaped && !is_in_comment;
        let is_kept = !is_in_comment && (!is_in_string || is_escaped || "\"\\\n".contains(letter));
        is_escaped = letter == '\\' && !is_escaped;
        code += &if is_kept { letter.to_string() } else { " ".repeat(letter.len_utf8()) };
    }
    code
}

fn without_points(value: Value) -> Value {
    match value {
        Value::Number(number) => json::parse(number.as_str().trim_end_matches(".0")).unwrap(),
        Value::Array(items) => items.into_iter().map(without_points).collect(),
        Value::Object(fields) => fields.into_iter().map(|(label, value)| (label, without_points(value))).collect(),
        other => other,
    }
}
