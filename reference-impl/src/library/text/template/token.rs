//! Splits a template into text and the tokens of its actions. Comments and trimmed space are dropped.

use crate::library::signature::refuse;
use crate::value::{Fault, regexp};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Token<'a> {
    Text(&'a str),
    Open,
    Close,
    /// A name, literal or sign, as it is written. A chain of fields is one word; after `)`, it is part of that.
    Word(&'a str),
}

const WORD: &str = concat!(
    r#"^(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`|:=|[=,|(]|\)(?:\.[\pL\pN_]+)*"#,
    r"|[-+]?\.?[0-9](?:[eEpP][-+]|[\w.])*|[$.\pL_][.\pL\pN_]*)",
);

const SPACE: [char; 4] = [' ', '\t', '\r', '\n'];

pub(super) fn tokens(mut rest: &str) -> Result<Vec<Token<'_>>, Fault> {
    let word = regexp::compile(WORD)?;
    let mut found: Vec<Token> = Vec::new();
    while let Some((text, action)) = rest.split_once("{{") {
        let trimming: Option<&str> = action.strip_prefix('-').and_then(|action| action.strip_prefix(SPACE));
        found.push(Token::Text(if trimming.is_some() { text.trim_end_matches(SPACE) } else { text }));
        rest = trimming.unwrap_or(action);
        if let Some(comment) = rest.strip_prefix("/*") {
            let after: Option<&str> = comment.split_once("*/").and_then(|(_, after)| after_close(after));
            rest = after.ok_or_else(|| Fault::other("template: unclosed comment"))?;
            continue;
        }
        found.push(Token::Open);
        rest = loop {
            if let Some(after) = after_close(rest) {
                break after;
            } else if let Some(after) = rest.strip_prefix(SPACE) {
                rest = after;
            } else if let Some(next) = word.find(rest) {
                found.push(Token::Word(next.as_str()));
                rest = &rest[next.end()..];
            } else {
                return refuse(format!("template: malformed or unclosed action at {:?}", format!("{rest:.20}")));
            }
        };
        found.push(Token::Close);
    }
    found.push(Token::Text(rest));
    Ok(found)
}

/// The text after the end of an action, if the action ends here.
fn after_close(rest: &str) -> Option<&str> {
    let trimmed = || Some(rest.strip_prefix(SPACE)?.strip_prefix("-}}")?.trim_start_matches(SPACE));
    rest.strip_prefix("}}").or_else(trimmed)
}
