//! Finds a token in the text of a program, as a wrapper script would.

/// The places of a token that are in code, and not inside a longer word.
pub(super) fn find(text: &str, token: &str) -> Vec<usize> {
    let code = code(text);
    let is_in_word = |it: char| it.is_alphanumeric() || "_#".contains(it);
    let is_whole = |at: &usize| {
        let (before, after) = (&code[..*at], &code[at + token.len()..]);
        !(token.starts_with(is_in_word) && before.ends_with(|it| is_in_word(it) || it == '.')
            || token.ends_with(is_in_word) && !token.starts_with('\\') && after.starts_with(is_in_word))
    };
    code.match_indices(token).map(|(at, _)| at).filter(is_whole).collect()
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
