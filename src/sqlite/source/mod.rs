//! Finds the tables that a call names, and reads their rows. What the rows mean is decided in `crate::input`.
//!
//! [`load`] is the way in. It turns the text of `edge_table` into a [`name::Name`], opens that as a `SourceTable`, and
//! hands the rows to `input`, with those of the option `vertices`. The `SourceTable` also answers the questions that
//! `input` has about the table, such as the type of a column. A column's collation has to be found by experiment,
//! which [`collation`] does. [`vertex_type`] gives a named table's `vertex` column the type of the edge table's.

pub mod collation;
mod load;
pub mod name;
mod table;
mod vertex_cells;
mod vertex_type;
mod vertices;

pub use load::load;
pub use table::SourceTable;
pub use vertex_cells::CellReader;
pub use vertex_type::vertex_type;
