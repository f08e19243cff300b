//! Decides which values are one vertex: those that are equal in SQL, and look-alikes too if the user says so.
//!
//! Each value has a *key*, which leaves out the differences that do not count. Unless the option `ids` is "exact", `7`,
//! `7.0` and `' 7'` all have the key `7`. The values with one key are a *class*. One of them, usually the plainest (see
//! [`plainness`]), is its *leader*, which results show. A `u32` stands for a value by its position in
//! [`Distinct::values`].

use std::cmp::Reverse;

use super::distinct::Distinct;
use super::fold::{fold, fold_ascii};
use super::interner::Interner;
use crate::input::values::{Value, Values, text};
use crate::job::{Buf, Job, Result, sort_by};

/// The option `ids`: what to do with look-alikes, such as `7` and `'7'`, or `'bob'` and `' bob'`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ids {
    #[default]
    Refuse,
    Merge,
    /// Merge them, and also texts that differ only in letter case or in how accents are composed.
    Fold,
    /// Keep them apart.
    Exact,
}

/// The rule that says which values are one vertex.
#[derive(Clone, Copy)]
pub struct Identity {
    pub ids: Ids,
    /// Whether texts compare as under `COLLATE NOCASE`.
    pub nocase: bool,
}

/// The result of applying an [`Identity`] to some values: the leader of each one's class.
pub struct Leaders {
    pub identity: Identity,
    /// The leader of each value. It is empty if every value is its own leader, as in a table with no look-alikes.
    leaders: Buf<u32>,
}

impl Leaders {
    /// A value that was appended after the leaders were chosen is its own leader.
    #[inline]
    pub fn of(&self, value: u32) -> u32 {
        self.leaders.get(value as usize).map_or(value, |&leader| leader)
    }

    /// A pair of a leader and a value, for each value that is not its own leader.
    pub fn followers(&self) -> impl Iterator<Item = [u32; 2]> {
        self.leaders.iter().zip(0..).filter(|&(&leader, v)| leader != v).map(|(&leader, v)| [leader, v])
    }
}

impl Identity {
    /// Whether two values are equal in SQL.
    pub fn equal(self, a: Value<'_>, b: Value<'_>) -> bool {
        match (a, b) {
            (Value::Text(a), Value::Text(b)) if self.nocase => a.eq_ignore_ascii_case(b),
            _ => a.simplified() == b.simplified(),
        }
    }

    /// The value's key. Look-alikes have the same key unless `ids` is `Exact`. If letter case does not count, the text
    /// with its case folded is written to `scratch`, and the key borrows it from there.
    #[inline(always)]
    pub fn key<'a>(self, value: Value<'a>, scratch: &'a mut Buf<u8>) -> Result<Value<'a>> {
        let exact = self.ids == Ids::Exact;
        let mut text = match value {
            Value::Text(text) if exact => text,
            Value::Text(text) => text::bare(text),
            other if exact => return Ok(other.simplified()),
            other => return Ok(other.unpacked()),
        };
        if self.nocase || self.ids == Ids::Fold {
            scratch.clear();
            match self.ids {
                Ids::Fold => fold(text, scratch)?,
                _ => fold_ascii(text, scratch)?,
            }
            text = scratch;
        }
        Ok(if exact { None } else { text::spelled_number(text) }.unwrap_or(Value::Text(text)))
    }

    /// The leader of each value. If look-alikes are merged, a large real also joins the integer that rounds to it.
    ///
    /// Under [`Ids::Refuse`], look-alikes get one leader too. That is how the check that refuses them finds them.
    pub fn leaders(self, job: &Job<'_>, distinct: &Distinct) -> Result<Leaders> {
        let (classes, all) = (self.classes(job, distinct)?, 0..distinct.values.len() as u32);
        let merges = matches!(self.ids, Ids::Merge | Ids::Fold);
        let pairs = if merges { roundings(job, distinct, &classes)? } else { job.buf() };
        if pairs.is_empty() {
            return Ok(classes);
        }
        let mut whole = job.collect(all.clone())?;
        // Merge a real only if exactly one integer rounds to it. With several, it could stand for any of
        // them.
        for pairs in pairs.chunk_by(|a, b| a[0] == b[0]).filter(|pairs| pairs.len() == 1) {
            whole[pairs[0][0] as usize] = pairs[0][1];
        }
        Ok(Leaders { identity: self, leaders: job.collect(all.map(|v| whole[classes.of(v) as usize]))? })
    }

    /// Groups the values by their keys alone, and chooses a leader for each class.
    pub fn classes(self, job: &Job<'_>, distinct: &Distinct) -> Result<Leaders> {
        let (values, survey) = (&distinct.values, &distinct.survey);
        let mut found = Leaders { identity: self, leaders: job.buf() };
        if !(survey.may_resemble || (survey.may_fold && (self.nocase || self.ids == Ids::Fold))) {
            return Ok(found);
        }
        let (mut keys, mut scratch) = (Interner::new(job), job.buf());
        let (mut classes, mut leaders): (Buf<[u32; 2]>, Buf<u32>) = (job.buf(), job.buf());
        for &v in self.candidates(job, values)?.iter() {
            job.tick(8)?;
            let key = self.key(values.get(v), &mut scratch)?;
            let class = keys.intern(job, key, keys.tag(key))?;
            classes.push([v, class])?;
            leaders.grow(job, class as usize + 1, v)?;
            let leader = &mut leaders[class as usize];
            if self.rank(distinct, v) < self.rank(distinct, *leader) {
                *leader = v;
            }
        }
        if leaders.len() < classes.len() {
            found.leaders = job.collect(0..values.len() as u32)?;
            classes.iter().for_each(|&[v, class]| found.leaders[v as usize] = leaders[class as usize]);
        }
        Ok(found)
    }

    /// The values that may share their key with another value. Most do not, and a table of bits rules them out at a
    /// small part of the cost of a hash table of all the keys.
    fn candidates(self, job: &Job<'_>, values: &Values) -> Result<Buf<u32>> {
        let (hasher, mut scratch) = (Interner::new(job), job.buf());
        let mut hashes = job.with_capacity(values.len())?;
        for value in values.iter() {
            job.tick(4)?;
            hashes.put(hasher.tag(self.key(value, &mut scratch)?).hash());
        }
        // A hash picks a word and one of its 32 low bits, which means "seen". The bit 32 places higher means "seen
        // twice".
        let mut words = job.filled(values.len(), 0u64)?;
        let place =
            |hash: u32| (((u64::from(hash) * values.len() as u64) >> 32) as usize, 1u64 << (hash >> 2 & 31));
        for &hash in hashes.iter() {
            job.tick(1)?;
            let (at, bit) = place(hash);
            words[at] |= bit | (words[at] & bit) << 32;
        }
        let repeats = |&v: &u32| {
            let (at, bit) = place(hashes[v as usize]);
            words[at] & bit << 32 != 0
        };
        job.collect((0..values.len() as u32).filter(repeats))
    }

    /// The value with the lowest rank leads its class, so the choice does not depend on the order of the rows. The rank
    /// is [`plainness`], except among texts under [`Ids::Fold`]. There the texts that pass [`text::is_plain`], such as
    /// `'ash'` but not `' ash'`, go first, and the commonest of them leads. So a single `ASH` among many `ash` does not
    /// become the vertex's name.
    fn rank(self, distinct: &Distinct, v: u32) -> impl Ord {
        let value = distinct.values.get(v);
        let (kind, len, bytes) = plainness(value);
        let usage = (self.ids == Ids::Fold && matches!(value, Value::Text(_)))
            .then(|| (!text::is_plain(bytes), Reverse(distinct.occurrences[v as usize])));
        (kind, usage, len, bytes)
    }
}

/// A sort key that puts the plainest value first: an integer, a real, a text, a text such as `1e+05`, and last a BLOB.
/// Shorter texts come before longer ones, and ties go by binary order.
pub fn plainness(value: Value<'_>) -> (u8, usize, &[u8]) {
    match value {
        Value::Null | Value::Integer(_) => (0, 0, &[]),
        Value::Real(real) => (1, usize::from(real.is_sign_negative()), &[]),
        Value::Text(text) => (2 + u8::from(text::scientific(text).is_some()), text.len(), text),
        Value::Blob(blob) => (4, blob.len(), blob),
    }
}

/// Finds the vertices that are reals of 2⁵³ or more, where a real can no longer hold every integer. A text such as
/// `1e+18` counts as a real. Returns a pair `[real, integer]` for each integer vertex that rounds to one of those
/// reals. Both are positions in `distinct.values`, and the pairs are sorted.
pub fn roundings(job: &Job<'_>, distinct: &Distinct, leaders: &Leaders) -> Result<Buf<[u32; 2]>> {
    const EXACT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
    let values = &distinct.values;
    let vertices = || (0..values.len() as u32).filter(|&v| leaders.of(v) == v);
    let real = |v: u32| match values.get(v) {
        Value::Real(real) => Some(real),
        Value::Text(text) => text::scientific(text::trim(text)),
        _ => None,
    };
    let mut reals = job.buf();
    for v in vertices().take_while(|_| distinct.survey.may_resemble) {
        job.tick(1)?;
        if let Some(real) = real(v).filter(|real| real.abs() >= EXACT) {
            reals.push((real.to_bits(), v))?;
        }
    }
    sort_by(job, &mut reals, Ord::cmp)?;
    let mut pairs = job.buf();
    for v in vertices().take_while(|_| !reals.is_empty()).filter(|&v| real(v).is_none()) {
        job.tick(8)?;
        let number = match values.get(v) {
            Value::Text(text) => text::spelled_number(text::trim(text)),
            other => Some(other),
        };
        if let Some(Value::Integer(integer)) = number
            && let Ok(at) = reals.binary_search_by_key(&(integer as f64).to_bits(), |real| real.0)
        {
            pairs.push([reals[at].1, v])?;
        }
    }
    sort_by(job, &mut pairs, Ord::cmp)?;
    Ok(pairs)
}
