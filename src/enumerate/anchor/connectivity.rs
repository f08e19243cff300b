//! A graph's vertex connectivity, in one pass of the anchor search.
//!
//! The pass aims at the minimum degree, and lowers its aim to the size of each cut it meets. A proof for a
//! higher k holds for a lower one, so nothing is redone, and it costs what one piece does in the search.

use std::ops::RangeInclusive;

use super::prover::Prover;
use super::{AnchorFinder, ByVertices};
use crate::graph::Graph;
use crate::job::{Buf, Job, Result};

/// The vertex connectivity: n − 1 for a complete graph, 0 for a disconnected or empty one.
pub fn connectivity(job: &Job<'_>, graph: &Graph) -> Result<usize> {
    let near = graph.wants_renumbering(0).then(|| graph.renumbered(job, 0)).transpose()?;
    ByVertices::finder(job).connectivity(job, near.as_ref().map_or(graph, |(near, _)| near), 0..=usize::MAX)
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
    ByVertices::finder(job).descend(job, graph, 0..=usize::MAX, |prover| {
        cut = prover.trace().cut(job, graph)?;
        Ok(())
    })?;
    Ok(Some(cut))
}

impl AnchorFinder<ByVertices> {
    /// The vertex connectivity of a graph that is known to reach the start of `range`, or its end if that is less.
    pub fn connectivity(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        range: RangeInclusive<usize>,
    ) -> Result<usize> {
        self.descend(job, graph, range, |_| Ok(()))
    }

    /// Calls `smaller` after each test that finds a smaller cut than any before.
    fn descend(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        range: RangeInclusive<usize>,
        mut smaller: impl FnMut(&ByVertices) -> Result<()>,
    ) -> Result<usize> {
        let least = graph.min_degree();
        let mut k = least.min(*range.end());
        let floor = ByVertices::guaranteed(graph.order(), least).max(*range.start());
        if k <= floor {
            return Ok(k);
        }
        self.anchors.reset(job, graph.vertices().map(|_| true), k)?;
        self.prover.start(graph);
        self.middles.clear();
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
