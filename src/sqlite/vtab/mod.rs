//! Offers functions to SQLite as virtual tables.

mod cursor;
mod named;
mod plan;
mod position;
mod seek;
mod table;

pub use table::define;

use super::cache::CLOSING_TABLE;
use super::call::{Body, Function, Rows, Shape};

pub static CLOSING: Function = Function {
    name: CLOSING_TABLE,
    shape: Shape::Whole,
    body: Body::Table { columns: &["unused"], rows: |call| Ok(Rows::none(call.job, 1)) },
};
