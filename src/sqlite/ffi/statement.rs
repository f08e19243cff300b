//! The statements that kvcc runs on a connection.

use std::ffi::{CString, c_int};
use std::ptr::null_mut;

use sqlite3ext_sys::{SQLITE_DONE, SQLITE_ROW, sqlite3_stmt};

use super::db::Db;
use super::error::Fault;
use super::routines::{UTF8, c_bytes, transient};
use super::value::Raw;
use crate::input::Value;

pub struct Statement {
    db: Db,
    raw: *mut sqlite3_stmt,
}

// SAFETY, for each block below: a statement is finalized only when dropped, and strings from SQLite are copied
// before the next call.
impl Db {
    pub fn prepare(self, sql: &[u8]) -> Result<Statement, Fault> {
        let sql = CString::new(sql).map_err(|_| Fault::invalid("a name cannot hold a NUL character"))?;
        let mut raw = null_mut();
        self.check(unsafe { sqlite!(prepare_v2(self.0, sql.as_ptr(), -1, &mut raw, null_mut())) })?;
        Ok(Statement { db: self, raw })
    }

    /// Runs a query, and returns what `read` makes of each row.
    pub fn rows<T>(self, sql: &[u8], read: impl Fn(&mut Statement) -> T) -> Result<Vec<T>, Fault> {
        let (mut statement, mut found) = (self.prepare(sql)?, Vec::new());
        while statement.step()? {
            found.push(read(&mut statement));
        }
        Ok(found)
    }

    /// Runs a query, and returns the integer in the first column of each row.
    pub fn integers(self, sql: &[u8]) -> Result<Vec<i64>, Fault> {
        self.rows(sql, |row| row.integer(0))
    }

    /// Runs a query, and returns the text in one column of each row.
    pub fn texts(self, sql: &[u8], column: usize) -> Result<Vec<Vec<u8>>, Fault> {
        self.rows(sql, |row| row.text(column).to_vec())
    }
}

impl Statement {
    /// Gives values to the parameters `?1`, `?2` and so on.
    pub fn bind<'a>(&mut self, values: impl Iterator<Item = Value<'a>>) -> Result<(), Fault> {
        (1..).zip(values).try_for_each(|(i, value)| {
            let (raw, start, len) = (self.raw, value.bytes().as_ptr(), value.bytes().len() as u64);
            self.db.check(unsafe {
                match value {
                    Value::Null => sqlite!(bind_null(raw, i)),
                    Value::Integer(integer) => sqlite!(bind_int64(raw, i, integer)),
                    Value::Real(real) => sqlite!(bind_double(raw, i, real)),
                    Value::Text(_) => sqlite!(bind_text64(raw, i, start.cast(), len, transient(), UTF8)),
                    Value::Blob(_) => sqlite!(bind_blob64(raw, i, start.cast(), len, transient())),
                }
            })
        })
    }

    /// Moves to the next row, and says whether there is one. If the statement fails, the result is an error, not false.
    pub fn step(&mut self) -> Result<bool, Fault> {
        match unsafe { sqlite!(step(self.raw)) } as u32 {
            SQLITE_ROW => Ok(true),
            SQLITE_DONE => Ok(false),
            _ => Err(self.db.last_error()),
        }
    }

    /// Runs to the end, and gets ready to run again.
    pub fn run(&mut self) -> Result<(), Fault> {
        while self.step()? {}
        self.db.check(unsafe { sqlite!(reset(self.raw)) })
    }

    pub fn integer(&self, column: usize) -> i64 {
        unsafe { sqlite!(column_int64(self.raw, column as c_int)) }
    }

    pub fn real(&self, column: usize) -> f64 {
        unsafe { sqlite!(column_double(self.raw, column as c_int)) }
    }

    /// The text in a column of the current row, up to its first NUL.
    pub fn text(&mut self, column: usize) -> &[u8] {
        unsafe { c_bytes(sqlite!(column_text(self.raw, column as c_int)).cast()) }
    }

    /// Runs to the end, and passes the values of each row to `take`.
    pub fn each_row(&mut self, mut take: impl FnMut(&[Raw]) -> Result<(), Fault>) -> Result<(), Fault> {
        let mut row = Vec::new();
        while self.step()? {
            row.clear();
            // SQLite allows `sqlite3_value_*` on the value of a column only while the connection's mutex is held. The
            // host's statement, which has called us, holds it.
            row.extend(unsafe {
                (0..sqlite!(data_count(self.raw))).map(|i| Raw(sqlite!(column_value(self.raw, i))))
            });
            take(&row)?;
        }
        Ok(())
    }

    pub fn column_names(&self) -> Vec<Vec<u8>> {
        unsafe {
            (0..sqlite!(column_count(self.raw)))
                .map(|i| c_bytes(sqlite!(column_name(self.raw, i))).to_vec())
                .collect()
        }
    }

    /// The declared type of the table column that a result column comes from, even if it comes through a view. It is
    /// empty for an expression, and if SQLite was built without `sqlite3_column_decltype`.
    pub fn declared_type(&self, column: usize) -> Vec<u8> {
        unsafe {
            let declared = (*super::routines::routines()).column_decltype;
            declared.map_or(Vec::new(), |declared| c_bytes(declared(self.raw, column as c_int)).to_vec())
        }
    }
}

impl Drop for Statement {
    fn drop(&mut self) {
        unsafe { sqlite!(finalize(self.raw)) };
    }
}
