//! Holds still the databases that `edge_table` depends on, while a graph is read.
//!
//! Preparing a query does not notice that another connection has changed the schema. Starting one does. So each
//! database in which the name is looked for is first locked for reading, which also brings its schema up to date.

use std::ffi::{CStr, CString};

use crate::sqlite::ffi::{Db, Result, Statement, optional};
use crate::sqlite::source::name::{Name, quoted};

/// A query that reads nothing, but locks these databases from its one row until it is reset.
pub fn locking_query<'a>(schemas: impl IntoIterator<Item = &'a CStr>) -> Vec<u8> {
    let branch = |schema: &CStr| {
        [b" WHEN 0 THEN (SELECT 1 FROM ", &quoted(schema.to_bytes(), b'"')[..], b".sqlite_master)"].concat()
    };
    [&b"SELECT CASE 1"[..], &schemas.into_iter().flat_map(branch).collect::<Vec<u8>>(), b" END"].concat()
}

pub struct Snapshot {
    db: Db,
    /// Every open database.
    pub schemas: Vec<CString>,
    /// Those that the name was looked for in, or that its view may read.
    pub locked: Vec<(CString, Statement)>,
    /// Whether the name was looked for everywhere, so that it might mean a table in a database yet to be opened.
    pub searched_all: bool,
    /// Whether it was looked for in `temp`, or would have been if that were open.
    pub searched_temp: bool,
    pub source: Source,
    /// What the names of the other tables stand for, such as that of the option `vertices`.
    pub others: Vec<Source>,
}

#[derive(PartialEq, Eq)]
pub enum Source {
    Table,
    /// With a query for all its rows.
    View(Vec<u8>),
    /// No table of a database has the name.
    Nothing,
    /// A virtual table, or what could not be seen.
    Other,
}

impl Snapshot {
    pub fn open<'a>(
        db: Db,
        home: Option<&[u8]>,
        text: &[u8],
        others: impl Iterator<Item = &'a str>,
    ) -> Result<Snapshot> {
        let schemas = optional(db.schemas())?.unwrap_or_default();
        let (locked, source) = (Vec::new(), Source::Other);
        let mut snapshot = Snapshot {
            db,
            schemas,
            locked,
            searched_all: false,
            searched_temp: false,
            source,
            others: Vec::new(),
        };
        if !snapshot.schemas.is_empty() {
            snapshot.source = snapshot.search(home, text)?;
            snapshot.others =
                others.map(|name| snapshot.search(home, name.as_bytes())).collect::<Result<_>>()?;
        }
        Ok(snapshot)
    }

    /// A database that cannot be read is passed over, since the name may not need it.
    fn search(&mut self, home: Option<&[u8]>, text: &[u8]) -> Result<Source> {
        let (schemas, mut has_seen_all) = (self.schemas.clone(), true);
        let mut source = Source::Nothing;
        'search: for name in Name::candidates(home, text) {
            self.searched_temp |= name.schema.is_none();
            let is_meant =
                |schema: &&CString| name.schema.is_none_or(|own| own.eq_ignore_ascii_case(schema.to_bytes()));
            for schema in schemas.iter().filter(is_meant) {
                match optional(self.lock(schema).and_then(|()| self.look_up(schema, name.table)))? {
                    None => has_seen_all = false,
                    Some(Source::Nothing) => {}
                    Some(found) => {
                        // A temporary view may read any database.
                        if matches!(found, Source::View(_)) && **schema == *c"temp" {
                            for other in &schemas {
                                has_seen_all &= optional(self.lock(other))?.is_some();
                            }
                        }
                        source = found;
                        break 'search;
                    }
                }
            }
            self.searched_all |= name.schema.is_none();
        }
        Ok(if has_seen_all { source } else { Source::Other })
    }

    fn lock(&mut self, schema: &CStr) -> Result<()> {
        if !self.locked.iter().any(|(own, _)| **own == *schema) {
            let mut statement = self.db.prepare(&locking_query([schema]))?;
            statement.step()?;
            self.locked.push((schema.to_owned(), statement));
        }
        Ok(())
    }

    fn look_up(&self, schema: &CStr, table: &[u8]) -> Result<Source> {
        // Names are compared here, since a host may have replaced NOCASE and lower().
        let columns = b"name, CASE type WHEN 'view' THEN 1 WHEN 'table' THEN 2 + (rootpage > 0) END";
        let catalog = Name { schema: Some(schema.to_bytes()), table: b"sqlite_master" };
        let mut rows =
            self.db.prepare(&catalog.query(columns, b" WHERE type IN ('table', 'view') OR type IS NULL"))?;
        while rows.step()? {
            match rows.integer(1) {
                // An authorizer hides the column.
                0 => return Ok(Source::Other),
                _ if !rows.text(0).eq_ignore_ascii_case(table) => {}
                1 => return Ok(Source::View(Name { table, ..catalog }.query(b"*", b""))),
                2 => return Ok(Source::Other),
                _ => return Ok(Source::Table),
            }
        }
        Ok(Source::Nothing)
    }
}
