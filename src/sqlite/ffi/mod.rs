//! Safe wrappers of SQLite's C interface. They hold no logic of kvcc's own.
//!
//! Every callback that SQLite makes is here, and none lets a panic pass.
//!
//! `entry` loads the extension, and `routines` holds SQLite's table of functions. A [`Db`] is a connection,
//! on which we run a [`Statement`] within one call, or keep a [`HeldQuery`] between calls. `scalar`, `vtab`
//! and `scan` define a scalar function, a virtual table, and the aggregate that reads a table's rows. Their
//! arguments arrive as [`Raw`] values.
#![allow(unsafe_code)]

#[macro_use]
mod routines;

mod db;
pub mod entry;
mod error;
mod held_query;
pub mod scalar;
pub mod scan;
mod statement;
mod value;
pub mod vtab;

pub use db::{DataVersion, Db, RunningStatement};
pub use error::{Fault, SQLITE_BUSY, SQLITE_LOCKED, SQLITE_SCHEMA, optional};
pub use held_query::HeldQuery;
pub use statement::Statement;
pub use value::Raw;
