//! Lists every minimum cut between one vertex, the *source*, and a set of other vertices, the *anchors*, given a
//! largest set of disjoint paths from the source to the anchors. The anchors are the vertices that `weak/sides.rs` has
//! dealt with before the source.
//!
//! A minimum cut takes exactly one vertex from each path, so it can be written as one position on each.
//! If the source and the paths' vertices are removed, the graph falls into connected parts, called *pockets*. The
//! source's side of a cut holds the source, the stretch of each path before its position, and the pockets that touch
//! any of these. A list of positions is a cut if that side holds no anchor, and has no neighbour beyond the positions.
//!
//! Given two cuts, take the later of their two positions on each path. The result is again a cut (Picard and Queyranne,
//! 1980). So it is enough to know the cut nearest the source and, for each position, the nearest cut beyond it.
//! `sweep.rs` finds those by *sweeps*, each of which moves a cut away from the source. [`FanCuts::list`] combines them
//! into all the others.
//!
//! With κ paths, the sweeps take κ passes over the vertices between the source and the farthest cut. Listing each cut
//! then takes O(κ²).

mod sweep;

use crate::enumerate::Anchors;
use crate::graph::SimpleGraph;
use crate::job::{Buf, Job, MAX_COUNT, Result};

/// The values in `FanCuts::states`. For a vertex on a path, the state is its position. For any other vertex,
/// it is `UNSEEN`, `ANCHORED`, or `REACHED` plus the number of the last sweep that reached it.
///
/// Sweep 0 finds the cut nearest the source, so the vertices that it reaches are on the source's side of
/// every cut.
const REACHED: u32 = 1 << 30;
/// The vertex is in a pocket that holds an anchor.
const ANCHORED: u32 = u32::MAX - 1;
const UNSEEN: u32 = u32::MAX;
const _: () = assert!(MAX_COUNT < REACHED as usize);

/// A vertex on one of the paths. A *position* is an index in `FanCuts::positions`.
#[derive(Clone, Copy)]
struct PathStop {
    vertex: u32,
    path: u32,
    /// Where the nearest cut beyond this position starts in `next_cuts`, if there is such a cut.
    next_cut: Option<usize>,
    /// How many vertices join the source's side when the cut moves past this position: this vertex, and
    /// perhaps some pockets.
    joining: u32,
    /// The sum of `joining` over the earlier positions of the same path.
    joined: u32,
}

/// A pocket that is adjacent to exactly one vertex of every path. Those vertices are a cut, which leaves the pocket as
/// a third part, between the source's side and the anchors' side. Every other cut lies wholly before that cut or wholly
/// beyond it.
#[derive(Clone, Copy)]
struct ThirdPart {
    /// The sum of the positions that it touches. A cut with a greater sum has the pocket on the source's side.
    place: u64,
    size: u32,
    /// The sum of `size` over this third part and all those before it.
    total: u32,
}

/// The paths from one source, and the working arrays for listing the cuts across them.
pub struct FanCuts {
    /// One for each vertex. It is `UNSEEN` for all but the vertices in `positions` and `explored`.
    states: Buf<u32>,
    /// The paths, end to end, without the source.
    positions: Buf<PathStop>,
    /// The vertices off the paths that a sweep has reached, the source first.
    explored: Buf<u32>,
    /// The cut at hand, as one position on each path.
    cut: Buf<u32>,

    /// The positions that the cut has moved past, but whose neighbours have not been dealt with yet.
    pending: Buf<u32>,
    /// The pocket that is being explored.
    pocket: Buf<u32>,
    /// For each path, a position at which that pocket touches it.
    touches: Buf<u32>,

    /// The cut nearest the source.
    nearest: Buf<u32>,
    /// One for the source, plus the number of vertices in the pockets next to it. All these are on the source's side of
    /// every cut.
    source_size: u32,
    /// The cuts that `PathStop::next_cut` points to, end to end.
    next_cuts: Buf<u32>,
    third_parts: Buf<ThirdPart>,

    /// A stack of the cuts that are still to be listed, end to end. Each is one position for each path, followed by the
    /// `first_path` to pass to `queue_later_cuts` for it.
    waiting: Buf<u32>,
    /// The vertices of the cut that is being listed.
    vertices: Buf<u32>,
}

impl FanCuts {
    pub fn new(job: &Job<'_>) -> Self {
        FanCuts {
            states: job.buf(),
            positions: job.buf(),
            explored: job.buf(),
            cut: job.buf(),
            pending: job.buf(),
            pocket: job.buf(),
            touches: job.buf(),
            nearest: job.buf(),
            source_size: 0,
            next_cuts: job.buf(),
            third_parts: job.buf(),
            waiting: job.buf(),
            vertices: job.buf(),
        }
    }

    /// Starts on a new source, and forgets the last one and its paths.
    pub fn start(&mut self, job: &Job<'_>, graph: &SimpleGraph, source: u32) -> Result<()> {
        let seen = self.positions.iter().map(|at| at.vertex).chain(self.explored.iter().copied());
        seen.for_each(|v| self.states[v as usize] = UNSEEN);
        self.states.grow(job, graph.order(), UNSEEN)?;
        self.positions.clear();
        self.third_parts.clear();
        [&mut self.explored, &mut self.cut, &mut self.nearest, &mut self.next_cuts]
            .into_iter()
            .for_each(Buf::clear);
        self.states[source as usize] = REACHED;
        self.explored.push(source)
    }

    /// Adds a path, given without the source. Its last vertex must be an anchor, or next to one that is on no
    /// path.
    pub fn add_path(&mut self, path: &[u32]) -> Result<()> {
        self.cut.push(self.positions.len() as u32)?;
        path.iter().try_for_each(|&vertex| {
            self.states[vertex as usize] = self.positions.len() as u32;
            self.positions.push(PathStop {
                vertex,
                path: self.cut.len() as u32 - 1,
                next_cut: None,
                joining: 1,
                joined: 0,
            })
        })
    }

    /// The vertices off the paths that the last listing looked at, the source first.
    pub fn explored(&self) -> &[u32] {
        &self.explored
    }

    /// Calls `found` with each cut that leaves the source in a part with no anchor, and the size of that
    /// part, until `found` returns false. There must be as many paths as the graph's connectivity, and some
    /// anchor that is on none of them.
    pub fn list(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        anchors: &Anchors,
        mut found: impl FnMut(&mut [u32], u32) -> Result<bool>,
    ) -> Result<()> {
        if !self.sweep_all(job, graph, anchors)? {
            return Ok(());
        }
        self.waiting.clear();
        self.waiting.extend(&self.nearest)?;
        self.waiting.push(0)?;
        while let Some(first_path) = self.waiting.pop() {
            job.tick(2 * self.cut.len())?;
            let start = self.waiting.len() - self.cut.len();
            self.cut.copy_from_slice(&self.waiting[start..]);
            self.waiting.truncate(start);
            self.vertices.refill(job, self.cut.iter().map(|&at| self.positions[at as usize].vertex))?;
            let size = self.side_size();
            if !found(&mut self.vertices, size)? {
                break;
            }
            self.queue_later_cuts(job, first_path as usize)?;
        }
        Ok(())
    }

    /// The number of vertices on the source's side of the cut at hand.
    fn side_size(&self) -> u32 {
        let place = self.cut.iter().map(|&at| u64::from(at)).sum();
        let passed = &self.third_parts[..self.third_parts.partition_point(|part| part.place < place)];
        let along: u32 = self.cut.iter().map(|&at| self.positions[at as usize].joined).sum();
        self.source_size + along + passed.last().map_or(0, |part| part.total)
    }

    /// For each path from `first_path` on, queues the nearest cut that lies beyond the cut at hand on that path. Such a
    /// move may push the cut along other paths too, and it is skipped if one of those is an earlier path. So each cut
    /// is reached by moving along the first path, then along the second, and so on. There is only one way to do that,
    /// so no cut is listed twice.
    fn queue_later_cuts(&mut self, job: &Job<'_>, first_path: usize) -> Result<()> {
        for path in first_path..self.cut.len() {
            let Some(next_cut) = self.positions[self.cut[path] as usize].next_cut else { continue };
            job.tick(self.cut.len())?;
            let mut pairs = self.cut.iter().zip(&self.next_cuts[next_cut..]);
            if pairs.clone().take(path).all(|(now, next)| next <= now) {
                pairs.try_for_each(|(&now, &next)| self.waiting.push(now.max(next)))?;
                self.waiting.push(path as u32)?;
            }
        }
        Ok(())
    }
}
