//! Finds paths between two vertices that have no inner vertex in common, as a fan from one of them, the
//! *source*, to the neighbours of the other, the *target*. Finding k paths takes O(k · m) at worst.

use std::hint::select_unpredictable;

use super::{Ends, Fan, PathRole};
use crate::graph::{Sets, SimpleGraph};
use crate::job::{Buf, Job, Result};

/// The paths of the last test, and working arrays that are reused from test to test.
pub struct PairFlow {
    pub fan: Fan,
    /// Marks the target's neighbours during a test, unless the target is a hub. It is all false between tests.
    marks: Buf<bool>,
}

impl PairFlow {
    pub fn new(job: &Job<'_>) -> Self {
        PairFlow { fan: Fan::new(job), marks: job.buf() }
    }

    /// Finds up to `want` paths between `a` and `b` through vertices that are `present`, and returns their
    /// number. An edge between the two is not counted.
    pub fn run(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        [a, b]: [u32; 2],
        present: impl Fn(u32) -> bool,
        want: usize,
    ) -> Result<usize> {
        let (source, target) = orient(graph, a, b);
        let found = self.run_from(job, graph, [source, target], &present, want)?;
        // A probe looks only around its source, and the cut may be close to the target. A probe that has `strayed`
        // ended a path early or gave up, so it has proved nothing even though it returns `want`. In that case, try from
        // the target too, unless the target has more neighbours than a probe may scan.
        match self.fan.search.probe {
            Some(probe) if found == want && probe.strayed && graph.degree(target) <= probe.reach => {
                self.run_from(job, graph, [target, source], &present, want)
            }
            _ => Ok(found),
        }
    }

    fn run_from(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        [source, target]: [u32; 2],
        present: impl Fn(u32) -> bool,
        want: usize,
    ) -> Result<usize> {
        let around = graph.neighbours(target);
        // If the target is a hub, with far more neighbours than the source, marking them all would cost more than the
        // test. `Around` then finds them by binary search instead.
        let marked = if around.len() <= 64 * graph.degree(source) { around } else { &[] };
        self.marks.grow(job, graph.order(), false)?;
        marked.iter().for_each(|&w| self.marks[w as usize] = true);
        let marks = if marked.is_empty() { &[] } else { &self.marks[..] };
        let found =
            self.fan.run(job, graph, source, &Around { source, target, around, marks, present }, want);
        marked.iter().for_each(|&w| self.marks[w as usize] = false);
        let (found, side) = (found?, &mut self.fan.trace.side);
        // A test that finds too few paths records one side of the cut. The source's side starts with the source. The
        // other side was searched from the target's neighbours, so the target itself must be added to it.
        if found < want && side.first() != Some(&source) {
            side.push(target)?;
        }
        Ok(found)
    }

    /// The paths that the last run found between `a` and `b`, each starting at `a`. An edge between the two
    /// is listed too.
    pub fn last_paths(&self, job: &Job<'_>, graph: &SimpleGraph, [a, b]: [u32; 2]) -> Result<Sets> {
        let (source, target) = orient(graph, a, b);
        let (mut paths, mut path) = (Sets::new(job), job.buf());
        // Each path of the fan ends at a neighbour of the target. The target may be a hub, so those ends are picked
        // from the vertices on the paths, and not from the target's list of neighbours. The source counts as an end if
        // it has an edge to the target.
        let mut ends = job.collect(self.fan.on_paths().chain([source]))?;
        ends.retain(|&v| graph.adjacent(v, target));
        ends.sort_unstable();
        ends.dedup();
        for &last in ends.iter() {
            path.clear();
            path.push(target)?;
            self.fan.walk_back(job, last, &mut path)?;
            if source == a {
                path.reverse();
            }
            paths.push(&path)?;
        }
        Ok(paths)
    }
}

/// Chooses the source and the target. The source is the vertex of lower degree, since every search scans its
/// neighbours.
fn orient(graph: &SimpleGraph, a: u32, b: u32) -> (u32, u32) {
    if (graph.degree(a), a) <= (graph.degree(b), b) { (a, b) } else { (b, a) }
}

#[cold]
fn holds(list: &[u32], v: u32) -> bool {
    list.binary_search(&v).is_ok()
}

/// The neighbours of `target`, as the ends of a fan from `source`.
struct Around<'a, P> {
    source: u32,
    target: u32,
    around: &'a [u32],
    /// Says for each vertex whether it is in `around`. It is empty if the target is a hub.
    marks: &'a [bool],
    present: P,
}

impl<P: Fn(u32) -> bool> Ends for Around<'_, P> {
    #[inline(always)]
    fn role(&self, v: u32) -> PathRole {
        let beside_target = self.marks.get(v as usize).copied().unwrap_or_else(|| holds(self.around, v));
        select_unpredictable(
            (v == self.target) | !(self.present)(v),
            PathRole::Gone,
            select_unpredictable(beside_target & (v != self.source), PathRole::End, PathRole::Inner),
        )
    }

    fn may_adjoin(&self, _: u32) -> bool {
        true
    }

    fn list(&self) -> impl Iterator<Item = u32> {
        self.around.iter().copied().filter(|&v| v != self.source && (self.present)(v))
    }

    fn lead(&self) -> usize {
        0
    }
}
