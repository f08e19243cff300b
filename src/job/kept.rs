//! Working arrays that outlive the job that made them, and that later jobs may enlarge.

use std::sync::atomic::Ordering::Relaxed;

use super::{Job, Result, Stop};

/// A [`Buf`](super::Buf) always counts against the memory limit of the job that made it. If it is kept for later calls,
/// its growth should count against the limit of the call that enlarges it instead. So these arrays are made by a
/// private job, `account`, and each job that borrows them is charged for the memory by which they grow.
pub struct KeptArrays<T> {
    account: Job<'static>,
    arrays: T,
}

impl<T> KeptArrays<T> {
    /// `make` creates the arrays. It must leave them empty, since the account has a limit of 0 until they are lent.
    pub fn new(make: impl FnOnce(&Job<'_>) -> T) -> Self {
        let account = Job::new(0, 1, None);
        KeptArrays { arrays: make(&account), account }
    }

    /// Calls `work` on the arrays. They may grow by as much memory as `job` has left.
    pub fn lend(&mut self, job: &Job<'_>, work: impl FnOnce(&mut T) -> Result<()>) -> Result<&T> {
        let (before, left) = (self.account.memory_used(), job.memory_limit() - job.memory_used());
        self.account.shared.memory_limit.store(before.saturating_add(left), Relaxed);
        work(&mut self.arrays).map_err(|stop| match stop {
            Stop::MemoryLimit(_) => Stop::MemoryLimit(job.memory_limit()),
            other => other,
        })?;
        job.charge(self.account.memory_used().saturating_sub(before))?;
        Ok(&self.arrays)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_job_pays_for_its_own_growth_under_its_own_limit() {
        let mut kept = KeptArrays::new(|job| job.buf::<u8>());
        let mut grow = |limit, len| {
            let job = Job::new(limit, 1, None);
            kept.lend(&job, |bytes| bytes.grow(&job, len, 0)).map(|_| job.memory_used())
        };
        assert_eq!(grow(2000, 1000), Ok(1000));
        assert_eq!(grow(usize::MAX, 10_000), Ok(9000));
        assert_eq!(grow(2000, 10_000), Ok(0));
        assert_eq!(grow(2000, 20_000), Err(Stop::MemoryLimit(2000)));
    }
}
