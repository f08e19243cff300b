//! Which values are one vertex: those equal in SQL, and, if the user says so, look-alikes.

use std::cmp::Reverse;

use super::distinct::Distinct;
use super::fold::{fold, fold_ascii};
use super::interner::Interner;
use crate::input::values::{Value, Values, text};
use crate::job::{Buf, Job, Result, sort_by};

/// What to do with look-alikes, such as `7` and `'7'`, or `'bob'` and `' bob'`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ids {
    #[default]
    Refuse,
    Merge,
    /// Merge them, and also texts that differ only in letter case or in how accents are composed.
    Fold,
    Exact,
}

#[derive(Clone, Copy)]
pub struct Identity {
    pub ids: Ids,
    /// Whether texts compare as under `COLLATE NOCASE`.
    pub nocase: bool,
}

/// For each value, the one that stands for its vertex.
pub struct Leaders(Option<Buf<u32>>);

impl Leaders {
    /// A value that was appended after the leaders were chosen is its own leader.
    #[inline]
    pub fn of(&self, value: u32) -> u32 {
        self.0.as_ref().and_then(|leaders| leaders.get(value as usize)).map_or(value, |&leader| leader)
    }

    /// Each value that another stands for, after that other.
    pub fn followers(&self) -> impl Iterator<Item = [u32; 2]> {
        let leaders = self.0.as_deref().unwrap_or_default();
        leaders.iter().zip(0..).filter(|&(&leader, v)| leader != v).map(|(&leader, v)| [leader, v])
    }
}

impl Identity {
    pub fn equal(self, a: Value<'_>, b: Value<'_>) -> bool {
        match (a, b) {
            (Value::Text(a), Value::Text(b)) if self.nocase => a.eq_ignore_ascii_case(b),
            _ => a.simplified() == b.simplified(),
        }
    }

    /// A value that is identical for all that are one vertex, or would be if look-alikes were merged.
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
            if self.ids == Ids::Fold {
                fold(text, scratch)?
            } else {
                fold_ascii(text, scratch)?
            }
            text = scratch;
        }
        Ok(if exact { None } else { text::spelled_number(text) }.unwrap_or(Value::Text(text)))
    }

    /// Look-alikes that are to be refused get one leader too, by which the check finds them.
    pub fn leaders(self, job: &Job<'_>, distinct: &Distinct) -> Result<Leaders> {
        let (classes, all) = (self.classes(job, distinct)?, 0..distinct.values.len() as u32);
        let merges = matches!(self.ids, Ids::Merge | Ids::Fold);
        let pairs = if merges { roundings(job, distinct, &classes)? } else { job.buf() };
        if pairs.is_empty() {
            return Ok(classes);
        }
        let mut whole = job.collect(all.clone())?;
        // A real that several integers round to could be any of them.
        for pairs in pairs.chunk_by(|a, b| a[0] == b[0]).filter(|pairs| pairs.len() == 1) {
            whole[pairs[0][0] as usize] = pairs[0][1];
        }
        Ok(Leaders(Some(job.collect(all.map(|v| whole[classes.of(v) as usize]))?)))
    }

    /// One leader for the values of each key.
    pub fn classes(self, job: &Job<'_>, distinct: &Distinct) -> Result<Leaders> {
        let (values, survey) = (&distinct.values, &distinct.survey);
        if !(survey.may_resemble || (survey.may_fold && (self.nocase || self.ids == Ids::Fold))) {
            return Ok(Leaders(None));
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
        let mut found = Leaders(None);
        if leaders.len() < classes.len() {
            let all = found.0.insert(job.collect(0..values.len() as u32)?);
            classes.iter().for_each(|&[v, class]| all[v as usize] = leaders[class as usize]);
        }
        Ok(found)
    }

    /// The values whose key may be another's too. A filter of bits finds them, at a small part of the cost
    /// of a table of all the keys.
    fn candidates(self, job: &Job<'_>, values: &Values) -> Result<Buf<u32>> {
        let (hasher, mut scratch) = (Interner::new(job), job.buf());
        let mut hashes = job.with_capacity(values.len())?;
        for value in values.iter() {
            job.tick(4)?;
            hashes.put(hasher.tag(self.key(value, &mut scratch)?).hash());
        }
        // For each of 32 hashes a word has two bits: seen, and seen again.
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

    /// The lowest of a vertex's values stands for it, whatever the order of the rows: an integer before a
    /// real before a text, then the shortest, then the first in binary order. Where case is folded the
    /// commonest unpadded spelling goes first, so that one `ASH` does not rename `ash`.
    fn rank(self, distinct: &Distinct, v: u32) -> impl Ord {
        let value = distinct.values.get(v);
        let (kind, len, bytes) = plainness(value);
        let usage = (self.ids == Ids::Fold && matches!(value, Value::Text(_)))
            .then(|| (!text::is_plain(bytes), Reverse(distinct.occurrences[v as usize])));
        (kind, usage, len, bytes)
    }
}

pub fn plainness(value: Value<'_>) -> (u8, usize, &[u8]) {
    match value {
        Value::Null | Value::Integer(_) => (0, 0, &[]),
        Value::Real(real) => (1, usize::from(real.is_sign_negative()), &[]),
        Value::Text(text) => (2 + u8::from(text::scientific(text).is_some()), text.len(), text),
        Value::Blob(blob) => (4, blob.len(), blob),
    }
}

/// Each vertex that is a real too large to hold every integer, with each integer that rounds to it. The
/// pairs of one real are adjacent.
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
