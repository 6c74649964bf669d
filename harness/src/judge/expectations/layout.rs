//! The text of an expectations file after an update. Comments, order and the spelling of what stays are kept.

use std::collections::BTreeMap;

use super::{FORMAT, Reasons, Stored, parse};
use crate::files::text;

/// One entry, with the comments and blank lines above it.
#[derive(Clone, Default)]
struct Block {
    id: String,
    above: String,
    lines: String,
}

/// A text that holds just what is to be stored. `formerly` gives the id under which the old text has an entry.
pub(super) fn rewritten(old: &str, stored: &Stored, formerly: &BTreeMap<&str, &str>) -> String {
    let plain: String = old.lines().flat_map(|line| [line, "\n"]).collect();
    let has_skips = !stored.skip.is_empty() || plain.lines().any(|line| line.starts_with("skip:"));
    let sections = [Some(("failures:", &stored.failures)), has_skips.then_some(("skip:", &stored.skip))];
    let mut sections = sections.into_iter().flatten();
    let edited = sections.clone().try_fold(plain.clone(), |text, (key, reasons)| edited(&text, key, reasons, formerly));
    let edited = edited.map(|text| counted(&text, stored)).filter(|text| parse(text).is_ok_and(|read| read == *stored));
    let text = edited.unwrap_or_else(|| {
        let comments: String = plain.split_inclusive('\n').filter(|line| line.trim_start().starts_with('#')).collect();
        let section = |(key, reasons): (&str, &Reasons)| {
            format!("{key}\n{}", reasons.iter().map(|(id, reason)| entry("  ", id, reason)).collect::<String>())
        };
        let sections: String = sections.by_ref().map(section).collect();
        counted(&format!("{comments}version: {FORMAT}\n{sections}"), stored)
    });
    if old.contains("\r\n") { text.replace('\n', "\r\n") } else { text }
}

/// The text with the count of judged cases where it had one, or else after its version or before its failures.
fn counted(text: &str, stored: &Stored) -> String {
    let Some(judged) = stored.judged else { return text.to_owned() };
    let selection = stored.judged_with.as_deref().map(|flags| entry("", "judged-with", flags)).unwrap_or_default();
    let mut lines: Vec<&str> = text.split_inclusive('\n').filter(|line| !line.starts_with("judged-with:")).collect();
    let position = |key: &str| lines.iter().position(|line| line.starts_with(key));
    let place = match position("judged:") {
        Some(at) => at..at + 1,
        None => position("version:").map(|at| at + 1).or(position("failures:")).map_or(0..0, |at| at..at),
    };
    let comment = lines[place.clone()].first().and_then(|line| Some(line[line.find(" #")?..].trim_end()));
    let count = format!("judged: {judged}{}\n{selection}", comment.unwrap_or_default());
    lines.splice(place, [count.as_str()]);
    lines.concat()
}

/// The text with other entries under one key. It is `None` if they do not stand one under the other.
fn edited(old: &str, key: &str, reasons: &Reasons, formerly: &BTreeMap<&str, &str>) -> Option<String> {
    let old =
        if old.lines().any(|line| line.starts_with(key)) || old.is_empty() { old } else { &format!("{old}{key}\n") };
    let lines: Vec<&str> = old.split_inclusive('\n').collect();
    let (head, rest) = lines.split_at(lines.iter().position(|line| line.starts_with(key))? + 1);
    let is_content = |line: &&str| !line.trim().is_empty() && !line.trim_start().starts_with('#');
    let end = rest.iter().position(|line| is_content(line) && !line.starts_with(' ')).unwrap_or(rest.len());
    let (body, tail) = rest.split_at(rest[..end].iter().rposition(is_content).map_or(0, |last| last + 1));
    let indent = body.iter().copied().find(is_content).map_or("  ", |it| &it[..it.len() - it.trim_start().len()]);
    let blocks = blocks(body, indent)?;
    let by_id: BTreeMap<&str, &Block> = blocks.iter().map(|block| (block.id.as_str(), block)).collect();
    let mut new = reasons.iter().filter(|(id, _)| !by_id.contains_key(id.as_str())).peekable();
    let spell = |(id, reason): (&String, &String)| {
        let above = formerly.get(id.as_str()).and_then(|old| by_id.get(old)).map_or("", |block| &block.above);
        format!("{above}{}", entry(indent, id, reason))
    };
    let mut text = head.concat();
    for block in &blocks {
        text.extend(std::iter::from_fn(|| new.next_if(|(id, _)| **id < block.id)).map(spell));
        // A comment may be the heading of several entries, so it stays when the first of them goes.
        if !formerly.iter().any(|(id, old)| *old == block.id && reasons.contains_key(*id) && !by_id.contains_key(id)) {
            text += &block.above;
        }
        if reasons.contains_key(&block.id) {
            text += &block.lines;
        }
    }
    text.extend(new.map(spell));
    Some(text + &tail.concat())
}

fn blocks(body: &[&str], indent: &str) -> Option<Vec<Block>> {
    let (mut blocks, mut above) = (Vec::<Block>::new(), String::new());
    for line in body {
        let is_deeper = line.strip_prefix(indent).is_some_and(|rest| rest.starts_with(' '));
        match blocks.last_mut() {
            Some(block) if is_deeper && !line.trim().is_empty() => block.lines += &(std::mem::take(&mut above) + line),
            _ if line.trim().is_empty() || line.trim_start().starts_with('#') => above += line,
            _ => blocks.push(Block { id: String::new(), above: std::mem::take(&mut above), lines: (*line).into() }),
        }
    }
    for block in &mut blocks {
        block.id = text::from_yaml::<BTreeMap<String, Option<String>>>(&block.lines).ok()?.pop_first()?.0;
    }
    Some(blocks)
}

fn entry(indent: &str, id: &str, reason: &str) -> String {
    let quoted = || format!("{}: {}\n", serde_json::Value::from(id), serde_json::Value::from(reason));
    let lines = serde_yaml::to_string(&BTreeMap::from([(id, reason)])).unwrap_or_else(|_| quoted());
    lines.lines().flat_map(|line| [indent, line, "\n"]).collect()
}
