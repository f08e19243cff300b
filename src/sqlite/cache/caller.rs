//! Recognises the statement that is calling, which SQLite never names, by the list of statements that are running.

use std::ffi::c_int;

use crate::sqlite::ffi::{Db, HeldQuery, RunningStatement};

/// Identifies the statement for which a session began. A session is the cache for one run of a statement, and all that
/// can be known of that statement is that it was among those running at the time.
pub struct Caller {
    running: Vec<RunningStatement>,
    /// The connection's count of changed rows at that time.
    changes: c_int,
    /// A statement of ours, prepared at that time if several were running. One of those may be finalized, and a new
    /// statement may get its address. SQLite lists statements in order of age, so the new one is known by being newer
    /// than this marker. If only one statement was running, no marker is needed: that statement holds the session, so
    /// the session ends before the statement is finalized.
    marker: Option<HeldQuery>,
}

impl Caller {
    /// Records the statements that are `running` now, and the connection's count of `changes`.
    pub fn new(db: Db, running: Vec<RunningStatement>, changes: c_int) -> Caller {
        let marker = (running.len() > 1).then(|| HeldQuery::new(db, b"SELECT 1").ok()).flatten();
        Caller { running, changes, marker }
    }

    /// Whether the same runs of the same statements are under way as when the session began, with no row changed since.
    pub fn is_unchanged(&self, running: &[RunningStatement], changes: c_int) -> bool {
        self.running == running && self.changes == changes && self.has_no_newcomer()
    }

    /// Whether each statement that is running now had been prepared when the session began.
    fn has_no_newcomer(&self) -> bool {
        self.running.len() <= 1 || self.marker.as_ref().is_some_and(HeldQuery::is_newer_than_all_running)
    }

    /// Whether `later`, the caller of a session that has just begun, is the same statement as this one. Unlike
    /// [`Caller::is_unchanged`], this ignores changed rows and how often each statement has been started, since a
    /// trigger that has fired in between can alter both.
    pub fn is_same_statement(&self, later: &Caller) -> bool {
        let address = |statement: &RunningStatement| statement.address;
        self.running.iter().map(address).eq(later.running.iter().map(address)) && self.has_no_newcomer()
    }
}
