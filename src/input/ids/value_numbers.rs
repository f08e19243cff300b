//! Numbers values in the order in which they are first seen. Small integers, the commonest ids, are found in an array,
//! and all other values in an [`Interner`].

use super::distinct::Distinct;
use super::interner::{Interner, Tag};
use super::survey::Survey;
use crate::input::values::{Value, Values};
use crate::job::{Buf, Job, Result, prefetch};

const UNSEEN: u32 = u32::MAX;

/// The memory for this many rows is prefetched before any of them is looked up, so that their cache misses overlap.
const BLOCK: usize = 16;

pub struct ValueNumbers {
    interner: Interner,
    /// `direct[i]` is the number of the integer `i`. The array is never longer than a few times the count of values.
    direct: Buf<u32>,
    /// How often [`ValueNumbers::number_ends`] has met each value.
    occurrences: Buf<u32>,
}

impl ValueNumbers {
    pub fn new(job: &Job<'_>) -> Self {
        ValueNumbers { interner: Interner::new(job), direct: job.buf(), occurrences: job.buf() }
    }

    /// The number of a value, which must not be NULL. A new value gets the next number.
    #[inline]
    pub fn number(&mut self, job: &Job<'_>, value: Value<'_>) -> Result<u32> {
        let tag = self.direct_place(value).is_none().then(|| self.interner.tag(value));
        self.number_with_tag(job, value, tag)
    }

    /// Fills in the first or the second end of each edge. The batch has two values for each edge.
    pub fn number_ends(
        &mut self,
        job: &Job<'_>,
        batch: &Values,
        end: usize,
        edges: &mut [[u32; 2]],
    ) -> Result<()> {
        for (block, edges) in edges.chunks_mut(BLOCK).enumerate() {
            let value = |i: usize| batch.get((2 * (block * BLOCK + i) + end) as u32);
            let mut tags = [None; BLOCK];
            for (i, tag) in tags[..edges.len()].iter_mut().enumerate() {
                match self.direct_place(value(i)) {
                    Some(place) => prefetch(&self.direct, place),
                    None => *tag = Some(self.interner.tag(value(i))),
                }
            }
            for (i, edge) in edges.iter_mut().enumerate() {
                edge[end] = self.number_with_tag(job, value(i), tags[i])?;
            }
        }
        self.occurrences.grow(job, self.interner.values.len(), 0)?;
        edges.iter().for_each(|edge| self.occurrences[edge[end] as usize] += 1);
        Ok(())
    }

    pub fn finish(self, job: &Job<'_>) -> Result<Distinct> {
        let values = self.interner.values;
        Ok(Distinct { survey: Survey::of(job, &values)?, values, occurrences: self.occurrences })
    }

    /// The value's place in `direct`, if it is an integer that is small enough. The limit only ever rises, so a value
    /// that has a place keeps it.
    #[inline(always)]
    fn direct_place(&self, value: Value<'_>) -> Option<usize> {
        let Value::Integer(integer) = value else { return None };
        usize::try_from(integer).ok().filter(|&place| place < 4096 + 8 * self.interner.values.len())
    }

    /// `tag` is needed only for a value that has no place in `direct`.
    #[inline(always)]
    fn number_with_tag(&mut self, job: &Job<'_>, value: Value<'_>, tag: Option<Tag>) -> Result<u32> {
        match self.direct_place(value) {
            Some(place) => match self.direct.get(place) {
                Some(&number) if number != UNSEEN => Ok(number),
                _ => self.fill_place(job, value, place),
            },
            None => self.interner.intern(job, value, tag.unwrap_or_default()),
        }
    }

    fn fill_place(&mut self, job: &Job<'_>, value: Value<'_>, place: usize) -> Result<u32> {
        self.direct.grow(job, place + 1, UNSEEN)?;
        // The value is already in the interner if it was seen while it was still too large for `direct`.
        let number = match self.interner.find(value, self.interner.tag(value)) {
            Some(number) => number,
            None => self.interner.append(value)?.0,
        };
        self.direct[place] = number;
        Ok(number)
    }
}
