//! The tests that tie a vertex to the *anchors*, the vertices that were accepted before it: [`ByVertices`] looks for
//! cuts made of vertices, and [`ByEdges`] for cuts made of edges.
//!
//! A vertex passes if it has a *fan* of k disjoint paths to the anchors, and those paths are its *proof*. A neighbour
//! that is an anchor gives a path of a single edge, and the number of such neighbours is the vertex's *deposit*. Paths
//! that share no vertex need k different anchors to end at. The first k vertices, the *seeds*, have fewer than k
//! anchors before them, so a seed is instead tested against each earlier seed in turn.

use super::anchors::Earlier;
use super::seeds::Seeds;
use crate::connect::{EdgeFan, PairFlow, ProbeLimits, Trace};
use crate::graph::SimpleGraph;
use crate::job::{Buf, Job, Result};

/// The question whether `k` disjoint paths lead from `v` to the anchors that are `earlier`.
pub struct PathTest<'a> {
    pub job: &'a Job<'a>,
    pub graph: &'a SimpleGraph,
    pub v: u32,
    pub earlier: Earlier<'a>,
    pub k: usize,
}

/// All that differs between a search for vertex cuts and a search for edge cuts.
pub trait Prover: Send + Sized {
    /// True if a cut is made of vertices, and false if it is made of edges. When a graph is split at a cut, the cut's
    /// vertices go into the parts on both sides, whereas a cut's edges go into neither.
    const CUTS_VERTICES: bool;

    fn new(job: &Job<'_>) -> Self;

    /// Must be called before the first test on a graph.
    fn start(&mut self, graph: &SimpleGraph);

    /// Looks for a cut smaller than `k` between `v` and the anchors before it, and returns its size. One of its sides
    /// is then in [`Prover::trace`]. If there is no such cut, the vertices that the proof runs through are appended to
    /// `carriers`, so that the caller knows whose removal would break the proof. They need not include the neighbours
    /// of `v` that are earlier anchors. If a cut is found, whatever was appended means nothing.
    fn prove(&mut self, test: &PathTest<'_>, carriers: &mut Buf<u32>) -> Result<Option<usize>>;

    /// Finds up to `k` disjoint paths by one flow, and returns their number.
    fn fan(&mut self, test: &PathTest<'_>) -> Result<usize>;

    /// What the last flow left behind: one side of the cut, if it found a cut, and the middle vertex of its heaviest
    /// path. See [`Prover::heavy_path`].
    fn trace(&self) -> &Trace;

    /// While these limits are set, every test is only a *probe*: a cheap look for a cut close to the vertex, which may
    /// stop early. A cut that a probe finds is real, but a probe that stops early proves nothing.
    fn probe(&mut self) -> &mut Option<ProbeLimits>;

    /// How many flows have been run.
    fn flow_tests(&self) -> u64;

    /// The fewest neighbours that a vertex of a component can have.
    fn least_degree(&self, k: usize) -> usize;

    /// A path's weight is the sum of its inner vertices' degrees, and the path is *heavy* if that is more than this
    /// many times the degree of its source. The middle vertex of a heavy path is tried as an anchor next, so that later
    /// paths can end there and be shorter.
    fn heavy_path(k: usize) -> usize;

    /// A lower bound on the connectivity of every graph with this many vertices and this minimum degree.
    fn guaranteed(order: usize, min_degree: usize) -> usize;
}

/// Proves with paths that share no vertex.
pub struct ByVertices {
    /// Runs the flows between two seeds. Its field `fan` also runs the flows from a vertex to the anchors.
    pub pair: PairFlow,
    pub seeds: Seeds,
    fans: u64,
}

impl Prover for ByVertices {
    const CUTS_VERTICES: bool = true;

    fn new(job: &Job<'_>) -> Self {
        ByVertices { pair: PairFlow::new(job), seeds: Seeds::new(job), fans: 0 }
    }

    fn start(&mut self, graph: &SimpleGraph) {
        self.seeds.start();
        self.pair.fan.remember_routes(graph);
    }

    fn prove(&mut self, test: &PathTest<'_>, carriers: &mut Buf<u32>) -> Result<Option<usize>> {
        if test.earlier.fewer_than(test.k) {
            return self.seeds.test(test, &mut self.pair, carriers, |_| Ok(false));
        }
        // A cut of fewer than k vertices misses one of k paths, which keeps v joined to the anchors.
        let found = self.fan(test)?;
        carriers.push_all(self.pair.fan.carriers())?;
        Ok((found < test.k).then_some(found))
    }

    fn fan(&mut self, test: &PathTest<'_>) -> Result<usize> {
        self.fans += 1;
        self.pair.fan.run(test.job, test.graph, test.v, &test.earlier, test.k)
    }

    fn trace(&self) -> &Trace {
        &self.pair.fan.trace
    }

    fn probe(&mut self) -> &mut Option<ProbeLimits> {
        &mut self.pair.fan.search.probe
    }

    fn flow_tests(&self) -> u64 {
        self.fans + self.seeds.pairs_tested
    }

    fn least_degree(&self, k: usize) -> usize {
        k
    }

    /// The factor grows with k, because making the middle of a path an anchor pays less at a high k. That anchor needs
    /// k new paths of its own, whereas the long path is cheap to find again, since the search remembers where earlier
    /// paths went (see `connect/routes.rs`).
    fn heavy_path(k: usize) -> usize {
        (2 * k).clamp(8, 48)
    }

    /// With n vertices and minimum degree δ, two that are not adjacent share at least 2δ − (n − 2) neighbours.
    fn guaranteed(order: usize, min_degree: usize) -> usize {
        (2 * min_degree + 2).saturating_sub(order).min(min_degree)
    }
}

/// Proves with paths that share no edge or, where edges have parallel lines, no line.
pub struct ByEdges {
    pub fan: EdgeFan,
    flow_tests: u64,
}

impl Prover for ByEdges {
    const CUTS_VERTICES: bool = false;

    fn new(job: &Job<'_>) -> Self {
        ByEdges { fan: EdgeFan::new(job), flow_tests: 0 }
    }

    fn start(&mut self, _: &SimpleGraph) {}

    /// Paths may share their end here, so a single anchor is enough for a fan, and there are no seeds to test.
    fn prove(&mut self, test: &PathTest<'_>, carriers: &mut Buf<u32>) -> Result<Option<usize>> {
        if test.earlier.fewer_than(1) {
            return Ok(None);
        }
        let found = self.fan(test)?;
        carriers.push_all(self.fan.carriers())?;
        Ok((found < test.k).then_some(found))
    }

    fn fan(&mut self, test: &PathTest<'_>) -> Result<usize> {
        self.flow_tests += 1;
        self.fan.run(test.job, test.graph, test.v, &test.earlier, test.k)
    }

    fn trace(&self) -> &Trace {
        &self.fan.trace
    }

    fn probe(&mut self) -> &mut Option<ProbeLimits> {
        &mut self.fan.search.probe
    }

    fn flow_tests(&self) -> u64 {
        self.flow_tests
    }

    fn least_degree(&self, k: usize) -> usize {
        self.fan.least_degree(k)
    }

    fn heavy_path(_: usize) -> usize {
        8
    }

    /// With minimum degree δ, each side of a cut of fewer than δ edges has more than δ vertices (Chartrand, 1966). So a
    /// graph of at most 2δ + 1 vertices has no such cut.
    fn guaranteed(order: usize, min_degree: usize) -> usize {
        if order <= 2 * min_degree + 1 { min_degree } else { 0 }
    }
}
