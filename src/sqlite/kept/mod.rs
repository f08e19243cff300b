//! Graphs and answers that outlive a call.

mod session;

pub use session::{Answered, Connection, Session};
