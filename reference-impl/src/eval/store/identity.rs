//! One name for one thing, from round to round of a fixed point.
//!
//! In `{a: 1, if a > 0 {b: a}}`, each round yields the body anew. The rounds can only be found equal if each gives the
//! body's scope the same id. So while some value is in its later rounds, all that is made is looked up first.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHashMap;

/// A hash that is good enough to stand for what it was made from.
pub(crate) type Digest = u64;

/// The width of a word counts too. Otherwise a tag could pass for an id that has its number.
struct Mixer(u64);

impl Hasher for Mixer {
    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            self.write_u64(chunk.iter().fold(0, |word, byte| word << 8 | u64::from(*byte)));
        }
        self.write_usize(bytes.len());
    }

    fn write_u8(&mut self, word: u8) {
        self.write_u64(u64::from(word) | 1 << 62);
    }

    fn write_u32(&mut self, word: u32) {
        self.write_u64(u64::from(word) | 1 << 61);
    }

    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    fn write_u64(&mut self, word: u64) {
        let product = u128::from(self.0 ^ word ^ 0xa076_1d64_78bd_642f) * 0xe703_7ed1_a0b4_28db_u128;
        self.0 = (product as u64 ^ (product >> 64) as u64).wrapping_add(self.0.rotate_left(29));
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

pub(crate) fn digest(parts: impl Hash) -> Digest {
    let mut mixer = Mixer(0x8ebc_6af0_9c88_c6e3);
    parts.hash(&mut mixer);
    mixer.finish()
}

#[derive(Default)]
pub(crate) struct Identities {
    /// How many values are in their later rounds.
    pub(crate) keepers: u32,
    known: FxHashMap<Digest, u32>,
}

impl Identities {
    /// The id that this thing had before, if ids are being kept. Otherwise it gets the id `next`.
    pub(crate) fn earlier(&mut self, thing: impl FnOnce() -> Digest, next: usize) -> Option<u32> {
        if self.keepers == 0 {
            return None;
        }
        Some(*self.known.entry(thing()).or_insert(next as u32)).filter(|id| *id as usize != next)
    }

    pub(crate) fn release(&mut self) {
        self.keepers -= 1;
        if self.keepers == 0 {
            self.known.clear();
            self.known.shrink_to(256);
        }
    }

    pub(crate) fn keep(&mut self, thing: Digest, id: usize) {
        self.known.insert(thing, id as u32);
    }
}

#[cfg(test)]
mod tests {
    use super::digest;

    #[test]
    fn the_same_numbers_in_other_shapes_have_other_digests() {
        assert_ne!(digest((b'f', 1_u32, 7_u32)), digest((u32::from(b'f'), Some(7_u32))));
        assert_ne!(digest(Some(0_u32)), digest((1_u32, None::<u32>)));
    }
}
