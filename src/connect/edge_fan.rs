//! Paths from one vertex to a set, with no edge in common. They may share vertices and ends. A fan of k paths takes
//! O(k · m) at worst.

use super::network::{Network, Prospect};
use super::search::{PathSearch, SearchEnd};
use super::{Ends, PathRole, Trace};
use crate::graph::Graph;
use crate::job::{Buf, Job, Result};

pub struct EdgeFan {
    /// For each arc: 1 if a path runs along it, -1 if against it, else 0.
    flow: Buf<i8>,
    /// The arcs that the last test changed, each with the vertex it leaves.
    touched: Buf<(u32, u32)>,
    pub search: PathSearch,
    pub trace: Trace,
}

impl EdgeFan {
    pub fn new(job: &Job<'_>) -> Self {
        EdgeFan { flow: job.buf(), touched: job.buf(), search: PathSearch::new(job), trace: Trace::new(job) }
    }

    /// Finds up to `want` paths from `source`, and returns their number.
    pub fn run(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        source: u32,
        ends: &impl Ends,
        want: usize,
    ) -> Result<usize> {
        self.touched.iter().for_each(|&(arc, _)| self.flow[arc as usize] = 0);
        self.touched.clear();
        self.trace.clear();
        self.flow.grow(job, 2 * graph.size(), 0)?;

        job.tick(graph.degree(source))?;
        let mut direct = 0;
        for &end in graph.neighbours(source).iter().filter(|&&w| ends.role(w) == PathRole::End).take(want) {
            send(graph, [source, end], &mut self.flow, &mut self.touched)?;
            direct += 1;
        }
        for found in direct..want {
            let net = EdgeResidual { graph, ends, flow: &self.flow };
            match self.search.run(job, &net, source, ends.lead(), 1)? {
                SearchEnd::Paths(paths) => {
                    let path = paths.get(0);
                    self.trace.weigh(graph, &path[1..path.len() - 1]);
                    for hop in path.windows(2) {
                        send(graph, [hop[0], hop[1]], &mut self.flow, &mut self.touched)?;
                    }
                }
                SearchEnd::Abandoned => break,
                SearchEnd::SourceSide(side) | SearchEnd::GoalSide(side) => {
                    self.trace.side.extend(side)?;
                    return Ok(found);
                }
            }
        }
        Ok(want)
    }

    /// The vertices on the paths, less the source. Some may repeat.
    pub fn carriers(&self) -> impl Iterator<Item = u32> {
        self.touched.iter().filter(|&&(arc, _)| self.flow[arc as usize] < 0).map(|&(_, v)| v)
    }
}

/// Sends one more path along an edge.
fn send(graph: &Graph, [a, b]: [u32; 2], flow: &mut [i8], touched: &mut Buf<(u32, u32)>) -> Result<()> {
    for (from, to, change) in [(a, b, 1), (b, a, -1)] {
        let arc = graph.arcs(from).start + graph.neighbours(from).partition_point(|&w| w < to);
        flow[arc] += change;
        touched.push((arc as u32, from))?;
    }
    Ok(())
}

struct EdgeResidual<'a, E> {
    graph: &'a Graph,
    ends: &'a E,
    flow: &'a [i8],
}

impl<E: Ends> Network for EdgeResidual<'_, E> {
    fn nodes(&self) -> usize {
        self.graph.order()
    }

    #[inline]
    fn ahead(&self, node: u32) -> (&[u32], Option<u32>) {
        (self.graph.neighbours(node), None)
    }

    #[inline]
    fn prefetch(&self, node: u32) {
        self.graph.prefetch_degree(node);
    }

    #[inline]
    fn is_open(&self, node: u32, index: usize) -> bool {
        self.flow[self.graph.arcs(node).start + index] != 1
    }

    fn behind(&self, node: u32, mut stop: impl FnMut(u32) -> bool) -> Option<u32> {
        let mut arcs = self.graph.neighbours(node).iter().zip(&self.flow[self.graph.arcs(node)]);
        arcs.find(|&(&w, &flow)| flow != -1 && self.ends.role(w) == PathRole::Inner && stop(w))
            .map(|(&w, _)| w)
    }

    fn width_behind(&self, node: u32) -> usize {
        self.width_ahead(node)
    }

    fn prospect(&self, node: u32) -> Prospect {
        match self.ends.role(node) {
            PathRole::End => Prospect::Goal,
            PathRole::Gone => Prospect::Gone,
            PathRole::Inner if self.ends.may_adjoin(node) => Prospect::Promising,
            PathRole::Inner => Prospect::Plain,
        }
    }

    fn is_free(&self, _: u32) -> bool {
        true
    }

    fn route(&self, _: u32, _: usize) -> impl Iterator<Item = u32> {
        std::iter::empty()
    }

    fn goals(&self) -> impl Iterator<Item = u32> {
        self.ends.list()
    }
}
