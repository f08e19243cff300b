//! The single steps of a search for augmenting paths. Each expands one node of the residual [`Network`], either
//! forwards from the source or backwards from the goals.
//!
//! A *goal* is a node at which a path may end. A *visit* records a node that has been reached and where it was reached
//! from, and is known by its index in `visits`. To *expand* a node is to visit those one arc away. A *meeting* is an
//! arc from a node that the source reaches to a goal, or to a node that is known to lead to a goal.

use super::{Mark, PathSearch, Visit};
use crate::connect::network::{Network, Prospect};
use crate::job::{Job, Result, prefetch};

/// A list of neighbours is scanned in batches of this many.
const STRIDE: usize = 32;

impl PathSearch {
    /// Steps from the visit `from` to `node`, which the source has not reached yet. If the node is queued to be
    /// expanded later, returns its new visit. If it is a goal or is known to lead to a goal, records the meeting and
    /// returns `None`. It also returns `None` for a node that is not part of the network.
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

    /// Expands the next node that has been reached from the source, taking the `promising` ones first. It stops early
    /// if it makes a meeting.
    #[inline]
    pub(super) fn expand_ahead(&mut self, job: &Job<'_>, net: &impl Network) -> Result<()> {
        let from = if self.promising.peek().is_some() { self.promising.take() } else { self.forward.take() };
        if let Some(next) = self.next_ahead() {
            prefetch(net.ahead(self.node(next)).0, 0);
        }
        if self.probe.is_none() && from > 0 && self.follow_routes(job, net, from)? {
            return Ok(());
        }
        self.scan_list(job, net, from)
    }

    /// Takes a short cut from the visit `from`, by following the *route* through its node. That is the way that a path
    /// of an earlier flow went, as [`Network::route`] remembers it. The route is followed forwards and then backwards,
    /// each time for as long as its nodes are on no current path and have not been reached from the source.
    ///
    /// Returns whether that made a meeting.
    #[inline(always)]
    fn follow_routes(&mut self, job: &Job<'_>, net: &impl Network, from: u32) -> Result<bool> {
        let (node, met) = (self.node(from), self.meetings.len());
        for way in 0..2 {
            let (mut at, mut route) = (from, net.route(node, way));
            while net.is_free(self.node(at))
                && let Some(next) = route.next().filter(|&next| self.marks[next as usize] != Mark::Ahead)
                && let Some(place) = self.step(net, at, next)?
            {
                job.tick(1)?;
                at = place;
            }
            if self.meetings.len() > met {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Steps from the visit `from` to each node that its node has an arc to, and stops at the first meeting.
    #[inline(always)]
    fn scan_list(&mut self, job: &Job<'_>, net: &impl Network, from: u32) -> Result<()> {
        let (node, met) = (self.node(from), self.meetings.len());
        let (around, other) = net.ahead(node);
        let mut fresh = [0; STRIDE];
        for (base, stride) in (0..).step_by(STRIDE).zip(around.chunks(STRIDE)) {
            job.tick(stride.len())?;
            // Most nodes have been reached already, but it is hard to predict which, so they are sifted
            // without a branch.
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

    /// Takes one step of the backward search, which starts at the goals and runs against the arcs. It expands `goal` if
    /// one is given. When no goal is left to expand, the caller passes `None`, and this expands the next node in the
    /// queue of nodes that lead to a goal. It stops early if it meets a node that the source has reached.
    ///
    /// `width` must be at least the number of nodes that have an arc to the expanded node, since it is the room that is
    /// reserved for their visits.
    #[inline]
    pub(super) fn expand_behind(
        &mut self,
        job: &Job<'_>,
        net: &impl Network,
        goal: Option<u32>,
        width: usize,
    ) -> Result<()> {
        job.tick(width)?;
        let from = match goal {
            Some(goal) => self.visit(goal, self.visits.len() as u32, Mark::Behind)?,
            None => self.backward.take(),
        };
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
