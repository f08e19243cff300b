//! Work that a page can do without, given up when it takes too long.

use std::cell::Cell;

use crate::job::{Job, Result, Stop};

/// Runs `work`, or gives `None` once it has checked for a stop more than `checks` times.
///
/// The work runs on one thread and is counted, not timed, so the same graph always gives the same page.
pub fn rationed<T>(
    job: &Job<'_>,
    checks: usize,
    work: impl FnOnce(&Job<'_>) -> Result<T>,
) -> Result<Option<T>> {
    let limit = match job.foresee(usize::MAX) {
        Err(Stop::MemoryLimit(limit)) => limit,
        _ => usize::MAX,
    };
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
