//! What it takes to tie a vertex to the anchors before it, for vertex and for edge connectivity.

use super::AnchorFinder;
use super::anchors::{Anchors, Earlier};
use super::seeds::{Seed, Seeds};
use crate::connect::{EdgeFan, PairFlow, ProbeLimits, Trace};
use crate::graph::Graph;
use crate::job::{Buf, Job, Result};

pub trait Prover: Send + Sized {
    /// Whether a cut is made of vertices, which both sides keep, or of edges, which neither does.
    const CUTS_VERTICES: bool;

    /// Returns `None` if no cut smaller than `k` parts `v` from the anchors before it, and lists in
    /// `carriers` the vertices that the proof needs, beyond those that `v`'s deposit counts. Otherwise
    /// returns the size of a cut, one of whose sides is in [`Prover::trace`].
    fn prove(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        anchors: &Anchors,
        v: u32,
        k: usize,
        carriers: &mut Buf<u32>,
    ) -> Result<Option<usize>>;

    /// Finds up to `k` paths from `v` to `ends`, and returns their number.
    fn fan(&mut self, job: &Job<'_>, graph: &Graph, v: u32, ends: &Earlier<'_>, k: usize) -> Result<usize>;

    /// Must be called before the first test on a graph.
    fn start(&mut self, graph: &Graph);

    /// A path is heavy if its vertices' degrees sum to this many times the degree of its source.
    fn heavy_path(k: usize) -> usize;

    fn trace(&self) -> &Trace;

    /// While this is set, tests are probes.
    fn probe(&mut self) -> &mut Option<ProbeLimits>;

    fn flow_tests(&self) -> u64;

    /// The connectivity that every graph of this order and minimum degree has at least.
    fn guaranteed(order: usize, min_degree: usize) -> usize;
}

pub struct ByVertices {
    pair: PairFlow,
    seeds: Seeds,
    fans: u64,
}

impl ByVertices {
    pub fn finder(job: &Job<'_>) -> AnchorFinder<Self> {
        AnchorFinder::new(job, ByVertices { pair: PairFlow::new(job), seeds: Seeds::new(job), fans: 0 })
    }
}

impl Prover for ByVertices {
    const CUTS_VERTICES: bool = true;

    fn prove(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        anchors: &Anchors,
        v: u32,
        k: usize,
        carriers: &mut Buf<u32>,
    ) -> Result<Option<usize>> {
        let earlier = anchors.before(v, k);
        if earlier.fewer_than(k) {
            return self.seeds.test(job, graph, &mut self.pair, Seed { v, earlier, k }, carriers);
        }
        // The fan rule: a small cut misses one of k paths, and so leaves v with the other anchors.
        let found = self.fan(job, graph, v, &earlier, k)?;
        self.pair.fan.carriers().try_for_each(|w| carriers.push(w))?;
        Ok((found < k).then_some(found))
    }

    fn fan(&mut self, job: &Job<'_>, graph: &Graph, v: u32, ends: &Earlier<'_>, k: usize) -> Result<usize> {
        self.fans += 1;
        self.pair.fan.run(job, graph, v, ends, k)
    }

    fn start(&mut self, graph: &Graph) {
        self.seeds.start();
        self.pair.fan.remember_routes(graph);
    }

    /// Routes make a long path cheap to follow, while its middle needs k new ones.
    fn heavy_path(k: usize) -> usize {
        (2 * k).clamp(8, 48)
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

    /// Two vertices that are not adjacent have at least 2δ − (n − 2) neighbours in common.
    fn guaranteed(order: usize, min_degree: usize) -> usize {
        (2 * min_degree + 2).saturating_sub(order).min(min_degree)
    }
}

pub struct ByEdges {
    fan: EdgeFan,
    flow_tests: u64,
}

impl ByEdges {
    pub fn finder(job: &Job<'_>) -> AnchorFinder<Self> {
        AnchorFinder::new(job, ByEdges { fan: EdgeFan::new(job), flow_tests: 0 })
    }
}

impl Prover for ByEdges {
    const CUTS_VERTICES: bool = false;

    /// Edge connectivity is transitive, so one anchor is a seed, and paths may share their end.
    fn prove(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        anchors: &Anchors,
        v: u32,
        k: usize,
        carriers: &mut Buf<u32>,
    ) -> Result<Option<usize>> {
        let earlier = anchors.before(v, k);
        if earlier.fewer_than(1) {
            return Ok(None);
        }
        let found = self.fan(job, graph, v, &earlier, k)?;
        self.fan.carriers().try_for_each(|w| carriers.push(w))?;
        Ok((found < k).then_some(found))
    }

    fn fan(&mut self, job: &Job<'_>, graph: &Graph, v: u32, ends: &Earlier<'_>, k: usize) -> Result<usize> {
        self.flow_tests += 1;
        self.fan.run(job, graph, v, ends, k)
    }

    fn start(&mut self, _: &Graph) {}

    fn heavy_path(_: usize) -> usize {
        8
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

    /// Each side of a cut of fewer than δ edges has more than δ vertices (Chartrand, 1966).
    fn guaranteed(order: usize, min_degree: usize) -> usize {
        if order <= 2 * min_degree + 1 { min_degree } else { 0 }
    }
}
