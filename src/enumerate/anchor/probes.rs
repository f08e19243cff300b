//! Cheap tests for a cut around a small group, made where they have lately paid.

use super::AnchorFinder;
use super::prover::Prover;
use crate::connect::Probe;
use crate::enumerate::framework::Sink;
use crate::graph::Graph;
use crate::job::{Job, Result};

impl<P: Prover> AnchorFinder<P> {
    /// Tests `v`, with a probe first if the last costly test ended at a cut that a probe would have found.
    ///
    /// A graph of small groups with no large component among them has only a few anchors at any time, so the
    /// paths to them are long, and yet every test fails close to one of its ends.
    pub(super) fn finds_cut(&mut self, job: &Job<'_>, graph: &Graph, v: u32, k: usize) -> Result<bool> {
        if let Some(reach) = self.reach {
            *self.prover.probe() = Some(Probe { reach, strayed: false });
            let cut = self.test(job, graph, v, k);
            let strayed = self.prover.probe().take().is_some_and(|probe| probe.strayed);
            if cut?.is_some() || !strayed {
                return Ok(cut?.is_some());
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
        self.note_border(graph, k)?;
        while let Some((v, reach)) = self.border.pop() {
            if self.is_walled_in(job, graph, v, k, reach)? {
                self.cut_off(job, graph, k, out)?;
                self.note_border(graph, k)?;
            }
        }
        Ok(())
    }

    /// Whether a probe finds a small cut around `v`, whatever the anchors are.
    fn is_walled_in(&mut self, job: &Job<'_>, graph: &Graph, v: u32, k: usize, reach: usize) -> Result<bool> {
        if !self.anchors.is_present(v) || graph.degree(v) > reach {
            return Ok(false);
        }
        *self.prover.probe() = Some(Probe { reach, strayed: false });
        let found = self.prover.fan(job, graph, v, &self.anchors.none(), k);
        *self.prover.probe() = None;
        // With no ends, only the count shows that something lies beyond the cut.
        Ok(found? < k && self.prover.trace().side.len() + k <= self.anchors.present())
    }

    /// Queues the first few vertices beside the last deletion: for one group, that is all of them.
    fn note_border(&mut self, graph: &Graph, k: usize) -> Result<()> {
        let around = self.doomed.iter().flat_map(|&v| graph.neighbours(v));
        let mut border: Vec<u32> =
            around.copied().filter(|&w| self.anchors.is_present(w)).take(k * k).collect();
        border.sort_unstable();
        border.dedup();
        let reach = Probe::reach_for(graph, &self.doomed);
        border.iter().take(2 * k).try_for_each(|&w| self.border.push((w, reach)))
    }
}
