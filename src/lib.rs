//! Exact k-vertex connected components, as a SQLite extension and as a library.
//!
//! A k-vertex connected component (k-VCC) is a maximal group that stays connected whichever k − 1 members
//! leave. Two groups may share up to k − 1 members:
//!
//! ```
//! let bow_tie = kvcc::Graph::from_edges([(1, 2), (2, 3), (3, 1), (3, 4), (4, 5), (5, 3)])?;
//! assert_eq!(bow_tie.components(2)?, [[1, 2, 3], [3, 4, 5]]);
//! assert_eq!(bow_tie.connectivity()?, 1);
//! # Ok::<(), kvcc::Error>(())
//! ```
//!
//! [`Graph`] is the engine alone, and needs no default feature. With the `sqlite` feature, `register`
//! gives every new SQLite connection in the process the SQL functions.
//!
//! Inside, imports go one way, from `sqlite` down to `graph` and `job`. `docs/architecture.md` lists the
//! modules in that order.

// Much of the engine is reached only from SQL.
#![cfg_attr(not(feature = "sqlite"), allow(dead_code, unused_imports))]

mod api;
mod connect;
mod enumerate;
mod failures;
mod flows;
mod graph;
#[cfg(feature = "sqlite")]
mod input;
mod job;
mod models;
#[cfg(feature = "sqlite")]
mod output;
#[cfg(feature = "sqlite")]
mod picture;
#[cfg(feature = "sqlite")]
mod platform;
#[cfg(feature = "sqlite")]
mod sqlite;
mod weak;

pub use api::{Component, Cut, End, Error, Failure, FailureOptions, Graph, SupplyNetwork};
pub use failures::{Element, Fail};
#[cfg(feature = "sqlite")]
pub use sqlite::register;
pub use weak::{Articulation, Bridge};
