//! Makes text from a case or an implementation safe to print.

/// Text from a case or an implementation, with all that a terminal would obey spelled out. Tabs and newlines stay.
pub(crate) fn inert(text: &str) -> String {
    let reorders = |it: char| matches!(it, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let is_banned_in_xml = |it: char| matches!(it, '\u{fffe}' | '\u{ffff}');
    let mut inert = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\n' | '\t' => inert.push(character),
            _ if character.is_control() || reorders(character) || is_banned_in_xml(character) => {
                inert.extend(character.escape_default())
            }
            _ => inert.push(character),
        }
    }
    // GitHub Actions obeys `::` at the start of a line of a log, and `##[` anywhere in it.
    let defused = |line: &str| match line.trim_start().starts_with("::") {
        true => line.replacen("::", "\\::", 1),
        false => line.to_owned(),
    };
    inert.split_inclusive('\n').map(defused).collect::<String>().replace("##[", "##\\[")
}

/// Like [`inert`], for text that must stay on one line.
pub(crate) fn inert_line(text: &str) -> String {
    inert(text.trim_end()).replace('\n', "\\n")
}
