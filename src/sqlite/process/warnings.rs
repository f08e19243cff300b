//! Where warnings go.

use std::cell::RefCell;
use std::hash::BuildHasher;

use crate::platform::write_stderr;
use crate::sqlite::ffi::Db;

/// The hashes of the warnings that one connection has written to standard error.
#[derive(Default)]
pub struct Warnings(RefCell<foldhash::HashSet<u64>>);

impl Warnings {
    /// Sends a warning to SQLite's log, and the first time to standard error too.
    pub fn give(&self, db: Db, function: &str, warning: &str) {
        let line = format!("{function}: warning: {warning}");
        db.log_warning(&line);
        if self.0.borrow_mut().insert(foldhash::quality::FixedState::default().hash_one(warning)) {
            write_stderr(&(line + "\n"));
        }
    }
}
