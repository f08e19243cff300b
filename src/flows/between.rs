//! Paths and cuts between two [`Terminal`]s, each of which is one vertex or a group of vertices.
//!
//! In every method, the two terminals must not share a vertex, since no cut could then part them. The one exception is
//! that two groups may overlap where vertices fail, because the cut can hold the vertices that they share. The caller
//! checks this with [`clash`](super::clash).

use std::cmp::Ordering;

use super::edge_cut::{EdgeCut, FlowValue};
use super::edge_network::EdgeNetwork;
use super::links::{Links, TwoWayLinks};
use super::max_flow::{MaxFlow, NodeMark};
use super::network::{FlowNetwork, Quantity, TollNetwork, Way};
use super::shortest::ShortestFlow;
use super::terminal::{Failing, Terminal};
use super::vertex_network::{VertexNetwork, far_node, near_node, vertex_of};
use crate::graph::{Amounts, Sets, sort_vertices};
use crate::job::{Buf, Job, Result, Stop, sort_by};

/// The arrays that flows on one graph work in. Each is filled when a flow first needs it.
pub struct FlowSpace {
    pub(super) marks: Buf<NodeMark>,
    /// For the [`SparseMap`](super::sparse::SparseMap) in which a network holds its flow.
    pub(super) flow_places: Buf<u32>,
    /// For the map in which a [`ShortestFlow`] holds its potentials.
    price_places: Buf<u32>,
    /// See [`TwoWayLinks`].
    pub(super) twins: Buf<u32>,
    /// Whether some line has the capacity 0, once a cut has needed to know.
    has_idle_line: Option<bool>,
}

/// Which of the possible sets of disjoint paths is wanted. The default is any largest set.
#[derive(Clone, Copy, Default)]
pub struct PathChoice {
    /// No more paths than this.
    pub max_paths: Option<u64>,
    /// Whether their total length must be the least for so many paths. Without lengths, each edge counts as 1.
    pub shortest: bool,
}

/// Which minimum cut is wanted, if there are several.
#[derive(Clone, Copy, PartialEq)]
enum CutChoice {
    Any,
    NearestSources,
}

impl FlowSpace {
    pub fn new(job: &Job<'_>) -> Self {
        let [flow_places, price_places, twins] = [(); 3].map(|()| job.buf());
        FlowSpace { marks: job.buf(), flow_places, price_places, twins, has_idle_line: None }
    }

    /// The largest number of paths that share no inner vertex.
    pub fn vertex_connectivity(
        &mut self,
        job: &Job<'_>,
        links: Links<'_>,
        ends: &[Terminal; 2],
    ) -> Result<u64> {
        let (mut flow, mut network, _) = self.vertex_flow(job, links, ends)?;
        flow.send(&mut network, None)
    }

    /// The minimum vertex cut that is nearest the first terminal, ascending. There is none if both terminals are lone
    /// vertices, and an edge leads from the first to the second.
    pub fn vertex_cut(
        &mut self,
        job: &Job<'_>,
        links: Links<'_>,
        ends: &[Terminal; 2],
    ) -> Result<Option<Buf<u32>>> {
        if matches!(*ends, [Terminal::Lone(a), Terminal::Lone(b)] if links.leads(a, b)) {
            return Ok(None);
        }
        let (mut flow, mut network, _) = self.vertex_flow(job, links, ends)?;
        flow.send(&mut network, None)?;
        flow.move_cut_to_sources(&network)?;
        cut_vertices(job, &flow, &network).map(Some)
    }

    /// The maximum flow. Without capacities, that is the largest number of paths that share no line.
    pub fn edge_connectivity(
        &mut self,
        job: &Job<'_>,
        links: Links<'_>,
        ends: &[Terminal; 2],
    ) -> Result<FlowValue> {
        // The sum over a cut has fewer terms than the sum over the paths, and so is rounded less.
        self.chosen_edge_cut(job, links, ends, CutChoice::Any)?.value(job, links)
    }

    /// The edge cut of least capacity that is nearest the first terminal.
    pub fn edge_cut(&mut self, job: &Job<'_>, links: Links<'_>, ends: &[Terminal; 2]) -> Result<EdgeCut> {
        self.chosen_edge_cut(job, links, ends, CutChoice::NearestSources)
    }

    /// Paths that share nothing that can fail, the shortest first. Only the first vertex of a path is in the one
    /// terminal, and only its last in the other. Capacities play no part.
    pub fn paths(
        &mut self,
        job: &Job<'_>,
        links: Links<'_>,
        ends: &[Terminal; 2],
        failing: Failing,
        choice: PathChoice,
    ) -> Result<Sets> {
        let paths = match failing {
            Failing::Vertices => {
                let (mut flow, mut network, places) = self.vertex_flow(job, links, ends)?;
                send_paths(job, links, &mut flow, &mut network, places, choice)?;
                network.paths()?
            }
            Failing::Edges => {
                let (mut flow, mut network, places) = self.edge_flow(job, links, None, ends)?;
                send_paths(job, links, &mut flow, &mut network, places, choice)?;
                network.into_paths(ends[0].members())?
            }
        };
        match links.lengths.map(|lengths| &lengths.lengths) {
            None => shortest_first(job, &paths, |_, _| Some(1u64)),
            Some(Amounts::Whole(runs)) => {
                shortest_first(job, &paths, |v, w| Some(runs[links.shortest_run(v, w)?]))
            }
            Some(Amounts::Real(runs)) => {
                shortest_first(job, &paths, |v, w| Some(runs[links.shortest_run(v, w)?]))
            }
        }
    }

    fn chosen_edge_cut(
        &mut self,
        job: &Job<'_>,
        links: Links<'_>,
        ends: &[Terminal; 2],
        choice: CutChoice,
    ) -> Result<EdgeCut> {
        match links.capacities {
            None => self.edge_cut_by::<u64>(job, links, None, ends, choice),
            Some(Amounts::Whole(capacities)) => self.edge_cut_by(job, links, Some(capacities), ends, choice),
            Some(Amounts::Real(capacities)) => self.edge_cut_by(job, links, Some(capacities), ends, choice),
        }
    }

    fn edge_cut_by<A: Quantity>(
        &mut self,
        job: &Job<'_>,
        links: Links<'_>,
        capacities: Option<&[A]>,
        ends: &[Terminal; 2],
        choice: CutChoice,
    ) -> Result<EdgeCut> {
        if choice == CutChoice::NearestSources && self.has_idle_line.is_none() {
            self.has_idle_line = Some(links.has_idle_line(job, capacities.unwrap_or_default())?);
        }
        let has_idle_line = self.has_idle_line == Some(true);
        let (mut flow, mut network, _) = self.edge_flow(job, links, capacities, ends)?;
        flow.send(&mut network, None)?;
        match choice {
            CutChoice::Any => {}
            CutChoice::NearestSources if has_idle_line => flow.finish_search_from_sources(&network)?,
            CutChoice::NearestSources => flow.move_cut_to_sources(&network)?,
        }
        Ok(EdgeCut { edges: flow.cut(&network)? })
    }

    /// An empty flow between the terminals, its network, and the array that a [`ShortestFlow`] on it would need.
    pub(super) fn vertex_flow<'a>(
        &'a mut self,
        job: &'a Job<'a>,
        links: Links<'a>,
        ends: &[Terminal; 2],
    ) -> Result<(MaxFlow<'a>, VertexNetwork<'a>, &'a mut Buf<u32>)> {
        let arcs = TwoWayLinks::new(job, links, &mut self.twins)?;
        let network =
            VertexNetwork::new(job, arcs, ends.each_ref().map(Terminal::lone), &mut self.flow_places)?;
        let mut flow = MaxFlow::new(job, &mut self.marks, network.nodes())?;
        for (way, end) in Way::BOTH.into_iter().zip(ends) {
            let node = if end.lone().is_some() { far_node } else { near_node };
            end.members().iter().try_for_each(|&v| flow.add_root(&network, way, node(v, way)))?;
        }
        Ok((flow, network, &mut self.price_places))
    }

    /// The same as [`FlowSpace::vertex_flow`], for the network in which edges fail.
    fn edge_flow<'a, A: Quantity>(
        &'a mut self,
        job: &'a Job<'a>,
        links: Links<'a>,
        capacities: Option<&'a [A]>,
        ends: &[Terminal; 2],
    ) -> Result<(MaxFlow<'a>, EdgeNetwork<'a, A>, &'a mut Buf<u32>)> {
        let arcs = TwoWayLinks::new(job, links, &mut self.twins)?;
        let network = EdgeNetwork::new(job, arcs, capacities, &mut self.flow_places)?;
        let mut flow = MaxFlow::new(job, &mut self.marks, network.nodes())?;
        for (way, end) in Way::BOTH.into_iter().zip(ends) {
            end.members().iter().try_for_each(|&v| flow.add_root(&network, way, v))?;
        }
        Ok((flow, network, &mut self.price_places))
    }
}

/// The vertices of the cut that has blocked a flow, ascending.
pub(super) fn cut_vertices(
    job: &Job<'_>,
    flow: &MaxFlow<'_>,
    network: &VertexNetwork<'_>,
) -> Result<Buf<u32>> {
    let mut cut = job.collect(flow.cut(network)?.iter().map(|&[entry, _]| vertex_of(entry)))?;
    sort_vertices(job, &mut cut)?;
    Ok(cut)
}

fn send_paths(
    job: &Job<'_>,
    links: Links<'_>,
    flow: &mut MaxFlow<'_>,
    network: &mut impl TollNetwork,
    places: &mut Buf<u32>,
    choice: PathChoice,
) -> Result<()> {
    if !choice.shortest {
        return flow.send(network, choice.max_paths).map(drop);
    }
    let wanted = choice.max_paths.unwrap_or(u64::MAX);
    // Whole lengths get a wider type, since potentials have a sign, and a search adds several sums of lengths together.
    match links.lengths.map(|lengths| &lengths.lengths) {
        None => ShortestFlow::new(job, network, |_| 1i128, places)?.send(flow, wanted),
        Some(Amounts::Whole(runs)) => {
            ShortestFlow::new(job, network, |run| i128::from(runs[run]), places)?.send(flow, wanted)
        }
        Some(Amounts::Real(runs)) => {
            ShortestFlow::new(job, network, |run| runs[run], places)?.send(flow, wanted)
        }
    }
}

/// Sorts paths by their length, then by their number of edges, then by their vertices.
fn shortest_first<L: Quantity>(
    job: &Job<'_>,
    paths: &Sets,
    edge_length: impl Fn(u32, u32) -> Option<L>,
) -> Result<Sets> {
    let mut measured = job.with_capacity(paths.len())?;
    for path in paths.iter() {
        job.tick(4 * path.len())?;
        let length =
            path.windows(2).try_fold(L::default(), |sum, step| Some(sum + edge_length(step[0], step[1])?));
        measured.put((length.ok_or(Stop::Bug)?, path.len(), path));
    }
    sort_by(job, &mut measured, |a, b| a.partial_cmp(b).unwrap_or(Ordering::Equal))?;
    let mut sorted = Sets::new(job);
    for &(_, _, path) in measured.iter() {
        job.tick(path.len())?;
        sorted.push(path)?;
    }
    Ok(sorted)
}
