//! A graph's vertex connectivity, in one pass of the anchor search.
//!
//! The pass aims at the minimum degree, and lowers its aim to the size of each cut it meets. A proof for a
//! higher k holds for a lower one, so nothing is redone.

use super::prover::Prover;
use super::{AnchorFinder, ByVertices};
use crate::graph::Graph;
use crate::job::{Buf, Job, Result};

/// The vertex connectivity: n − 1 for a complete graph, 0 for a disconnected or empty one.
pub fn connectivity(job: &Job<'_>, graph: &Graph) -> Result<usize> {
    let near = graph.wants_renumbering(0).then(|| graph.renumbered(job, 0)).transpose()?;
    ByVertices::finder(job).connectivity(job, near.as_ref().map_or(graph, |(near, _)| near), 0)
}

/// A minimum vertex cut, ascending, or `None` if the graph is complete.
pub fn minimum_cut(job: &Job<'_>, graph: &Graph) -> Result<Option<Buf<u32>>> {
    if !graph.wants_renumbering(0) {
        return cut_as_numbered(job, graph);
    }
    let (near, names) = graph.renumbered(job, 0)?;
    let mut cut = cut_as_numbered(job, &near)?;
    if let Some(cut) = &mut cut {
        cut.iter_mut().for_each(|v| *v = names[*v as usize]);
        cut.sort_unstable();
    }
    Ok(cut)
}

fn cut_as_numbered(job: &Job<'_>, graph: &Graph) -> Result<Option<Buf<u32>>> {
    let Some(weakest) = graph.vertices().min_by_key(|&v| graph.degree(v)) else { return Ok(Some(job.buf())) };
    if graph.is_complete() {
        return Ok(None);
    }
    let mut cut = job.collect(graph.neighbours(weakest).iter().copied())?;
    ByVertices::finder(job).descend(job, graph, 0, |prover| {
        cut = prover.trace().cut(job, graph)?;
        Ok(())
    })?;
    Ok(Some(cut))
}

impl AnchorFinder<ByVertices> {
    /// The vertex connectivity of a graph that is known to have at least `floor`.
    pub fn connectivity(&mut self, job: &Job<'_>, graph: &Graph, floor: usize) -> Result<usize> {
        self.descend(job, graph, floor, |_| Ok(()))
    }

    /// Calls `smaller` after each test that finds a smaller cut than any before.
    fn descend(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        floor: usize,
        mut smaller: impl FnMut(&ByVertices) -> Result<()>,
    ) -> Result<usize> {
        let mut k = graph.min_degree();
        let floor = floor.max(ByVertices::guaranteed(graph.order(), k));
        if k <= floor {
            return Ok(k);
        }
        self.anchors.reset(job, graph, k)?;
        self.urgent.clear();
        while let Some(v) = self.candidate(job, graph)? {
            while self.anchors.deposit(v) < k
                && let Some(cut) = self.test(job, graph, v, k)?
            {
                smaller(&self.prover)?;
                k = cut;
                if k <= floor {
                    return Ok(k);
                }
            }
            self.anchors.admit(job, graph, v)?;
        }
        Ok(k)
    }
}
