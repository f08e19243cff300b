//! A sort that can be interrupted.

use std::cmp::Ordering;

use super::{Job, Result};

/// Sorts in place, halving a long slice around its median until each part sorts in a few milliseconds.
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
