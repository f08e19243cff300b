//! Finds disjoint paths from one vertex, the *source*, to a set of [`Ends`], or else a cut which shows that there are
//! no more paths. One such run is called a *test*, and the search for components makes a great many.
//!
//! | Type | Finds |
//! |---|---|
//! | [`Fan`] | Paths to different ends that share no vertex but the source |
//! | [`PairFlow`] | Such paths between two vertices, as a fan from one to the neighbours of the other |
//! | [`EdgeFan`] | Paths that share no edge |
//!
//! Each of these describes its residual network through the trait in `network.rs`, and `search/` finds augmenting paths
//! in it. A test that finds fewer paths than were wanted leaves one side of the cut in a [`Trace`].
//!
//! The networks are never built, and a test neither clears nor allocates anything as large as the graph. So a
//! test costs only as much as it explores.

mod edge_fan;
mod fan;
mod flow;
mod network;
mod pair;
mod probe;
mod routes;
mod search;

pub use edge_fan::EdgeFan;
pub use fan::Fan;
pub use pair::PairFlow;
pub use probe::ProbeLimits;

use crate::graph::SimpleGraph;
use crate::job::{Buf, Job, Result};

/// What a vertex is to a set of paths.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PathRole {
    /// A path stops here.
    End,
    /// A path may pass through.
    Inner,
    /// Not in the graph any more.
    Gone,
}

/// The vertices at which paths may stop. The source is never one of them.
pub trait Ends {
    fn role(&self, v: u32) -> PathRole;

    /// Whether an end may be next to `v`, which is not an end itself. It is always safe to say yes.
    fn may_adjoin(&self, v: u32) -> bool;

    /// Every vertex whose role is [`PathRole::End`].
    fn list(&self) -> impl Iterator<Item = u32>;

    /// How many arcs a search for an augmenting path should scan from the source alone, before it also searches
    /// backwards from the ends.
    fn lead(&self) -> usize;
}

/// What a test leaves behind, besides its number of paths.
pub struct Trace {
    /// After a test that found too few paths, the vertices on one side of a minimum cut. It is the side that
    /// took less work to explore.
    pub side: Buf<u32>,
    /// The middle vertex of the heaviest path found, and that path's weight. The weight is the sum of the degrees of
    /// the path's inner vertices, and the middle is the inner vertex at which the running sum reaches half of that. A
    /// caller can make the middle an anchor, so that later paths are shorter.
    pub middle: Option<(u32, usize)>,
}

impl Trace {
    fn new(job: &Job<'_>) -> Self {
        Trace { side: job.buf(), middle: None }
    }

    fn clear(&mut self) {
        self.side.clear();
        self.middle = None;
    }

    /// Updates `middle` for one more path, which is given without its first and last vertex.
    #[inline]
    fn weigh(&mut self, graph: &SimpleGraph, inner: &[u32]) {
        let weight = graph.arcs_from(inner);
        if weight > self.middle.map_or(0, |(_, heaviest)| heaviest) {
            self.middle = graph.middle_of(inner, weight).map(|v| (v, weight));
        }
    }

    /// The vertices just outside [`Trace::side`], ascending. After a test for vertex-disjoint paths, they are
    /// the cut.
    pub fn cut(&self, job: &Job<'_>, graph: &SimpleGraph) -> Result<Buf<u32>> {
        let mut side = job.collect(self.side.iter().copied())?;
        crate::graph::sort_vertices(job, &mut side)?;
        let mut cut = job.buf();
        append_cut(job, graph, &side, |w| side.binary_search(&w).is_err(), &mut cut)?;
        Ok(cut)
    }
}

/// Appends to `out` the neighbours of `side` for which `beyond` is true, ascending and without repeats. It
/// sorts by insertion, so they should be few.
#[inline]
pub fn append_cut(
    job: &Job<'_>,
    graph: &SimpleGraph,
    side: &[u32],
    beyond: impl Fn(u32) -> bool,
    out: &mut Buf<u32>,
) -> Result<()> {
    let start = out.len();
    for &v in side {
        job.tick(graph.degree(v))?;
        for &w in graph.neighbours(v).iter().filter(|&&w| beyond(w)) {
            if let Err(place) = out[start..].binary_search(&w) {
                out.push(w)?;
                out[start + place..].rotate_right(1);
            }
        }
    }
    Ok(())
}
