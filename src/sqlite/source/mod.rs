//! Finds the tables that a call names, and reads their rows. What the rows mean is decided in `crate::input`.
//!
//! [`Tables`] parses a table's name into a [`name::Name`], and opens the table as a `SourceTable`. [`load()`] does so
//! for the argument `edge_table` and for the option `vertices`, and hands the rows of both tables to `input`. The
//! `SourceTable` also answers the questions that `input` has about the table, such as the type of a column. A column's
//! collation has to be found by experiment, which [`collation`] does. [`vertex_type()`] finds the type with which a
//! named table declares its `vertex` column, so that this column compares values as the edge table's endpoint columns
//! do.

pub mod collation;
mod load;
pub mod name;
mod table;
pub mod vertex_cells;
mod vertex_type;

pub use load::load;
pub use table::Tables;
pub use vertex_type::vertex_type;
