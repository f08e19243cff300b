//! SQLite and kvcc as one WebAssembly module. The browser app's worker calls SQLite's own C functions, which `build.rs`
//! exports.

use sqlite_wasm_rs as _;

/// Registers kvcc's SQL functions for every connection that is opened from now on. Returns whether that succeeded.
#[unsafe(no_mangle)]
pub extern "C" fn kvcc_register() -> bool {
    kvcc::register().is_ok()
}
