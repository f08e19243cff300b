//! Remembers where earlier paths went, as a guide for later ones. Each vertex remembers its two neighbours on the last
//! path through it. A *route* is the trail that these links make, and may join parts of several old paths.
//!
//! Fans that start at nearby vertices need much the same paths. Following an old path costs only its length, whereas a
//! search scans the edges of the whole area around it. A route is always a chain of real edges, and each step is
//! checked against the current paths. So a route that is out of date wastes a little time, and cannot make an answer
//! wrong.

use crate::graph::SimpleGraph;
use crate::job::{Buf, Job, Result};

const NONE: u32 = u32::MAX;

pub struct Routes {
    /// For each vertex, the vertices after and before it on the last path through it. It is empty as long as
    /// routes are off.
    sides: Buf<[u32; 2]>,
    /// How much more work searches must do before routes are turned on. It is `None` if they are on already,
    /// or are not wanted.
    delay: Option<u64>,
}

impl Routes {
    pub fn new(job: &Job<'_>) -> Self {
        Routes { sides: job.buf(), delay: None }
    }

    /// Forgets all routes, and turns them off until searches have scanned a quarter of this graph's arcs. If searches
    /// never scan that much, routes would cost more than they save.
    pub fn start(&mut self, graph: &SimpleGraph) {
        self.sides.clear();
        self.delay = Some(graph.size() as u64 / 2);
    }

    /// Counts the work of a search towards turning routes on.
    pub fn count_search(&mut self, job: &Job<'_>, graph: &SimpleGraph, work: u64) -> Result<()> {
        let Some(delay) = self.delay else { return Ok(()) };
        self.delay = delay.checked_sub(work);
        if self.delay.is_some() { Ok(()) } else { self.sides.grow(job, graph.order(), [NONE; 2]) }
    }

    #[inline]
    pub fn is_on(&self) -> bool {
        !self.sides.is_empty()
    }

    /// Notes that a path from `source` has `before`, `v` and `after` in a row.
    #[inline]
    pub fn note(&mut self, source: u32, [before, v, after]: [u32; 3]) {
        if let Some(sides) = self.sides.get_mut(v as usize) {
            // If `v` is the first vertex after the source, the new path says nothing of where the route comes
            // from. So keep the older path's link on that side, which leaves its route unbroken.
            let other = if sides[0] == after { sides[1] } else { sides[0] };
            *sides = [after, if before == source && other != NONE { other } else { before }];
        }
    }

    /// The vertices that follow `v` on its route: onwards if `way` is 0, and backwards if it is 1. A route
    /// may loop for ever.
    #[inline]
    pub fn from(&self, v: u32, way: usize) -> impl Iterator<Item = u32> {
        let (mut at, mut next) = (v, self.sides.get(v as usize).map_or(NONE, |sides| sides[way]));
        std::iter::from_fn(move || {
            let [after, before] = *self.sides.get(next as usize)?;
            (at, next) = (next, if after == at { before } else { after });
            Some(at)
        })
    }
}
