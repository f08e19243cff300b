//! The k-edge-connected components of a graph whose edges may have several parallel lines.
//!
//! The graph stays simple, and the number of lines is kept beside each arc, so a million lines cost no more than two.
//! The search accepts vertices as anchors one by one, as it does for single lines, with two differences:
//!
//! - A flow may send as many paths along an edge as it has lines.
//! - A piece is first peeled by lines: a vertex with fewer than k is in no component.
//!
//! Three shortcuts still count neighbours and not lines. A vertex that none of them decides is tested by a flow.
//!
//! - A vertex is accepted if k of its neighbours are anchors. Each of them stands for at least one line.
//! - [`Prover::guaranteed`](super::Prover::guaranteed) works out, from the minimum degree, a connectivity that the
//!   piece has at least. Extra lines can only raise it.
//! - After a cut, the cutter peels by [`Prover::least_degree`](super::Prover::least_degree). That removes a vertex only
//!   if it would have fewer than k lines even with the largest number of lines on each of its edges. For example, if k
//!   is 6 and no edge has more than 2 lines, it removes the vertices with fewer than 3 neighbours.

use super::{AnchorFinder, ByEdges};
use crate::enumerate::Counts;
use crate::enumerate::framework::{Finder, SetSink};
use crate::enumerate::piece::Piece;
use crate::graph::SimpleGraph;
use crate::job::{Buf, Job, Result, Stop};

/// Splits pieces at cuts of fewer than k lines, for a k of at least 2.
pub struct LineFinder<'a> {
    finder: AnchorFinder<ByEdges>,
    /// The number of lines on each arc of the whole graph. It is at least 1, and the same on both arcs of an edge.
    lines: &'a [u32],
}

impl<'a> LineFinder<'a> {
    pub fn new(job: &Job<'_>, lines: &'a [u32]) -> Self {
        LineFinder { finder: AnchorFinder::new(job), lines }
    }
}

impl Finder for LineFinder<'_> {
    fn split(&mut self, job: &Job<'_>, piece: &Piece<'_>, k: usize, out: &mut SetSink<'_>) -> Result<()> {
        let (graph, lines) = (piece.graph(), piece.by_arc(job, self.lines)?);
        self.finder.select_all(job, graph)?;
        peel_by_lines(job, graph, &lines, k, &mut self.finder.degrees)?;
        self.finder.growth.prover.fan.use_lines(lines);
        self.finder.split_selected(job, graph, k, out)
    }

    fn accepts(&self, graph: &SimpleGraph, k: usize) -> bool {
        self.finder.accepts(graph, k)
    }

    /// One neighbour is enough, if k lines lead to it.
    fn least_degree(_: usize) -> usize {
        1
    }

    fn counts(&self) -> Counts {
        self.finder.counts()
    }
}

/// How many lines meet at each vertex. A sum that does not fit a `usize` gives an error, which can happen only on a
/// 32-bit system.
pub fn lines_at_each_vertex(job: &Job<'_>, graph: &SimpleGraph, lines: &[u32]) -> Result<Buf<usize>> {
    let mut sums = job.with_capacity(graph.order())?;
    for v in graph.vertices() {
        job.tick(1 + graph.degree(v))?;
        let sum: u64 = lines[graph.arcs(v)].iter().map(|&count| u64::from(count)).sum();
        if sum >= usize::MAX as u64 {
            return Err(Stop::TooMany("lines at one vertex"));
        }
        sums.put(sum as usize);
    }
    Ok(sums)
}

/// Removes vertices that have fewer than `k` lines, until none is left. `degrees` holds each vertex's number of
/// neighbours, and is kept up to date, with 0 for a vertex that is removed.
fn peel_by_lines(
    job: &Job<'_>,
    graph: &SimpleGraph,
    lines: &[u32],
    k: usize,
    degrees: &mut [u32],
) -> Result<()> {
    let mut sums = lines_at_each_vertex(job, graph, lines)?;
    let mut doomed = job.collect(graph.vertices().filter(|&v| sums[v as usize] < k))?;
    while let Some(v) = doomed.pop() {
        job.tick(1 + graph.degree(v))?;
        degrees[v as usize] = 0;
        for (&w, &count) in graph.neighbours(v).iter().zip(&lines[graph.arcs(v)]) {
            if sums[w as usize] >= k {
                sums[w as usize] -= count as usize;
                degrees[w as usize] -= 1;
                if sums[w as usize] < k {
                    doomed.push(w)?;
                }
            }
        }
    }
    Ok(())
}
