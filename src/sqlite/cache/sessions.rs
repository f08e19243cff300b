//! Finds the [`Session`] of the statement that is calling.
//!
//! SQLite asks for a table function's rows again for each outer row of a `LEFT JOIN`, and may open a new
//! cursor for each run of a subquery. It never says which statement is asking. So a session is known by the
//! statements that were running when it began, and lives only while a cursor or a scalar call of theirs
//! holds it.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::ffi::c_int;
use std::rc::{Rc, Weak};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::connection::Connection;
use super::session::Session;
use crate::sqlite::ffi::{Db, HeldQuery, RunningStatement};

/// The live sessions of one connection.
pub struct Sessions {
    pub connection: Rc<Connection>,
    live: RefCell<Vec<Weak<Session>>>,
}

impl Sessions {
    /// `None` if the connection has loaded this library before.
    pub fn new(db: Db) -> Option<Rc<Sessions>> {
        let is_new = served().insert(db.address());
        is_new
            .then(|| Rc::new(Sessions { connection: Rc::new(Connection::new(db)), live: RefCell::default() }))
    }

    /// The session of the statement that is calling. A write since the session began, such as by an earlier step of a
    /// trigger, starts a new one.
    pub fn current(&self) -> Rc<Session> {
        let db = self.connection.db;
        let (running, changes) = (db.running(), db.total_changes());
        self.live.borrow_mut().retain(|session| session.strong_count() > 0);
        let is_own = |session: &Rc<Session>| {
            let caller = &session.caller;
            caller.running == running && caller.changes == changes && caller.has_no_newcomer()
        };
        let own = self.live.borrow().iter().filter_map(Weak::upgrade).find(is_own);
        own.unwrap_or_else(|| {
            let marker = (running.len() > 1).then(|| HeldQuery::new(db, b"SELECT 1").ok()).flatten();
            let session = Rc::new(Session::new(self.connection.clone(), Caller { running, changes, marker }));
            self.live.borrow_mut().push(Rc::downgrade(&session));
            session
        })
    }
}

/// All that can be known of the statement for which a session began: it is one of those that were running.
pub struct Caller {
    running: Vec<RunningStatement>,
    /// The connection's count of changed rows at that time.
    changes: c_int,
    /// A statement of ours, prepared at that time if several were running. One of those may be finalized, and a new
    /// statement may get its address. SQLite lists statements in order of age, so the new one is known by being newer
    /// than this marker.
    marker: Option<HeldQuery>,
}

impl Caller {
    /// Whether each statement that is running now had been prepared when the session began.
    fn has_no_newcomer(&self) -> bool {
        self.running.len() <= 1 || self.marker.as_ref().is_some_and(HeldQuery::is_newer_than_all_running)
    }

    /// Whether a session that has just begun is for the same statement, perhaps after its triggers have run.
    pub fn is_same_statement(&self, later: &Caller) -> bool {
        let address = |statement: &RunningStatement| statement.address;
        self.running.iter().map(address).eq(later.running.iter().map(address)) && self.has_no_newcomer()
    }
}

impl Drop for Sessions {
    fn drop(&mut self) {
        served().remove(&self.connection.db.address());
    }
}

/// The addresses of the connections that have [`Sessions`].
fn served() -> MutexGuard<'static, BTreeSet<usize>> {
    static SERVED: Mutex<BTreeSet<usize>> = Mutex::new(BTreeSet::new());
    SERVED.lock().unwrap_or_else(PoisonError::into_inner)
}
