//! Finds the table that a name stands for, reads its rows, and answers the questions that `input` has about it.

use sqlite3ext_sys::{SQLITE_AUTH, SQLITE_ERROR};

use super::collation::Fingerprint;
use super::name::{Name, column_sql, quoted};
use crate::input::text::Encoding;
use crate::input::{Affinity, Condition, Owned, ReadOptions, RowCells, RowFilter, TableInfo, Value, Values};
use crate::job::Job;
use crate::sqlite::ffi::scan::{self, AGGREGATE};
use crate::sqlite::ffi::{Db, Fault, Raw, Statement};

/// What one call needs in order to find tables by name and read them.
#[derive(Clone, Copy)]
pub struct Tables<'a> {
    pub db: Db,
    pub encoding: Encoding,
    pub job: &'a Job<'a>,
    /// The schema of the named table that is asking, if one is. A name with no schema is looked up there first.
    pub home: Option<&'a [u8]>,
}

pub struct SourceTable<'a> {
    pub tables: Tables<'a>,
    name: Name<'a>,
    /// The name as the user wrote it.
    written: &'a [u8],
    /// All the columns, or only the needed ones if an authorizer hides the rest.
    columns: Vec<Vec<u8>>,
}

impl<'a> Tables<'a> {
    /// Returns `None` if `written` names no table.
    ///
    /// `needed` names every column that will be read. It is empty if the caller does not know them all yet, as when the
    /// endpoint columns are still to be chosen. The names of the columns normally come from preparing `SELECT *`. If an
    /// authorizer forbids that, `needed` is used in their place, so that the read can go ahead.
    pub fn find(self, written: &'a [u8], needed: &[&str]) -> Result<Option<SourceTable<'a>>, Fault> {
        let Some((name, select_all)) = Name::find(self.db, self.home, written) else { return Ok(None) };
        let columns = match select_all {
            Ok(query) => without_alias(self.db, name, query.column_names())?,
            Err(error) if error.is(SQLITE_AUTH) && !needed.is_empty() => {
                needed.iter().map(|name| name.as_bytes().to_vec()).collect()
            }
            Err(error) => return Err(error),
        };
        Ok(Some(SourceTable { tables: self, name, written, columns }))
    }

    /// The table that the option `vertices` names.
    pub fn of_vertices(self, name: &'a str) -> Result<SourceTable<'a>, Fault> {
        self.find(name.as_bytes(), &[])?.ok_or_else(|| {
            Fault::Invalid(format!(
                "the option vertices is {}, which is no table or view; name one whose first column lists the vertices",
                Value::Text(name.as_bytes())
            ))
        })
    }
}

impl SourceTable<'_> {
    /// Passes the cells of `columns` to `take`, for each row that meets the conditions, and returns the warnings about
    /// the conditions. With `counts_blanks`, one warning counts the rows that were left out only because a cell that a
    /// condition tests is blank.
    ///
    /// `options` only says which values are missing, how ids are compared, and whether to be quiet. Its own conditions
    /// are for the edge table, so they apply only if the caller passes them as `conditions`.
    pub fn scan(
        &self,
        columns: &[usize],
        conditions: &[Condition],
        options: &ReadOptions,
        counts_blanks: bool,
        mut take: impl FnMut(&[Raw]) -> Result<(), Fault>,
    ) -> Result<Vec<String>, Fault> {
        let prepare = |counts_blanks| -> Result<_, Fault> {
            let filter = RowFilter::new(self, columns, conditions, options, counts_blanks)?;
            let call = [AGGREGATE.as_bytes(), b"(", &filter.results.text, b")"].concat();
            Ok((self.select(&call, &filter.clause.text)?, filter))
        };
        let (mut query, mut filter) = match prepare(counts_blanks) {
            // Counting blank cells takes a larger query, which the host's limits or its authorizer may not allow.
            Err(error) if counts_blanks && error.is_refusal() => prepare(false)?,
            prepared => prepared?,
        };
        query.bind(filter.results.values.iter().chain(&filter.clause.values).map(Owned::get))?;
        let (encoding, mut buffer) = (self.tables.encoding, Vec::new());
        scan::run(query, |cells| {
            let passes = conditions.is_empty()
                || filter.admits(&mut RawRow { cells, encoding, buffer: &mut buffer })?;
            if passes { take(&cells[..columns.len()]) } else { Ok(()) }
        })?;
        if options.quiet { Ok(Vec::new()) } else { filter.warnings() }
    }

    pub fn select(&self, results: &[u8], rest: &[u8]) -> Result<Statement, Fault> {
        self.tables.db.prepare(&self.name.query(results, rest))
    }

    pub fn collation(&self, column: usize) -> Result<Fingerprint, Fault> {
        Fingerprint::of_column(self.tables.db, self.name, &self.columns[column])
    }
}

/// Our queries give the table the alias `edge`, so under `PRAGMA full_column_names` SQLite reports the column `src` as
/// `edge.src`. This removes the alias, unless the table really has a column called `edge.src`.
fn without_alias(db: Db, table: Name<'_>, names: Vec<Vec<u8>>) -> Result<Vec<Vec<u8>>, Fault> {
    let bare: Option<Vec<_>> = names.iter().map(|name| Some(name.strip_prefix(b"edge.")?.to_vec())).collect();
    let (Some(bare), Some(first)) = (bare, names.first()) else { return Ok(names) };
    match db.prepare(&table.query(&column_sql(first), b"")) {
        Ok(_) => Ok(names),
        Err(error) if error.is(SQLITE_ERROR) => Ok(bare),
        Err(error) => Err(error),
    }
}

/// If an authorizer denies a question about the schema, or SQLite does not understand it, the answer is no rows.
fn or_no_rows<T>(answer: Result<Vec<T>, Fault>) -> Result<Vec<T>, Fault> {
    answer.or_else(|error| if error.is_refusal() { Ok(Vec::new()) } else { Err(error) })
}

struct RawRow<'a> {
    cells: &'a [Raw],
    encoding: Encoding,
    buffer: &'a mut Vec<u8>,
}

impl RowCells for RawRow<'_> {
    #[inline(always)]
    fn get(&mut self, position: usize) -> Result<Value<'_>, Fault> {
        self.cells[position].read(self.encoding, self.buffer)
    }
}

impl TableInfo for SourceTable<'_> {
    fn job(&self) -> &Job<'_> {
        self.tables.job
    }

    fn name(&self) -> Value<'_> {
        Value::Text(self.written)
    }

    fn columns(&self) -> &[Vec<u8>] {
        &self.columns
    }

    fn column_sql(&self, column: usize) -> Vec<u8> {
        column_sql(&self.columns[column])
    }

    fn affinity(&self, column: usize) -> Result<Affinity, Fault> {
        Ok(Affinity::of(&self.select(&self.column_sql(column), b"")?.declared_type(0)))
    }

    fn is_nocase(&self, column: usize) -> Result<bool, Fault> {
        Ok(self.collation(column)? == Fingerprint::of_collation(self.tables.db, b"NOCASE")?)
    }

    fn reparse(&self, nearest: f64) -> Result<f64, Fault> {
        let query = format!("SELECT CAST('{nearest:?}' AS REAL)");
        Ok(self.tables.db.rows(query.as_bytes(), |row| row.real(0))?.pop().unwrap_or(nearest))
    }

    fn integer_key(&self) -> Option<usize> {
        let key_type = |(i, column): (usize, &Vec<u8>)| {
            Some((i, self.tables.db.key_type(self.name.schema, self.name.table, column)?))
        };
        match &self.columns.iter().enumerate().filter_map(key_type).collect::<Vec<_>>()[..] {
            [(i, declared)] if declared.eq_ignore_ascii_case(b"INTEGER") => Some(*i),
            _ => None,
        }
    }

    fn first_rows(&self, columns: &[usize], rows: usize) -> Result<Values, Fault> {
        let Tables { encoding, job, .. } = self.tables;
        let (mut cells, mut buffer) = (Values::new(job), Vec::new());
        let results: Vec<_> = columns.iter().map(|&column| self.column_sql(column)).collect();
        self.select(&results.join(&b", "[..]), format!(" NOT INDEXED LIMIT {rows}").as_bytes())?.each_row(
            |row| {
                job.tick(row.len())?;
                row.iter().try_for_each(|cell| Ok(cells.push_cell(cell.read(encoding, &mut buffer)?)?))
            },
        )?;
        Ok(cells)
    }

    /// Recognises the way in which the shell's `.import` lays out its `CREATE TABLE`: a quoted name, no space before
    /// the bracket, and the columns on a new line with no indent. The columns' types tell nothing, since they differ
    /// between versions of the shell.
    fn was_imported(&self) -> Result<bool, Fault> {
        let layout = b" COLLATE NOCASE AND sql GLOB 'CREATE TABLE \"*\"(\n\"*'";
        for schema in self.name.schema.map_or(vec![&b"temp"[..], b"main"], |schema| vec![schema]) {
            let (schema, name) = (quoted(schema, b'"'), quoted(self.name.table, b'\''));
            let query =
                [&b"SELECT 1 FROM "[..], &schema, b".sqlite_master WHERE name = ", &name, layout].concat();
            if !or_no_rows(self.tables.db.integers(&query))?.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn referenced_tables(&self, columns: [usize; 2]) -> Result<[Option<Vec<u8>>; 2], Fault> {
        const PARENT: usize = 2;
        const CHILD_COLUMN: usize = 3;
        let (schema, table) = (self.name.schema_prefix(), quoted(self.name.table, b'"'));
        let pragma = [b"PRAGMA ", &schema[..], b"foreign_key_list(", &table, b")"].concat();
        let read = |row: &mut Statement| (row.text(CHILD_COLUMN).to_vec(), row.text(PARENT).to_vec());
        let keys = or_no_rows(self.tables.db.rows(&pragma, read))?;
        let key_on =
            |column: usize| keys.iter().find(|key| key.0.eq_ignore_ascii_case(&self.columns[column]));
        Ok(columns.map(|column| key_on(column).map(|(_, parent)| parent.clone())))
    }
}
