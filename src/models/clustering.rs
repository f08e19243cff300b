//! The mean clustering coefficient, by counting triangles.
//!
//! [`Twins`] are adjacent vertices whose other neighbours are the same. The count runs on a smaller graph, in which
//! each set of twins is merged into one vertex, called a *class*. A class's *size* is the number of vertices that it
//! stands for.
//!
//! Classes are *ranked* by degree, and then by number. Each triangle of classes is counted once, starting from its
//! *corner* of lowest rank.

use super::density;
use super::twins::Twins;
use crate::graph::{Sets, SimpleGraph};
use crate::job::{Buf, Job, Result, drain};

/// How many classes make one task for a thread. The task counts the triangles whose lowest corner is one of them.
const SHARE: usize = 256;

/// The mean, over all vertices, of the fraction of pairs of their neighbours that are adjacent. A vertex with
/// fewer than two neighbours counts as 0.
///
/// Takes O(m^1.5) at worst, where m is the number of edges once twins are merged.
pub fn clustering(job: &Job<'_>, graph: &SimpleGraph) -> Result<f64> {
    if graph.is_complete() {
        return Ok(if graph.order() > 2 { 1.0 } else { 0.0 });
    }
    let Twins { merged, classes, sizes } = Twins::of(job, graph)?;
    let mut edges = edges_between_classes(job, &merged, &sizes)?;
    for v in merged.vertices() {
        job.tick(1 + merged.degree(v))?;
        // A vertex's clustering needs the number of edges among its neighbours. So far `edges` has those between two
        // different neighbouring classes. Add the three other kinds: between two of the vertex's own twins, within
        // one neighbouring class, and between one of its twins and such a class.
        let (pairs, twins) = (|n: u64| n * n.saturating_sub(1) / 2, u64::from(sizes[v as usize] - 1));
        let around = merged.neighbours(v).iter().map(|&w| u64::from(sizes[w as usize]));
        edges[v as usize] += pairs(twins) + around.map(|size| pairs(size) + twins * size).sum::<u64>();
    }
    let local = graph
        .vertices()
        .filter(|&v| graph.degree(v) > 1)
        .map(|v| density(graph.degree(v), edges[classes[v as usize] as usize] as usize));
    Ok(local.fold(0.0, |sum, share| sum + share) / graph.order() as f64)
}

/// For each class, the number of original edges that join two different classes next to it.
fn edges_between_classes(job: &Job<'_>, merged: &SimpleGraph, sizes: &[u32]) -> Result<Buf<u64>> {
    let higher = higher_neighbours(job, merged)?;
    let shares = (0..merged.order()).step_by(SHARE).map(|first| first..merged.order().min(first + SHARE));
    let start = |job: &Job<'_>| Count { edges: job.buf(), above: job.buf() };
    let counts =
        drain(job, job.threads_for(merged.size() / 16), shares, start, |job, count, _, mut share| {
            count.edges.grow(job, sizes.len(), 0)?;
            count.above.grow(job, sizes.len(), [0; 2])?;
            share.try_for_each(|u| count.add_corner(job, &higher, sizes, u))
        })?;
    job.collect((0..sizes.len()).map(|v| counts.iter().filter_map(|count| count.edges.get(v)).sum()))
}

/// Each vertex's neighbours of higher rank: those with a higher degree, or with the same degree and a higher number.
fn higher_neighbours(job: &Job<'_>, graph: &SimpleGraph) -> Result<Sets> {
    let (mut higher, mut list) = (Sets::new(job), job.buf());
    let rank = |v: u32| (graph.degree(v) as u64) << 32 | u64::from(v);
    for v in graph.vertices() {
        job.tick(graph.degree(v))?;
        list.grow(job, graph.degree(v), 0)?;
        let (own, mut len) = (rank(v), 0);
        for &w in graph.neighbours(v) {
            list[len] = w;
            len += usize::from(rank(w) > own);
        }
        higher.push(&list[..len])?;
    }
    Ok(higher)
}

/// One thread's part of the count.
struct Count {
    /// What this thread adds to the result of [`edges_between_classes`].
    edges: Buf<u64>,
    /// Two numbers for each class `w`, which are used while the triangles with the lowest corner `u` are counted:
    ///
    /// - The size of `w` if it is a neighbour of `u` of higher rank, and 0 otherwise.
    /// - For such a neighbour, the total size of the classes `v` for which `u`, `v` and `w` are a triangle, in
    ///   ascending order of rank.
    above: Buf<[u32; 2]>,
}

impl Count {
    /// Counts the triangles whose lowest corner is `u`.
    fn add_corner(&mut self, job: &Job<'_>, higher: &Sets, sizes: &[u32], u: usize) -> Result<()> {
        let (edges, above, corners) = (&mut self.edges[..], &mut self.above[..], higher.get(u));
        corners.iter().for_each(|&w| above[w as usize] = [sizes[w as usize], 0]);
        for &v in corners {
            let (thirds, size) = (higher.get(v as usize), sizes[v as usize]);
            job.tick(1 + thirds.len())?;
            // For speed, the loop does not test whether `w` is a neighbour of `u`. If it is not, `third` is 0 and adds
            // nothing to `closed`. Its `between` then gathers a meaningless sum, which is reset before it is ever read.
            let mut closed = 0;
            for &w in thirds {
                let [third, between] = &mut above[w as usize];
                closed += *third;
                *between = between.wrapping_add(size);
            }
            edges[u] += u64::from(closed) * u64::from(size);
            edges[v as usize] += u64::from(closed) * u64::from(sizes[u]);
        }
        for &w in corners {
            let [_, between] = std::mem::take(&mut above[w as usize]);
            edges[w as usize] += u64::from(between) * u64::from(sizes[u]);
        }
        Ok(())
    }
}
