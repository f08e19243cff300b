//! The default cut finder: grow a set of anchors that no small cut divides.
//!
//! Vertices become anchors one at a time, and each holds a proof that no cut of fewer than k vertices parts
//! it from the anchors before it: k of them are its neighbours, or it has a fan of k paths to them. When
//! every vertex has one, the graph is k-connected, by induction on the order (Even, 1975).
//!
//! A test that fails has found a cut. Its smaller side goes to the framework as a part and is deleted in
//! place, and the search goes on. Only the proofs that ran through a deleted vertex are redone, against the
//! same earlier anchors; in a k-connected graph that succeeds whatever the order, so it too fails only at a
//! true cut.
//!
//! A piece costs one pass over its edges, up to k² / 2 flows for the seeds, and one flow for each cut and for each
//! vertex with fewer than k anchored neighbours. A flow takes O(k · m) at worst, and mostly O(k) lists. Redoing
//! proofs may cost twice all that, and then what is left of the piece starts afresh.

mod anchors;
mod connectivity;
mod dense;
mod doubted;
mod fixed;
mod grow;
mod probes;
mod proofs;
mod prover;
mod seeds;

pub use anchors::Anchors;
pub use connectivity::{connectivity, minimum_cut};
pub use prover::{ByEdges, ByVertices};

use super::Counts;
use super::framework::{Finder, Kind, Sink};
use super::piece::Piece;
use crate::graph::{self, Graph};
use crate::job::{Buf, Job, Result};
use probes::Probes;
use proofs::Proofs;
use prover::Prover;

/// The working arrays, reused from piece to piece.
pub struct AnchorFinder<P> {
    prover: P,
    anchors: Anchors,
    proofs: Proofs,
    /// Each vertex's neighbours that are not deleted; 0 once it is doomed.
    degrees: Buf<u32>,
    /// The vertices that the last cut, or the first peel, took away.
    doomed: Buf<u32>,
    /// The middles of heavy paths, to be taken before any other vertex.
    middles: Buf<u32>,
    probes: Probes,
    scratch: Buf<u32>,
    counts: Counts,
}

impl<P: Prover> Finder for AnchorFinder<P> {
    fn split(&mut self, job: &Job<'_>, piece: &Piece<'_>, k: usize, out: &mut Sink<'_>) -> Result<()> {
        self.split_within(job, piece.graph(), None, k, out)
    }

    fn accepts(&self, graph: &Graph, k: usize) -> bool {
        P::guaranteed(graph.order(), graph.min_degree()) >= k
    }

    fn counts(&self) -> Counts {
        Counts { flow_tests: self.prover.flow_tests(), ..self.counts }
    }
}

impl<P: Prover> AnchorFinder<P> {
    fn new(job: &Job<'_>, prover: P) -> Self {
        AnchorFinder {
            prover,
            anchors: Anchors::new(job),
            proofs: Proofs::new(job),
            degrees: job.buf(),
            doomed: job.buf(),
            middles: job.buf(),
            probes: Probes::new(job),
            scratch: job.buf(),
            counts: Counts::default(),
        }
    }

    /// As [`Finder::split`], for the whole graph or for the subgraph on ascending `members`, with no copy.
    /// At k = 2 they must be a connected component, and at k = 1 there can be none.
    pub fn split_within(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        members: Option<&[u32]>,
        k: usize,
        out: &mut Sink<'_>,
    ) -> Result<()> {
        if k == 1 {
            let present = job.collect(graph.vertices().map(|v| graph.degree(v) > 0))?;
            return graph::components(job, graph, present, |set| out(Kind::Component, set));
        }
        if k == 2 && P::CUTS_VERTICES {
            let is_member = |v: u32| members.is_none_or(|members| members.binary_search(&v).is_ok());
            return graph::blocks(job, graph, |set| {
                if is_member(set[0]) { out(Kind::Component, set) } else { Ok(()) }
            });
        }
        self.scratch.clear();
        self.scratch.reserve(members.map_or(graph.order(), <[u32]>::len))?;
        let is_kept = |&v: &u32| graph.degree(v) >= k;
        match members {
            Some(members) => members.iter().copied().filter(is_kept).for_each(|v| self.scratch.put(v)),
            None => graph.vertices().filter(is_kept).for_each(|v| self.scratch.put(v)),
        }
        // When most of the piece is about to be peeled, copying the rest is cheaper.
        if self.scratch.iter().map(|&v| graph.degree(v)).sum::<usize>() <= graph.size() {
            return out(Kind::Part, &self.scratch);
        }
        self.start(job, graph, k)?;
        let proven = self.prove_all(job, graph, k, out)?;
        self.scratch.clear();
        graph.vertices().filter(|&v| self.anchors.is_present(v)).try_for_each(|v| self.scratch.push(v))?;
        if proven && !self.scratch.is_empty() {
            out(Kind::Component, &self.scratch)
        } else {
            out(Kind::Part, &self.scratch)
        }
    }

    fn start_on(&mut self, job: &Job<'_>, graph: &Graph) -> Result<()> {
        self.prover.start(graph);
        self.proofs.reset(job, graph)
    }

    /// Starts with every vertex outside, and all but those in `scratch` doomed.
    fn start(&mut self, job: &Job<'_>, graph: &Graph, k: usize) -> Result<()> {
        self.anchors.reset(job, graph, k)?;
        self.start_on(job, graph)?;
        self.doomed.clear();
        self.degrees.reset(job, graph.order(), 0)?;
        self.scratch.iter().for_each(|&v| self.degrees[v as usize] = graph.degree(v) as u32);
        graph.vertices().filter(|&v| self.degrees[v as usize] == 0).try_for_each(|v| self.doomed.push(v))
    }
}
