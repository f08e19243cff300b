//! Induced subgraphs.

use super::Graph;
use crate::job::{Buf, Job, Result};

/// Cuts subgraphs out of a graph, in time that follows the subgraph's size.
pub struct Inducer {
    /// Each parent vertex's new number, during a call; all `ABSENT` between calls.
    numbers: Buf<u32>,
}

const ABSENT: u32 = u32::MAX;

/// Neighbours renumbered at a time.
const STRIDE: usize = 64;

/// A binary search costs about as much as scanning this many neighbours.
const SEARCH_COST: usize = 16;

impl Inducer {
    pub fn new(job: &Job<'_>) -> Self {
        Inducer { numbers: job.buf() }
    }

    /// The subgraph on `set`, which must be ascending: `set[i]` becomes vertex `i`.
    pub fn induce(&mut self, job: &Job<'_>, parent: &Graph, set: &[u32]) -> Result<Graph> {
        self.numbers.grow(job, parent.order(), ABSENT)?;
        let (numbers, mut kept) = (&mut self.numbers[..], [0; STRIDE]);
        let mut arcs = 0;
        for (number, &v) in (0..).zip(set) {
            numbers[v as usize] = number;
            arcs += parent.degree(v).min(set.len());
        }
        let mut out = Graph { starts: job.with_capacity(set.len() + 1)?, targets: job.with_capacity(arcs)? };
        out.starts.put(0);
        for (at, &v) in set.iter().enumerate() {
            parent.look_ahead(set, at);
            let list = parent.neighbours(v);
            job.tick(1 + list.len().min(SEARCH_COST * set.len()))?;
            if list.len() > SEARCH_COST * set.len() {
                // A hub may be copied into many small pieces, so its list must not be scanned.
                let found = (0..).zip(set).filter(|(_, w)| list.binary_search(w).is_ok());
                found.for_each(|(i, _)| out.targets.put(i));
            } else {
                // With no branch: whether a neighbour is in the set is hard to predict.
                for stride in list.chunks(STRIDE) {
                    let mut len = 0;
                    for &w in stride {
                        kept[len % STRIDE] = numbers[w as usize];
                        len += usize::from(numbers[w as usize] != ABSENT);
                    }
                    out.targets.extend(&kept[..len])?;
                }
            }
            out.starts.put(out.targets.len() as u32);
        }
        set.iter().for_each(|&v| numbers[v as usize] = ABSENT);
        out.targets.shrink();
        Ok(out)
    }
}
