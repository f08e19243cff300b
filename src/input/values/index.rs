//! An index from a value to the items that may equal it. An *item* is a number, such as that of a row, for which the
//! caller supplies a value.
//!
//! Whether SQL finds two values equal depends on the affinity and collation of both sides. So the hash here ignores all
//! that those can change: `7` and `'7'` have the same hash, as do `'Ann'` and `'ann '`. The caller then decides among
//! the few matches.

use std::hash::{BuildHasher, Hasher};

use foldhash::quality::RandomState;

use super::{Value, text};
use crate::job::{Buf, Job, MAX_COUNT, Result, Stop};

const NONE: u32 = u32::MAX;

/// A hash table with chaining. `heads` has the first item of each chain, and `links` has the item after each item. Each
/// chain is in ascending order.
pub struct ValueIndex {
    heads: Buf<u32>,
    links: Buf<u32>,
    hasher: RandomState,
}

impl ValueIndex {
    /// Indexes the items `0..len`, except those that are NULL, which equals nothing.
    pub fn new<'a>(job: &Job<'_>, len: usize, value: impl Fn(usize) -> Value<'a>) -> Result<ValueIndex> {
        if len > MAX_COUNT {
            return Err(Stop::TooMany("rows in an indexed result"));
        }
        let (heads, links) = (job.filled(len.next_power_of_two(), NONE)?, job.filled(len, NONE)?);
        let mut lookup = ValueIndex { heads, links, hasher: RandomState::default() };
        for item in (0..len).rev() {
            job.tick(4)?;
            let value = value(item);
            if value != Value::Null {
                let chain = lookup.chain(value);
                lookup.links[item] = std::mem::replace(&mut lookup.heads[chain], item as u32);
            }
        }
        Ok(lookup)
    }

    /// Every item that may equal `value`, and any others that happen to be in the same chain.
    pub fn matches(&self, value: Value<'_>) -> impl Iterator<Item = usize> {
        std::iter::successors(self.first(value), |&item| self.next(item))
    }

    /// The first item of [`ValueIndex::matches`]. With `next`, it lets a cursor resume where it stopped.
    pub fn first(&self, value: Value<'_>) -> Option<usize> {
        item(self.heads[self.chain(value)])
    }

    pub fn next(&self, after: usize) -> Option<usize> {
        item(self.links[after])
    }

    fn chain(&self, value: Value<'_>) -> usize {
        let plain = match value {
            Value::Text(text) => {
                let text = text::significant(text);
                text::number(text).unwrap_or(Value::Text(text))
            }
            other => other.simplified(),
        };
        let mut hasher = self.hasher.build_hasher();
        match plain {
            Value::Null => {}
            Value::Integer(integer) => hasher.write_i64(integer),
            // SQLite and Rust may parse the same text into reals that differ in the last bit, so the low bits are
            // dropped. The offset keeps round numbers, whose low bits are all 0, away from the boundary between two
            // hashes.
            Value::Real(real) => hasher.write_u64(real.to_bits().wrapping_add(0x5a5a5) >> 20),
            Value::Text(text) => text.iter().for_each(|byte| hasher.write_u8(byte.to_ascii_lowercase())),
            Value::Blob(blob) => hasher.write(blob),
        }
        hasher.finish() as usize & (self.heads.len() - 1)
    }
}

fn item(link: u32) -> Option<usize> {
    (link != NONE).then_some(link as usize)
}
