//! Numbers values in the order in which they are first seen. Small integers, the commonest ids, are found in an array,
//! and all other values in an [`Interner`].

use super::distinct::Distinct;
use super::interner::{Interner, Tag};
use super::survey::Survey;
use crate::input::values::{Value, Values};
use crate::job::{Buf, Job, Result, prefetch};

const UNSEEN: u32 = u32::MAX;

/// The memory for this many values is prefetched before any of them is looked up, so that their cache misses overlap.
const BLOCK: usize = 32;

pub struct ValueNumbers {
    interner: Interner,
    /// `direct[i]` is the number of the integer `i`, or [`UNSEEN`]. The array grows only to take in an integer below
    /// 4096 plus 8 times the count of distinct values, so a few large ids cannot make it huge.
    direct: Buf<u32>,
    /// How often [`ValueNumbers::number_ends`] has met each value.
    occurrences: Buf<u32>,
    /// The rows of a batch whose value was not found in `direct`.
    unfound: Buf<u32>,
}

impl ValueNumbers {
    pub fn new(job: &Job<'_>) -> Self {
        ValueNumbers {
            interner: Interner::new(job),
            direct: job.buf(),
            occurrences: job.buf(),
            unfound: job.buf(),
        }
    }

    /// The number of a value, which must not be NULL. A new value gets the next number.
    #[inline]
    pub fn number(&mut self, job: &Job<'_>, value: Value<'_>) -> Result<u32> {
        self.number_with_tag(job, value, None)
    }

    /// Numbers one column of a batch of rows. `batch` has two values for each of the `edges`, and `end` is 0 for the
    /// first of them or 1 for the second. The number of that value is written to `edge[end]`.
    pub fn number_ends(
        &mut self,
        job: &Job<'_>,
        batch: &Values,
        end: usize,
        edges: &mut [[u32; 2]],
    ) -> Result<()> {
        // Most values are found by the first loop. It does nothing else, so that many of its cache misses overlap.
        let (direct, mut later) = (&self.direct[..], batch.integers_at_end(end).skip(BLOCK));
        for (edge, integer) in edges.iter_mut().zip(batch.integers_at_end(end)) {
            later.next().flatten().inspect(|&integer| prefetch(direct, direct.len().min(integer as usize)));
            let place = integer.and_then(|integer| usize::try_from(integer).ok());
            edge[end] = place.and_then(|place| direct.get(place)).copied().unwrap_or(UNSEEN);
        }
        self.unfound.refill(job, 0..edges.len() as u32)?;
        self.unfound.retain(|&row| edges[row as usize][end] == UNSEEN);
        let count = self.unfound.len();
        for first in (0..count).step_by(BLOCK) {
            let (block, mut tags) = (first..count.min(first + BLOCK), [None; BLOCK]);
            for (tag, &row) in tags.iter_mut().zip(&self.unfound[block.clone()]) {
                let value = batch.get(2 * row + end as u32);
                *tag = self.direct_place(value).is_none().then(|| self.interner.tag(value));
            }
            tags.iter().flatten().for_each(|&tag| self.interner.prefetch_bytes(tag));
            for (at, tag) in block.zip(tags) {
                let row = self.unfound[at];
                edges[row as usize][end] = self.number_with_tag(job, batch.get(2 * row + end as u32), tag)?;
            }
        }
        self.occurrences.grow(job, self.interner.values.len(), 0)?;
        let occurrences = &mut self.occurrences[..];
        for (at, edge) in edges.iter().enumerate() {
            edges.get(at + BLOCK).inspect(|later| prefetch(occurrences, later[end] as usize));
            occurrences[edge[end] as usize] += 1;
        }
        Ok(())
    }

    pub fn finish(self, job: &Job<'_>) -> Result<Distinct> {
        let values = self.interner.values;
        Ok(Distinct { survey: Survey::of(job, &values)?, values, occurrences: self.occurrences })
    }

    /// The value's place in `direct`, if it is an integer that the array covers, or may grow to cover.
    #[inline(always)]
    fn direct_place(&self, value: Value<'_>) -> Option<usize> {
        let Value::Integer(integer) = value else { return None };
        let limit = self.direct.len().max(4096 + 8 * self.interner.values.len());
        usize::try_from(integer).ok().filter(|&place| place < limit)
    }

    /// Does the work of [`ValueNumbers::number`]. `tag` is the value's hash, if the caller has already computed it.
    #[inline(always)]
    fn number_with_tag(&mut self, job: &Job<'_>, value: Value<'_>, tag: Option<Tag>) -> Result<u32> {
        let Some(place) = self.direct_place(value) else {
            return self.interner.intern(job, value, tag.unwrap_or_else(|| self.interner.tag(value)));
        };
        if place >= self.direct.len() {
            self.extend_direct(job, place)?;
        }
        if self.direct[place] == UNSEEN {
            self.direct[place] = self.interner.append(value)?.0;
        }
        Ok(self.direct[place])
    }

    /// Makes `direct` cover this place, and enters the integers that were too large for it when they were first seen.
    /// It grows by at least a half, so that this pass over all the values is rarely needed.
    #[cold]
    fn extend_direct(&mut self, job: &Job<'_>, place: usize) -> Result<()> {
        let old = self.direct.len();
        self.direct.grow(job, (place + 1).max(old + old / 2), UNSEEN)?;
        let added = old as i64..self.direct.len() as i64;
        for (number, value) in (0..).zip(self.interner.values.iter()) {
            job.tick(1)?;
            if let Value::Integer(integer) = value
                && added.contains(&integer)
            {
                self.direct[integer as usize] = number;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    #[test]
    fn an_integer_keeps_its_number_when_the_array_grows_to_cover_it() {
        let (job, mut rng) = (Job::new(usize::MAX, 1, None), fastrand::Rng::with_seed(1));
        let (mut numbers, mut expected) = (ValueNumbers::new(&job), HashMap::new());
        for _ in 0..100 {
            let integers: Vec<[i64; 2]> = (0..500).map(|_| [rng.i64(-500..60_000), 0]).collect();
            let (mut batch, mut edges) = (Values::new(&job), [[0; 2]; 500]);
            integers.iter().for_each(|&pair| batch.push_integers(pair).unwrap());
            numbers.number_ends(&job, &batch, 0, &mut edges).unwrap();
            for (edge, pair) in edges.iter().zip(integers) {
                let next = expected.len() as u32;
                assert_eq!(edge[0], *expected.entry(pair[0]).or_insert(next));
            }
        }
        assert!(numbers.direct.len() >= 60_000);
    }
}
