//! How a call behaves in the user's process: what it may use, when it stops, and what it says.

mod limits;
mod nesting;
mod warnings;
mod watch;

pub use limits::Limits;
pub use nesting::Nesting;
pub use warnings::Warnings;
pub use watch::Watch;
