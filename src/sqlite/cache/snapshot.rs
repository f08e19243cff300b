//! Locks the databases that a call's tables depend on, so that they hold still while a graph is read.
//!
//! SQLite does not notice that another connection has changed the schema when it prepares a query, but only when it
//! starts to run one. So before a table's name is looked for in a database, a query locks that database for reading,
//! which also brings its schema up to date.

use std::ffi::{CStr, CString};

use crate::input::json;
use crate::sqlite::ffi::{Db, Fault, Statement, optional};
use crate::sqlite::source::name::{Name, quoted};

/// A query that locks these databases for reading, from its first step until it is reset. It names each database's
/// `sqlite_master` in a branch of a `CASE` that is never taken, so it reads no rows.
pub fn locking_query<'a>(schemas: impl IntoIterator<Item = &'a CStr>) -> Vec<u8> {
    let branch = |schema: &CStr| {
        [b" WHEN 0 THEN (SELECT 1 FROM ", &quoted(schema.to_bytes(), b'"')[..], b".sqlite_master)"].concat()
    };
    [&b"SELECT CASE 1"[..], &schemas.into_iter().flat_map(branch).collect::<Vec<u8>>(), b" END"].concat()
}

/// Whether SQLite can undo a write to a database, which it can unless `journal_mode` is `off`. If the host's authorizer
/// hides that setting, the answer is true.
pub fn has_journal(db: Db, schema: &CStr) -> Result<bool, Fault> {
    let pragma = [b"PRAGMA ", &quoted(schema.to_bytes(), b'"')[..], b".journal_mode"].concat();
    Ok(optional(db.texts(&pragma, 0))? != Some(vec![b"off".into()]))
}

/// The read locks for one call, and what was learned in looking up the names of the tables that the call reads.
pub struct Snapshot {
    db: Db,
    /// Every open database.
    pub schemas: Vec<CString>,
    /// The databases in which a name was looked for, each with the running query that locks it. If a name is a
    /// temporary view, which may read any database, they are all locked.
    pub locked: Vec<(CString, Statement)>,
    /// Whether a name was looked for in every database without being found. If so, attaching another database could
    /// change what it means.
    pub searched_all: bool,
    /// Whether a name was looked for in `temp`, or would have been if that were open.
    pub searched_temp: bool,
    /// What each name turned out to mean, in the order of the names.
    pub sources: Vec<SourceKind>,
}

pub enum SourceKind {
    /// An ordinary table, or a JSON array of edges that was given in place of a table's name.
    Stored,
    /// A view, with a query for all its rows.
    View(Vec<u8>),
    /// A virtual table, or a name whose meaning is not certain: it was not found, or a database's catalog could not be
    /// read.
    Unknown,
}

impl Snapshot {
    /// Looks up each of these names of tables. If the call is a named table's, `home` is the database that holds that
    /// named table, and the names are looked for there first.
    pub fn open(db: Db, home: Option<&[u8]>, names: &[&[u8]]) -> Result<Snapshot, Fault> {
        let schemas = optional(db.schemas())?.unwrap_or_default();
        let (locked, sources) = Default::default();
        let mut snapshot =
            Snapshot { db, schemas, locked, searched_all: false, searched_temp: false, sources };
        for text in names {
            let source = snapshot.search(home, text)?;
            snapshot.sources.push(source);
        }
        Ok(snapshot)
    }

    /// Looks for a name where SQLite would, and locks each database on the way. A database that cannot be read is no
    /// error, since the table may be in another, but the result is then [`SourceKind::Unknown`].
    fn search(&mut self, home: Option<&[u8]>, text: &[u8]) -> Result<SourceKind, Fault> {
        let schemas = self.schemas.clone();
        let mut has_seen_all = !schemas.is_empty();
        for name in Name::candidates(home, text) {
            self.searched_temp |= name.schema.is_none();
            let is_meant =
                |schema: &&CString| name.schema.is_none_or(|own| own.eq_ignore_ascii_case(schema.to_bytes()));
            for schema in schemas.iter().filter(is_meant) {
                let found = optional(self.lock(schema).and_then(|()| self.look_up(schema, name.table)))?;
                has_seen_all &= found.is_some();
                let Some(source) = found.flatten() else { continue };
                // A temporary view may read any database.
                if matches!(source, SourceKind::View(_)) && **schema == *c"temp" {
                    for other in &schemas {
                        has_seen_all &= optional(self.lock(other))?.is_some();
                    }
                }
                return Ok(if has_seen_all { source } else { SourceKind::Unknown });
            }
            self.searched_all |= name.schema.is_none();
        }
        Ok(if has_seen_all && json::is_array(text) { SourceKind::Stored } else { SourceKind::Unknown })
    }

    fn lock(&mut self, schema: &CStr) -> Result<(), Fault> {
        if !self.locked.iter().any(|(own, _)| **own == *schema) {
            let mut statement = self.db.prepare(&locking_query([schema]))?;
            statement.step()?;
            self.locked.push((schema.to_owned(), statement));
        }
        Ok(())
    }

    /// `None` if the database has no table or view of this name.
    fn look_up(&self, schema: &CStr, table: &[u8]) -> Result<Option<SourceKind>, Fault> {
        // Names are compared in Rust and not in the query, since a host may have replaced NOCASE and lower().
        // The second column is 1 for a view, 2 for a virtual table and 3 for an ordinary one.
        let columns = b"name, CASE type WHEN 'view' THEN 1 WHEN 'table' THEN 2 + (rootpage > 0) END";
        let catalog = Name { schema: Some(schema.to_bytes()), table: b"sqlite_master" };
        let mut rows =
            self.db.prepare(&catalog.query(columns, b" WHERE type IN ('table', 'view') OR type IS NULL"))?;
        while rows.step()? {
            match rows.integer(1) {
                // The value is NULL, which reads as 0, if the host's authorizer hides the column `type`.
                0 => return Ok(Some(SourceKind::Unknown)),
                _ if !rows.text(0).eq_ignore_ascii_case(table) => {}
                1 => return Ok(Some(SourceKind::View(Name { table, ..catalog }.query(b"*", b"")))),
                2 => return Ok(Some(SourceKind::Unknown)),
                _ => return Ok(Some(SourceKind::Stored)),
            }
        }
        Ok(None)
    }
}
