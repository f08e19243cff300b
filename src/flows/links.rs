//! A graph together with the direction, number, capacity and length of its lines.
//!
//! A *line* is one link between two vertices. An edge is one line, unless the option `parallel` lets it stand for
//! several: three rows between `a` and `b` then make one edge of three lines. Each edge has two *arcs*, one from each
//! end. If edges have a direction, a row from `a` to `b` puts a line on the arc from `a`, and none on the arc from `b`.

use super::network::{Quantity, Way};
use crate::graph::{Amounts, Details, Lengths, SimpleGraph};
use crate::job::{Buf, Job, Result};

/// A graph, with those of its [`Details`] that concern flows. [`Details`] explains each field.
#[derive(Clone, Copy)]
pub struct Links<'a> {
    pub graph: &'a SimpleGraph,
    pub forward: bool,
    pub lines: Option<&'a [u32]>,
    pub capacities: Option<&'a Amounts>,
    pub lengths: Option<&'a Lengths>,
    /// For each arc, the other arc of its edge. Where edges have a direction, a search from the sinks needs this, since
    /// what leads *into* a vertex is recorded on the arcs in its neighbours' lists. It is empty until
    /// [`FlowSpace::on`](super::FlowSpace::on) fills it, and stays so if edges have no direction.
    pub(super) twins: &'a [u32],
}

impl<'a> Links<'a> {
    pub fn new(graph: &'a SimpleGraph, details: &'a Details) -> Self {
        Links {
            graph,
            forward: details.forward,
            lines: details.lines.as_deref(),
            capacities: details.capacities.as_ref(),
            lengths: details.lengths.as_ref(),
            twins: &[],
        }
    }

    /// A graph in which each edge is one line, which leads both ways.
    pub fn plain(graph: &'a SimpleGraph) -> Self {
        Links { graph, forward: false, lines: None, capacities: None, lengths: None, twins: &[] }
    }

    /// How many lines lead along an arc of the graph.
    #[inline]
    pub(super) fn lines_along(&self, arc: usize) -> u32 {
        self.lines.map_or(1, |lines| lines[arc])
    }

    /// What an arc can carry: its item in `capacities`, or else one unit on each line.
    #[inline]
    pub(super) fn capacity_along<A: Quantity>(&self, arc: usize, capacities: Option<&[A]>) -> A {
        capacities.map_or_else(|| self.lines_along(arc).into(), |capacities| capacities[arc])
    }

    /// Whether some arc has the capacity 0 although at least one line leads along it.
    pub(super) fn has_idle_line<A: Quantity>(&self, job: &Job<'_>, capacities: &[A]) -> Result<bool> {
        for (arc, capacity) in capacities.iter().enumerate() {
            job.tick(1)?;
            if !capacity.is_positive() && self.lines_along(arc) > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The index in [`Lengths`] of the shortest lines from `from` to `to`. Parallel lines of equal length are
    /// stored there as one entry, called a *run*. The result is 0 if lines have no lengths.
    pub(super) fn shortest_run(&self, from: u32, to: u32) -> usize {
        self.lengths.and_then(|lengths| Some(lengths.runs(self.graph.arc(from, to)?).start)).unwrap_or(0)
    }

    /// The ways in which a search of the whole graph must go: both along and against the edges if they have a
    /// direction, and otherwise only one, since the other would find the same.
    pub(super) fn ways(&self) -> &'static [Way] {
        if self.forward { &Way::BOTH } else { &[Way::Ahead] }
    }

    /// Whether a line leads straight from `from` to `to`.
    pub(super) fn leads(&self, from: u32, to: u32) -> bool {
        self.graph.arc(from, to).is_some_and(|arc| self.lines_along(arc) > 0)
    }

    /// The arc whose lines a search uses when it steps to the neighbour at `arc`. That is `arc` itself,
    /// unless the search goes against the direction of the edges, and so uses the lines of the reverse arc.
    #[inline]
    pub(super) fn travelled(&self, arc: usize, way: Way) -> usize {
        if way == Way::Behind && self.forward { self.twins[arc] as usize } else { arc }
    }

    /// Whether a search that goes this way has a line to the neighbour at `arc`.
    #[inline]
    pub(super) fn is_open(&self, arc: usize, way: Way) -> bool {
        !self.forward || self.lines_along(self.travelled(arc, way)) > 0
    }

    /// The neighbours to which a search that goes this way has a line.
    pub(super) fn neighbours(&self, v: u32, way: Way) -> impl Iterator<Item = u32> {
        self.graph.arcs_with_neighbours(v).filter(move |&(arc, _)| self.is_open(arc, way)).map(|(_, w)| w)
    }
}

/// For each arc, the other arc of its edge.
///
/// Each list of neighbours is ascending. So going through the vertices in order meets the arcs that lead into a
/// vertex in the same order as that vertex lists the arcs that lead out.
pub(super) fn find_twins(job: &Job<'_>, graph: &SimpleGraph) -> Result<Buf<u32>> {
    let mut next_arc = job.collect(graph.vertices().map(|v| graph.arcs(v).start as u32))?;
    let mut twins = job.with_capacity(2 * graph.size())?;
    for v in graph.vertices() {
        job.tick(1 + graph.degree(v))?;
        for &w in graph.neighbours(v) {
            twins.put(next_arc[w as usize]);
            next_arc[w as usize] += 1;
        }
    }
    Ok(twins)
}
