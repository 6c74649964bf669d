//! The text of a guard: on one line if it is short, and else with a line for each field.

/// The most characters that a struct takes on one line, with its label.
const WIDTH: usize = 60;

/// An operand of `&`.
#[derive(PartialEq)]
pub(super) enum Term {
    /// It may need an import declaration that its file lacks.
    Name {
        text: String,
        import: Option<String>,
    },
    Struct(Vec<Entry>),
    /// A struct between two texts.
    Around(String, Vec<Entry>, &'static str),
    /// A list with this tail.
    List(Vec<Term>),
}

/// A declaration. Its head is a label with its colon, some clauses, or nothing.
#[derive(PartialEq)]
pub(super) struct Entry {
    pub(super) head: String,
    pub(super) terms: Vec<Term>,
}

/// The declarations that unify a block with the terms. `line` is what starts a new line there.
pub(super) fn declarations(terms: &[Term], line: &str) -> Vec<String> {
    let each = terms.iter().flat_map(|term| match term {
        Term::Struct(entries) => entries.iter().map(|entry| entry.text(Some(line))).collect(),
        _ => vec![term.text(Some(line), 0)],
    });
    each.collect()
}

/// Without a `line` all stands on one. `used` is the width of what stands before.
pub(super) fn conjunction(terms: &[Term], line: Option<&str>, used: usize) -> String {
    let joined = |used: usize| terms.iter().map(|term| term.text(line, used)).collect::<Vec<_>>().join(" & ");
    let text = joined(used);
    // Terms that are each short may be too long together.
    let is_long = line.is_some() && terms.len() > 1 && !text.contains('\n') && used + text.len() > WIDTH * 3 / 2;
    if is_long { joined(WIDTH) } else { text }
}

/// The import declarations that the terms need.
pub(super) fn imports(terms: &[Term]) -> Vec<&str> {
    let each = terms.iter().flat_map(|term| match term {
        Term::Name { import, .. } => import.as_deref().into_iter().collect(),
        Term::Struct(entries) | Term::Around(_, entries, _) => {
            entries.iter().flat_map(|it| imports(&it.terms)).collect()
        }
        Term::List(terms) => imports(terms),
    });
    each.collect()
}

impl Term {
    fn text(&self, line: Option<&str>, used: usize) -> String {
        match self {
            Term::Name { text, .. } => text.clone(),
            Term::Struct(entries) => block(entries, line, used),
            Term::Around(prefix, entries, suffix) => {
                format!("{prefix}{}{suffix}", block(entries, line, used + prefix.len()))
            }
            Term::List(terms) => format!("[...{}]", conjunction(terms, line, used)),
        }
    }
}

impl Entry {
    fn text(&self, line: Option<&str>) -> String {
        let (mut head, mut terms) = (self.head.clone(), &self.terms);
        while let ([Term::Struct(entries)], true) = (&terms[..], head.ends_with(": ") && head.len() < WIDTH / 2)
            && let [only] = &entries[..]
        {
            head += &only.head;
            terms = &only.terms;
        }
        let value = conjunction(terms, line, head.len());
        head + &value
    }
}

fn block(entries: &[Entry], line: Option<&str>, used: usize) -> String {
    let flat = format!("{{{}}}", entries.iter().map(|entry| entry.text(None)).collect::<Vec<_>>().join(", "));
    let Some(line) = line.filter(|_| used + flat.len() > WIDTH && !entries.is_empty()) else { return flat };
    let inner = format!("{line}\t");
    let lines: String = entries.iter().flat_map(|entry| [inner.clone(), entry.text(Some(&inner))]).collect();
    format!("{{{lines}{line}}}")
}
