//! Finds the tables that a call names, and reads their rows. What the rows mean is decided in `crate::input`.
//!
//! [`Tables`] turns a text into a [`name::Name`], and opens that as a `SourceTable`. [`load()`] does so for `edge_table`,
//! and hands the rows to `input`, with those of the option `vertices`. The `SourceTable` also answers the questions that
//! `input` has about the table, such as the type of a column. A column's collation has to be found by experiment,
//! which [`collation`] does. [`vertex_type()`] gives a named table's `vertex` column the type of the edge table's.

pub mod collation;
mod load;
pub mod name;
mod table;
pub mod vertex_cells;
mod vertex_type;

pub use load::load;
pub use table::Tables;
pub use vertex_type::vertex_type;
