//! [`Db`], a safe handle on a SQLite connection.

use std::ffi::{CStr, CString, c_int, c_uint, c_void};
use std::ptr::{null, null_mut};

use sqlite_loadable::FunctionFlags;
use sqlite_loadable::ext::sqlite3ext_create_function_v2;
use sqlite3ext_sys::{
    SQLITE_OK, SQLITE_STMTSTATUS_RUN, sqlite3, sqlite3_context, sqlite3_stmt, sqlite3_value, sqlite3_vfs,
};

use super::error::Fault;
use super::routines::{c_bytes, c_string, drop_box, routines};

pub(super) type Callback = unsafe extern "C" fn(*mut sqlite3_context, c_int, *mut *mut sqlite3_value);

/// An open connection, used only by the thread that SQLite called.
#[derive(Clone, Copy)]
pub struct Db(pub(super) *mut sqlite3);

/// One run of one statement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct RunningStatement {
    /// Once the statement is finalized, a later one may get the same address.
    pub address: usize,
    /// How often it has been started. Each firing of a trigger counts as a start too.
    runs: c_int,
    pub writes: bool,
}

/// What tells one committed state of a database from another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct DataVersion {
    count: c_uint,
    /// Whether the database may have come from `sqlite3_deserialize`. That call replaces the contents and
    /// restarts `count`, so an equal count does not show that such a database is unchanged.
    pub is_image: bool,
}

// SAFETY, for each block below: the connection is open by the contract of `Db::new`, and strings from
// SQLite are copied before the next call.
impl Db {
    /// # Safety
    /// `db` must stay open for as long as the handle is used.
    pub(super) unsafe fn new(db: *mut sqlite3) -> Db {
        Db(db)
    }

    pub(super) fn last_error(self) -> Fault {
        unsafe {
            let code = sqlite!(extended_errcode(self.0));
            Fault::Host(code, String::from_utf8_lossy(c_bytes(sqlite!(errmsg(self.0)))).into_owned())
        }
    }

    pub(super) fn check(self, code: c_int) -> Result<(), Fault> {
        if code == SQLITE_OK as c_int { Ok(()) } else { Err(self.last_error()) }
    }

    /// The declared type of a column, if it is part of its table's primary key. It is `None` for any other column, for
    /// every column of a view, and if SQLite was built without `sqlite3_table_column_metadata`.
    pub fn key_type(self, schema: Option<&[u8]>, table: &[u8], column: &[u8]) -> Option<Vec<u8>> {
        let schema = schema.map(CString::new).transpose().ok()?;
        let (table, column) = (CString::new(table).ok()?, CString::new(column).ok()?);
        let (db, schema_name) = (self.0, schema.as_deref().map_or(null(), CStr::as_ptr));
        let (table_name, column_name) = (table.as_ptr(), column.as_ptr());
        let (mut declared, mut is_key) = (null(), 0);
        // SQLite leaves out each result whose pointer is null.
        let (collation, flag) = (null_mut(), null_mut());
        unsafe {
            let describe = (*routines()).table_column_metadata?;
            describe(
                db,
                schema_name,
                table_name,
                column_name,
                &mut declared,
                collation,
                flag,
                &mut is_key,
                flag,
            );
            (is_key != 0).then(|| c_bytes(declared).to_vec())
        }
    }

    /// Every prepared statement, with the newest first.
    pub(super) fn statements(self) -> impl Iterator<Item = *mut sqlite3_stmt> {
        let next =
            move |after| Some(unsafe { sqlite!(next_stmt(self.0, after)) }).filter(|raw| !raw.is_null());
        std::iter::successors(next(null_mut()), move |&raw| next(raw))
    }

    fn busy_statements(self) -> impl Iterator<Item = *mut sqlite3_stmt> {
        self.statements().filter(|&raw| unsafe { sqlite!(stmt_busy(raw)) != 0 })
    }

    /// The statements that have started and not yet ended.
    pub fn running(self) -> Vec<RunningStatement> {
        let run = |raw: *mut sqlite3_stmt| unsafe {
            RunningStatement {
                address: raw.addr(),
                runs: sqlite!(stmt_status(raw, SQLITE_STMTSTATUS_RUN as c_int, 0)),
                writes: sqlite!(stmt_readonly(raw)) == 0,
            }
        };
        self.busy_statements().map(run).collect()
    }

    pub fn running_texts(self) -> Vec<Vec<u8>> {
        self.busy_statements().map(|raw| unsafe { c_bytes(sqlite!(sql(raw))) }.to_vec()).collect()
    }

    /// The path of a database's file. It is empty for one that is temporary or in memory.
    pub fn file_name(self, schema: &[u8]) -> Vec<u8> {
        let schema = CString::new(schema).unwrap_or_default();
        unsafe { c_bytes(sqlite!(db_filename(self.0, schema.as_ptr()))) }.to_vec()
    }

    pub fn address(self) -> usize {
        self.0.addr()
    }

    /// SQLite's version as a number, such as 3_040_001 for 3.40.1.
    pub fn version(self) -> c_int {
        unsafe { sqlite!(libversion_number()) }
    }

    pub fn is_autocommit(self) -> bool {
        unsafe { sqlite!(get_autocommit(self.0)) != 0 }
    }

    /// The databases that are open, in the order in which SQLite looks for a name.
    pub fn schemas(self) -> Result<Vec<CString>, Fault> {
        const HAS_DB_NAME: c_int = 3_039_000;
        let mut names: Vec<CString> = if self.version() >= HAS_DB_NAME {
            let names =
                (0..).map(|i| unsafe { sqlite!(db_name(self.0, i)) }).take_while(|name| !name.is_null());
            names.map(|name| unsafe { CStr::from_ptr(name) }.to_owned()).collect()
        } else {
            self.texts(b"PRAGMA database_list", 1)?.into_iter().flat_map(CString::new).collect()
        };
        names.retain(|name| self.data_version(name).is_some());
        names.sort_by_key(|name| **name != *c"temp");
        Ok(names)
    }

    /// Whether this connection has written to the database and not yet committed.
    pub fn is_writing(self, schema: &CStr) -> bool {
        const SQLITE_TXN_WRITE: c_int = 2;
        unsafe { sqlite!(txn_state(self.0, schema.as_ptr())) == SQLITE_TXN_WRITE }
    }

    /// The database's current version, or `None` if it is not open. A commit by another connection changes the version
    /// only once this connection has started to read the database again.
    pub fn data_version(self, schema: &CStr) -> Option<DataVersion> {
        const SQLITE_FCNTL_VFS_POINTER: c_int = 27;
        const SQLITE_FCNTL_DATA_VERSION: c_int = 35;
        let (mut count, mut vfs) = (0, null::<sqlite3_vfs>());
        unsafe {
            let ask = |what, answer| {
                sqlite!(file_control(self.0, schema.as_ptr(), what, answer)) == SQLITE_OK as c_int
            };
            let is_open = ask(SQLITE_FCNTL_DATA_VERSION, (&raw mut count).cast())
                && ask(SQLITE_FCNTL_VFS_POINTER, (&raw mut vfs).cast());
            is_open.then(|| DataVersion { count, is_image: c_bytes((*vfs).zName) == b"memdb" })
        }
    }

    pub fn total_changes(self) -> c_int {
        unsafe { sqlite!(total_changes(self.0)) }
    }

    pub fn log_warning(self, warning: &str) {
        const SQLITE_WARNING: c_int = 28;
        unsafe { sqlite!(log(SQLITE_WARNING, c"%s".as_ptr(), c_string(warning).as_ptr())) }
    }

    /// Defines a SQL function of any number of arguments, with `data` as its user data. It is a scalar function, or, if
    /// `finish` is given, an aggregate for which `call` takes each row. Unlike sqlite-loadable's own helper, this frees
    /// the data when the connection closes.
    ///
    /// # Safety
    /// The callbacks must treat their user data as a pointer to a `T`.
    pub(super) unsafe fn define<T>(
        self,
        name: &str,
        flags: FunctionFlags,
        data: T,
        call: Callback,
        finish: Option<unsafe extern "C" fn(*mut sqlite3_context)>,
    ) -> Result<(), Fault> {
        let data = Box::into_raw(Box::new(data)).cast::<c_void>();
        let (scalar, step) = if finish.is_some() { (None, Some(call)) } else { (Some(call), None) };
        let (name, flags) = (c_string(name), (flags | FunctionFlags::UTF8).bits());
        let (c_name, free) = (name.as_ptr(), Some(drop_box::<T> as _));
        self.check(unsafe {
            sqlite3ext_create_function_v2(self.0, c_name, -1, flags, data, scalar, step, finish, free)
        })
    }
}
