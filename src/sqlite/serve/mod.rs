//! Offers functions to SQLite, as scalars and as virtual tables.

mod cursor;
mod named;
mod plan;
mod position;
mod scalar;
mod seek;
mod table;

use super::call::{Body, Function};
use super::host::{self, Db, Result, SQLITE_BUSY};
use super::kept::Sessions;

pub fn define(db: Db, functions: &[&'static Function]) -> Result<()> {
    match host::scan::define(db) {
        // SQLite will not replace a function while a statement runs. So the extension is there already.
        Err(error) if error.is(SQLITE_BUSY) => return Ok(()),
        defined => defined?,
    }
    host::scalar::define_constant(db, "kvcc_version", env!("CARGO_PKG_VERSION"))?;
    let sessions = Sessions::new(db);
    functions.iter().try_for_each(|&function| match function.body {
        Body::Table { .. } => table::define(sessions.clone(), function),
        Body::Scalar(_) => scalar::define(sessions.clone(), function),
    })
}
