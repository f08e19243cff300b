//! Builds a [`Graph`] from a list of edges, which may have loops and repeats.
//!
//! A counting sort puts each edge into the lists of both its ends, in O(n + m). Each list that is out of
//! order is then sorted, and its loops and repeats are dropped.
//!
//! Until the graph is finished, an entry of a list holds a neighbour in its high bits, and in its low bits
//! the number of rows that lead to that neighbour. Those numbers then become the [`RowCounts`].

use super::{Graph, RowCounts};
use crate::job::{Buf, Job, MAX_COUNT, Result, Stop, drain, prefetch, sort_by};

/// How many edges are handled between two reports of work.
const STRIDE: usize = 1 << 12;

/// Fills the tail of a list that lost loops or repeats.
const VACANT: u32 = u32::MAX;

const _: () = assert!(MAX_COUNT < (VACANT >> RowCounts::BITS) as usize, "every vertex must fit in an entry");

impl Graph {
    /// The graph on `0..order` with these edges. Direction, loops and repeats are dropped.
    pub fn from_edges(job: &Job<'_>, order: usize, edges: Buf<[u32; 2]>) -> Result<Graph> {
        if order > MAX_COUNT || edges.len() > MAX_COUNT {
            return Err(Stop::TooMany(if order > MAX_COUNT { "vertices" } else { "edges" }));
        }
        let mut counts = job.filled(order, 0u32)?;
        for stride in edges.chunks(STRIDE) {
            job.tick(STRIDE)?;
            stride.as_flattened().iter().for_each(|&v| counts[v as usize] += 1);
        }
        Ok(Graph::from_counted_edges(job, counts, edges)?.0)
    }

    /// A copy with one more vertex, which is the last, and whose neighbours are these. They must be ascending.
    pub fn with_vertex_joined_to(&self, job: &Job<'_>, neighbours: &[u32]) -> Result<Graph> {
        let mut starts = job.with_capacity(self.order() + 2)?;
        let mut targets = job.with_capacity(self.targets.len() + 2 * neighbours.len())?;
        let mut joined = neighbours.iter().peekable();
        for v in self.vertices() {
            job.tick(1 + self.degree(v) / 8)?;
            starts.put(targets.len() as u32);
            targets.extend(self.neighbours(v))?;
            if joined.next_if_eq(&&v).is_some() {
                targets.put(self.order() as u32);
            }
        }
        starts.put(targets.len() as u32);
        targets.extend(neighbours)?;
        starts.put(targets.len() as u32);
        Ok(Graph { starts, targets })
    }

    /// Does what [`Graph::from_edges`] does, for a caller that has already counted how often each vertex
    /// occurs in `edges`. Also says how the edges were written.
    pub fn from_counted_edges(
        job: &Job<'_>,
        counts: Buf<u32>,
        edges: Buf<[u32; 2]>,
    ) -> Result<(Graph, RowCounts)> {
        // `starts[v + 1]` begins as the start of v's list, and moves to its end as the list fills.
        let mut starts = job.with_capacity(counts.len() + 1)?;
        starts.put(0);
        let mut total = 0;
        for &count in counts.iter() {
            starts.put(total);
            total += count;
        }
        drop(counts);
        let mut targets = job.filled(total as usize, 0u32)?;
        let next = &mut starts[1..];
        for stride in edges.chunks(STRIDE) {
            job.tick(STRIDE)?;
            for (i, &[a, b]) in stride.iter().enumerate() {
                if let Some(&[far_a, far_b]) = stride.get(i + 24) {
                    prefetch(next, far_a as usize);
                    prefetch(next, far_b as usize);
                    stride[i + 12].iter().for_each(|&near| prefetch(&targets, next[near as usize] as usize));
                }
                for (from, entry) in [(a, b << RowCounts::BITS | 1), (b, a << RowCounts::BITS)] {
                    targets[next[from as usize] as usize] = entry;
                    next[from as usize] += 1;
                }
            }
        }
        drop(edges);
        let mut graph = Graph { starts, targets };
        if graph.sort_lists(job)? {
            graph.close_gaps(job)?;
        }
        let written = RowCounts::take_from(job, &mut graph.targets)?;
        Ok((graph, written))
    }

    /// The graph in which `v` has the neighbours `targets[starts[v]..starts[v + 1]]`. The lists must be strictly
    /// ascending, hold each edge from both ends, and hold no loop.
    pub fn from_lists(starts: Buf<u32>, targets: Buf<u32>) -> Graph {
        Graph { starts, targets }
    }

    /// Sorts every list and drops its loops and repeats, which leaves `VACANT` slots at its end. Returns
    /// whether there are any such slots.
    fn sort_lists(&mut self, job: &Job<'_>) -> Result<bool> {
        let (threads, starts) = (job.threads_for(self.size()), &self.starts[..]);
        let (mut rest, mut first) = (&mut self.targets[..], 0);
        // Each task takes the lists of a range of vertices, with about 65,536 arcs in all.
        let shares = std::iter::from_fn(|| {
            let base = *starts.get(first).filter(|_| !rest.is_empty())?;
            let last = starts.partition_point(|&start| start < base + (1 << 16)).min(starts.len() - 1);
            let share = rest.split_off_mut(..(starts[last] - base) as usize)?;
            Some((std::mem::replace(&mut first, last)..last, share))
        });
        let gaps = drain(
            job,
            threads,
            shares,
            |_| false,
            |job, gaps, _, (vertices, share)| {
                let base = starts[vertices.start];
                for v in vertices {
                    let list = &mut share[(starts[v] - base) as usize..(starts[v + 1] - base) as usize];
                    *gaps |= tidy(job, v as u32, list)?;
                }
                Ok(())
            },
        )?;
        Ok(gaps.contains(&true))
    }

    fn close_gaps(&mut self, job: &Job<'_>) -> Result<()> {
        let (mut start, mut kept) = (0, 0);
        for end in &mut self.starts[1..] {
            let list = &self.targets[start..*end as usize];
            job.tick(1 + list.len())?;
            let len = list.partition_point(|&w| w != VACANT);
            self.targets.copy_within(start..start + len, kept);
            kept += len;
            start = std::mem::replace(end, kept as u32) as usize;
        }
        self.targets.truncate(kept);
        self.targets.shrink();
        Ok(())
    }
}

#[inline]
fn tidy(job: &Job<'_>, v: u32, list: &mut [u32]) -> Result<bool> {
    // A loop puts v in its own list twice, so a strictly ascending list has none.
    let clean = |list: &[u32]| list.is_sorted_by(|a, b| a | RowCounts::MASK < *b);
    if clean(list) {
        return Ok(false);
    }
    sort_by(job, list, u32::cmp)?;
    if clean(list) {
        return Ok(false);
    }
    let (mut kept, mut previous, mut rows) = (0, VACANT, 0);
    for i in 0..list.len() {
        let (w, row) = (list[i] >> RowCounts::BITS, list[i] & 1);
        rows = if w == previous { RowCounts::SEVERAL.min(rows + row) } else { row };
        if w != v {
            kept += usize::from(w != previous);
            list[kept - 1] = w << RowCounts::BITS | rows;
        }
        previous = w;
    }
    list[kept..].fill(VACANT);
    Ok(true)
}
