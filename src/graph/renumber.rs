//! Renumbering a graph so that neighbours lie close together in memory.

use super::Graph;
use crate::job::{Buf, Job, Result, prefetch};

/// A graph with more vertices than this does not fit the processor's nearer caches.
const LARGE: usize = 1 << 14;

const UNSEEN: u32 = u32::MAX;
const DROPPED: u32 = u32::MAX - 1;

impl Graph {
    /// Whether [`Graph::renumbered`] will pay for itself in a search for cuts below `k`.
    ///
    /// On average a vertex has m / n neighbours before it in any order. If that is well below k, nearly
    /// every vertex needs a search of its surroundings, and cache misses are most of the cost.
    pub fn wants_renumbering(&self, k: usize) -> bool {
        let (order, arcs) = self.measure_from(k);
        let aim = k.max(self.min_degree());
        aim > 2 && order > LARGE && (arcs as f64) < 1.6 * aim as f64 * order as f64 && self.is_scattered()
    }

    /// Whether most edges lead far across the numbering.
    fn is_scattered(&self) -> bool {
        const NEAR: u32 = 1 << 12;
        2 * self.sample().filter(|&(a, b)| a.abs_diff(b) > NEAR).count() > self.sample().count()
    }

    /// The subgraph on the vertices of degree `least` or more, numbered breadth-first, with each vertex's
    /// old number.
    pub fn renumbered(&self, job: &Job<'_>, least: usize) -> Result<(Graph, Buf<u32>)> {
        let (order, arcs) = self.measure_from(least);
        let mut numbers =
            job.collect(self.vertices().map(|v| if self.degree(v) < least { DROPPED } else { UNSEEN }))?;
        let mut names = job.with_capacity(order)?;
        let mut out = Graph { starts: job.with_capacity(order + 1)?, targets: job.with_capacity(arcs)? };
        out.starts.put(0);
        for root in self.vertices() {
            if numbers[root as usize] == UNSEEN {
                numbers[root as usize] = names.len() as u32;
                names.put(root);
            }
            while let Some(&v) = names.get(out.order()) {
                self.look_ahead(&names, out.order());
                if let Some(&soon) = names.get(out.order() + 2) {
                    self.neighbours(soon).iter().take(16).for_each(|&w| prefetch(&numbers, w as usize));
                }
                job.tick(1 + self.degree(v))?;
                for &w in self.neighbours(v) {
                    let number = &mut numbers[w as usize];
                    if *number == UNSEEN {
                        *number = names.len() as u32;
                        names.put(w);
                    }
                    if *number != DROPPED {
                        out.targets.put(*number);
                    }
                }
                out.starts.put(out.targets.len() as u32);
            }
        }
        drop(numbers);
        out.targets.shrink();
        out.sort_lists(job)?;
        Ok((out, names))
    }
}
