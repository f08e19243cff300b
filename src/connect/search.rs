//! The search for one augmenting path, from both ends at once.
//!
//! The two directions share the work evenly, so a search that fails has cost about twice the smaller side
//! of the cut, however large the other is.

use crate::graph::Graph;
use crate::job::{Buf, Job, Result};

/// A residual network whose nodes are numbered like the graph's vertices.
pub trait Network {
    fn nodes(&self) -> usize;
    /// Calls `stop` on each node that `node` has an arc to, and returns the first for which it says so.
    fn ahead(&self, node: u32, stop: impl FnMut(u32) -> bool) -> Option<u32>;
    /// The same for the nodes that have an arc to `node`.
    fn behind(&self, node: u32, stop: impl FnMut(u32) -> bool) -> Option<u32>;
    /// At least the number of nodes ahead.
    fn width_ahead(&self, node: u32) -> usize;
    /// At least the number of nodes behind.
    fn width_behind(&self, node: u32) -> usize;
    fn prospect(&self, node: u32) -> Prospect;
    /// Whether a path could end here, if the node were a goal.
    fn is_free(&self, node: u32) -> bool;
    fn goals(&self) -> impl Iterator<Item = u32>;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Prospect {
    Goal,
    /// A goal may well be one arc ahead.
    Promising,
    Plain,
    /// Not part of the network.
    Gone,
}

pub enum Outcome<'a> {
    /// The nodes from the source to a goal.
    Path(&'a [u32]),
    /// There is no path, and these are all the nodes that the source reaches.
    SourceSide(&'a [u32]),
    /// There is no path, and these are all the nodes that reach a goal.
    GoalSide(&'a [u32]),
}

/// Which direction has reached a node.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    None,
    Ahead,
    Behind,
}

#[derive(Clone, Copy)]
struct Visit {
    node: u32,
    /// The index of the visit it was reached from; a starting visit names itself.
    from: u32,
}

/// Indices of visits; those from `next` on are still to be expanded.
struct Frontier {
    visits: Buf<u32>,
    next: usize,
}

impl Frontier {
    fn clear(&mut self) {
        self.visits.clear();
        self.next = 0;
    }

    #[inline]
    fn peek(&self) -> Option<u32> {
        self.visits.get(self.next).copied()
    }

    #[inline]
    fn take(&mut self) -> u32 {
        self.next += 1;
        self.visits[self.next - 1]
    }
}

/// Looks only for a cut close to the source.
///
/// The paths that do get through such a cut may be long and costly. A probe gives each up once it is far
/// from the source, and ends it there. If the source's side then runs dry, its cut is a true one; but paths
/// that strayed prove nothing.
#[derive(Clone, Copy)]
pub struct Probe {
    /// The arcs that one search may scan.
    pub reach: usize,
    pub strayed: bool,
}

impl Probe {
    /// The reach at which a probe finds a side as large as this one.
    pub fn reach_for(graph: &Graph, side: &[u32]) -> usize {
        2 * side.iter().map(|&v| graph.degree(v)).sum::<usize>()
    }
}

pub struct Search {
    pub probe: Option<Probe>,
    /// One byte a node, to stay in the cache. Only the nodes in `visits` are marked.
    marks: Buf<Mark>,
    visits: Buf<Visit>,
    /// From the source: the promising nodes, which go first, and the others.
    promising: Frontier,
    forward: Frontier,
    backward: Frontier,
    /// The nodes of the outcome.
    nodes: Buf<u32>,
}

impl Search {
    pub fn new(job: &Job<'_>) -> Self {
        let [promising, forward, backward] = [(); 3].map(|()| Frontier { visits: job.buf(), next: 0 });
        Search {
            probe: None,
            marks: job.buf(),
            visits: job.buf(),
            promising,
            forward,
            backward,
            nodes: job.buf(),
        }
    }

    /// Searches from `source`, alone for the first `lead` arcs: most searches end within them.
    pub fn run(
        &mut self,
        job: &Job<'_>,
        net: &impl Network,
        source: u32,
        lead: usize,
    ) -> Result<Outcome<'_>> {
        self.visits.iter().for_each(|visit| self.marks[visit.node as usize] = Mark::None);
        self.marks.grow(job, net.nodes(), Mark::None)?;
        self.visits.clear();
        self.nodes.clear();
        [&mut self.promising, &mut self.forward, &mut self.backward].into_iter().for_each(Frontier::clear);
        let start = self.start_at(source, Mark::Ahead)?;
        self.forward.visits.push(start)?;

        let mut goals = net.goals().peekable();
        let (mut work_ahead, mut work_behind) = (0, lead);
        let [near, far] = loop {
            let Some(ahead) = self.promising.peek().or(self.forward.peek()) else {
                let mut reached = self.forward.visits.iter().chain(self.promising.visits.iter());
                reached.try_for_each(|&visit| self.nodes.push(self.visits[visit as usize].node))?;
                return Ok(Outcome::SourceSide(&self.nodes));
            };
            let width = net.width_ahead(self.node(ahead));
            if let Some(probe) = &mut self.probe {
                // A hub is as good as far away, and its list is too long to scan.
                let last = if width > probe.reach { ahead as usize } else { self.visits.len() - 1 };
                if work_ahead + width > probe.reach && last > 0 && net.is_free(self.visits[last].node) {
                    probe.strayed = true;
                    self.trace_back(last as u32)?;
                    self.nodes.reverse();
                    return Ok(Outcome::Path(&self.nodes));
                }
            } else if work_ahead + width > work_behind {
                let Some(node) = goals.peek().copied().or(self.backward.peek().map(|visit| self.node(visit)))
                else {
                    let mut reached =
                        self.visits.iter().filter(|visit| self.marks[visit.node as usize] == Mark::Behind);
                    reached.try_for_each(|visit| self.nodes.push(visit.node))?;
                    return Ok(Outcome::GoalSide(&self.nodes));
                };
                let width_behind = net.width_behind(node);
                if work_ahead + width > work_behind + width_behind {
                    job.tick(width_behind)?;
                    work_behind += width_behind;
                    let behind = match goals.next() {
                        Some(goal) => self.start_at(goal, Mark::Behind)?,
                        None => self.backward.take(),
                    };
                    match self.expand_behind(net, behind, width_behind)? {
                        Some(met) => break [self.visit_of(met), behind],
                        None => continue,
                    }
                }
            }
            job.tick(width)?;
            work_ahead += width;
            if let Some(met) = self.expand_ahead(net, width)? {
                break [ahead, self.visit_of(met)];
            }
        };
        self.trace_back(near)?;
        self.nodes.reverse();
        self.trace_back(far)?;
        Ok(Outcome::Path(&self.nodes))
    }

    #[inline]
    fn node(&self, visit: u32) -> u32 {
        self.visits[visit as usize].node
    }

    fn visit_of(&self, node: u32) -> u32 {
        self.visits.iter().rposition(|visit| visit.node == node).expect("a marked node has a visit") as u32
    }

    #[inline]
    fn start_at(&mut self, node: u32, mark: Mark) -> Result<u32> {
        let from = self.visits.len() as u32;
        self.visits.push(Visit { node, from })?;
        self.marks[node as usize] = mark;
        Ok(from)
    }

    /// Expands the next node from the source. Returns a node ahead that is a goal or leads to one.
    #[inline]
    fn expand_ahead(&mut self, net: &impl Network, width: usize) -> Result<Option<u32>> {
        let from = if self.promising.peek().is_some() { self.promising.take() } else { self.forward.take() };
        let Search { marks, visits, promising, forward, .. } = self;
        let marks = &mut marks[..];
        visits.reserve(width)?;
        promising.visits.reserve(width)?;
        forward.visits.reserve(width)?;
        Ok(net.ahead(
            visits[from as usize].node,
            #[inline(always)]
            |node| {
                if marks[node as usize] != Mark::None {
                    return marks[node as usize] == Mark::Behind;
                }
                let (prospect, this) = (net.prospect(node), visits.len() as u32);
                match prospect {
                    Prospect::Gone => return false,
                    Prospect::Goal => {}
                    Prospect::Promising => promising.visits.put(this),
                    Prospect::Plain => forward.visits.put(this),
                }
                marks[node as usize] = Mark::Ahead;
                visits.put(Visit { node, from: if prospect == Prospect::Goal { this } else { from } });
                prospect == Prospect::Goal
            },
        ))
    }

    /// Expands a node that leads to a goal. Returns a node behind it that the source reaches.
    #[inline]
    fn expand_behind(&mut self, net: &impl Network, from: u32, width: usize) -> Result<Option<u32>> {
        let Search { marks, visits, backward, .. } = self;
        let marks = &mut marks[..];
        visits.reserve(width)?;
        backward.visits.reserve(width)?;
        Ok(net.behind(
            visits[from as usize].node,
            #[inline(always)]
            |node| {
                if marks[node as usize] == Mark::None {
                    marks[node as usize] = Mark::Behind;
                    backward.visits.put(visits.len() as u32);
                    visits.put(Visit { node, from });
                }
                marks[node as usize] == Mark::Ahead
            },
        ))
    }

    fn trace_back(&mut self, mut at: u32) -> Result<()> {
        loop {
            let Visit { node, from } = self.visits[at as usize];
            self.nodes.push(node)?;
            if from == at {
                return Ok(());
            }
            at = from;
        }
    }
}
