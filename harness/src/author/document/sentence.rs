//! Cuts the text of a section into the pieces that a diff shows: sentences of prose, and lines of code or of a table.

/// A piece of a section. Where the lines of prose are broken makes no difference to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Sentence {
    /// The document's line that it starts on.
    pub(crate) line: usize,
    /// Its words, one space apart.
    pub(crate) text: String,
}

/// All the words of a text whose first line has the number `first`.
pub(super) fn sentences(text: &str, first: usize) -> Vec<Sentence> {
    let (mut sentences, mut is_open, mut in_code) = (Vec::<Sentence>::new(), false, false);
    for (line, source) in (first..).zip(text.lines().map(str::trim)) {
        let is_fence = source.starts_with("```") || source.starts_with("~~~");
        let stands_alone = in_code || is_fence || source.starts_with('|');
        in_code ^= is_fence;
        is_open &= !(stands_alone || source.is_empty() || starts_an_item(source));
        for (index, word) in source.split_whitespace().enumerate() {
            match sentences.last_mut().filter(|_| is_open) {
                Some(sentence) => sentence.text.extend([" ", word]),
                None => sentences.push(Sentence { line, text: word.to_owned() }),
            }
            is_open = stands_alone || !ends_a_sentence(word) || index == 0 && starts_an_item(source);
        }
        is_open &= !stands_alone;
    }
    sentences
}

fn starts_an_item(line: &str) -> bool {
    let mark = line.split_whitespace().next().unwrap_or_default();
    matches!(mark, "-" | "*" | "+") || mark.strip_suffix('.').is_some_and(|number| number.parse::<u8>().is_ok())
}

fn ends_a_sentence(word: &str) -> bool {
    word.ends_with(['.', '?', '!']) && !matches!(word.trim_start_matches('('), "e.g." | "i.e." | "...")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prose_is_cut_at_full_stops_and_code_at_line_ends() {
        let text = "\nTides turn, e.g. at\nnoon. Twice:\n1. High\n   water\n- Low\n\n```\na: 1. + b\nc\n```\nEnd";
        let found: Vec<String> = sentences(text, 4).iter().map(|it| format!("{} {}", it.line, it.text)).collect();
        let prose = ["5 Tides turn, e.g. at noon.", "6 Twice:", "7 1. High water", "9 - Low"];
        assert_eq!(found, [&prose[..], &["11 ```", "12 a: 1. + b", "13 c", "14 ```", "15 End"]].concat());
    }
}
