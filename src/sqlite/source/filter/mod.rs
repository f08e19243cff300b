//! The option `where`.
//!
//! SQLite makes the comparisons, so that it can use an index, and passes on the rows that it cannot judge:
//! those with text where a number is wanted. [`Filter::admits`] has the last word on each row that arrives.

mod clause;
mod condition;
mod order;

pub use condition::{Condition, parse};

use super::table::SourceTable;
use crate::input::text::{self, Encoding};
use crate::input::{Columns, Identity, Ids, Missing, Owned, Value};
use crate::job::{Buf, Job};
use crate::sqlite::ffi::scan::{self, AGGREGATE};
use crate::sqlite::ffi::{Error, Raw, Result};
use clause::{Affinity, Clause};

pub struct Filter<'a> {
    job: &'a Job<'a>,
    table: &'a SourceTable<'a>,
    tested: Vec<(usize, Affinity, &'a Condition)>,
    clause: Clause,
    /// The columns whose cells [`Filter::admits`] needs, in order.
    watched: Vec<Watched<'a>>,
    missing: Missing,
    scratch: Buf<u8>,
    buffer: Vec<u8>,
}

struct Watched<'a> {
    column: usize,
    condition: &'a Condition,
    is_numeric: bool,
}

impl<'a> Filter<'a> {
    /// `missing` and `ids` are the options of those names. With no conditions, every row passes.
    pub fn new(
        job: &'a Job<'a>,
        table: &'a SourceTable<'a>,
        conditions: &'a [Condition],
        missing: &[Owned],
        ids: Ids,
    ) -> Result<Filter<'a>> {
        let (mut clause, mut watched, mut tested) = (Clause::default(), Vec::new(), Vec::new());
        for condition in conditions {
            let column = Columns { job, table }.named(&condition.option, &condition.column)?;
            let affinity = Affinity::of(&table.declared_type(column)?);
            clause.add(&table.column(column), affinity, condition)?;
            let is_numeric = condition.wants_numbers();
            if is_numeric || (condition.text_bounds().next().is_some() && !missing.is_empty()) {
                watched.push(Watched { column, condition, is_numeric });
            }
            tested.push((column, affinity, condition));
        }
        let missing = Missing::new(job, missing, Identity { ids, nocase: false })?;
        Ok(Filter { job, table, tested, clause, watched, missing, scratch: job.buf(), buffer: Vec::new() })
    }

    /// Passes the cells of `columns` to `take`, for each row that meets the conditions. Returns the warnings about
    /// the conditions, if `warns` is set.
    pub fn scan(
        mut self,
        columns: &[usize],
        warns: bool,
        mut take: impl FnMut(&[Raw]) -> Result<()>,
    ) -> Result<Vec<String>> {
        let (job, table, mut warnings) = (self.job, self.table, Vec::new());
        for &(column, affinity, condition) in self.tested.iter().filter(|_| warns) {
            warnings.extend(order::numbers_as_text(condition, affinity));
            warnings.extend(order::other_dates(job, table, column, condition, &self.missing)?);
        }
        let list =
            table.list(columns.iter().copied().chain(self.watched.iter().map(|watched| watched.column)));
        let mut query =
            table.select(&[AGGREGATE.as_bytes(), b"(", &list, b")"].concat(), &self.clause.sql)?;
        query.bind(&self.clause.values.iter().map(Owned::get).collect::<Vec<_>>())?;
        scan::run(query, |row| {
            let (wanted, watched) = row.split_at(columns.len());
            if watched.is_empty() || self.admits(watched, table.encoding)? { take(wanted) } else { Ok(()) }
        })?;
        Ok(warnings)
    }

    /// Whether a row that the clause let through counts, given the cells of the watched columns.
    fn admits(&mut self, cells: &[Raw], encoding: Encoding) -> Result<bool> {
        let mut fault = None;
        for (watched, cell) in self.watched.iter().zip(cells) {
            let cell = cell.read(encoding, &mut self.buffer)?;
            if cell != Value::Null && self.missing.contains(cell, &mut self.scratch)? {
                return Ok(false);
            }
            match cell {
                Value::Text(_) | Value::Blob(_)
                    if watched.is_numeric && clause::number_in(cell).is_none() =>
                {
                    if text::is_blank(cell) {
                        return Ok(false);
                    }
                    fault = fault.or_else(|| Some(not_a_number(watched.condition, cell)));
                }
                _ => {}
            }
        }
        // Only now, so that the outcome does not depend on which test SQLite made first.
        fault.map_or(Ok(true), Err)
    }
}

#[cold]
fn not_a_number(condition: &Condition, cell: Value<'_>) -> Error {
    Error::Invalid(format!(
        "the column {} holds {cell}, which is not a number, and the option {} compares it with one; \
         correct the cell, list it in the option missing, or compare with a string",
        Value::Text(condition.column.as_bytes()),
        condition.option
    ))
}
