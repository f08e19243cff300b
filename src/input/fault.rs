//! Why a graph could not be made.

use crate::job::Stop;

pub type Result<T> = std::result::Result<T, Fault>;

#[derive(Debug)]
pub enum Fault {
    Stop(Stop),
    /// What is wrong with the input, and what to write instead.
    Invalid(String),
    /// A question to SQLite about the table failed, with this code and message.
    Host(i32, String),
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Self {
        Fault::Stop(stop)
    }
}
