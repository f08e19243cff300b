//! The arrays that flows work in, and how a flow is set up in them.

use super::edge_network::EdgeNetwork;
use super::links::{Links, find_twins};
use super::max_flow::{MaxFlow, NodeMark};
use super::network::Quantity;
use super::terminal::Terminal;
use super::vertex_network::VertexNetwork;
use crate::connect::PairFlow;
use crate::job::{Buf, Job, KeptArrays, Result};

/// The working arrays that are reused by all flows on one graph. Each is filled when a flow first needs it.
pub struct FlowSpace {
    /// For each arc, the other arc of its edge. It stays empty if edges have no direction; see [`Links::twins`].
    twins: Buf<u32>,
    /// A network holds its flow in a [`SparseMap`](super::sparse::SparseMap), which borrows this array as its index.
    flow_places: Buf<u32>,
    searches: SearchArrays,
    /// Whether some line has the capacity 0, which changes how the cut nearest the sources is found. It is `None` until
    /// such a cut is first asked for.
    has_idle_line: Option<bool>,
}

/// The arrays of the searches for paths.
pub struct SearchArrays {
    pub marks: Buf<NodeMark>,
    /// A [`ShortestFlow`](super::shortest::ShortestFlow) holds its potentials in a sparse map, which borrows this array
    /// as its index.
    pub price_places: Buf<u32>,
    pub pair: KeptArrays<PairFlow>,
}

/// A graph and its [`FlowSpace`], ready for the questions of one job.
pub struct Flows<'a> {
    pub(super) job: &'a Job<'a>,
    pub(super) links: Links<'a>,
    pub(super) flow_places: &'a mut Buf<u32>,
    pub(super) searches: &'a mut SearchArrays,
    pub(super) has_idle_line: &'a mut Option<bool>,
}

impl FlowSpace {
    pub fn new(job: &Job<'_>) -> Self {
        let searches =
            SearchArrays { marks: job.buf(), price_places: job.buf(), pair: KeptArrays::new(PairFlow::new) };
        FlowSpace { twins: job.buf(), flow_places: job.buf(), searches, has_idle_line: None }
    }

    /// Prepares for flows on `links`, which must be the same in every call.
    pub fn on<'a>(&'a mut self, job: &'a Job<'a>, links: Links<'a>) -> Result<Flows<'a>> {
        let FlowSpace { twins, flow_places, searches, has_idle_line } = self;
        if links.forward && twins.is_empty() {
            *twins = find_twins(job, links.graph)?;
        }
        Ok(Flows { job, links: Links { twins, ..links }, flow_places, searches, has_idle_line })
    }
}

impl Flows<'_> {
    /// An empty flow between the terminals, on the network in which vertices fail.
    pub(super) fn vertex_flow(&mut self, ends: &[Terminal; 2]) -> Result<MaxFlow<'_, VertexNetwork<'_>>> {
        let lone = ends.each_ref().map(Terminal::lone);
        let network = VertexNetwork::new(self.job, self.links, lone, self.flow_places)?;
        MaxFlow::new(self.job, network, &mut self.searches.marks, ends.each_ref().map(Terminal::members))
    }

    /// An empty flow between two sets of vertices, on the network in which edges fail.
    pub(super) fn edge_flow<'f, A: Quantity>(
        &'f mut self,
        capacities: Option<&'f [A]>,
        ends: [&[u32]; 2],
    ) -> Result<MaxFlow<'f, EdgeNetwork<'f, A>>> {
        let network = EdgeNetwork::new(self.job, self.links, capacities, self.flow_places)?;
        MaxFlow::new(self.job, network, &mut self.searches.marks, ends)
    }
}
