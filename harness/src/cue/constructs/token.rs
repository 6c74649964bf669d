//! A text as a lexer sees it. One that lacks a sign fails on all the constructs that have it, and a parser may
//! stumble over two tokens in a row, as over the `, ]` of a trailing comma.

use std::collections::BTreeSet;

/// A longer sign stands before those that it starts with.
const SIGNS: [&str; 31] = [
    "_|_", "...", "&&", "||", "==", "!=", "<=", ">=", "=~", "!~", "~", "!", "<", ">", "@", "/", "*", "?", "=", "&",
    "|", "+", "-", "[", "]", "(", ")", "{", "}", ",", ":",
];

/// These count inside another token too: `=~` has `~`, and both `#Seat` and `#"text"#` have `#`.
const SHARED_CHARACTERS: [&str; 6] = ["~", "!", "<", ">", "#", "."];

pub(super) const KEYWORDS: [&str; 10] = ["for", "in", "if", "let", "package", "import", "null", "true", "false", "try"];

/// Each sign and keyword, and each two that stand in a row. The text need not parse.
pub(crate) fn tokens(text: &str) -> BTreeSet<Vec<&'static str>> {
    let mut found = BTreeSet::from_iter(text.contains('\\').then(|| vec!["\\"]));
    for code in code(text) {
        found.extend(SHARED_CHARACTERS.into_iter().filter(|it| code.contains(it)).map(|it| vec![it]));
        let tokens = lexed(&code);
        for row in tokens.windows(1).chain(tokens.windows(2)) {
            found.extend(row.iter().copied().collect::<Option<Vec<_>>>());
        }
    }
    // Alone, it would only stand for its `for`.
    found.remove(&vec!["in"]);
    found
}

/// The lines without their comments, and with each string emptied. A string in `"` ends with its line at the latest.
fn code(text: &str) -> Vec<String> {
    let unescaped = text.replace("\\\\", "").replace("\\\"", "");
    let lines = unescaped.split("\"\"\"").step_by(2).flat_map(str::lines);
    let emptied = lines.map(|line| line.split('"').step_by(2).collect::<Vec<_>>().join("\"\""));
    emptied.map(|line| line.split("//").next().unwrap_or_default().to_owned()).collect()
}

/// The tokens of a line. A name or a literal is `None`.
fn lexed(line: &str) -> Vec<Option<&'static str>> {
    let (mut tokens, mut rest) = (Vec::new(), line.trim_start());
    while let Some(first) = rest.chars().next() {
        let word = rest.split(|it: char| !it.is_alphanumeric() && !"_#$".contains(it)).next().unwrap_or_default();
        let sign = SIGNS.into_iter().find(|sign| rest.starts_with(sign));
        tokens.push(sign.or(KEYWORDS.into_iter().find(|keyword| *keyword == word)));
        rest = rest[sign.map_or(word.len().max(first.len_utf8()), str::len)..].trim_start();
    }
    tokens
}

#[cfg(test)]
mod tests {
    #[test]
    fn tokens_are_whole_and_are_found_in_a_text_that_does_not_parse() {
        let found = super::tokens("a? || \"b & c\" // if\nnull ) é _|_\n").into_iter().map(|row| row.join(" "));
        assert_eq!(Vec::from_iter(found), [")", "?", "? ||", "_|_", "null", "null )", "||"]);
    }
}
