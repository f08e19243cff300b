//! The search for augmenting paths, from both ends at once.
//!
//! The two directions share the work evenly, so a search that fails has cost about twice the smaller side
//! of the cut, however large the other is. Any search takes O(m).
//!
//! Paths that are costly to find tend to lie side by side. So a long search that meets a goal looks on for
//! more, for at most half its work so far. The routes that it follows come on top, each vertex at most once.

mod walk_back;

use super::ProbeLimits;
use super::network::{Network, Prospect};
use crate::graph::Sets;
use crate::job::{Buf, Job, Result, prefetch};

pub enum SearchEnd<'a> {
    /// One or more lists of nodes from the source to a goal, with no other node in common.
    Paths(&'a Sets),
    /// There is no path, and these are all the nodes that the source reaches.
    SourceSide(&'a [u32]),
    /// There is no path, and these are all the nodes that reach a goal.
    GoalSide(&'a [u32]),
    /// A probe has met its deadline.
    Abandoned,
}

/// Which direction has reached a node.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    None,
    Ahead,
    Behind,
    /// On a path already, or a dead end.
    Taken,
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

/// Arcs sifted at a time.
const STRIDE: usize = 32;

/// A search of at most this many arcs is done again faster than it is walked back through for more paths.
const SHORT_SEARCH: usize = 128;

pub struct PathSearch {
    pub probe: Option<ProbeLimits>,
    /// One byte a node, to stay in the cache. Only the nodes in `visits` are marked.
    marks: Buf<Mark>,
    /// Each marked node's index in `visits`, filled in only for walking back from several goals.
    places: Buf<u32>,
    visits: Buf<Visit>,
    /// From the source: the promising nodes, which go first, and the others.
    promising: Frontier,
    forward: Frontier,
    backward: Frontier,
    /// Where the source's side has met a goal, or a node that leads to one: the visits before and there.
    meetings: Buf<[u32; 2]>,
    /// A side, or the path being built.
    nodes: Buf<u32>,
    paths: Sets,
}

impl PathSearch {
    pub fn new(job: &Job<'_>) -> Self {
        let [promising, forward, backward] = [(); 3].map(|()| Frontier { visits: job.buf(), next: 0 });
        PathSearch {
            probe: None,
            marks: job.buf(),
            places: job.buf(),
            visits: job.buf(),
            promising,
            forward,
            backward,
            meetings: job.buf(),
            nodes: job.buf(),
            paths: Sets::new(job),
        }
    }

    /// Seeks up to `want` paths from `source`, alone for the first `lead` arcs: most searches end within them.
    pub fn run(
        &mut self,
        job: &Job<'_>,
        net: &impl Network,
        source: u32,
        lead: usize,
        want: usize,
    ) -> Result<SearchEnd<'_>> {
        self.reset(job, net.nodes())?;
        let start = self.visit(source, 0, Mark::Ahead)?;
        self.forward.visits.push(start)?;

        let want = if self.probe.is_some() { 1 } else { want };
        let mut goals = net.goals().peekable();
        let (mut work_ahead, mut work_behind) = (0, lead);
        while self.meetings.is_empty() {
            let Some(ahead) = self.next_ahead() else {
                let mut reached = self.forward.visits.iter().chain(self.promising.visits.iter());
                reached.try_for_each(|&visit| self.nodes.push(self.visits[visit as usize].node))?;
                return Ok(SearchEnd::SourceSide(&self.nodes));
            };
            let width = net.width_ahead(self.node(ahead));
            if let Some(probe) = &mut self.probe {
                if probe.ends_within(job, width.min(probe.reach)) {
                    return Ok(SearchEnd::Abandoned);
                }
                // A hub is as good as far away, and its list is too long to scan.
                let newest = self.forward.visits.last().max(self.promising.visits.last());
                let last = newest.copied().filter(|_| width <= probe.reach).unwrap_or(ahead);
                let Visit { node, from } = self.visits[last as usize];
                if work_ahead + width > probe.reach && last > 0 && net.is_free(node) {
                    probe.strayed = true;
                    self.visits[last as usize].from = last;
                    self.meetings.push([from, last])?;
                    break;
                }
            } else if work_ahead + width > work_behind {
                let Some(node) = goals.peek().copied().or(self.backward.peek().map(|visit| self.node(visit)))
                else {
                    let mut reached =
                        self.visits.iter().filter(|visit| self.marks[visit.node as usize] == Mark::Behind);
                    reached.try_for_each(|visit| self.nodes.push(visit.node))?;
                    return Ok(SearchEnd::GoalSide(&self.nodes));
                };
                let width_behind = net.width_behind(node);
                if work_ahead + width > work_behind + width_behind {
                    job.tick(width_behind)?;
                    work_behind += width_behind;
                    let behind = match goals.next() {
                        Some(goal) => self.visit(goal, self.visits.len() as u32, Mark::Behind)?,
                        None => self.backward.take(),
                    };
                    self.expand_behind(net, behind, width_behind)?;
                    continue;
                }
            }
            work_ahead += width;
            self.expand_ahead(job, net)?;
        }
        let mut spare = if work_ahead > SHORT_SEARCH { work_ahead / 2 } else { 0 };
        while self.meetings.len() < want
            && let Some(ahead) = self.next_ahead()
            && let Some(left) = spare.checked_sub(net.width_ahead(self.node(ahead)))
        {
            spare = left;
            self.expand_ahead(job, net)?;
        }
        self.find_paths(job, net, work_ahead as u64)?;
        Ok(SearchEnd::Paths(&self.paths))
    }

    fn reset(&mut self, job: &Job<'_>, nodes: usize) -> Result<()> {
        self.visits.iter().for_each(|visit| self.marks[visit.node as usize] = Mark::None);
        if self.marks.len() < nodes {
            self.marks.grow(job, nodes, Mark::None)?;
        }
        self.visits.clear();
        self.meetings.clear();
        self.nodes.clear();
        self.paths.clear();
        [&mut self.promising, &mut self.forward, &mut self.backward].into_iter().for_each(Frontier::clear);
        Ok(())
    }

    #[inline]
    fn node(&self, visit: u32) -> u32 {
        self.visits[visit as usize].node
    }

    fn place_of(&self, node: u32) -> u32 {
        self.visits.iter().rposition(|visit| visit.node == node).expect("a marked node has a visit") as u32
    }

    #[inline]
    fn next_ahead(&self) -> Option<u32> {
        self.promising.peek().or(self.forward.peek())
    }

    #[inline(always)]
    fn visit(&mut self, node: u32, from: u32, mark: Mark) -> Result<u32> {
        let place = self.visits.len() as u32;
        self.visits.push(Visit { node, from })?;
        self.marks[node as usize] = mark;
        Ok(place)
    }

    /// Steps from a visit to a node that the source has not reached, and returns its visit if it is now to
    /// be expanded.
    #[inline(always)]
    fn step(&mut self, net: &impl Network, from: u32, node: u32) -> Result<Option<u32>> {
        if self.marks[node as usize] == Mark::Behind {
            return self.meetings.push([from, self.place_of(node)]).map(|()| None);
        }
        let place = self.visits.len() as u32;
        match net.prospect(node) {
            Prospect::Promising => self.promising.visits.push(place)?,
            Prospect::Plain => self.forward.visits.push(place)?,
            Prospect::Gone => return self.visit(node, place, Mark::Ahead).map(|_| None),
            Prospect::Goal => {
                self.visit(node, place, Mark::Ahead)?;
                return self.meetings.push([from, place]).map(|()| None);
            }
        }
        self.visit(node, from, Mark::Ahead).map(Some)
    }

    /// Expands the next node from the source, along its routes and then its list, until it meets a goal.
    #[inline]
    fn expand_ahead(&mut self, job: &Job<'_>, net: &impl Network) -> Result<()> {
        let from = if self.promising.peek().is_some() { self.promising.take() } else { self.forward.take() };
        let (node, met) = (self.node(from), self.meetings.len());
        if let Some(next) = self.next_ahead() {
            prefetch(net.ahead(self.node(next)).0, 0);
        }
        for way in 0..if self.probe.is_none() && from > 0 { 2 } else { 0 } {
            let (mut at, mut route) = (from, net.route(node, way));
            while net.is_free(self.node(at))
                && let Some(next) = route.next().filter(|&next| self.marks[next as usize] != Mark::Ahead)
                && let Some(place) = self.step(net, at, next)?
            {
                job.tick(1)?;
                at = place;
            }
            if self.meetings.len() > met {
                return Ok(());
            }
        }
        let (around, other) = net.ahead(node);
        let mut fresh = [0; STRIDE];
        for (base, stride) in (0..).step_by(STRIDE).zip(around.chunks(STRIDE)) {
            job.tick(stride.len())?;
            // With no branch: most nodes have been reached already, but which is hard to predict.
            let (marks, mut len) = (&self.marks[..], 0);
            for (i, &next) in stride.iter().enumerate() {
                fresh[len % STRIDE] = next;
                len += usize::from((marks[next as usize] != Mark::Ahead) & net.is_open(node, base + i));
            }
            fresh[..len].iter().for_each(|&v| net.prefetch(v));
            for &next in &fresh[..len] {
                if self.step(net, from, next)?.is_none() && self.meetings.len() > met {
                    return Ok(());
                }
            }
        }
        if let Some(next) = other.filter(|&next| self.marks[next as usize] != Mark::Ahead) {
            self.step(net, from, next)?;
        }
        job.tick(1)
    }

    /// Expands a node that leads to a goal, until it meets the source's side.
    #[inline]
    fn expand_behind(&mut self, net: &impl Network, from: u32, width: usize) -> Result<()> {
        let PathSearch { marks, visits, backward, .. } = self;
        let marks = &mut marks[..];
        visits.reserve(width)?;
        backward.visits.reserve(width)?;
        let met = net.behind(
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
        );
        met.map_or(Ok(()), |node| self.meetings.push([self.place_of(node), from]))
    }
}
