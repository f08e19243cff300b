//! A [`Fault`] as SQLite reports it: a result code and a message.

use std::ffi::c_int;
use std::panic::{AssertUnwindSafe, catch_unwind};

use sqlite3ext_sys::{SQLITE_AUTH, SQLITE_ERROR, SQLITE_INTERNAL, SQLITE_INTERRUPT, SQLITE_NOMEM};

pub use crate::input::Fault;
use crate::job::Stop;

pub const SQLITE_BUSY: u32 = 5;
pub const SQLITE_LOCKED: u32 = 6;
pub const SQLITE_SCHEMA: u32 = 17;

impl Fault {
    pub fn code(&self) -> c_int {
        match self {
            Fault::Host(code, _) => *code,
            Fault::Stop(Stop::Interrupted) => SQLITE_INTERRUPT as c_int,
            Fault::Stop(Stop::OutOfMemory) => SQLITE_NOMEM as c_int,
            Fault::Stop(Stop::Bug) => SQLITE_INTERNAL as c_int,
            Fault::Stop(Stop::MemoryLimit(_) | Stop::TooMany(_)) | Fault::Invalid(_) => SQLITE_ERROR as c_int,
        }
    }

    /// Whether the primary result code is this one.
    pub fn is(&self, code: u32) -> bool {
        self.code() & 0xff == code as c_int
    }

    /// Whether SQLite or kvcc refused the query, as for a missing table or by an authorizer. A temporary failure, such
    /// as a lock or an interrupt, is no refusal.
    pub fn is_refusal(&self) -> bool {
        matches!(self, Fault::Invalid(_) | Fault::Host(..)) && (self.is(SQLITE_ERROR) || self.is(SQLITE_AUTH))
    }

    pub fn message(&self, function: &str) -> String {
        match self {
            // Hosts such as Datasette match on this exact text.
            _ if self.is(SQLITE_INTERRUPT) => "interrupted".to_owned(),
            Fault::Stop(stop @ Stop::MemoryLimit(_)) => format!(
                "{function}: {stop}, the limit of this call; raise the option max_memory_mb if the process may use \
                 more, or read fewer edges"
            ),
            Fault::Stop(stop) => format!("{function}: {stop}"),
            // The error came from a call of the same function inside a view that this call read, so the message starts
            // with the name already.
            Fault::Host(_, message) if message.starts_with(&format!("{function}: ")) => message.clone(),
            Fault::Host(_, message) | Fault::Invalid(message) => format!("{function}: {message}"),
        }
    }
}

/// Takes the result of a query that the call can do without. If the query was refused, or its database was locked, the
/// error becomes `None`. Any other error is passed on.
pub fn optional<T>(result: Result<T, Fault>) -> Result<Option<T>, Fault> {
    match result {
        Err(error) if error.is_refusal() || error.is(SQLITE_BUSY) || error.is(SQLITE_LOCKED) => Ok(None),
        other => other.map(Some),
    }
}

/// Runs the body of a callback, and turns a panic into an error.
#[inline(always)]
pub fn guard<T>(body: impl FnOnce() -> Result<T, Fault>) -> Result<T, Fault> {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or(Err(Fault::Stop(Stop::Bug)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_internal_error() {
        let error = guard::<()>(|| panic!("on purpose")).unwrap_err();
        assert!(error.is(SQLITE_INTERNAL));
        assert!(error.message("kvcc").starts_with("kvcc: internal error"));
    }
}
