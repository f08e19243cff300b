//! Finds every minimum vertex cut of a graph, with the size of the parts that it leaves, in one run of the anchor loop.
//! That loop takes the vertices one at a time, *tests* whether each has k disjoint paths to the anchors, and then
//! *admits* it as an anchor itself. `enumerate/anchor/mod.rs` explains it in full.
//!
//! Let the connectivity be κ, and run the loop for k = κ + 1, but admit every vertex, even if its test fails. Take a
//! minimum cut, and any of the parts that it leaves, except the part that gets an anchor first. When the first vertex
//! of the chosen part is tested, no anchor is in that part yet, so every path to an anchor meets the cut. The vertex
//! therefore has only κ paths, and the cut has one vertex on each. [`FanCuts`] lists all such cuts. So each cut is met
//! exactly once for every part but one, and a vertex with κ + 1 paths costs no more than it does in the search for
//! components.

use super::fan_cuts::FanCuts;
use super::tally::Tally;
use crate::enumerate::{Anchors, ByVertices, Growth, PathTest, Piece, Prover};
use crate::job::{Buf, Job, Result};

/// Listing the cuts around a vertex counts as costly if the vertices that were explored have, in all, more than this
/// many times as many arcs as that vertex has.
const COSTLY: usize = 8;

/// One search for the minimum cuts of a graph.
pub struct CutSearch<'a> {
    pub job: &'a Job<'a>,
    /// The graph, which may have been renumbered. The tally gets the original numbers.
    pub piece: &'a Piece<'a>,
    pub cuts: &'a mut FanCuts,
    /// Receives each minimum cut, once for each of its parts but one.
    pub tally: &'a mut Tally,
}

impl CutSearch<'_> {
    /// Gives every minimum cut to the tally. Returns false if it stopped early, because the tally had reached its limit
    /// on cuts or on work. `k` must be the graph's connectivity κ, and at least 1. The loop itself runs for `k + 1`.
    pub fn run(mut self, growth: &mut Growth<ByVertices>, k: usize) -> Result<bool> {
        let (job, graph) = (self.job, self.piece.graph());
        growth.start(job, graph, k + 1)?;
        while let Some(v) = growth.next_to_test(job, graph)? {
            if growth.anchors.before(v, k + 1).fewer_than(k + 1) {
                self.list_for_seed(growth, v)?;
            } else {
                self.list_for_fan(growth, v)?;
            }
            if self.tally.has_enough(job) {
                return Ok(false);
            }
            growth.anchors.admit(job, graph, v)?;
        }
        Ok(true)
    }

    /// Lists the minimum cuts between `v` and the anchors. This is for the case where there are more anchors than a
    /// minimum cut has vertices.
    fn list_for_fan(&mut self, growth: &mut Growth<ByVertices>, v: u32) -> Result<()> {
        let (job, graph, earlier) = (self.job, self.piece.graph(), growth.anchors.before(v, growth.k));
        let found =
            growth.prover.fan(&PathTest { job, graph, v, earlier, k: graph.degree(v).min(growth.k) })?;
        growth.note_heavy_path(graph, v)?;
        if found == growth.k {
            return Ok(());
        }
        let (fan, mut path) = (&growth.prover.pair.fan, job.buf());
        let mut ends = job.collect(fan.on_paths().filter(|&w| growth.anchors.is_anchor(w)))?;
        ends.sort_unstable();
        ends.dedup();
        self.cuts.start(job, graph, v)?;
        for &end in ends.iter() {
            path.clear();
            fan.walk_back(job, end, &mut path)?;
            path.pop();
            path.reverse();
            self.cuts.add_path(&path)?;
        }
        self.report(&growth.anchors, &mut growth.middles)
    }

    /// Lists the minimum cuts between `v` and the anchors. This is for the case where the anchors are so few that a cut
    /// could hold them all.
    ///
    /// Only the cuts that leave no anchor in the same part as `v` are wanted. For each anchor in turn, it lists those
    /// of them that part `v` from this anchor but from no anchor tried earlier. An anchor is *settled* if it was tried
    /// earlier or is a neighbour of `v`. Such an anchor is neither in the part of `v` nor parted from `v`, so it must
    /// be in the cut.
    fn list_for_seed(&mut self, growth: &mut Growth<ByVertices>, v: u32) -> Result<()> {
        let (job, graph) = (self.job, self.piece.graph());
        let Growth { prover: ByVertices { pair, seeds, .. }, anchors, middles, k, .. } = growth;
        let test = PathTest { job, graph, v, earlier: anchors.before(v, *k), k: *k };
        seeds.test(&test, pair, &mut job.buf(), |parted| {
            self.cuts.start(job, graph, v)?;
            parted.settled.iter().try_for_each(|&anchor| self.cuts.add_path(&[anchor]))?;
            let paths = parted.flow.last_paths(job, graph, [v, parted.anchor])?;
            paths.iter().try_for_each(|path| self.cuts.add_path(&path[1..path.len() - 1]))?;
            self.report(anchors, middles)?;
            Ok(!self.tally.has_enough(job))
        })?;
        Ok(())
    }

    /// Gives the tally the cuts across the paths that have been added to `cuts`.
    ///
    /// If that was costly, a vertex from the middle of what was explored is added to `middles`, whose vertices the loop
    /// takes before any other. An anchor there halves what later listings explore. Without it, in a long chain of dense
    /// subgraphs joined by minimum cuts, the rest of the chain would be explored again from each subgraph in turn.
    fn report(&mut self, anchors: &Anchors, middles: &mut Buf<u32>) -> Result<()> {
        let (job, graph) = (self.job, self.piece.graph());
        self.cuts.list(job, graph, anchors, |cut, part| {
            cut.iter_mut().for_each(|v| *v = self.piece.name(*v));
            cut.sort_unstable();
            self.tally.add_part(job, cut, part)?;
            Ok(!self.tally.has_enough(job))
        })?;
        let explored = self.cuts.explored();
        let arcs = graph.arcs_from(explored);
        if arcs > COSTLY * graph.degree(explored[0]) {
            middles.extend(graph.middle_of(explored, arcs).as_slice())?;
        }
        Ok(())
    }
}
