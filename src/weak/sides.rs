//! Finds every minimum vertex cut of a graph, with the size of the parts that it leaves, in one run of the
//! anchor loop. `enumerate/anchor/mod.rs` explains anchors, fans and seeds.
//!
//! Let the connectivity be κ, and run the loop for k = κ + 1, but admit every vertex, even if its test fails.
//! Take a minimum cut, and any of its parts except the one that gets an anchor first. The first vertex of that
//! part to be tested has only κ paths to the anchors before it, and the cut has one vertex on each path.
//! [`FanCuts`] lists all such cuts. So each cut is met exactly once for every part but one, and a vertex with
//! κ + 1 paths costs no more than it does in the search for components.

use super::fan_cuts::FanCuts;
use crate::enumerate::{Anchors, ByVertices, Growth, Prover, Seed, Verdict};
use crate::graph::SimpleGraph;
use crate::job::{Buf, Job, Result};

/// A listing of cuts was costly if the vertices that it explored have this many times the arcs of its source.
const COSTLY: usize = 8;

/// Receives the cuts that [`Sides::list`] finds.
pub trait Collector {
    /// Takes the vertices of a cut, in any order, and the size of one part that it leaves.
    fn add(&mut self, job: &Job<'_>, cut: &mut [u32], part: u32) -> Result<()>;

    /// Whether the search should stop.
    fn has_enough(&self, job: &Job<'_>) -> bool;
}

/// The working arrays of the search, which are reused from graph to graph.
pub struct Sides {
    growth: Growth<ByVertices>,
    cuts: FanCuts,
}

impl Sides {
    pub fn new(job: &Job<'_>) -> Self {
        Sides { growth: Growth::new(job), cuts: FanCuts::new(job) }
    }

    /// Gives `out` each minimum cut, once for each of its parts but one. Returns false if `out` had enough
    /// before the end. `k` must be the graph's connectivity, and at least 1.
    pub fn list(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        k: usize,
        out: &mut impl Collector,
    ) -> Result<bool> {
        self.growth.start(job, graph, k + 1)?;
        self.growth.run(job, graph, |growth, v| {
            if growth.anchors.before(v, k + 1).fewer_than(k + 1) {
                list_for_seed(job, graph, growth, &mut self.cuts, v, out)?;
            } else {
                list_for_fan(job, graph, growth, &mut self.cuts, v, out)?;
            }
            Ok(if out.has_enough(job) { Verdict::Stop } else { Verdict::Admit })
        })
    }
}

/// Lists the minimum cuts between `v` and the anchors, if there are more anchors than a cut can hold.
fn list_for_fan(
    job: &Job<'_>,
    graph: &SimpleGraph,
    growth: &mut Growth<ByVertices>,
    cuts: &mut FanCuts,
    v: u32,
    out: &mut impl Collector,
) -> Result<()> {
    let ends = growth.anchors.before(v, growth.k);
    let found = growth.prover.fan(job, graph, v, &ends, graph.degree(v).min(growth.k))?;
    growth.note_heavy_path(graph, v)?;
    if found == growth.k {
        return Ok(());
    }
    let fan = &growth.prover.pair.fan;
    let on_paths = fan.direct_ends().iter().copied().chain(fan.carriers());
    let (mut ends, mut path) = (job.collect(on_paths.filter(|&w| growth.anchors.is_anchor(w)))?, job.buf());
    ends.sort_unstable();
    cuts.start(job, graph, v)?;
    for end in ends.chunk_by(u32::eq) {
        path.clear();
        fan.walk_back(job, end[0], &mut path)?;
        path.pop();
        path.reverse();
        cuts.add_path(&path)?;
    }
    report(job, graph, &growth.anchors, cuts, &mut growth.middles, out)
}

/// Lists the minimum cuts between `v` and the anchors, if those are so few that a cut could hold them all.
///
/// For each anchor in turn, it lists the cuts that have this anchor as the first on their far side. Such a
/// cut must hold the *settled* anchors, which are those tried earlier and the neighbours of `v`.
fn list_for_seed(
    job: &Job<'_>,
    graph: &SimpleGraph,
    growth: &mut Growth<ByVertices>,
    cuts: &mut FanCuts,
    v: u32,
    out: &mut impl Collector,
) -> Result<()> {
    let Growth { prover: ByVertices { pair, seeds, .. }, anchors, middles, k, .. } = growth;
    let seed = Seed { v, earlier: anchors.before(v, *k), k: *k };
    seeds.test(job, graph, pair, seed, &mut job.buf(), |parted| {
        cuts.start(job, graph, v)?;
        parted.settled.iter().try_for_each(|&anchor| cuts.add_path(&[anchor]))?;
        let paths = parted.flow.last_paths(job, graph, [v, parted.anchor])?;
        paths.iter().try_for_each(|path| cuts.add_path(&path[1..path.len() - 1]))?;
        report(job, graph, anchors, cuts, middles, out)?;
        Ok(!out.has_enough(job))
    })?;
    Ok(())
}

/// Gives `out` the cuts across the paths that have been added to `cuts`.
///
/// If that was costly, the middle of what it explored is made an anchor next. Otherwise a long row of groups
/// would be explored to its end from each group in turn.
fn report(
    job: &Job<'_>,
    graph: &SimpleGraph,
    anchors: &Anchors,
    cuts: &mut FanCuts,
    middles: &mut Buf<u32>,
    out: &mut impl Collector,
) -> Result<()> {
    cuts.list(job, graph, anchors, |cut, part| out.add(job, cut, part).map(|()| !out.has_enough(job)))?;
    let (explored, source) = (cuts.explored(), cuts.explored()[0]);
    let arcs = graph.arcs_from(explored);
    if arcs > COSTLY * graph.degree(source) {
        middles.extend(graph.middle_of(explored, arcs).as_slice())?;
    }
    Ok(())
}
