//! Holds paths from one source that share no other vertex, and presents their residual network.
//!
//! The textbook network splits each vertex into an *entry* and an *exit*, joined by an arc of capacity one.
//! Edges have no limit, so that a minimum cut consists of vertices only.
//!
//! In its residual network, just one arc leaves an entry. If the vertex is *free*, which means on no path,
//! the arc leads to its own exit. Otherwise it leads back to the exit of the vertex before it on its path. So
//! the entry of `v` and that one exit are merged here into a single *node*, numbered `v`. The network then
//! has no more nodes than the graph has vertices.
//!
//! Adding a path, and clearing it again, take time in proportion to its length.

use super::network::{Network, Prospect};
use super::routes::Routes;
use super::{Ends, PathRole};
use crate::graph::SimpleGraph;
use crate::job::{Buf, Job, Result, prefetch};

/// The vertices before and after a vertex on its path. Where there is no such vertex, the field holds the vertex's own
/// number. Both fields of the source always do, since it is on every path.
#[derive(Clone, Copy)]
struct Link {
    before: u32,
    after: u32,
}

impl Link {
    #[inline]
    fn free(v: u32) -> Link {
        Link { before: v, after: v }
    }
}

/// A set of paths from one source.
pub struct Flow {
    source: u32,
    links: Buf<Link>,
    /// The vertices whose links have changed since the last [`Flow::clear`], in the order of the changes. A vertex may
    /// be listed more than once.
    touched: Buf<u32>,
}

impl Flow {
    pub fn new(job: &Job<'_>) -> Self {
        Flow { source: 0, links: job.buf(), touched: job.buf() }
    }

    /// Removes every path. For each inner vertex `v` of a path, it calls `inner` with `[before, v, after]`, which are
    /// three vertices in a row on that path.
    #[inline]
    pub fn clear(&mut self, mut inner: impl FnMut([u32; 3])) {
        for &v in self.touched.iter() {
            let Link { before, after } = std::mem::replace(&mut self.links[v as usize], Link::free(v));
            if after != v {
                inner([before, v, after]);
            }
        }
        self.touched.clear();
    }

    /// Sets the source. There must be no paths.
    #[inline]
    pub fn start(&mut self, graph: &SimpleGraph, source: u32) -> Result<()> {
        self.source = source;
        if self.links.len() < graph.order() {
            self.links.reserve(graph.order() - self.links.len())?;
            (self.links.len() as u32..graph.order() as u32).for_each(|v| self.links.put(Link::free(v)));
        }
        Ok(())
    }

    #[inline]
    pub fn source(&self) -> u32 {
        self.source
    }

    #[inline]
    pub fn touched(&self) -> &[u32] {
        &self.touched
    }

    #[inline]
    pub fn before(&self, v: u32) -> u32 {
        self.links[v as usize].before
    }

    #[inline]
    pub fn is_free(&self, v: u32) -> bool {
        self.before(v) == v
    }

    /// Starts loading what a search needs to know of `v`.
    #[inline]
    pub fn prefetch(&self, graph: &SimpleGraph, v: u32) {
        prefetch(&self.links, v as usize);
        graph.prefetch_degree(v);
    }

    /// Adds a path of one edge from the source to each of `ends`, which must be free.
    #[inline]
    pub fn add_edges(&mut self, ends: &[u32]) -> Result<()> {
        ends.iter().for_each(|&end| self.links[end as usize].before = self.source);
        self.touched.extend(ends)
    }

    /// Adds the path from the source through `via` to `end`, both of which must be free.
    #[inline]
    pub fn add_pair_of_edges(&mut self, via: u32, end: u32) -> Result<()> {
        self.links[via as usize] = Link { before: self.source, after: end };
        self.links[end as usize].before = via;
        self.touched.extend(&[via, end])
    }

    /// Adds one more path, given the nodes of an augmenting path without the source. The new path grows from the
    /// source, and is joined to each node `v` in turn. If `v` was free, the path grows on from `v`. If `v` was on an
    /// older path, the new path takes over the rest of that one, and it is the vertex that used to be before `v` that
    /// is joined to the next node. For example, given the path s–a–b, the nodes `[c, b, d]` leave the paths s–c–b and
    /// s–a–d.
    pub fn augment(&mut self, nodes: &[u32]) -> Result<()> {
        let mut exit = self.source;
        for &node in nodes {
            if exit != self.source {
                self.links[exit as usize].after = node;
            }
            exit = std::mem::replace(&mut self.links[node as usize].before, exit);
        }
        self.touched.extend(nodes)
    }

    pub fn residual<'a, E>(
        &'a self,
        graph: &'a SimpleGraph,
        ends: &'a E,
        routes: &'a Routes,
    ) -> VertexResidual<'a, E> {
        VertexResidual { graph, ends, routes, links: &self.links, source: self.source }
    }
}

/// The residual network of a [`Flow`].
pub struct VertexResidual<'a, E> {
    graph: &'a SimpleGraph,
    ends: &'a E,
    routes: &'a Routes,
    links: &'a [Link],
    source: u32,
}

impl<E: Ends> Network for VertexResidual<'_, E> {
    fn nodes(&self) -> usize {
        self.graph.order()
    }

    #[inline(always)]
    fn ahead(&self, node: u32) -> (&[u32], Option<u32>) {
        match self.links[node as usize].before {
            exit if exit == node => (self.graph.neighbours(node), None),
            // The first vertex of a path leads only back to the source, which every search has reached
            // already.
            exit if exit == self.source => (&[], None),
            // The exit of a vertex on a path also leads to its own entry, against the flow.
            exit => (self.graph.neighbours(exit), Some(exit)),
        }
    }

    #[inline(always)]
    fn prefetch(&self, node: u32) {
        prefetch(self.links, node as usize);
        self.graph.prefetch_degree(node);
    }

    #[inline(always)]
    fn is_open(&self, _: u32, _: usize) -> bool {
        true
    }

    #[inline(always)]
    fn behind(&self, node: u32, mut stop: impl FnMut(u32) -> bool) -> Option<u32> {
        for &w in self.graph.neighbours(node) {
            if self.ends.role(w) == PathRole::Inner && stop(self.links[w as usize].after) {
                return Some(self.links[w as usize].after);
            }
        }
        let after = self.links[node as usize].after;
        (after != node && stop(after)).then_some(after)
    }

    #[inline]
    fn width_behind(&self, node: u32) -> usize {
        self.graph.degree(node) + 1
    }

    #[inline(always)]
    fn prospect(&self, node: u32) -> Prospect {
        match self.ends.role(node) {
            PathRole::Gone => Prospect::Gone,
            PathRole::End if self.is_free(node) => Prospect::Goal,
            PathRole::Inner if self.ends.may_adjoin(node) => {
                self.graph.prefetch_list(node);
                Prospect::Promising
            }
            _ => Prospect::Plain,
        }
    }

    #[inline]
    fn is_free(&self, node: u32) -> bool {
        self.links[node as usize].before == node
    }

    #[inline]
    fn route(&self, node: u32, way: usize) -> impl Iterator<Item = u32> {
        self.routes.from(node, way)
    }

    fn goals(&self) -> impl Iterator<Item = u32> {
        self.ends.list().filter(|&end| self.is_free(end))
    }
}
