//! The largest flow from a set of sources to a set of sinks, by Dinic's algorithm with a search from both ends.
//!
//! The flow grows in phases. In a phase, one breadth-first search spreads from the sources and another from the sinks,
//! a layer at a time. The search that goes next is the one that will have cost less once its next layer is done. Where
//! an arc joins the two, a walk starts from each end of that arc and goes back one layer at each step, until one walk
//! is at a source and the other at a sink. Flow is then sent along the whole path. The flow is the largest once a
//! search runs out of nodes without meeting the other.
//!
//! A *hop* is a step that a search can take from a node, over an arc that has room for more flow. The search from the
//! sources hops along such arcs, and the search from the sinks hops against them.
//!
//! A phase fills every shortest path, so there are fewer phases than nodes, and O(√n) of them for vertex-disjoint
//! paths. That count does not depend on the amounts, and a path always takes all the room of its narrowest arc, leaving
//! exactly zero. So the rounding of real numbers cannot make the routine loop.

mod cut;

use super::network::{FlowNetwork, Hop, Quantity, Way};
use crate::job::{Buf, Job, Result, Stop};

pub struct MaxFlow<'a, N: FlowNetwork> {
    job: &'a Job<'a>,
    pub network: N,
    /// A mark for each node. Dropping the `MaxFlow` resets them all to [`NodeMark::UNSEEN`], so that the array can
    /// serve another flow.
    marks: &'a mut [NodeMark],
    /// The search from the sources, and the search from the sinks.
    searches: [HalfSearch; 2],
    /// The search that ran out of nodes, if the last call of [`MaxFlow::send`] ended because there was no more room.
    exhausted: Option<Way>,
    /// How much more the current call of [`MaxFlow::send`] should send, or `None` if it has no limit.
    wanted: Option<N::Amount>,
    /// How much that call has sent.
    sent: N::Amount,
    /// The job's count of work when the current phase last sent flow, if it has.
    last_success: Option<u64>,
}

/// What the searches of one phase know about a node.
#[derive(Clone, Copy)]
pub struct NodeMark {
    /// 0 if the node is unseen, and 1 if it is [stranded](NodeMark::STRANDED). Otherwise `2 + 2 * depth + way`, where
    /// `way` is 0 if the search from the sources reached it, and 1 if the search from the sinks did.
    label: u32,
    /// The index of the node's first hop that may still lead *home*, which means back to the sources or sinks that its
    /// search started from. The hops before it have been tried.
    next_hop: u32,
}

impl NodeMark {
    const UNSEEN: NodeMark = NodeMark { label: 0, next_hop: 0 };
    /// The node was reached, but flow has since filled all its ways home.
    const STRANDED: NodeMark = NodeMark { label: 1, next_hop: 0 };

    fn root(way: Way) -> NodeMark {
        NodeMark { label: 2 + way as u32, next_hop: 0 }
    }

    fn deeper(self) -> NodeMark {
        NodeMark { label: self.label + 2, next_hop: 0 }
    }

    fn is_unseen(self) -> bool {
        self.label == 0
    }

    fn is_reached_by(self, way: Way) -> bool {
        self.label >= 2 && self.label % 2 == way as u32
    }

    fn is_just_above(self, other: NodeMark) -> bool {
        self.label + 2 == other.label
    }
}

/// The search from one end.
struct HalfSearch {
    /// The nodes that it has reached, nearest first. They begin with its roots: the sources, or the sinks.
    reached: Buf<u32>,
    roots: usize,
    /// How many of the nodes in `reached` have had their hops followed.
    expanded: usize,
    /// The cost of following the hops of all nodes in `reached`, and of the roots alone.
    cost: usize,
    cost_of_roots: usize,
    /// The walk that is looking for a way home, from where the two searches met.
    walk: Buf<u32>,
}

impl HalfSearch {
    fn new(job: &Job<'_>) -> Self {
        HalfSearch { reached: job.buf(), roots: 0, expanded: 0, cost: 0, cost_of_roots: 0, walk: job.buf() }
    }

    fn is_exhausted(&self) -> bool {
        self.expanded == self.reached.len()
    }
}

impl<'a, N: FlowNetwork> MaxFlow<'a, N> {
    /// A flow from the vertices `ends[0]` to the vertices `ends[1]`. The array `marks` must be empty, or be as an
    /// earlier `MaxFlow` left it.
    pub fn new(
        job: &'a Job<'a>,
        network: N,
        marks: &'a mut Buf<NodeMark>,
        ends: [&[u32]; 2],
    ) -> Result<Self> {
        if marks.len() < network.nodes() {
            *marks = job.filled(network.nodes(), NodeMark::UNSEEN)?;
        }
        let (searches, sent) = (Way::BOTH.map(|_| HalfSearch::new(job)), N::Amount::default());
        let mut flow = MaxFlow {
            job,
            network,
            marks,
            searches,
            exhausted: None,
            wanted: None,
            sent,
            last_success: None,
        };
        for (way, end) in Way::BOTH.into_iter().zip(ends) {
            end.iter().try_for_each(|&v| flow.add_root(way, v))?;
        }
        Ok(flow)
    }

    /// Makes `v` a source if `way` is [`Way::Ahead`], or a sink if it is [`Way::Behind`]. Having many roots does not
    /// slow a phase down, since their hops are followed only once the search from the other end has cost as much.
    pub fn add_root(&mut self, way: Way, v: u32) -> Result<()> {
        self.job.tick(1)?;
        self.restart();
        let (search, node) = (&mut self.searches[way as usize], self.network.root(v, way));
        search.reached.push(node)?;
        search.roots += 1;
        search.cost_of_roots += self.network.width(node, way);
        self.marks[node as usize] = NodeMark::root(way);
        Ok(())
    }

    /// The nodes of the sources if `way` is [`Way::Ahead`], or of the sinks if it is [`Way::Behind`].
    pub fn roots(&self, way: Way) -> &[u32] {
        let search = &self.searches[way as usize];
        &search.reached[..search.roots]
    }

    pub fn remove_roots(&mut self, way: Way) {
        let search = &mut self.searches[way as usize];
        (search.roots, search.cost_of_roots) = (0, 0);
        self.restart();
    }

    /// Adds as much as it can to the flow that the network has, up to `limit`, and returns that amount. No flow is
    /// sent into a source or out of a sink.
    pub fn send(&mut self, limit: Option<N::Amount>) -> Result<N::Amount> {
        (self.sent, self.wanted, self.exhausted) = (N::Amount::default(), limit, None);
        while self.exhausted.is_none() && !self.has_sent_enough() {
            self.restart();
            self.last_success = None;
            self.run_phase()?;
        }
        Ok(self.sent)
    }

    fn has_sent_enough(&self) -> bool {
        self.wanted.is_some_and(|wanted| !wanted.is_positive())
    }

    /// Takes both searches back to their roots.
    fn restart(&mut self) {
        for search in &mut self.searches {
            search.reached[search.roots..]
                .iter()
                .for_each(|&node| self.marks[node as usize] = NodeMark::UNSEEN);
            search.reached.truncate(search.roots);
            (search.expanded, search.cost) = (0, search.cost_of_roots);
        }
    }

    /// Runs one phase. It always finishes the layer in which the two searches first meet, since that fills
    /// every shortest path. It then goes on to further layers while they still yield flow, and stops once
    /// half of its work has been done since it last sent any. Between two large groups, where paths have many
    /// different lengths, this saves most of the phases.
    fn run_phase(&mut self) -> Result<()> {
        let start = self.job.work_done();
        loop {
            if let Some(way) = Way::BOTH.into_iter().find(|&way| self.searches[way as usize].is_exhausted()) {
                self.exhausted = self.last_success.is_none().then_some(way);
                return Ok(());
            }
            let [ahead, behind] = &self.searches;
            let (way, search) =
                if ahead.cost <= behind.cost { (Way::Ahead, ahead) } else { (Way::Behind, behind) };
            let may_give_up = self.last_success.is_some();
            for _ in search.expanded..search.reached.len() {
                self.expand_next(way)?;
                let is_idle = |success| self.job.work_done() - success > success - start;
                if self.has_sent_enough() || (may_give_up && self.last_success.is_some_and(is_idle)) {
                    return Ok(());
                }
            }
        }
    }

    /// Follows the hops of the next node of one search, and sends flow over each that meets the other search.
    #[inline]
    fn expand_next(&mut self, way: Way) -> Result<()> {
        let search = &mut self.searches[way as usize];
        let node = search.reached[search.expanded];
        search.expanded += 1;
        self.prepare_to_spread(way, node)?;
        let mut first = 0;
        while self.marks[node as usize].is_reached_by(way)
            && !self.has_sent_enough()
            && let Some(meeting) = self.spread(way, node, first)
        {
            // After a success the same hop is tried again, since it may have room for another path.
            first = meeting.index + u32::from(!self.send_through(way, meeting)?);
        }
        Ok(())
    }

    /// Counts the work of following a node's hops, and reserves the memory for all that they may reach.
    #[inline]
    fn prepare_to_spread(&mut self, way: Way, node: u32) -> Result<()> {
        let width = self.network.width(node, way);
        self.job.tick(1 + width)?;
        self.searches[way as usize].reached.reserve(width)
    }

    /// Adds to a search the nodes that `node` has hops to, from the hop `first` on. Stops at a hop that meets the
    /// other search, and returns that hop.
    #[inline]
    fn spread(&mut self, way: Way, node: u32, first: u32) -> Option<Hop<N::Amount>> {
        let (marks, search) = (&mut *self.marks, &mut self.searches[way as usize]);
        let deeper = marks[node as usize].deeper();
        self.network.hops(node, way, first).find(|hop| {
            let mark = &mut marks[hop.to as usize];
            if mark.is_unseen() {
                search.reached.put(hop.to);
                search.cost += self.network.width(hop.to, way);
                *mark = deeper;
            }
            mark.is_reached_by(way.opposite())
        })
    }

    /// Sends flow along one path through a hop that joins the two searches. Says whether there was such a path.
    fn send_through(&mut self, way: Way, meeting: Hop<N::Amount>) -> Result<bool> {
        if !self.walk_home(way.arc(meeting.from, meeting.to))? {
            return Ok(false);
        }
        let mut path = self.job.with_capacity(self.searches.iter().map(|search| search.walk.len()).sum())?;
        path.put((way, meeting));
        for (search, home) in self.searches.iter().zip(Way::BOTH.map(Way::opposite)) {
            for &node in &search.walk[..search.walk.len() - 1] {
                let hop = self.network.hops(node, home, self.marks[node as usize].next_hop).next();
                path.put((home, hop.ok_or(Stop::Bug)?));
            }
        }
        let amount =
            path.iter().map(|(_, hop)| hop.room).chain(self.wanted).fold(meeting.room, Quantity::at_most);
        path.iter().try_for_each(|&(way, hop)| self.network.send(way, hop, amount))?;
        self.sent = self.sent + amount;
        self.wanted = self.wanted.map(|wanted| wanted - amount);
        self.last_success = Some(self.job.work_done());
        Ok(true)
    }

    /// Walks from a node of each search to one of its roots, and says whether both walks got there. The two take
    /// turns, so that a long walk is not wasted again and again while the other fails at once.
    fn walk_home(&mut self, starts: [u32; 2]) -> Result<bool> {
        for (search, start) in self.searches.iter_mut().zip(starts) {
            search.walk.clear();
            search.walk.push(start)?;
        }
        loop {
            let mut are_home = true;
            for way in Way::BOTH {
                let Some(&node) = self.searches[way as usize].walk.last() else { return Ok(false) };
                if self.marks[node as usize].label != NodeMark::root(way).label {
                    are_home = false;
                    self.step_home(way, node)?;
                }
            }
            if are_home {
                return Ok(true);
            }
        }
    }

    /// Extends a walk from `node`, its last node, by one step towards the roots. If no hop leads that way any more, it
    /// marks `node` as stranded and removes it from the walk.
    fn step_home(&mut self, way: Way, node: u32) -> Result<()> {
        let (mark, home, walk) =
            (self.marks[node as usize], way.opposite(), &mut self.searches[way as usize].walk);
        match self
            .network
            .hops(node, home, mark.next_hop)
            .find(|hop| self.marks[hop.to as usize].is_just_above(mark))
        {
            Some(hop) => {
                self.marks[node as usize].next_hop = hop.index;
                walk.push(hop.to)?;
                self.job.tick(1 + (hop.index - mark.next_hop) as usize)
            }
            None => {
                self.marks[node as usize] = NodeMark::STRANDED;
                walk.pop();
                self.job.tick(1 + self.network.width(node, home) - mark.next_hop as usize)
            }
        }
    }
}

impl<N: FlowNetwork> Drop for MaxFlow<'_, N> {
    fn drop(&mut self) {
        Way::BOTH.into_iter().for_each(|way| self.remove_roots(way));
    }
}
