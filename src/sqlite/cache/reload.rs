//! Guards a statement that writes to `temp` against a fault in SQLite before 3.55.
//!
//! When one of our queries finds that another connection has changed a schema, SQLite frees that schema and the
//! temporary one too. A statement that is writing to a temporary table then goes on with freed memory. The reload
//! cannot be put off, so it is brought about first, and the statement is ended before it runs any further.

use std::ffi::c_int;

use super::snapshot::locking_query;
use crate::sqlite::ffi::{Db, Error, Probe, Result, SQLITE_SCHEMA, optional};

const MENDED_IN: c_int = 3_055_000;

/// To be called before any query that names a table.
pub fn check_for_reload(db: Db) -> Result<()> {
    if db.version() >= MENDED_IN || !db.is_writing(c"temp") {
        return Ok(());
    }
    let running = db.running();
    if !running.iter().any(|run| run.writes) {
        return Ok(());
    }
    // On SQLITE_SCHEMA, SQLite runs the statement again by itself, which is safe only if it undoes all of it first.
    let has_journal =
        || optional(db.texts(b"PRAGMA temp.journal_mode", 0)).map(|mode| mode != Some(vec![b"off".into()]));
    let is_undone = db.is_autocommit() && running.len() == 1 && has_journal()?;
    // Each database that is looked at stays locked for reading until the writer ends, so once is enough.
    for schema in optional(db.schemas())?.unwrap_or_default() {
        let probed = Probe::new(db, &locking_query([&*schema])).and_then(|mut probe| probe.run(drop));
        if optional(probed)? == Some(None) {
            let message = format!(
                "another connection has changed the schema of {}; run the statement again",
                schema.to_string_lossy()
            );
            return Err(if is_undone {
                Error::Host(SQLITE_SCHEMA as c_int, message)
            } else {
                Error::Invalid(message)
            });
        }
    }
    Ok(())
}
