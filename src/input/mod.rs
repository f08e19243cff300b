//! From rows of SQL values to a numbered graph. Nothing here calls SQLite.
//!
//! A [`RowCollector`] is given the rows, and returns them as `EdgeRows`, in which each value has a number.
//! [`Input::build`] then decides under the user's [`ReadOptions`] which values are the same vertex, looks for signs
//! that the table was misread, and builds the graph with the details that the options ask for.
//!
//! Vertices are numbered in the order in which SQLite sorts them. So the numbered graph, and all that is computed
//! from it, does not depend on the order of the rows.
//!
//! Each part imports only from those below it:
//!
//! | Part | Job |
//! |---|---|
//! | `graph` | [`Input`]: building it, and finding the vertices and edges that a user names |
//! | `network` | Memberships, parallel lines, direction, capacities, lengths, and the table of vertices |
//! | `filter` | Choosing rows, as the option `where` does |
//! | `columns` | Which two columns of a table are the ends of its edges |
//! | `checks` | Signs that a table is not the graph that its owner has in mind |
//! | `options` | [`ReadOptions`]: parsing the options that say how to read a table |
//! | `rows` | Collecting the rows, from a query on the table or from JSON |
//! | `table` | Facts about the table, such as the names and types of its columns, and what those names suggest |
//! | `ids` | Which values stand for the same vertex |
//! | `values` | SQL values |
//! | `fault` | The error type |

mod checks;
pub mod columns;
mod fault;
mod filter;
mod graph;
mod ids;
mod network;
mod options;
mod rows;
mod table;
mod values;

pub use fault::Fault;
pub use filter::{RowCells, RowFilter};
pub use graph::Input;
pub use network::VertexTable;
pub use options::condition::Condition;
pub use options::{Direction, ReadOptions, setting};
pub use rows::{RowCollector, json};
pub use table::{Affinity, TableInfo};
pub use values::{Owned, Value, ValueIndex, Values, text};
