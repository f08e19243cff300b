//! One condition of a filter, such as the option `where`, applied to one column.
//!
//! The work is shared between SQL and Rust. A [`ColumnTest`] adds a term to the `WHERE` clause of the query that reads
//! the table, which drops most of the rows that fail. It then judges each row that the query returns, for what SQL
//! cannot do: to recognise the values in the option `missing`, to count the rows that fail for a blank cell, and to
//! report a cell that should be a number and is not.

use super::clause::{BoundSql, TestedColumn, number_in};
use crate::input::fault::Fault;
use crate::input::ids::Missing;
use crate::input::values::{Value, text};
use crate::job::Stop;

/// The cells of one row of the query.
pub trait RowCells {
    fn get(&mut self, position: usize) -> Result<Value<'_>, Fault>;
}

/// What a test makes of a cell.
pub enum CellOutcome {
    Passes,
    /// The cell fails because it is blank, and the condition does not say what to do with blanks.
    Blank,
    /// The condition wants a number, and the cell holds something else.
    NoNumber,
    Fails,
}

/// The parts of the query that reads a table. Each test may add to either list.
#[derive(Default)]
pub struct QueryParts {
    /// The expressions that the query gives for each row.
    pub results: Vec<BoundSql>,
    /// The terms of its `WHERE` clause, all of which must hold.
    pub terms: Vec<BoundSql>,
}

pub struct ColumnTest<'a> {
    pub tested: TestedColumn<'a>,
    /// How many rows were left out only because a cell was blank. A row whose blank cells fail several tests is counted
    /// only by the first of those tests. A row that lacks an id is not counted.
    pub blank_rows: usize,
    /// The position of the tested cell among the query's results. Each extra result costs time for every row, so the
    /// cell is selected only if [`ColumnTest::judge`] needs to see it. Otherwise this is `None`.
    cell_position: Option<usize>,
    /// The position of the result that says whether the cell meets the condition, which is 1 if it does. It is selected
    /// when the `WHERE` clause lets through some cells that fail, and the cell itself would not show which.
    answer_position: Option<usize>,
    wants_numbers: bool,
    /// Whether the condition says that blank cells pass, as `[1, null]` does, or that they fail, as `{"!=": null}`
    /// does. It is `None` if the condition does not say. The values in the option `missing` count as blank here.
    blanks_pass: Option<bool>,
    /// Whether a cell that holds one of the `missing` values fails the test, when `blanks_pass` is `None`. It does if
    /// the condition wants a number, or compares by `<`, `<=`, `>` or `>=`: `'NA'` is neither before a date nor after
    /// it.
    missing_fails: bool,
}

impl<'a> ColumnTest<'a> {
    /// Adds what the test needs to `query`. `has_missing` says whether the option `missing` lists any value, and
    /// `counts_blanks` whether the caller wants [`ColumnTest::blank_rows`] for a warning.
    pub fn new(
        tested: TestedColumn<'a>,
        has_missing: bool,
        counts_blanks: bool,
        query: &mut QueryParts,
    ) -> Result<ColumnTest<'a>, Fault> {
        let TestedColumn { table, column, condition, .. } = tested;
        let (wants_numbers, blanks_pass) = (condition.wants_numbers(), condition.blanks_pass());
        let missing_fails = wants_numbers || condition.text_bounds().next().is_some();
        // To count the rows that fail only for a blank cell, the query has to let them through.
        let counts_blanks = counts_blanks && blanks_pass.is_none();
        // If blank cells pass, so do the `missing` values and their look-alikes. SQL cannot recognise those, so the
        // test then adds nothing to the `WHERE` clause, and judges every row itself.
        let sees_every_row = has_missing && blanks_pass == Some(true);
        let needs_cell =
            wants_numbers || blanks_pass == Some(false) || sees_every_row || (has_missing && missing_fails);
        let needs_answer = sees_every_row || (counts_blanks && !wants_numbers);

        if !sees_every_row {
            query.terms.push(tested.sql(counts_blanks)?);
        }
        let mut add_result = |sql: BoundSql| {
            query.results.push(sql);
            query.results.len() - 1
        };
        Ok(ColumnTest {
            tested,
            blank_rows: 0,
            cell_position: needs_cell.then(|| add_result(BoundSql::column(table, column))),
            answer_position: if needs_answer { Some(add_result(tested.sql(false)?)) } else { None },
            wants_numbers,
            blanks_pass,
            missing_fails,
        })
    }

    /// Judges a row that the `WHERE` clause let through.
    #[inline(always)]
    pub fn judge(&self, row: &mut impl RowCells, missing: &Missing) -> Result<CellOutcome, Fault> {
        let mut is_no_number = false;
        if let Some(position) = self.cell_position {
            let cell = row.get(position)?;
            let is_blank = text::is_blank(cell);
            let is_missing = cell != Value::Null && missing.contains(cell)?;
            match self.blanks_pass {
                Some(true) if is_blank || is_missing => return Ok(CellOutcome::Passes),
                Some(false) if is_blank || is_missing => return Ok(CellOutcome::Fails),
                _ if is_missing && self.missing_fails => return Ok(CellOutcome::Fails),
                _ if is_blank && self.wants_numbers => return Ok(CellOutcome::Blank),
                _ => {}
            }
            is_no_number = self.wants_numbers
                && matches!(cell, Value::Text(_) | Value::Blob(_))
                && number_in(cell).is_none();
        }
        if let Some(position) = self.answer_position
            && row.get(position)? != Value::Integer(1)
        {
            // The cell fails the condition, and yet its row arrived. If blanks pass, that is because this test added no
            // term to the `WHERE` clause. Otherwise its term let the cell through for being blank.
            return Ok(if self.blanks_pass == Some(true) { CellOutcome::Fails } else { CellOutcome::Blank });
        }
        Ok(if is_no_number { CellOutcome::NoNumber } else { CellOutcome::Passes })
    }

    /// The error for a row whose outcome is [`CellOutcome::NoNumber`].
    #[cold]
    pub fn no_number(&self, row: &mut impl RowCells) -> Result<Fault, Fault> {
        Ok(Fault::Invalid(format!(
            "the column {} holds {}, which is not a number, and the option {} compares it with one; correct the \
             cell, list it in the option missing, or compare with a string",
            self.tested.condition.column_name(),
            row.get(self.cell_position.ok_or(Stop::Bug)?)?,
            self.tested.condition.option
        )))
    }
}
