//! Locks the databases that a call's tables depend on, so that they hold still while a graph is read.
//!
//! Preparing a query does not notice that another connection has changed the schema. Starting one does. So each
//! database in which the name is looked for is first locked for reading, which also brings its schema up to date.

use std::ffi::{CStr, CString};

use crate::input::json;
use crate::sqlite::ffi::{Db, Fault, Statement, optional};
use crate::sqlite::source::name::{Name, quoted};

/// A query that locks these databases for reading, from its first step until it is reset. It names each one's catalog
/// in a branch that is never taken, so it reads nothing.
pub fn locking_query<'a>(schemas: impl IntoIterator<Item = &'a CStr>) -> Vec<u8> {
    let branch = |schema: &CStr| {
        [b" WHEN 0 THEN (SELECT 1 FROM ", &quoted(schema.to_bytes(), b'"')[..], b".sqlite_master)"].concat()
    };
    [&b"SELECT CASE 1"[..], &schemas.into_iter().flat_map(branch).collect::<Vec<u8>>(), b" END"].concat()
}

/// Whether SQLite can undo a write to a database. It is taken to, if an authorizer hides the answer.
pub fn has_journal(db: Db, schema: &CStr) -> Result<bool, Fault> {
    let pragma = [b"PRAGMA ", &quoted(schema.to_bytes(), b'"')[..], b".journal_mode"].concat();
    Ok(optional(db.texts(&pragma, 0))? != Some(vec![b"off".into()]))
}

pub struct Snapshot {
    db: Db,
    /// Every open database.
    pub schemas: Vec<CString>,
    /// The databases in which a name was looked for, or that its view may read, each with the query that locks it.
    pub locked: Vec<(CString, Statement)>,
    /// Whether a name was looked for everywhere, so that it might mean a table in a database yet to be attached.
    pub searched_all: bool,
    /// Whether a name was looked for in `temp`, or would have been if that were open.
    pub searched_temp: bool,
    /// What each name turned out to mean, in the order of the names.
    pub sources: Vec<SourceKind>,
}

pub enum SourceKind {
    /// An ordinary table, or a JSON array of pairs.
    Stored,
    /// A view, with a query for all its rows.
    View(Vec<u8>),
    /// A virtual table, or something that could not be seen.
    Unknown,
}

impl Snapshot {
    /// `home` is the database of the named table that is asking, if one is.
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

    /// Looks for a name where SQLite would, and locks each database on the way. One that cannot be read is passed over,
    /// since the name may not need it.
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
        // Names are compared here, since a host may have replaced NOCASE and lower().
        // The second column is 1 for a view, 2 for a virtual table and 3 for an ordinary one.
        let columns = b"name, CASE type WHEN 'view' THEN 1 WHEN 'table' THEN 2 + (rootpage > 0) END";
        let catalog = Name { schema: Some(schema.to_bytes()), table: b"sqlite_master" };
        let mut rows =
            self.db.prepare(&catalog.query(columns, b" WHERE type IN ('table', 'view') OR type IS NULL"))?;
        while rows.step()? {
            match rows.integer(1) {
                // An authorizer hides the column.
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
