//! Which failures cut something off, and what they cut off.
//!
//! With roots, a vertex is *cut off* if a root reached it before the failure, and none does after. With no roots, a
//! failure may split a connected component into parts, and all but the heaviest of them are cut off. [`cut_off`]
//! applies that definition to one given failure. [`failures`] ranks all failures of one or two [`Element`]s, without
//! searching the graph again for each:
//!
//! | Module | Job |
//! |---|---|
//! | `nodes` | Adds a vertex to stand for each line that can fail, and one more that is joined to all roots |
//! | `layout` | Puts the vertices in a row, in which each part that a failure leaves takes up only a few ranges |
//! | `load` | Adds up weights exactly |
//! | `single` | Reads the single failures off the blocks, or off the `dominators` if edges have a direction |
//! | `pairs` | Finds the pairs that split each block |
//! | `ranking` | Receives failures, the worst first, and applies the `top` and `distinct` of a [`Selection`] |
//! | `islands` | Has [`cut_off`] |

mod dominators;
mod islands;
mod layout;
mod load;
mod nodes;
mod pairs;
mod ranking;
mod single;
#[cfg(test)]
mod tests;

pub use islands::cut_off;

use crate::graph::{Amounts, Details, SimpleGraph};
use crate::job::{Buf, Job, Result};

/// A vertex or an edge, as something that can fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Element {
    /// A vertex, which takes its edges with it.
    Vertex(u32),
    /// The edge between two vertices, or one of its lines if it has several.
    Edge(u32, u32),
}

impl Element {
    /// The two ends, if it is an edge.
    pub(crate) fn ends(self) -> Option<[u32; 2]> {
        match self {
            Element::Vertex(_) => None,
            Element::Edge(a, b) => Some([a, b]),
        }
    }
}

/// Which elements can fail.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fail {
    /// Only vertices.
    #[default]
    Vertices,
    /// Only edges.
    Edges,
    /// Both, so that a pair may be a vertex and an edge.
    Any,
}

impl Fail {
    pub(crate) const NAMED: [(&str, Fail); 3] =
        [("vertices", Fail::Vertices), ("edges", Fail::Edges), ("any", Fail::Any)];
}

/// Which failures to list.
#[derive(Clone, Copy, Debug)]
pub struct Selection {
    /// Whether two elements fail together, and not one alone. Edges must then have no direction.
    pub pairs: bool,
    pub fail: Fail,
    /// Whether to leave out a failure if more than half of the vertices that it cuts off are also cut off by failures
    /// listed before it.
    pub distinct: bool,
    /// The list ends after this many.
    pub top: usize,
}

/// A list of failures, ordered by the weight that they cut off and then by the number of vertices, both descending.
/// Ties are ordered by their *members*, which are the one or two elements that fail.
pub struct RankedFailures {
    /// The members of each failure in turn, in ascending order. An edge has its lower end first, unless it has a
    /// direction.
    pub members: Buf<Element>,
    /// How many vertices each cuts off.
    pub cut_off: Buf<u32>,
    /// The total weight of the vertices that each failure cuts off. If vertices have no weights, each counts as 1.
    pub weights: Amounts,
}

/// The failures that cut something off, the worst first. A pair is listed only if it separates something that neither
/// of its members separates alone.
pub fn failures(
    job: &Job<'_>,
    graph: &SimpleGraph,
    details: &Details,
    selection: Selection,
) -> Result<RankedFailures> {
    if selection.pairs {
        pairs::ranked(job, graph, details, selection)
    } else {
        single::ranked(job, graph, details, selection)
    }
}

/// How many lines lead from one vertex to another.
pub fn lines_between(graph: &SimpleGraph, details: &Details, from: u32, to: u32) -> u32 {
    graph.arc(from, to).map_or(0, |arc| details.lines_along(arc))
}
