//! Tests by behaviour, through the real library: loaded into rusqlite's bundled SQLite, and into the
//! system's `sqlite3` shell.

mod support;

mod arguments;
mod columns;
mod components;
mod cuts;
mod differential;
mod failures;
mod faults;
mod flows;
mod hierarchy;
mod hosts;
mod imports;
mod interrupts;
mod kept;
mod larger_queries;
mod lookups;
mod measures;
mod memory;
mod names;
mod network;
mod odd_input;
mod queries;
mod released;
mod reuse;
mod rust_api;
mod vertices;
