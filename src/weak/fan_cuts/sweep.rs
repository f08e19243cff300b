//! The sweeps, which find minimum cuts by moving a cut step by step away from one vertex, the *source*.
//!
//! As `mod.rs` explains, disjoint paths lead from the source to a set of vertices called the *anchors*. A minimum cut
//! takes one vertex from each path, so it is written as one *position* on each. A *pocket* is a connected component of
//! what is left of the graph without those paths. A pocket *touches* a path at each position where it has a neighbour.
//! A pocket that touches every path exactly once is called a *third part*, because the cut at those positions parts it
//! both from the source and from the anchors.
//!
//! To move the cut past a vertex is to take that vertex into the source's side. Each of its neighbours must then be in
//! that side or in the cut. For a neighbour on a path, that may push the cut further along that path. A neighbour off
//! the paths brings its whole pocket, whose neighbours are treated in the same way. The move fails if it would take in
//! an anchor.

use super::{ANCHORED, FanCuts, REACHED, ThirdPart, UNSEEN};
use crate::enumerate::Anchors;
use crate::graph::SimpleGraph;
use crate::job::{Job, Result, sort_by};

/// What `touches` holds for a path that the pocket has not been seen to touch.
const NONE: u32 = u32::MAX;

/// One sweep, and what it works on.
struct CutSweep<'a> {
    job: &'a Job<'a>,
    graph: &'a SimpleGraph,
    anchors: &'a Anchors,
    /// Sweep 0 finds the cut nearest the source, and sweep `1 + i` moves along path `i`.
    number: u32,
}

impl FanCuts {
    /// Runs every sweep. Returns false if there is no cut at all.
    pub(super) fn sweep_all(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        anchors: &Anchors,
    ) -> Result<bool> {
        let sweep = |number| CutSweep { job, graph, anchors, number };
        if !self.find_nearest_cut(&sweep(0))? {
            return Ok(false);
        }
        (1..=self.cut.len() as u32).try_for_each(|number| self.sweep_path(&sweep(number)))?;
        self.sum_sizes(job)?;
        Ok(true)
    }

    /// Sweep 0, which moves the cut past the source alone. Returns false if that fails.
    fn find_nearest_cut(&mut self, sweep: &CutSweep<'_>) -> Result<bool> {
        self.pending.clear();
        if !self.pass(sweep, self.explored[0])? {
            return Ok(false);
        }
        self.source_size = self.explored.len() as u32;
        let found = self.settle(sweep)?;
        self.nearest.extend(&self.cut)?;
        Ok(found)
    }

    /// Starts from the nearest cut, and moves it past one position of the sweep's path after another. Each move
    /// that succeeds ends at the nearest cut beyond that position.
    fn sweep_path(&mut self, sweep: &CutSweep<'_>) -> Result<()> {
        let path = sweep.number as usize - 1;
        if sweep.anchors.is_anchor(self.positions[self.nearest[path] as usize].vertex) {
            return Ok(());
        }
        self.cut.copy_from_slice(&self.nearest);
        loop {
            sweep.job.tick(self.cut.len())?;
            let at = self.cut[path];
            self.pending.clear();
            self.pending.push(at)?;
            self.cut[path] += 1;
            if !self.settle(sweep)? {
                return Ok(());
            }
            self.positions[at as usize].next_cut = Some(self.next_cuts.len());
            self.next_cuts.extend(&self.cut)?;
        }
    }

    /// Deals with the neighbours of the *pending* positions, which are those that the cut has just moved past. That may
    /// push the cut further, and so add pending positions. When none is left, no edge leads round the cut. Returns
    /// false if the cut would have to pass an anchor.
    fn settle(&mut self, sweep: &CutSweep<'_>) -> Result<bool> {
        while let Some(at) = self.pending.pop() {
            let v = self.positions[at as usize].vertex;
            if sweep.anchors.is_anchor(v) || !self.pass(sweep, v)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Takes each neighbour of `v` into the source's side or into the cut. Returns false if the side would
    /// gain an anchor.
    fn pass(&mut self, sweep: &CutSweep<'_>, v: u32) -> Result<bool> {
        let around = sweep.graph.neighbours(v);
        // Most vertices have a neighbour in a pocket that holds an anchor, and then the move fails. Look for such a
        // neighbour first, so that no pocket is explored in vain.
        if let Some(scanned) = around.iter().position(|&w| self.is_anchored(sweep.anchors, w)) {
            return sweep.job.tick(scanned).map(|()| false);
        }
        sweep.job.tick(around.len())?;
        for &w in around {
            match self.states[w as usize] {
                at @ ..REACHED => self.advance(at)?,
                state if state == REACHED || state == REACHED + sweep.number => {}
                state => {
                    if !self.explore(sweep, w)? {
                        return Ok(false);
                    } else if state == UNSEEN && v != self.explored[0] {
                        self.count_pocket(sweep.job, sweep.graph)?;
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

    /// Moves the cut along a path to this position, unless it is there or beyond already.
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
    fn explore(&mut self, sweep: &CutSweep<'_>, first: u32) -> Result<bool> {
        self.pocket.clear();
        self.reach(first, sweep.number)?;
        let mut next = 0;
        while let Some(&v) = self.pocket.get(next) {
            next += 1;
            sweep.job.tick(1 + sweep.graph.degree(v))?;
            for &w in sweep.graph.neighbours(v) {
                match self.states[w as usize] {
                    at @ ..REACHED => self.advance(at)?,
                    state if state == REACHED || state == REACHED + sweep.number => {}
                    _ if self.is_anchored(sweep.anchors, w) => {
                        self.pocket.iter().for_each(|&v| self.states[v as usize] = ANCHORED);
                        return Ok(false);
                    }
                    _ => self.reach(w, sweep.number)?,
                }
            }
        }
        Ok(true)
    }

    /// Adds `v` to the pocket that is being explored.
    #[inline]
    fn reach(&mut self, v: u32, sweep: u32) -> Result<()> {
        if std::mem::replace(&mut self.states[v as usize], REACHED + sweep) == UNSEEN {
            self.explored.push(v)?;
        }
        self.pocket.push(v)
    }

    /// Records the size of the pocket that was just explored, so that it is counted for each cut that has it on the
    /// source's side.
    ///
    /// If the pocket touches some path at two positions, it is on the source's side of exactly the cuts that lie beyond
    /// the earlier of the two. Otherwise it is a third part. It cannot miss a path, since the vertices that it touches
    /// would then be a cut smaller than the minimum.
    fn count_pocket(&mut self, job: &Job<'_>, graph: &SimpleGraph) -> Result<()> {
        let size = self.pocket.len() as u32;
        self.touches.reset(job, self.cut.len(), NONE)?;
        for &v in self.pocket.iter() {
            job.tick(graph.degree(v))?;
            for at in graph.neighbours(v).iter().map(|&w| self.states[w as usize]).filter(|&at| at < REACHED)
            {
                let other =
                    std::mem::replace(&mut self.touches[self.positions[at as usize].path as usize], at);
                if other != NONE && other != at {
                    self.positions[at.min(other) as usize].joining += size;
                    return Ok(());
                }
            }
        }
        let place = self.touches.iter().map(|&at| u64::from(at)).sum();
        self.third_parts.push(ThirdPart { place, size, total: 0 })
    }

    /// Fills in the running totals, `PathStop::joined` and `ThirdPart::total`.
    fn sum_sizes(&mut self, job: &Job<'_>) -> Result<()> {
        for path in self.positions.chunk_by_mut(|a, b| a.path == b.path) {
            job.tick(path.len())?;
            (1..path.len()).for_each(|i| path[i].joined = path[i - 1].joined + path[i - 1].joining);
        }
        sort_by(job, &mut self.third_parts, |a, b| a.place.cmp(&b.place))?;
        let mut total = 0;
        for part in self.third_parts.iter_mut() {
            total += part.size;
            part.total = total;
        }
        Ok(())
    }
}
