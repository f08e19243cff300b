//! Finds the table that `edge_table` names, and asks SQLite about it.

use sqlite3ext_sys::{SQLITE_AUTH, SQLITE_ERROR};

use super::collation;
use super::name::{Name, quoted};
use super::read_options::ReadOptions;
use crate::input::text::Encoding;
use crate::input::{self, Columns, Fault, Value, Values};
use crate::job::Job;
use crate::sqlite::ffi::{Db, Error, Result, Statement};

pub struct Table<'a> {
    db: Db,
    encoding: Encoding,
    pub name: Name<'a>,
    /// The name as the user wrote it.
    written: &'a [u8],
    /// All the columns, or those that the options name if an authorizer hides the rest.
    columns: Vec<Vec<u8>>,
}

impl<'a> Table<'a> {
    pub fn find(
        db: Db,
        encoding: Encoding,
        home: Option<&'a [u8]>,
        written: &'a [u8],
        options: &ReadOptions,
    ) -> Result<Option<Table<'a>>> {
        let Some((name, all)) = Name::find(db, home, written) else { return Ok(None) };
        let mut table = Table { db, encoding, name, written, columns: Vec::new() };
        table.columns = match (all, options.ends()) {
            (Ok(all), _) => table.unqualified(all.column_names())?,
            (Err(error), [Some(first), Some(second)]) if error.is(SQLITE_AUTH) => {
                let tested = options.conditions.iter().map(|condition| &*condition.column);
                [first, second].into_iter().chain(tested).map(|name| name.as_bytes().to_vec()).collect()
            }
            (Err(error), _) => return Err(error),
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

    /// The two endpoint columns, or the member's and the group's.
    pub fn ends(&self, job: &Job<'_>, options: &ReadOptions) -> Result<[usize; 2]> {
        let columns = Columns { job, table: self };
        Ok(match options.ends() {
            [Some(member), Some(group)] if options.member.is_some() => columns.membership(member, group)?,
            [source, target] => columns.endpoints(source, target)?,
        })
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

impl input::Table for Table<'_> {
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
