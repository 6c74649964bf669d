//! Measures a YAML document with its aliases followed, without building it. A small text can stand for a huge value.

use std::cell::Cell;
use std::fmt;

use serde::de::{
    DeserializeSeed, Deserializer, EnumAccess, Error, IgnoredAny, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use super::error::Malformed;

/// The most bytes that a document with aliases may stand for.
const EXPANDED_SIZE: usize = 64 << 20;

/// What a value counts for, besides its text.
const VALUE_SIZE: usize = 64;

/// Refuses a document whose aliases expand past the limit. Its other faults are left to the reader that follows.
pub(crate) fn check(text: &str) -> Result<(), Malformed> {
    if !text.contains('&') || !text.contains('*') {
        return Ok(());
    }
    let size = Cell::new(0);
    match Meter(&size).deserialize(serde_yaml::Deserializer::from_str(text)) {
        // The reader has a limit of its own, on how often aliases are followed.
        Err(error) if size.get() > EXPANDED_SIZE || error.to_string().contains("repetition limit") => {
            let message = format!("aliases expand past the limit of {EXPANDED_SIZE} bytes, or 100 times the document");
            Err(Malformed { message, ..error.into() })
        }
        _ => Ok(()),
    }
}

#[derive(Clone, Copy)]
struct Meter<'a>(&'a Cell<usize>);

impl Meter<'_> {
    fn count<E: Error>(self, bytes: usize) -> Result<(), E> {
        self.0.set(self.0.get() + bytes);
        if self.0.get() > EXPANDED_SIZE { Err(E::custom("too large")) } else { Ok(()) }
    }
}

impl<'de> DeserializeSeed<'de> for Meter<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.count::<D::Error>(VALUE_SIZE)?;
        deserializer.deserialize_any(self)
    }
}

macro_rules! scalars {
    ($($visit:ident: $type:ty),+) => {
        $(fn $visit<E: Error>(self, _: $type) -> Result<(), E> {
            Ok(())
        })+
    };
}

impl<'de> Visitor<'de> for Meter<'_> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("any value")
    }

    scalars!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_i128: i128, visit_u128: u128, visit_f64: f64);

    fn visit_unit<E: Error>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<(), E> {
        self.count(text.len())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        while list.next_element_seed(self)?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        while map.next_entry_seed(self, self)?.is_some() {}
        Ok(())
    }

    /// A value with a tag.
    fn visit_enum<A: EnumAccess<'de>>(self, tagged: A) -> Result<(), A::Error> {
        tagged.variant::<IgnoredAny>()?.1.newtype_variant_seed(self)
    }
}
