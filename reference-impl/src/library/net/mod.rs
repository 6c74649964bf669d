//! Package `net`: addresses, host names and URLs, as text. Nothing here touches a network.

mod address;
pub(super) mod url;

use std::net::IpAddr;

use num_bigint::BigInt;

use super::Package;
use super::signature::{list, refuse};
use crate::value::{Atom, Data, Fault, Value};
use address::{Address, Prefix};

pub(super) static PACKAGE: Package = Package {
    path: "net",
    source: "IPv4len: 4, IPv6len: 16",
    functions: &[
        validator!("AbsURL", |text: &str| url::check(text, true)),
        builtin!("AddIP", |address: Data, offset: BigInt| address::add(&address, &offset)),
        builtin!("AddIPCIDR", |prefix: Prefix, offset: BigInt| prefix.plus(&offset)),
        builtin!("CompareIP", |left: Address, right: Address| left.cmp(&right) as i64),
        validator!("FQDN", |name: &str| is_domain_name(name)),
        validator!("GlobalUnicastIP", |address: Address| address.is_global_unicast()),
        validator!("IP", |_address: Address| true),
        validator!("IPCIDR", |_prefix: Prefix| true),
        builtin!("IPString", |address: Address| address.to_string()),
        validator!("IPv4", |address: Address| address.ip.is_ipv4()),
        validator!("IPv6", |address: Address| address.ip.is_ipv6()),
        validator!("InCIDR", |address: Address, prefix: Prefix| prefix.contains(&address)),
        validator!("InterfaceLocalMulticastIP", |address: Address| address.multicast_scope() == Some(1)),
        builtin!("JoinHostPort", |host: Data, port: Data| join_host_port(&host, &port)),
        validator!("LinkLocalMulticastIP", |address: Address| address.multicast_scope() == Some(2)),
        validator!("LinkLocalUnicastIP", |address: Address| address.is_link_local()),
        validator!("LoopbackIP", |address: Address| address.ip.to_canonical().is_loopback()),
        validator!("MulticastIP", |address: Address| address.ip.to_canonical().is_multicast()),
        builtin!("ParseCIDR", |text: &str| Prefix::parse(text)?.describe()),
        lister!("ParseIP", |text: &str| octets(Address::parse(text)?.ip)),
        builtin!("PathEscape", |text: &str| url::escape(text, "$&+=:@")),
        builtin!("PathUnescape", |text: &str| url::unescape(text)),
        builtin!("QueryEscape", |text: &str| url::escape(text, " ").replace(' ', "+")),
        builtin!("QueryUnescape", |text: &str| url::unescape(&text.replace('+', " "))),
        lister!("SplitHostPort", |text: &str| split_host_port(text)),
        lister!("ToIP16", |address: Address| match address.ip {
            IpAddr::V4(ip) => octets(ip.to_ipv6_mapped().into()),
            ip => octets(ip),
        }),
        lister!("ToIP4", |address: Address| match address.ip {
            IpAddr::V6(_) => refuse(format!("cannot convert {address} to IPv4")),
            ip => octets(ip),
        }),
        validator!("URL", |text: &str| url::check(text, false)),
        validator!("UnspecifiedIP", |address: Address| address.ip.is_unspecified() && address.zone.is_empty()),
    ],
};

fn octets(ip: IpAddr) -> Result<Value, Fault> {
    match ip {
        IpAddr::V4(ip) => list(ip.octets().map(i64::from)),
        IpAddr::V6(ip) => list(ip.octets().map(i64::from)),
    }
}

fn is_domain_name(name: &str) -> bool {
    let is_label = |label: &str| {
        (1..=63).contains(&label.len())
            && label.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'-')
            && !label.starts_with('-')
            && !label.ends_with('-')
            && (label.get(2..4) != Some("--") || label.starts_with("xn--"))
    };
    let name: &str = name.strip_suffix('.').unwrap_or(name);
    name.len() <= 253 && name.split('.').all(is_label)
}

fn join_host_port(host: &Data, port: &Data) -> Result<String, Fault> {
    let host: String = match host {
        Data::List(_) => Address::from_data(host)?.to_string(),
        _ => address::text(host)?,
    };
    let port: String = match port {
        Data::Atom(Atom::Number(number)) if number.is_int() => number.to_string(),
        _ => address::text(port)?,
    };
    Ok(if host.contains(':') { format!("[{host}]:{port}") } else { format!("{host}:{port}") })
}

fn split_host_port(text: &str) -> Result<Vec<&str>, Fault> {
    let Some((host, port)) = text.rsplit_once(':') else { return refuse(format!("missing port in address {text:?}")) };
    let bracketed: Option<&str> = host.strip_prefix('[').and_then(|host| host.strip_suffix(']'));
    let parts: Vec<&str> = vec![bracketed.unwrap_or(host), port];
    if parts.iter().any(|part| part.contains(['[', ']'])) || (bracketed.is_none() && host.contains(':')) {
        return refuse(format!("invalid address {text:?}"));
    }
    Ok(parts)
}
