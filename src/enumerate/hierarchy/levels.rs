//! The search from each component to the components inside it.
//!
//! A component is a k-VCC for every k up to its own connectivity, so the search skips straight past that
//! level. If the component holds a giant one at a much higher level, the levels in between are found
//! together, as a [`Chain`]. Otherwise they are searched one at a time.
//!
//! A *chain* is the series of nested components that hold the giant, one at each level. The giant has about an eighth
//! of the edges or more, so each set that is cut off along its chain has at most about seven eighths. An edge is
//! therefore in O(log m) chains.
//!
//! During the search, a component is known by a provisional number, its *ticket*. To search a subgraph *in place* is to
//! select its vertices in the graph at hand, without copying it. A set that is *left for later* is queued as a new
//! piece, which any thread may take.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::Node;
use super::chain::{Chain, FEWEST_LEVELS};
use super::findings::Findings;
use crate::enumerate::anchor::{AnchorFinder, ByVertices};
use crate::enumerate::framework::{Finder, SetKind};
use crate::enumerate::tasks::Outbox;
use crate::graph::{SimpleGraph, sort_vertices};
use crate::job::{Buf, Job, Result};

/// A piece with more edges than this is large. Only a large piece is searched for a chain, or for several levels in
/// place. After a large piece, the thread frees its working arrays.
const LARGE: usize = 1 << 11;

/// What is known about a piece, and so what is to be done with it.
#[derive(Clone, Copy)]
pub struct Step {
    pub kind: SetKind,
    /// The level at which the piece is a component or, if `kind` is `Part`, at which it has still to be searched for
    /// components. The whole graph counts as the component of level 0.
    pub k: usize,
    /// The ticket of the component that holds the piece. It is `None` if only the whole graph holds it.
    pub within: Option<u32>,
    /// The last level to search. It is `usize::MAX`, unless a second search covers the higher levels; see
    /// [`second_start`](super::second_start).
    pub last: usize,
}

impl Step {
    /// The step for searching inside a component that has this connectivity and this ticket.
    fn inside(self, k_max: usize, ticket: Option<u32>) -> Step {
        Step { kind: SetKind::Part, k: k_max + 1, within: ticket, ..self }
    }

    /// The node of a component that starts at the level of this step, and has this connectivity.
    pub fn node(self, k_max: usize) -> Node {
        Node { parent: self.within, k_min: self.k as u32, k_max: k_max as u32 }
    }

    /// Says whether to go on with `set` in place. If not, it becomes a piece of its own. `self` is the step that
    /// [`Levels::split_one_level`] returned with `set`, and `lost_nothing` says that its level removed no vertex. The
    /// search of this graph began at level `first_k`.
    fn stays_in_place(self, graph: &SimpleGraph, set: &[u32], first_k: usize, lost_nothing: bool) -> bool {
        // If this level removed no vertex, many more levels may remove none. As a piece of its own, the component
        // has its connectivity computed once, and the search skips to that. A search that must stop at `last` has few
        // levels to skip, so it tries this only at its first level.
        let may_skip = lost_nothing && (self.k == first_k || self.last == usize::MAX);
        // After `FEWEST_LEVELS` levels in place, the component becomes a piece of its own, so that it is searched for a
        // chain again. Only a search with no last level looks for chains, so any other would gain nothing by that.
        let may_have_chain = self.k == first_k + FEWEST_LEVELS && self.last == usize::MAX;
        let needs_copy = may_skip || may_have_chain || !graph.is_mostly(set);
        self.kind == SetKind::Component && (self.k == self.last || !needs_copy)
    }
}

/// One thread's share of the hierarchy.
///
/// A component's final number is its position in the sorted result, which is not known until all components are found.
/// Until then it goes by a *ticket*, a number from a counter that the threads share.
pub struct Levels<'a> {
    pub findings: Findings<'a>,
    tickets: &'a AtomicU32,
    finder: AnchorFinder<ByVertices>,
}

impl<'a> Levels<'a> {
    pub fn new(job: &Job<'_>, tickets: &'a AtomicU32, findings: Findings<'a>) -> Self {
        Levels { findings, tickets, finder: AnchorFinder::new(job) }
    }

    /// Deals with the piece `out.piece`, as its `step` says.
    pub fn serve(&mut self, job: &Job<'_>, step: Step, out: &mut Outbox<'_, '_, Step>) -> Result<()> {
        let graph = out.piece.graph();
        if step.k == 0 {
            self.look_inside(job, step.inside(0, None), out)?;
        } else if step.kind == SetKind::Part && !self.finder.accepts(graph, step.k) {
            self.split(job, step, out)?;
        } else {
            // The piece is a component. A connected component is queued at level 1 only if it is a single block, so it
            // is 2-connected unless it is a single edge. `connectivity` never returns more than the minimum degree, so
            // a single edge still gives 1.
            let least = if step.kind == SetKind::Component { step.k.max(2) } else { step.k };
            let (k_max, ticket) =
                (self.finder.growth.connectivity(job, graph, least..=step.last)?, self.new_ticket());
            self.findings.add(job, ticket, step.node(k_max), out.piece, graph.vertices())?;
            // A component inside this one needs k_max + 2 vertices, and must leave at least one out.
            if k_max < step.last && graph.order() > k_max + 2 {
                self.look_inside(job, step.inside(k_max, Some(ticket)), out)?;
            }
        }
        if graph.size() > LARGE {
            self.finder = AnchorFinder::new(job);
        }
        Ok(())
    }

    /// Searches a piece that is a component at level `step.k - 1`, for the components of the higher levels.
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

    /// Splits the piece at the level of `step`. If one component is most of the piece, copying it would cost
    /// more than it saves, so the next level is searched in place, and so on.
    fn split(&mut self, job: &Job<'_>, mut step: Step, out: &mut Outbox<'_, '_, Step>) -> Result<()> {
        let (piece, graph) = (out.piece, out.piece.graph());
        let (mut order, first_k, mut ticket) = (graph.order(), step.k, None);
        if first_k > 2 {
            self.finder.select_all(job, graph)?;
        }
        while let Some((found, set)) = self.split_one_level(job, step, order, out)? {
            let lost_nothing = set.len() == order;
            if !found.stays_in_place(graph, &set, first_k, lost_nothing) {
                // Another thread may copy the set at once. Free the finder's arrays first, to keep the peak low.
                self.finder = AnchorFinder::new(job);
                return defer(job, out, &set, found);
            }
            // If it is the same component as in the last round, it has a record already.
            if lost_nothing && ticket.is_some() {
                self.findings.raise_last(job, found.k as u32, piece, set.iter().copied())?;
            } else {
                let ticket = *ticket.insert(self.new_ticket());
                self.findings.add(job, ticket, found.node(found.k), piece, set.iter().copied())?;
            }
            if found.k == found.last {
                break;
            }
            (order, step) = (set.len(), found.inside(found.k, ticket));
            // The next level is searched among the vertices that the finder has selected. Above level 2 it has left
            // this component selected. At level 2 the component is a block, which was found without the finder.
            if found.k == 2 {
                self.finder.select(job, graph, &set)?;
            }
        }
        Ok(())
    }

    /// Splits the `order` selected vertices at the level of `step`. Returns, ascending and with its step, the first
    /// resulting set that has over a quarter of those vertices, and leaves all other sets for later. At level 1, or in
    /// a piece that is not large, every set is left for later.
    fn split_one_level(
        &mut self,
        job: &Job<'_>,
        step: Step,
        order: usize,
        out: &mut Outbox<'_, '_, Step>,
    ) -> Result<Option<(Step, Buf<u32>)>> {
        let (piece, graph, mut held) = (out.piece, out.piece.graph(), None);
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
            self.finder
                .split_selected(job, graph, step.k, &mut |kind, set| take(Step { kind, ..step }, set))?;
        }
        held.iter_mut().try_for_each(|(_, set)| sort_vertices(job, set))?;
        Ok(held)
    }

    /// Records the components of a chain, from the giant's level down to the level of `lowest`. The sets that are cut
    /// off at each level are left for later.
    fn follow(
        &mut self,
        job: &Job<'_>,
        mut chain: Chain,
        lowest: Step,
        out: &mut Outbox<'_, '_, Step>,
    ) -> Result<()> {
        let (piece, graph) = (out.piece, out.piece.graph());
        // The giant gets two records in `findings`, which are merged at the end. The loop below adds one for the levels
        // up to `chain.level`. The giant is also left for later, and that search adds one for the levels from there up.
        let mut ticket = self.new_ticket();
        let giant = Step { kind: SetKind::Component, k: chain.level, within: Some(ticket), ..lowest };
        out.defer(job, &chain.members, giant)?;
        self.finder.start_fixed(job, graph, &chain.members)?;
        while let Some((level, gain)) = chain.next_gain(job, graph, &mut self.finder)? {
            let step = if level < lowest.k { lowest } else { lowest.inside(level, Some(self.new_ticket())) };
            self.findings.add(job, ticket, step.node(chain.level), piece, chain.members.iter().copied())?;
            // `gain` has the vertices that join the chain at `level`. At the level of `step`, which is one higher, they
            // may form components of their own. To find those, test them against the chain at that level. All of them
            // must fail, by being peeled or cut off, and the sets that are cut off are left for later.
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

    pub(super) fn new_ticket(&self) -> u32 {
        self.tickets.fetch_add(1, Relaxed)
    }
}

/// Leaves a set for later, unless it is too small to hold a component.
fn defer(job: &Job<'_>, out: &mut Outbox<'_, '_, Step>, set: &[u32], step: Step) -> Result<()> {
    if set.len() > step.k { out.defer(job, set, step) } else { Ok(()) }
}
