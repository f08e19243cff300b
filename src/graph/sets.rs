//! Many lists of vertices in one array.

use std::ops::Range;

use crate::job::{Buf, Job, Result, sort_by};

/// Lists of vertices, stored end to end. They are numbered from 0 in the order in which they were added.
#[derive(Debug)]
pub struct Sets {
    members: Buf<u32>,
    /// Where each list ends in `members`.
    ends: Buf<usize>,
}

impl Sets {
    pub fn new(job: &Job<'_>) -> Self {
        Sets { members: job.buf(), ends: job.buf() }
    }

    /// One list for each vertex given.
    pub fn singletons(job: &Job<'_>, members: Buf<u32>) -> Result<Self> {
        Sets::of_equal_length(job, members, 1)
    }

    /// Lists of `length` members each, which are given end to end.
    pub fn of_equal_length(job: &Job<'_>, members: Buf<u32>, length: usize) -> Result<Self> {
        Ok(Sets { ends: job.collect((length..=members.len()).step_by(length))?, members })
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// All the lists, end to end.
    pub fn members(&self) -> &[u32] {
        &self.members
    }

    /// Where list `i` lies in [`Sets::members`].
    #[inline]
    pub fn span(&self, i: usize) -> Range<usize> {
        i.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[i]
    }

    /// The list that holds this position of [`Sets::members`].
    pub fn holder(&self, position: usize) -> usize {
        self.ends.partition_point(|&end| end <= position)
    }

    #[inline]
    pub fn get(&self, i: usize) -> &[u32] {
        &self.members[self.span(i)]
    }

    pub fn get_mut(&mut self, i: usize) -> &mut [u32] {
        let span = self.span(i);
        &mut self.members[span]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        (0..self.len()).map(|i| self.get(i))
    }

    pub fn clear(&mut self) {
        self.members.clear();
        self.ends.clear();
    }

    pub fn push(&mut self, set: &[u32]) -> Result<()> {
        self.members.extend(set)?;
        self.ends.push(self.members.len())
    }

    /// Appends distinct vertices as an ascending list.
    pub fn push_sorted(&mut self, job: &Job<'_>, set: impl ExactSizeIterator<Item = u32>) -> Result<()> {
        let start = self.members.len();
        self.members.reserve(set.len())?;
        set.for_each(|v| self.members.put(v));
        sort_vertices(job, &mut self.members[start..])?;
        self.ends.push(self.members.len())
    }

    /// Gathers the lists of all `parts` into one `Sets`. Every list must be ascending and not empty. A list that occurs
    /// more than once is kept only once. The result is in the order that users see: the longest list first, and lists
    /// of equal length in lexicographic order.
    ///
    /// Also returns, for each list of each part in turn, its index in the result.
    pub fn ranked(job: &Job<'_>, parts: &[Sets]) -> Result<(Sets, Buf<u32>)> {
        let mut keyed = job.with_capacity(parts.iter().map(Sets::len).sum())?;
        for (i, set) in parts.iter().flat_map(Sets::iter).enumerate() {
            job.tick(1)?;
            // The key has the length in its high half, inverted so that longer lists sort first, and the first member
            // in its low half. So most comparisons need not look at the lists themselves.
            keyed.put((u64::from(!(set.len() as u32)) << 32 | u64::from(set[0]), set, i));
        }
        sort_by(job, &mut keyed, |a, b| a.0.cmp(&b.0).then_with(|| a.1.cmp(b.1)))?;
        let members = job.with_capacity(parts.iter().map(|sets| sets.members.len()).sum())?;
        let mut ranked = Sets { members, ends: job.with_capacity(keyed.len())? };
        let mut places = job.filled(keyed.len(), 0)?;
        for same in keyed.chunk_by(|a, b| a.0 == b.0 && a.1 == b.1) {
            job.tick(same[0].1.len())?;
            same.iter().for_each(|&(_, _, i)| places[i] = ranked.len() as u32);
            ranked.push(same[0].1)?;
        }
        Ok((ranked, places))
    }

    /// For each vertex below `order`, the number of lists that hold it.
    pub fn memberships(&self, job: &Job<'_>, order: usize) -> Result<Buf<u32>> {
        let mut counts = job.filled(order, 0)?;
        for &v in self.members() {
            job.tick(1)?;
            counts[v as usize] += 1;
        }
        Ok(counts)
    }
}

/// Sorts distinct vertices. If they are many, and the largest is not too large for their count, it marks them in a bit
/// set and reads them back in order, which takes linear time.
pub fn sort_vertices(job: &Job<'_>, set: &mut [u32]) -> Result<()> {
    if set.is_sorted() {
        return job.tick(set.len());
    }
    let words = set.iter().max().map_or(0, |&top| top as usize / 64 + 1);
    if set.len() < 256 || words > 8 * set.len() {
        return sort_by(job, set, u32::cmp);
    }
    let mut bits = job.filled(words, 0u64)?;
    set.iter().for_each(|&v| bits[v as usize / 64] |= 1 << (v % 64));
    let mut at = 0;
    for (i, mut word) in bits.iter().copied().enumerate() {
        job.tick(16)?;
        while word != 0 {
            set[at] = 64 * i as u32 + word.trailing_zeros();
            at += 1;
            word &= word - 1;
        }
    }
    Ok(())
}
