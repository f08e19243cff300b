//! Copies the subgraph on a set of vertices. That costs a scan of each member's neighbours, or less for a *hub*: a
//! member with many more neighbours than the set has vertices.

use super::SimpleGraph;
use crate::job::{Buf, Job, Result, with_bit_counts};

/// Copies subgraphs, in time that depends on the subgraph and not on the whole graph.
///
/// After an error it must not be used again, since it may still hold part of the last set.
pub struct Inducer {
    /// The set that is being copied, as a bit set in which no bit is set between calls. A [`Word`] takes 64 bits for 32
    /// vertices, so the array stays in the processor's cache, and every thread can afford its own.
    words: Buf<Word>,
}

/// Thirty-two consecutive vertices of the parent graph.
#[derive(Clone, Copy, Default)]
struct Word {
    /// One bit for each of them that is in the set.
    bits: u32,
    /// The number that the first of them in the set gets in the copy. A later one gets this number plus the count of
    /// the bits that are set below its own.
    first: u32,
}

/// Neighbours are renumbered in batches of this many.
const STRIDE: usize = 64;

/// A binary search costs about as much as scanning this many neighbours.
const SEARCH_COST: usize = 16;

impl Inducer {
    pub fn new(job: &Job<'_>) -> Self {
        Inducer { words: job.buf() }
    }

    /// The subgraph on `set`, which must be ascending: `set[i]` becomes vertex `i`.
    pub fn induce(&mut self, job: &Job<'_>, parent: &SimpleGraph, set: &[u32]) -> Result<SimpleGraph> {
        with_bit_counts(
            #[inline(always)]
            || self.copy(job, parent, set),
        )
    }

    #[inline(always)]
    fn copy(&mut self, job: &Job<'_>, parent: &SimpleGraph, set: &[u32]) -> Result<SimpleGraph> {
        self.words.grow(job, parent.order().div_ceil(32), Word::default())?;
        let (words, mut kept) = (&mut self.words[..], [0; STRIDE]);
        let mut arcs = 0;
        for (number, &v) in (0..).zip(set) {
            let word = &mut words[v as usize / 32];
            word.first = if word.bits == 0 { number } else { word.first };
            word.bits |= 1 << (v % 32);
            arcs += parent.degree(v).min(set.len());
        }
        let mut out =
            SimpleGraph { starts: job.with_capacity(set.len() + 1)?, targets: job.with_capacity(arcs)? };
        out.starts.put(0);
        for (at, &v) in set.iter().enumerate() {
            parent.look_ahead(set, at);
            let list = parent.neighbours(v);
            job.tick(1 + list.len().min(SEARCH_COST * set.len()))?;
            if list.len() > SEARCH_COST * set.len() {
                // A hub may be copied into many small pieces, and scanning its long list for each would be slow. So
                // each member of the set is looked up in that list instead.
                let found = (0..).zip(set).filter(|(_, w)| list.binary_search(w).is_ok());
                found.for_each(|(i, _)| out.targets.put(i));
            } else {
                // The processor cannot predict whether a neighbour is in the set. So every neighbour is written to
                // `kept`, and `len` rises only for those in the set, which needs no branch.
                for stride in list.chunks(STRIDE) {
                    let mut len = 0;
                    for &w in stride {
                        kept[len % STRIDE] = w;
                        len += (words[w as usize / 32].bits >> (w % 32)) as usize & 1;
                    }
                    for w in &mut kept[..len] {
                        let Word { bits, first } = words[*w as usize / 32];
                        *w = first + (bits & !(u32::MAX << (*w % 32))).count_ones();
                    }
                    out.targets.extend(&kept[..len])?;
                }
            }
            out.starts.put(out.targets.len() as u32);
        }
        set.iter().for_each(|&v| words[v as usize / 32].bits = 0);
        out.targets.shrink();
        Ok(out)
    }
}
