//! Turns a graph in which vertices and lines can fail into a graph in which only nodes fail, so that one algorithm
//! serves for both.
//!
//! Its *nodes* are the vertices, with their own numbers, and then two kinds of extra node, which count for nothing in
//! the weight that a failure cuts off:
//!
//! - A *midpoint* on each line that can fail, so that losing the line is losing that node.
//! - If there are roots, the *supply*: a last node, which is joined to every root and cannot fail. To be cut off is
//!   then to be parted from the supply.

use super::Element;
use crate::graph::{Details, Sets, SimpleGraph, all_blocks, blocks_from};
use crate::job::{Buf, Job, Result};

pub struct NodeGraph<'a> {
    original: &'a SimpleGraph,
    /// The graph with its extra nodes, if it has any.
    extended: Option<SimpleGraph>,
    /// The ends of the edge that each midpoint is on, in ascending order. So nodes sort in the same order as the
    /// [`Element`]s that they stand for.
    midpoints: Buf<[u32; 2]>,
    supply: Option<u32>,
}

impl<'a> NodeGraph<'a> {
    /// The graph with no midpoints.
    pub fn new(job: &Job<'_>, graph: &'a SimpleGraph, details: &Details) -> Result<Self> {
        let extended =
            details.roots.as_ref().map(|roots| graph.with_vertex_joined_to(job, roots)).transpose()?;
        let supply = details.roots.as_ref().map(|_| graph.order() as u32);
        Ok(NodeGraph { original: graph, extended, midpoints: job.buf(), supply })
    }

    /// The graph with a midpoint on each line that two failures could make a difference to. An edge of three or more
    /// lines outlasts any two failures, so it stays a plain edge.
    pub fn with_midpoints(job: &Job<'_>, graph: &'a SimpleGraph, details: &Details) -> Result<Self> {
        let (mut edges, mut midpoints) =
            (job.with_capacity(2 * graph.size())?, job.with_capacity(graph.size())?);
        let mut nodes = graph.order() as u32;
        for v in graph.vertices() {
            job.tick(1 + graph.degree(v))?;
            for (arc, w) in graph.arcs_with_neighbours(v).filter(|&(_, w)| v < w) {
                let lines = details.lines_along(arc);
                if lines > 2 {
                    edges.push([v, w])?;
                    continue;
                }
                for _ in 0..lines {
                    edges.extend(&[[v, nodes], [w, nodes]])?;
                    midpoints.push([v, w])?;
                    nodes += 1;
                }
            }
        }
        let mut supply = None;
        if let Some(roots) = &details.roots {
            roots.iter().try_for_each(|&root| edges.push([root, nodes]))?;
            supply = Some(nodes);
            nodes += 1;
        }
        let extended = Some(SimpleGraph::from_edges(job, nodes as usize, edges)?);
        Ok(NodeGraph { original: graph, extended, midpoints, supply })
    }

    pub fn graph(&self) -> &SimpleGraph {
        self.extended.as_ref().unwrap_or(self.original)
    }

    pub fn is_vertex(&self, node: u32) -> bool {
        (node as usize) < self.original.order()
    }

    pub fn is_midpoint(&self, node: u32) -> bool {
        !self.is_vertex(node) && Some(node) != self.supply
    }

    /// The vertex or the line that this node stands for. The node must not be the supply.
    pub fn element(&self, node: u32) -> Element {
        match (node as usize).checked_sub(self.original.order()) {
            None => Element::Vertex(node),
            Some(line) => Element::Edge(self.midpoints[line][0], self.midpoints[line][1]),
        }
    }

    /// The blocks, as [`all_blocks`] gives them. If there is a supply, the search starts there, and what it cannot
    /// reach is left out.
    pub fn blocks(&self, job: &Job<'_>) -> Result<Sets> {
        let mut blocks = Sets::new(job);
        let keep = |_, block: &[u32]| blocks.push(block);
        match self.supply {
            Some(supply) => blocks_from(job, self.graph(), [supply], keep)?,
            None => all_blocks(job, self.graph(), keep)?,
        }
        Ok(blocks)
    }
}
