//! IP addresses, given as text or as a list of 4 or 16 bytes, and prefixes in CIDR notation.

use std::fmt;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use num_bigint::BigInt;

use crate::library::Host;
use crate::library::signature::{Argument, Outcome, record, refuse};
use crate::value::{Atom, Data, Fault, Kinds, Value};

/// IPv4 sorts before IPv6.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Address {
    pub(super) ip: IpAddr,
    pub(super) zone: String,
}

pub(super) struct Prefix {
    address: Address,
    length: u32,
}

pub(super) fn text(data: &Data) -> Result<String, Fault> {
    match data {
        Data::Atom(Atom::String(text)) => Ok(text.to_string()),
        Data::Atom(Atom::Bytes(bytes)) => Ok(String::from_utf8_lossy(bytes).into_owned()),
        _ => refuse("expected a string or bytes"),
    }
}

/// The address that is so many further on. One that is written with the length of a prefix keeps it.
pub(super) fn add(address: &Data, offset: &BigInt) -> Result<String, Fault> {
    match text(address).and_then(|text| Prefix::parse(&text)) {
        Ok(Prefix { address, length }) => Ok(format!("{}/{length}", address.plus(offset)?)),
        Err(_) => Ok(Address::from_data(address)?.plus(offset)?.to_string()),
    }
}

impl Address {
    pub(super) fn parse(text: &str) -> Result<Self, Fault> {
        let (ip, zone): (Option<IpAddr>, &str) = match text.split_once('%') {
            Some((ip, zone)) => (ip.parse().ok().filter(|_| !zone.is_empty()).map(IpAddr::V6), zone),
            None => (text.parse().ok(), ""),
        };
        ip.map(|ip| Self { ip, zone: zone.to_owned() })
            .ok_or_else(|| Fault::other(format!("invalid IP address {text:?}")))
    }

    pub(super) fn from_data(data: &Data) -> Result<Self, Fault> {
        let Data::List(items) = data else { return Self::parse(&text(data)?) };
        let byte =
            |item: &Data| if let Data::Atom(Atom::Number(n)) = item { n.to_i64()?.try_into().ok() } else { None };
        let bytes: Vec<u8> = items.iter().map(byte).collect::<Option<_>>().unwrap_or_default();
        let ip: IpAddr = match (<[u8; 4]>::try_from(&bytes[..]), <[u8; 16]>::try_from(&bytes[..])) {
            (Ok(four), _) => four.into(),
            (_, Ok(sixteen)) => sixteen.into(),
            _ => return refuse("an IP address is a list of 4 or 16 bytes"),
        };
        Ok(Self { ip, zone: String::new() })
    }

    fn width(&self) -> u32 {
        if self.ip.is_ipv4() { 32 } else { 128 }
    }

    fn bits(&self) -> u128 {
        match self.ip {
            IpAddr::V4(ip) => ip.to_bits().into(),
            IpAddr::V6(ip) => ip.to_bits(),
        }
    }

    /// The address of this family that the low bits spell.
    fn with_bits(&self, bits: u128) -> Self {
        let ip: IpAddr = match self.ip {
            IpAddr::V4(_) => Ipv4Addr::from_bits(bits as u32).into(),
            IpAddr::V6(_) => Ipv6Addr::from_bits(bits).into(),
        };
        Self { ip, zone: self.zone.clone() }
    }

    pub(super) fn plus(&self, offset: &BigInt) -> Result<Self, Fault> {
        let sum: BigInt = offset + self.bits();
        match u128::try_from(&sum) {
            Ok(bits) if sum.bits() <= self.width().into() => Ok(self.with_bits(bits)),
            _ => refuse("the resulting address is out of range"),
        }
    }

    /// 1 for one interface, 2 for one link.
    pub(super) fn multicast_scope(&self) -> Option<u8> {
        match self.ip.to_canonical() {
            IpAddr::V4(ip) => matches!(ip.octets(), [224, 0, 0, _]).then_some(2),
            IpAddr::V6(ip) => ip.is_multicast().then_some(ip.octets()[1] & 0x0f),
        }
    }

    pub(super) fn is_link_local(&self) -> bool {
        match self.ip.to_canonical() {
            IpAddr::V4(ip) => ip.is_link_local(),
            IpAddr::V6(ip) => ip.is_unicast_link_local(),
        }
    }

    pub(super) fn is_global_unicast(&self) -> bool {
        let ip: IpAddr = self.ip.to_canonical();
        !(ip.is_unspecified()
            || ip.is_loopback()
            || ip.is_multicast()
            || ip == Ipv4Addr::BROADCAST
            || self.is_link_local())
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}{}", self.ip, if self.zone.is_empty() { "" } else { "%" }, self.zone)
    }
}

impl Prefix {
    pub(super) fn parse(text: &str) -> Result<Self, Fault> {
        let (address, written) = text.rsplit_once('/').unwrap_or((text, ""));
        let address: Address = Address::parse(address)?;
        match written.parse::<u32>() {
            Ok(length) if length <= address.width() && length.to_string() == written && address.zone.is_empty() => {
                Ok(Self { address, length })
            }
            _ => refuse(format!("invalid CIDR prefix {text:?}")),
        }
    }

    fn host_bits(&self) -> u32 {
        self.address.width() - self.length
    }

    fn mask(&self) -> u128 {
        u128::MAX.checked_shl(self.host_bits()).unwrap_or(0)
    }

    pub(super) fn contains(&self, other: &Address) -> bool {
        let comparable: bool = other.zone.is_empty() && other.width() == self.address.width();
        comparable && (other.bits() ^ self.address.bits()) & self.mask() == 0
    }

    /// The prefix that is so many networks of its size further on.
    pub(super) fn plus(&self, offset: &BigInt) -> Result<String, Fault> {
        Ok(format!("{}/{}", self.address.plus(&(offset << self.host_bits()))?, self.length))
    }

    pub(super) fn describe(&self) -> Result<Value, Fault> {
        let (bits, mask) = (self.address.bits(), self.mask());
        let show = |bits: u128| self.address.with_bits(bits).to_string().into_value();
        let always = [
            ("prefix_mask", show(mask)),
            ("prefix_len", i64::from(self.length).into_value()),
            ("prefix_addr", show(bits & mask)),
        ];
        record(always.into_iter().chain(self.address.ip.is_ipv4().then(|| ("broadcast_addr", show(bits | !mask)))))
    }
}

impl Argument<'_> for Address {
    const KINDS: Kinds = Kinds::TOP;

    fn read(host: &mut dyn Host, value: &Value) -> Result<Self, Fault> {
        Self::from_data(&host.data(value)?)
    }
}

impl Argument<'_> for Prefix {
    const KINDS: Kinds = Kinds::TOP;

    fn read(host: &mut dyn Host, value: &Value) -> Result<Self, Fault> {
        Self::parse(&text(&host.data(value)?)?)
    }
}
