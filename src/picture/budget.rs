//! Runs work that the picture can do without, and gives it up if it takes too long.

use std::cell::Cell;

use crate::job::{Job, Result, Stop};

/// Runs `work`, or gives `None` once it has checked for a stop more than `checks` times. [`Job::tick`] makes such a
/// check each time that a fixed amount of work has been reported, so `checks` is a budget of work. A real interruption,
/// or the memory limit, is still an error.
///
/// The work runs on one thread and is counted, not timed, so the same graph always gives the same page.
pub fn within_budget<T>(
    job: &Job<'_>,
    checks: usize,
    work: impl FnOnce(&Job<'_>) -> Result<T>,
) -> Result<Option<T>> {
    let limit = job.memory_limit();
    let used = Cell::new(0);
    let go_on = |_: &Job<'_>| {
        used.set(used.get() + 1);
        job.check().is_ok() && used.get() <= checks
    };
    match work(&Job::new(limit.saturating_sub(job.memory_used()), 1, Some(&go_on))) {
        Ok(done) => Ok(Some(done)),
        Err(Stop::Interrupted) => job.check().map(|()| None),
        Err(Stop::MemoryLimit(_)) => Err(Stop::MemoryLimit(limit)),
        Err(stop) => Err(stop),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ten_checks(job: &Job<'_>) -> Result<()> {
        (0..10).try_for_each(|_| job.check())
    }

    #[test]
    fn only_the_end_of_the_budget_is_forgiven() {
        let job = Job::new(1000, 1, None);
        assert_eq!(within_budget(&job, 10, ten_checks), Ok(Some(())));
        assert_eq!(within_budget(&job, 9, ten_checks), Ok(None));
        assert_eq!(
            within_budget(&Job::new(1000, 1, Some(&|_| false)), 10, ten_checks),
            Err(Stop::Interrupted)
        );
        let _held = job.filled(600, 0u8).unwrap();
        assert_eq!(
            within_budget(&job, 10, |job| job.filled(600, 0u8).map(drop)),
            Err(Stop::MemoryLimit(1000))
        );
    }
}
