//! Cheap tests for a cut around a small group, made where they have lately paid.

use super::AnchorFinder;
use super::prover::Prover;
use crate::connect::Probe;
use crate::enumerate::framework::Sink;
use crate::graph::Graph;
use crate::job::{Buf, Job, Result};

impl<P: Prover> AnchorFinder<P> {
    /// Tests `v`, with a probe first if the last costly test ended at a cut that a probe would have found.
    ///
    /// A graph of small groups with no large component among them has only a few anchors at any time, so the
    /// paths to them are long, and yet every test fails close to one of its ends.
    pub(super) fn finds_cut(&mut self, job: &Job<'_>, graph: &Graph, v: u32, k: usize) -> Result<bool> {
        if let Some(reach) = self.reach {
            let (cut, strayed) = self.probing(reach, |finder| finder.test(job, graph, v, k))?;
            if cut.is_some() || !strayed {
                return Ok(cut.is_some());
            }
        }
        let started = job.work_done();
        self.reach = None;
        if self.test(job, graph, v, k)?.is_none() {
            return Ok(false);
        }
        let reach = Probe::reach_for(graph, &self.prover.trace().side);
        self.reach = (job.work_done() - started > (2 * k * reach) as u64).then_some(reach);
        Ok(true)
    }

    /// Cuts off what the last cuts have loosened, as far as probes beside them can tell. In a cascade that
    /// finds each group at once, before the proofs through the last one are redone for nothing.
    pub(super) fn chase(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        k: usize,
        out: &mut impl Sink,
    ) -> Result<()> {
        let mut waiting = job.buf();
        self.note_border(graph, k, &mut waiting)?;
        while let Some((v, reach)) = waiting.pop() {
            if self.is_walled_in(job, graph, v, k, reach)? {
                self.cut_off(job, graph, k, out)?;
                self.note_border(graph, k, &mut waiting)?;
            }
        }
        Ok(())
    }

    /// Runs `test` as a probe, and also says whether a path strayed.
    fn probing<T>(&mut self, reach: usize, test: impl FnOnce(&mut Self) -> Result<T>) -> Result<(T, bool)> {
        *self.prover.probe() = Some(Probe { reach, strayed: false });
        let outcome = test(self);
        let strayed = self.prover.probe().take().is_some_and(|probe| probe.strayed);
        Ok((outcome?, strayed))
    }

    /// Whether a probe finds a small cut around `v`, whatever the anchors are.
    fn is_walled_in(&mut self, job: &Job<'_>, graph: &Graph, v: u32, k: usize, reach: usize) -> Result<bool> {
        if !self.anchors.is_present(v) || graph.degree(v) > reach {
            return Ok(false);
        }
        let (found, _) =
            self.probing(reach, |finder| finder.prover.fan(job, graph, v, &finder.anchors.none(), k))?;
        // With no ends, only the count shows that something lies beyond the cut.
        Ok(found < k && self.prover.trace().side.len() + k <= self.anchors.present())
    }

    /// Queues the first few vertices beside the last deletion: for one group, that is all of them. Each
    /// comes with the reach of a probe for a side as large.
    fn note_border(&self, graph: &Graph, k: usize, waiting: &mut Buf<(u32, usize)>) -> Result<()> {
        let around = self.doomed.iter().flat_map(|&v| graph.neighbours(v));
        let mut border: Vec<u32> =
            around.copied().filter(|&w| self.anchors.is_present(w)).take(k * k).collect();
        border.sort_unstable();
        border.dedup();
        let reach = Probe::reach_for(graph, &self.doomed);
        border.iter().take(2 * k).try_for_each(|&w| waiting.push((w, reach)))
    }
}
