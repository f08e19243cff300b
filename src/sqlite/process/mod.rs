//! How a call behaves in the user's process: when it stops, how deep it may nest, and where its warnings go.

mod nesting;
mod warnings;
mod watch;

pub use nesting::Nesting;
pub use warnings::Warnings;
pub use watch::Watch;
