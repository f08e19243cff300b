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
mod fixed;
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
use crate::connect::append_cut;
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

    /// As [`Finder::split`], for the whole graph or for the ascending `members` of a (k − 1)-VCC.
    pub fn split_within(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        members: Option<&[u32]>,
        k: usize,
        out: &mut Sink<'_>,
    ) -> Result<()> {
        let is_member = |v: u32| members.is_none_or(|members| members.binary_search(&v).is_ok());
        if k == 1 {
            let present = job.collect(graph.vertices().map(|v| graph.degree(v) > 0))?;
            return graph::components(job, graph, present, |set| out(Kind::Component, set));
        }
        if k == 2 && P::CUTS_VERTICES {
            return graph::blocks(job, graph, |set| {
                if is_member(set[0]) { out(Kind::Component, set) } else { Ok(()) }
            });
        }
        // When most of the piece is about to be peeled, copying the rest is cheaper.
        self.scratch.clear();
        match members {
            Some(members) => self.scratch.extend(members)?,
            None => graph.vertices().try_for_each(|v| self.scratch.push(v))?,
        }
        self.scratch.retain(|&v| graph.degree(v) >= k);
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

    /// Deletes the doomed vertices, and then proves or deletes each outside one. Says whether all proofs stand.
    fn prove_all(&mut self, job: &Job<'_>, graph: &Graph, k: usize, out: &mut Sink<'_>) -> Result<bool> {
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
        out: &mut Sink<'_>,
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
    fn settle(&mut self, job: &Job<'_>, graph: &Graph, v: u32, k: usize, out: &mut Sink<'_>) -> Result<()> {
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
                    self.proofs.doubted.push(v);
                }
                return if self.anchors.is_outside(v) { self.anchors.file(v) } else { Ok(()) };
            }
            self.proofs.record(v, self.scratch.iter().copied().filter(|&w| !self.anchors.is_fixed(w)))?;
        }
        if outside { self.anchors.admit(job, graph, v) } else { Ok(()) }
    }

    /// The next outside vertex.
    #[inline]
    fn candidate(&mut self, job: &Job<'_>, graph: &Graph) -> Result<Option<u32>> {
        match std::iter::from_fn(|| self.middles.pop()).find(|&v| self.anchors.is_outside(v)) {
            None => self.anchors.best(job, graph),
            middle => Ok(middle),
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
            && weight > P::heavy_path(k) * graph.degree(v)
        {
            self.middles.push(middle)?;
        }
        Ok(cut)
    }

    /// Hands over the side that the last test explored, with its cut, and deletes the side.
    fn cut_off(&mut self, job: &Job<'_>, graph: &Graph, k: usize, out: &mut Sink<'_>) -> Result<()> {
        self.counts.cuts += 1;
        let side = &self.prover.trace().side;
        self.doomed.clear();
        self.doomed.extend(side)?;
        side.iter().for_each(|&v| self.degrees[v as usize] = 0);
        self.scratch.clear();
        self.scratch.extend(side)?;
        append_cut(job, graph, side, |w| self.degrees[w as usize] > 0, &mut self.scratch)?;
        debug_assert!(self.scratch.len() - side.len() < k);
        out(Kind::Part, if P::CUTS_VERTICES { &self.scratch } else { side })?;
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
            self.anchors.remove(graph, v, k, |w| self.proofs.doubted.push(w));
            for &w in graph.neighbours(v) {
                let degree = &mut self.degrees[w as usize];
                if *degree as usize == k {
                    *degree = 0;
                    self.doomed.push(w)?;
                } else {
                    *degree -= u32::from((1..fixed::FIXED_DEGREE).contains(degree));
                }
            }
        }
        Ok(())
    }
}
