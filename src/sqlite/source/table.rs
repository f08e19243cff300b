//! Finds the table that `edge_table` names, and asks SQLite about it. Names only ever reach SQL in quotes.

use sqlite3ext_sys::{SQLITE_AUTH, SQLITE_ERROR};

use super::reading::Reading;
use crate::input::Value;
use crate::input::columns::Columns;
use crate::sqlite::host::scan::AGGREGATE;
use crate::sqlite::host::{Db, Error, Result, Statement};

const SQLITE_TOOBIG: u32 = 18;

/// No longer text is looked up as a name. It spares SQLite the parsing of a whole JSON edge list.
const LONGEST_NAME: usize = 1 << 16;

pub struct Table<'a> {
    db: Db,
    schema: Option<&'a [u8]>,
    name: &'a [u8],
    /// The names of the two endpoint columns.
    pub endpoints: [Vec<u8>; 2],
    /// What the columns' names suggest went wrong in an import.
    pub damage: Option<&'static str>,
}

fn quoted(text: &[u8], quote: u8) -> Vec<u8> {
    let inner = text.iter().flat_map(|&byte| std::iter::repeat_n(byte, 1 + usize::from(byte == quote)));
    [quote].into_iter().chain(inner).chain([quote]).collect()
}

impl<'a> Table<'a> {
    /// Tries the text as one name, then as a schema and a name split at each of its first few dots.
    pub fn find(db: Db, text: &'a [u8], options: &Reading) -> Result<Option<Table<'a>>> {
        if text.len() > LONGEST_NAME || text.contains(&0) {
            return Ok(None);
        }
        let dots = (0..text.len()).filter(|&at| text[at] == b'.').take(8);
        for (schema, name) in
            [(None, text)].into_iter().chain(dots.map(|at| (Some(&text[..at]), &text[at + 1..])))
        {
            let mut table = Table { db, schema, name, endpoints: Default::default(), damage: None };
            let missing = format!("no such table: {}", String::from_utf8_lossy(text));
            table.endpoints = match (db.prepare(&table.query(b"*", b"")), &options.source, &options.target) {
                (Ok(all), ..) => table.choose(text, &table.unqualified(all.column_names())?, options)?,
                (Err(Error::Host(_, message)), ..) if message == missing => continue,
                // The host's limit on the length of a statement is no limit on a bound array of pairs.
                (Err(error), ..) if error.is(SQLITE_TOOBIG) => return Ok(None),
                // An authorizer may hide other columns of a table whose endpoints it shows.
                (Err(error), Some(source), Some(target)) if error.is(SQLITE_AUTH) => {
                    [source, target].map(|name| name.clone().into_bytes())
                }
                (Err(error), ..) => return Err(error),
            };
            return Ok(Some(table));
        }
        Ok(None)
    }

    /// The columns' own names. `PRAGMA full_column_names` can put the table's alias before each.
    fn unqualified(&self, names: Vec<Vec<u8>>) -> Result<Vec<Vec<u8>>> {
        let bare: Option<Vec<_>> =
            names.iter().map(|name| Some(name.strip_prefix(b"edge.")?.to_vec())).collect();
        let (Some(bare), Some(first)) = (bare, names.first()) else { return Ok(names) };
        match self.db.prepare(&self.query(&[&b"edge."[..], &quoted(first, b'"')].concat(), b"")) {
            Ok(_) => Ok(names),
            Err(error) if error.is(SQLITE_ERROR) => Ok(bare),
            Err(error) => Err(error),
        }
    }

    fn choose(&mut self, text: &[u8], names: &[Vec<u8>], options: &Reading) -> Result<[Vec<u8>; 2]> {
        let types =
            (0..names.len()).filter_map(|i| Some((i, self.db.key_type(self.schema, self.name, &names[i])?)));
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

    fn query(&self, columns: &[u8], rest: &[u8]) -> Vec<u8> {
        let schema = self.schema.map_or(Vec::new(), |schema| [&quoted(schema, b'"')[..], b"."].concat());
        [b"SELECT ", columns, b" FROM ", &schema, &quoted(self.name, b'"'), b" AS edge", rest].concat()
    }

    /// Qualified, so that SQLite cannot take a name that matches no column for a string.
    fn endpoint_list(&self) -> Vec<u8> {
        let [a, b] = self.endpoints.each_ref().map(|name| quoted(name, b'"'));
        [&b"edge."[..], &a, b", edge.", &b].concat()
    }

    /// A query that passes each row's endpoints to an aggregate.
    pub fn scan(&self) -> Result<Statement> {
        self.db.prepare(&self.query(&[AGGREGATE.as_bytes(), b"(", &self.endpoint_list(), b")"].concat(), b""))
    }

    /// Whether both endpoint columns ignore case. A union takes its collations from its first query, so
    /// this works for views as well.
    pub fn is_nocase(&self) -> Result<bool> {
        // The OFFSET keeps the subquery apart, so that it never starts and no view is materialized.
        let rows = self.query(&self.endpoint_list(), b" LIMIT 1 OFFSET 1");
        let union = [b"SELECT * FROM (", &rows[..], b") WHERE 0 UNION SELECT 'a', 'a' UNION SELECT 'A', 'A'"]
            .concat();
        Ok(self.db.integers(&union)?.len() == 1)
    }

    /// Whether the shell's `.import` made the table, going by the way it lays out the definition.
    pub fn was_imported(&self) -> Result<bool> {
        let schemas = self.schema.map_or(vec![&b"temp"[..], b"main"], |schema| vec![schema]);
        for schema in schemas {
            let (schema, name) = (quoted(schema, b'"'), quoted(self.name, b'\''));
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
