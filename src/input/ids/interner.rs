//! Gives each distinct value a number, in order of first sight.
//!
//! It is a hash table with open addressing. The standard library's would not do, because this one must prefetch its
//! slots, count its growth against the memory limit, and be interruptible while it grows.

use std::hash::BuildHasher;

use foldhash::quality::RandomState;

use crate::input::values::{StorageClass, Value, Values};
use crate::job::{Buf, Job, MAX_COUNT, Result, Stop, prefetch};

const EMPTY: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Slot {
    /// The value's *word*, from which [`Values::unpack`] restores it: a number's bits, or where the bytes of a text or
    /// BLOB are stored. The word could be looked up by `id`, but that would cost one more cache miss.
    word: u64,
    id: u32,
    tag: Tag,
}

/// A value's hash, with its [`StorageClass`] in the two low bits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Tag(u32);

impl Tag {
    pub fn hash(self) -> u32 {
        self.0
    }
}

pub struct Interner {
    pub values: Values,
    /// At most two thirds of the slots are taken.
    slots: Buf<Slot>,
    taken: usize,
    hasher: RandomState,
}

impl Interner {
    pub fn new(job: &Job<'_>) -> Self {
        Interner { values: Values::new(job), slots: job.buf(), taken: 0, hasher: RandomState::default() }
    }

    /// Hashes a value, and starts loading its slot.
    #[inline]
    pub fn tag(&self, value: Value<'_>) -> Tag {
        let (kind, hash) = match value {
            Value::Null => (StorageClass::Integer, 0),
            Value::Integer(integer) => (StorageClass::Integer, self.hasher.hash_one(integer)),
            Value::Real(real) => (StorageClass::Real, self.hasher.hash_one(real.to_bits())),
            Value::Text(text) => (StorageClass::Text, self.hasher.hash_one(text)),
            Value::Blob(blob) => (StorageClass::Blob, self.hasher.hash_one(blob)),
        };
        let tag = Tag(hash as u32 & !3 | kind as u32);
        prefetch(&self.slots, self.home(tag));
        tag
    }

    /// Starts loading the bytes of the stored text or BLOB that a value with this tag will most likely be compared
    /// with. It reads the slot, so it is best called a while after [`Interner::tag`] has started loading that.
    #[inline]
    pub fn prefetch_bytes(&self, tag: Tag) {
        if self.values.byte_count() > 0
            && let Some(slot) = self.slots.get(self.probe(tag, |slot| slot.tag == tag))
        {
            self.values.prefetch_bytes(slot.word);
        }
    }

    /// The slot at which the search for a value starts.
    #[inline]
    fn home(&self, tag: Tag) -> usize {
        ((u64::from(tag.0) * self.slots.len() as u64) >> 32) as usize
    }

    /// The first slot from the tag's home that is empty or passes `matches`.
    #[inline]
    fn probe(&self, tag: Tag, matches: impl Fn(&Slot) -> bool) -> usize {
        let mut at = self.home(tag);
        while self.slots.get(at).is_some_and(|slot| slot.id != EMPTY && !matches(slot)) {
            at = if at + 1 == self.slots.len() { 0 } else { at + 1 };
        }
        at
    }

    #[inline]
    pub fn find(&self, value: Value<'_>, tag: Tag) -> Option<u32> {
        let kind = [StorageClass::Integer, StorageClass::Real, StorageClass::Text, StorageClass::Blob]
            [(tag.0 & 3) as usize];
        let at = self.probe(tag, |slot| slot.tag == tag && self.values.unpack(kind, slot.word) == value);
        self.slots.get(at).map(|slot| slot.id).filter(|&id| id != EMPTY)
    }

    /// The number of the value, whose [`Interner::tag`] is `tag`. A new value gets the next number.
    #[inline]
    pub fn intern(&mut self, job: &Job<'_>, value: Value<'_>, tag: Tag) -> Result<u32> {
        if let Some(id) = self.find(value, tag) {
            return Ok(id);
        }
        if 3 * (self.taken + 1) > 2 * self.slots.len() {
            self.enlarge(job)?;
        }
        let (id, word) = self.append(value)?;
        let at = self.probe(tag, |_| false);
        self.slots[at] = Slot { word, id, tag };
        self.taken += 1;
        Ok(id)
    }

    /// Gives a new value the next number, but no slot. [`Interner::find`] will not find it, so the caller must remember
    /// the number. Returns the number, and the word that a `Slot` would hold.
    #[inline]
    pub fn append(&mut self, value: Value<'_>) -> Result<(u32, u64)> {
        if self.values.len() == MAX_COUNT {
            return Err(Stop::TooMany("vertices"));
        }
        Ok((self.values.len() as u32, self.values.push(value)?))
    }

    #[cold]
    fn enlarge(&mut self, job: &Job<'_>) -> Result<()> {
        let len = self.slots.len().saturating_mul(2).clamp(64, u32::MAX as usize);
        let larger = job.filled(len, Slot { word: 0, id: EMPTY, tag: Tag(0) })?;
        for slot in std::mem::replace(&mut self.slots, larger).iter().filter(|slot| slot.id != EMPTY) {
            job.tick(1)?;
            let at = self.probe(slot.tag, |_| false);
            self.slots[at] = *slot;
        }
        Ok(())
    }
}
