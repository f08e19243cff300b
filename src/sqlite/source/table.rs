//! Finds the table that `edge_table` names, and asks SQLite about it.

use sqlite3ext_sys::{SQLITE_AUTH, SQLITE_ERROR};

use super::collation;
use super::name::{Name, quoted};
use super::reading::Reading;
use crate::input::Value;
use crate::input::columns::Columns;
use crate::sqlite::host::scan::AGGREGATE;
use crate::sqlite::host::{Db, Result, Statement};

pub struct Table<'a> {
    db: Db,
    pub name: Name<'a>,
    /// The names of the two endpoint columns.
    pub endpoints: [Vec<u8>; 2],
    /// What the columns' names suggest went wrong in an import.
    pub damage: Option<&'static str>,
}

impl<'a> Table<'a> {
    pub fn find(
        db: Db,
        home: Option<&'a [u8]>,
        text: &'a [u8],
        options: &Reading,
    ) -> Result<Option<Table<'a>>> {
        let Some((name, all)) = Name::find(db, home, text) else { return Ok(None) };
        let mut table = Table { db, name, endpoints: Default::default(), damage: None };
        table.endpoints = match (all, &options.source, &options.target) {
            (Ok(all), ..) => table.choose(text, &table.unqualified(all.column_names())?, options)?,
            // An authorizer may hide other columns of a table whose endpoints it shows.
            (Err(error), Some(source), Some(target)) if error.is(SQLITE_AUTH) => {
                [source, target].map(|name| name.clone().into_bytes())
            }
            (Err(error), ..) => return Err(error),
        };
        Ok(Some(table))
    }

    /// The columns' own names. `PRAGMA full_column_names` can put the table's alias before each.
    fn unqualified(&self, names: Vec<Vec<u8>>) -> Result<Vec<Vec<u8>>> {
        let bare: Option<Vec<_>> =
            names.iter().map(|name| Some(name.strip_prefix(b"edge.")?.to_vec())).collect();
        let (Some(bare), Some(first)) = (bare, names.first()) else { return Ok(names) };
        match self.db.prepare(&self.name.query(&[&b"edge."[..], &quoted(first, b'"')].concat(), b"")) {
            Ok(_) => Ok(names),
            Err(error) if error.is(SQLITE_ERROR) => Ok(bare),
            Err(error) => Err(error),
        }
    }

    fn choose(&mut self, text: &[u8], names: &[Vec<u8>], options: &Reading) -> Result<[Vec<u8>; 2]> {
        let types = (0..names.len())
            .filter_map(|i| Some((i, self.db.key_type(self.name.schema, self.name.table, &names[i])?)));
        let key = match &types.collect::<Vec<_>>()[..] {
            [(i, declared)] if declared.eq_ignore_ascii_case(b"INTEGER") => Some(*i),
            _ => None,
        };
        let columns = Columns { table: Value::Text(text), names };
        self.damage = columns.damage();
        Ok(columns
            .endpoints(options.source.as_deref(), options.target.as_deref(), key)?
            .map(|i| names[i].clone()))
    }

    /// Qualified, so that SQLite cannot take a name that matches no column for a string.
    fn endpoint_list(&self) -> Vec<u8> {
        let [a, b] = self.endpoints.each_ref().map(|name| quoted(name, b'"'));
        [&b"edge."[..], &a, b", edge.", &b].concat()
    }

    /// A query that passes each row's endpoints to an aggregate.
    pub fn scan(&self) -> Result<Statement> {
        self.db.prepare(
            &self.name.query(&[AGGREGATE.as_bytes(), b"(", &self.endpoint_list(), b")"].concat(), b""),
        )
    }

    /// Whether both endpoint columns have the collation NOCASE.
    pub fn is_nocase(&self) -> Result<bool> {
        let [a, b] = &self.endpoints;
        Ok(collation::is_nocase(self.db, self.name, a)? && collation::is_nocase(self.db, self.name, b)?)
    }

    /// Whether the shell's `.import` made the table, going by the way it lays out the definition.
    pub fn was_imported(&self) -> Result<bool> {
        let schemas = self.name.schema.map_or(vec![&b"temp"[..], b"main"], |schema| vec![schema]);
        for schema in schemas {
            let (schema, name) = (quoted(schema, b'"'), quoted(self.name.table, b'\''));
            let layout = b" COLLATE NOCASE AND sql GLOB 'CREATE TABLE \"*\"(\n*\"*\" TEXT,*'";
            match self.db.integers(
                &[&b"SELECT 1 FROM "[..], &schema, b".sqlite_master WHERE name = ", &name, layout].concat(),
            ) {
                Ok(rows) if !rows.is_empty() => return Ok(true),
                Err(error) if !error.is(SQLITE_AUTH) && !error.is(SQLITE_ERROR) => return Err(error),
                _ => {}
            }
        }
        Ok(false)
    }
}
