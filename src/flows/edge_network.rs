//! The flow network for questions in which edges fail, and vertices do not: edge-disjoint paths, edge cuts and maximum
//! flows. Its nodes are the graph's vertices, and its arcs are the graph's arcs.

use super::links::Links;
use super::network::{FlowNetwork, Hop, Quantity, Toll, TollNetwork, Way};
use super::sparse::SparseMap;
use crate::graph::Sets;
use crate::job::{Buf, Job, Result, Stop};

pub struct EdgeNetwork<'a, A> {
    job: &'a Job<'a>,
    links: Links<'a>,
    /// The capacity of each arc, if the user gave capacities. Otherwise an arc carries one unit on each of its *lines*,
    /// which are the parallel links that one edge stands for. For example, under the option `parallel`, three rows
    /// between the same two vertices make one edge of three lines, which has the capacity 3. Without that option, the
    /// edge has one line.
    capacities: Option<&'a [A]>,
    /// The vertices that flow has passed through. The arcs of all others have their whole capacity as room.
    touched: SparseMap<'a, TouchedVertex>,
    /// The *room* of an arc is how much more can flow along it. For each neighbour of each touched vertex,
    /// this holds the room of the arc to that neighbour and of the arc from it, indexed by [`Way`].
    rooms: Buf<[A; 2]>,
}

#[derive(Clone, Copy)]
struct TouchedVertex {
    /// Where the entries for this vertex's neighbours start in `rooms`.
    start: u32,
    /// While the flow is taken apart into paths: how many of the vertex's arcs are known to have no flow left.
    drained: u32,
    /// While the flow is taken apart into paths: the position that the vertex last had in a path.
    step: u32,
}

impl<'a, A: Quantity> EdgeNetwork<'a, A> {
    /// A network with no flow yet. See [`SparseMap`] for `places`.
    pub fn new(
        job: &'a Job<'a>,
        links: Links<'a>,
        capacities: Option<&'a [A]>,
        places: &'a mut Buf<u32>,
    ) -> Result<Self> {
        let touched = SparseMap::new(job, places, links.graph.order())?;
        Ok(EdgeNetwork { job, links, capacities, touched, rooms: job.buf() })
    }

    /// Removes all flow.
    pub fn restart(&mut self) {
        self.touched.clear();
        self.rooms.clear();
    }

    /// The capacity between a vertex and its neighbour at `arc`, in the direction that matters to a search. For
    /// [`Way::Ahead`], a search from the sources, it is the capacity from the vertex to the neighbour. For
    /// [`Way::Behind`], a search from the sinks, it is the capacity from the neighbour to the vertex. The two differ
    /// only if edges have a direction.
    #[inline]
    fn capacity(&self, arc: usize, way: Way) -> A {
        self.links.capacity_along(self.links.travelled(arc, way), self.capacities)
    }

    /// The room of the arc from `v` to its neighbour at `index`, and of the arc back. If no flow has touched `v` yet,
    /// this first adds entries for all its neighbours to `rooms`.
    fn rooms_mut(&mut self, v: u32, index: usize) -> Result<&mut [A; 2]> {
        let end = self.rooms.len() as u32;
        let start = self.touched.entry(v, TouchedVertex { start: end, drained: 0, step: 0 })?.start;
        if start == end {
            let arcs = self.links.graph.arcs(v);
            self.job.tick(arcs.len())?;
            self.rooms.reserve(arcs.len())?;
            for arc in arcs {
                self.rooms.put(Way::BOTH.map(|way| self.capacity(arc, way)));
            }
        }
        Ok(&mut self.rooms[start as usize + index])
    }
}

impl<A: Quantity> FlowNetwork for EdgeNetwork<'_, A> {
    type Amount = A;

    fn nodes(&self) -> usize {
        self.links.graph.order()
    }

    fn root(&self, v: u32, _: Way) -> u32 {
        v
    }

    #[inline]
    fn width(&self, node: u32, _: Way) -> usize {
        self.links.graph.degree(node)
    }

    #[inline]
    fn hops(&self, node: u32, way: Way, first: u32) -> impl Iterator<Item = Hop<A>> {
        let graph = self.links.graph;
        let first_arc = graph.arcs(node).start;
        let rooms = self.touched.get(node).map(|touched| &self.rooms[touched.start as usize..]);
        graph.neighbours(node)[first as usize..].iter().zip(first..).filter_map(move |(&to, index)| {
            let room = match rooms {
                Some(rooms) => rooms[index as usize][way as usize],
                None => self.capacity(first_arc + index as usize, way),
            };
            room.is_positive().then_some(Hop { from: node, to, index, room })
        })
    }

    fn send(&mut self, way: Way, hop: Hop<A>, amount: A) -> Result<()> {
        let back = self.links.graph.neighbours(hop.to).binary_search(&hop.from).or(Err(Stop::Bug))?;
        // Both ends of the edge keep a copy of its two rooms.
        for (v, index, way) in [(hop.from, hop.index as usize, way), (hop.to, back, way.opposite())] {
            let rooms = self.rooms_mut(v, index)?;
            rooms[way as usize] = rooms[way as usize] - amount;
            rooms[way.opposite() as usize] = rooms[way.opposite() as usize] + amount;
        }
        Ok(())
    }

    fn cuttable(&self, node: u32, way: Way) -> impl Iterator<Item = u32> {
        self.links.neighbours(node, way)
    }
}

impl TollNetwork for EdgeNetwork<'_, u64> {
    /// The cost of sending one more path over a hop, and how many paths can go at that cost. The paths over an edge
    /// always use its shortest lines. So a further path pays for the shortest line that is free. But if paths cross the
    /// edge in the opposite direction, the new path cancels one of them, which frees the longest line in use and
    /// refunds its length.
    #[inline]
    fn toll(&self, way: Way, hop: Hop<u64>) -> (Toll, u64) {
        let arc = self.links.graph.arcs(hop.from).start + hop.index as usize;
        let lines = self.capacity(arc, way);
        if hop.room > lines {
            let oncoming = hop.room - lines;
            let (run, before, _) = self.run_of(arc, way.opposite(), oncoming - 1);
            (Toll::Refund(run), oncoming - before)
        } else {
            let in_use = lines - hop.room;
            let (run, _, through) = self.run_of(arc, way, in_use);
            (Toll::Pay(run), through - in_use)
        }
    }

    /// Flow that goes round in a circle is left out, so no path visits a vertex twice.
    fn take_paths(&mut self, sources: &[u32]) -> Result<Sets> {
        let (mut paths, mut path) = (Sets::new(self.job), self.job.buf());
        for &source in sources {
            loop {
                path.clear();
                // No flow leaves a sink, so the walk ends at the first one.
                let mut next = Some(source);
                while let Some(v) = next {
                    self.job.tick(4)?;
                    self.visit(v, &mut path)?;
                    next = self.take_flow_from(v);
                }
                if path.len() < 2 {
                    break;
                }
                paths.push(&path)?;
            }
        }
        Ok(paths)
    }
}

impl EdgeNetwork<'_, u64> {
    /// A *run* is a set of an arc's lines that have the same length. With the lines counted from 0 for the
    /// shortest, this returns the run that holds `line`, the number of lines before that run, and the number
    /// up to its end.
    #[inline]
    fn run_of(&self, arc: usize, way: Way, line: u64) -> (usize, u64, u64) {
        let Some(lengths) = self.links.lengths else { return (0, 0, self.capacity(arc, way)) };
        let (mut run, mut before) = (lengths.runs(self.links.travelled(arc, way)).start, 0);
        while before + u64::from(lengths.lines[run]) <= line {
            before += u64::from(lengths.lines[run]);
            run += 1;
        }
        (run, before, before + u64::from(lengths.lines[run]))
    }

    /// Adds `v` to the path. If the path has been there before, cuts out the circle since then.
    fn visit(&mut self, v: u32, path: &mut Buf<u32>) -> Result<()> {
        if let Some(touched) = self.touched.get_mut(v) {
            if path.get(touched.step as usize) == Some(&v) {
                path.truncate(touched.step as usize);
            }
            touched.step = path.len() as u32;
        }
        path.push(v)
    }

    /// Removes one unit of the flow that leaves `v`, and says where it went.
    fn take_flow_from(&mut self, v: u32) -> Option<u32> {
        let (links, touched) = (self.links, self.touched.get_mut(v)?);
        for arc in links.graph.arcs(v).skip(touched.drained as usize) {
            let room = &mut self.rooms[(touched.start + touched.drained) as usize][Way::Ahead as usize];
            if *room < links.lines_along(arc).into() {
                *room += 1;
                return Some(links.graph.neighbours(v)[touched.drained as usize]);
            }
            touched.drained += 1;
        }
        None
    }
}
