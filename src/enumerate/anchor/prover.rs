//! What it takes to tie a vertex to the anchors before it, for vertex and for edge connectivity.

use super::AnchorFinder;
use super::anchors::{Anchors, Earlier};
use crate::connect::{EdgeFan, Ends, Pair, Probe, Trace};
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

    fn trace(&self) -> &Trace;

    /// While this is set, tests are probes.
    fn probe(&mut self) -> &mut Option<Probe>;

    fn flow_tests(&self) -> u64;

    /// The connectivity that every graph of this order and minimum degree has at least.
    fn guaranteed(order: usize, min_degree: usize) -> usize;
}

/// What a vertex is to the seed being tested.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Note {
    None,
    /// Listed already: the same few vertices carry most of the pairs.
    Carrier,
    Settled,
}

pub struct ByVertices {
    pair: Pair,
    /// All `None` between tests.
    notes: Buf<Note>,
    flow_tests: u64,
}

impl ByVertices {
    pub fn finder(job: &Job<'_>) -> AnchorFinder<Self> {
        AnchorFinder::new(job, ByVertices { pair: Pair::new(job), notes: job.buf(), flow_tests: 0 })
    }

    /// With too few anchors for a fan, `v` is tested against each. A cut that parts it from one must hold
    /// all that are its neighbours or have passed, so those count as paths and are left out of the search.
    fn test_seed(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        anchors: &Anchors,
        v: u32,
        k: usize,
        carriers: &mut Buf<u32>,
    ) -> Result<Option<usize>> {
        job.tick(8 * k)?;
        let earlier = anchors.before(v, k);
        let mut settled = 0;
        for anchor in earlier.list().filter(|&anchor| graph.adjacent(v, anchor)) {
            self.notes[anchor as usize] = Note::Settled;
            settled += 1;
        }
        for anchor in earlier.list() {
            if self.notes[anchor as usize] == Note::Settled {
                continue;
            }
            let is_open = |w| self.notes[w as usize] != Note::Settled && anchors.is_present(w);
            self.flow_tests += 1;
            let found = settled + self.pair.run(job, graph, [v, anchor], is_open, k - settled)?;
            if found < k {
                return Ok(Some(found));
            }
            self.notes[anchor as usize] = Note::Settled;
            settled += 1;
            for w in self.pair.fan.direct_ends().iter().copied().chain(self.pair.fan.carriers()) {
                if self.notes[w as usize] == Note::None {
                    self.notes[w as usize] = Note::Carrier;
                    carriers.push(w)?;
                }
            }
        }
        Ok(None)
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
        if !earlier.fewer_than(k) {
            // The fan rule: a small cut misses one of k paths, and so leaves v with the other anchors.
            let found = self.fan(job, graph, v, &earlier, k)?;
            self.pair.fan.carriers().try_for_each(|w| carriers.push(w))?;
            return Ok((found < k).then_some(found));
        }
        self.notes.grow(job, graph.order(), Note::None)?;
        let cut = self.test_seed(job, graph, anchors, v, k, carriers);
        carriers.iter().copied().chain(earlier.list()).for_each(|w| self.notes[w as usize] = Note::None);
        if !carriers.is_empty() {
            earlier.list().try_for_each(|anchor| carriers.push(anchor))?;
        }
        cut
    }

    fn fan(&mut self, job: &Job<'_>, graph: &Graph, v: u32, ends: &Earlier<'_>, k: usize) -> Result<usize> {
        self.flow_tests += 1;
        self.pair.fan.run(job, graph, v, ends, k)
    }

    fn trace(&self) -> &Trace {
        &self.pair.fan.trace
    }

    fn probe(&mut self) -> &mut Option<Probe> {
        &mut self.pair.fan.search.probe
    }

    fn flow_tests(&self) -> u64 {
        self.flow_tests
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

    fn trace(&self) -> &Trace {
        &self.fan.trace
    }

    fn probe(&mut self) -> &mut Option<Probe> {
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
