//! Turns the cells of a column into numbers: weights, capacities, lengths, or counts of lines.

use crate::graph::Amounts;
use crate::input::fault::Fault;
use crate::input::ids::Missing;
use crate::input::setting;
use crate::input::values::{Value, text};
use crate::job::{self, Buf, Job};

/// The most that a column of real numbers may add up to. It leaves the algorithms room to add sums together.
const LARGEST_REAL_TOTAL: f64 = 1e300;

/// A column of numbers that an option names, and what it may hold.
#[derive(Clone, Copy)]
pub struct NumberColumn<'a> {
    pub option: &'a str,
    pub name: &'a str,
    /// What a blank cell stands for. If this is `None`, a blank cell is an error.
    pub blank: Option<u64>,
    pub allows_fractions: bool,
}

/// A column's numbers, each stored as a `u64` *word*. If all are whole, a word is the number itself.
/// Otherwise each word is the bits of an `f64`. No number is negative, so in both cases the words sort as
/// their numbers do.
pub struct NumberWords {
    pub words: Buf<u64>,
    is_real: bool,
}

impl NumberColumn<'_> {
    /// Reads the cells. `describe_row` is given the position of a bad cell, and says where the user can find it.
    pub fn read<'v>(
        self,
        job: &Job<'_>,
        cells: impl Iterator<Item = Value<'v>>,
        missing: &Missing,
        describe_row: impl Fn(usize) -> String,
    ) -> Result<NumberWords, Fault> {
        let mut numbers = NumberWords { words: job.with_capacity(cells.size_hint().0)?, is_real: false };
        for (row, cell) in cells.enumerate() {
            job.tick(2)?;
            let number = setting::number(cell);
            // A value that the option `missing` lists counts as blank, except for 0. People list 0 there because it
            // means "no vertex" in a column of ids, but in this column it still means zero.
            let is_blank =
                text::is_blank(cell) || (number != Some(Value::Integer(0)) && missing.contains(cell)?);
            let refuse = |shown: &str| self.bad_cell(shown, &describe_row(row));
            match number {
                _ if is_blank => numbers.push_whole(self.blank.ok_or_else(|| refuse("is blank"))?)?,
                Some(Value::Integer(whole @ 0..)) => numbers.push_whole(whole as u64)?,
                Some(Value::Real(real)) if self.allows_fractions && real > 0.0 && real.is_finite() => {
                    numbers.push_real(real)?
                }
                _ => return Err(refuse(&format!("holds {cell}"))),
            }
        }
        Ok(numbers)
    }

    #[cold]
    fn bad_cell(self, problem: &str, row: &str) -> Fault {
        let kind = if self.allows_fractions { "a finite number" } else { "a whole number" };
        Fault::Invalid(format!(
            "the column {} {problem} {row}, but the option {} needs {kind} of 0 or more; correct the cell, or read \
             the table through a view that does",
            Value::Text(self.name.as_bytes()),
            self.option,
        ))
    }

    /// Refuses numbers that are too large to add up. Once their total has passed this check, no sum of a subset of them
    /// can overflow.
    pub fn check_total(self, numbers: &NumberWords) -> Result<(), Fault> {
        let total = numbers.sum(&numbers.words);
        let (fits, limit) = match numbers.is_real {
            true => (f64::from_bits(total) <= LARGEST_REAL_TOTAL, format!("{LARGEST_REAL_TOTAL:e}")),
            false => (total <= i64::MAX as u64, i64::MAX.to_string()),
        };
        if fits {
            return Ok(());
        }
        Err(Fault::Invalid(format!(
            "the numbers in the column {}, which the option {} names, add up to more than {limit} and would \
             overflow; give them in a larger unit",
            Value::Text(self.name.as_bytes()),
            self.option,
        )))
    }
}

impl NumberWords {
    #[inline]
    fn push_whole(&mut self, whole: u64) -> job::Result<()> {
        self.words.push(if self.is_real { (whole as f64).to_bits() } else { whole })
    }

    #[inline]
    fn push_real(&mut self, real: f64) -> job::Result<()> {
        if !self.is_real {
            self.is_real = true;
            self.words.iter_mut().for_each(|word| *word = (*word as f64).to_bits());
        }
        self.words.push(real.to_bits())
    }

    /// Wraps `words`, which must be encoded in the same way as those of `self`: either all whole or all real.
    pub fn with_words(&self, words: Buf<u64>) -> NumberWords {
        NumberWords { words, is_real: self.is_real }
    }

    /// The sum of `words`. They and the result are encoded in the same way as the words of `self`. A sum of whole
    /// numbers saturates at `u64::MAX`.
    #[inline]
    pub fn sum(&self, words: &[u64]) -> u64 {
        match self.is_real {
            true => words.iter().fold(0.0, |sum, &word| sum + f64::from_bits(word)).to_bits(),
            false => words.iter().fold(0, |sum, &word| sum.saturating_add(word)),
        }
    }

    /// The number that `word` stands for, if it is encoded in the same way as the words of `self`.
    pub fn value(&self, word: u64) -> Value<'static> {
        if self.is_real {
            Value::Real(f64::from_bits(word)).simplified()
        } else {
            Value::Integer(word as i64)
        }
    }

    pub fn into_amounts(self, job: &Job<'_>) -> job::Result<Amounts> {
        if !self.is_real {
            return Ok(Amounts::Whole(self.words));
        }
        let mut reals = job.buf();
        reals.refill(job, self.words.iter().map(|&word| f64::from_bits(word)))?;
        Ok(Amounts::Real(reals))
    }
}
