//! Renumbering a graph so that neighbours lie close together in memory. Takes linear time.

use super::Graph;
use crate::job::{Buf, Job, Result, prefetch};

/// A graph with more vertices than this does not fit the processor's nearer caches.
const LARGE: usize = 1 << 14;

const UNSEEN: u32 = u32::MAX;
const DROPPED: u32 = u32::MAX - 1;

impl Graph {
    /// Whether [`Graph::renumbered`] will pay for itself in a search for cuts smaller than `k`.
    ///
    /// In any order of the vertices, a vertex has on average m / n neighbours before it. Unless that is above
    /// k, many vertices need a search of their surroundings. In a large graph whose numbering is scattered,
    /// most of the time then goes on cache misses.
    pub fn wants_renumbering(&self, k: usize) -> bool {
        let (order, arcs) = self.measure_from(k);
        let aim = k.max(self.min_degree());
        aim > 2 && order > LARGE && (arcs as f64) < 2.2 * aim as f64 * order as f64 && self.is_scattered()
    }

    /// Whether most edges join vertices whose numbers are far apart.
    fn is_scattered(&self) -> bool {
        const NEAR: u32 = 1 << 12;
        2 * self.sample().filter(|&(a, b)| a.abs_diff(b) > NEAR).count() > self.sample().count()
    }

    /// The subgraph on the vertices of degree `least` or more, numbered breadth-first. Also returns each
    /// vertex's old number.
    pub fn renumbered(&self, job: &Job<'_>, least: usize) -> Result<(Graph, Buf<u32>)> {
        job.mark("renumbering");
        let (order, arcs) = self.measure_from(least);
        let mut numbers =
            job.collect(self.vertices().map(|v| if self.degree(v) < least { DROPPED } else { UNSEEN }))?;
        let mut names = job.with_capacity(order)?;
        // Each vertex in turn is appended to the lists of its neighbours, so the lists come out sorted. Each
        // list has room for the vertex's old degree, and `ends` says how far it is filled.
        let (mut ends, mut targets) = (job.with_capacity::<u32>(order)?, job.filled(arcs, 0)?);
        let (mut starts, mut at) = (job.with_capacity(order + 1)?, 0);
        starts.put(0);
        let mut enter = |v: u32, names: &mut Buf<u32>, ends: &mut Buf<u32>| {
            let start = starts[names.len()];
            starts.put(start + self.degree(v) as u32);
            ends.put(start);
            names.put(v);
            names.len() as u32 - 1
        };
        for root in self.vertices() {
            if numbers[root as usize] == UNSEEN {
                numbers[root as usize] = enter(root, &mut names, &mut ends);
            }
            while let Some(&v) = names.get(at) {
                self.look_ahead(&names, at);
                if let Some(&soon) = names.get(at + 2) {
                    self.neighbours(soon).iter().take(16).for_each(|&w| prefetch(&numbers, w as usize));
                }
                job.tick(1 + self.degree(v))?;
                for &w in self.neighbours(v) {
                    let number = &mut numbers[w as usize];
                    if *number == UNSEEN {
                        *number = enter(w, &mut names, &mut ends);
                    }
                    if let Some(end) = ends.get_mut(*number as usize) {
                        targets[*end as usize] = at as u32;
                        *end += 1;
                    }
                }
                at += 1;
            }
        }
        // Close the gaps that dropped vertices have left in the lists.
        let mut kept = 0;
        for (start, &end) in starts.iter_mut().zip(ends.iter()) {
            job.tick(1)?;
            if *start != kept {
                targets.copy_within(*start as usize..end as usize, kept as usize);
            }
            (*start, kept) = (kept, kept + end - *start);
        }
        starts[order] = kept;
        targets.truncate(kept as usize);
        targets.shrink();
        Ok((Graph { starts, targets }, names))
    }
}
