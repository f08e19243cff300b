//! The exact diameter, from bounds on eccentricities (after Takes and Kosters, 2011). A vertex's
//! *eccentricity* is its distance to the farthest vertex, and the diameter is the largest of those.
//!
//! Suppose that a breadth-first search finds the eccentricity of its source to be e. A vertex at distance d
//! from it then has an eccentricity between max(d, e − d) and e + d. A vertex is *open* as long as its upper
//! bound is above the longest distance seen, and the diameter is known once none is open.
//!
//! Sparse real graphs need few searches. A graph in which all vertices look alike, such as a torus, needs one from each
//! vertex, which takes O(nm). Two things save time. Where distances are short, the searches run in *batches*, each of
//! which searches from [`BATCH`] sources at once. And *twins* are first merged into one vertex. Twins are adjacent
//! vertices whose other neighbours are the same, so they have the same eccentricity.

use std::cmp::Reverse;

use super::eccentricities::{BATCH, eccentricities};
use super::twins::Twins;
use crate::graph::{SimpleGraph, breadth_first};
use crate::job::{Buf, Job, Result};

/// How many single searches run before the first batch. For many graphs they are enough.
const FIRST_SEARCHES: usize = 8;

/// A batch costs up to a pass over the graph for each distance, so it pays only up to this diameter.
const SHORT: u32 = 32;

/// Bounds on the eccentricity of a vertex.
#[derive(Clone, Copy)]
struct Bounds {
    low: u32,
    high: u32,
}

/// The diameter of a connected graph.
pub fn diameter(job: &Job<'_>, graph: &SimpleGraph) -> Result<usize> {
    if graph.is_complete() {
        return Ok(graph.order().min(2).saturating_sub(1));
    }
    if 2 * graph.min_degree() + 1 >= graph.order() {
        // Any two vertices that are not adjacent have a neighbour in common.
        return Ok(2);
    }
    let graph = &Twins::of(job, graph)?.merged;
    let bounds = job.filled(graph.order(), Bounds { low: 0, high: u32::MAX })?;
    let mut search =
        DiameterSearch { job, graph, bounds, longest: 0, distances: job.buf(), queue: job.buf() };
    for round in 0usize.. {
        // Central vertices lower many upper bounds at once; outlying ones raise `longest`.
        let Some(source) = search.outlier() else { break };
        search.single(if round % 2 == 0 { search.centre().unwrap_or(source) } else { source })?;
        if round >= FIRST_SEARCHES && search.longest <= SHORT && search.open().nth(2).is_some() {
            search.batch()?;
        }
    }
    Ok(search.longest as usize)
}

struct DiameterSearch<'a> {
    job: &'a Job<'a>,
    graph: &'a SimpleGraph,
    bounds: Buf<Bounds>,
    longest: u32,
    distances: Buf<u32>,
    queue: Buf<u32>,
}

impl DiameterSearch<'_> {
    fn of(&self, v: u32) -> Bounds {
        self.bounds[v as usize]
    }

    fn open(&self) -> impl Iterator<Item = u32> {
        self.graph.vertices().filter(|&v| self.of(v).high > self.longest)
    }

    /// The open vertex with the highest upper bound, or `None` if none is open.
    fn outlier(&self) -> Option<u32> {
        self.open().max_by_key(|&v| (self.of(v).high, self.graph.degree(v)))
    }

    /// The vertex with the lowest lower bound, among those whose eccentricity is not known yet.
    fn centre(&self) -> Option<u32> {
        let unsearched = self.graph.vertices().filter(|&v| self.of(v).low < self.of(v).high);
        unsearched.min_by_key(|&v| (self.of(v).low, Reverse(self.graph.degree(v))))
    }

    /// Searches from one vertex, and tightens the bounds of all.
    fn single(&mut self, source: u32) -> Result<()> {
        breadth_first(self.job, self.graph, source, &mut self.distances, &mut self.queue)?;
        let eccentricity = self.distances[self.queue[self.queue.len() - 1] as usize];
        self.longest = self.longest.max(eccentricity);
        for (bound, &d) in self.bounds.iter_mut().zip(self.distances.iter()) {
            bound.low = bound.low.max(d).max(eccentricity - d);
            bound.high = bound.high.min(eccentricity + d);
        }
        Ok(())
    }

    /// Searches at once from the [`BATCH`] vertices that could *close* the most open ones, which means to bring their
    /// upper bounds down to the longest distance seen. A search always closes its source. It also closes the source's
    /// neighbours, if the source's eccentricity turns out to be below that distance.
    fn batch(&mut self) -> Result<()> {
        let (job, graph) = (self.job, self.graph);
        let mut gains = job.filled(graph.order(), 0u32)?;
        for v in self.open() {
            job.tick(1 + graph.degree(v))?;
            gains[v as usize] += 1;
            let closers = graph.neighbours(v).iter().filter(|&&w| self.of(w).low < self.longest);
            closers.for_each(|&w| gains[w as usize] += 1);
        }
        let mut sources = job.collect(graph.vertices().filter(|&v| gains[v as usize] > 0))?;
        if BATCH < sources.len() {
            sources.select_nth_unstable_by_key(BATCH, |&v| (Reverse(gains[v as usize]), v));
            sources.truncate(BATCH);
        }
        let mut found: Vec<(u32, u32)> =
            eccentricities(job, graph, &sources)?.into_iter().zip(sources.iter().copied()).collect();
        for &(eccentricity, v) in &found {
            self.longest = self.longest.max(eccentricity);
            self.bounds[v as usize].low = eccentricity;
        }
        found.sort_unstable();
        self.tighten_from(&found)
    }

    /// Lowers the upper bounds, given the sources of a batch as pairs `(eccentricity, vertex)` in ascending order. A
    /// source of eccentricity e gives the bound e + d to a vertex at distance d. One breadth-first search finds the
    /// least such bound for every vertex: it counts its layers from the lowest e, and each source joins it at layer e.
    fn tighten_from(&mut self, mut sources: &[(u32, u32)]) -> Result<()> {
        let DiameterSearch { job, graph, bounds, queue, .. } = self;
        queue.clear();
        let (mut next, mut high) = (0, sources[0].0);
        let mut lower = |v: u32, high: u32, queue: &mut Buf<u32>| {
            let bound = &mut bounds[v as usize].high;
            if high < *bound {
                *bound = high;
                queue.put(v);
            }
        };
        while next < queue.len() || !sources.is_empty() {
            while let Some((&(_, v), rest)) = sources.split_first().filter(|(first, _)| first.0 == high) {
                lower(v, high, queue);
                sources = rest;
            }
            high += 1;
            for at in std::mem::replace(&mut next, queue.len())..next {
                job.tick(1 + graph.degree(queue[at]))?;
                graph.neighbours(queue[at]).iter().for_each(|&w| lower(w, high, queue));
            }
        }
        Ok(())
    }
}
