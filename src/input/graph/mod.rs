//! [`Input`], the graph that a call works on, and what can be asked of it.
//!
//! `build` makes an `Input` from rows. `find` turns a value into a vertex, and `terminal` does the same for the
//! arguments `a` and `b`, which may be arrays. `outage` turns an array of failed vertices and edges into an
//! `Outage`, which `without` can take out of the graph, and `failed` writes such arrays. `written` answers questions
//! about the rows behind an edge.

mod build;
mod failed;
mod find;
mod outage;
mod terminal;
mod without;
mod written;

use std::time::Duration;

use once_cell::unsync::OnceCell;

use super::ids::Identity;
use super::options::Direction;
use super::values::{Value, ValueIndex, Values};
use crate::graph::{Details, SimpleGraph};

pub struct Input {
    pub graph: SimpleGraph,
    /// The value of each vertex, in SQLite's sort order.
    pub vertices: Values,
    pub details: Details,
    pub report: ReadReport,
    /// Signs that the table was misread, which are too weak to refuse it on. Each names the option that settles it.
    pub warnings: Vec<String>,
    direction: Direction,
    /// Whether the option `parallel` is set.
    is_parallel: bool,
    /// Whether the option `without` has taken something out, which an error about an absent vertex or edge then says.
    has_outage: bool,
    identity: Identity,
    /// An index of `vertices`, which is built when a plain bisection first misses a vertex.
    lookup: OnceCell<ValueIndex>,
}

/// Figures about the reading, for `kvcc_profile` and for reports of progress.
pub struct ReadReport {
    pub rows_read: usize,
    /// The rows that were read, but had a blank or missing end.
    pub rows_skipped: usize,
    pub read_time: Duration,
    pub build_time: Duration,
}

impl Input {
    /// Whether two inputs agree on all that a function of the graph can see, so that an answer found on one holds
    /// for the other.
    pub fn has_same_graph(&self, other: &Input) -> bool {
        // Every field is named here, so that a new one does not compile until it is compared or set aside.
        let Input {
            graph,
            vertices,
            details,
            direction,
            is_parallel,
            report: _,
            warnings: _,
            has_outage: _,
            identity: _,
            lookup: _,
        } = self;
        let is_identical = |(a, b): (Value<'_>, Value<'_>)| match (a, b) {
            (Value::Real(a), Value::Real(b)) => a.to_bits() == b.to_bits(),
            _ => a == b,
        };
        graph.order() == other.graph.order()
            && vertices.iter().zip(other.vertices.iter()).all(is_identical)
            && graph.vertices().all(|v| graph.neighbours(v) == other.graph.neighbours(v))
            && (details, *direction, *is_parallel) == (&other.details, other.direction, other.is_parallel)
    }
}
