//! Finds the [`Session`] of the statement that is calling. A session holds the graphs and answers that are cached for
//! one run of a statement.
//!
//! SQLite asks for a table function's rows again for each outer row of a `LEFT JOIN`, and may open a new cursor for
//! each run of a subquery. These calls should share one cache, but SQLite never says which statement is asking. So a
//! session is recognised by the list of statements that were running when it began. It lives only while a cursor or a
//! call of a scalar function in those statements holds it.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::{Rc, Weak};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::caller::Caller;
use super::connection::Connection;
use super::session::Session;
use crate::sqlite::ffi::Db;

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
        let is_own = |session: &Rc<Session>| session.caller.is_unchanged(&running, changes);
        let own = self.live.borrow().iter().filter_map(Weak::upgrade).find(is_own);
        own.unwrap_or_else(|| {
            let session = Rc::new(Session::new(self.connection.clone(), Caller::new(db, running, changes)));
            self.live.borrow_mut().push(Rc::downgrade(&session));
            session
        })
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
