//! Makes text from a program safe to print.

/// A text with all that a terminal or the log of GitHub Actions would obey spelled out. Tabs and newlines stay.
///
/// ```
/// assert_eq!(cue_ref::inert("\u{1b}[2J\n  ::warning::hi"), "\\u{1b}[2J\n  \\::warning::hi");
/// ```
pub fn inert(text: &str) -> String {
    let mut inert = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        // GitHub obeys `::` at the start of a line, after any indent, and `##[` anywhere in it.
        let (indent, rest) = line.split_at(line.len() - line.trim_start().len());
        let guard = if rest.starts_with("::") && !rest.starts_with("::: ") { "\\" } else { "" };
        for character in [indent, guard, rest].into_iter().flat_map(str::chars) {
            if is_obeyed(character) { inert.extend(character.escape_default()) } else { inert.push(character) }
        }
    }
    inert.replace("##[", "##\\[")
}

/// Whether a character controls a terminal, or reorders the text around it.
pub(crate) fn is_obeyed(character: char) -> bool {
    let reorders = matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    reorders || character.is_control() && !matches!(character, '\n' | '\t')
}
