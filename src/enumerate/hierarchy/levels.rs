//! From each component to those inside it.
//!
//! A component is a k-VCC for every k up to its own connectivity, so the search jumps straight past that.
//! From there it takes a [`Chain`] of levels if the component holds a giant one far above, and else one level
//! at a time. A chain leaves at most seven eighths of the weight in one piece, so an edge is in O(log m) chains.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::Node;
use super::chain::{Chain, FEWEST_LEVELS};
use crate::enumerate::anchor::{AnchorFinder, ByVertices};
use crate::enumerate::framework::{Finder, SetKind};
use crate::enumerate::tasks::{Outbox, Worker};
use crate::graph::{Sets, sort_vertices};
use crate::job::{Buf, Job, Result, Stop};

/// A piece of more edges than this is large: it is searched for a chain, and a thread keeps none of its arrays.
const LARGE: usize = 1 << 11;

/// What is known of a piece.
#[derive(Clone, Copy)]
pub struct Step {
    pub kind: SetKind,
    /// The level at which it is a part or a component. The whole graph counts as the component of level 0.
    pub k: usize,
    /// The ticket of the component that holds it.
    pub within: Option<u32>,
    /// The last level to search, or `usize::MAX`.
    pub last: usize,
}

impl Step {
    /// The step for a part of a component that has this connectivity and ticket.
    fn inside(self, k_max: usize, ticket: Option<u32>) -> Step {
        Step { kind: SetKind::Part, k: k_max + 1, within: ticket, ..self }
    }
}

/// One thread's share of the hierarchy. Until all are ranked, a component goes by a ticket drawn for it.
pub struct Levels<'a> {
    pub components: Sets,
    /// For each component, its ticket, and its node with a ticket for a parent.
    pub nodes: Buf<(u32, Node)>,
    tickets: &'a AtomicU32,
    finder: AnchorFinder<ByVertices>,
}

impl Worker for Levels<'_> {
    type Step = Step;

    fn serve(&mut self, job: &Job<'_>, step: Step, out: &mut Outbox<'_, '_, Step>) -> Result<()> {
        let graph = out.piece.graph();
        if step.k == 0 {
            self.look_inside(job, step.inside(0, None), out)?;
        } else if step.kind == SetKind::Part && !self.finder.accepts(graph, step.k) {
            self.split(job, step, out)?;
        } else {
            // The only components of level 1 that become pieces are blocks.
            let least = if step.kind == SetKind::Component { step.k.max(2) } else { step.k };
            let (k_max, ticket) =
                (self.finder.growth.connectivity(job, graph, least)?.min(step.last), self.draw());
            self.record(ticket, step, k_max)?;
            out.piece.report(job, graph.vertices(), &mut self.components)?;
            // A smaller component of higher connectivity needs k_max + 2 vertices, and leaves one out.
            if k_max < step.last && graph.order() > k_max + 2 {
                self.look_inside(job, step.inside(k_max, Some(ticket)), out)?;
            }
        }
        if graph.size() > LARGE {
            self.finder = AnchorFinder::new(job);
        }
        Ok(())
    }
}

impl<'a> Levels<'a> {
    pub fn new(job: &Job<'_>, tickets: &'a AtomicU32) -> Self {
        Levels { components: Sets::new(job), nodes: job.buf(), tickets, finder: AnchorFinder::new(job) }
    }

    /// Searches a piece that is a component at the level below.
    fn look_inside(&mut self, job: &Job<'_>, step: Step, out: &mut Outbox<'_, '_, Step>) -> Result<()> {
        let graph = out.piece.graph();
        if graph.size() > LARGE && step.last == usize::MAX {
            self.finder = AnchorFinder::new(job);
            if let Some(chain) = Chain::find(job, graph, step.k)? {
                self.follow(job, chain, step, out)?;
                return Ok(());
            }
        }
        self.split(job, step, out)
    }

    /// Splits the piece. A component that is most of it is not worth a copy, so more levels are searched in
    /// place, until it is time to look for a chain.
    fn split(&mut self, job: &Job<'_>, mut step: Step, out: &mut Outbox<'_, '_, Step>) -> Result<()> {
        let (piece, graph) = (out.piece, out.piece.graph());
        let (mut order, first) = (graph.order(), step.k);
        loop {
            let mut held = None;
            let mut take = |step: Step, set: &[u32]| {
                if held.is_some() || step.k == 1 || graph.size() <= LARGE || set.len() <= order / 4 {
                    return defer(job, out, set, step);
                }
                held = Some((step, job.collect(set.iter().copied())?));
                Ok(())
            };
            if step.k <= 2 {
                self.split_into_blocks(job, piece, step, &mut take)?;
            } else {
                if step.k == first {
                    self.finder.select_all(job, graph)?;
                }
                self.finder
                    .split_selected(job, graph, step.k, &mut |kind, set| take(Step { kind, ..step }, set))?;
            }
            let Some((found, mut set)) = held else { return Ok(()) };
            sort_vertices(job, &mut set)?;
            // One that lost nothing may last for many costly levels, which its connectivity will tell.
            let is_known = set.len() == order && step.k > first;
            let may_last = set.len() == order && (step.k == first || step.last == usize::MAX);
            let leaves = may_last || found.k == first + FEWEST_LEVELS || !graph.is_mostly(&set);
            if found.kind == SetKind::Part || (leaves && found.k < found.last) {
                // Another thread may copy it at once, so these arrays go first.
                self.finder = AnchorFinder::new(job);
                return defer(job, out, &set, found);
            }
            if !is_known {
                self.record(self.draw(), found, found.k)?;
                piece.report(job, set.iter().copied(), &mut self.components)?;
            }
            let (ticket, node) = self.nodes.last_mut().ok_or(Stop::Bug)?;
            node.k_max = found.k as u32;
            if found.k == found.last {
                return Ok(());
            }
            (order, step) = (set.len(), found.inside(found.k, Some(*ticket)));
            if found.k == 2 {
                self.finder.select(job, graph, &set)?;
            }
        }
    }

    /// Records the components of a chain down to the level of `lowest`, and defers what is cut off from each.
    fn follow(
        &mut self,
        job: &Job<'_>,
        mut chain: Chain,
        lowest: Step,
        out: &mut Outbox<'_, '_, Step>,
    ) -> Result<()> {
        let (piece, graph) = (out.piece, out.piece.graph());
        // The giant is recorded twice: here for its lower levels, and as a piece for its higher ones.
        let mut ticket = self.draw();
        let giant = Step { kind: SetKind::Component, k: chain.level, within: Some(ticket), ..lowest };
        out.defer(job, &chain.members, giant)?;
        self.finder.start_fixed(job, graph, &chain.members)?;
        while let Some((level, gain)) = chain.next_gain(job, graph, &mut self.finder)? {
            let step = if level < lowest.k { lowest } else { lowest.inside(level, Some(self.draw())) };
            self.record(ticket, step, chain.level)?;
            piece.report(job, chain.members.iter().copied(), &mut self.components)?;
            // None of these joins at the level above, so each is peeled or cut off in a part.
            let mut apart = chain.in_core(job, &gain, step.k)?;
            self.finder
                .keep_joiners(job, graph, &mut apart, step.k, &mut |_, set| defer(job, out, set, step))?;
            debug_assert!(apart.is_empty());
            self.finder.fix(&gain);
            chain.members.extend(&gain)?;
            (chain.level, ticket) = (level, step.within.unwrap_or(ticket));
        }
        Ok(())
    }

    pub(super) fn draw(&self) -> u32 {
        self.tickets.fetch_add(1, Relaxed)
    }

    pub(super) fn record(&mut self, ticket: u32, step: Step, k_max: usize) -> Result<()> {
        self.nodes.push((ticket, Node { parent: step.within, k_min: step.k as u32, k_max: k_max as u32 }))
    }
}

/// Leaves a set for later, unless it is too small to hold a component.
fn defer(job: &Job<'_>, out: &mut Outbox<'_, '_, Step>, set: &[u32], step: Step) -> Result<()> {
    if set.len() > step.k { out.defer(job, set, step) } else { Ok(()) }
}
