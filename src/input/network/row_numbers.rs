//! The numbers that each row of an edge table may hold (a capacity, a length and a count of lines), and how they
//! combine when several rows give the same edge.

use super::numbers::{NumberColumn, NumberWords};
use crate::input::fault::Fault;
use crate::input::ids::Missing;
use crate::input::options::ReadOptions;
use crate::input::rows::EdgeRows;
use crate::input::values::Values;
use crate::job::{self, Buf, Job, prefetch, sort_by};

/// A length, encoded in a `u64` as [`NumberWords`] describes, and a count of lines of that length. One edge may have
/// several such pairs with the same length.
pub type LengthRun = (u64, u64);

/// The number of lines, the capacity and the length of every row. Each is `None` unless an option names its
/// column.
#[derive(Default)]
pub struct RowNumbers {
    lines: Option<NumberWords>,
    pub capacities: Option<NumberWords>,
    pub lengths: Option<NumberWords>,
}

impl RowNumbers {
    pub fn read(
        job: &Job<'_>,
        rows: &EdgeRows,
        options: &ReadOptions,
        missing: &Missing,
    ) -> Result<Self, Fault> {
        let describe_row = |row: usize| {
            let [source, target] = rows.row(rows.edges[row]);
            format!("in the row from {source} to {target}")
        };
        let (mut all, no_rows) = (RowNumbers::default(), Values::new(job));
        for (at, (option, name)) in options.number_columns().enumerate() {
            let (slot, blank, allows_fractions) = match option {
                "parallel" => (&mut all.lines, Some(1), false),
                "capacity" => (&mut all.capacities, None, true),
                "shortest" => (&mut all.lengths, None, true),
                _ => return Err(job::Stop::Bug.into()),
            };
            let column = NumberColumn { option, name, blank, allows_fractions };
            let cells = rows.cells.get(at).unwrap_or(&no_rows).iter();
            column.check_total(slot.insert(column.read(job, cells, missing, describe_row)?))?;
        }
        Ok(all)
    }

    /// Starts loading the numbers of these rows.
    #[inline]
    pub fn prefetch(&self, rows: impl Iterator<Item = usize> + Clone) {
        for numbers in [&self.lines, &self.capacities, &self.lengths].into_iter().flatten() {
            rows.clone().for_each(|row| prefetch(&numbers.words, row));
        }
    }

    /// How many lines these rows stand for together.
    #[inline]
    pub fn count_lines(&self, rows: impl ExactSizeIterator<Item = usize>) -> u64 {
        match &self.lines {
            Some(lines) => rows.map(|row| lines.words[row]).sum(),
            None => rows.len() as u64,
        }
    }

    /// Overwrites `runs` with the length and the number of lines of each of these rows, the shortest first. Rows of
    /// equal length are not merged.
    #[inline]
    pub fn list_lines(
        &self,
        job: &Job<'_>,
        lengths: &NumberWords,
        rows: impl Iterator<Item = usize>,
        runs: &mut Buf<LengthRun>,
    ) -> job::Result<()> {
        runs.clear();
        for row in rows {
            runs.push((lengths.words[row], self.count_lines([row].into_iter())))?;
        }
        if runs.len() > 1 { sort_by(job, runs, Ord::cmp) } else { Ok(()) }
    }
}

/// The sum of these rows' numbers, encoded in a `u64` as [`NumberWords`] describes. The numbers may be reals, so they
/// are added in ascending order. The rounding is then the same for any order of the rows.
#[inline]
pub fn sum_of_rows(
    job: &Job<'_>,
    numbers: &NumberWords,
    mut rows: impl ExactSizeIterator<Item = usize>,
    scratch: &mut Buf<u64>,
) -> job::Result<u64> {
    if rows.len() <= 1 {
        return Ok(rows.next().map_or(0, |row| numbers.words[row]));
    }
    scratch.refill(job, rows.map(|row| numbers.words[row]))?;
    sort_by(job, scratch, u64::cmp)?;
    Ok(numbers.sum(scratch))
}
