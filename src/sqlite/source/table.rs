//! Finds the table that `edge_table` names, and asks SQLite about it.

use sqlite3ext_sys::{SQLITE_AUTH, SQLITE_ERROR};

use super::collation;
use super::name::{Name, quoted};
use crate::input::text::Encoding;
use crate::input::{self, Fault, Value, Values};
use crate::job::Job;
use crate::sqlite::ffi::{Db, Error, Result, Statement};

pub struct SourceTable<'a> {
    db: Db,
    pub encoding: Encoding,
    pub name: Name<'a>,
    /// The name as the user wrote it.
    written: &'a [u8],
    /// All the columns, or those that the options name if an authorizer hides the rest.
    columns: Vec<Vec<u8>>,
}

impl<'a> SourceTable<'a> {
    /// Returns `None` if `written` names no table. `needed` lists every column that will be read, or is empty if
    /// some have to be guessed. It lets the read go ahead when an authorizer forbids `SELECT *`.
    pub fn find(
        db: Db,
        encoding: Encoding,
        home: Option<&'a [u8]>,
        written: &'a [u8],
        needed: &[&str],
    ) -> Result<Option<SourceTable<'a>>> {
        let Some((name, all)) = Name::find(db, home, written) else { return Ok(None) };
        let mut table = SourceTable { db, encoding, name, written, columns: Vec::new() };
        table.columns = match all {
            Ok(all) => table.unqualified(all.column_names())?,
            Err(error) if error.is(SQLITE_AUTH) && !needed.is_empty() => {
                needed.iter().map(|name| name.as_bytes().to_vec()).collect()
            }
            Err(error) => return Err(error),
        };
        Ok(Some(table))
    }

    /// The columns' own names. `PRAGMA full_column_names` can put the table's alias before each.
    fn unqualified(&self, names: Vec<Vec<u8>>) -> Result<Vec<Vec<u8>>> {
        let bare: Option<Vec<_>> =
            names.iter().map(|name| Some(name.strip_prefix(b"edge.")?.to_vec())).collect();
        let (Some(bare), Some(first)) = (bare, names.first()) else { return Ok(names) };
        match self.db.prepare(&self.name.query(&qualified(first), b"")) {
            Ok(_) => Ok(names),
            Err(error) if error.is(SQLITE_ERROR) => Ok(bare),
            Err(error) => Err(error),
        }
    }

    /// A column, as SQL.
    pub fn column(&self, column: usize) -> Vec<u8> {
        qualified(&self.columns[column])
    }

    pub fn list(&self, columns: impl IntoIterator<Item = usize>) -> Vec<u8> {
        columns.into_iter().map(|column| self.column(column)).collect::<Vec<_>>().join(&b", "[..])
    }

    pub fn select(&self, results: &[u8], rest: &[u8]) -> Result<Statement> {
        self.db.prepare(&self.name.query(results, rest))
    }

    pub fn declared_type(&self, column: usize) -> Result<Vec<u8>> {
        Ok(self.select(&self.column(column), b"")?.declared_type(0))
    }

    pub fn is_nocase(&self, column: usize) -> Result<bool> {
        collation::is_nocase(self.db, self.name, &self.columns[column])
    }
}

/// With the table's alias, so that SQLite cannot take a name that matches no column for a string.
fn qualified(column: &[u8]) -> Vec<u8> {
    [&b"edge."[..], &quoted(column, b'"')].concat()
}

/// No rows where a question about the schema is not allowed or not understood.
fn if_answered<T>(answer: Result<Vec<T>>) -> Result<Vec<T>> {
    answer.or_else(|error| if error.is_refusal() { Ok(Vec::new()) } else { Err(error) })
}

impl input::TableInfo for SourceTable<'_> {
    fn name(&self) -> Value<'_> {
        Value::Text(self.written)
    }

    fn columns(&self) -> &[Vec<u8>] {
        &self.columns
    }

    fn integer_key(&self) -> Option<usize> {
        let key_type = |(i, column): (usize, &Vec<u8>)| {
            Some((i, self.db.key_type(self.name.schema, self.name.table, column)?))
        };
        match &self.columns.iter().enumerate().filter_map(key_type).collect::<Vec<_>>()[..] {
            [(i, declared)] if declared.eq_ignore_ascii_case(b"INTEGER") => Some(*i),
            _ => None,
        }
    }

    fn first_rows(&self, job: &Job<'_>, columns: &[usize], rows: usize) -> input::Result<Values> {
        let (mut cells, mut buffer) = (Values::new(job), Vec::new());
        let mut query = self
            .select(&self.list(columns.iter().copied()), format!(" NOT INDEXED LIMIT {rows}").as_bytes())?;
        query.each_row(|row| {
            job.tick(row.len())?;
            for cell in row {
                let cell = cell.read(self.encoding, &mut buffer)?;
                cells.push(if cell == Value::Null { Value::Text(b"") } else { cell })?;
            }
            Ok(())
        })?;
        Ok(cells)
    }

    /// The shell quotes the name, puts no space before the bracket, and starts the columns on a new line with
    /// no indent. Some versions declare them TEXT, and later ones give them no type.
    fn was_imported(&self) -> input::Result<bool> {
        let layout = b" COLLATE NOCASE AND sql GLOB 'CREATE TABLE \"*\"(\n\"*'";
        for schema in self.name.schema.map_or(vec![&b"temp"[..], b"main"], |schema| vec![schema]) {
            let (schema, name) = (quoted(schema, b'"'), quoted(self.name.table, b'\''));
            let query =
                [&b"SELECT 1 FROM "[..], &schema, b".sqlite_master WHERE name = ", &name, layout].concat();
            if !if_answered(self.db.integers(&query))?.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn referenced_tables(&self, columns: [usize; 2]) -> input::Result<[Option<Vec<u8>>; 2]> {
        const PARENT: usize = 2;
        const CHILD_COLUMN: usize = 3;
        let schema = self.name.schema.map_or(Vec::new(), |schema| [&quoted(schema, b'"')[..], b"."].concat());
        let pragma =
            [b"PRAGMA ", &schema[..], b"foreign_key_list(", &quoted(self.name.table, b'"'), b")"].concat();
        let children = if_answered(self.db.texts(&pragma, CHILD_COLUMN))?;
        let parents = if children.is_empty() { Vec::new() } else { self.db.texts(&pragma, PARENT)? };
        Ok(columns.map(|column| {
            let at = children.iter().position(|child| child.eq_ignore_ascii_case(&self.columns[column]))?;
            parents.get(at).cloned()
        }))
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Fault {
        match error {
            Error::Stop(stop) => Fault::Stop(stop),
            Error::Invalid(message) => Fault::Invalid(message),
            Error::Host(code, message) => Fault::Host(code, message),
        }
    }
}
