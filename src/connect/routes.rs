//! Where earlier paths went, as a guide to later ones.
//!
//! Fans from nearby sources need much the same paths. Walking an old path costs its length, where a search
//! costs the edges of all the area around it. A route is only ever a chain of true edges, and each step is
//! checked against the paths of the test at hand, so a stale one wastes its length and nothing more.

use crate::graph::Graph;
use crate::job::{Buf, Job, Result};

const NONE: u32 = u32::MAX;

pub struct Routes {
    /// For each vertex, the vertices after and before it on the last path through it. While this is empty,
    /// nothing is remembered.
    sides: Buf<[u32; 2]>,
    /// The work that searches must still do before `sides` is filled, if it is to be.
    delay: Option<u64>,
}

impl Routes {
    pub fn new(job: &Job<'_>) -> Self {
        Routes { sides: job.buf(), delay: None }
    }

    /// Forgets all. Paths in this graph are remembered once the searches counted have scanned a quarter of its
    /// arcs: where they never do, routes would cost more than they save.
    pub fn start(&mut self, graph: &Graph) {
        self.sides.clear();
        self.delay = Some(graph.size() as u64 / 2);
    }

    pub fn count_search(&mut self, job: &Job<'_>, graph: &Graph, work: u64) -> Result<()> {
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
            // At its first vertex a path joins an older one, which stays whole in the other direction.
            let other = if sides[0] == after { sides[1] } else { sides[0] };
            *sides = [after, if before == source && other != NONE { other } else { before }];
        }
    }

    /// The route from `v`: the way its last path went if `way` is 0, and the way it came if 1. It may loop.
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
