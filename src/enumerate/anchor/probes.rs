//! Probes: cheap looks for a cut around a small group of vertices.
//!
//! The search for components splits one subgraph, or *piece*, at a time. It *tests* each vertex by looking for k
//! disjoint paths from it to the *anchors*, which are the vertices accepted before it. If there are fewer, it has found
//! a cut.
//!
//! An ordinary test finds as many paths as there are before it sees the cut, and those paths may be long. A probe scans
//! only a set number of arcs for each path, which is called its *reach*; see [`ProbeLimits`]. A path that gets that far
//! is ended early, and counted although it has met no anchor. So a cut that a probe finds is real, but paths that it
//! ended early prove nothing.
//!
//! A probe *hits* if it finds a cut. A probe that stands in for an ordinary test also hits if it finds all k paths
//! without ending any early. Otherwise its work is wasted.
//!
//! All probes in a piece share one allowance for wasted work: a 32nd of the work on the piece so far, plus up to four
//! times the work of the probes that hit. The search for paths stops a probe that uses up the allowance. Before that
//! search, a test makes a quick pass for paths of only two edges. That pass counts against the allowance too, but is
//! never cut short.

use super::AnchorFinder;
use super::growth::Growth;
use super::prover::{PathTest, Prover};
use crate::connect::ProbeLimits;
use crate::graph::SimpleGraph;
use crate::job::{Buf, Job, Result};

/// Probes may waste one part in this many of the work.
const SHARE: u64 = 32;

/// A probe that hits takes this many times its own work off the work that counts as wasted. Even in graphs where probes
/// save time, a few miss for each that hits.
const REWARD: u64 = 4;

/// The account of the work that probes have wasted, and the probes that are planned.
pub struct Probes {
    /// The [`Job::work_done`] when the search of the piece began.
    began: u64,
    wasted: u64,
    /// This is set if the last ordinary test took much work, and yet found a cut with a small side. It is the reach
    /// with which a probe would have found that side. The next test then starts with such a probe.
    reach: Option<usize>,
    /// Vertices to probe from. When a cut is found, one side of it is *deleted* from the piece, which may loosen a
    /// similar group next to it. So these are neighbours of recently deleted vertices, each with the reach that would
    /// find a side as large as what was deleted.
    queue: Buf<(u32, usize)>,
}

impl Probes {
    pub fn new(job: &Job<'_>) -> Self {
        Probes { began: 0, wasted: 0, reach: None, queue: job.buf() }
    }

    /// Opens a new account, for a new piece.
    pub fn reset(&mut self, job: &Job<'_>) {
        (self.began, self.wasted, self.reach) = (job.work_done(), 0, None);
        self.queue.clear();
    }

    /// The limits for a probe of this reach, or `None` if the allowance does not cover it. A probe makes about one
    /// search for each path that it needs, and `searches` is that number.
    fn afford(&self, job: &Job<'_>, searches: usize, reach: usize) -> Option<ProbeLimits> {
        let allowance = ((job.work_done() - self.began) / SHARE).checked_sub(self.wasted)?;
        let limits = ProbeLimits { reach, deadline: job.work_done() + allowance, strayed: false };
        (allowance >= searches as u64 * reach as u64).then_some(limits)
    }

    /// Runs `test` under the limits. If it returns `None`, its work counts as wasted.
    fn probe<P: Prover, T>(
        &mut self,
        job: &Job<'_>,
        growth: &mut Growth<P>,
        limits: ProbeLimits,
        test: impl FnOnce(&mut Growth<P>) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let started = job.work_done();
        *growth.prover.probe() = Some(limits);
        let outcome = test(growth)?;
        *growth.prover.probe() = None;
        let work = job.work_done() - started;
        if outcome.is_none() {
            self.wasted += work;
        } else {
            job.mark("probes");
            self.wasted = self.wasted.saturating_sub(REWARD * work);
        }
        Ok(outcome)
    }
}

impl<P: Prover> AnchorFinder<P> {
    /// Whether `v` passes [`Growth::test`]. A probe goes first if one would have found the last cut cheaply.
    ///
    /// That helps in a graph of small groups with no large component among them. Such a graph has only a few anchors at
    /// any time, so the paths to them are long, and yet the cut that each test finds is close to one end of the paths.
    pub(super) fn passes(&mut self, job: &Job<'_>, graph: &SimpleGraph, v: u32) -> Result<bool> {
        let AnchorFinder { growth, probes, .. } = self;
        let searches = growth.least_degree();
        if let Some(limits) = probes.reach.and_then(|reach| probes.afford(job, searches, reach)) {
            let outcome = probes.probe(job, growth, limits, |growth| {
                let passed = growth.test(job, graph, v)?.is_none();
                let strayed = growth.prover.probe().is_some_and(|limits| limits.strayed);
                // A cut that a probe finds is real, but paths that it ended early prove nothing.
                Ok((!passed || !strayed).then_some(passed))
            })?;
            if let Some(passed) = outcome {
                return Ok(passed);
            }
        }
        let started = job.work_done();
        probes.reach = None;
        if growth.test(job, graph, v)?.is_none() {
            return Ok(true);
        }
        let reach = ProbeLimits::reach_for(graph, &growth.prover.trace().side);
        probes.reach = (job.work_done() - started > 2 * searches as u64 * reach as u64).then_some(reach);
        Ok(false)
    }

    /// Queues probes from the neighbours of the vertices that the last cut deleted. It takes at most twice as many as
    /// the least degree that a component can have. If only one small group was deleted, that is usually all its
    /// neighbours.
    pub(super) fn queue_probes(&mut self, graph: &SimpleGraph) -> Result<()> {
        let AnchorFinder { growth, probes, doomed: deleted, .. } = self;
        let around = deleted.iter().flat_map(|&v| graph.neighbours(v));
        let can_go = |&w: &u32| growth.anchors.is_present(w) && !growth.anchors.is_fixed(w);
        let mut border: Vec<u32> = around.copied().filter(can_go).take(4 * growth.least_degree()).collect();
        border.sort_unstable();
        border.dedup();
        let reach = ProbeLimits::reach_for(graph, deleted);
        border.iter().take(2 * growth.least_degree()).try_for_each(|&w| probes.queue.push((w, reach)))
    }

    /// Probes from the queued vertices, while the allowance lasts, until a probe finds a cut. Returns whether a cut was
    /// found. If so, `growth.prover.trace().side` has the vertices on one side of it.
    pub(super) fn find_queued_cut(&mut self, job: &Job<'_>, graph: &SimpleGraph) -> Result<bool> {
        let AnchorFinder { growth, probes, .. } = self;
        while let Some(&(v, reach)) = probes.queue.last()
            && let Some(limits) = probes.afford(job, growth.least_degree(), reach)
        {
            probes.queue.pop();
            if !growth.anchors.is_present(v) || graph.degree(v) > reach {
                continue;
            }
            let cut = probes.probe(job, growth, limits, |growth| {
                let test = PathTest { job, graph, v, earlier: growth.anchors.fixed(), k: growth.k };
                let found = growth.prover.fan(&test)?;
                // The paths here may end only at fixed anchors, and there may be none of those. The search for a path
                // can then fail simply because it has visited the whole piece. So it has found a cut only if enough
                // vertices lie beyond the side that it visited.
                let beyond = growth.anchors.present() - growth.prover.trace().side.len();
                Ok((found < growth.k && beyond >= growth.least_degree()).then_some(()))
            })?;
            if cut.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
