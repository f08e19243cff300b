//! The search for one augmenting path, from both ends at once.
//!
//! The two directions share the work evenly, so a search that fails has cost about twice the smaller side
//! of the cut, however large the other is.

use crate::job::{Buf, Job, Result};

/// A residual network whose nodes are numbered like the graph's vertices.
pub trait Network {
    fn ahead(&self, node: u32) -> impl Iterator<Item = u32>;
    fn behind(&self, node: u32) -> impl Iterator<Item = u32>;
    /// At least the length of [`Network::ahead`].
    fn width_ahead(&self, node: u32) -> usize;
    /// At least the length of [`Network::behind`].
    fn width_behind(&self, node: u32) -> usize;
    fn is_goal(&self, node: u32) -> bool;
    fn goals(&self) -> impl Iterator<Item = u32>;
}

pub enum Outcome<'a> {
    /// The nodes from the source to a goal.
    Path(&'a [u32]),
    /// There is no path, and these are all the nodes that the source reaches.
    SourceSide(&'a [u32]),
    /// There is no path, and these are all the nodes that reach a goal.
    GoalSide(&'a [u32]),
}

#[derive(Clone, Copy, Default)]
struct Visit {
    /// `epoch` if this search came here from the source, `epoch + 1` if from a goal.
    stamp: u32,
    /// The node it came from; a starting node names itself.
    from: u32,
}

pub struct Search {
    visits: Buf<Visit>,
    epoch: u32,
    forward: Buf<u32>,
    backward: Buf<u32>,
    path: Buf<u32>,
}

impl Search {
    pub fn new(job: &Job<'_>) -> Self {
        Search { visits: job.buf(), epoch: 0, forward: job.buf(), backward: job.buf(), path: job.buf() }
    }

    /// Gets ready for networks of this many nodes.
    pub fn fit(&mut self, job: &Job<'_>, nodes: usize) -> Result<()> {
        self.visits.grow(job, nodes, Visit::default())
    }

    /// Searches from `source`, alone for the first `lead` arcs: most searches end within them.
    pub fn run(
        &mut self,
        job: &Job<'_>,
        net: &impl Network,
        source: u32,
        lead: usize,
    ) -> Result<Outcome<'_>> {
        if self.epoch >= u32::MAX - 3 {
            self.visits.fill(Visit::default());
            self.epoch = 0;
        }
        self.epoch += 2;
        let (ours, theirs) = (self.epoch, self.epoch + 1);
        let Search { visits, forward, backward, .. } = self;
        let visits = &mut visits[..];
        forward.clear();
        backward.clear();
        forward.push(source)?;
        visits[source as usize] = Visit { stamp: ours, from: source };

        let mut goals = net.goals().peekable();
        let (mut front, mut back) = (0, 0);
        let (mut work_ahead, mut work_behind) = (0, lead);
        let (near, far) = loop {
            let Some(&node) = forward.get(front) else { return Ok(Outcome::SourceSide(&self.forward)) };
            let width = net.width_ahead(node);
            if work_ahead + width > work_behind {
                let Some(&last) = goals.peek().or(backward.get(back)) else {
                    return Ok(Outcome::GoalSide(&self.backward));
                };
                let width_behind = net.width_behind(last);
                if work_ahead + width > work_behind + width_behind {
                    job.tick(width_behind)?;
                    work_behind += width_behind;
                    backward.reserve(width_behind + 1)?;
                    if goals.next().is_some() {
                        // Goals are expanded as they are listed, ahead of everything in the queue.
                        visits[last as usize] = Visit { stamp: theirs, from: last };
                        backward.put(last);
                        let end = backward.len() - 1;
                        backward.swap(back, end);
                    }
                    back += 1;
                    let met = net.behind(last).find(|&w| step(visits, backward, last, w, theirs, ours));
                    match met {
                        Some(w) => break (w, last),
                        None => continue,
                    }
                }
            }
            job.tick(width)?;
            work_ahead += width;
            front += 1;
            forward.reserve(width)?;
            let met =
                net.ahead(node).find(|&w| net.is_goal(w) || step(visits, forward, node, w, ours, theirs));
            if let Some(w) = met {
                if net.is_goal(w) {
                    visits[w as usize].from = w;
                }
                break (node, w);
            }
        };
        self.path.clear();
        self.trace_back(near)?;
        self.path.reverse();
        self.trace_back(far)?;
        Ok(Outcome::Path(&self.path))
    }

    fn trace_back(&mut self, mut node: u32) -> Result<()> {
        loop {
            self.path.push(node)?;
            match self.visits[node as usize].from {
                from if from == node => return Ok(()),
                from => node = from,
            }
        }
    }
}

/// Queues `to` if it is new. Says whether the other direction has been there.
#[inline(always)]
fn step(visits: &mut [Visit], queue: &mut Buf<u32>, from: u32, to: u32, ours: u32, theirs: u32) -> bool {
    let visit = &mut visits[to as usize];
    if visit.stamp == theirs {
        return true;
    }
    if visit.stamp != ours {
        *visit = Visit { stamp: ours, from };
        queue.put(to);
    }
    false
}
