//! Tells, with no trigger or hook, whether a graph in the connection's cache may be served to another statement.
//!
//! Two things must hold. First, the names of the tables and views that were read must still mean the same. A change of
//! schema, a `DETACH`, or a new function, collation, pragma or authorizer makes SQLite expire its prepared statements.
//! So we keep a statement of our own prepared, a [`HeldQuery`], and see whether it has expired.
//!
//! Second, the rows must be the same, unless the graph is younger than `max_age`. SQLite counts each database's
//! commits, by any connection, and we compare those counts. A write that this connection has not yet committed is not
//! in the count, so an open write transaction is taken as a change.

use std::ffi::{CStr, CString};
use std::time::Duration;

use super::snapshot::{Snapshot, SourceKind, has_journal, locking_query};
use crate::platform::Instant;
use crate::sqlite::ffi::{DataVersion, Db, Fault, HeldQuery, optional};

/// How the name of each of our scalar functions begins.
const SCALAR_PREFIXES: [&[u8]; 2] = [b"kvcc_", b"kecc_"];

/// The state of the databases when a graph was read.
pub struct Version {
    /// A query that locks the databases that were read. Running it brings their counts of commits up to date.
    locking_query: HeldQuery,
    /// Whether a name was looked for in `temp` while that database was not open. Once it is opened, a
    /// temporary table may hide the one that was read.
    needs_temp_closed: bool,
    /// How many databases were open. It is recorded only if a name was found in none of them, as happens when
    /// `edge_table` is a JSON array. A database that is attached later could have a table of that name.
    open_databases: Option<usize>,
    /// The count of commits of each database that was read. It is `None` if the rows could change while those counts
    /// stay the same, as a virtual table's can. The graph is then current only while it is younger than `max_age`.
    commits: Option<Vec<(CString, Option<DataVersion>)>>,
    read_at: Instant,
    max_age: Duration,
}

impl Version {
    /// The version of a graph that is about to be read. `None` if it must not be served again.
    pub fn of(db: Db, snapshot: &Snapshot, max_age: Duration) -> Result<Option<Version>, Fault> {
        let locked = || snapshot.locked.iter().map(|(schema, _)| &**schema);
        let is_stored = reads_stored_rows_alone(db, snapshot)?;
        // A graph must not be kept if it may hold rows that are not committed, since a rollback would go
        // unnoticed. Such rows come from this connection's writes to a database that was read, and a virtual
        // table may have read any database. Under `PRAGMA read_uncommitted` they can also come from other
        // connections.
        let may_have_read = |schema: &&CString| !is_stored || locked().any(|own| *own == ***schema);
        if snapshot.schemas.is_empty()
            || snapshot.schemas.iter().filter(may_have_read).any(|schema| db.is_writing(schema))
            || optional(db.integers(b"PRAGMA read_uncommitted"))? == Some(vec![1])
        {
            return Ok(None);
        }
        let mut is_counted = is_stored;
        for schema in locked() {
            is_counted &= counts_every_change(db, schema)?;
        }
        let Some(locking_query) = optional(HeldQuery::new(db, &locking_query(locked())))? else {
            return Ok(None);
        };
        Ok(Some(Version {
            locking_query,
            needs_temp_closed: snapshot.searched_temp && db.data_version(c"temp").is_none(),
            open_databases: snapshot.searched_all.then_some(snapshot.schemas.len()),
            commits: is_counted
                .then(|| locked().map(|schema| (schema.to_owned(), db.data_version(schema))).collect()),
            read_at: Instant::now(),
            max_age,
        }))
    }

    /// Restarts the graph's age, once the reading has ended, so that a slow reading does not use up `max_age`.
    pub fn read_just_now(self) -> Version {
        Version { read_at: Instant::now(), ..self }
    }

    pub fn is_current(&mut self, db: Db) -> Result<bool, Fault> {
        let is_young = !self.max_age.is_zero() && self.read_at.elapsed() < self.max_age;
        let is_unchanged =
            |(schema, count): &(CString, _)| !db.is_writing(schema) && db.data_version(schema) == *count;
        let rows_will_do =
            |_| is_young || self.commits.as_ref().is_some_and(|all| all.iter().all(is_unchanged));
        Ok(optional(self.locking_query.run(rows_will_do))? == Some(Some(true))
            && !(self.needs_temp_closed && db.data_version(c"temp").is_some())
            && (self.open_databases.is_none()
                || self.open_databases == optional(db.schemas())?.map(|all| all.len())))
    }
}

/// Whether every change to a database's rows also changes its count of commits. There are two cases where it may not:
///
/// - `sqlite3_deserialize` replaces the contents and starts the count again.
/// - A database in memory with `journal_mode = OFF` keeps the rows that a failed statement wrote, with no commit. A
///   database in a file is safe even with no journal: when a statement fails, SQLite empties its cache of pages, and
///   that raises the count.
fn counts_every_change(db: Db, schema: &CStr) -> Result<bool, Fault> {
    let may_be_deserialized = db.data_version(schema).is_some_and(|version| version.is_image);
    Ok(!may_be_deserialized && (!db.file_name(schema.to_bytes()).is_empty() || has_journal(db, schema)?))
}

fn reads_stored_rows_alone(db: Db, snapshot: &Snapshot) -> Result<bool, Fault> {
    for source in &snapshot.sources {
        match source {
            SourceKind::Stored => {}
            SourceKind::View(query) if optional(view_reads_stored_rows_alone(db, query))? == Some(true) => {}
            _ => return Ok(false),
        }
    }
    Ok(true)
}

/// Whether a view's query reads only ordinary tables, to judge by the bytecode that `EXPLAIN` lists. It must open no
/// virtual table, and call none of our scalar functions, since those read tables that the bytecode does not show. A
/// listing with no `ResultRow` is in some form that this code does not know, and also gives false.
fn view_reads_stored_rows_alone(db: Db, query: &[u8]) -> Result<bool, Fault> {
    const OPCODE: usize = 1;
    const P4: usize = 5;
    let (mut program, mut is_known) = (db.prepare(&[b"EXPLAIN ", query].concat())?, false);
    while program.step()? {
        let calls_us = SCALAR_PREFIXES.iter().any(|prefix| program.text(P4).starts_with(prefix));
        match program.text(OPCODE) {
            b"VOpen" => return Ok(false),
            b"Function" if calls_us => return Ok(false),
            opcode => is_known |= opcode == b"ResultRow",
        }
    }
    Ok(is_known)
}
