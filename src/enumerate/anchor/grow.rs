//! The finder's loop: take a vertex, prove it or cut a side off, and at the end redo what the cuts broke.

use super::AnchorFinder;
use super::fixed::FIXED_DEGREE;
use super::prover::Prover;
use crate::connect::append_cut;
use crate::enumerate::framework::{SetKind, SetSink};
use crate::graph::Graph;
use crate::job::{Job, Result};

impl<P: Prover> AnchorFinder<P> {
    /// Deletes the doomed vertices, and then proves or deletes each outside one. Says whether all proofs stand.
    pub(super) fn prove_all(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        k: usize,
        out: &mut SetSink<'_>,
    ) -> Result<bool> {
        self.middles.clear();
        self.probes.reset(job);
        self.delete_doomed(job, graph, k)?;
        let started = job.work_done();
        while let Some(v) = self.candidate(job, graph)? {
            self.settle(job, graph, v, k, out)?;
        }
        self.repair(job, graph, k, 2 * (job.work_done() - started), out)
    }

    /// Redoes the proofs that deletions broke, and says whether it finished. Deletions can leave an order in
    /// which proofs are costly, so it gives up past `budget`, for a new order.
    fn repair(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        k: usize,
        budget: u64,
        out: &mut SetSink<'_>,
    ) -> Result<bool> {
        let started = job.work_done();
        while let Some(v) = self.proofs.doubted.pop() {
            if !self.anchors.is_present(v) {
                continue;
            }
            if job.work_done() - started > budget {
                return Ok(false);
            }
            let cuts = self.counts.cuts;
            self.settle(job, graph, v, k, out)?;
            if self.counts.cuts > cuts {
                self.note_border(graph, k)?;
            }
            self.probe_border(job, graph, k, out)?;
        }
        Ok(true)
    }

    /// Gives `v` a proof, and makes it an anchor if it is not yet one; or cuts a side off the piece.
    #[inline]
    fn settle(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        v: u32,
        k: usize,
        out: &mut SetSink<'_>,
    ) -> Result<()> {
        let outside = self.anchors.is_outside(v);
        if self.anchors.deposit(v) >= k {
            self.counts.neighbor_rule_2 += u64::from(outside);
        } else {
            self.counts.not_swept += u64::from(outside);
            let started = job.work_done();
            let failed = self.finds_cut(job, graph, v, k)?;
            self.proofs.doubted.price(v, job.work_done() - started);
            if failed {
                self.cut_off(job, graph, k, out)?;
                // If the anchors' side was the one to go, v is still there and still lacks a proof.
                if self.anchors.is_anchor(v) {
                    self.proofs.doubted.push(v)?;
                }
                return if self.anchors.is_outside(v) { self.anchors.file(v) } else { Ok(()) };
            }
            self.proofs.record(v, self.scratch.iter().copied().filter(|&w| !self.anchors.is_fixed(w)))?;
        }
        if outside { self.anchors.admit(job, graph, v) } else { Ok(()) }
    }

    /// The next outside vertex.
    #[inline]
    pub(super) fn candidate(&mut self, job: &Job<'_>, graph: &Graph) -> Result<Option<u32>> {
        match std::iter::from_fn(|| self.middles.pop()).find(|&v| self.anchors.is_outside(v)) {
            None => self.anchors.best(job, graph),
            middle => Ok(middle),
        }
    }

    /// Tests `v`, leaving the proof's carriers in `scratch`. Returns the size of the cut, if it fails.
    pub(super) fn test(&mut self, job: &Job<'_>, graph: &Graph, v: u32, k: usize) -> Result<Option<usize>> {
        self.scratch.clear();
        let before = self.prover.flow_tests();
        let cut = self.prover.prove(job, graph, &self.anchors, v, k, &mut self.scratch)?;
        // An anchor in the middle of a heavy path halves it for the tests to come. That takes a ring from
        // n² to n log n, and keeps searches from passing through the same hub again and again.
        if let Some((middle, weight)) = self.prover.trace().middle
            && self.prover.flow_tests() > before
            && weight > P::heavy_path(k) * graph.degree(v)
        {
            self.middles.push(middle)?;
        }
        Ok(cut)
    }

    /// Hands over the side that the last test explored, with its cut, and deletes the side.
    pub(super) fn cut_off(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        k: usize,
        out: &mut SetSink<'_>,
    ) -> Result<()> {
        self.counts.cuts += 1;
        let side = &self.prover.trace().side;
        self.doomed.clear();
        self.doomed.extend(side)?;
        side.iter().for_each(|&v| self.degrees[v as usize] = 0);
        self.scratch.clear();
        self.scratch.extend(side)?;
        append_cut(job, graph, side, |w| self.degrees[w as usize] > 0, &mut self.scratch)?;
        debug_assert!(self.scratch.len() - side.len() < k);
        out(SetKind::Part, if P::CUTS_VERTICES { &self.scratch } else { side })?;
        self.delete_doomed(job, graph, k)
    }

    /// Deletes the doomed vertices, and those whose degree then falls below `k`.
    fn delete_doomed(&mut self, job: &Job<'_>, graph: &Graph, k: usize) -> Result<()> {
        let mut at = 0;
        while let Some(&v) = self.doomed.get(at) {
            graph.look_ahead(&self.doomed, at);
            at += 1;
            job.tick(1 + graph.degree(v))?;
            self.proofs.lose(v)?;
            self.anchors.remove(graph, v, k, |w| self.proofs.doubted.push(w))?;
            for &w in graph.neighbours(v) {
                let degree = &mut self.degrees[w as usize];
                if *degree as usize == k {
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
