//! Finds disjoint paths whose total length is least. That is a flow of minimum cost, found by successive shortest
//! paths.
//!
//! Each round finds the cheapest way to add a path, which may reroute earlier ones, by Dijkstra's algorithm from both
//! ends. To reroute an earlier path, the new one goes against it and cancels part of it. Such a step has a negative
//! cost, which Dijkstra's algorithm cannot take. So each node has a *potential*, and a search adds to the cost of an
//! arc the potential of the node that the arc leaves, less that of the node that it enters. These *reduced costs* are
//! never negative, and rank all paths from a source to a sink as the true costs do.
//!
//! Only nodes that a search reaches get a potential other than 0, so the time for a round depends on what it explores,
//! and not on the size of the graph.
//!
//! A *way* is the direction of one of the two searches: ahead from the sources, or behind from the sinks. A *hop* is a
//! step of a search over an arc that has *room* for more paths, and its *toll* is the length that the step adds or
//! refunds.

use super::max_flow::MaxFlow;
use super::network::{FlowNetwork, Hop, Quantity, Toll, TollNetwork, Way};
use super::space::SearchArrays;
use super::sparse::SparseMap;
use crate::graph::Sets;
use crate::job::{Buf, Heap, Job, Result};

pub struct ShortestFlow<'a, N: TollNetwork, C: Quantity, L: Fn(usize) -> C> {
    job: &'a Job<'a>,
    flow: MaxFlow<'a, PricedNetwork<'a, N, C, L>>,
    /// The vertices at which the paths start.
    sources: &'a [u32],
    /// For each way: the nodes that wait to be expanded, and all nodes that have a distance in this round.
    heaps: [Heap<WaitingNode<C>>; 2],
    reached: [Buf<u32>; 2],
    /// How many times a node has been put in a heap.
    turns: u64,
    /// The node on the cheapest path found in this round at which the two searches meet, and that path's reduced cost.
    best: Option<(u32, C)>,
}

/// An entry in a search's heap. The nearest node comes first. Among equals it is the node that has waited longest, so
/// that a search over arcs of no cost spreads evenly, and meets the other search early.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct WaitingNode<C> {
    distance: C,
    turn: u64,
    node: u32,
}

/// A network with its potentials. As a [`FlowNetwork`] it shows only the arcs whose reduced cost is 0, so any path in
/// it is a cheapest one.
struct PricedNetwork<'a, N, C: Copy, L> {
    unpriced: N,
    /// Gives the length of a line, from the index of its *run*: the parallel lines of one arc that are equally long.
    length: L,
    nodes: SparseMap<'a, PricedNode<C>>,
}

#[derive(Clone, Copy, Default)]
struct PricedNode<C> {
    potential: C,
    /// For each way, how the search of this round has reached the node.
    arrivals: [Option<Arrival<C>>; 2],
}

#[derive(Clone, Copy)]
struct Arrival<C> {
    distance: C,
    /// The hop by which the search reached the node, or `None` at a node where the search started. The hop's room
    /// counts only the paths that can take it at its present toll, since further paths would cost more.
    by: Option<Hop<u64>>,
}

impl<'a, N: TollNetwork, C: Quantity, L: Fn(usize) -> C> ShortestFlow<'a, N, C, L> {
    /// A flow from the vertices `ends[0]` to the vertices `ends[1]`, on a network that has no flow yet.
    pub fn new(
        job: &'a Job<'a>,
        network: N,
        length: L,
        SearchArrays { marks, price_places, .. }: &'a mut SearchArrays,
        ends: [&'a [u32]; 2],
    ) -> Result<Self> {
        let nodes = SparseMap::new(job, price_places, network.nodes())?;
        let flow = MaxFlow::new(job, PricedNetwork { unpriced: network, length, nodes }, marks, ends)?;
        let heaps = [Heap::new(job, job.buf())?, Heap::new(job, job.buf())?];
        let reached = [job.buf(), job.buf()];
        Ok(ShortestFlow { job, flow, sources: ends[0], heaps, reached, turns: 0, best: None })
    }

    /// Sends as many paths as it can, up to `wanted`, and returns them.
    pub fn paths(mut self, mut wanted: u64) -> Result<Sets> {
        while wanted > 0
            && let Some((meeting, cost)) = self.search()?
        {
            wanted -= self.send_through(meeting, wanted)?;
            self.finish_round(cost)?;
            // A reduced cost of 0 means that this path was no longer than the one before. Where lengths are
            // small whole numbers, very many paths tie like that, and a maximum flow finds them all for about
            // the price of one round.
            if !cost.is_positive() {
                wanted -= self.flow.send(Some(wanted))?;
            }
        }
        self.flow.network.unpriced.take_paths(self.sources)
    }

    /// Finds the cheapest path. Gives a node on it that both searches have reached, and its reduced cost.
    fn search(&mut self) -> Result<Option<(u32, C)>> {
        let mut work = [0; 2];
        for way in Way::BOTH {
            for at in 0..self.flow.roots(way).len() {
                self.job.tick(4)?;
                self.arrive(way, self.flow.roots(way)[at], Arrival { distance: C::default(), by: None })?;
            }
        }
        while let [Some(ahead), Some(behind)] = self.heaps.each_ref().map(Heap::peek)
            && self.best.is_none_or(|(_, cost)| ahead.distance + behind.distance < cost)
        {
            let widths = [
                self.flow.network.width(ahead.node, Way::Ahead),
                self.flow.network.width(behind.node, Way::Behind),
            ];
            let (way, WaitingNode { node, distance, .. }) = if work[0] + widths[0] <= work[1] + widths[1] {
                (Way::Ahead, ahead)
            } else {
                (Way::Behind, behind)
            };
            self.heaps[way as usize].pop();
            self.job.tick(8)?;
            // A node is in the heap once for each time that its distance fell. Only the last of those counts.
            if self.flow.network.arrival(node, way).is_some_and(|arrival| arrival.distance == distance) {
                work[way as usize] += 1 + widths[way as usize];
                self.expand(way, node, distance)?;
            }
        }
        Ok(self.best.take())
    }

    fn expand(&mut self, way: Way, node: u32, distance: C) -> Result<()> {
        self.job.tick(4 * self.flow.network.width(node, way))?;
        let mut first = 0;
        while let Some((hop, distance)) = self.next_improvement(way, node, distance, first) {
            first = hop.index + 1;
            self.arrive(way, hop.to, Arrival { distance, by: Some(hop) })?;
        }
        Ok(())
    }

    /// The first hop from `node`, at the index `first` or later, that reaches its end by a shorter route than the
    /// search knew, and the new distance of that end. A hop is skipped if that distance is already as great as the cost
    /// of the best complete path so far.
    #[inline]
    fn next_improvement(&self, way: Way, node: u32, distance: C, first: u32) -> Option<(Hop<u64>, C)> {
        let mut hops =
            self.flow.network.priced_hops(node, way, first).map(|(hop, cost)| (hop, distance + cost));
        hops.find(|&(hop, distance)| {
            self.best.is_none_or(|(_, least)| distance < least)
                && self.flow.network.arrival(hop.to, way).is_none_or(|known| distance < known.distance)
        })
    }

    /// Records a route to `node` that is shorter than any that this search knew.
    fn arrive(&mut self, way: Way, node: u32, arrival: Arrival<C>) -> Result<()> {
        let arrivals = &mut self.flow.network.nodes.entry(node, PricedNode::default())?.arrivals;
        if arrivals[way as usize].replace(arrival).is_none() {
            self.reached[way as usize].push(node)?;
        }
        if let Some(other) = arrivals[way.opposite() as usize] {
            let cost = arrival.distance + other.distance;
            if self.best.is_none_or(|(_, least)| cost < least) {
                self.best = Some((node, cost));
            }
        }
        self.turns += 1;
        self.heaps[way as usize].push(WaitingNode { distance: arrival.distance, turn: self.turns, node })
    }

    /// Sends up to `wanted` paths along the route by which the two searches reached `meeting`, and says how many.
    fn send_through(&mut self, meeting: u32, wanted: u64) -> Result<u64> {
        let mut path = self.job.buf();
        for way in Way::BOTH {
            let mut node = meeting;
            while let Some(hop) = self.flow.network.arrival(node, way).and_then(|arrival| arrival.by) {
                self.job.tick(4)?;
                path.push((way, hop))?;
                node = hop.from;
            }
        }
        let amount = path.iter().map(|(_, hop)| hop.room).fold(wanted, u64::min);
        path.iter().try_for_each(|&(way, hop)| self.flow.network.send(way, hop, amount))?;
        Ok(amount)
    }

    /// Changes the potentials so that the path just found has the reduced cost 0, and forgets the searches.
    ///
    /// The path's `cost` is split into two radii, one for each search, such that the search knows the exact
    /// distance of every node within its radius. Each such node's potential changes by the radius less its
    /// distance: down for the search from the sources, and up for the search from the sinks.
    fn finish_round(&mut self, cost: C) -> Result<()> {
        let ahead = self.heaps[Way::Ahead as usize].peek().map_or(cost, |next| next.distance.at_most(cost));
        for (way, radius) in [(Way::Ahead, ahead), (Way::Behind, cost - ahead)] {
            self.heaps[way as usize].clear();
            while let Some(node) = self.reached[way as usize].pop() {
                self.job.tick(2)?;
                let node = self.flow.network.nodes.entry(node, PricedNode::default())?;
                if let Some(arrival) =
                    node.arrivals[way as usize].take().filter(|arrival| arrival.distance < radius)
                {
                    let within = radius - arrival.distance;
                    node.potential =
                        if way == Way::Ahead { node.potential - within } else { node.potential + within };
                }
            }
        }
        Ok(())
    }
}

impl<N: TollNetwork, C: Quantity, L: Fn(usize) -> C> PricedNetwork<'_, N, C, L> {
    #[inline]
    fn arrival(&self, node: u32, way: Way) -> Option<Arrival<C>> {
        self.nodes.get(node)?.arrivals[way as usize]
    }

    /// The network's hops with their reduced costs. The room of each is limited to the paths that can go at that cost.
    #[inline]
    fn priced_hops(&self, node: u32, way: Way, first: u32) -> impl Iterator<Item = (Hop<u64>, C)> {
        let potential = |node| self.nodes.get(node).map_or(C::default(), |node| node.potential);
        let own = potential(node);
        self.unpriced.hops(node, way, first).map(move |hop| {
            let [tail, head] = way.arc(own, potential(hop.to));
            let (toll, room) = self.unpriced.toll(way, hop);
            let cost = match toll {
                Toll::Free => tail - head,
                Toll::Pay(run) => tail - head + (self.length)(run),
                Toll::Refund(run) => tail - head - (self.length)(run),
            };
            // Only the rounding of real lengths can make the cost negative.
            (Hop { room, ..hop }, if cost.is_positive() { cost } else { C::default() })
        })
    }
}

impl<N: TollNetwork, C: Quantity, L: Fn(usize) -> C> FlowNetwork for PricedNetwork<'_, N, C, L> {
    type Amount = u64;

    fn nodes(&self) -> usize {
        self.unpriced.nodes()
    }

    fn root(&self, v: u32, way: Way) -> u32 {
        self.unpriced.root(v, way)
    }

    fn width(&self, node: u32, way: Way) -> usize {
        self.unpriced.width(node, way)
    }

    fn hops(&self, node: u32, way: Way, first: u32) -> impl Iterator<Item = Hop<u64>> {
        self.priced_hops(node, way, first).filter(|(_, cost)| !cost.is_positive()).map(|(hop, _)| hop)
    }

    fn send(&mut self, way: Way, hop: Hop<u64>, amount: u64) -> Result<()> {
        self.unpriced.send(way, hop, amount)
    }

    fn cuttable(&self, node: u32, way: Way) -> impl Iterator<Item = u32> {
        self.unpriced.cuttable(node, way)
    }
}
