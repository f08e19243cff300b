//! How a call behaves in the user's process.
//!
//! A [`Watch`] notices when the user interrupts the call, and reports progress. [`Nesting`] limits how deep
//! calls may run inside one another, as through a view that itself calls kvcc. [`Warnings`] delivers the
//! warnings.

mod nesting;
mod warnings;
mod watch;

pub use nesting::Nesting;
pub use warnings::Warnings;
pub use watch::Watch;
