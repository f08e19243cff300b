//! The search for augmenting paths in a residual [`Network`]. It runs from the source and from the *goals* at once. A
//! *node* here is a node of that network, and is numbered like a vertex of the graph. The goals are the nodes at which
//! a path may end. To *expand* a node is to follow all its arcs, and a *meeting* is an arc from a node that the source
//! has reached to a goal, or to a node that is known to lead to one.
//!
//! The two directions share the work evenly. So a search that finds no path has cost about twice the smaller
//! side of the cut, however large the other side is. Any search takes O(m).
//!
//! [`PathSearch::run`] has three stages:
//!
//! 1. Expand nodes until the two directions meet, or one of them runs out of nodes. `expand.rs` has the
//!    single steps.
//! 2. If that took long, go on for a while to find more meetings. Paths that are costly to find tend to lie
//!    side by side, so one search can serve for several.
//! 3. Turn the meetings into disjoint paths, in `walk_back.rs`.

mod expand;
mod walk_back;

use super::ProbeLimits;
use super::network::Network;
use crate::graph::Sets;
use crate::job::{Buf, Job, Result, Stop};

/// What a search found.
pub enum SearchEnd {
    /// The two directions met, or a probe ended its path early, after the search had scanned this many arcs from the
    /// source. [`PathSearch::paths`] has what it found.
    Paths { work: usize },
    /// There is no path. [`PathSearch::source_side`] has all the nodes that the source reaches.
    SourceSide,
    /// There is no path. [`PathSearch::goal_side`] has all the nodes that reach a goal.
    GoalSide,
    /// The search was a probe, and gave up because it would have passed its budget of work.
    Abandoned,
}

/// Which direction has reached a node: `Ahead` is from the source, and `Behind` is from the goals.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    None,
    Ahead,
    Behind,
    /// Stage 3, which walks back from the meetings, has put the node on a path or has found it to be a dead end.
    Taken,
}

/// A node that has been reached. Visits are known by their index in `PathSearch::visits`; the source is visit
/// 0.
#[derive(Clone, Copy)]
struct Visit {
    node: u32,
    /// The visit that it was reached from. The source and the goals name themselves.
    from: u32,
}

/// A queue of visits. Those from `next` on have still to be expanded.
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

/// After a search of at most this many arcs, it is faster to search again than to look for more meetings.
const SHORT_SEARCH: usize = 128;

/// The working arrays of the search, which are reused from run to run.
pub struct PathSearch {
    /// While these limits are set, every search is a probe.
    pub probe: Option<ProbeLimits>,
    /// One for each node. A mark is a single byte, so that the array stays in the processor's cache. Only the nodes in
    /// `visits` are marked.
    marks: Buf<Mark>,
    /// Each marked node's index in `visits`. It is filled in only when there are several meetings to walk
    /// back from.
    places: Buf<u32>,
    visits: Buf<Visit>,
    /// The source's side has two queues, this one and `forward`. Nodes that may be next to a goal go here, and are
    /// expanded first. The goals' side has only `backward`.
    promising: Frontier,
    forward: Frontier,
    backward: Frontier,
    /// Each arc on which the source's side has met a goal, or a node that leads to one, as the visits at its
    /// two ends.
    meetings: Buf<[u32; 2]>,
    /// Working space for the path that is being built.
    path: Buf<u32>,
    /// What the last run found: lists of nodes from the source to a goal, with no other node in common.
    pub paths: Sets,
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
            path: job.buf(),
            paths: Sets::new(job),
        }
    }

    /// Seeks up to `want` paths from `source`. Only the source's side is searched for the first `lead` arcs,
    /// because most searches end within them.
    pub fn run(
        &mut self,
        job: &Job<'_>,
        net: &impl Network,
        source: u32,
        lead: usize,
        want: usize,
    ) -> Result<SearchEnd> {
        self.reset(job, net.nodes())?;
        let start = self.visit(source, 0, Mark::Ahead)?;
        self.forward.visits.push(start)?;
        let end = if self.probe.is_some() {
            self.search_nearby(job, net)?
        } else {
            self.search_both_ways(job, net, lead)?
        };
        if let SearchEnd::Paths { work } = end {
            self.seek_more_meetings(job, net, want, work)?;
            self.find_paths(job, net, work as u64)?;
        }
        Ok(end)
    }

    /// Searches from the source and from the goals, each time on the side that has done less work.
    fn search_both_ways(&mut self, job: &Job<'_>, net: &impl Network, lead: usize) -> Result<SearchEnd> {
        let mut goals = net.goals().peekable();
        let (mut work_ahead, mut work_behind) = (0, lead);
        while self.meetings.is_empty() {
            let Some(ahead) = self.next_ahead() else { return Ok(SearchEnd::SourceSide) };
            let width_ahead = net.width_ahead(self.node(ahead));
            if work_ahead + width_ahead > work_behind {
                let next = goals.peek().copied().or(self.backward.peek().map(|visit| self.node(visit)));
                let Some(width_behind) = next.map(|node| net.width_behind(node)) else {
                    return Ok(SearchEnd::GoalSide);
                };
                if work_ahead + width_ahead > work_behind + width_behind {
                    work_behind += width_behind;
                    self.expand_behind(job, net, goals.next(), width_behind)?;
                    continue;
                }
            }
            work_ahead += width_ahead;
            self.expand_ahead(job, net)?;
        }
        Ok(SearchEnd::Paths { work: work_ahead })
    }

    /// The search of a probe. It goes from the source only, and once it has scanned as many arcs as
    /// [`ProbeLimits::reach`] allows, it ends the path at a node far from the source as if that were a goal.
    fn search_nearby(&mut self, job: &Job<'_>, net: &impl Network) -> Result<SearchEnd> {
        let mut work = 0;
        while self.meetings.is_empty() {
            let Some(ahead) = self.next_ahead() else { return Ok(SearchEnd::SourceSide) };
            let width = net.width_ahead(self.node(ahead));
            let probe = self.probe.as_mut().ok_or(Stop::Bug)?;
            if probe.ends_within(job, width.min(probe.reach)) {
                return Ok(SearchEnd::Abandoned);
            }
            // Choose where the path would end. That is normally the node reached last, which is the farthest from the
            // source. But if the next node to expand has more arcs than the probe's whole reach, it is that node.
            let newest = self.forward.visits.last().max(self.promising.visits.last());
            let last = newest.copied().filter(|_| width <= probe.reach).unwrap_or(ahead);
            let Visit { node, from } = self.visits[last as usize];
            if work + width > probe.reach && last > 0 && net.is_free(node) {
                probe.strayed = true;
                self.visits[last as usize].from = last;
                self.meetings.push([from, last])?;
            } else {
                work += width;
                self.expand_ahead(job, net)?;
            }
        }
        Ok(SearchEnd::Paths { work })
    }

    /// If finding the first meeting took much `work`, goes on searching from the source for up to half of that work, or
    /// until there are `want` meetings. A probe stops at its first meeting.
    fn seek_more_meetings(
        &mut self,
        job: &Job<'_>,
        net: &impl Network,
        want: usize,
        work: usize,
    ) -> Result<()> {
        let mut spare = if work > SHORT_SEARCH && self.probe.is_none() { work / 2 } else { 0 };
        while self.meetings.len() < want
            && let Some(ahead) = self.next_ahead()
            && let Some(left) = spare.checked_sub(net.width_ahead(self.node(ahead)))
        {
            spare = left;
            self.expand_ahead(job, net)?;
        }
        Ok(())
    }

    /// All the nodes that have been reached from the source.
    pub fn source_side(&self) -> impl Iterator<Item = u32> {
        self.forward.visits.iter().chain(self.promising.visits.iter()).map(|&visit| self.node(visit))
    }

    /// All the nodes that have been reached from the goals.
    pub fn goal_side(&self) -> impl Iterator<Item = u32> {
        self.visits.iter().map(|visit| visit.node).filter(|&node| self.marks[node as usize] == Mark::Behind)
    }

    fn reset(&mut self, job: &Job<'_>, nodes: usize) -> Result<()> {
        self.visits.iter().for_each(|visit| self.marks[visit.node as usize] = Mark::None);
        if self.marks.len() < nodes {
            self.marks.grow(job, nodes, Mark::None)?;
        }
        self.visits.clear();
        self.meetings.clear();
        self.paths.clear();
        [&mut self.promising, &mut self.forward, &mut self.backward].into_iter().for_each(Frontier::clear);
        Ok(())
    }

    #[inline]
    fn node(&self, visit: u32) -> u32 {
        self.visits[visit as usize].node
    }

    /// The visit of a marked node.
    fn place_of(&self, node: u32) -> u32 {
        self.visits.iter().rposition(|visit| visit.node == node).expect("a marked node has a visit") as u32
    }

    /// The visit that the source's side will expand next.
    #[inline]
    fn next_ahead(&self) -> Option<u32> {
        self.promising.peek().or(self.forward.peek())
    }

    /// Marks a node, and returns the index of its new visit.
    #[inline(always)]
    fn visit(&mut self, node: u32, from: u32, mark: Mark) -> Result<u32> {
        let place = self.visits.len() as u32;
        self.visits.push(Visit { node, from })?;
        self.marks[node as usize] = mark;
        Ok(place)
    }
}
