//! Makes each function that returns rows available to SQLite as a virtual table.
//!
//! A [`table::FunctionTable`] is the virtual table of one function. If it holds a [`named::NamedTable`], it stands for
//! one call of that function, which `CREATE VIRTUAL TABLE` has named.
//!
//! While SQLite prepares a query, [`plan`] picks the function's arguments out of the query's constraints. It may also
//! pick a *key*: one more constraint, such as `vertex = 'ann'`, by which rows can be looked up. When the query runs, a
//! [`cursor::FunctionCursor`] gets the answer from the cache, a [`lookup::Lookup`] finds the rows for the key, and a
//! [`position::Position`] walks through them. SQLite reaches all this through the methods in [`module`].

mod cursor;
mod lookup;
mod module;
mod named;
mod plan;
mod position;
mod table;

pub use module::define;

use super::cache::CLOSING_TABLE;
use super::call::{Function, Parameter, Role, Rows};

/// The function behind [`CLOSING_TABLE`], a virtual table that has no rows and exists only to tell us that the
/// connection is closing. SQLite disconnects the table at that point, which is our last chance to finalize the
/// statements that the cache holds. A statement that was left over would keep the connection open.
pub static CLOSING: Function = Function::table(
    CLOSING_TABLE,
    &[Parameter::EdgeTable, Parameter::Options],
    &[("unused", Role::Integer)],
    |call| Ok(Rows::none(call.job, 1)),
);
