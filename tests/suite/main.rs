//! Tests by behaviour, through the real library: loaded into rusqlite's bundled SQLite, and into the
//! system's `sqlite3` shell.

mod support;

mod arguments;
mod columns;
mod components;
mod cuts;
mod faults;
mod hierarchy;
mod hosts;
mod imports;
mod interrupts;
mod lookups;
mod measures;
mod memory;
mod names;
mod odd_input;
mod queries;
mod reuse;
mod rust_api;
mod vertices;
