//! Disjoint paths from one vertex to a set, and the cut that shows there are no more.
//!
//! The flow networks are implicit, and nothing of the graph's size is cleared or allocated for a test, so
//! a test costs only what it explores.

mod between;
mod edge_fan;
mod fan;
mod flow;
mod linkage;
mod network;
mod pair;
mod probe;
mod routes;
mod search;

pub use between::{Terminal, clash};
pub use edge_fan::EdgeFan;
pub use fan::Fan;
pub use pair::PairFlow;
pub use probe::ProbeLimits;

use crate::graph::Graph;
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

/// Where paths must lead. The source is never an end.
pub trait Ends {
    fn role(&self, v: u32) -> PathRole;

    /// False only if no end is next to `v`, which is no end itself.
    fn may_adjoin(&self, v: u32) -> bool;

    /// Every vertex whose role is [`PathRole::End`].
    fn list(&self) -> impl Iterator<Item = u32>;

    /// How many arcs a search should scan from the source before it also searches from the ends.
    fn lead(&self) -> usize;
}

/// What a test leaves behind, beside its number of paths.
pub struct Trace {
    /// After a test that fell short: the vertices on one side of a minimum cut. It is the side that took
    /// less work to explore.
    pub side: Buf<u32>,
    /// The middle of the heaviest path found, where a vertex weighs its degree, and that path's weight.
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

    /// Takes note of a path, given without its first and last vertex.
    #[inline]
    fn weigh(&mut self, graph: &Graph, inner: &[u32]) {
        let weight = graph.arcs_from(inner);
        if weight > self.middle.map_or(0, |(_, heaviest)| heaviest) {
            self.middle = graph.middle_of(inner, weight).map(|v| (v, weight));
        }
    }

    /// The vertices next to [`Trace::side`], in ascending order: after a vertex test, the cut itself.
    pub fn cut(&self, job: &Job<'_>, graph: &Graph) -> Result<Buf<u32>> {
        let mut side = job.collect(self.side.iter().copied())?;
        crate::graph::sort_vertices(job, &mut side)?;
        let mut cut = job.buf();
        append_cut(job, graph, &side, |w| side.binary_search(&w).is_err(), &mut cut)?;
        Ok(cut)
    }
}

/// Appends to `out` the neighbours of `side` that lie `beyond` it, ascending and each once. They are few.
#[inline]
pub fn append_cut(
    job: &Job<'_>,
    graph: &Graph,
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
