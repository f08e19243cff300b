//! What the search for components does when it finds a cut: it cuts one side off, and goes on with the rest.
//!
//! The search works on one subgraph, called the *piece*. It *tests* each vertex by looking for k disjoint paths from it
//! to the *anchors*, the vertices accepted so far. Those paths are the vertex's *proof*. A vertex that has not been
//! accepted yet is *outside*. A test that fails has found a cut smaller than k.
//!
//! One side of that cut is handed over as a *part*, to be searched later, and its vertices are deleted from the piece.
//! That breaks the proofs whose paths ran through them. Those proofs are redone once no vertex is left outside.

use super::growth::{Growth, Verdict};
use super::probes::Probes;
use super::proofs::Proofs;
use super::prover::Prover;
use crate::connect::append_cut;
use crate::enumerate::framework::{SetKind, SetSink};
use crate::graph::SimpleGraph;
use crate::job::{Buf, Job, Result};

/// What `degrees` holds for a *fixed* anchor, which is a vertex of a set that was known to be k-connected before the
/// search began (see `fixed.rs`). This value is never lowered, so such a vertex is never deleted for having too few
/// neighbours.
pub const FIXED_DEGREE: u32 = u32::MAX;

/// Keeps track of what has been deleted from a piece, and of the proofs that a deletion would break.
pub struct Cutter {
    pub proofs: Proofs,
    pub probes: Probes,
    /// For each vertex, how many of its neighbours are not deleted. It is 0 if the vertex itself is.
    pub degrees: Buf<u32>,
    /// The vertices that the last cut took away: its side, and all that were peeled as a result.
    pub doomed: Buf<u32>,
    /// Working space, mostly for the set that is being handed over.
    pub scratch: Buf<u32>,
}

impl Cutter {
    pub fn new(job: &Job<'_>) -> Self {
        let [degrees, doomed, scratch] = [(); 3].map(|()| job.buf());
        Cutter { proofs: Proofs::new(job), probes: Probes::new(job), degrees, doomed, scratch }
    }

    /// Deletes the doomed vertices, and then proves or deletes each outside vertex. Returns true if every
    /// vertex that is left has a proof, and false if the caller must search what is left afresh.
    pub fn prove_all<P: Prover>(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        growth: &mut Growth<P>,
        out: &mut SetSink<'_>,
    ) -> Result<bool> {
        self.probes.reset(job);
        self.delete_doomed(job, graph, growth)?;
        let started = job.work_done();
        growth.run(job, graph, |growth, v| {
            let proven = self.prove_or_cut(job, graph, growth, v, out)?;
            Ok(if proven { Verdict::Admit } else { Verdict::Postpone })
        })?;
        self.repair(job, graph, growth, 2 * (job.work_done() - started), out)
    }

    /// Redoes the proofs that deletions broke. The anchors that are left may be in an order that makes proofs
    /// costly, so this gives up, and returns false, once it has done more work than `budget`.
    fn repair<P: Prover>(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        growth: &mut Growth<P>,
        budget: u64,
        out: &mut SetSink<'_>,
    ) -> Result<bool> {
        let started = job.work_done();
        while let Some(v) = self.proofs.doubted.pop() {
            if !growth.anchors.is_present(v) {
                continue;
            }
            if job.work_done() - started > budget {
                job.mark("restarts");
                return Ok(false);
            }
            if growth.anchors.deposit(v) < growth.k && !self.prove_or_cut(job, graph, growth, v, out)? {
                // If the other side of the cut was the one to go, v is still here and still lacks a proof.
                if growth.anchors.is_present(v) {
                    self.proofs.doubted.push(v)?;
                }
                self.note_border(graph, growth)?;
            }
            self.probe_border(job, graph, growth, out)?;
        }
        Ok(true)
    }

    /// Tests `v`. If it passes, records its proof and returns true. If not, cuts a side off the piece.
    fn prove_or_cut<P: Prover>(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        growth: &mut Growth<P>,
        v: u32,
        out: &mut SetSink<'_>,
    ) -> Result<bool> {
        self.proofs.doubted.prefetch(v);
        for &w in graph.neighbours(v).iter().take(16) {
            growth.anchors.prefetch(w);
            self.proofs.prefetch(w);
        }
        let started = job.work_done();
        let passed = self.probes.passes(job, graph, growth, v)?;
        self.proofs.doubted.note_cost(v, job.work_done() - started);
        if passed {
            self.proofs
                .record(v, growth.carriers.iter().copied().filter(|&w| !growth.anchors.is_fixed(w)))?;
        } else {
            self.cut_off(job, graph, growth, out)?;
        }
        Ok(passed)
    }

    /// Queues some vertices beside the last deletion, for [`Cutter::probe_border`].
    fn note_border<P: Prover>(&mut self, graph: &SimpleGraph, growth: &Growth<P>) -> Result<()> {
        self.probes.queue_beside(graph, growth, &self.doomed)
    }

    /// Cuts off the groups that the last cuts have loosened, as far as probes beside those cuts can find them.
    /// Where each group comes loose only after the one before it, this takes them all in a row, before any
    /// proof that runs through them is redone for nothing.
    fn probe_border<P: Prover>(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        growth: &mut Growth<P>,
        out: &mut SetSink<'_>,
    ) -> Result<()> {
        while self.probes.find_queued_cut(job, graph, growth)? {
            self.cut_off(job, graph, growth, out)?;
            self.note_border(graph, growth)?;
        }
        Ok(())
    }

    /// Hands over the side that the last test explored, together with its cut if that is made of vertices.
    /// Then deletes the side.
    fn cut_off<P: Prover>(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        growth: &mut Growth<P>,
        out: &mut SetSink<'_>,
    ) -> Result<()> {
        growth.counts.cuts += 1;
        let side = &growth.prover.trace().side;
        self.doomed.clear();
        self.doomed.extend(side)?;
        side.iter().for_each(|&v| self.degrees[v as usize] = 0);
        self.scratch.clear();
        self.scratch.extend(side)?;
        if P::CUTS_VERTICES {
            append_cut(job, graph, side, |w| self.degrees[w as usize] > 0, &mut self.scratch)?;
            debug_assert!(self.scratch.len() - side.len() < growth.k);
        }
        out(SetKind::Part, &self.scratch)?;
        self.delete_doomed(job, graph, growth)
    }

    /// Deletes the doomed vertices, and peels those that are then left with too few neighbours.
    fn delete_doomed<P: Prover>(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        growth: &mut Growth<P>,
    ) -> Result<()> {
        let (least, mut at) = (growth.least_degree(), 0);
        while let Some(&v) = self.doomed.get(at) {
            graph.look_ahead(&self.doomed, at);
            at += 1;
            job.tick(1 + graph.degree(v))?;
            self.proofs.doubt_all_through(v)?;
            growth.anchors.remove(graph, v, growth.k, |w| self.proofs.doubted.push(w))?;
            for &w in graph.neighbours(v) {
                let degree = &mut self.degrees[w as usize];
                if *degree as usize == least {
                    *degree = 0;
                    self.doomed.push(w)?;
                } else {
                    *degree -= u32::from((1..FIXED_DEGREE).contains(degree));
                }
            }
        }
        Ok(())
    }
}
