//! From `edge_table` to a graph: finding the table, and reading it as the options say.

pub mod collation;
mod filter;
mod labels;
mod load;
pub mod name;
mod read_options;
mod table;
mod vertex_type;
mod vertices;

pub use crate::input::setting;
pub use labels::Labels;
pub use load::load;
pub use read_options::ReadOptions;
pub use vertex_type::vertex_type;
