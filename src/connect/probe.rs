//! The limits that turn a test into a *probe*: a cheap look for a cut close by.
//!
//! A *test* looks for k disjoint paths from one vertex, the *source*, to a set of other vertices. It runs one *search*
//! for each augmenting path. If a search has visited all that it can reach and has found no path, then there is a cut
//! smaller than k, and the vertices that it visited are the source's *side* of that cut.

use crate::graph::SimpleGraph;
use crate::job::Job;

/// The limits of one probe.
///
/// Before a test can find a nearby cut, it has to find the paths that get through that cut, and those may go on a long
/// way. So a probe ends each path as soon as it is far from the source, as if it had arrived. If a later search then
/// finds no path, the cut that it shows is a real one. But if the probe gets all k paths and some were ended early, it
/// has proved nothing.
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
    /// A reach that lets one search visit the whole of a side as large as this one, so that a probe can find the cut
    /// around it. The factor 2 is a margin: a search counts a little more than the arcs of each vertex that it visits.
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
