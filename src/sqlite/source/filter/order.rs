//! Warnings for a comparison with a string, where the order of texts is not the one that is meant.

use super::clause::{Affinity, number_in};
use super::condition::Condition;
use crate::input::{Missing, TableInfo, Value, text};
use crate::job::Job;
use crate::sqlite::ffi::Result;

/// The dates of one column have one form, so a few show it.
const SAMPLE: usize = 4;

/// A web form sends a threshold as text.
pub fn numbers_as_text(condition: &Condition, affinity: Affinity) -> Option<String> {
    let (_, bound) = condition.text_bounds().find(|(_, bound)| number_in(bound.get()).is_some())?;
    (affinity == Affinity::Number).then(|| {
        format!(
            "the option where compares the numbers in {} with the string {} as text, in which 10 comes \
             before 9; pass a number, as CAST(… AS REAL) gives",
            Value::Text(condition.column.as_bytes()),
            bound.get()
        )
    })
}

/// An ISO date is in no useful order with `31/12/2020`, a Unix time, or a date after a space.
pub fn other_dates(
    job: &Job<'_>,
    table: &dyn TableInfo,
    column: usize,
    condition: &Condition,
    missing: &Missing,
) -> Result<Option<String>> {
    let Some((_, bound)) = condition.text_bounds().find(|(_, bound)| is_iso_date(bound.get())) else {
        return Ok(None);
    };
    let mut scratch = job.buf();
    for cell in table.first_rows(job, &[column], SAMPLE)?.iter() {
        if !is_iso_date(cell) && !text::is_blank(cell) && !missing.contains(cell, &mut scratch)? {
            return Ok(Some(format!(
                "the column {} holds {cell}, which the option where compares with the date {} as text; \
                 write both in one form that sorts, or list it in the option missing",
                Value::Text(condition.column.as_bytes()),
                bound.get()
            )));
        }
    }
    Ok(None)
}

/// Whether it starts with a year and a month.
fn is_iso_date(value: Value<'_>) -> bool {
    let Value::Text(&[a, b, c, d, b'-', e, f, ..]) = value else { return false };
    [a, b, c, d, e, f].iter().all(u8::is_ascii_digit)
}
