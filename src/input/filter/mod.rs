//! Choosing the rows of a table, as the option `where` does.
//!
//! The option holds a [`Condition`] for each column. A [`RowFilter`] applies the conditions to one table,
//! with a `ColumnTest` for each, in two steps:
//!
//! 1. It writes the query that reads the table (see `clause`). SQLite makes the comparisons, so an index can help.
//! 2. The query also lets through the rows that need a closer look: those with a blank cell, or with text where a
//!    number is wanted. [`RowFilter::admits`] decides about each row that arrives.
//!
//! Afterwards, [`RowFilter::warnings`] reports signs that the conditions did not do what the user meant.

mod clause;
mod column_test;
mod warnings;

pub use column_test::RowCells;

use super::columns;
use super::fault::Fault;
use super::ids::{Identity, Missing};
use super::options::ReadOptions;
use super::options::condition::Condition;
use super::table::TableInfo;
use super::values::text;
use clause::{BoundSql, TestedColumn};
use column_test::{CellOutcome, ColumnTest, QueryParts};

pub struct RowFilter<'a> {
    tests: Vec<ColumnTest<'a>>,
    /// The expressions that the query must give for each row: the caller's columns, then what the tests need.
    pub results: BoundSql,
    /// The query's `WHERE` clause, which may be empty.
    pub clause: BoundSql,
    /// How many of the caller's columns hold the ids of a row: both ends of an edge, or one vertex.
    id_columns: usize,
    missing: Missing,
    counts_blanks: bool,
    has_admitted: bool,
}

impl<'a> RowFilter<'a> {
    /// Prepares to read `columns`, of which the first one or two hold ids. With no conditions, every row passes. With
    /// `counts_blanks`, one of the warnings counts the rows that were left out only for a blank cell.
    pub fn new(
        table: &'a dyn TableInfo,
        columns: &[usize],
        conditions: &'a [Condition],
        options: &ReadOptions,
        counts_blanks: bool,
    ) -> Result<RowFilter<'a>, Fault> {
        let mut query = QueryParts::default();
        query.results.extend(columns.iter().map(|&column| BoundSql::column(table, column)));
        let mut tests = Vec::new();
        for condition in conditions {
            let column = columns::named(table, &condition.option, &condition.column)?;
            let tested = TestedColumn { table, column, affinity: table.affinity(column)?, condition };
            tests.push(ColumnTest::new(tested, !options.missing.is_empty(), counts_blanks, &mut query)?);
        }
        let identity = Identity { ids: options.ids, nocase: false };
        Ok(RowFilter {
            tests,
            results: BoundSql::join("", ", ", query.results),
            clause: BoundSql::join(" WHERE ", " AND ", query.terms),
            id_columns: columns.len().min(2),
            missing: Missing::new(table.job(), &options.missing, identity)?,
            counts_blanks,
            has_admitted: false,
        })
    }

    /// Whether a row of the query meets the conditions.
    ///
    /// Where a condition compares with a number, a cell that is not a number is an error, but only if the row passes
    /// the tests of all other columns. Otherwise the error would depend on which test SQLite happened to make first.
    #[inline]
    pub fn admits(&mut self, row: &mut impl RowCells) -> Result<bool, Fault> {
        let (mut first_blank, mut first_no_number) = (None, None);
        for (i, test) in self.tests.iter().enumerate() {
            match test.judge(row, &self.missing)? {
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
            (Some(i), None) => self.tests[i].blank_rows += usize::from(self.has_ids(row)?),
            (Some(_), Some(_)) => {}
        }
        Ok(false)
    }

    /// Whether none of the row's ids is blank. A row that lacks an id, such as a spreadsheet's empty line, would be
    /// skipped whatever the conditions, so the warning about blank cells does not count it.
    fn has_ids(&self, row: &mut impl RowCells) -> Result<bool, Fault> {
        (0..self.id_columns).try_fold(true, |has_ids, i| Ok(has_ids && !text::is_blank(row.get(i)?)))
    }

    /// The warnings about the conditions, once every row has been through [`RowFilter::admits`].
    pub fn warnings(&self) -> Result<Vec<String>, Fault> {
        let mut found = Vec::new();
        for test in &self.tests {
            found.extend(warnings::numbers_as_text(test.tested)?);
            found.extend(warnings::other_dates(test.tested, &self.missing)?);
            found.extend(warnings::blank_cells(test).filter(|_| self.counts_blanks));
        }
        if !self.has_admitted {
            found.extend(warnings::no_row_left(&self.tests)?);
        }
        Ok(found)
    }
}
