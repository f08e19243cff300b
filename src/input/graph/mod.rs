//! [`Input`], the graph that a call works on, and what can be asked of it.
//!
//! | Module | Job |
//! |---|---|
//! | `build` | Makes an `Input` from rows |
//! | `find` | Turns a SQL value into a vertex |
//! | `terminal` | Does the same for the arguments `a` and `b`, which may be JSON arrays of vertices |
//! | `outage` | Turns a JSON array of failed vertices and edges into an `Outage` |
//! | `without` | Takes an `Outage` out of the graph |
//! | `failed` | Writes failed vertices and edges as such a JSON array |
//! | `written` | Answers questions about the rows of the table that an edge came from |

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
    /// Messages about signs that the table was not read as the user meant, where the signs are too weak for an error.
    /// Each message names the option that would settle the doubt.
    pub warnings: Vec<String>,
    direction: Direction,
    /// Whether the option `parallel` is set.
    is_parallel: bool,
    /// Whether the option `without` has taken something out of the graph. If so, the error for a vertex or edge that
    /// cannot be found mentions that option.
    has_outage: bool,
    identity: Identity,
    /// An index of `vertices` that also finds look-alikes. It is built only when a binary search of `vertices` first
    /// fails to find a value.
    lookup: OnceCell<ValueIndex>,
}

/// Figures about the reading, for `kvcc_profile` and for reports of progress.
pub struct ReadReport {
    pub rows_read: usize,
    /// The rows that were read, but skipped because an end was blank, or was a value that the option `missing` lists.
    pub rows_skipped: usize,
    pub read_time: Duration,
    pub build_time: Duration,
}

impl Input {
    /// Whether two inputs have the same vertices, edges and details, such as weights and directions. If so, an answer
    /// that was computed from those alone holds for both.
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
