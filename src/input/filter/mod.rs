//! Choosing the rows of a table, as the option `where` does.
//!
//! The option is parsed into a [`Condition`] for each column. A [`RowFilter`] applies the conditions to one table,
//! with a `ColumnTest` for each, in two steps:
//!
//! 1. It writes the query that reads the table (see `clause`). SQLite makes the comparisons, so an index can help.
//! 2. The query also lets through the rows that need a closer look: those with a blank cell, or with text where a
//!    number is wanted. [`RowFilter::admits`] decides about each row that arrives.
//!
//! Afterwards, [`RowFilter::warnings`] reports signs that the conditions did not do what the user meant.

mod clause;
mod column_test;
mod condition;
mod warnings;

pub use column_test::RowCells;
pub use condition::{Condition, FilterOptions};

use super::columns::Columns;
use super::fault::Result;
use super::ids::{Identity, Missing};
use super::table::TableInfo;
use super::values::text;
use crate::job::{Buf, Job};
use clause::BoundSql;
use column_test::{CellOutcome, ColumnTest, QueryParts};

pub struct RowFilter<'a> {
    job: &'a Job<'a>,
    table: &'a dyn TableInfo,
    tests: Vec<ColumnTest<'a>>,
    /// The expressions that the query must give for each row: the caller's columns, then what the tests need.
    pub results: BoundSql,
    /// The query's `WHERE` clause, which may be empty.
    pub clause: BoundSql,
    /// How many of the caller's columns hold the ids of a row: both ends of an edge, or one vertex.
    id_columns: usize,
    missing: Missing,
    scratch: Buf<u8>,
    warns: bool,
    counts_blanks: bool,
    has_admitted: bool,
    /// For each test, how many rows were left out only because a cell was blank. A row with several blank
    /// cells counts under the first of their tests.
    blank_rows: Vec<usize>,
}

impl<'a> RowFilter<'a> {
    /// Prepares to read `columns`, of which the first one or two hold ids. With no conditions, every row passes.
    pub fn new(
        job: &'a Job<'a>,
        table: &'a dyn TableInfo,
        columns: &[usize],
        options: FilterOptions<'a>,
    ) -> Result<RowFilter<'a>> {
        let FilterOptions { conditions, missing, ids, warns, counts_blanks } = options;
        let mut query = QueryParts::default();
        query.results.extend(columns.iter().map(|&column| BoundSql::column(table, column)));
        let mut tests = Vec::new();
        for condition in conditions {
            let column = Columns { job, table }.named(&condition.option, &condition.column)?;
            tests.push(ColumnTest::new(table, column, condition, options, &mut query)?);
        }
        Ok(RowFilter {
            job,
            table,
            results: BoundSql::join("", ", ", query.results),
            clause: BoundSql::join(" WHERE ", " AND ", query.terms),
            id_columns: columns.len().min(2),
            missing: Missing::new(job, missing, Identity { ids, nocase: false })?,
            scratch: job.buf(),
            warns,
            counts_blanks,
            has_admitted: false,
            blank_rows: vec![0; tests.len()],
            tests,
        })
    }

    pub fn has_conditions(&self) -> bool {
        !self.tests.is_empty()
    }

    /// Whether a row of the query meets the conditions.
    ///
    /// A cell that is no number is an error only if the row passes the tests of all other columns. Otherwise the
    /// error would depend on which test SQLite happened to make first.
    #[inline]
    pub fn admits(&mut self, row: &mut impl RowCells) -> Result<bool> {
        let (mut first_blank, mut first_no_number) = (None, None);
        for (i, test) in self.tests.iter().enumerate() {
            match test.judge(row, &self.missing, &mut self.scratch)? {
                CellOutcome::Passes => {}
                CellOutcome::Blank => first_blank = first_blank.or(Some(i)),
                CellOutcome::NoNumber => first_no_number = first_no_number.or(Some(test)),
                CellOutcome::Fails => return Ok(false),
            }
        }
        match (first_blank, first_no_number) {
            (None, None) => {
                self.has_admitted = true;
                return Ok(true);
            }
            (None, Some(test)) => return Err(test.no_number(row)?),
            (Some(i), None) => self.blank_rows[i] += usize::from(self.has_ids(row)?),
            (Some(_), Some(_)) => {}
        }
        Ok(false)
    }

    /// A row that lacks an id, such as a spreadsheet's empty line, would be skipped whatever the conditions.
    fn has_ids(&self, row: &mut impl RowCells) -> Result<bool> {
        (0..self.id_columns).try_fold(true, |has_ids, i| Ok(has_ids && !text::is_blank(row.get(i)?)))
    }

    /// The warnings about the conditions, once every row has been through [`RowFilter::admits`].
    pub fn warnings(&self) -> Result<Vec<String>> {
        let (job, table, mut found) = (self.job, self.table, Vec::new());
        if !self.warns || !self.has_conditions() {
            return Ok(found);
        }
        for (test, &blank_rows) in self.tests.iter().zip(&self.blank_rows) {
            found.extend(warnings::numbers_as_text(job, table, test)?);
            found.extend(warnings::other_dates(job, table, test, &self.missing)?);
            found.extend(warnings::blank_cells(test, blank_rows).filter(|_| self.counts_blanks));
        }
        if !self.has_admitted {
            found.extend(warnings::no_row_left(job, table, &self.tests)?);
        }
        Ok(found)
    }
}
