//! Growing a set that is already known to be k-connected. The hierarchy does this to follow a giant component
//! down through many levels.
//!
//! The loop that `mod.rs` describes accepts a vertex as an *anchor* once it has proved that no cut smaller than k parts
//! the vertex from the earlier anchors. Here the vertices of the known set are anchors from the start. They are called
//! *fixed*, because they need no such proof and are never deleted.
//!
//! The other vertices are the *candidates*. When a cut is found between a candidate and the anchors, it is always the
//! candidate's side that is cut off, and the neighbours of a fixed anchor are never scanned. So the cost depends only
//! on the edges of the candidates.

use super::AnchorFinder;
use super::cutter::{Cutter, FIXED_DEGREE};
use super::prover::{ByVertices, Prover};
use crate::enumerate::framework::SetSink;
use crate::graph::SimpleGraph;
use crate::job::{Buf, Job, Result};

impl AnchorFinder<ByVertices> {
    /// Starts on a graph with the vertices of `set` fixed. All other vertices count as deleted, until they are passed
    /// to `keep_joiners` as candidates. Takes O(n).
    pub fn start_fixed(&mut self, job: &Job<'_>, graph: &SimpleGraph, set: &[u32]) -> Result<()> {
        self.growth.prover.start(graph);
        self.growth.anchors.reset_to_none(job, graph)?;
        self.proofs.reset(job, graph)?;
        self.degrees.reset(job, graph.order(), 0)?;
        self.fix(set);
        Ok(())
    }

    /// Fixes more vertices.
    pub fn fix(&mut self, set: &[u32]) {
        self.growth.anchors.fix(set);
        set.iter().for_each(|&v| self.degrees[v as usize] = FIXED_DEGREE);
    }

    /// Searches the subgraph on the candidates and the fixed anchors. The fixed anchors must be k-connected among
    /// themselves, so one k-VCC holds them all. Only the candidates that are in that k-VCC stay in `candidates`.
    ///
    /// Each side that is cut off on the way goes to `out`, as a set that has still to be searched. Every other k-VCC of
    /// the subgraph lies within one of those sets.
    pub fn keep_joiners(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        candidates: &mut Buf<u32>,
        k: usize,
        out: &mut SetSink<'_>,
    ) -> Result<()> {
        self.growth.k = k;
        let mut proven = false;
        while !proven && !candidates.is_empty() {
            self.doomed.clear();
            self.growth.anchors.put_outside(job, graph, candidates, k, |v, degree| {
                self.degrees[v as usize] = if degree < k { 0 } else { degree as u32 };
                if degree < k { self.doomed.push(v) } else { Ok(()) }
            })?;
            self.proofs.forget(candidates);
            proven = Cutter { job, graph, finder: self, out }.prove_all()?;
            candidates.retain(|&v| self.growth.anchors.is_present(v));
            self.growth.anchors.take_out(candidates);
            candidates.iter().for_each(|&v| self.degrees[v as usize] = 0);
        }
        Ok(())
    }
}
