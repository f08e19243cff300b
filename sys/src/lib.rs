//! Types and constants of SQLite's extension interface. Nothing is linked: every routine is reached
//! through the table that the host passes to the entry point.
#![allow(non_camel_case_types, non_snake_case, non_upper_case_globals, clippy::all)]

include!("bindings.rs");
