//! The one error type of the public API, as returned by the methods of [`Graph`](super::Graph).

use std::fmt;

use crate::job::Stop;

/// Why a call gave no answer: the graph is too large for the machine, or an argument is invalid, such as a vertex that
/// is not in the graph.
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
