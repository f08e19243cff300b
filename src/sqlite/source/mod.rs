//! From `edge_table` to a graph: finding the table, and reading it as the options say.

pub mod collation;
mod filter;
mod labels;
mod load;
pub mod name;
mod reading;
pub mod setting;
mod table;
mod vertex_type;

pub use labels::Labels;
pub use load::load;
pub use reading::Reading;
pub use vertex_type::vertex_type;
