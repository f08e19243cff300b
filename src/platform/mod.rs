//! What differs from one operating system to the next, and in a browser.
//!
//! [`ProcessLimits`] says how much memory and how many threads a call may use, from what [`memory`] learns of the
//! system. [`Instant`] and [`write_stderr`] stand in for the standard library's, which a browser lacks.

mod clock_and_stderr;
mod limits;
mod memory;

pub use clock_and_stderr::{Instant, write_stderr};
pub use limits::ProcessLimits;
