//! The anchor loop, which the searches for components, for connectivity and for every cut all run.
//!
//! A vertex is *outside* until it becomes an anchor or is deleted, and its *deposit* is the number of its neighbours
//! that are anchors. The loop takes the outside vertices one at a time. One with a deposit of k or more becomes an
//! anchor at once. Any other goes to the caller, which tests it, and decides whether to *admit* it, which means to make
//! it an anchor. A [`Prover`] runs the tests, for cuts made of either vertices or edges.

use super::anchors::Anchors;
use super::prover::{PathTest, Prover};
use crate::enumerate::Counts;
use crate::graph::SimpleGraph;
use crate::job::{Buf, Job, Result};

/// A growing set of anchors, and the means to test a vertex against it. Its arrays are reused from graph to
/// graph.
pub struct Growth<P> {
    pub prover: P,
    pub anchors: Anchors,
    /// How many disjoint paths a vertex needs to the anchors. The caller may lower it while the loop runs.
    pub k: usize,
    /// The vertices that the paths of the last test run through.
    pub carriers: Buf<u32>,
    /// Vertices to take before any other, because each lies in the middle of a path that was costly to find. Paths end
    /// at anchors, so an anchor there halves such a path for later tests. That takes a ring of n vertices from n² steps
    /// to n log n, and keeps searches from passing through the same hub again and again.
    pub middles: Buf<u32>,
    pub counts: Counts,
}

impl<P: Prover> Growth<P> {
    pub fn new(job: &Job<'_>) -> Self {
        let (prover, carriers, middles) = (P::new(job), job.buf(), job.buf());
        Growth { prover, anchors: Anchors::new(job), k: 0, carriers, middles, counts: Counts::default() }
    }

    /// Prepares to run on a whole graph, with every vertex outside.
    pub fn start(&mut self, job: &Job<'_>, graph: &SimpleGraph, k: usize) -> Result<()> {
        self.k = k;
        self.middles.clear();
        self.prover.start(graph);
        self.anchors.reset(job, graph.vertices().map(|_| true), k)
    }

    /// The fewest neighbours that a vertex of a component can have. It is `k`, unless edges have parallel lines.
    pub fn least_degree(&self) -> usize {
        self.prover.least_degree(self.k)
    }

    /// Admits outside vertices until it comes to one that has fewer than `k` anchors among its neighbours, and returns
    /// that vertex. Returns `None` once no vertex is outside.
    ///
    /// Before the next call, the caller must admit that vertex, delete it, or give it back with
    /// [`Anchors::put_in_bucket`]. A vertex that is given back stays outside, and will be returned again later.
    #[inline]
    pub fn next_to_test(&mut self, job: &Job<'_>, graph: &SimpleGraph) -> Result<Option<u32>> {
        while let Some(v) = self.next_vertex(job, graph)? {
            if self.anchors.deposit(v) < self.k {
                self.counts.not_swept += 1;
                return Ok(Some(v));
            }
            self.counts.neighbor_rule_2 += 1;
            self.anchors.admit(job, graph, v)?;
        }
        Ok(None)
    }

    /// The latest of `middles` that is still outside, or else the outside vertex with the highest deposit.
    #[inline]
    fn next_vertex(&mut self, job: &Job<'_>, graph: &SimpleGraph) -> Result<Option<u32>> {
        match std::iter::from_fn(|| self.middles.pop()).find(|&v| self.anchors.is_outside(v)) {
            None => self.anchors.best(job, graph),
            middle => {
                job.mark("middles");
                Ok(middle)
            }
        }
    }

    /// Tests whether a cut smaller than `k` parts `v` from the anchors before it, and returns the size of such a cut.
    /// One side of the cut is then in [`Prover::trace`]. If there is no such cut, `carriers` holds the vertices that
    /// the proof runs through.
    pub fn test(&mut self, job: &Job<'_>, graph: &SimpleGraph, v: u32) -> Result<Option<usize>> {
        self.carriers.clear();
        let flows_before = self.prover.flow_tests();
        let earlier = self.anchors.before(v, self.least_degree());
        let cut = self.prover.prove(&PathTest { job, graph, v, earlier, k: self.k }, &mut self.carriers)?;
        if self.prover.flow_tests() > flows_before {
            self.note_heavy_path(graph, v)?;
        }
        Ok(cut)
    }

    /// Adds to `middles` the middle of the heaviest path that the last flow from `v` found, if that path was heavy
    /// enough. A path's weight is the sum of the degrees of its inner vertices, and [`Prover::heavy_path`] sets the
    /// threshold, as a multiple of the degree of `v`.
    pub fn note_heavy_path(&mut self, graph: &SimpleGraph, v: u32) -> Result<()> {
        match self.prover.trace().middle {
            Some((middle, weight)) if weight > P::heavy_path(self.k) * graph.degree(v) => {
                self.middles.push(middle)
            }
            _ => Ok(()),
        }
    }
}
