//! The network in which vertices fail.
//!
//! Each vertex is split into two nodes, its entry and its exit, with an arc of capacity 1 from the one to the other.
//! Each line leads from the exit of one vertex to the entry of the next, and has no limit. So a minimum cut holds only
//! arcs that lie inside vertices.
//!
//! A search goes either *ahead*, along the arcs, or *behind*, against them. Going ahead, it meets a vertex at its
//! entry, and going behind, at its exit. Call the node that it meets first the *near* one, and the other the *far* one.
//! A *hop* is a step that a search can take, over an arc with room for more flow. Both searches then see the same hops:
//!
//! - The near node has one hop. It leads to the far node if no path uses the vertex, and otherwise back along the path.
//! - The far node has a hop to the near node of each neighbour, and one to its own near node if a path uses the vertex.

use super::links::Links;
use super::network::{FlowNetwork, Hop, Toll, TollNetwork, Way};
use super::sparse::SparseMap;
use crate::graph::Sets;
use crate::job::{Buf, Job, Result};

pub struct VertexNetwork<'a> {
    job: &'a Job<'a>,
    links: Links<'a>,
    /// The vertex that all paths start at, and the one that they all end at. Each is `None` if that terminal is a
    /// group. A terminal that is a single vertex is called *lone*. All the paths share a lone vertex, so it is not
    /// recorded in `passages`.
    lone: [Option<u32>; 2],
    /// Whether a path takes the edge between the two lone vertices. That path has no inner vertex whose capacity would
    /// keep it from being taken again and again, so this flag bars the edge once it is taken.
    is_direct_edge_taken: bool,
    passages: SparseMap<'a, Passage>,
}

/// How the paths pass through one vertex.
#[derive(Clone, Copy, Default)]
struct Passage {
    is_used: bool,
    /// The vertex before this one on its path, and the vertex after it.
    beside: [Option<u32>; 2],
}

/// The node at which a search that goes this way enters `v`.
#[inline]
fn near_node(v: u32, way: Way) -> u32 {
    2 * v + way as u32
}

/// The node by which a search that goes this way leaves `v`.
#[inline]
fn far_node(v: u32, way: Way) -> u32 {
    near_node(v, way.opposite())
}

#[inline]
pub fn vertex_of(node: u32) -> u32 {
    node / 2
}

#[inline]
fn is_near(node: u32, way: Way) -> bool {
    node % 2 == way as u32
}

impl<'a> VertexNetwork<'a> {
    /// A network with no flow yet. See [`SparseMap`] for `places`.
    pub fn new(
        job: &'a Job<'a>,
        links: Links<'a>,
        lone: [Option<u32>; 2],
        places: &'a mut Buf<u32>,
    ) -> Result<Self> {
        let passages = SparseMap::new(job, places, links.graph.order())?;
        Ok(VertexNetwork { job, links, lone, is_direct_edge_taken: false, passages })
    }

    /// Removes all flow, and sets the lone vertices for the next flow.
    pub fn restart(&mut self, lone: [Option<u32>; 2]) {
        self.passages.clear();
        (self.lone, self.is_direct_edge_taken) = (lone, false);
    }

    /// Adds a path between the two lone vertices to the flow. It must have inner vertices, and share none
    /// of them with the paths so far.
    pub fn add_path(&mut self, path: &[u32]) -> Result<()> {
        self.job.tick(path.len())?;
        for step in path.windows(3) {
            let beside = [Some(step[0]), Some(step[2])];
            self.passages.entry(step[1], Passage { is_used: true, beside })?;
        }
        Ok(())
    }

    fn passage(&self, v: u32) -> Passage {
        self.passages.get(v).copied().unwrap_or_default()
    }
}

impl FlowNetwork for VertexNetwork<'_> {
    type Amount = u64;

    fn nodes(&self) -> usize {
        2 * self.links.graph.order()
    }

    /// At a lone vertex, a search starts from the far node. That is past the arc of capacity 1, so all paths can share
    /// the vertex. At a member of a group it starts from the near node, so only one path can use that member.
    fn root(&self, v: u32, way: Way) -> u32 {
        if self.lone[way as usize].is_some() { far_node(v, way) } else { near_node(v, way) }
    }

    #[inline]
    fn width(&self, node: u32, way: Way) -> usize {
        if is_near(node, way) { 1 } else { self.links.graph.degree(vertex_of(node)) + 1 }
    }

    #[inline]
    fn hops(&self, node: u32, way: Way, first: u32) -> impl Iterator<Item = Hop<u64>> {
        let (graph, v) = (self.links.graph, vertex_of(node));
        let passage = self.passage(v);
        let (neighbours, first_arc, last_hop) = if is_near(node, way) {
            let onward = if passage.is_used { passage.beside[way as usize] } else { Some(v) };
            (&[][..], 0, onward.map(|w| far_node(w, way)))
        } else {
            (graph.neighbours(v), graph.arcs(v).start, passage.is_used.then_some(near_node(v, way)))
        };
        let is_barred = self.is_direct_edge_taken && self.lone[way as usize] == Some(v);
        let barred = self.lone[way.opposite() as usize].filter(|_| is_barred);
        let hop = move |to, index| Hop { from: node, to, index, room: 1 };

        let to_neighbours = neighbours.get(first as usize..).unwrap_or_default().iter().zip(first..);
        let last_index = neighbours.len() as u32;
        to_neighbours
            .filter(move |&(&w, index)| {
                self.links.is_open(first_arc + index as usize, way) && Some(w) != barred
            })
            .map(move |(&w, index)| hop(near_node(w, way), index))
            .chain(last_hop.filter(|_| first <= last_index).map(|to| hop(to, last_index)))
    }

    fn send(&mut self, way: Way, hop: Hop<u64>, _: u64) -> Result<()> {
        let [tail, head] = way.arc(hop.from, hop.to);
        let (v, w, leaves_an_entry) = (vertex_of(tail), vertex_of(head), is_near(tail, Way::Ahead));
        if v == w {
            self.passages.entry(v, Passage::default())?.is_used = leaves_an_entry;
        } else if leaves_an_entry {
            // This undoes an earlier path's step from w to v. The path that is being sent may already have given v a
            // new vertex before it, or w a new vertex after it. So each is cleared only if it still names the other.
            for (own, side, other) in [(v, 0, w), (w, 1, v)] {
                self.passages.entry(own, Passage::default())?.beside[side].take_if(|beside| *beside == other);
            }
        } else {
            self.is_direct_edge_taken |= self.lone == [Some(v), Some(w)];
            for (own, side, other) in [(w, 0, v), (v, 1, w)] {
                if !self.lone.contains(&Some(own)) {
                    self.passages.entry(own, Passage::default())?.beside[side] = Some(other);
                }
            }
        }
        Ok(())
    }

    fn cuttable(&self, node: u32, way: Way) -> impl Iterator<Item = u32> {
        is_near(node, way).then_some(far_node(vertex_of(node), way)).into_iter()
    }
}

impl TollNetwork for VertexNetwork<'_> {
    /// At most one path uses an edge, so it takes the edge's shortest line.
    #[inline]
    fn toll(&self, way: Way, hop: Hop<u64>) -> (Toll, u64) {
        let (links, v, w) = (self.links, vertex_of(hop.from), vertex_of(hop.to));
        let toll = if v == w {
            Toll::Free
        } else if is_near(hop.from, way) {
            let [tail, head] = way.arc(w, v);
            Toll::Refund(links.shortest_run(tail, head))
        } else {
            let arc = links.graph.arcs(v).start + hop.index as usize;
            Toll::Pay(links.lengths.map_or(0, |lengths| lengths.runs(self.links.travelled(arc, way)).start))
        };
        (toll, 1)
    }

    fn take_paths(&mut self, _: &[u32]) -> Result<Sets> {
        let (mut paths, mut path) = (Sets::new(self.job), self.job.buf());
        if let (true, [Some(a), Some(b)]) = (self.is_direct_edge_taken, self.lone) {
            paths.push(&[a, b])?;
        }
        let start = self.lone[0];
        for &(first, passage) in self.passages.entries() {
            self.job.tick(4)?;
            if passage.is_used && passage.beside[0] == start {
                path.clear();
                let onward = std::iter::successors(Some(first), |&v| self.passage(v).beside[1]);
                path.push_all(start.into_iter().chain(onward))?;
                paths.push(&path)?;
            }
        }
        Ok(paths)
    }
}
