//! The cut finders of Wen, Qin, Lin, Zhang and Chang, "Enumerating k-Vertex Connected Components in Large Graphs":
//! GLOBAL-CUT (Algorithm 2), and GLOBAL-CUT* (Algorithm 3) with either sweep or both. A *sweep* is a way to skip flows,
//! and the paper has two: the neighbor sweep and the group sweep. Names in capitals are those of the paper's
//! procedures.
//!
//! [`GlobalCut`] picks a source vertex, and runs a flow from it to each other vertex. The flows run in a
//! [`Certificate`], which is a sparse subgraph with the same cuts of fewer than k vertices. After each flow, a
//! [`Sweep`] marks further vertices that need no flow, because no such cut can part them from the source. Some of its
//! rules ask [`SideVertices`] whether a vertex is known to be a *side-vertex*, which is a vertex that no minimal cut of
//! fewer than k vertices holds. Building the certificate also gives the *side-groups*, which the group sweep uses: sets
//! of vertices of which no such cut parts any two.
//!
//! Finding one cut takes up to n + δ² flows of O(k² n) each, where δ is the minimum degree. `docs/paper.md`
//! maps each rule to its function, and lists where the code departs from the text.

mod certificate;
mod side_vertices;
mod sweep;

use super::Counts;
use super::framework::{Finder, SetKind, SetSink};
use super::piece::Piece;
use crate::connect::PairFlow;
use crate::graph::{self, SimpleGraph};
use crate::job::{Buf, Job, Result};
use certificate::Certificate;
use side_vertices::SideVertices;
use sweep::{Rule, Sweep};

/// Which of the paper's two ways to skip flows are used: the neighbor sweep and the group sweep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sweeps {
    pub neighbor: bool,
    pub group: bool,
}

/// Finds one cut in each piece, and splits the piece there.
pub struct GlobalCut {
    sweeps: Sweeps,
    pair: PairFlow,
    counts: Counts,
}

impl Finder for GlobalCut {
    /// Lines 2 to 9 of the paper's KVCC-ENUM. If the piece is not a connected k-core, this hands over the connected
    /// components of its k-core. Otherwise it splits the piece at a cut, or reports it as a k-VCC if it has no cut of
    /// fewer than k vertices.
    fn split(&mut self, job: &Job<'_>, piece: &Piece<'_>, k: usize, out: &mut SetSink<'_>) -> Result<()> {
        let graph = piece.graph();
        let mut sides = SideVertices::inherit(job, graph, k, piece.parent_notes.as_deref())?;
        let mut cores = graph::Sets::new(job);
        graph::components(job, graph, graph::core(job, graph, k)?, |set| cores.push(set))?;
        if cores.len() != 1 || cores.members().len() < graph.order() {
            piece.notes.get_or_try_init(|| sides.notes_for_parts(job))?;
            return cores.iter().try_for_each(|set| out(SetKind::Part, set));
        }
        let Some(cut) = self.global_cut(job, graph, k, &mut sides)? else {
            return out(SetKind::Component, cores.members());
        };
        self.counts.cuts += 1;
        piece.notes.get_or_try_init(|| sides.notes_for_parts(job))?;
        overlap_partition(job, graph, &cut, out)
    }

    fn accepts(&self, _: &SimpleGraph, _: usize) -> bool {
        false
    }

    fn counts(&self) -> Counts {
        self.counts
    }
}

impl GlobalCut {
    pub fn new(job: &Job<'_>, sweeps: Sweeps) -> Self {
        GlobalCut { sweeps, pair: PairFlow::new(job), counts: Counts::default() }
    }

    /// Finds a cut of fewer than `k` vertices, if there is one. The graph must be connected, and its degrees
    /// all at least `k`.
    fn global_cut(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        k: usize,
        sides: &mut SideVertices<'_>,
    ) -> Result<Option<Buf<u32>>> {
        let certificate = Certificate::of(job, graph, k)?;
        let swept = self.sweeps.neighbor || self.sweeps.group;
        let side_vertex = if swept { sides.any(job)? } else { None };
        let Some(source) = side_vertex.or_else(|| graph.vertices().min_by_key(|&v| graph.degree(v))) else {
            return Ok(None);
        };

        // Phase 1 finds any cut that does not hold the source, since such a cut parts the source from some
        // vertex.
        let mut sweep = Sweep::new(job, graph, k, self.sweeps, &certificate)?;
        sweep.sweep(job, source, sides)?;
        for &v in self.order(job, graph, source)?.iter().filter(|&&v| v != source) {
            match sweep.rule(v) {
                Some(Rule::Neighbor1) => self.counts.neighbor_rule_1 += 1,
                Some(Rule::Neighbor2) => self.counts.neighbor_rule_2 += 1,
                Some(Rule::Group) => self.counts.group += 1,
                Some(Rule::Tested) | None => {
                    self.counts.not_swept += 1;
                    if let Some(cut) = self.loc_cut(job, graph, &certificate, [source, v], k)? {
                        return Ok(Some(cut));
                    }
                    sweep.sweep(job, v, sides)?;
                }
            }
        }

        // Phase 2 finds any minimal cut that holds the source, since such a cut parts two of the source's
        // neighbours. If the source is a side-vertex, there is no such cut.
        let around = if side_vertex.is_some() { &[] } else { certificate.graph.neighbours(source) };
        for (i, &a) in around.iter().enumerate() {
            for &b in &around[..i] {
                // The paper's group sweep rule 3: two vertices of one side-group need no flow.
                if self.sweeps.group && certificate.same_group(a, b) {
                    continue;
                }
                if let Some(cut) = self.loc_cut(job, graph, &certificate, [a, b], k)? {
                    return Ok(Some(cut));
                }
            }
        }
        Ok(None)
    }

    /// The order in which phase 1 of `global_cut` tests the vertices. With both sweeps, as in GLOBAL-CUT*, it starts
    /// farthest from the source, where a cut is likeliest. Otherwise it goes by vertex number.
    fn order(&self, job: &Job<'_>, graph: &SimpleGraph, source: u32) -> Result<Buf<u32>> {
        if !(self.sweeps.neighbor && self.sweeps.group) {
            return job.collect(graph.vertices());
        }
        let mut order = job.buf();
        graph::breadth_first(job, graph, source, &mut job.buf(), &mut order)?;
        order.reverse();
        Ok(order)
    }

    /// LOC-CUT: a cut of fewer than `k` vertices between two vertices, by a flow in the certificate.
    fn loc_cut(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        certificate: &Certificate,
        pair: [u32; 2],
        k: usize,
    ) -> Result<Option<Buf<u32>>> {
        job.tick(4)?;
        if graph.adjacent(pair[0], pair[1]) {
            return Ok(None);
        }
        self.counts.flow_tests += 1;
        if self.pair.run(job, &certificate.graph, pair, |_| true, k)? == k {
            return Ok(None);
        }
        self.pair.fan.trace.cut(job, &certificate.graph).map(Some)
    }
}

/// OVERLAP-PARTITION: removes the cut, and hands over each connected component together with a copy of the
/// cut.
fn overlap_partition(job: &Job<'_>, graph: &SimpleGraph, cut: &[u32], out: &mut SetSink<'_>) -> Result<()> {
    let mut present = job.filled(graph.order(), true)?;
    cut.iter().for_each(|&v| present[v as usize] = false);
    graph::components(job, graph, present, |side| {
        out(SetKind::Part, &job.collect(side.iter().chain(cut).copied())?)
    })
}
