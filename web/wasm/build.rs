//! Tells the linker which functions the WebAssembly module exports, and how much memory and stack it has.

/// The functions of SQLite that `web/src/worker/wasm.ts` declares, without their prefix `sqlite3_`.
const EXPORTS: &str = "bind_null bind_text column_blob column_bytes column_count column_name column_text \
                       column_type deserialize errmsg finalize free get_autocommit malloc open prepare_v2 reset \
                       serialize step stmt_readonly";

/// JavaScript sees an address as a signed 32-bit number. With at most 2 GiB of memory, no address is negative.
const MEMORY: u64 = 2 << 30;

/// SQLite recurses over a query, and its limits on the depth assume a stack of a few megabytes.
const STACK: u64 = 4 << 20;

fn main() {
    println!("cargo:rerun-if-changed=build.rs");
    let link = |argument: String| println!("cargo:rustc-cdylib-link-arg={argument}");
    EXPORTS.split(' ').for_each(|name| link(format!("--export=sqlite3_{name}")));
    link(format!("--max-memory={MEMORY}"));
    link(format!("-zstack-size={STACK}"));
    // The functions that give SQLite its clock, randomness and time zone are left undefined here. `wasm.ts` supplies
    // them when it loads the module.
    link("--import-undefined".to_owned());
}
