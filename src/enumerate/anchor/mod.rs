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
use super::framework::{Finder, SetKind, SetSink};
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
    /// The vertices that the last cut took away.
    doomed: Buf<u32>,
    /// The middles of heavy paths, to be taken before any other vertex.
    middles: Buf<u32>,
    probes: Probes,
    scratch: Buf<u32>,
    counts: Counts,
}

impl<P: Prover> Finder for AnchorFinder<P> {
    fn split(&mut self, job: &Job<'_>, piece: &Piece<'_>, k: usize, out: &mut SetSink<'_>) -> Result<()> {
        let graph = piece.graph();
        if k == 1 {
            let present = job.collect(graph.vertices().map(|v| graph.degree(v) > 0))?;
            return graph::components(job, graph, present, |set| out(SetKind::Component, set));
        }
        if k == 2 && P::CUTS_VERTICES {
            return graph::blocks(job, graph, |set| out(SetKind::Component, set));
        }
        self.select_all(job, graph)?;
        self.split_selected(job, graph, k, out)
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

    /// Selects the whole graph for [`AnchorFinder::split_selected`].
    pub fn select_all(&mut self, job: &Job<'_>, graph: &Graph) -> Result<()> {
        self.degrees.refill(job, graph.degrees())
    }

    /// Selects the subgraph on a set, with no copy.
    pub fn select(&mut self, job: &Job<'_>, graph: &Graph, set: &[u32]) -> Result<()> {
        // With one neighbour, a vertex is peeled.
        self.degrees.reset(job, graph.order(), 1)?;
        set.iter().for_each(|&v| self.degrees[v as usize] = graph.degree(v) as u32);
        job.tick(set.len())
    }

    /// As [`Finder::split`], for the selection and a `k` of at least 2. Only the last set that it gives can be a
    /// component, which is then ascending and stays selected.
    pub fn split_selected(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        k: usize,
        out: &mut SetSink<'_>,
    ) -> Result<()> {
        let proven = self.selects_most(graph, k) && self.prove_selected(job, graph, k, out)?;
        self.scratch.refill(job, graph.vertices())?;
        self.scratch.retain(|&v| self.degrees[v as usize] as usize >= k);
        match proven {
            _ if self.scratch.is_empty() => Ok(()),
            true => out(SetKind::Component, &self.scratch),
            false => out(SetKind::Part, &self.scratch),
        }
    }

    /// Peels the selection and cuts sides off it. Says whether what is left is k-connected.
    fn prove_selected(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        k: usize,
        out: &mut SetSink<'_>,
    ) -> Result<bool> {
        graph::peel(job, graph, &mut self.degrees, k, &mut self.scratch)?;
        self.anchors.reset(job, self.degrees.iter().map(|&degree| degree > 0), k)?;
        // The 0 of a vertex that is gone wraps round to the top.
        let least =
            self.degrees.iter().map(|degree| degree.wrapping_sub(1)).min().unwrap_or(0).wrapping_add(1);
        if P::guaranteed(self.anchors.present(), least as usize) >= k {
            return Ok(true);
        }
        if !self.selects_most(graph, k) {
            return Ok(false);
        }
        self.start_on(job, graph)?;
        self.doomed.clear();
        self.prove_all(job, graph, k, out)
    }

    /// Whether the selected vertices of degree `k` or more are too much of the graph to be searched in a copy.
    fn selects_most(&self, graph: &Graph, k: usize) -> bool {
        let arcs = self.degrees.iter().map(|&degree| if degree as usize >= k { degree } else { 0 });
        graph.are_most_arcs(arcs.sum::<u32>() as usize)
    }

    fn start_on(&mut self, job: &Job<'_>, graph: &Graph) -> Result<()> {
        self.prover.start(graph);
        self.proofs.reset(job, graph)
    }
}
