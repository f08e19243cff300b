//! KVCC-ENUM, the paper's Algorithm 1.
//!
//! A piece is peeled and split at cuts of fewer than k vertices, with the cut copied to both sides, until
//! every piece is k-connected. No such cut can divide a k-VCC, so each ends in exactly one leaf, and no
//! result needs a maximality check. There are O(n) pieces; the cost is the finder's on each.

use super::Counts;
use super::piece::Piece;
use super::tasks::{self, Outbox, Worker};
use crate::graph::{Graph, Sets};
use crate::job::{Job, Result};

/// A way to find cuts.
pub trait Finder: Send {
    /// Peels and splits the piece. Each of its components must go to `out`, alone or inside one part, and
    /// every part must be smaller than the piece.
    fn split(&mut self, job: &Job<'_>, piece: &Piece<'_>, k: usize, out: &mut SetSink<'_>) -> Result<()>;

    /// Whether the graph is k-connected by a test that needs no search.
    fn accepts(&self, graph: &Graph, k: usize) -> bool;

    /// The fewest neighbours that a vertex of a component can have, in any graph.
    fn least_degree(k: usize) -> usize {
        k
    }

    fn counts(&self) -> Counts;
}

/// What a set of a piece's vertices is known to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SetKind {
    /// It may hold components.
    Part,
    Component,
}

/// Takes what a finder makes of a piece, as sets of the piece's vertices in any order.
pub type SetSink<'a> = dyn FnMut(SetKind, &[u32]) -> Result<()> + 'a;

/// The components at one k, in the order of [`Sets::ranked`].
pub fn enumerate<F: Finder>(
    job: &Job<'_>,
    graph: &Graph,
    k: usize,
    finder: impl Fn(&Job<'_>) -> F + Sync,
) -> Result<(Sets, Counts)> {
    let splitter = |job: &Job<'_>| Splitter { finder: finder(job), k, found: Sets::new(job) };
    let (mut found, mut counts) = (Vec::new(), Counts::default());
    let first = Piece::first(job, graph, k, F::least_degree(k))?;
    for splitter in tasks::run(job, job.threads_for(graph.size()), first, &[()], splitter)? {
        counts += splitter.finder.counts();
        found.push(splitter.found);
    }
    Ok((Sets::ranked(job, &found)?.0, counts))
}

struct Splitter<F> {
    finder: F,
    k: usize,
    found: Sets,
}

impl<F: Finder> Worker for Splitter<F> {
    type Step = ();

    fn serve(&mut self, job: &Job<'_>, (): (), out: &mut Outbox<'_, '_, ()>) -> Result<()> {
        let (Splitter { finder, k, found }, piece) = (self, out.piece);
        if finder.accepts(piece.graph(), *k) {
            return piece.report(job, piece.graph().vertices(), found);
        }
        finder.split(job, piece, *k, &mut |kind, set| match kind {
            SetKind::Part if set.len() <= F::least_degree(*k) => Ok(()),
            SetKind::Part => out.defer(job, set, ()),
            SetKind::Component => piece.report(job, set.iter().copied(), found),
        })
    }
}
