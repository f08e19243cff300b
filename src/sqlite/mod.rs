//! The SQL functions, and all that knows SQLite.
//!
//! A function is a [`function::Function`]: a name, its arguments and columns, and a body that takes a
//! [`call::Call`]. `vtab` and `scalar` adapt any such to `sqlite-loadable`. They are the only callbacks
//! SQLite makes, beside the one in `scan`, and no panic passes them.
#![allow(unsafe_code)]

#[macro_use]
mod ffi;

mod arguments;
mod call;
mod cursor;
mod error;
mod function;
mod functions;
mod limits;
mod options;
mod plan;
mod rows;
mod scalar;
mod scan;
mod session;
mod statement;
mod table;
mod vtab;
mod watch;

use std::ffi::{c_char, c_int};

use sqlite_loadable::prelude::register_entrypoint;
use sqlite3ext_sys::{SQLITE_OK, sqlite3, sqlite3_api_routines};

use error::{Result, guard};
use function::Body;
use session::Connection;

/// The entry point, for `load_extension` and `sqlite3_auto_extension`.
///
/// # Safety
/// The arguments must be those that SQLite passes to an extension.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sqlite3_kvcc_init(
    db: *mut sqlite3,
    message: *mut *mut c_char,
    api: *mut sqlite3_api_routines,
) -> c_int {
    // SAFETY: the contracts are the same.
    unsafe { init(db, message, api) }
}

/// Not exported, so that the dynamic linker cannot bind a call of it to another copy of the library.
///
/// # Safety
/// As for [`sqlite3_kvcc_init`].
unsafe fn init(db: *mut sqlite3, message: *mut *mut c_char, api: *mut sqlite3_api_routines) -> c_int {
    // SAFETY: SQLite passes its routine table and an open connection.
    let loaded = guard(|| unsafe {
        ffi::adopt(api)?;
        register_entrypoint(db, message, api, |_| Ok(()));
        define_all(db)
    });
    let Err(error) = loaded else { return SQLITE_OK as c_int };
    // SAFETY: the message is allocated by the host that will free it, which may not be the adopted one.
    unsafe {
        if let Some(mprintf) = (!api.is_null() && !message.is_null()).then(|| (*api).mprintf).flatten() {
            *message = mprintf(c"%s".as_ptr(), ffi::c_string(&error.message("kvcc")).as_ptr());
        }
    }
    error.code()
}

/// The same entry point, under the name that SQLite tries whatever the file is called.
///
/// # Safety
/// As for [`sqlite3_kvcc_init`].
#[cfg(feature = "loadable")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sqlite3_extension_init(
    db: *mut sqlite3,
    message: *mut *mut c_char,
    api: *mut sqlite3_api_routines,
) -> c_int {
    // SAFETY: the contracts are the same.
    unsafe { init(db, message, api) }
}

/// # Safety
/// `db` must be an open connection of the adopted host.
unsafe fn define_all(db: *mut sqlite3) -> Result<()> {
    // SAFETY: only SQLite's callbacks hold the connection, and it drops them as it closes.
    let connection = unsafe { Connection::new(db) };
    scan::define(&connection)?;
    scalar::define_version(&connection)?;
    functions::ALL.iter().try_for_each(|&function| match function.body {
        Body::Table { .. } => vtab::define(&connection, function),
        Body::Scalar(_) => scalar::define(&connection, function),
    })
}

/// Gives the SQL functions to every SQLite connection that the process opens from now on.
///
/// It uses the SQLite that the program links, through `rusqlite` or otherwise, and needs no shared library.
/// Calling it again does nothing.
///
/// ```
/// kvcc::register()?;
/// let db = rusqlite::Connection::open_in_memory()?;
/// let sql = "SELECT count(*) FROM kvcc('[[1, 2], [2, 3], [3, 1], [3, 4]]', 2)";
/// assert_eq!(db.query_row(sql, [], |row| row.get::<_, i64>(0))?, 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
// Inlined so that only a program that calls it needs SQLite at link time.
#[inline]
pub fn register() -> std::result::Result<(), crate::Error> {
    type Entry = unsafe extern "C" fn(*mut sqlite3, *mut *mut c_char, *mut sqlite3_api_routines) -> c_int;
    unsafe extern "C" {
        fn sqlite3_auto_extension(entry: Entry) -> c_int;
    }
    // SAFETY: the entry point has the signature that SQLite calls it with.
    match unsafe { sqlite3_auto_extension(sqlite3_kvcc_init) } {
        0 => Ok(()),
        code => Err(crate::Error(format!("SQLite could not register kvcc (result code {code})"))),
    }
}
