//! SQLite and kvcc as one WebAssembly module. The script calls SQLite's own C functions, which `build.rs` exports.

use sqlite_wasm_rs as _;

/// Gives the SQL functions to the connections that are opened later. Returns whether it could.
#[unsafe(no_mangle)]
pub extern "C" fn kvcc_register() -> bool {
    kvcc::register().is_ok()
}
