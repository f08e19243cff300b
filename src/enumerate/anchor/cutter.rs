//! What the search for components does when it finds a cut: it cuts one side off, and goes on with the rest.
//!
//! The search works on one subgraph, called the *piece*. It *tests* each vertex by looking for k disjoint paths from it
//! to the *anchors*, the vertices accepted so far. Those paths are the vertex's *proof*. A vertex that has not been
//! accepted yet is *outside*. A test that fails has found a cut smaller than k.
//!
//! One side of that cut is handed over as a *part*, to be searched later, and its vertices are deleted from the piece.
//! That breaks the proofs whose paths ran through them. Those proofs are redone once no vertex is left outside.

use super::AnchorFinder;
use super::prover::Prover;
use crate::connect::append_cut;
use crate::enumerate::framework::{SetKind, SetSink};
use crate::graph::SimpleGraph;
use crate::job::{Job, Result};

/// What the finder's array `degrees` holds for a *fixed* anchor, which is a vertex of a set that was known to be
/// k-connected before the search began (see `fixed.rs`). This value is never lowered, so such a vertex is never deleted
/// for having too few neighbours.
pub const FIXED_DEGREE: u32 = u32::MAX;

/// An [`AnchorFinder`] at work on one piece.
pub struct Cutter<'a, 'o, P> {
    pub job: &'a Job<'a>,
    pub graph: &'a SimpleGraph,
    pub finder: &'a mut AnchorFinder<P>,
    /// Receives the parts that are cut off.
    pub out: &'a mut SetSink<'o>,
}

impl<P: Prover> Cutter<'_, '_, P> {
    /// Deletes the vertices that the caller has put in the finder's list `doomed`, and then proves or deletes each
    /// outside vertex. Returns true if every vertex that is left has a proof, and false if the caller must search what
    /// is left afresh.
    pub fn prove_all(mut self) -> Result<bool> {
        let (job, graph) = (self.job, self.graph);
        self.finder.probes.reset(job);
        self.finder.growth.middles.clear();
        self.delete_doomed()?;
        let started = job.work_done();
        while let Some(v) = self.finder.growth.next_to_test(job, graph)? {
            if self.prove_or_cut(v)? {
                self.finder.growth.anchors.admit(job, graph, v)?;
            } else if self.finder.growth.anchors.is_outside(v) {
                self.finder.growth.anchors.put_in_bucket(v)?;
            }
        }
        self.repair(2 * (job.work_done() - started))
    }

    /// Redoes the proofs that deletions broke. An anchor's paths must end at anchors that were accepted before it, and
    /// after many deletions those may all be far away. So this gives up, and returns false, once it has done more work
    /// than `budget`.
    fn repair(&mut self, budget: u64) -> Result<bool> {
        let started = self.job.work_done();
        while let Some(v) = self.finder.proofs.doubted.pop() {
            let growth = &self.finder.growth;
            if !growth.anchors.is_present(v) {
                continue;
            }
            if self.job.work_done() - started > budget {
                self.job.mark("restarts");
                return Ok(false);
            }
            if growth.anchors.deposit(v) < growth.k && !self.prove_or_cut(v)? {
                // The test failed, and one side of its cut was deleted. If that was not v's side, v is still here and
                // still lacks a proof.
                if self.finder.growth.anchors.is_present(v) {
                    self.finder.proofs.doubted.push(v)?;
                }
                self.finder.queue_probes(self.graph)?;
            }
            // Deleting a side can leave a group of vertices beside it attached by a cut smaller than k. Probe for such
            // groups, and cut them off. That may loosen a further group, and so on along a chain. This loop takes the
            // whole chain at once, so that no proof is redone through vertices that are about to be deleted.
            while self.finder.find_queued_cut(self.job, self.graph)? {
                self.cut_off()?;
                self.finder.queue_probes(self.graph)?;
            }
        }
        Ok(true)
    }

    /// Tests `v`. If it passes, records its proof and returns true. If not, cuts a side off the piece.
    fn prove_or_cut(&mut self, v: u32) -> Result<bool> {
        let finder = &mut *self.finder;
        finder.proofs.doubted.prefetch(v);
        for &w in self.graph.neighbours(v).iter().take(16) {
            finder.growth.anchors.prefetch(w);
            finder.proofs.prefetch(w);
        }
        let started = self.job.work_done();
        let passed = finder.passes(self.job, self.graph, v)?;
        let AnchorFinder { growth, proofs, .. } = finder;
        proofs.doubted.note_cost(v, self.job.work_done() - started);
        if passed {
            proofs.record(v, growth.carriers.iter().copied().filter(|&w| !growth.anchors.is_fixed(w)))?;
        } else {
            self.cut_off()?;
        }
        Ok(passed)
    }

    /// Hands over the side that the last test explored, together with its cut if that is made of vertices.
    /// Then deletes the side.
    fn cut_off(&mut self) -> Result<()> {
        let AnchorFinder { growth, degrees, doomed, scratch: part, .. } = self.finder;
        growth.counts.cuts += 1;
        let side = &growth.prover.trace().side;
        doomed.clear();
        doomed.extend(side)?;
        side.iter().for_each(|&v| degrees[v as usize] = 0);
        part.clear();
        part.extend(side)?;
        if P::CUTS_VERTICES {
            append_cut(self.job, self.graph, side, |w| degrees[w as usize] > 0, part)?;
            debug_assert!(part.len() - side.len() < growth.k);
        }
        (self.out)(SetKind::Part, part)?;
        self.delete_doomed()
    }

    /// Deletes the vertices in `doomed`. Any vertex that is then left with too few neighbours joins that list, and is
    /// deleted in turn.
    fn delete_doomed(&mut self) -> Result<()> {
        let (graph, AnchorFinder { growth, proofs, degrees, doomed, .. }) = (self.graph, &mut *self.finder);
        let (least, mut at) = (growth.least_degree(), 0);
        while let Some(&v) = doomed.get(at) {
            graph.look_ahead(doomed, at);
            at += 1;
            self.job.tick(1 + graph.degree(v))?;
            proofs.doubt_all_through(v)?;
            growth.anchors.remove(graph, v, growth.k, |w| proofs.doubted.push(w))?;
            for &w in graph.neighbours(v) {
                let degree = &mut degrees[w as usize];
                if *degree as usize == least {
                    *degree = 0;
                    doomed.push(w)?;
                } else {
                    *degree -= u32::from((1..FIXED_DEGREE).contains(degree));
                }
            }
        }
        Ok(())
    }
}
