//! Finds the components for one k. This is KVCC-ENUM, Algorithm 1 of the paper by Wen et al.
//!
//! A piece is *peeled*, which removes vertices with fewer than k neighbours until there are none. It is then
//! split at a cut of fewer than k vertices, and the cut is copied to both sides. This repeats until every
//! piece is k-connected.
//!
//! No such cut can divide a k-VCC, so each k-VCC ends up as exactly one final piece, and no result has to be
//! checked for being maximal. There are O(n) pieces, and nearly all the time goes on the [`Finder`].

use super::Counts;
use super::piece::Piece;
use super::tasks;
use crate::graph::{Sets, SimpleGraph};
use crate::job::{Job, Result};

/// A way to find cuts.
pub trait Finder: Send {
    /// Peels and splits the piece, and gives the resulting sets of vertices to `out`. Each component in the piece, that
    /// is each k-VCC or k-ECC, must either be given as a [`SetKind::Component`], or lie inside exactly one set that is
    /// given as a [`SetKind::Part`]. Every part must be smaller than the piece.
    fn split(&mut self, job: &Job<'_>, piece: &Piece<'_>, k: usize, out: &mut SetSink<'_>) -> Result<()>;

    /// Whether the graph can be seen to be k-connected without a search, for example from its minimum degree. If this
    /// returns false, the graph may still be k-connected.
    fn accepts(&self, graph: &SimpleGraph, k: usize) -> bool;

    /// The fewest neighbours that a vertex of a component can have. That is k, unless parallel lines count, since one
    /// neighbour may then be enough.
    fn least_degree(k: usize) -> usize {
        k
    }

    fn counts(&self) -> Counts;
}

/// What a set of a piece's vertices is known to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SetKind {
    /// It may hold components, and must be searched as a piece of its own.
    Part,
    Component,
}

/// Receives the sets that a finder makes of a piece. They are in the piece's own vertex numbers, in any
/// order.
pub type SetSink<'a> = dyn FnMut(SetKind, &[u32]) -> Result<()> + 'a;

/// The components for one k, in the order of [`Sets::ranked`]. `finder` makes each thread's finder.
pub fn enumerate<F: Finder>(
    job: &Job<'_>,
    graph: &SimpleGraph,
    k: usize,
    finder: impl Fn(&Job<'_>) -> F + Sync,
) -> Result<(Sets, Counts)> {
    let (threads, first) = (job.threads_for(graph.size()), Piece::first(job, graph, k, F::least_degree(k))?);
    // Each thread has a finder, and a list of the components that it has found.
    let start = |job: &Job<'_>| (finder(job), Sets::new(job));
    let shares = tasks::run(job, threads, first, &[()], start, |(finder, found), job, (), out| {
        let piece = out.piece;
        if finder.accepts(piece.graph(), k) {
            return piece.report(job, piece.graph().vertices(), found);
        }
        finder.split(job, piece, k, &mut |kind, set| match kind {
            SetKind::Part if set.len() <= F::least_degree(k) => Ok(()),
            SetKind::Part => out.defer(job, set, ()),
            SetKind::Component => piece.report(job, set.iter().copied(), found),
        })
    })?;
    let mut counts = Counts::default();
    shares.iter().for_each(|(finder, _)| counts += finder.counts());
    let found: Vec<Sets> = shares.into_iter().map(|(_, found)| found).collect();
    Ok((Sets::ranked(job, &found)?.0, counts))
}
