//! Small prepared statements of ours, which can stay prepared from one of the user's statements to the next.

use std::ffi::{CString, c_int};
use std::ptr::null_mut;

use sqlite3ext_sys::{SQLITE_OK, SQLITE_ROW, sqlite3_stmt};

use super::db::Db;
use super::error::{Fault, SQLITE_SCHEMA};
use super::routines::c_bytes;

/// A query for one integer. It is prepared by the legacy `sqlite3_prepare`, so after a change of schema SQLite reports
/// the change, and does not silently prepare the query again.
///
/// A connection cannot close while it has a prepared statement. So some hosts finalize all of a connection's
/// statements, ours included, before they close it. Each use therefore first checks that the connection still lists the
/// statement.
pub struct HeldQuery {
    db: Db,
    raw: *mut sqlite3_stmt,
    sql: CString,
}

// SAFETY, for each block below: a statement is used only just after it was found in the connection's list of
// statements, so it has not been finalized.
impl HeldQuery {
    pub fn new(db: Db, sql: &[u8]) -> Result<HeldQuery, Fault> {
        let sql = CString::new([sql, b" /* kvcc */"].concat()).unwrap_or_default();
        let mut raw = null_mut();
        db.check(unsafe { sqlite!(prepare(db.0, sql.as_ptr(), -1, &mut raw, null_mut())) })?;
        Ok(HeldQuery { db, raw, sql })
    }

    fn exists(&self) -> bool {
        self.db.statements().any(|raw| raw == self.raw)
            && unsafe { c_bytes(sqlite!(sql(self.raw))) } == self.sql.as_bytes()
    }

    /// Whether every statement that is running now was prepared before this one. It is false if the host has finalized
    /// this one.
    pub fn is_newer_than_all_running(&self) -> bool {
        let mut newer = self.db.statements().take_while(|&raw| raw != self.raw);
        self.exists() && newer.all(|raw| unsafe { sqlite!(stmt_busy(raw)) == 0 })
    }

    /// Runs the query and gives its integer to `look`, while the databases that the query names are locked for reading.
    /// Returns `None` if, since the query was prepared, their schemas have changed, SQLite has expired all statements,
    /// or the host has finalized this one.
    pub fn run<T>(&mut self, look: impl FnOnce(i64) -> T) -> Result<Option<T>, Fault> {
        if !self.exists() {
            return Ok(None);
        }
        unsafe {
            let has_row = sqlite!(step(self.raw)) == SQLITE_ROW as c_int;
            let seen = has_row.then(|| look(sqlite!(column_int64(self.raw, 0))));
            match sqlite!(reset(self.raw)) as u32 {
                SQLITE_OK => Ok(seen),
                SQLITE_SCHEMA => Ok(None),
                _ => Err(self.db.last_error()),
            }
        }
    }
}

impl Drop for HeldQuery {
    fn drop(&mut self) {
        if self.exists() {
            unsafe { sqlite!(finalize(self.raw)) };
        }
    }
}
