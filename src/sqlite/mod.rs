//! The SQL functions, and all that knows SQLite. Imports go down this list.
//!
//! - [`functions`]: one short file for each SQL function.
//! - [`serve`]: offers any function to SQLite, as a scalar or a table, and plans the queries on it.
//! - [`kept`]: graphs and answers that outlive a call, and when they go stale.
//! - [`call`]: what a function is: its arguments, options and rows.
//! - [`inspect`]: what the text of a query shows, where SQLite does not tell.
//! - [`source`]: from `edge_table` to a graph.
//! - [`guest`]: limits, interrupts and messages in the user's process.
//! - [`host`]: safe wrappers of SQLite's C interface. All `unsafe` is there.

mod call;
mod functions;
mod guest;
mod host;
mod inspect;
mod kept;
mod serve;
mod source;
#[cfg(test)]
mod tests;

use host::entry::{entry_point, load_automatically};

entry_point! {
    /// The entry point, for `load_extension` and `sqlite3_auto_extension`.
    sqlite3_kvcc_init => install
}

#[cfg(feature = "loadable")]
entry_point! {
    /// The same entry point, under the name that SQLite tries whatever the file is called.
    sqlite3_extension_init => install
}

fn install(db: host::Db) -> host::Result<()> {
    serve::define(db, functions::ALL)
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
    match load_automatically(sqlite3_kvcc_init) {
        0 => Ok(()),
        code => Err(crate::Error(format!("SQLite could not register kvcc (result code {code})"))),
    }
}
