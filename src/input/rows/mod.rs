//! Collects the rows of an edge table.
//!
//! A [`RowCollector`] is given the rows one at a time, by a table's scan or by the parser in `json`. It passes
//! them in batches to `numbering`, which replaces each value by a number. The result is an [`EdgeRows`].

mod collector;
mod edge_rows;
pub mod json;
mod numbering;

pub use collector::RowCollector;
pub use edge_rows::{EdgeRows, renumber};
