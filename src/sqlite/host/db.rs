//! A connection.

use std::ffi::{CString, c_int, c_void};
use std::hash::BuildHasher;
use std::ptr::{null, null_mut};

use sqlite_loadable::FunctionFlags;
use sqlite_loadable::ext::sqlite3ext_create_function_v2;
use sqlite3ext_sys::{SQLITE_OK, SQLITE_STMTSTATUS_RUN, sqlite3, sqlite3_context, sqlite3_value};

use super::error::{Error, Result};
use super::routines::{c_bytes, c_string, drop_box, routines, slice};

pub(super) type Callback = unsafe extern "C" fn(*mut sqlite3_context, c_int, *mut *mut sqlite3_value);

/// An open connection, used only by the thread that SQLite called.
#[derive(Clone, Copy)]
pub struct Db(pub(super) *mut sqlite3);

/// One run of one statement: its address, its count of runs, and a hash of the start of its text.
pub type Run = (usize, c_int, u64);

// SAFETY, for each block below: the connection is open by the contract of `Db::new`, and strings from
// SQLite are copied before the next call.
impl Db {
    /// # Safety
    /// `db` must stay open for as long as the handle is used.
    pub(super) unsafe fn new(db: *mut sqlite3) -> Db {
        Db(db)
    }

    pub(super) fn last_error(self) -> Error {
        unsafe {
            let code = sqlite!(extended_errcode(self.0));
            Error::Host(code, String::from_utf8_lossy(c_bytes(sqlite!(errmsg(self.0)))).into_owned())
        }
    }

    pub(super) fn check(self, code: c_int) -> Result<()> {
        if code == SQLITE_OK as c_int { Ok(()) } else { Err(self.last_error()) }
    }

    /// The declared type of a column that is part of its table's primary key. Views have none.
    pub fn key_type(self, schema: Option<&[u8]>, table: &[u8], column: &[u8]) -> Option<Vec<u8>> {
        let schema = schema.map(CString::new).transpose().ok()?;
        let (table, column) = (CString::new(table).ok()?, CString::new(column).ok()?);
        let (mut declared, mut is_key) = (null(), 0);
        unsafe {
            let describe = (*routines()).table_column_metadata?;
            let schema = schema.as_ref().map_or(null(), |name| name.as_ptr());
            describe(
                self.0,
                schema,
                table.as_ptr(),
                column.as_ptr(),
                &mut declared,
                null_mut(),
                null_mut(),
                &mut is_key,
                null_mut(),
            );
            (is_key != 0).then(|| c_bytes(declared).to_vec())
        }
    }

    /// The statements that have started and not yet ended.
    pub fn running(self) -> Vec<Run> {
        let next = |after| Some(unsafe { sqlite!(next_stmt(self.0, after)) }).filter(|raw| !raw.is_null());
        let busy = std::iter::successors(next(null_mut()), |&raw| next(raw))
            .filter(|&raw| unsafe { sqlite!(stmt_busy(raw)) != 0 });
        busy.map(|raw| unsafe {
            let sql = sqlite!(sql(raw)).cast::<u8>();
            let len = (0..256).take_while(|&i| !sql.is_null() && *sql.add(i) != 0).count();
            let hash = foldhash::fast::FixedState::default().hash_one(slice(sql, len as c_int));
            (raw.addr(), sqlite!(stmt_status(raw, SQLITE_STMTSTATUS_RUN as c_int, 0)), hash)
        })
        .collect()
    }

    pub fn total_changes(self) -> c_int {
        unsafe { sqlite!(total_changes(self.0)) }
    }

    pub fn log_warning(self, warning: &str) {
        const SQLITE_WARNING: c_int = 28;
        unsafe { sqlite!(log(SQLITE_WARNING, c"%s".as_ptr(), c_string(warning).as_ptr())) }
    }

    /// Defines a scalar, or with `finish` an aggregate, of any number of arguments, whose user data is a `T`.
    /// Unlike sqlite-loadable's own helper, it frees the data when the connection closes.
    ///
    /// # Safety
    /// The callbacks must take their user data for a `T`.
    pub(super) unsafe fn define<T>(
        self,
        name: &str,
        flags: FunctionFlags,
        data: T,
        call: Callback,
        finish: Option<unsafe extern "C" fn(*mut sqlite3_context)>,
    ) -> Result<()> {
        let data = Box::into_raw(Box::new(data)).cast::<c_void>();
        let (scalar, step) = if finish.is_some() { (None, Some(call)) } else { (Some(call), None) };
        let (name, flags) = (c_string(name), (flags | FunctionFlags::UTF8).bits());
        self.check(unsafe {
            sqlite3ext_create_function_v2(
                self.0,
                name.as_ptr(),
                -1,
                flags,
                data,
                scalar,
                step,
                finish,
                Some(drop_box::<T>),
            )
        })
    }
}
