//! Many levels of one giant component at once, by bisection.
//!
//! A component found at a high level is k-connected for every lower k, so exactly one k-VCC holds it at each.
//! Those form a chain. To find the one at some level, the high component serves as fixed anchors, and only
//! the other vertices are searched. That sorts them into those that belong to the upper levels
//! and those that do not, and each set is sorted in turn. So across h levels a vertex's edges are searched
//! O(log h) times, and those of the high component never.

use crate::enumerate::anchor::{AnchorFinder, ByVertices};
use crate::enumerate::framework::SetKind;
use crate::graph::{Graph, Inducer, core_numbers, sort_vertices};
use crate::job::{Buf, Job, Result};

/// A chain must hold at least one part in this many of a piece's edges, so that what it leaves is smaller.
const GIANT: u64 = 8;

/// Fewer levels than this cost no more one by one.
pub const FEWEST_LEVELS: usize = 12;

/// The components that hold a giant one, from its level down.
pub struct Chain {
    /// The level of the component in `members`.
    pub level: usize,
    pub members: Buf<u32>,
    cores: Buf<u32>,
    /// The other vertices, in runs whose last level in the chain is known to lie in a range.
    others: Buf<u32>,
    /// The runs, lowest first.
    runs: Vec<LevelRange>,
}

/// From `start` in `others` to the next run: vertices that are in the chain at `low`, and not above `high`.
#[derive(Clone, Copy)]
struct LevelRange {
    start: usize,
    low: usize,
    high: usize,
}

impl Chain {
    /// A chain down to level `k` in a piece, if it has a giant component well above that.
    ///
    /// The first level tried is the one whose core has half the edges. Each try costs one search, and the
    /// next is half as far above `k`.
    pub fn find(job: &Job<'_>, graph: &Graph, k: usize) -> Result<Option<Chain>> {
        if graph.typical_weaker_degree() < k + FEWEST_LEVELS {
            return Ok(None);
        }
        let cores = core_numbers(job, graph)?;
        let (mut level, total) = median_level(job, &cores)?;
        while level >= k + FEWEST_LEVELS {
            let giant = giant_at(job, graph, &cores, level, total / GIANT)?;
            if let Some(members) = giant {
                job.mark("chains");
                let mut rest = members.iter().peekable();
                let others = job.collect(graph.vertices().filter(|v| rest.next_if_eq(&v).is_none()))?;
                let runs = vec![LevelRange { start: 0, low: k - 1, high: level - 1 }];
                return Ok(Some(Chain { level, members, cores, others, runs }));
            }
            level = k.midpoint(level);
        }
        Ok(None)
    }

    /// The next lower level at which the component is larger, and the vertices that it gains there. The last
    /// is always k − 1, with the rest of the piece. `finder` must have `members` fixed.
    pub fn next_gain(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        finder: &mut AnchorFinder<ByVertices>,
    ) -> Result<Option<(usize, Buf<u32>)>> {
        while let Some(LevelRange { start, low, high }) = self.runs.pop() {
            let run = &mut self.others[start..];
            job.tick(1 + run.len())?;
            let high = high.min(run.iter().map(|&v| self.cores[v as usize] as usize).max().unwrap_or(0));
            if high > low {
                // Failing costs more than joining, so the levels are divided below their middle.
                let middle = low + (high - low).div_ceil(4);
                let mut joined =
                    job.collect(run.iter().copied().filter(|&v| self.cores[v as usize] as usize >= middle))?;
                finder.keep_joiners(job, graph, &mut joined, middle, &mut |_, _| Ok(()))?;
                let (mut rest, mut kept) = (joined.iter().peekable(), 0);
                for i in 0..run.len() {
                    run[kept] = run[i];
                    kept += usize::from(rest.next_if_eq(&&run[i]).is_none());
                }
                run[kept..].copy_from_slice(&joined);
                self.runs.push(LevelRange { start, low, high: middle - 1 });
                self.runs.push(LevelRange { start: start + kept, low: middle, high });
            } else if !run.is_empty() || self.runs.is_empty() {
                let gain = job.collect(run.iter().copied())?;
                self.others.truncate(start);
                return Ok(Some((low, gain)));
            }
        }
        Ok(None)
    }

    /// Those of a set that could be in a component at level `k`.
    pub fn in_core(&self, job: &Job<'_>, set: &[u32], k: usize) -> Result<Buf<u32>> {
        job.collect(set.iter().copied().filter(|&v| self.cores[v as usize] as usize >= k))
    }
}

/// The highest level whose core has half the weight, and all the weight. A vertex weighs its core number, and
/// so a set weighs about as much as its edges.
fn median_level(job: &Job<'_>, cores: &[u32]) -> Result<(usize, u64)> {
    let mut weights = job.filled(cores.iter().max().map_or(1, |&top| top as usize + 1), 0u64)?;
    cores.iter().for_each(|&core| weights[core as usize] += u64::from(core));
    let (total, mut above) = (weights.iter().sum::<u64>(), 0);
    let level = weights.iter().rposition(|weight| {
        above += weight;
        2 * above >= total
    });
    Ok((level.unwrap_or(0), total))
}

/// A k-VCC of at least this weight, ascending, if following the heaviest part of each split leads to one.
fn giant_at(job: &Job<'_>, graph: &Graph, cores: &[u32], k: usize, least: u64) -> Result<Option<Buf<u32>>> {
    let (mut finder, mut inducer) = (AnchorFinder::<ByVertices>::new(job), Inducer::new(job));
    let mut part: Option<(Buf<u32>, Graph)> = None;
    loop {
        let name = |v: u32| part.as_ref().map_or(v, |(names, _)| names[v as usize]);
        let current = part.as_ref().map_or(graph, |(_, copy)| copy);
        let (mut heaviest, mut record, mut found) = (job.buf(), least, None);
        finder.select_all(job, current)?;
        finder.split_selected(job, current, k, &mut |kind, set| {
            let weight = set.iter().map(|&v| u64::from(cores[name(v) as usize])).sum();
            if weight > record {
                (record, found) = (weight, Some(kind));
                heaviest.refill(job, set.iter().map(|&v| name(v)))?;
            }
            Ok(())
        })?;
        drop(part);
        sort_vertices(job, &mut heaviest)?;
        if found != Some(SetKind::Part) {
            return Ok(found.map(|_| heaviest));
        }
        let copy = inducer.induce(job, graph, &heaviest)?;
        part = Some((heaviest, copy));
    }
}
