//! Sorts that can be interrupted.

use std::cmp::Ordering;

use super::{Job, Result};

/// Sorts in place. A long slice is halved around its median until each part sorts in a few milliseconds, and the job
/// can be interrupted between those steps.
pub fn sort_by<T>(job: &Job<'_>, items: &mut [T], order: impl Fn(&T, &T) -> Ordering) -> Result<()> {
    const SHORT: usize = 1 << 19;
    let mut waiting = Vec::new();
    let mut part = items;
    loop {
        job.tick(part.len())?;
        if part.len() > SHORT {
            let (low, _, high) = part.select_nth_unstable_by(part.len() / 2, &order);
            waiting.push(high);
            part = low;
        } else {
            part.sort_unstable_by(&order);
            let Some(next) = waiting.pop() else { return Ok(()) };
            part = next;
        }
    }
}

/// Sorts numbers, and is fastest for the short lists of a vertex's neighbours.
#[inline]
pub fn sort_numbers(job: &Job<'_>, numbers: &mut [u32]) -> Result<()> {
    if numbers.len() > 20 {
        return sort_by(job, numbers, u32::cmp);
    }
    // This is an insertion sort that never stops early. It does twice the comparisons, but has no branch on them that
    // the processor could mispredict.
    for i in 1..numbers.len() {
        let mut lowest = numbers[i];
        for j in (0..i).rev() {
            (lowest, numbers[j + 1]) = (lowest.min(numbers[j]), lowest.max(numbers[j]));
        }
        numbers[0] = lowest;
    }
    job.tick(1 + numbers.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_sorted_at_every_length_with_repeats_and_extremes() {
        let job = Job::new(usize::MAX, 1, None);
        for seed in 0..2000 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let mut numbers: Vec<u32> = (0..seed % 40).map(|_| rng.i32(-9..20) as u32).collect();
            let mut expected = numbers.clone();
            expected.sort_unstable();
            sort_numbers(&job, &mut numbers).unwrap();
            assert_eq!(numbers, expected, "seed {seed}");
        }
    }
}
