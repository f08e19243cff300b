//! One condition applied to one column: the SQL that it adds to the query, and how it judges a row that arrives.

use super::clause::{BoundSql, TestWriter, number_in};
use super::condition::Condition;
use crate::input::fault::{Fault, Result};
use crate::input::ids::Missing;
use crate::input::table::{Affinity, TableInfo};
use crate::input::values::{Value, text};
use crate::job::Buf;

/// The cells of one row of the query.
pub trait RowCells {
    fn get(&mut self, position: usize) -> Result<Value<'_>>;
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

/// What the query tells a test about each row. Each further value costs time, so a test takes the least it needs.
#[derive(Clone, Copy, PartialEq)]
enum Evidence {
    /// The `WHERE` clause settles the condition.
    Nothing,
    Cell,
    /// The cell, and whether it passes if it is blank. The clause lets blanks through so that they can be counted,
    /// and some do pass: `''` is not `"closed"`, for example.
    CellAndBlankResult,
    /// The cell, and whether it passes. The condition is not in the clause at all, because `null` has to match the
    /// values in the option `missing`, whose look-alikes SQL cannot find.
    CellAndResult,
}

pub struct ColumnTest<'a> {
    pub condition: &'a Condition,
    pub column: usize,
    pub affinity: Affinity,
    evidence: Evidence,
    /// Where the evidence starts in a row of the query.
    position: usize,
    wants_numbers: bool,
    /// Whether a blank or `missing` cell passes, if the condition says so by mentioning `null`.
    blanks_pass: Option<bool>,
    /// Whether a `missing` value fails. It does when it would be compared by size, where it has no place.
    missing_fails: bool,
}

impl<'a> ColumnTest<'a> {
    /// Adds what the test needs to the query: its evidence to `results`, and its term to `terms`. With
    /// `counts_blanks`, the rows that fail only for a blank cell arrive too.
    pub fn new(
        table: &dyn TableInfo,
        column: usize,
        condition: &'a Condition,
        has_missing: bool,
        counts_blanks: bool,
        results: &mut Vec<BoundSql>,
        terms: &mut Vec<BoundSql>,
    ) -> Result<ColumnTest<'a>> {
        let (affinity, position) = (table.affinity(column)?, results.len());
        let wants_numbers = condition.wants_numbers();
        let missing_fails = wants_numbers || condition.text_bounds().next().is_some();
        let blanks_pass = condition.blanks_pass();
        let counts_blanks = counts_blanks && blanks_pass.is_none();
        let evidence = if has_missing && blanks_pass == Some(true) {
            Evidence::CellAndResult
        } else if counts_blanks && !wants_numbers {
            Evidence::CellAndBlankResult
        } else if wants_numbers || blanks_pass == Some(false) || (has_missing && missing_fails) {
            Evidence::Cell
        } else {
            Evidence::Nothing
        };

        let write = |condition: &Condition, or_blank| {
            TestWriter::new(table, column, affinity).write(condition, or_blank)
        };
        if evidence != Evidence::Nothing {
            results.push(BoundSql { text: table.column_sql(column), values: Vec::new() });
        }
        if evidence == Evidence::CellAndResult {
            results.push(write(condition, false)?);
        } else {
            terms.push(write(condition, counts_blanks)?);
        }
        if evidence == Evidence::CellAndBlankResult {
            // Only a blank value in the list can match a blank cell, so a long list need not be bound twice.
            let mut for_blanks = condition.clone();
            for_blanks
                .allowed
                .iter_mut()
                .for_each(|values| values.retain(|value| text::is_blank(value.get())));
            results.push(write(&for_blanks, false)?);
        }
        Ok(ColumnTest {
            condition,
            column,
            affinity,
            evidence,
            position,
            wants_numbers,
            blanks_pass,
            missing_fails,
        })
    }

    /// Judges a row that the `WHERE` clause let through.
    #[inline(always)]
    pub fn judge(
        &self,
        row: &mut impl RowCells,
        missing: &Missing,
        scratch: &mut Buf<u8>,
    ) -> Result<CellOutcome> {
        if self.evidence == Evidence::Nothing {
            return Ok(CellOutcome::Passes);
        }
        let cell = row.get(self.position)?;
        let is_blank = text::is_blank(cell);
        let is_missing = cell != Value::Null && missing.contains(cell, scratch)?;
        let is_no_number = self.wants_numbers
            && matches!(cell, Value::Text(_) | Value::Blob(_))
            && number_in(cell).is_none();
        let mut passes_in_sql = || Ok::<_, Fault>(row.get(self.position + 1)? == Value::Integer(1));
        Ok(match (self.blanks_pass, self.evidence) {
            (Some(true), _) if is_blank || is_missing => CellOutcome::Passes,
            (Some(false), _) if is_blank || is_missing => CellOutcome::Fails,
            _ if is_missing && self.missing_fails => CellOutcome::Fails,
            _ if is_blank && self.wants_numbers => CellOutcome::Blank,
            (_, Evidence::CellAndBlankResult) if is_blank && !passes_in_sql()? => CellOutcome::Blank,
            (_, Evidence::CellAndResult) if !passes_in_sql()? => CellOutcome::Fails,
            _ if is_no_number => CellOutcome::NoNumber,
            _ => CellOutcome::Passes,
        })
    }

    /// The error for a row whose outcome is [`CellOutcome::NoNumber`].
    #[cold]
    pub fn no_number(&self, row: &mut impl RowCells) -> Result<Fault> {
        Ok(Fault::Invalid(format!(
            "the column {} holds {}, which is not a number, and the option {} compares it with one; correct the \
             cell, list it in the option missing, or compare with a string",
            self.condition.column_name(),
            row.get(self.position)?,
            self.condition.option
        )))
    }
}
