//! A layout shows how the reference time, `Mon Jan 2 15:04:05 MST 2006`, would be written.

pub(super) const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
pub(super) const WEEKDAYS: [&str; 7] = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

/// Longer spellings come before their prefixes.
const ELEMENTS: [&str; 33] = [
    "January",
    "Jan",
    "Monday",
    "Mon",
    "MST",
    "2006",
    "002",
    "01",
    "02",
    "03",
    "04",
    "05",
    "06",
    "15",
    "1",
    "2",
    "__2",
    "_2",
    "3",
    "4",
    "5",
    "PM",
    "pm",
    "-07:00:00",
    "-070000",
    "-07:00",
    "-0700",
    "-07",
    "Z07:00:00",
    "Z070000",
    "Z07:00",
    "Z0700",
    "Z07",
];

pub(super) enum Piece<'a> {
    Literal(char),
    /// A part of the reference time, as it is spelled.
    Element(&'a str),
    /// A fraction of a second. One written with nines drops trailing zeros.
    Fraction {
        separator: char,
        digits: usize,
        trimmed: bool,
    },
}

pub(super) fn pieces(mut layout: &str) -> impl Iterator<Item = Piece<'_>> {
    std::iter::from_fn(move || {
        let first: char = layout.chars().next()?;
        let (piece, length) = fraction(layout)
            .or_else(|| element(layout).map(|element| (Piece::Element(element), element.len())))
            .unwrap_or((Piece::Literal(first), first.len_utf8()));
        layout = &layout[length..];
        Some(piece)
    })
}

fn element(layout: &str) -> Option<&'static str> {
    ELEMENTS.into_iter().find(|element| {
        layout.strip_prefix(element).is_some_and(|rest| match *element {
            "Jan" | "Mon" => !rest.starts_with(|c: char| c.is_ascii_lowercase()),
            "_2" => !rest.starts_with("006"),
            _ => true,
        })
    })
}

fn fraction(layout: &str) -> Option<(Piece<'_>, usize)> {
    let rest: &str = layout.strip_prefix(['.', ','])?;
    let run: &str = rest.split(|c: char| !c.is_ascii_digit()).next()?;
    let trimmed: bool = run.starts_with('9');
    let uniform: bool = !run.is_empty() && run.chars().all(|c| c == if trimmed { '9' } else { '0' });
    uniform
        .then_some((Piece::Fraction { separator: layout.chars().next()?, digits: run.len(), trimmed }, run.len() + 1))
}
