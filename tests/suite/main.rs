//! Tests by behaviour, through the real library: loaded into rusqlite's bundled SQLite, and into the
//! system's `sqlite3` shell.

mod support;

mod components;
mod cuts;
mod hierarchy;
mod measures;
mod rust_api;
