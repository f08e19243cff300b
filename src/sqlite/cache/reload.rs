//! Guards the calling statement against a fault in SQLite before 3.55.
//!
//! When one of our queries finds that another connection has changed a schema, SQLite frees that schema and the
//! temporary one too, in order to read them again. This is the *reload*. Two kinds of running statement point into the
//! temporary schema, and would go on with freed memory: one that writes to a temporary table, and one that reads a
//! generated column of a STRICT temporary table.
//!
//! The reload cannot be put off, but it can be noticed. A *sentinel*, which is a query on `temp`, is prepared before
//! our queries and run after them. A reload makes the sentinel expire. If it has expired, and a running statement may
//! be of either kind, the calling statement is ended with an error before it runs any further.

use std::ffi::c_int;

use super::snapshot::{has_journal, locking_query};
use crate::sqlite::ffi::{Db, Fault, HeldQuery, SQLITE_SCHEMA, optional};
use crate::sqlite::query_text::has_strict_generated_column_in_temp;

const MENDED_IN: c_int = 3_055_000;

/// Returns a sentinel that has not expired, which is `earlier` if that is still valid. The result is `None`
/// if no sentinel is needed, because this SQLite does not have the fault or `temp` is not open. It is also `None` if
/// the sentinel's query is refused, as by an authorizer, or finds a database locked.
pub fn sentinel(db: Db, earlier: Option<HeldQuery>) -> Result<Option<HeldQuery>, Fault> {
    if db.version() >= MENDED_IN || db.data_version(c"temp").is_none() {
        return Ok(None);
    }
    if let Some(mut earlier) = earlier
        && earlier.run(drop)?.is_some()
    {
        return Ok(Some(earlier));
    }
    optional(HeldQuery::new(db, &locking_query([c"temp"])))
}

/// Whether just one statement is running, it writes to `temp`, and SQLite could undo all that it has done.
///
/// This must be asked before a reload. It runs `PRAGMA journal_mode`, which after a reload would have to read the
/// temporary schema again, and SQLite cannot do that in the middle of a `CREATE TEMP TABLE … AS`.
pub fn can_be_undone(db: Db) -> Result<bool, Fault> {
    let is_lone_writer = || matches!(&db.running()[..], [statement] if statement.writes);
    Ok(db.is_writing(c"temp") && db.is_autocommit() && is_lone_writer() && has_journal(db, c"temp")?)
}

/// Fails if the temporary schema has been freed since the sentinel last ran, and a running statement may point into it.
pub fn check(db: Db, sentinel: &mut HeldQuery, can_be_undone: bool) -> Result<(), Fault> {
    if sentinel.run(drop)?.is_some() {
        return Ok(());
    }
    let running = db.running();
    let may_write_temp = db.is_writing(c"temp") && running.iter().any(|statement| statement.writes);
    if !may_write_temp && (running.is_empty() || !has_strict_generated_column_in_temp(db)?) {
        return Ok(());
    }
    let message = "another connection has changed the schema; run the statement again".to_owned();
    // On SQLITE_SCHEMA, SQLite runs the statement again by itself. That is safe only if SQLite first undoes all that
    // the statement has done, and it cannot take back the rows that a SELECT has already returned.
    Err(if can_be_undone { Fault::Host(SQLITE_SCHEMA as c_int, message) } else { Fault::Invalid(message) })
}
