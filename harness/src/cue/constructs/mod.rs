//! The constructs that a file uses, by the names that an implementer knows them by.
//!
//! `for x in xs {(x): 1.5}` has "a comprehension", "`for`", "a dynamic field" and "a float", among others.

mod field;
mod literal;
mod token;

use std::collections::BTreeSet;

use cue_ref::{Outline, OutlineKind as Kind};

use super::source::{imported, texts};

pub(crate) use token::tokens;

/// The predeclared names that stand for a range of numbers, up to their size.
const SIZED_TYPES: [&str; 4] = ["int", "uint", "float", "rune"];

/// It is `None` for a text that does not parse.
pub(crate) fn of(text: &str) -> Option<BTreeSet<String>> {
    let file = Outline::parse(text).ok()?;
    let declared = texts(text, &file, Kind::Label).chain(texts(text, &file, Kind::Binding)).collect();
    let (reader, mut found) = (Reader { text, declared, imported: imported(text, &file).collect() }, BTreeSet::new());
    for part in file.descendants() {
        let mut labels = BTreeSet::new();
        found.extend(reader.own(part));
        found.extend(part.children().iter().flat_map(|child| reader.by_place(part, child, &mut labels)));
    }
    let is_comment =
        |line: &str| (line.trim_start().starts_with("//") || line.contains(" // ")) && !line.contains("// want ");
    found.extend(those([(text.lines().any(is_comment), "a comment")]));
    Some(found)
}

struct Reader<'t> {
    text: &'t str,
    /// The names of its fields, aliases and variables. Any other name is predeclared or imported.
    declared: BTreeSet<&'t str>,
    /// The names of the packages that it imports.
    imported: BTreeSet<&'t str>,
}

/// The names whose conditions hold.
fn those<const N: usize>(rows: [(bool, &str); N]) -> Vec<String> {
    rows.into_iter().filter(|(holds, _)| *holds).map(|(_, name)| name.to_owned()).collect()
}

impl<'t> Reader<'t> {
    /// What a part is, wherever it stands.
    fn own(&self, part: &Outline) -> Vec<String> {
        let (text, children) = (&self.text[part.range()], part.children());
        let gaps = self.gaps(part);
        let has = |sign: &str| gaps.iter().any(|gap| gap.contains(sign));
        let first_word = text.split(|it: char| !it.is_alphanumeric() && it != '@').next().unwrap_or_default();
        let one = |name: &str| vec![name.to_owned()];
        match part.kind() {
            Kind::Attribute if first_word == "@experiment" => one("`@experiment`"),
            Kind::Attribute => vec!["an attribute".to_owned(), format!("`{first_word}`")],
            Kind::Experiment => vec![format!("the experiment `{text}`")],
            Kind::Package => one("a package clause"),
            Kind::Import => {
                let path = format!("the package `{}`", text.split('"').nth(1).unwrap_or_default());
                those([(true, "an import"), (!children.is_empty(), "a renamed import"), (true, &path)])
            }
            Kind::Field => field::of(self.text, part),
            Kind::Let => those([(true, "`let`"), (true, "a `let` declaration")]),
            Kind::Ellipsis => those([(true, "`...`"), (!children.is_empty(), "`...` with a type")]),
            Kind::Comprehension => {
                those([(true, "a comprehension"), (has("else") || has("otherwise"), "a fallback block")])
            }
            Kind::Clause => those([
                (true, &format!("`{first_word}`")),
                (first_word == "let", "a `let` clause"),
                (first_word == "for" && has(","), "`for` with a key"),
            ]),
            Kind::Label | Kind::Binding | Kind::Selector => field::identifier(text),
            Kind::Reference if self.declared.contains(text) => {
                let references = field::identifier(text).into_iter().map(|what| format!("a reference to {what}"));
                one("a reference").into_iter().chain(references).collect()
            }
            Kind::Reference if self.is_imported(part) => Vec::new(),
            Kind::Reference => predeclared(text),
            Kind::Literal => literal::of(text),
            Kind::Interpolation => [one("an interpolation"), literal::of(&gaps.concat())].concat(),
            Kind::Struct => [one("a struct in braces"), layout("struct", text, children)].concat(),
            Kind::ElidedStruct => one("the shorthand `a: b: c`"),
            Kind::List => {
                [those([(true, "a list"), (text.starts_with('#'), "`#[`")]), layout("list", text, children)].concat()
            }
            Kind::Parentheses => one("parentheses"),
            Kind::AliasedValue => those([(true, "an alias"), (true, "a prefix alias"), (true, "an alias of a value")]),
            Kind::Access => self.access(part, has("["), has(":")),
            Kind::Call => {
                let function =
                    children.first().filter(|it| it.kind() == Kind::Reference).map(|it| &self.text[it.range()]);
                ["a call".to_owned()].into_iter().chain(function.map(|name| format!("`{name}`"))).collect()
            }
            Kind::Open => one("postfix `...`"),
            Kind::Operation => (0..).zip(&gaps).flat_map(|(at, gap)| operator(gap, at == 0)).collect(),
            Kind::Conjunction => one("`&`"),
            Kind::Disjunction => those([(true, "a disjunction"), (has("*"), "a default")]),
            _ => Vec::new(),
        }
    }

    /// What a part is by standing in another. `labels` holds those of the fields before it.
    fn by_place(&self, parent: &Outline, part: &Outline, labels: &mut BTreeSet<&'t str>) -> Vec<String> {
        let is_block = matches!(parent.kind(), Kind::File | Kind::Struct);
        let place = if is_block { "a struct" } else { "a list" };
        match part.kind() {
            _ if !is_block && parent.kind() != Kind::List => Vec::new(),
            Kind::Comprehension => vec![format!("a comprehension in {place}")],
            Kind::Ellipsis => vec![format!("`...` in {place}")],
            Kind::Field => {
                let is_repeated = super::source::label(self.text, part).is_some_and(|label| !labels.insert(label));
                those([(is_repeated, "a field that is declared twice")])
            }
            Kind::Attribute | Kind::Package | Kind::Import | Kind::Let => Vec::new(),
            _ if is_block => those([(true, "an embedding"), (parent.kind() == Kind::File, "an embedding in a file")]),
            kind => those([(kind == Kind::Struct, "a struct in a list"), (kind == Kind::List, "a list in a list")]),
        }
    }

    fn access(&self, part: &Outline, has_brackets: bool, has_colon: bool) -> Vec<String> {
        let text = &self.text[part.range()];
        match part.children() {
            _ if has_brackets => vec![if has_colon { "a slice" } else { "an index" }.to_owned()],
            _ if text.ends_with('?') => vec!["`?` after a reference".to_owned()],
            [package, _] if package.kind() == Kind::Reference && self.is_imported(package) => vec![format!("`{text}`")],
            _ => those([(true, "a selector"), (text.ends_with('"'), "a quoted selector")]),
        }
    }

    fn is_imported(&self, reference: &Outline) -> bool {
        self.imported.contains(&self.text[reference.range()])
    }

    /// The text before, between and after a part's children, which holds its keywords and operators.
    fn gaps(&self, part: &Outline) -> Vec<&'t str> {
        let starts = [part.range().start].into_iter().chain(part.children().iter().map(|child| child.range().end));
        let ends = part.children().iter().map(|child| child.range().start).chain([part.range().end]);
        let gaps = starts.zip(ends).map(|(start, end)| self.text.get(start..end).unwrap_or_default());
        gaps.map(|gap| gap.split("//").next().unwrap_or_default()).collect()
    }
}

/// How a struct or a list is written.
fn layout(noun: &str, text: &str, children: &[Outline]) -> Vec<String> {
    let inside = text.strip_suffix([']', '}']).unwrap_or(text);
    those([
        (children.is_empty(), &format!("an empty {noun}")),
        (text.contains('\n'), &format!("a {noun} of several lines")),
        (inside.trim_end().ends_with(','), &format!("a trailing comma in a {noun}")),
    ])
}

fn predeclared(name: &str) -> Vec<String> {
    let stem = name.trim_end_matches(|it: char| it.is_ascii_digit());
    let is_sized = SIZED_TYPES.contains(&stem) && !matches!(name, "int" | "float");
    those([(true, &format!("`{name}`")), (is_sized, "a sized type such as `uint8`")])
}

fn operator(gap: &str, is_unary: bool) -> Vec<String> {
    let sign = gap.trim();
    let (family, name) = match (sign, is_unary) {
        ("", _) => return Vec::new(),
        ("+" | "-" | "!" | "*", true) => return vec![format!("unary `{sign}`")],
        (_, true) => ("a bound", format!("the bound `{sign}`")),
        ("+" | "-" | "*" | "/", false) => return vec!["arithmetic".to_owned(), format!("binary `{sign}`")],
        ("&&" | "||", false) => return vec!["a logical operator".to_owned(), format!("`{sign}`")],
        (_, false) => ("a comparison", format!("the comparison `{sign}`")),
    };
    let matches = sign.ends_with('~').then(|| "a regular expression".to_owned());
    [family.to_owned(), name, format!("`{sign}`")].into_iter().chain(matches).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn constructs_are_found_in_code_and_never_in_a_string() {
        assert_eq!(Vec::from_iter(super::of("note: \"for x <= 1.5\"\n").unwrap()), ["a string"]);
        let found = super::of("import \"list\"\nfor k, v in {} {(k)?: *list.Sum([0x1F]) | >=len(v)}\n").unwrap();
        let names = ["`for` with a key", "a dynamic field", "an optional field", "a default", "`list.Sum`", "`len`"];
        for name in names.into_iter().chain(["a hexadecimal number", "the bound `>=`", "an empty struct"]) {
            assert!(found.contains(name), "no {name} in {found:?}");
        }
    }
}
