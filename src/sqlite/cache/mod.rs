//! Graphs and answers that outlive a call.
//!
//! A [`CachedGraph`] holds a graph and the answers found on it, and a [`graph_cache::GraphCache`] holds such graphs.
//! There are two kinds of cache:
//!
//! - Each running statement has one in its [`Session`], so that a join reads a table once. [`Sessions`] finds the
//!   session of the statement that is calling.
//! - The [`Connection`] has one for named tables and for the options `keep` and `max_age`. A session takes a graph from
//!   there if its [`version::Version`] is current, and otherwise reads the table again.
//!
//! Every call goes through [`Session::answer`], which looks in both caches. If neither has the answer, [`compute`] runs
//! the function, and first reads the graph if that is not cached either. A [`snapshot::Snapshot`] locks the databases
//! while they are read.
//!
//! One of our queries may make SQLite reload a schema that another connection has changed. A bug in SQLite can then
//! leave the calling statement with freed memory, and [`reload`] guards against that.

mod caller;
mod compute;
mod connection;
mod graph;
mod graph_cache;
mod reload;
mod session;
mod sessions;
mod snapshot;
mod version;

pub use connection::{CLOSING_TABLE, Connection};
pub use graph::{AnswerHandle, CachedGraph, Request};
pub use session::Session;
pub use sessions::Sessions;
