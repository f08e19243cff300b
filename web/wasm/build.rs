//! Sets what the module exports, and its memory.

/// The functions that `web/src/worker/wasm.ts` declares.
const EXPORTS: &str = "bind_null bind_text column_blob column_bytes column_count column_name column_text \
                       column_type deserialize errmsg finalize free get_autocommit malloc open prepare_v2 reset \
                       serialize step stmt_readonly";

/// With no more than this, every address is a positive number in JavaScript.
const MEMORY: u64 = 2 << 30;

/// SQLite recurses over a query, to a depth that it limits for stacks of a few megabytes.
const STACK: u64 = 4 << 20;

fn main() {
    println!("cargo:rerun-if-changed=build.rs");
    let link = |argument: String| println!("cargo:rustc-cdylib-link-arg={argument}");
    EXPORTS.split(' ').for_each(|name| link(format!("--export=sqlite3_{name}")));
    link(format!("--max-memory={MEMORY}"));
    link(format!("-zstack-size={STACK}"));
    // SQLite's clock, randomness and time zone come from the script.
    link("--import-undefined".to_owned());
}
