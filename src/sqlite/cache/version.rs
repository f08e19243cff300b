//! Tells, with no trigger or hook, whether reading a table again would give the same rows.
//!
//! SQLite counts each database's commits, by any connection. Two things escape that count. One is a write that this
//! connection has not committed, so no version is current during one. The other is a change in what a name or a
//! view means: a `DETACH`, or a new function, collation, pragma or authorizer. SQLite expires its statements for
//! those, and a held [`Probe`] notices.

use std::ffi::CString;

use super::snapshot::{Snapshot, Source, locking_query};
use crate::sqlite::ffi::{DataVersion, Db, Probe, Result, optional};

pub struct Version {
    /// It locks the databases, which makes their counts current.
    probe: Probe,
    /// With no count for `temp` if that was not open.
    counts: Vec<(CString, Option<DataVersion>)>,
    /// How many databases were open, if one more could change what the name means.
    open: Option<usize>,
}

impl Version {
    /// `None` if a change could go unnoticed.
    pub fn of(db: Db, snapshot: &Snapshot, is_json: bool) -> Result<Option<Version>> {
        let mut is_stored = true;
        for source in [&snapshot.source].into_iter().chain(&snapshot.others) {
            is_stored &= match source {
                Source::Table => true,
                Source::View(query) => optional(reads_stored_tables_alone(db, query))? == Some(true),
                Source::Nothing => is_json && std::ptr::eq(source, &snapshot.source),
                Source::Other => false,
            };
        }
        // In a shared cache, this pragma shows the writes that other connections have not committed.
        if !is_stored || optional(db.integers(b"PRAGMA read_uncommitted"))? == Some(vec![1]) {
            return Ok(None);
        }
        let locked = snapshot.locked.iter().map(|(schema, _)| &**schema);
        let unopened = (snapshot.searched_temp && db.data_version(c"temp").is_none()).then_some(c"temp");
        let counts: Vec<_> = locked
            .clone()
            .chain(unopened)
            .map(|schema| (schema.to_owned(), db.data_version(schema)))
            .collect();
        if counts
            .iter()
            .any(|(schema, count)| db.is_writing(schema) || count.is_some_and(|count| count.is_image))
        {
            return Ok(None);
        }
        let open = snapshot.searched_all.then_some(snapshot.schemas.len());
        Ok(optional(Probe::new(db, &locking_query(locked)))?.map(|probe| Version { probe, counts, open }))
    }

    pub fn is_current(&mut self, db: Db) -> Result<bool> {
        let is_unchanged =
            |(schema, count): &(CString, _)| !db.is_writing(schema) && db.data_version(schema) == *count;
        let unchanged = optional(self.probe.run(|_| self.counts.iter().all(is_unchanged)))?;
        Ok(unchanged == Some(Some(true))
            && (self.open.is_none() || self.open == optional(db.schemas())?.map(|all| all.len())))
    }
}

/// Whether a query's program opens no virtual table and calls none of our functions, which read tables by name. A
/// listing in a form that is not known here fails too.
fn reads_stored_tables_alone(db: Db, query: &[u8]) -> Result<bool> {
    const OPCODE: usize = 1;
    const P4: usize = 5;
    let (mut program, mut is_known) = (db.prepare(&[b"EXPLAIN ", query].concat())?, false);
    while program.step()? {
        let calls_us = program.text(P4).starts_with(b"kvcc_");
        match program.text(OPCODE) {
            b"VOpen" => return Ok(false),
            b"Function" if calls_us => return Ok(false),
            opcode => is_known |= opcode == b"ResultRow",
        }
    }
    Ok(is_known)
}
