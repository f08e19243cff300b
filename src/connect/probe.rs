//! The limits that turn a test into a *probe*: a cheap look for a cut close to the source.

use crate::graph::SimpleGraph;
use crate::job::Job;

/// The paths that get through a nearby cut may go on a long way, and be costly to find. A probe ends each
/// path as soon as it is far from the source. If the search then runs out of nodes, it has found a real cut.
/// If it does not, the paths that were ended early prove nothing.
///
/// A probe for k paths costs about k times its reach.
#[derive(Clone, Copy)]
pub struct ProbeLimits {
    /// How many arcs one search may scan before its path counts as far from the source.
    pub reach: usize,
    /// The value of [`Job::work_done`] at which the probe gives up.
    pub deadline: u64,
    /// Set once a path has been ended early, or the probe has given up.
    pub strayed: bool,
}

impl ProbeLimits {
    /// The reach at which a probe finds a side as large as this one.
    pub fn reach_for(graph: &SimpleGraph, side: &[u32]) -> usize {
        2 * graph.arcs_from(side)
    }

    /// Returns true, and sets `strayed`, if this much more work would pass the deadline.
    pub(super) fn ends_within(&mut self, job: &Job<'_>, work: usize) -> bool {
        let late = job.work_done() + work as u64 > self.deadline;
        self.strayed |= late;
        late
    }
}
