//! The SQL functions, and all that knows SQLite. Each module imports only from those below it in this list.
//!
//! - [`functions`] has the declaration and the body of each SQL function, with a few related ones to a file.
//! - [`vtab`] offers a function that gives rows as a virtual table, and plans the queries on it.
//! - [`internal`] has the functions that only the Python package and the browser app call.
//! - [`scalar`] offers a function that gives one value.
//! - [`cache`] holds graphs and answers after a call ends, and knows when they are out of date.
//! - [`call`] says what a function is: its parameters, its options and its result.
//! - [`query_text`] reads the text of a query, for the little that SQLite does not tell a function.
//! - [`source`] finds the table that the argument `edge_table` names, and reads it into a graph.
//! - [`process`] deals with the user's process: its interrupts, its stack and its standard error.
//! - [`ffi`] has safe wrappers of SQLite's C interface. The other modules use no `unsafe` code.

mod cache;
mod call;
mod ffi;
mod functions;
mod internal;
mod process;
mod query_text;
mod scalar;
mod source;
#[cfg(test)]
mod tests;
mod vtab;

use cache::Sessions;
use call::{Body, Function};
use ffi::entry::{entry_point, load_automatically};

entry_point! {
    /// The entry point, for `load_extension` and `sqlite3_auto_extension`.
    sqlite3_kvcc_init => install
}

#[cfg(feature = "loadable")]
entry_point! {
    /// The same entry point, under the name that SQLite tries whatever the file is called.
    sqlite3_extension_init => install
}

fn install(db: ffi::Db) -> Result<(), ffi::Fault> {
    define(db, functions::ALL)
}

/// Gives these functions to one connection.
fn define(db: ffi::Db, functions: &[&'static Function]) -> Result<(), ffi::Fault> {
    // If the connection has loaded this library before, leave its functions and its cached graphs as they are.
    let Some(sessions) = Sessions::new(db) else { return Ok(()) };
    match ffi::scan::define(db) {
        // SQLite refuses with BUSY to replace a function while a statement runs. So BUSY shows that this first function
        // exists already: another copy of the library has defined it, and all the other functions too.
        Err(error) if error.is(ffi::SQLITE_BUSY) => return Ok(()),
        defined => defined?,
    }
    ffi::scalar::define_version(db, "kvcc_version")?;
    internal::define_warnings(sessions.clone())?;
    if cfg!(target_arch = "wasm32") {
        internal::define_ends(db)?;
    }
    functions.iter().chain([&&vtab::CLOSING]).try_for_each(|&function| match function.body {
        Body::Table { .. } => vtab::define(sessions.clone(), function),
        Body::Scalar(_) => scalar::define(sessions.clone(), function),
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
pub fn register() -> Result<(), crate::Error> {
    match load_automatically(sqlite3_kvcc_init) {
        0 => Ok(()),
        code => Err(crate::Error(format!("SQLite could not register kvcc (result code {code})"))),
    }
}
