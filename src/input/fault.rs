//! Why a graph could not be made, or a SQL function failed. `sqlite/ffi/error.rs` turns it into what SQLite
//! reports.

use crate::job::Stop;

#[derive(Debug)]
pub enum Fault {
    /// The job stopped, for example because it was interrupted or reached the memory limit.
    Stop(Stop),
    /// What is wrong with the call or its input, and what to write instead.
    Invalid(String),
    /// One of our own queries failed, with this extended result code and message from SQLite.
    Host(i32, String),
}

impl Fault {
    pub fn invalid(message: &str) -> Fault {
        Fault::Invalid(message.to_owned())
    }
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Self {
        Fault::Stop(stop)
    }
}
