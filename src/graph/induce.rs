//! Induced subgraphs.

use super::Graph;
use crate::job::{Buf, Job, Result};

/// Cuts subgraphs out of a graph, in time that follows the subgraph's size.
pub struct Inducer {
    /// One cell for each 32 vertices of the parent; all zero between calls.
    cells: Buf<Cell>,
}

#[derive(Clone, Copy, Default)]
struct Cell {
    /// Which of the 32 vertices are in the set.
    members: u32,
    /// The new number of the first of them.
    first: u32,
}

/// A binary search costs about as much as scanning this many neighbours.
const SEARCH_COST: usize = 16;

impl Inducer {
    pub fn new(job: &Job<'_>) -> Self {
        Inducer { cells: job.buf() }
    }

    /// The subgraph on `set`, which must be ascending: `set[i]` becomes vertex `i`.
    pub fn induce(&mut self, job: &Job<'_>, parent: &Graph, set: &[u32]) -> Result<Graph> {
        self.cells.grow(job, parent.order().div_ceil(32), Cell::default())?;
        let cells = &mut self.cells[..];
        let mut arcs = 0;
        for (i, &v) in set.iter().enumerate().rev() {
            let cell = &mut cells[v as usize / 32];
            *cell = Cell { members: cell.members | 1 << (v % 32), first: i as u32 };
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
                for &w in list {
                    let (cell, bit) = (cells[w as usize / 32], 1 << (w % 32));
                    if cell.members & bit != 0 {
                        out.targets.put(cell.first + (cell.members & (bit - 1)).count_ones());
                    }
                }
            }
            out.starts.put(out.targets.len() as u32);
        }
        set.iter().for_each(|&v| cells[v as usize / 32].members = 0);
        out.targets.shrink();
        Ok(out)
    }
}
