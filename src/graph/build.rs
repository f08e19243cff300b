//! Builds a [`SimpleGraph`] from a list of edges, which may have loops and repeats.
//!
//! A counting sort puts each edge into the lists of both its ends, in O(n + m). Each list that is out of order is then
//! sorted, and its loops and repeats are dropped. For both steps the lists are divided into *shares*, each of which is
//! the lists of a range of vertices, and only one thread writes to a share.
//!
//! Each input edge `[a, b]` is called a *row*, and is said to be written from a to b. Until the graph is finished, an
//! entry in the list of a holds a neighbour b in its high bits. Its low bits count the rows `[a, b]`, but not the rows
//! `[b, a]`, and the count stops at [`RowCounts::SEVERAL`]. Those counts then become the [`RowCounts`].

use std::ops::Range;

use super::shares::{Share, shares};
use super::{RowCounts, SimpleGraph};
use crate::job::{Buf, Job, MAX_COUNT, PART, Result, Stop, in_parallel, prefetch, sort_numbers};

/// How many edges are handled between two reports of work.
const STRIDE: usize = 1 << 11;

/// Each thread that fills lists reads all the edges to find its own, so more than this many would gain little.
const MOST_FILLERS: usize = 8;

const _: () =
    assert!(MAX_COUNT < (u32::MAX >> RowCounts::BITS) as usize, "every vertex must fit in an entry");

impl SimpleGraph {
    /// The graph on `0..order` with these edges. Direction, loops and repeats are dropped.
    pub fn from_edges(job: &Job<'_>, order: usize, edges: Buf<[u32; 2]>) -> Result<SimpleGraph> {
        if order > MAX_COUNT || edges.len() > MAX_COUNT {
            return Err(Stop::TooMany(if order > MAX_COUNT { "vertices" } else { "edges" }));
        }
        let mut counts = job.filled(order, 0u32)?;
        for stride in edges.chunks(STRIDE) {
            job.tick(STRIDE)?;
            stride.as_flattened().iter().for_each(|&v| counts[v as usize] += 1);
        }
        Ok(SimpleGraph::from_counted_edges(job, counts, edges)?.0)
    }

    /// A copy with one more vertex, which is the last, and has an edge to each of `neighbours`. That list must be
    /// ascending.
    pub fn with_vertex_joined_to(&self, job: &Job<'_>, neighbours: &[u32]) -> Result<SimpleGraph> {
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
        Ok(SimpleGraph { starts, targets })
    }

    /// Does what [`SimpleGraph::from_edges`] does, for a caller that has already counted how often each vertex occurs
    /// in `edges`. Also returns, for each arc, whether no row, one row or several are written in its direction.
    pub fn from_counted_edges(
        job: &Job<'_>,
        counts: Buf<u32>,
        edges: Buf<[u32; 2]>,
    ) -> Result<(SimpleGraph, RowCounts)> {
        // `ends[v]` is where the next entry of v's list goes, so at first it is the list's start. It reuses the array
        // of counts.
        let (mut starts, mut ends, mut arcs) = (job.with_capacity(counts.len() + 1)?, counts, 0);
        for end in ends.iter_mut() {
            starts.put(arcs);
            arcs += std::mem::replace(end, arcs);
        }
        starts.put(arcs);
        let mut graph = SimpleGraph { starts, targets: job.filled(arcs as usize, 0)? };
        let fillers = job.threads_for_loop(arcs as usize).min(MOST_FILLERS);
        graph.for_each_share(job, &mut ends, arcs as usize / fillers + 1, |job, share, ends| {
            fill(job, share, ends, &edges)
        })?;
        drop(edges);
        let share_starts = graph.for_each_share(job, &mut ends, PART, tidy)?;
        graph.close_gaps(job, &share_starts, &ends)?;
        drop(ends);
        let written = RowCounts::take_from(job, &mut graph.targets)?;
        Ok((graph, written))
    }

    /// The graph in which `v` has the neighbours `targets[starts[v]..starts[v + 1]]`. The lists must be strictly
    /// ascending, hold each edge from both ends, and hold no loop.
    pub fn from_lists(starts: Buf<u32>, targets: Buf<u32>) -> SimpleGraph {
        SimpleGraph { starts, targets }
    }

    /// Calls `work` on shares of about `arcs` arcs, each with its vertices' part of `ends`. Returns the first vertex of
    /// each share, and then the number of vertices.
    fn for_each_share(
        &mut self,
        job: &Job<'_>,
        mut ends: &mut [u32],
        arcs: usize,
        work: impl Fn(&Job<'_>, Share<'_>, &mut [u32]) -> Result<()> + Sync,
    ) -> Result<Vec<usize>> {
        let (order, all_arcs) = (self.order(), self.targets.len());
        let shares = shares(&self.starts, &mut self.targets, arcs);
        let firsts = shares.iter().map(|share| share.vertices.start).chain([order]).collect();
        let parts =
            shares.into_iter().map_while(|share| Some((ends.split_off_mut(..share.vertices.len())?, share)));
        in_parallel(job, all_arcs, parts, |job, (ends, share)| work(job, share, ends))?;
        Ok(firsts)
    }

    /// Closes the gap that [`tidy`] has left at the end of each share.
    fn close_gaps(&mut self, job: &Job<'_>, share_starts: &[usize], ends: &[u32]) -> Result<()> {
        let (mut start, mut kept) = (0, 0);
        for (&first, &end) in share_starts.iter().zip(&share_starts[1..]) {
            let (filled, gap) = (start as usize..ends[end - 1] as usize, start - kept);
            job.tick(end - first + filled.len() / 8)?;
            if gap > 0 {
                self.targets.copy_within(filled, kept as usize);
            }
            start = self.starts[end];
            self.starts[first + 1..=end]
                .iter_mut()
                .zip(&ends[first..end])
                .for_each(|(to, end)| *to = end - gap);
            kept = self.starts[end];
        }
        self.targets.truncate(kept as usize);
        self.targets.shrink();
        Ok(())
    }
}

/// Puts each arc that leaves a vertex of the share into that vertex's list.
fn fill(job: &Job<'_>, share: Share<'_>, ends: &mut [u32], edges: &[[u32; 2]]) -> Result<()> {
    let (first, first_arc) = (share.vertices.start as u32, share.first_arc());
    let own = &mut job.filled(2 * edges.len().min(STRIDE), [0; 2])?[..];
    for stride in edges.chunks(STRIDE) {
        job.tick(STRIDE)?;
        // The row `[a, b]` gives two arcs, and counts as a row only for the one from a to b. It is hard to predict
        // which arcs are the share's own, so they are picked out without a branch.
        let mut len = 0;
        for &[a, b] in stride {
            for (from, entry) in [(a, b << RowCounts::BITS | 1), (b, a << RowCounts::BITS)] {
                own[len] = [from.wrapping_sub(first), entry];
                len += usize::from((from.wrapping_sub(first) as usize) < ends.len());
            }
        }
        for (at, &[from, entry]) in own[..len].iter().enumerate() {
            if let Some(&[far, _]) = own[..len].get(at + 32) {
                prefetch(ends, far as usize);
                prefetch(share.targets, ends[own[at + 16][0] as usize] as usize - first_arc);
            }
            share.targets[ends[from as usize] as usize - first_arc] = entry;
            ends[from as usize] += 1;
        }
    }
    Ok(())
}

/// Sorts each list of the share, drops its loops and repeats, and moves it so that it starts where the list before it
/// now ends. Sets `ends` to the lists' new ends.
fn tidy(job: &Job<'_>, share: Share<'_>, ends: &mut [u32]) -> Result<()> {
    let mut kept = 0;
    for (v, end) in share.vertices.clone().zip(ends) {
        let span = share.span(v);
        let list = &mut share.targets[span.clone()];
        job.tick(1 + list.len())?;
        // A loop puts v in its own list twice, so a list of strictly ascending neighbours has none.
        let is_clean = |list: &[u32]| list.is_sorted_by(|a, b| a | RowCounts::MASK < *b);
        if is_clean(list) || sort_numbers(job, list).map(|()| is_clean(list))? {
            if kept < span.start {
                share.targets.copy_within(span.clone(), kept);
            }
            kept += span.len();
        } else {
            kept = merge_repeats(share.targets, v as u32, span, kept);
        }
        *end = (share.first_arc() + kept) as u32;
    }
    Ok(())
}

/// Moves the sorted list of `v` from `span` to the position `kept`, without its loops, and with one entry for each
/// neighbour. Returns where it now ends.
fn merge_repeats(targets: &mut [u32], v: u32, span: Range<usize>, mut kept: usize) -> usize {
    // The entries for one neighbour are side by side. The first takes a new slot, and each later one overwrites that
    // slot with the count of rows so far.
    let (mut previous, mut rows) = (u32::MAX, 0);
    for at in span {
        let (w, row) = (targets[at] >> RowCounts::BITS, targets[at] & 1);
        rows = RowCounts::SEVERAL.min(rows * u32::from(w == previous) + row);
        if w != v {
            kept += usize::from(w != previous);
            targets[kept - 1] = w << RowCounts::BITS | rows;
        }
        previous = w;
    }
    kept
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn any_number_of_threads_builds_the_lists_and_counts_that_the_rows_spell() {
        for seed in 0..300 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let (job, order) = (Job::new(usize::MAX, rng.usize(1..12), None), rng.u32(1..200));
            // Vertex 0 is a hub, and the last vertices often have no edge.
            let mut end = || rng.u32(..order).min(rng.u32(..order)) * rng.u32(..4).min(1);
            let edges: Vec<[u32; 2]> = (0..4 * seed).map(|_| [end(), end()]).collect();
            let (mut counts, mut expected) = (job.filled(order as usize, 0).unwrap(), BTreeMap::new());
            edges.as_flattened().iter().for_each(|&v| counts[v as usize] += 1);
            for &[a, b] in edges.iter().filter(|[a, b]| a != b) {
                expected.entry([b, a]).or_insert(0);
                let rows = expected.entry([a, b]).or_insert(0);
                *rows = RowCounts::SEVERAL.min(*rows + 1);
            }
            let (graph, rows) =
                SimpleGraph::from_counted_edges(&job, counts, job.collect(edges).unwrap()).unwrap();
            let arcs = graph.vertices().flat_map(|v| graph.neighbours(v).iter().map(move |&w| [v, w]));
            assert!(arcs.enumerate().map(|(arc, ends)| (ends, rows.along(arc))).eq(expected), "seed {seed}");
        }
    }
}
