//! Renumbering a graph so that neighbours lie close together in memory. Takes linear time.

use std::hint::select_unpredictable;

use super::shares::shares;
use super::{SimpleGraph, peel};
use crate::job::{Buf, Job, PART, Result, in_parallel, sort_numbers};

/// A graph with more vertices than this does not fit the processor's nearer caches.
const LARGE: usize = 1 << 14;

/// If the queue of a breadth-first search holds this many vertices, their data no longer fits the caches. Tests use a
/// small number, to reach that case with small graphs.
const WIDE: usize = if cfg!(test) { 1 << 12 } else { 1 << 17 };

const UNSEEN: u32 = u32::MAX;
const DROPPED: u32 = u32::MAX - 1;

impl SimpleGraph {
    /// Whether [`SimpleGraph::renumbered`] will pay for itself in a search for cuts smaller than `k`.
    ///
    /// In any order of the vertices, a vertex has on average m / n neighbours before it. Unless that is above k, many
    /// vertices have fewer than k anchors among their neighbours, and need a search of their surroundings for the
    /// remaining paths. In a large graph whose numbering is scattered, most of the time then goes on cache misses.
    ///
    /// A search for the connectivity starts at the minimum degree, so that counts in place of k if it is larger. Up to
    /// 2, the paths are too few to matter. The factor 2.2 is two arcs for each edge, with a margin of a tenth.
    pub fn wants_renumbering(&self, job: &Job<'_>, k: usize) -> Result<bool> {
        let (order, arcs) = self.measure_from(k);
        let aim = k.max(self.min_degree());
        let needs_fans = aim > 2 && (arcs as f64) < 2.2 * aim as f64 * order as f64;
        Ok(needs_fans && order > LARGE && self.is_scattered() && !self.spreads_fast(job)?)
    }

    /// Whether the queue of a breadth-first search soon grows to [`WIDE`], as in a large social graph. Renumbering is
    /// no help there, because it gives neighbours numbers that are about a queue's length apart.
    ///
    /// A graph of at most 8 × [`WIDE`] vertices is not tested, and gives false, since the test would take too long
    /// compared with the search for its cuts.
    fn spreads_fast(&self, job: &Job<'_>) -> Result<bool> {
        let Some((start, _)) = self.sample().nth(128).filter(|_| self.order() > 8 * WIDE) else {
            return Ok(false);
        };
        let (mut is_seen, mut queue) = (job.filled(self.order(), false)?, job.collect([start])?);
        is_seen[start as usize] = true;
        for at in 0..WIDE / 2 {
            let Some(&v) = queue.get(at).filter(|_| queue.len() - at < WIDE) else {
                return Ok(queue.len() > at);
            };
            self.look_ahead(&queue, at);
            job.tick(1 + self.degree(v))?;
            for &w in self.neighbours(v) {
                if !std::mem::replace(&mut is_seen[w as usize], true) {
                    queue.push(w)?;
                }
            }
        }
        Ok(false)
    }

    /// Whether most edges join vertices whose numbers are far apart.
    fn is_scattered(&self) -> bool {
        const NEAR: u32 = 1 << 12;
        2 * self.sample().filter(|&(a, b)| a.abs_diff(b) > NEAR).count() > self.sample().count()
    }

    /// The `least`-core, numbered breadth-first. Also returns each vertex's old number.
    pub fn renumbered(&self, job: &Job<'_>, least: usize) -> Result<(SimpleGraph, Buf<u32>)> {
        job.mark("renumbering");
        let mut numbers = job.collect(self.degrees())?;
        peel(job, self, &mut numbers, least, &mut job.buf())?;
        // `numbers` now holds each vertex's degree in the core. Count the core's vertices and arcs from it, and then
        // reuse it for the new numbers.
        let (mut order, mut arcs) = (0, 0);
        for number in numbers.iter_mut() {
            let is_kept = *number as usize >= least;
            (order, arcs) = (order + usize::from(is_kept), arcs + *number as usize);
            *number = if is_kept { UNSEEN } else { DROPPED };
        }
        // `names` and `targets` each have a spare slot, since the loop writes an item before it knows whether to keep
        // it.
        let (mut names, mut targets) = (job.filled(order + 1, 0)?, job.filled(arcs + 1, 0)?);
        let mut starts = job.with_capacity(order + 1)?;
        let (mut named, mut filled) = (0, 0);
        for root in self.vertices() {
            if numbers[root as usize] == UNSEEN {
                (numbers[root as usize], names[named]) = (named as u32, root);
                named += 1;
            }
            while starts.len() < named {
                let v = names[starts.len()];
                self.look_ahead_around(&names[..named], starts.len(), &numbers);
                starts.put(filled as u32);
                job.tick(1 + self.degree(v))?;
                let (numbers, names, targets) = (&mut numbers[..], &mut names[..], &mut targets[..]);
                for &w in self.neighbours(v) {
                    let old = numbers[w as usize];
                    let number = select_unpredictable(old == UNSEEN, named as u32, old);
                    (numbers[w as usize], names[named], targets[filled]) = (number, w, number);
                    named += usize::from(old == UNSEEN);
                    filled += usize::from(old != DROPPED);
                }
            }
        }
        starts.put(filled as u32);
        names.truncate(order);
        targets.truncate(arcs);
        in_parallel(job, arcs, shares(&starts, &mut targets, PART), |job, share| {
            share.vertices.clone().try_for_each(|v| {
                let span = share.span(v);
                sort_numbers(job, &mut share.targets[span])
            })
        })?;
        Ok((SimpleGraph { starts, targets }, names))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::core;

    #[test]
    fn a_renumbered_graph_is_the_core_under_other_names() {
        for seed in 0..200 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let (job, least) = (Job::new(usize::MAX, rng.usize(1..5), None), rng.usize(..6));
            let edges = job.collect((0..3 * seed).map(|_| [rng.u32(..150), rng.u32(..150)])).unwrap();
            let graph = SimpleGraph::from_edges(&job, 150, edges).unwrap();
            let (is_kept, (copy, names)) =
                (core(&job, &graph, least).unwrap(), graph.renumbered(&job, least).unwrap());
            assert_eq!(copy.order(), is_kept.iter().filter(|&&is_kept| is_kept).count(), "seed {seed}");
            for v in copy.vertices() {
                let around = graph.neighbours(names[v as usize]);
                let expected = copy.vertices().filter(|&w| around.contains(&names[w as usize]));
                assert!(
                    is_kept[names[v as usize] as usize] && expected.eq(copy.neighbours(v).iter().copied())
                );
            }
        }
    }

    #[test]
    fn a_scattered_ring_is_renumbered_but_a_random_graph_is_not() {
        let (job, order, mut rng) = (Job::new(usize::MAX, 1, None), 40_000, fastrand::Rng::with_seed(1));
        let mut wants = |other_end: fn(u32, &mut fastrand::Rng) -> u32| {
            let edges =
                (0..3 * order).map(|i| [i / 3, other_end(i, &mut rng)].map(|v| v % order * 7919 % order));
            let graph = SimpleGraph::from_edges(&job, order as usize, job.collect(edges).unwrap()).unwrap();
            graph.wants_renumbering(&job, 4).unwrap()
        };
        assert!(wants(|i, _| i / 3 + i % 3 + 1));
        assert!(!wants(|_, rng| rng.u32(..)));
    }
}
