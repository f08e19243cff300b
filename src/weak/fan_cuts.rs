//! Every minimum cut between one vertex and the anchors, from a largest set of disjoint paths.
//!
//! A minimum cut takes one vertex from each path, so it is a list of *positions*. The source's side holds
//! each path up to its position, and the *pockets* beside those stretches: the connected components of what
//! lies off the paths. A list is a cut when that side has no anchor, and no neighbour beyond the positions.
//! These are the closed sets of the residual network (Picard and Queyranne, 1980), so the later of two cuts,
//! taken path by path, is a cut too.
//!
//! One sweep along each path finds, for each position, the nearest cut beyond it. Every cut is then the later
//! of an earlier cut and one of those. With κ paths, that takes κ passes over what lies before the farthest
//! cut, and O(κ²) for each cut.

use crate::enumerate::Anchors;
use crate::graph::Graph;
use crate::job::{Buf, Job, MAX_COUNT, Result, sort_by};

/// A vertex's state is its position if it is on a path, or `REACHED` plus the last sweep to reach it, or one
/// of the two below. What sweep 0 reaches is before every cut.
const REACHED: u32 = 1 << 30;
/// In a pocket that has an anchor.
const ANCHORED: u32 = u32::MAX - 1;
const UNSEEN: u32 = u32::MAX;
const _: () = assert!(MAX_COUNT < REACHED as usize);

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct PathStop {
    vertex: u32,
    path: u32,
    /// Where the nearest cut beyond this position starts in `steps`.
    step: Option<usize>,
    /// How many vertices join the source's side once the cut is beyond this position; after the sweeps, how
    /// many have joined at the path's earlier positions.
    weight: u32,
}

pub struct FanCuts {
    /// `UNSEEN` for all but the vertices in `positions` and `explored`.
    states: Buf<u32>,
    /// The paths, end to end, without the source.
    positions: Buf<PathStop>,
    /// The vertices off the paths that a sweep has reached, the source first.
    explored: Buf<u32>,
    /// The cut being moved: a position on each path.
    cut: Buf<u32>,
    /// Positions that the cut has passed, and whose neighbours it has still to pass.
    pending: Buf<u32>,
    /// The pocket being explored, and a position at which it touches each path. After the sweeps, `pocket`
    /// holds the vertices of the cut being listed.
    pocket: Buf<u32>,
    touches: Buf<u32>,
    /// The pockets that touch every path once, each as the sum of those positions and its size. Such a pocket
    /// is a third part of the cut that it touches, and every other cut lies wholly before or beyond that one.
    third_parts: Buf<(u64, u32)>,
    /// The nearest cuts beyond positions, end to end.
    steps: Buf<u32>,
    /// Cuts still to be listed, end to end, each followed by the first path on which it may move.
    waiting: Buf<u32>,
}

impl FanCuts {
    pub fn new(job: &Job<'_>) -> Self {
        let [states, explored, cut, pending, pocket, touches, steps, waiting] = [(); 8].map(|()| job.buf());
        let (positions, third_parts) = (job.buf(), job.buf());
        FanCuts { states, positions, explored, cut, pending, pocket, touches, third_parts, steps, waiting }
    }

    /// Forgets the last source and its paths.
    pub fn start(&mut self, job: &Job<'_>, graph: &Graph, source: u32) -> Result<()> {
        let seen = self.positions.iter().map(|at| at.vertex).chain(self.explored.iter().copied());
        seen.for_each(|v| self.states[v as usize] = UNSEEN);
        self.states.grow(job, graph.order(), UNSEEN)?;
        self.positions.clear();
        self.third_parts.clear();
        [&mut self.explored, &mut self.cut, &mut self.steps].into_iter().for_each(Buf::clear);
        self.states[source as usize] = REACHED;
        self.explored.push(source)
    }

    /// Adds a path, given without the source. Its last vertex must be an anchor, or next to one that is on no
    /// path.
    pub fn add_path(&mut self, path: &[u32]) -> Result<()> {
        self.cut.push(self.positions.len() as u32)?;
        path.iter().try_for_each(|&vertex| {
            self.states[vertex as usize] = self.positions.len() as u32;
            self.positions.push(PathStop { vertex, path: self.cut.len() as u32 - 1, step: None, weight: 1 })
        })
    }

    /// The vertices off the paths that the last listing looked at, the source first.
    pub fn explored(&self) -> &[u32] {
        &self.explored
    }

    /// Calls `found` on each cut that leaves the source in a part with no anchor, with the size of that part,
    /// until it returns false. Says whether it finished. There must be as many paths as the graph's
    /// connectivity, and an anchor on none of them.
    pub fn list(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        anchors: &Anchors,
        mut found: impl FnMut(&mut [u32], u32) -> Result<bool>,
    ) -> Result<bool> {
        let Some(near) = self.sweep(job, graph, anchors)? else { return Ok(true) };
        self.sum_weights(job)?;
        let FanCuts { positions, cut, pocket: vertices, third_parts, steps, waiting, .. } = self;
        let paths = cut.len();
        waiting.push(0)?;
        while let Some(movable) = waiting.pop() {
            job.tick(2 * paths)?;
            cut.copy_from_slice(&waiting[waiting.len() - paths..]);
            waiting.truncate(waiting.len() - paths);

            let sum = cut.iter().map(|&at| u64::from(at)).sum();
            let passed = &third_parts[..third_parts.partition_point(|&(at, _)| at < sum)];
            let along: u32 = cut.iter().map(|&at| positions[at as usize].weight).sum();
            vertices.clear();
            cut.iter().try_for_each(|&at| vertices.push(positions[at as usize].vertex))?;
            if !found(vertices, near + along + passed.last().map_or(0, |&(_, size)| size))? {
                return Ok(false);
            }
            // A later cut is reached through the first path on which it differs, so it is reached once.
            for path in movable as usize..paths {
                let Some(step) = positions[cut[path] as usize].step else { continue };
                job.tick(paths)?;
                let pairs = cut.iter().zip(&steps[step..]);
                if pairs.clone().take(path).all(|(now, next)| next <= now) {
                    pairs.clone().try_for_each(|(&now, &next)| waiting.push(now.max(next)))?;
                    waiting.push(path as u32)?;
                }
            }
        }
        Ok(true)
    }

    /// Finds the steps, and leaves the nearest cut in `waiting`. Returns the size of the source with its own
    /// pockets, or `None` if there is no cut.
    fn sweep(&mut self, job: &Job<'_>, graph: &Graph, anchors: &Anchors) -> Result<Option<u32>> {
        self.pending.clear();
        if !self.pass(job, graph, anchors, self.explored[0], 0)? {
            return Ok(None);
        }
        let near = self.explored.len() as u32;
        if !self.settle(job, graph, anchors, 0)? {
            return Ok(None);
        }
        self.waiting.clear();
        self.waiting.extend(&self.cut)?;
        for path in 0..self.cut.len() {
            if anchors.is_anchor(self.positions[self.waiting[path] as usize].vertex) {
                continue;
            }
            self.cut.copy_from_slice(&self.waiting);
            loop {
                job.tick(self.cut.len())?;
                let at = self.cut[path];
                self.pending.clear();
                self.pending.push(at)?;
                self.cut[path] += 1;
                if !self.settle(job, graph, anchors, 1 + path as u32)? {
                    break;
                }
                self.positions[at as usize].step = Some(self.steps.len());
                self.steps.extend(&self.cut)?;
            }
        }
        Ok(Some(near))
    }

    /// Moves `cut` on until it is a cut again. Returns false if it would have to pass an anchor.
    fn settle(&mut self, job: &Job<'_>, graph: &Graph, anchors: &Anchors, sweep: u32) -> Result<bool> {
        while let Some(at) = self.pending.pop() {
            let v = self.positions[at as usize].vertex;
            if anchors.is_anchor(v) || !self.pass(job, graph, anchors, v, sweep)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Takes the neighbours of `v` into the source's side or the cut. Returns false if that takes an anchor
    /// into the side.
    fn pass(&mut self, job: &Job<'_>, graph: &Graph, anchors: &Anchors, v: u32, sweep: u32) -> Result<bool> {
        let around = graph.neighbours(v);
        // Most vertices fail at once, with no pocket explored.
        if let Some(scanned) = around.iter().position(|&w| self.is_anchored(anchors, w)) {
            return job.tick(scanned).map(|()| false);
        }
        job.tick(around.len())?;
        for &w in around {
            match self.states[w as usize] {
                at @ ..REACHED => self.advance(at)?,
                state if state == REACHED || state == REACHED + sweep => {}
                state => {
                    if !self.explore(job, graph, anchors, w, sweep)? {
                        return Ok(false);
                    } else if state == UNSEEN && v != self.explored[0] {
                        self.weigh_pocket(job, graph)?;
                    }
                }
            }
        }
        Ok(true)
    }

    /// Whether `v` is known to be in a pocket that has an anchor.
    #[inline]
    fn is_anchored(&self, anchors: &Anchors, v: u32) -> bool {
        let state = self.states[v as usize];
        state == ANCHORED || (state == UNSEEN && anchors.is_anchor(v))
    }

    /// Moves the cut to this position, unless it is there or beyond.
    #[inline]
    fn advance(&mut self, to: u32) -> Result<()> {
        let at = &mut self.cut[self.positions[to as usize].path as usize];
        while *at < to {
            self.pending.push(*at)?;
            *at += 1;
        }
        Ok(())
    }

    /// Takes the pocket of `first` into the source's side. Returns false on meeting an anchor.
    fn explore(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        anchors: &Anchors,
        first: u32,
        sweep: u32,
    ) -> Result<bool> {
        self.pocket.clear();
        self.reach(first, sweep)?;
        let mut next = 0;
        while let Some(&v) = self.pocket.get(next) {
            next += 1;
            job.tick(1 + graph.degree(v))?;
            for &w in graph.neighbours(v) {
                match self.states[w as usize] {
                    at @ ..REACHED => self.advance(at)?,
                    state if state == REACHED || state == REACHED + sweep => {}
                    _ if self.is_anchored(anchors, w) => {
                        self.pocket.iter().for_each(|&v| self.states[v as usize] = ANCHORED);
                        return Ok(false);
                    }
                    _ => self.reach(w, sweep)?,
                }
            }
        }
        Ok(true)
    }

    #[inline]
    fn reach(&mut self, v: u32, sweep: u32) -> Result<()> {
        if std::mem::replace(&mut self.states[v as usize], REACHED + sweep) == UNSEEN {
            self.explored.push(v)?;
        }
        self.pocket.push(v)
    }

    /// Records at which cuts the last pocket is on the source's side. If it touches a path twice, those are
    /// the cuts beyond the earlier touch. If not, it touches every path, since no fewer vertices are a cut.
    fn weigh_pocket(&mut self, job: &Job<'_>, graph: &Graph) -> Result<()> {
        let size = self.pocket.len() as u32;
        self.touches.reset(job, self.cut.len(), NONE)?;
        for &v in self.pocket.iter() {
            job.tick(graph.degree(v))?;
            for at in graph.neighbours(v).iter().map(|&w| self.states[w as usize]).filter(|&at| at < REACHED)
            {
                let other =
                    std::mem::replace(&mut self.touches[self.positions[at as usize].path as usize], at);
                if other != NONE && other != at {
                    self.positions[at.min(other) as usize].weight += size;
                    return Ok(());
                }
            }
        }
        self.third_parts.push((self.touches.iter().map(|&at| u64::from(at)).sum(), size))
    }

    /// Turns the weights and the sizes of the third parts into running totals.
    fn sum_weights(&mut self, job: &Job<'_>) -> Result<()> {
        for path in self.positions.chunk_by_mut(|a, b| a.path == b.path) {
            job.tick(path.len())?;
            path.iter_mut().fold(0, |sum, at| sum + std::mem::replace(&mut at.weight, sum));
        }
        sort_by(job, &mut self.third_parts, Ord::cmp)?;
        (1..self.third_parts.len()).for_each(|i| self.third_parts[i].1 += self.third_parts[i - 1].1);
        Ok(())
    }
}
