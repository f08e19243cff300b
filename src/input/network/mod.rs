//! Builds the graph from rows whose ends have been replaced by vertex numbers, with the details that the options ask
//! for.
//!
//! An ordinary edge table needs nothing from here, since `SimpleGraph` builds it alone. `membership` builds the graph
//! of a table of members and groups. `detailed` builds a graph whose edges have parallel lines, a direction, a capacity
//! or a length, which it takes from the [`RowNumbers`]. A [`VertexTable`] adds vertices and their weights. `numbers`
//! checks and converts the numeric cells for both `RowNumbers` and `VertexTable`.

pub mod detailed;
pub mod membership;
mod numbers;
mod row_numbers;
mod vertex_table;

pub use row_numbers::RowNumbers;
pub use vertex_table::VertexTable;
