//! Lays JSON out as one would by hand: whatever fits on a line stays on one.

use serde_json::Value;

const WIDTH: usize = 100;

pub(super) fn json(value: &Value) -> String {
    broken(value, "", 0) + "\n"
}

/// The value at an indentation, after `taken` columns of its line.
fn broken(value: &Value, indent: &str, taken: usize) -> String {
    let line = one_line(value);
    let Some((open, members, close)) = members(value).filter(|it| !it.1.is_empty()) else { return line };
    if taken + line.chars().count() < WIDTH {
        return line;
    }
    let inner = format!("{indent}  ");
    let member = |(key, value): &(String, &Value)| {
        format!("{inner}{key}{}", broken(value, &inner, inner.len() + key.chars().count()))
    };
    format!("{open}\n{}\n{indent}{close}", members.iter().map(member).collect::<Vec<_>>().join(",\n"))
}

fn one_line(value: &Value) -> String {
    let Some((open, members, close)) = members(value) else { return value.to_string() };
    let members: Vec<String> = members.into_iter().map(|(key, value)| key + &one_line(value)).collect();
    format!("{open}{}{close}", members.join(", "))
}

/// A member, with the text that stands before it.
type Member<'v> = (String, &'v Value);

fn members(value: &Value) -> Option<(char, Vec<Member<'_>>, char)> {
    let key = |key: &str| format!("{}: ", Value::from(key));
    match value {
        Value::Object(fields) => Some(('{', fields.iter().map(|(name, value)| (key(name), value)).collect(), '}')),
        Value::Array(elements) => Some(('[', elements.iter().map(|value| (String::new(), value)).collect(), ']')),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_is_too_wide_is_broken() {
        let long = "x".repeat(WIDTH);
        let value = crate::files::json::parse(&format!(r#"{{"a":[1.50,{{}}],"b\"":["{long}"]}}"#)).unwrap();
        assert_eq!(json(&value), format!("{{\n  \"a\": [1.50, {{}}],\n  \"b\\\"\": [\n    \"{long}\"\n  ]\n}}\n"));
    }
}
