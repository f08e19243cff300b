//! What a network has beyond its [`SimpleGraph`](super::SimpleGraph): weights, roots, parallel
//! lines, direction, capacities and lengths.
//!
//! Most are arrays beside the graph, indexed by vertex or by arc. Every array but `written` exists only if an option
//! asked for it. An edge has two arcs, one in the list of each of its ends. `SimpleGraph::arcs` and `SimpleGraph::arc`
//! give their positions.

use std::ops::Range;

use super::RowCounts;
use crate::job::Buf;

#[derive(Debug, Default, PartialEq)]
pub struct Details {
    /// The weight of each vertex.
    pub weights: Option<Amounts>,
    /// The vertices that supply comes from, ascending. There is at least one.
    pub roots: Option<Buf<u32>>,
    /// Whether edges have a direction. If so, `lines` is present, and the two arcs of an edge may differ in all
    /// the arrays below. If not, they agree in all but `written`.
    pub forward: bool,
    /// How many lines lead along each arc. It is 0 only for an arc that runs against a one-way edge.
    pub lines: Option<Buf<u32>>,
    /// The capacity of each arc, which may be 0.
    pub capacities: Option<Amounts>,
    /// The length of each line.
    pub lengths: Option<Lengths>,
    /// For each arc from a to b, whether the table has no row `(a, b)`, one such row, or several. It is `None` for a
    /// membership table, whose rows put members in groups and are not edges.
    pub written: Option<RowCounts>,
}

impl Details {
    /// How many lines lead along an arc.
    #[inline]
    pub fn lines_along(&self, arc: usize) -> u32 {
        self.lines.as_ref().map_or(1, |lines| lines[arc])
    }
}

/// Finite numbers, none of them negative. If all are whole numbers they are kept as integers, so that sums are exact.
#[derive(Debug, PartialEq)]
pub enum Amounts {
    /// Their sum, with each edge counted once, is at most `i64::MAX`.
    Whole(Buf<u64>),
    /// Their sum is finite.
    Real(Buf<f64>),
}

/// The lines of each arc, in runs of equal length, the shortest run first. An arc with two lines of length 5 and
/// one of length 8 has two runs. Unless the network has parallel lines, an arc has at most one run, of one line.
#[derive(Debug, PartialEq)]
pub struct Lengths {
    /// The runs of an arc are those from `starts[arc]` up to `starts[arc + 1]`.
    pub starts: Buf<u32>,
    /// For each run, the length of one of its lines.
    pub lengths: Amounts,
    /// For each run, the number of its lines, which is at least 1.
    pub lines: Buf<u32>,
}

impl Lengths {
    /// The positions of an arc's runs in `lengths` and `lines`.
    #[inline]
    pub fn runs(&self, arc: usize) -> Range<usize> {
        self.starts[arc] as usize..self.starts[arc + 1] as usize
    }
}
