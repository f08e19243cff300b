//! Growing a set that is known to be k-connected.
//!
//! Its vertices are fixed anchors: they need no proof and are never deleted. A failed test cuts off the side of
//! its source, and no fixed anchor's list is scanned, so the cost follows the edges of the candidates alone.

use super::AnchorFinder;
use super::prover::ByVertices;
use crate::enumerate::framework::SetSink;
use crate::graph::Graph;
use crate::job::{Buf, Job, Result};

/// The degree of a fixed anchor, which never falls.
pub(super) const FIXED_DEGREE: u32 = u32::MAX;

impl AnchorFinder<ByVertices> {
    /// Starts on a graph with these vertices fixed, and no other present. Takes O(n).
    pub fn start_fixed(&mut self, job: &Job<'_>, graph: &Graph, set: &[u32]) -> Result<()> {
        self.start_on(job, graph)?;
        self.anchors.reset_to_none(job, graph)?;
        self.degrees.reset(job, graph.order(), 0)?;
        self.fix(set);
        Ok(())
    }

    /// Fixes more vertices.
    pub fn fix(&mut self, set: &[u32]) {
        self.anchors.fix(set);
        set.iter().for_each(|&v| self.degrees[v as usize] = FIXED_DEGREE);
    }

    /// Keeps those candidates that are in one k-VCC with the fixed anchors, in the subgraph on both. The fixed
    /// anchors must be k-connected. Every other k-VCC there goes to `out` inside one part.
    pub fn keep_joiners(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        candidates: &mut Buf<u32>,
        k: usize,
        out: &mut SetSink<'_>,
    ) -> Result<()> {
        while !candidates.is_empty() {
            self.doomed.clear();
            self.anchors.put_outside(job, graph, candidates, k, |v, degree| {
                self.degrees[v as usize] = if degree < k { 0 } else { degree as u32 };
                if degree < k { self.doomed.push(v) } else { Ok(()) }
            })?;
            self.proofs.forget(candidates);
            let proven = self.prove_all(job, graph, k, out)?;
            candidates.retain(|&v| self.anchors.is_present(v));
            self.anchors.take_out(candidates);
            candidates.iter().for_each(|&v| self.degrees[v as usize] = 0);
            if proven {
                break;
            }
        }
        Ok(())
    }
}
