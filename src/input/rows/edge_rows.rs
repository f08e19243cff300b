//! The rows of a table, as pairs of numbered values.

use std::time::Duration;

use crate::input::ids::{Distinct, Identity, Missing};
use crate::input::values::{Owned, Value, Values};
use crate::job::{Buf, Job, PART, Result, in_parallel};

pub struct EdgeRows {
    pub vertices: Distinct,
    /// In a membership table, each row is a member and a group that it belongs to. The second number of each edge is
    /// then an index into these groups, and not into `vertices`.
    pub groups: Option<Distinct>,
    /// The rows that have both endpoints, in the order in which they were read.
    pub edges: Buf<[u32; 2]>,
    /// For each column that was read beside the two ends, its cell in each of those rows.
    pub cells: Vec<Values>,
    pub rows_read: usize,
    /// The last row in which one endpoint was blank and the other was not: which end had a value (0 or 1), and that
    /// value. The checks on an import use it as a clue to what went wrong.
    pub half_row: Option<(usize, Owned)>,
    pub time: Duration,
}

impl EdgeRows {
    /// The values that the first or the second end of an edge refers to.
    pub fn end(&self, end: usize) -> &Distinct {
        self.groups.as_ref().filter(|_| end == 1).unwrap_or(&self.vertices)
    }

    pub fn row(&self, edge: [u32; 2]) -> [Value<'_>; 2] {
        [0, 1].map(|end| self.end(end).values.get(edge[end]))
    }

    /// Drops the rows in which an end is one of the `missing` values, which the user has said stand for no vertex. Then
    /// drops the values that no remaining row holds. This runs after reading, since testing each distinct value once is
    /// cheaper than testing each row. `identities` says, for each end, which values count as the same.
    pub fn without_missing(
        mut self,
        job: &Job<'_>,
        missing: &[Owned],
        identities: [Identity; 2],
    ) -> Result<Self> {
        if missing.is_empty() {
            return Ok(self);
        }
        let flags = |end: usize| {
            let (values, missing) = (&self.end(end).values, Missing::new(job, missing, identities[end])?);
            let mut flags = job.with_capacity(values.len())?;
            for value in values.iter() {
                job.tick(4)?;
                flags.put(missing.contains(value)?);
            }
            Ok(flags)
        };
        let (first, second) = (flags(0)?, self.groups.as_ref().map(|_| flags(1)).transpose()?);
        let second = second.as_ref().unwrap_or(&first);
        if !first.contains(&true) && !second.contains(&true) {
            return Ok(self);
        }
        let is_missing = |[a, b]: [u32; 2]| first[a as usize] || second[b as usize];
        if !self.cells.is_empty() {
            let is_kept = |&row: &u32| !is_missing(self.edges[row as usize]);
            let kept = job.collect((0..self.edges.len() as u32).filter(is_kept))?;
            self.cells.iter_mut().try_for_each(|cells| cells.select(job, &kept))?;
        }
        let mut kept = 0;
        for at in 0..self.edges.len() {
            job.tick(1)?;
            let edge @ [a, b] = self.edges[at];
            if is_missing(edge) {
                self.vertices.occurrences[a as usize] -= 1;
                self.groups.as_mut().unwrap_or(&mut self.vertices).occurrences[b as usize] -= 1;
            } else {
                self.edges[kept] = edge;
                kept += 1;
            }
        }
        self.edges.truncate(kept);
        let first = self.vertices.drop_unused(job)?;
        let second = self.groups.as_mut().map(|groups| groups.drop_unused(job)).transpose()?;
        renumber(job, &mut self.edges, [&first, second.as_ref().unwrap_or(&first)])?;
        Ok(self)
    }
}

/// Replaces each end of each edge by its new number.
pub fn renumber(job: &Job<'_>, edges: &mut [[u32; 2]], [first, second]: [&[u32]; 2]) -> Result<()> {
    in_parallel(job, edges.len(), edges.chunks_mut(PART), |job, part| {
        part.iter_mut().for_each(|[a, b]| (*a, *b) = (first[*a as usize], second[*b as usize]));
        job.tick(2 * part.len())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_number_of_threads_renumbers_each_end_once() {
        let (first, second): (Vec<u32>, Vec<u32>) = (0..1000).map(|v| (v + 1, 2 * v)).unzip();
        for threads in 1..5 {
            let mut edges: Vec<[u32; 2]> = (0..1000).map(|v| [v, 999 - v]).collect();
            renumber(&Job::new(usize::MAX, threads, None), &mut edges, [&first, &second]).unwrap();
            assert!(edges.into_iter().eq((0..1000).map(|v| [v + 1, 2 * (999 - v)])), "{threads} threads");
        }
    }
}
