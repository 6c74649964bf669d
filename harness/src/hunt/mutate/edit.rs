//! One small edit of a program, which may well change its meaning.

use fastrand::Rng;

use crate::hunt::sample::Sample;
use crate::hunt::syntax::{Head, Kind, LabelForm, Part, join_items};

/// What an expression `@` may become. `%` is another expression of the program.
const EXPRESSIONS: [&str; 14] = [
    "%", "@ & %", "@ | %", "*@ | %", "@ | *%", "*@ | _", "{@}", "{@, %}", "close(@)", "@...", "[@][0]", "_", "{}", "1",
];

/// What a declaration `@` may become.
const DECLARATIONS: [&str; 5] = ["if true {@}", "{@}", "@, ...", "@, @", "for _ in [1, 2] {@}"];

/// The program with one part changed, or `None` if the part that was drawn has no edit.
pub(super) fn at_random(sample: &Sample, random: &mut Rng) -> Option<Sample> {
    let parts: Vec<Part<'_>> = sample.parts().collect();
    let part = *random.choice(&parts)?;
    let text = match part.kind() {
        _ if part.is_sequence() && (random.bool() || !part.is_expression()) => rearranged(part, random)?,
        Kind::Field if random.bool() => relabelled(part, random)?,
        Kind::Field | Kind::Comprehension if !part.is_in(Kind::ElidedStruct) => {
            random.choice(DECLARATIONS)?.replace('@', part.text())
        }
        _ if part.is_expression() => {
            let other = random.choice(parts.iter().filter(|it| it.is_expression()).collect::<Vec<_>>())?;
            let [own, other] = [part, *other].map(|it| it.as_operand(it.text()));
            let pieces: Vec<String> =
                random.choice(EXPRESSIONS)?.split('@').map(|it| it.replace('%', &other)).collect();
            if part.is_value() { pieces.join(&own) } else { format!("({})", pieces.join(&own)) }
        }
        _ => return None,
    };
    sample.replace(part, &text)
}

/// A sequence with an item dropped, two items swapped, or a default's mark added or removed.
fn rearranged(part: Part<'_>, random: &mut Rng) -> Option<String> {
    let mut items = part.items();
    let movable = part.children().take_while(|child| child.is_preamble()).count()..items.len();
    let (one, other) = (random.choice(movable.clone())?, random.choice(movable)?);
    if part.is(Kind::Disjunction) && random.bool() {
        items[one] = items[one].strip_prefix('*').map_or_else(|| format!("*{}", items[one]), String::from);
    } else if one == other {
        items.remove(one);
    } else {
        items.swap(one, other);
    }
    Some(join_items(part.kind(), &items))
}

/// A field with another marker, or with its label as an expression or a pattern.
fn relabelled(field: Part<'_>, random: &mut Rng) -> Option<String> {
    let (head, value) = (field.head()?, field.value()?);
    let head = match random.choice(["", "?", "!", "(\"@\")", "[\"@\"]"])? {
        marker @ ("" | "?" | "!") => Head { marker, ..head },
        form if head.form == LabelForm::Identifier => Head { label: form.replace('@', &head.label), ..head },
        _ => return None,
    };
    Some(format!("{head}: {}", value.text()))
}
