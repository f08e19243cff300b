//! Cheap looks for a cut around a small group, for when ordinary tests would follow long paths first.
//!
//! Probes draw on one allowance, which the search enforces as a deadline: those that settle nothing may take a
//! 32nd of the work on a piece so far, and four times the work of those that did the job of a test. The pass
//! over paths of two edges, before a search, is charged but not cut short.

use super::AnchorFinder;
use super::prover::Prover;
use crate::connect::ProbeLimits;
use crate::enumerate::framework::SetSink;
use crate::graph::Graph;
use crate::job::{Buf, Job, Result};

/// Probes may waste one part in this many of the work.
const SHARE: u64 = 32;

/// In a cascade a few probes miss for each that hits, so a hit makes up for this many times its work.
const REWARD: u64 = 4;

pub struct Probes {
    /// The [`Job::work_done`] when the order began, and the work that probes have wasted since.
    began: u64,
    wasted: u64,
    /// If the last test was costly and yet failed close by, the reach of a probe that would have done.
    reach: Option<usize>,
    /// Vertices beside recent deletions, each with the reach of a probe for a side as large.
    border: Buf<(u32, usize)>,
}

impl Probes {
    pub fn new(job: &Job<'_>) -> Self {
        Probes { began: 0, wasted: 0, reach: None, border: job.buf() }
    }

    pub fn reset(&mut self, job: &Job<'_>) {
        (self.began, self.wasted, self.reach) = (job.work_done(), 0, None);
        self.border.clear();
    }

    /// A probe of this reach for `k` paths, if the allowance covers it.
    fn afford(&self, job: &Job<'_>, k: usize, reach: usize) -> Option<ProbeLimits> {
        let allowance = ((job.work_done() - self.began) / SHARE).checked_sub(self.wasted)?;
        let deadline = job.work_done() + allowance;
        (allowance >= k as u64 * reach as u64).then_some(ProbeLimits { reach, deadline, strayed: false })
    }
}

impl<P: Prover> AnchorFinder<P> {
    /// Tests `v`, with a probe first if the last costly test ended at a cut that a probe would have found.
    ///
    /// A graph of small groups with no large component among them has only a few anchors at any time, so the
    /// paths to them are long, and yet every test fails close to one of its ends.
    pub(super) fn finds_cut(&mut self, job: &Job<'_>, graph: &Graph, v: u32, k: usize) -> Result<bool> {
        if let Some(probe) = self.probes.reach.and_then(|reach| self.probes.afford(job, k, reach)) {
            let settled = self.probing(job, probe, |finder| {
                let failed = finder.test(job, graph, v, k)?.is_some();
                let strayed = finder.prover.probe().is_some_and(|probe| probe.strayed);
                Ok((failed || !strayed).then_some(failed))
            })?;
            if let Some(failed) = settled {
                return Ok(failed);
            }
        }
        let started = job.work_done();
        self.probes.reach = None;
        if self.test(job, graph, v, k)?.is_none() {
            return Ok(false);
        }
        let reach = ProbeLimits::reach_for(graph, &self.prover.trace().side);
        self.probes.reach = (job.work_done() - started > 2 * k as u64 * reach as u64).then_some(reach);
        Ok(true)
    }

    /// Queues the first few vertices beside the last deletion: for one group, that is all of them.
    pub(super) fn note_border(&mut self, graph: &Graph, k: usize) -> Result<()> {
        let around = self.doomed.iter().flat_map(|&v| graph.neighbours(v));
        let is_free = |&w: &u32| self.anchors.is_present(w) && !self.anchors.is_fixed(w);
        let mut border: Vec<u32> = around.copied().filter(is_free).take(4 * k).collect();
        border.sort_unstable();
        border.dedup();
        let reach = ProbeLimits::reach_for(graph, &self.doomed);
        border.iter().take(2 * k).try_for_each(|&w| self.probes.border.push((w, reach)))
    }

    /// Cuts off what the last cuts have loosened, as far as probes beside them can tell. In a cascade that
    /// finds each group at once, before the proofs through the last one are redone for nothing.
    pub(super) fn probe_border(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        k: usize,
        out: &mut SetSink<'_>,
    ) -> Result<()> {
        while let Some(&(v, reach)) = self.probes.border.last()
            && let Some(probe) = self.probes.afford(job, k, reach)
        {
            self.probes.border.pop();
            if !self.anchors.is_present(v) || graph.degree(v) > reach {
                continue;
            }
            let cut = self.probing(job, probe, |finder| {
                let found = finder.prover.fan(job, graph, v, &finder.anchors.fixed(), k)?;
                // With no ends, only the count shows that something lies beyond the cut.
                Ok((found < k && finder.prover.trace().side.len() + k <= finder.anchors.present())
                    .then_some(()))
            })?;
            if cut.is_some() {
                self.cut_off(job, graph, k, out)?;
                self.note_border(graph, k)?;
            }
        }
        Ok(())
    }

    /// Runs `test` as a probe. If it gives nothing, its work counts as wasted.
    fn probing<T>(
        &mut self,
        job: &Job<'_>,
        probe: ProbeLimits,
        test: impl FnOnce(&mut Self) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let started = job.work_done();
        *self.prover.probe() = Some(probe);
        let outcome = test(self)?;
        *self.prover.probe() = None;
        let (work, wasted) = (job.work_done() - started, self.probes.wasted);
        self.probes.wasted =
            if outcome.is_none() { wasted + work } else { wasted.saturating_sub(REWARD * work) };
        Ok(outcome)
    }
}
