//! Limits that turn a test into a cheap look for a cut nearby.

use crate::graph::Graph;
use crate::job::Job;

/// Looks only for a cut close to the source.
///
/// A probe for k paths costs about k times its reach, and never searches past its deadline.
///
/// The paths that do get through such a cut may be long and costly. A probe ends each as soon as it is far
/// from the source. If the source's side then runs dry, its cut is a true one; but paths that were ended
/// early prove nothing.
#[derive(Clone, Copy)]
pub struct ProbeLimits {
    /// The arcs that one search may scan.
    pub reach: usize,
    /// The [`Job::work_done`] that the probe may not search past.
    pub deadline: u64,
    /// Whether a path was ended early, or the deadline met.
    pub strayed: bool,
}

impl ProbeLimits {
    /// The reach at which a probe finds a side as large as this one.
    pub fn reach_for(graph: &Graph, side: &[u32]) -> usize {
        2 * graph.arcs_from(side)
    }

    /// Gives up if this much more work would pass the deadline, and says whether it did.
    pub(super) fn ends_within(&mut self, job: &Job<'_>, work: usize) -> bool {
        let late = job.work_done() + work as u64 > self.deadline;
        self.strayed |= late;
        late
    }
}
