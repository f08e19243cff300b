//! Where warnings go.

use std::cell::RefCell;
use std::hash::BuildHasher;

use crate::platform::write_stderr;
use crate::sqlite::ffi::Db;

/// The warnings of one connection.
#[derive(Default)]
pub struct Warnings {
    /// The hashes of the warnings that have been written to standard error, so that none is written twice.
    written: RefCell<foldhash::HashSet<u64>>,
    /// The host can ask for warnings to be *held*, so that it can show them itself. This field then has the warnings
    /// that the host has yet to take. It is `None` while warnings are not held.
    held: RefCell<Option<Vec<String>>>,
}

impl Warnings {
    /// Sends a warning to SQLite's log. It also goes to the host if warnings are held, and otherwise, the first
    /// time, to standard error.
    pub fn give(&self, db: Db, function: &str, warning: &str) {
        let line = format!("{function}: warning: {warning}");
        db.log_warning(&line);
        if let Some(held) = &mut *self.held.borrow_mut() {
            if !held.iter().any(|earlier| earlier == warning) {
                held.push(warning.to_owned());
            }
        } else if self.written.borrow_mut().insert(foldhash::quality::FixedState::default().hash_one(warning))
        {
            write_stderr(&(line + "\n"));
        }
    }

    /// Returns the warnings that were held so far, and sets whether later ones are held.
    pub fn take(&self, hold: bool) -> Vec<String> {
        self.held.replace(hold.then(Vec::new)).unwrap_or_default()
    }
}
