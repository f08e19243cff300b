//! Safe wrappers of SQLite's C interface. They hold no logic of kvcc's own.
//!
//! Every callback that SQLite makes is here, and none lets a panic pass.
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
pub use error::{Error, Result, SQLITE_BUSY, SQLITE_LOCKED, SQLITE_SCHEMA, optional};
pub use held_query::HeldQuery;
pub use statement::Statement;
pub use value::Raw;
