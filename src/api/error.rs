//! The error that every method of [`Graph`](super::Graph) can return.

use std::fmt;

use crate::job::Stop;

/// Why a call gave no answer: the graph is too large for the machine, or an argument is out of range.
#[derive(Debug)]
pub struct Error(pub(crate) String);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        Error(stop.to_string())
    }
}
