//! URLs, as leniently as Go reads them: a path may hold anything but controls and bad escapes.

use super::address::Address;
use crate::library::encoding::hex;
use crate::library::signature::refuse;
use crate::value::Fault;

/// Escapes all but the unreserved characters and those in `kept`.
pub(in crate::library) fn escape(text: &str, kept: &str) -> String {
    let mut out: String = String::new();
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() || b"-_.~".contains(&byte) || kept.as_bytes().contains(&byte) {
            out.push(byte.into());
        } else {
            out.push_str(&format!("%{byte:02X}"));
        }
    }
    out
}

pub(super) fn unescape(text: &str) -> Result<String, Fault> {
    let mut parts = text.as_bytes().split(|byte| *byte == b'%');
    let mut out: Vec<u8> = parts.next().unwrap_or_default().to_vec();
    for part in parts {
        let Some(byte) = part.get(..2).and_then(hex::decode) else {
            return refuse(format!("invalid escape in {text:?}"));
        };
        out.extend(byte.iter().chain(&part[2..]));
    }
    Ok(String::from_utf8_lossy(&out).into_owned())
}

pub(super) fn check(text: &str, must_be_absolute: bool) -> Result<bool, Fault> {
    let invalid = |why: &str| refuse(format!("invalid URL {text:?}: {why}"));
    let (rest, fragment) = text.split_once('#').unwrap_or((text, ""));
    unescape(fragment)?;
    if rest.contains(|c: char| c.is_ascii_control()) {
        return invalid("it has a control character");
    }
    let rest: &str = rest.split('?').next().unwrap_or_default();
    let (has_scheme, rest): (bool, &str) = match rest.split_once(':') {
        Some((scheme, rest)) if is_scheme(scheme) => (true, rest),
        Some((segment, _)) if !segment.contains('/') => return invalid("its scheme is missing or malformed"),
        _ => (false, rest),
    };
    if must_be_absolute && !has_scheme {
        return invalid("it is not absolute");
    }
    if has_scheme && !rest.starts_with('/') {
        return Ok(true);
    }
    let authority: &str = rest.strip_prefix("//").and_then(|rest| rest.split('/').next()).unwrap_or_default();
    let (user, host) = authority.rsplit_once('@').unwrap_or(("", authority));
    if !user.chars().all(|c| c.is_ascii_alphanumeric() || "-._:~!$&'()*+,;=%@".contains(c)) || !is_host(host) {
        return invalid("its authority is malformed");
    }
    unescape(rest).map(|_| true)
}

fn is_scheme(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
}

/// A host, perhaps with a port.
fn is_host(text: &str) -> bool {
    let is_port = |port: &str| port.bytes().all(|byte| byte.is_ascii_digit());
    if let Some(rest) = text.strip_prefix('[') {
        return rest.rsplit_once(']').is_some_and(|(address, port)| {
            let address: Result<Address, Fault> = unescape(address).and_then(|address| Address::parse(&address));
            address.is_ok_and(|address| address.ip.is_ipv6())
                && (port.is_empty() || port.strip_prefix(':').is_some_and(is_port))
        });
    }
    let escapes_ascii = |after: &str| !after.starts_with("25") && after.starts_with(|c| matches!(c, '0'..='7'));
    text.rsplit_once(':').is_none_or(|(_, port)| is_port(port))
        && text.chars().all(|c| !c.is_ascii() || c.is_ascii_alphanumeric() || "-_.~!$&'()*+,;=:]<>\"%".contains(c))
        && !text.split('%').skip(1).any(escapes_ascii)
}
