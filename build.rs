//! Keeps the shared library mapped after a host unloads it.
//!
//! Rust's standard library leaves a destructor on each thread that has started or waited for another.
//! If the library were unmapped, that thread would crash on exit. macOS and Windows guard against
//! this themselves.

fn main() {
    println!("cargo:rerun-if-changed=build.rs");
    let os = std::env::var("CARGO_CFG_TARGET_OS").unwrap_or_default();
    if matches!(os.as_str(), "linux" | "android" | "freebsd" | "netbsd" | "openbsd") {
        println!("cargo:rustc-cdylib-link-arg=-Wl,-z,nodelete");
    }
}
