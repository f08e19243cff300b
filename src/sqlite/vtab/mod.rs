//! Offers functions to SQLite as virtual tables.

mod cursor;
mod named;
mod plan;
mod position;
mod seek;
mod table;

pub use table::define;

use super::cache::CLOSING_TABLE;
use super::call::{Function, Parameter, Role, Rows};

pub static CLOSING: Function = Function::table(
    CLOSING_TABLE,
    &[Parameter::EdgeTable, Parameter::Options],
    &[("unused", Role::Integer)],
    |call| Ok(Rows::none(call.job, 1)),
);
