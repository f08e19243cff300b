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

mod anchors;
mod gauge;
mod probes;
mod proofs;
mod prover;

pub use anchors::Anchors;
pub use gauge::{connectivity, minimum_cut};
pub use prover::{ByEdges, ByVertices};

use super::Counts;
use super::framework::{Finder, Piece, Sink};
use crate::connect::append_cut;
use crate::graph::{self, Graph};
use crate::job::{Buf, Job, Result};
use proofs::Proofs;
use prover::Prover;

/// A path is heavy if its vertices' degrees sum to this many times the degree of its source.
const HEAVY_PATH: usize = 8;

/// The working arrays, reused from piece to piece.
pub struct AnchorFinder<P> {
    prover: P,
    anchors: Anchors,
    proofs: Proofs,
    /// Each vertex's neighbours that are not deleted; 0 once it is doomed.
    degrees: Buf<u32>,
    /// The vertices that the last cut, or the first peel, took away.
    doomed: Buf<u32>,
    /// Vertices to test before any other that needs a test.
    urgent: Buf<u32>,
    /// How far a probe should look, if one is worth making.
    reach: Option<usize>,
    scratch: Buf<u32>,
    counts: Counts,
}

impl<P: Prover> Finder for AnchorFinder<P> {
    fn split(&mut self, job: &Job<'_>, piece: &Piece<'_>, k: usize, out: &mut impl Sink) -> Result<()> {
        let graph = piece.graph();
        if k == 1 {
            let present = job.collect(graph.vertices().map(|v| graph.degree(v) > 0))?;
            return graph::components(job, graph, present, |set| out.component(job, set));
        }
        if k == 2 && P::CUTS_VERTICES {
            return graph::blocks(job, graph, |set| out.component(job, set));
        }
        // When most of the piece is about to be peeled, copying the rest is cheaper.
        if graph.measure_from(k).1 <= graph.size() {
            return out.part(job, &job.collect(graph.vertices().filter(|&v| graph.degree(v) >= k))?);
        }
        self.start(job, graph, k)?;
        let started = job.work_done();
        while let Some(v) = self.candidate(job, graph)? {
            self.settle(job, graph, v, k, out)?;
        }
        let proven = self.repair(job, graph, k, job.work_done() - started, out)?;
        self.scratch.clear();
        graph.vertices().filter(|&v| self.anchors.is_present(v)).try_for_each(|v| self.scratch.push(v))?;
        if proven && !self.scratch.is_empty() {
            out.component(job, &self.scratch)
        } else {
            out.part(job, &self.scratch)
        }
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
            urgent: job.buf(),
            reach: None,
            scratch: job.buf(),
            counts: Counts::default(),
        }
    }

    /// Clears the arrays and peels to the k-core.
    fn start(&mut self, job: &Job<'_>, graph: &Graph, k: usize) -> Result<()> {
        self.anchors.reset(job, graph, k)?;
        self.proofs.reset(job, graph.order())?;
        self.urgent.clear();
        self.reach = None;
        self.doomed.clear();
        self.degrees.clear();
        self.degrees.reserve(graph.order())?;
        for v in graph.vertices() {
            let degree = graph.degree(v);
            self.degrees.put(if degree < k { 0 } else { degree as u32 });
            if degree < k {
                self.doomed.push(v)?;
            }
        }
        self.delete_doomed(job, graph, k)
    }

    /// Redoes the proofs that deletions broke, and says whether it finished. Deletions can leave an order in
    /// which proofs are costly, so it gives up past `budget`, the cost of a new order.
    fn repair(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        k: usize,
        budget: u64,
        out: &mut impl Sink,
    ) -> Result<bool> {
        let (started, mut chasing) = (job.work_done(), 0);
        while let Some(v) = self.proofs.next_doubted() {
            if !self.anchors.is_present(v) {
                continue;
            }
            if job.work_done() - started > budget {
                return Ok(false);
            }
            let cuts = self.counts.cuts;
            self.settle(job, graph, v, k, out)?;
            // Most graphs have no cascade, so chasing gets only a small share of the work.
            let now = job.work_done();
            if self.counts.cuts > cuts && 8 * chasing <= now - started {
                self.chase(job, graph, k, out)?;
                chasing += job.work_done() - now;
            }
        }
        Ok(true)
    }

    /// Gives `v` a proof, and makes it an anchor if it is not yet one; or cuts a side off the piece.
    #[inline]
    fn settle(&mut self, job: &Job<'_>, graph: &Graph, v: u32, k: usize, out: &mut impl Sink) -> Result<()> {
        let outside = self.anchors.is_outside(v);
        if self.anchors.deposit(v) >= k {
            self.counts.neighbor_rule_2 += u64::from(outside);
        } else {
            self.counts.not_swept += u64::from(outside);
            let started = job.work_done();
            let failed = self.finds_cut(job, graph, v, k)?;
            self.proofs.price(v, job.work_done() - started);
            if failed {
                self.cut_off(job, graph, k, out)?;
                // If the anchors' side was the one to go, v is still there and still lacks a proof.
                if self.anchors.is_anchor(v) {
                    self.proofs.doubt(v);
                }
                return if self.anchors.is_outside(v) { self.anchors.file(v) } else { Ok(()) };
            }
            self.proofs.record(v, &self.scratch)?;
        }
        if outside { self.anchors.admit(job, graph, v) } else { Ok(()) }
    }

    /// The next outside vertex.
    #[inline]
    fn candidate(&mut self, job: &Job<'_>, graph: &Graph) -> Result<Option<u32>> {
        match std::iter::from_fn(|| self.urgent.pop()).find(|&v| self.anchors.is_outside(v)) {
            None => self.anchors.best(job, graph),
            urgent => Ok(urgent),
        }
    }

    /// Tests `v`, leaving the proof's carriers in `scratch`. Returns the size of the cut, if it fails.
    fn test(&mut self, job: &Job<'_>, graph: &Graph, v: u32, k: usize) -> Result<Option<usize>> {
        self.scratch.clear();
        let before = self.prover.flow_tests();
        let cut = self.prover.prove(job, graph, &self.anchors, v, k, &mut self.scratch)?;
        // An anchor in the middle of a heavy path halves it for the tests to come. That takes a ring from
        // n² to n log n, and keeps searches from passing through the same hub again and again.
        if let Some((middle, weight)) = self.prover.trace().middle
            && self.prover.flow_tests() > before
            && weight > HEAVY_PATH * graph.degree(v)
        {
            self.urgent.push(middle)?;
        }
        Ok(cut)
    }

    /// Hands over the side that the last test explored, with its cut, and deletes the side.
    fn cut_off(&mut self, job: &Job<'_>, graph: &Graph, k: usize, out: &mut impl Sink) -> Result<()> {
        self.counts.cuts += 1;
        let side = &self.prover.trace().side;
        self.doomed.clear();
        self.doomed.extend(side)?;
        side.iter().for_each(|&v| self.degrees[v as usize] = 0);
        self.scratch.clear();
        self.scratch.extend(side)?;
        append_cut(job, graph, side, |w| self.degrees[w as usize] > 0, &mut self.scratch)?;
        debug_assert!(self.scratch.len() - side.len() < k);
        out.part(job, if P::CUTS_VERTICES { &self.scratch } else { side })?;
        self.delete_doomed(job, graph, k)
    }

    /// Deletes the doomed vertices, and those whose degree then falls below `k`.
    fn delete_doomed(&mut self, job: &Job<'_>, graph: &Graph, k: usize) -> Result<()> {
        let mut at = 0;
        while let Some(&v) = self.doomed.get(at) {
            graph.look_ahead(&self.doomed, at);
            at += 1;
            job.tick(1 + graph.degree(v))?;
            self.proofs.lose(v);
            self.anchors.remove(graph, v, k, |w| self.proofs.doubt(w));
            for &w in graph.neighbours(v) {
                let degree = &mut self.degrees[w as usize];
                if *degree as usize == k {
                    *degree = 0;
                    self.doomed.push(w)?;
                } else {
                    *degree = degree.saturating_sub(1);
                }
            }
        }
        Ok(())
    }
}
