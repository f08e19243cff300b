//! Every part that a minimum cut leaves, in one pass of the anchor order.
//!
//! Vertices become anchors one at a time. Take a minimum cut, and any of its parts but the one to get an anchor
//! first. The first vertex of that part has only κ paths to the anchors before it, and the cut is one of those
//! across its paths. So each such part is met exactly once, and a vertex with κ + 1 paths costs no more than in
//! the search for components.

use super::fan_cuts::FanCuts;
use crate::connect::{Ends, PairFlow};
use crate::enumerate::Anchors;
use crate::graph::Graph;
use crate::job::{Buf, Job, Result};

/// Work is heavy if the degrees of the vertices that it visits sum to this many times the source's.
const HEAVY: usize = 8;

/// Receives the parts.
pub trait Collector {
    /// Takes a cut, in any order, and the size of a part that it leaves.
    fn add(&mut self, job: &Job<'_>, cut: &mut [u32], part: u32) -> Result<()>;

    fn has_enough(&self, job: &Job<'_>) -> bool;
}

/// The working arrays, reused from graph to graph.
pub struct Sides {
    anchors: Anchors,
    pair: PairFlow,
    cuts: FanCuts,
    /// Vertices to take before any other.
    urgent: Buf<u32>,
    /// The anchors that every cut being sought holds; all false between vertices.
    held: Buf<bool>,
    ends: Buf<u32>,
    path: Buf<u32>,
}

impl Sides {
    pub fn new(job: &Job<'_>) -> Self {
        Sides {
            anchors: Anchors::new(job),
            pair: PairFlow::new(job),
            cuts: FanCuts::new(job),
            urgent: job.buf(),
            held: job.buf(),
            ends: job.buf(),
            path: job.buf(),
        }
    }

    /// Gives `out` each minimum cut once for every part but one, until it has enough. Says whether it
    /// finished. `k` must be the graph's connectivity, and at least 1.
    pub fn list(&mut self, job: &Job<'_>, graph: &Graph, k: usize, out: &mut impl Collector) -> Result<bool> {
        self.anchors.reset(job, graph.vertices().map(|_| true), k + 1)?;
        self.held.grow(job, graph.order(), false)?;
        self.urgent.clear();
        let mut admitted = 0;
        while let Some(v) = self.candidate(job, graph)? {
            if admitted <= k {
                let finished = self.test_pairs(job, graph, v, k, out);
                self.anchors.before(v, k).list().for_each(|anchor| self.held[anchor as usize] = false);
                if !finished? {
                    return Ok(false);
                }
            } else if self.anchors.deposit(v) <= k && !self.test_fan(job, graph, v, k, out)? {
                return Ok(false);
            }
            self.anchors.admit(job, graph, v)?;
            admitted += 1;
        }
        Ok(true)
    }

    fn candidate(&mut self, job: &Job<'_>, graph: &Graph) -> Result<Option<u32>> {
        match std::iter::from_fn(|| self.urgent.pop()).find(|&v| self.anchors.is_outside(v)) {
            None => self.anchors.best(job, graph),
            urgent => Ok(urgent),
        }
    }

    /// With more than `k` anchors, every cut between `v` and them leaves one beyond it.
    fn test_fan(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        v: u32,
        k: usize,
        out: &mut impl Collector,
    ) -> Result<bool> {
        let fan = &mut self.pair.fan;
        let found = fan.run(job, graph, v, &self.anchors.before(v, k + 1), graph.degree(v).min(k + 1))?;
        if found > k {
            return self.note_heavy_path(graph, v).map(|()| !out.has_enough(job));
        }
        self.ends.clear();
        let on_paths = fan.direct_ends().iter().copied().chain(fan.carriers());
        on_paths.filter(|&w| self.anchors.is_anchor(w)).try_for_each(|end| self.ends.push(end))?;
        self.ends.sort_unstable();
        self.cuts.start(job, graph, v)?;
        for end in self.ends.chunk_by(u32::eq) {
            self.path.clear();
            fan.walk_back(job, end[0], &mut self.path)?;
            self.path.pop();
            self.path.reverse();
            self.cuts.add_path(&self.path)?;
        }
        self.note_heavy_path(graph, v)?;
        self.report(job, graph, v, out)
    }

    /// With fewer, a cut could hold them all. So each is tried as the first anchor that the cut leaves beyond.
    /// The cut then holds those tried before, and the neighbours of `v`.
    fn test_pairs(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        v: u32,
        k: usize,
        out: &mut impl Collector,
    ) -> Result<bool> {
        let earlier = job.collect(self.anchors.before(v, k).list())?;
        let mut held = job.collect(earlier.iter().copied().filter(|&anchor| graph.adjacent(v, anchor)))?;
        held.iter().for_each(|&anchor| self.held[anchor as usize] = true);
        for &anchor in earlier.iter().filter(|&&anchor| !graph.adjacent(v, anchor)) {
            let (present, free) = (|w: u32| !self.held[w as usize], k - held.len());
            if self.pair.run(job, graph, [v, anchor], present, free + 1)? == free {
                self.cuts.start(job, graph, v)?;
                held.iter().try_for_each(|&anchor| self.cuts.add_path(&[anchor]))?;
                let paths = self.pair.last_paths(job, graph, [v, anchor])?;
                paths.iter().try_for_each(|path| self.cuts.add_path(&path[1..path.len() - 1]))?;
                if !self.report(job, graph, v, out)? {
                    return Ok(false);
                }
            } else if out.has_enough(job) {
                return Ok(false);
            }
            self.held[anchor as usize] = true;
            held.push(anchor)?;
        }
        Ok(true)
    }

    /// An anchor in the middle of a heavy path halves it for the tests to come.
    fn note_heavy_path(&mut self, graph: &Graph, v: u32) -> Result<()> {
        match self.pair.fan.trace.middle {
            Some((middle, weight)) if weight > HEAVY * graph.degree(v) => self.urgent.push(middle),
            _ => Ok(()),
        }
    }

    /// Lists the cuts across the paths from `v`. If that explored much, the middle of it is taken next, or a
    /// chain of groups would be explored to its end from each group in turn.
    fn report(&mut self, job: &Job<'_>, graph: &Graph, v: u32, out: &mut impl Collector) -> Result<bool> {
        let finished = self.cuts.list(job, graph, &self.anchors, |cut, part| {
            out.add(job, cut, part)?;
            Ok(!out.has_enough(job))
        })?;
        let explored = self.cuts.explored();
        let weight = graph.arcs_from(explored);
        if weight > HEAVY * graph.degree(v) {
            graph.middle_of(explored, weight).map_or(Ok(()), |w| self.urgent.push(w))?;
        }
        Ok(finished && !out.has_enough(job))
    }
}
