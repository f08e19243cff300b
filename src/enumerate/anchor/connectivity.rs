//! A graph's vertex or edge connectivity, and a minimum cut, in one run of the anchor loop.
//!
//! That loop accepts the vertices one at a time, and calls those that it has accepted *anchors*. It *tests* each new
//! vertex by looking for a cut smaller than k between it and the anchors. `mod.rs` explains it in full.
//!
//! The connectivity is at most the minimum degree, so the loop starts with that for k. Each time that a test finds a
//! cut, k is lowered to the size of that cut. A vertex that passed for a higher k would also pass for a lower one, so
//! nothing is redone. The whole run costs about as much as the search for components spends on one piece.

use std::ops::RangeInclusive;

use super::growth::Growth;
use super::lines::lines_at_each_vertex;
use super::prover::{ByEdges, ByVertices, Prover};
use crate::connect::Trace;
use crate::enumerate::piece::Piece;
use crate::graph::SimpleGraph;
use crate::job::{Buf, Job, Result};

/// The vertex connectivity: n − 1 for a complete graph, and 0 for a disconnected or empty one.
pub fn connectivity(job: &Job<'_>, graph: &SimpleGraph) -> Result<usize> {
    Growth::<ByVertices>::new(job).connectivity(job, Piece::first(job, graph, 0, 0)?.graph(), 0..=usize::MAX)
}

/// A minimum vertex cut, ascending, or `None` if the graph is complete.
pub fn minimum_cut(job: &Job<'_>, graph: &SimpleGraph) -> Result<Option<Buf<u32>>> {
    let piece = Piece::first(job, graph, 0, 0)?;
    let graph = piece.graph();
    let Some(weakest) = graph.vertices().min_by_key(|&v| graph.degree(v)) else { return Ok(Some(job.buf())) };
    if graph.is_complete() {
        return Ok(None);
    }
    let mut cut = job.collect(graph.neighbours(weakest).iter().copied())?;
    Growth::<ByVertices>::new(job).descend(job, graph, cut.len(), 0, |trace| {
        cut = trace.cut(job, graph)?;
        Ok(())
    })?;
    cut.iter_mut().for_each(|v| *v = piece.name(*v));
    cut.sort_unstable();
    Ok(Some(cut))
}

/// The edge connectivity: the fewest lines whose loss disconnects the graph. `lines` says for each arc how many
/// parallel lines its edge has; without it each edge is one line. A graph that is disconnected, or has fewer
/// than two vertices, gives 0.
pub fn edge_connectivity(job: &Job<'_>, graph: &SimpleGraph, lines: Option<&[u32]>) -> Result<u64> {
    Ok(weakest_side(job, graph, lines)?.0 as u64)
}

/// The edges of a cut with as few lines as [`edge_connectivity`] gives. Each edge has its lower end first, and
/// they are in ascending order.
pub fn minimum_edge_cut(job: &Job<'_>, graph: &SimpleGraph, lines: Option<&[u32]>) -> Result<Buf<[u32; 2]>> {
    let (mut in_side, mut cut) = (job.filled(graph.order(), false)?, job.buf());
    weakest_side(job, graph, lines)?.1.iter().for_each(|&v| in_side[v as usize] = true);
    for v in graph.vertices() {
        job.tick(1 + graph.degree(v))?;
        let crosses = |&&w: &&u32| v < w && in_side[v as usize] != in_side[w as usize];
        graph.neighbours(v).iter().filter(crosses).try_for_each(|&w| cut.push([v, w]))?;
    }
    Ok(cut)
}

/// The number of lines in a minimum edge cut, and the vertices on one side of it.
fn weakest_side(job: &Job<'_>, graph: &SimpleGraph, lines: Option<&[u32]>) -> Result<(usize, Buf<u32>)> {
    let (piece, mut growth) = (Piece::first(job, graph, 0, 0)?, Growth::<ByEdges>::new(job));
    let weakest = match lines {
        None => graph.vertices().map(|v| (graph.degree(v), v)).min(),
        Some(lines) => {
            growth.prover.fan.use_lines(piece.by_arc(job, lines)?);
            lines_at_each_vertex(job, graph, lines)?.iter().copied().zip(graph.vertices()).min()
        }
    };
    let Some((ceiling, weakest)) = weakest else { return Ok((0, job.buf())) };
    let mut side = job.collect([weakest])?;
    let size = growth.descend(job, piece.graph(), ceiling, 0, |trace| {
        side.refill(job, trace.side.iter().map(|&v| piece.name(v)))
    })?;
    Ok((size, side))
}

impl Growth<ByVertices> {
    /// The graph's vertex connectivity or the end of `range`, whichever is less. The caller must know that the
    /// connectivity is at least the start of `range`.
    pub fn connectivity(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        range: RangeInclusive<usize>,
    ) -> Result<usize> {
        self.descend(job, graph, graph.min_degree().min(*range.end()), *range.start(), |_| Ok(()))
    }
}

impl<P: Prover> Growth<P> {
    /// The graph's connectivity or `ceiling`, whichever is less. The connectivity must be at least `floor`. Whenever a
    /// test finds a smaller cut than any before, `smaller` is called with its [`Trace`], which holds the vertices on
    /// one side of that cut.
    fn descend(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        ceiling: usize,
        floor: usize,
        mut smaller: impl FnMut(&Trace) -> Result<()>,
    ) -> Result<usize> {
        let floor = P::guaranteed(graph.order(), graph.min_degree()).max(floor);
        if ceiling <= floor {
            return Ok(ceiling);
        }
        self.start(job, graph, ceiling)?;
        while let Some(v) = self.next_to_test(job, graph)? {
            // A vertex passes with no test if its deposit, the number of its neighbours that are anchors, is at least
            // k. Otherwise it is tested, and tested again after each cut that lowers k. The repeat is needed for a
            // seed, which is tested against each earlier anchor in turn: that test stops at the first cut smaller than
            // k, although a still smaller cut may part the seed from one of the remaining anchors.
            while self.k > self.anchors.deposit(v)
                && let Some(size) = self.test(job, graph, v)?
            {
                smaller(self.prover.trace())?;
                if size <= floor {
                    return Ok(size);
                }
                self.k = size;
            }
            self.anchors.admit(job, graph, v)?;
        }
        Ok(self.k)
    }
}
