//! Offers functions to SQLite, as scalars and as virtual tables.

mod cursor;
mod plan;
mod scalar;
mod table;

use super::call::{Body, Function};
use super::host::{self, Db, Result};
use super::kept::Connection;

pub fn define(db: Db, functions: &[&'static Function]) -> Result<()> {
    host::scan::define(db)?;
    host::scalar::define_constant(db, "kvcc_version", env!("CARGO_PKG_VERSION"))?;
    let connection = Connection::new(db);
    functions.iter().try_for_each(|&function| match function.body {
        Body::Table { .. } => table::define(connection.clone(), function),
        Body::Scalar(_) => scalar::define(connection.clone(), function),
    })
}
