//! What is remembered of the table rows that a graph was built from. A row `(a, b)` counts for the arc from `a` to `b`,
//! but not for the arc from `b` to `a`. For each arc, this records whether it has no row, one or several. These counts
//! are kept for every graph that is read from an edge table, so each is packed into two bits.

use crate::job::{Buf, Job, PART, Result, in_parallel};

/// Arcs in each word.
const PER_WORD: usize = (u32::BITS / RowCounts::BITS) as usize;

#[derive(Debug, PartialEq)]
pub struct RowCounts {
    /// The first arc of a word is in its lowest bits.
    words: Buf<u32>,
    arcs: usize,
}

impl RowCounts {
    /// The count that stands for two rows or more.
    pub const SEVERAL: u32 = 2;
    pub(super) const BITS: u32 = 2;
    pub(super) const MASK: u32 = (1 << RowCounts::BITS) - 1;

    /// An empty list of counts.
    pub fn new(job: &Job<'_>) -> RowCounts {
        RowCounts { words: job.buf(), arcs: 0 }
    }

    /// Each entry is one arc, with its count in the lowest two bits and its target vertex above them. Collects the
    /// counts, and shifts each entry down so that only the vertex is left.
    pub(super) fn take_from(job: &Job<'_>, entries: &mut [u32]) -> Result<RowCounts> {
        #[inline(always)]
        fn pack(entries: &mut [u32]) -> u32 {
            let word =
                entries.iter().rev().fold(0, |word, entry| word << RowCounts::BITS | entry & RowCounts::MASK);
            entries.iter_mut().for_each(|entry| *entry >>= RowCounts::BITS);
            word
        }
        let (arcs, mut words) = (entries.len(), job.filled(entries.len().div_ceil(PER_WORD), 0)?);
        let (whole_words, rest) = entries.as_chunks_mut::<PER_WORD>();
        if let Some(last) = words.get_mut(whole_words.len()) {
            *last = pack(rest);
        }
        let parts = whole_words.chunks_mut(PART / PER_WORD).zip(words.chunks_mut(PART / PER_WORD));
        in_parallel(job, arcs / 4, parts, |job, (entries, words)| {
            entries.iter_mut().zip(words).for_each(|(entries, word)| *word = pack(entries));
            job.tick(entries.len())
        })?;
        Ok(RowCounts { words, arcs })
    }

    /// Adds the count of the next arc.
    #[inline]
    pub fn push(&mut self, rows: u64) -> Result<()> {
        if self.arcs.is_multiple_of(PER_WORD) {
            self.words.push(0)?;
        }
        self.words[self.arcs / PER_WORD] |= (rows.min(RowCounts::SEVERAL.into()) as u32) << shift(self.arcs);
        self.arcs += 1;
        Ok(())
    }

    /// 0, 1 or [`RowCounts::SEVERAL`].
    #[inline]
    pub fn along(&self, arc: usize) -> u32 {
        self.words[arc / PER_WORD] >> shift(arc) & RowCounts::MASK
    }

    /// Whether there are edges, and each has a row in both directions.
    pub fn lists_every_edge_both_ways(&self) -> bool {
        self.arcs > 0 && (0..self.arcs).all(|arc| self.along(arc) > 0)
    }
}

/// Where an arc's count lies in its word.
#[inline]
fn shift(arc: usize) -> u32 {
    (arc % PER_WORD) as u32 * RowCounts::BITS
}
