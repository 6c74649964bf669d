//! The text of one `@test(...)` attribute: its directive and arguments.

use crate::console::lines::nearest;

/// The options and flags that any directive may have.
const UNIVERSAL: [&str; 7] = ["at", "guidance", "hint", "incorrect", "p", "skip", "why"];

/// `@test(name:qualifier=value, positional, key=value)`.
#[derive(Debug)]
pub(super) struct Directive<'t> {
    pub(super) name: &'t str,
    /// An evaluator version, or `todo`.
    pub(super) qualifier: Option<&'t str>,
    pub(super) value: Option<&'t str>,
    positional: Vec<&'t str>,
    options: Vec<(&'t str, &'t str)>,
}

impl<'t> Directive<'t> {
    /// Reads an attribute, unless it is not `@test`.
    pub(super) fn read(attribute: &'t str) -> Option<Self> {
        let mut arguments = split(attribute.strip_prefix("@test(")?.strip_suffix(')')?).into_iter();
        let head = arguments.next().unwrap_or_default();
        let (head, value) = option(head).map_or((head, None), |(key, value)| (key, Some(value)));
        let (name, qualifier) = head.split_once(':').map_or((head, None), |(name, rest)| (name, Some(rest)));
        let options = arguments.clone().filter_map(option).collect();
        let positional = arguments.filter(|argument| option(argument).is_none()).collect();
        Some(Self { name, qualifier, value, positional, options })
    }

    /// The first argument that is neither a flag nor an option: an expected value or a selector.
    pub(super) fn operand(&self) -> Option<&'t str> {
        self.positional.first().copied()
    }

    pub(super) fn has_flag(&self, flag: &str) -> bool {
        let operands = usize::from(matches!(self.name, "eq" | "allows"));
        self.positional.iter().skip(operands).any(|argument| *argument == flag)
    }

    /// Refuses an option or a flag that the directive does not have: what it asks for would go unchecked.
    pub(super) fn check_arguments(&self) -> Result<(), String> {
        let own: &[&str] = match self.name {
            "err" => &["code", "contains", "any", "path", "args", "suberr", "pos"],
            "eq" => &["final"],
            "permute" => &["count"],
            "kind" | "closed" | "allows" => &[],
            _ => return Ok(()),
        };
        let known = || own.iter().chain(&UNIVERSAL).copied();
        let flags = self.positional.iter().skip(usize::from(matches!(self.name, "eq" | "allows")));
        let names = self.options.iter().map(|(name, _)| name).chain(flags.filter(|flag| !flag.starts_with('=')));
        match names.map(|name| name.split(':').next().unwrap_or_default()).find(|name| !known().any(|it| it == *name)) {
            Some(name) => {
                let meant = nearest(name, known()).unwrap_or_default();
                Err(format!("`{name}` is no option of `{}`: the nearest is `{meant}`", self.name))
            }
            None => Ok(()),
        }
    }

    pub(super) fn option(&self, key: &str) -> Option<&'t str> {
        self.options.iter().find(|(name, _)| *name == key).map(|(_, value)| *value)
    }
}

fn option(argument: &str) -> Option<(&str, &str)> {
    let (key, value) = argument.split_once('=')?;
    let plain = !key.is_empty() && key.trim_end().chars().all(|letter| letter.is_alphanumeric() || letter == ':');
    (plain && !value.starts_with(['=', '~'])).then(|| (key.trim_end(), value.trim()))
}

/// Splits at the commas that lie outside brackets, strings and comments.
fn split(body: &str) -> Vec<&str> {
    let (mut arguments, mut start, mut depth, mut at) = (Vec::new(), 0, 0_usize, 0);
    while let Some(letter) = body[at..].chars().next() {
        match letter {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            ',' if depth == 0 => {
                arguments.push(body[start..at].trim());
                start = at + 1;
            }
            _ => {}
        }
        let rest = &body[at..];
        let comment = rest.starts_with("//").then(|| rest.find('\n').unwrap_or(rest.len()));
        at += comment.or_else(|| quoted_length(rest)).unwrap_or(letter.len_utf8());
    }
    arguments.push(body[start..].trim());
    arguments.retain(|argument| !argument.is_empty());
    arguments
}

/// The length of the string or bytes literal that starts the text.
pub(super) fn quoted_length(text: &str) -> Option<usize> {
    let body = text.trim_start_matches('#');
    let hashes = &text[..text.len() - body.len()];
    let quote = ["\"\"\"", "'''", "\"", "'"].into_iter().find(|quote| body.starts_with(quote))?;
    let (escape, end) = (format!("\\{hashes}"), format!("{quote}{hashes}"));
    let mut rest = &body[quote.len()..];
    while !rest.starts_with(&end) {
        let mut letters = rest.strip_prefix(&escape).unwrap_or(rest).chars();
        letters.next()?;
        rest = letters.as_str();
    }
    Some(text.len() - rest.len() + end.len())
}
