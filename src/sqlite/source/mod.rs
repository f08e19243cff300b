//! From `edge_table` to a graph: finding the table, and reading it as the options say.

mod load;
mod reading;
pub mod setting;
mod table;

pub use load::load;
pub use reading::Reading;
