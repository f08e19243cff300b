//! The default way to find cuts: grow a set of vertices that no small cut divides.
//!
//! A cut is *small* if it has fewer than k vertices. These are the words used in this folder:
//!
//! - The *anchors* are the vertices accepted so far, in the order of their acceptance. The others are
//!   *outside*.
//! - A vertex's *deposit* is the number of its neighbours that are anchors before it.
//! - A *fan* is a set of paths from one vertex to different anchors, with no other vertex in common.
//! - A vertex becomes an anchor once it has a *proof* that no small cut parts it from the anchors before it.
//!   A deposit of k is a proof, and so is a fan of k paths. The vertices on those paths are the proof's *carriers*.
//! - A *seed* is one of the first k anchors. Too few anchors come before it for a fan of k paths, so it is tested
//!   against each of them alone.
//!
//! When every vertex has a proof the graph is k-connected, by induction on the order (Even, 1975). A test that
//! fails has found a small cut.
//!
//! [`Growth`] is the loop that does this. It holds the [`Anchors`], and a [`Prover`] that runs the tests:
//! [`ByVertices`], or [`ByEdges`] for cuts made of edges. Three searches run the loop, and differ in what they
//! do with a cut:
//!
//! | Search | When a test fails, it | Where |
//! |---|---|---|
//! | Components | Cuts off the smaller side, to be searched later | [`AnchorFinder`], with a [`Cutter`] |
//! | Connectivity | Lowers k to the size of the cut | `connectivity.rs` |
//! | Every minimum cut | Lists all the cuts across the paths that it found | `weak/sides.rs` |
//!
//! Cutting a side off breaks each proof whose paths ran through that side. Only those proofs are redone,
//! against the same earlier anchors. In a k-connected graph every vertex has a proof, whatever the order of
//! the anchors. So if a proof cannot be redone, that too shows a real cut.
//!
//! A piece costs one pass over its edges, up to k² / 2 flows for the seeds, and one flow for each cut and for
//! each vertex whose deposit is below k. A flow takes O(k · m) at worst, but mostly scans only O(k) adjacency
//! lists. Redoing proofs is allowed twice as much work as all that. If it needs more, what is left of the piece is
//! searched afresh.

mod anchors;
mod connectivity;
mod cutter;
mod dense;
mod doubted;
mod fixed;
mod growth;
mod lines;
mod probes;
mod proofs;
mod prover;
mod seeds;

pub use anchors::Anchors;
pub use connectivity::{connectivity, edge_connectivity, minimum_cut, minimum_edge_cut};
pub use growth::Growth;
pub use lines::LineFinder;
pub use prover::{ByEdges, ByVertices, PathTest, Prover};

use super::Counts;
use super::framework::{Finder, SetKind, SetSink};
use super::piece::Piece;
use crate::graph::{self, SimpleGraph};
use crate::job::{Buf, Job, Result};
use cutter::Cutter;
use probes::Probes;
use proofs::Proofs;

/// Splits pieces into components with the anchor loop. Its arrays are reused from piece to piece.
///
/// It works on a *selection* of the piece's vertices, so that it can search a subgraph without copying it.
pub struct AnchorFinder<P> {
    pub growth: Growth<P>,
    proofs: Proofs,
    probes: Probes,
    /// For each vertex, how many of its neighbours are selected. It is 0 if the vertex itself has been deleted, and
    /// `FIXED_DEGREE` if it is a fixed anchor.
    degrees: Buf<u32>,
    /// The vertices that the last cut took away: the side that was cut off, and all that were peeled as a result.
    doomed: Buf<u32>,
    /// Working space, mostly for the set that is being passed to the caller's `out`.
    scratch: Buf<u32>,
}

impl<P: Prover> Finder for AnchorFinder<P> {
    fn split(&mut self, job: &Job<'_>, piece: &Piece<'_>, k: usize, out: &mut SetSink<'_>) -> Result<()> {
        let graph = piece.graph();
        if k == 1 {
            let present = job.collect(graph.vertices().map(|v| graph.degree(v) > 0))?;
            return graph::components(job, graph, present, |set| out(SetKind::Component, set));
        }
        if k == 2 && P::CUTS_VERTICES {
            // The 2-VCCs are the blocks that are more than a single edge.
            let report =
                |_, block: &[u32]| if block.len() > 2 { out(SetKind::Component, block) } else { Ok(()) };
            return graph::all_blocks(job, graph, report);
        }
        self.select_all(job, graph)?;
        self.split_selected(job, graph, k, out)
    }

    fn accepts(&self, graph: &SimpleGraph, k: usize) -> bool {
        P::guaranteed(graph.order(), graph.min_degree()) >= k
    }

    fn counts(&self) -> Counts {
        Counts { flow_tests: self.growth.prover.flow_tests(), ..self.growth.counts }
    }
}

impl<P: Prover> AnchorFinder<P> {
    pub fn new(job: &Job<'_>) -> Self {
        let (growth, proofs, probes) = (Growth::new(job), Proofs::new(job), Probes::new(job));
        AnchorFinder { growth, proofs, probes, degrees: job.buf(), doomed: job.buf(), scratch: job.buf() }
    }

    /// Selects the whole graph.
    pub fn select_all(&mut self, job: &Job<'_>, graph: &SimpleGraph) -> Result<()> {
        self.degrees.refill(job, graph.degrees())
    }

    /// Selects the subgraph on `set`.
    pub fn select(&mut self, job: &Job<'_>, graph: &SimpleGraph, set: &[u32]) -> Result<()> {
        // Each vertex not in `set` is given a degree of 1. The next peeling then removes it, and lowers its
        // neighbours' degrees, which start as their degrees in the whole graph.
        self.degrees.reset(job, graph.order(), 1)?;
        set.iter().for_each(|&v| self.degrees[v as usize] = graph.degree(v) as u32);
        job.tick(set.len())
    }

    /// Does what [`Finder::split`] does, for the selection and a `k` of at least 2. Only the last set that it
    /// gives to `out` can be a component. That set is ascending, and stays selected.
    pub fn split_selected(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        k: usize,
        out: &mut SetSink<'_>,
    ) -> Result<()> {
        self.growth.k = k;
        let proven = self.selects_most(graph) && self.prove_selected(job, graph, out)?;
        let (left, least) = (&mut self.scratch, self.growth.least_degree());
        left.refill(job, graph.vertices())?;
        left.retain(|&v| self.degrees[v as usize] as usize >= least);
        if left.is_empty() {
            return Ok(());
        }
        out(if proven { SetKind::Component } else { SetKind::Part }, left)
    }

    /// Peels the selection and cuts sides off it. Returns whether what is left is known to be k-connected.
    fn prove_selected(&mut self, job: &Job<'_>, graph: &SimpleGraph, out: &mut SetSink<'_>) -> Result<bool> {
        let AnchorFinder { growth, degrees, scratch, .. } = self;
        graph::peel(job, graph, degrees, growth.least_degree(), scratch)?;
        growth.anchors.reset(job, degrees.iter().map(|&degree| degree > 0), growth.k)?;
        // Subtracting 1 wraps the 0 of a peeled vertex round to the top, so that `min` passes over it.
        let least = degrees.iter().map(|degree| degree.wrapping_sub(1)).min().unwrap_or(0).wrapping_add(1);
        if P::guaranteed(growth.anchors.present(), least as usize) >= growth.k {
            return Ok(true);
        }
        if !self.selects_most(graph) {
            return Ok(false);
        }
        self.growth.prover.start(graph);
        self.proofs.reset(job, graph)?;
        self.doomed.clear();
        Cutter { job, graph, finder: self, out }.prove_all()
    }

    /// Whether the selected vertices that have enough neighbours to be in a component hold most of the graph's arcs. If
    /// they do not, it is faster to give them to `out` as a [`SetKind::Part`], which is later searched in a compact
    /// copy.
    fn selects_most(&self, graph: &SimpleGraph) -> bool {
        let least = self.growth.least_degree();
        let arcs = self.degrees.iter().map(|&degree| if degree as usize >= least { degree } else { 0 });
        graph.are_most_arcs(arcs.sum::<u32>() as usize)
    }
}
