//! The option `where`.
//!
//! SQLite makes the comparisons, so that it can use an index, and passes on the rows that it cannot judge:
//! those with text where a number is wanted. [`Filter::admits`] has the last word on each row that arrives.

mod clause;
mod condition;
mod order;

pub use condition::{Condition, parse};

use super::table::Table;
use crate::input::text::{self, Encoding};
use crate::input::{Columns, Identity, Missing, Value};
use crate::job::{Buf, Job};
use crate::sqlite::ffi::{Error, Raw, Result};
use crate::sqlite::source::ReadOptions;
use clause::{Affinity, Clause};

pub struct Filter<'a> {
    pub clause: Clause,
    /// The columns whose cells [`Filter::admits`] needs, in order.
    watched: Vec<Watched<'a>>,
    pub warnings: Vec<String>,
    missing: Missing,
    scratch: Buf<u8>,
    buffer: Vec<u8>,
}

struct Watched<'a> {
    column: usize,
    name: &'a str,
    is_numeric: bool,
}

impl<'a> Filter<'a> {
    pub fn new(job: &Job<'_>, table: &Table<'_>, options: &'a ReadOptions) -> Result<Filter<'a>> {
        let (mut clause, mut watched, mut warnings) = (Clause::default(), Vec::new(), Vec::new());
        let missing = Missing::new(job, &options.missing, Identity { ids: options.ids, nocase: false })?;
        for condition in &options.conditions {
            let (name, column) =
                (&*condition.column, Columns { job, table }.named("where", &condition.column)?);
            let affinity = Affinity::of(&table.declared_type(column)?);
            clause.add(&table.column(column), affinity, condition)?;
            let is_numeric = condition.wants_numbers();
            if is_numeric || (condition.text_bounds().next().is_some() && !options.missing.is_empty()) {
                watched.push(Watched { column, name, is_numeric });
            }
            if !options.quiet {
                warnings.extend(order::numbers_as_text(condition, affinity));
                warnings.extend(order::other_dates(job, table, column, condition, &missing)?);
            }
        }
        Ok(Filter { clause, watched, warnings, missing, scratch: job.buf(), buffer: Vec::new() })
    }

    pub fn columns(&self) -> impl Iterator<Item = usize> {
        self.watched.iter().map(|watched| watched.column)
    }

    /// Whether a row that the clause let through counts, given the cells of [`Filter::columns`].
    pub fn admits(&mut self, cells: &[Raw], encoding: Encoding) -> Result<bool> {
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
                    fault = fault.or_else(|| Some(not_a_number(watched.name, cell)));
                }
                _ => {}
            }
        }
        // Only now, so that the outcome does not depend on which test SQLite made first.
        fault.map_or(Ok(true), Err)
    }
}

#[cold]
fn not_a_number(column: &str, cell: Value<'_>) -> Error {
    Error::Invalid(format!(
        "the column {} holds {cell}, which is not a number, and the option where compares it with one; \
         correct the cell, list it in the option missing, or compare with a string",
        Value::Text(column.as_bytes())
    ))
}
