//! The clock and standard error. In a browser the standard library's clock panics and its standard error goes nowhere,
//! so the WebAssembly build imports both from the script that loads it, `web/src/worker/wasm.ts`.

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
pub use browser::{Instant, write_stderr};
#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
pub use native::{Instant, write_stderr};

#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
mod native {
    use std::io::Write;
    pub use std::time::Instant;

    /// Ignores any error, since a call should not fail just because standard error is closed.
    pub fn write_stderr(line: &str) {
        let _ = std::io::stderr().write_all(line.as_bytes());
    }
}

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
#[allow(unsafe_code)]
mod browser {
    use std::time::Duration;

    #[link(wasm_import_module = "kvcc")]
    unsafe extern "C" {
        safe fn monotonic_ms() -> f64;
        fn stderr(text: *const u8, len: usize);
    }

    pub fn write_stderr(line: &str) {
        // SAFETY: the script only reads these bytes, before it returns.
        unsafe { stderr(line.as_ptr(), line.len()) }
    }

    /// The time since the script started.
    #[derive(Clone, Copy)]
    pub struct Instant(Duration);

    impl Instant {
        pub fn now() -> Instant {
            Instant(Duration::from_micros((monotonic_ms() * 1000.0) as u64))
        }

        pub fn elapsed(&self) -> Duration {
            Instant::now().0.saturating_sub(self.0)
        }
    }
}
