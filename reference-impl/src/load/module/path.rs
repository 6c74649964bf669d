//! Module paths, such as `shop.example/site@v1`.

/// The names that Windows keeps for devices, besides `com1` to `lpt9`.
const DEVICES: [&str; 4] = ["aux", "con", "nul", "prn"];

/// A path, and what follows its `@`.
pub(in crate::load) fn split_major(path: &str) -> Result<(&str, Option<&str>), &'static str> {
    let Some((path, major)) = path.split_once('@') else { return Ok((path, None)) };
    let is_number = |digits: &str| digits.parse::<u64>().is_ok_and(|number| number.to_string() == digits);
    if major.strip_prefix('v').is_some_and(is_number) {
        return Ok((path, Some(major)));
    }
    Err("only a major version, such as v0, may follow the @")
}

/// As [`split_major`], for the path of a module, which must also be a name that a registry can hold.
pub(super) fn module_path(text: &str) -> Result<(&str, Option<&str>), &'static str> {
    let (path, major) = split_major(text)?;
    let is_plain = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit();
    if !path.chars().all(|c| is_plain(c) || "-._/".contains(c)) {
        return Err("it may have only lower-case letters, digits, and the signs - . _ /");
    }
    if path.split('/').next().is_none_or(|host| !host.contains('.') || host.contains('_')) {
        return Err("its first element must be a domain name, with a dot");
    }
    for element in path.split('/') {
        let is_separator = |signs: &str| matches!(signs, "." | "_" | "__") || signs.bytes().all(|sign| sign == b'-');
        if !element.starts_with(is_plain) || !element.ends_with(is_plain) || !element.split(is_plain).all(is_separator)
        {
            return Err("each element must be words that are joined by `.`, `_`, `__` or dashes");
        }
        let stem = element.split('.').next().unwrap_or_default();
        if DEVICES.contains(&stem)
            || matches!(stem.as_bytes(), [b'c', b'o', b'm', b'1'..=b'9'] | [b'l', b'p', b't', b'1'..=b'9'])
        {
            return Err("an element is the name of a device on Windows");
        }
    }
    Ok((path, major))
}
