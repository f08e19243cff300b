//! What SQLite calls to load the extension.

use std::ffi::{c_char, c_int};

use sqlite_loadable::prelude::register_entrypoint;
use sqlite3ext_sys::{SQLITE_OK, sqlite3, sqlite3_api_routines};

use super::db::Db;
use super::error::{Fault, guard};
use super::routines::{adopt, c_string};

pub type Entry = unsafe extern "C" fn(*mut sqlite3, *mut *mut c_char, *mut sqlite3_api_routines) -> c_int;

/// Exports an entry point that runs `$install` on each connection. It is a macro so that `ffi` need not import
/// `$install`, which is in a module that itself imports `ffi`.
macro_rules! entry_point {
    ($(#[$attribute:meta])* $name:ident => $install:path) => {
        $(#[$attribute])*
        ///
        /// # Safety
        /// The arguments must be those that SQLite passes to an extension.
        #[allow(unsafe_code)]
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name(
            db: *mut sqlite3ext_sys::sqlite3,
            message: *mut *mut std::ffi::c_char,
            api: *mut sqlite3ext_sys::sqlite3_api_routines,
        ) -> std::ffi::c_int {
            // SAFETY: the contracts are the same.
            unsafe { $crate::sqlite::ffi::entry::load(db, message, api, $install) }
        }
    };
}
pub(crate) use entry_point;

/// The body of each entry point. It is not exported, so the dynamic linker cannot bind a call of it to another
/// copy of the library.
///
/// # Safety
/// The first three arguments must be those that SQLite passes to an extension.
pub unsafe fn load(
    db: *mut sqlite3,
    message: *mut *mut c_char,
    api: *mut sqlite3_api_routines,
    install: fn(Db) -> Result<(), Fault>,
) -> c_int {
    // SAFETY: SQLite passes its routine table and an open connection. After this call the `Db` is held only by the
    // functions and modules that `install` registers, and SQLite drops those as the connection closes.
    let loaded = guard(|| unsafe {
        adopt(api)?;
        register_entrypoint(db, message, api, |_| Ok(()));
        install(Db::new(db))
    });
    let Err(error) = loaded else { return SQLITE_OK as c_int };
    // SAFETY: the SQLite that called us will free the message, so its own `mprintf` must allocate it. That is why this
    // uses `api`, and not the table that `adopt` stored, which may be missing or be that of another copy of SQLite.
    unsafe {
        if let Some(mprintf) = (!api.is_null() && !message.is_null()).then(|| (*api).mprintf).flatten() {
            *message = mprintf(c"%s".as_ptr(), c_string(&error.message("kvcc")).as_ptr());
        }
    }
    error.code()
}

/// Has the SQLite that the program links run `entry` on each new connection. Returns its result code.
// Inlined so that only a program that calls it needs SQLite at link time.
#[inline]
pub fn load_automatically(entry: Entry) -> c_int {
    unsafe extern "C" {
        fn sqlite3_auto_extension(entry: Entry) -> c_int;
    }
    // SAFETY: the entry point has the signature that SQLite calls it with.
    unsafe { sqlite3_auto_extension(entry) }
}
