//! Graphs and answers that outlive a call.
//!
//! A [`Loaded`] graph holds the answers found on it, and a [`graphs::Cache`] holds graphs. Each running statement
//! has a cache, in its [`Session`]. So has the [`Connection`], for named tables and the option `keep`: a session
//! takes a graph from there if its [`version::Version`] is current, and otherwise reads it again.

mod connection;
mod graphs;
mod loaded;
mod reload;
mod session;
mod sessions;
mod snapshot;
mod version;

pub use connection::{CLOSING_TABLE, Connection};
pub use loaded::{Found, Loaded, Request};
pub use reload::check_for_reload;
pub use session::Session;
pub use sessions::Sessions;
