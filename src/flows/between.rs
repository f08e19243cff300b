//! Paths and cuts between two [`Terminal`]s, each of which is one vertex or a group of vertices.
//!
//! In every method, the two terminals must not share a vertex, since no cut could then part them. The one exception is
//! that two groups may overlap if the cut is made of vertices, because the cut can hold the vertices that they share.
//! The caller checks this with [`clash`](super::clash).

use std::cmp::Ordering;

use super::edge_cut::{EdgeCut, FlowValue};
use super::edge_network::EdgeNetwork;
use super::max_flow::MaxFlow;
use super::network::{Quantity, TollNetwork};
use super::shortest::ShortestFlow;
use super::space::{Flows, SearchArrays};
use super::terminal::{Failing, Terminal};
use super::vertex_network::{VertexNetwork, vertex_of};
use crate::graph::{Amounts, Sets, sort_vertices};
use crate::job::{Buf, Job, Result, sort_by};

/// [`Flows::few_paths`] is used only if one of the two vertices has at most this many neighbours, so this is also the
/// most paths that it will look for. Where paths are long, as in a ring, a [`MaxFlow`] is faster from about this many
/// on, since each of its phases finds many paths at once.
const FEW_NEIGHBOURS: usize = 16;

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

impl Flows<'_> {
    /// The largest number of paths that share no inner vertex.
    pub fn vertex_connectivity(&mut self, ends: &[Terminal; 2]) -> Result<u64> {
        match self.few_paths(ends)? {
            Some(paths) => Ok(paths.len() as u64),
            None => self.vertex_flow(ends)?.send(None),
        }
    }

    /// The minimum vertex cut that is nearest the first terminal, ascending. There is none if both terminals are single
    /// vertices ([`Terminal::Lone`]), and an edge leads from the first to the second.
    pub fn vertex_cut(&mut self, ends: &[Terminal; 2]) -> Result<Option<Buf<u32>>> {
        if matches!(*ends, [Terminal::Lone(a), Terminal::Lone(b)] if self.links.leads(a, b)) {
            return Ok(None);
        }
        let (job, known_paths) = (self.job, self.few_paths(ends)?);
        let mut flow = self.vertex_flow(ends)?;
        known_paths.iter().flat_map(Sets::iter).try_for_each(|path| flow.network.add_path(path))?;
        flow.send(None)?;
        flow.move_cut_to_sources()?;
        cut_vertices(job, &flow).map(Some)
    }

    /// The maximum flow. Without capacities, that is the largest number of paths that share no line.
    pub fn edge_connectivity(&mut self, ends: &[Terminal; 2]) -> Result<FlowValue> {
        // The maximum flow equals the capacity of a minimum cut. The sum over the cut's edges has fewer terms than the
        // sum over the flow's paths, and so is rounded less.
        self.chosen_edge_cut(ends, CutChoice::Any)?.value(self.job, self.links)
    }

    /// The edge cut of least capacity that is nearest the first terminal.
    pub fn edge_cut(&mut self, ends: &[Terminal; 2]) -> Result<EdgeCut> {
        self.chosen_edge_cut(ends, CutChoice::NearestSources)
    }

    /// Disjoint paths, the shortest first. If vertices fail, no two paths share a vertex, except a terminal that is a
    /// lone vertex. If edges fail, no two share a line. Only the first vertex of a path is in the first terminal, and
    /// only its last vertex is in the second. Capacities play no part.
    pub fn paths(&mut self, ends: &[Terminal; 2], failing: Failing, choice: PathChoice) -> Result<Sets> {
        // Lengths that are integers become `i128`. The search for the shortest paths adds and subtracts sums of
        // lengths, and the results can be negative, or too large for 64 bits.
        match self.links.lengths.map(|lengths| &lengths.lengths) {
            None => self.paths_by(ends, failing, choice, |_| 1i128),
            Some(Amounts::Whole(runs)) => self.paths_by(ends, failing, choice, |run| i128::from(runs[run])),
            Some(Amounts::Real(runs)) => self.paths_by(ends, failing, choice, |run| runs[run]),
        }
    }

    /// A largest set of paths that share no inner vertex, for the most common question: both terminals are lone
    /// vertices, one of them has few neighbours, and edges have no direction. In any other case it is `None`.
    ///
    /// It finds the paths one at a time, with the leaner routine of `connect`. In a social graph that takes about a
    /// quarter of the time of a [`MaxFlow`], which searches whole layers of the graph however few paths it needs.
    fn few_paths(&mut self, ends: &[Terminal; 2]) -> Result<Option<Sets>> {
        let (job, graph) = (self.job, self.links.graph);
        let [Terminal::Lone(a), Terminal::Lone(b)] = *ends else { return Ok(None) };
        let most = graph.degree(a).min(graph.degree(b));
        if self.links.forward || most > FEW_NEIGHBOURS {
            return Ok(None);
        }
        let pair =
            self.searches.pair.lend(job, |pair| pair.run(job, graph, [a, b], |_| true, most).map(drop))?;
        pair.last_paths(job, graph, [a, b]).map(Some)
    }

    /// Does the work of [`Flows::paths`]. `length` is given the index of a *run*, which is the lines of one arc that
    /// are equally long, and returns the length of one of those lines; see [`Lengths`](crate::graph::Lengths).
    fn paths_by<L: Quantity>(
        &mut self,
        ends: &[Terminal; 2],
        failing: Failing,
        choice: PathChoice,
        length: impl Fn(usize) -> L,
    ) -> Result<Sets> {
        let is_plain = failing == Failing::Vertices && choice.max_paths.is_none() && !choice.shortest;
        let known_paths = if is_plain { self.few_paths(ends)? } else { None };
        let Flows { job, links, flow_places, searches, .. } = self;
        let paths = match (known_paths, failing) {
            (Some(paths), _) => paths,
            (None, Failing::Vertices) => {
                let network =
                    VertexNetwork::new(job, *links, ends.each_ref().map(Terminal::lone), flow_places)?;
                find_paths(job, network, searches, ends, choice, &length)?
            }
            (None, Failing::Edges) => {
                let network = EdgeNetwork::new(job, *links, None, flow_places)?;
                find_paths(job, network, searches, ends, choice, &length)?
            }
        };
        shortest_first(job, &paths, |v, w| length(links.shortest_run(v, w)))
    }

    fn chosen_edge_cut(&mut self, ends: &[Terminal; 2], choice: CutChoice) -> Result<EdgeCut> {
        match self.links.capacities {
            None => self.edge_cut_by::<u64>(None, ends, choice),
            Some(Amounts::Whole(capacities)) => self.edge_cut_by(Some(capacities), ends, choice),
            Some(Amounts::Real(capacities)) => self.edge_cut_by(Some(capacities), ends, choice),
        }
    }

    fn edge_cut_by<A: Quantity>(
        &mut self,
        capacities: Option<&[A]>,
        ends: &[Terminal; 2],
        choice: CutChoice,
    ) -> Result<EdgeCut> {
        // An *idle* line has the capacity 0. `move_cut_to_sources` is the quicker way to the cut nearest the sources,
        // but is right only if the graph has no such line.
        if choice == CutChoice::NearestSources && self.has_idle_line.is_none() {
            *self.has_idle_line = Some(self.links.has_idle_line(self.job, capacities.unwrap_or_default())?);
        }
        let has_idle_line = *self.has_idle_line == Some(true);
        let mut flow = self.edge_flow(capacities, ends.each_ref().map(Terminal::members))?;
        flow.send(None)?;
        match choice {
            CutChoice::Any => {}
            CutChoice::NearestSources if has_idle_line => flow.finish_search_from_sources()?,
            CutChoice::NearestSources => flow.move_cut_to_sources()?,
        }
        Ok(EdgeCut { edges: flow.cut()? })
    }
}

/// The vertices of a minimum cut, ascending. `flow` must have been sent until there was no room for more.
pub(super) fn cut_vertices(job: &Job<'_>, flow: &MaxFlow<'_, VertexNetwork<'_>>) -> Result<Buf<u32>> {
    let mut cut = job.collect(flow.cut()?.iter().map(|&[entry, _]| vertex_of(entry)))?;
    sort_vertices(job, &mut cut)?;
    Ok(cut)
}

/// Sends the chosen paths over a network that has no flow yet, and returns them in no order.
fn find_paths<L: Quantity>(
    job: &Job<'_>,
    network: impl TollNetwork,
    searches: &mut SearchArrays,
    ends: &[Terminal; 2],
    choice: PathChoice,
    length: impl Fn(usize) -> L,
) -> Result<Sets> {
    let ends = ends.each_ref().map(Terminal::members);
    if choice.shortest {
        let flow = ShortestFlow::new(job, network, length, searches, ends)?;
        return flow.paths(choice.max_paths.unwrap_or(u64::MAX));
    }
    let mut flow = MaxFlow::new(job, network, &mut searches.marks, ends)?;
    flow.send(choice.max_paths)?;
    flow.network.take_paths(ends[0])
}

/// Sorts paths by their length, then by their number of edges, then by their vertices.
fn shortest_first<L: Quantity>(job: &Job<'_>, paths: &Sets, length: impl Fn(u32, u32) -> L) -> Result<Sets> {
    let mut measured = job.with_capacity(paths.len())?;
    for path in paths.iter() {
        job.tick(4 * path.len())?;
        measured.put((L::total(path.windows(2).map(|edge| length(edge[0], edge[1]))), path.len(), path));
    }
    sort_by(job, &mut measured, |a, b| a.partial_cmp(b).unwrap_or(Ordering::Equal))?;
    let mut sorted = Sets::new(job);
    for &(_, _, path) in measured.iter() {
        job.tick(path.len())?;
        sorted.push(path)?;
    }
    Ok(sorted)
}
