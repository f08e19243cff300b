//! Offers functions to SQLite, as scalars and as virtual tables.

mod cursor;
mod named;
mod plan;
mod position;
mod scalar;
mod seek;
mod table;

use super::call::{Body, Function, Rows, Shape};
use super::host::{self, Db, Result, SQLITE_BUSY};
use super::kept::{CLOSING_TABLE, Sessions};

static CLOSING: Function = Function {
    name: CLOSING_TABLE,
    shape: Shape::Whole,
    body: Body::Table { columns: &["unused"], rows: |call| Ok(Rows::none(call.job, 1)) },
};

pub fn define(db: Db, functions: &[&'static Function]) -> Result<()> {
    // A second load leaves all as it is, and so what is kept.
    let Some(sessions) = Sessions::new(db) else { return Ok(()) };
    match host::scan::define(db) {
        // SQLite will not replace a function while a statement runs. So another copy of the library is there already.
        Err(error) if error.is(SQLITE_BUSY) => return Ok(()),
        defined => defined?,
    }
    host::scalar::define_version(db, "kvcc_version")?;
    functions.iter().chain([&&CLOSING]).try_for_each(|&function| match function.body {
        Body::Table { .. } => table::define(sessions.clone(), function),
        Body::Scalar(_) => scalar::define(sessions.clone(), function),
    })
}
