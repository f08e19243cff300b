//! The distinct values of the endpoint columns.

use super::survey::Survey;
use crate::input::values::{Value, Values};
use crate::job::{Buf, Job, Result};

/// Distinct values, told apart by type and bytes.
pub struct Distinct {
    pub values: Values,
    /// How often each occurs in the edges.
    pub occurrences: Buf<u32>,
    /// A summary of the kinds of value that were seen, which lets a check skip its pass over `values` if that pass
    /// could find nothing. The summary is not updated when values are removed. So it may report a kind of value that is
    /// no longer there, but it never misses one that is.
    pub survey: Survey,
}

impl Distinct {
    /// The position in `values` of the value that is exactly this text.
    pub fn find_text(&self, text: &[u8]) -> Option<usize> {
        self.survey.may_hold(text).then(|| self.values.iter().position(|value| value == Value::Text(text)))?
    }

    /// Drops the values that no longer occur in any edge. Returns, for each old position in `values`, the new one.
    pub fn drop_unused(&mut self, job: &Job<'_>) -> Result<Buf<u32>> {
        let (mut used, mut numbers) = (job.buf(), job.with_capacity(self.values.len())?);
        for (v, &count) in (0..).zip(self.occurrences.iter()) {
            job.tick(1)?;
            numbers.put(used.len() as u32);
            if count > 0 {
                used.push(v)?;
            }
        }
        self.occurrences.retain(|&count| count > 0);
        self.values.select(job, &used)?;
        Ok(numbers)
    }
}
