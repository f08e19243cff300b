//! Finds many levels of one giant component at once, by bisection.
//!
//! A component found at a high level is k-connected for every lower k too, so at each lower level exactly one
//! k-VCC holds it. Those k-VCCs are nested, and form a *chain*. To know the chain is to know, for each other
//! vertex, the highest level at which it is a member.
//!
//! Suppose that the giant is found at level 40, and the chain is wanted down to level 3. The giant's vertices are made
//! *fixed anchors*, which means that the search takes them as k-connected without testing them (see `anchor/fixed.rs`).
//! One search at level 12 then sorts the other vertices into those that join the giant and those that do not. The first
//! set is sorted further over the levels 12 to 39, and the second over those below 12. Across h levels, a vertex's
//! edges are searched O(log h) times, and the giant's own edges not at all.

use crate::enumerate::anchor::{AnchorFinder, ByVertices};
use crate::enumerate::framework::SetKind;
use crate::graph::{Inducer, SimpleGraph, core_numbers, sort_vertices};
use crate::job::{Buf, Job, Result};

/// A component counts as a giant if it has more than 1/`GIANT` of the piece's edges. Edges are estimated by weight: a
/// vertex weighs its core number, so the weight of a set is roughly the number of its edges.
const GIANT: u64 = 8;

/// With fewer levels than this, it is no slower to search them one by one.
pub const FEWEST_LEVELS: usize = 12;

/// A chain that is being followed, from the top down.
pub struct Chain {
    /// The highest level at which `members` is a component.
    pub level: usize,
    /// The lowest component of the chain that has been reached so far.
    pub members: Buf<u32>,
    /// Each vertex's core number, which is the largest k at which it is in the k-core. It cannot be in the chain at any
    /// higher level.
    cores: Buf<u32>,
    /// The vertices that are not members yet, grouped into `runs`.
    others: Buf<u32>,
    /// A stack, with the run of the highest levels on top.
    runs: Vec<LevelRange>,
}

/// A run of `others`, from `start` up to the start of the next run, or to the end. The highest level at which each of
/// its vertices is in the chain lies in `low..=high`.
#[derive(Clone, Copy)]
struct LevelRange {
    start: usize,
    low: usize,
    high: usize,
}

impl Chain {
    /// Starts a chain that leads down to level `k`, if the graph has a giant component well above that level.
    ///
    /// The first level tried is the highest whose core has about half the edges (see `median_level`). If there is no
    /// giant at that level, the next level tried is half as far above `k`.
    pub fn find(job: &Job<'_>, graph: &SimpleGraph, k: usize) -> Result<Option<Chain>> {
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

    /// The next lower level at which the chain grows, and the vertices that it gains there. The last gain holds the
    /// rest of the piece, and is always at level k − 1, for the `k` that [`Chain::find`] was given. `finder` must have
    /// `members` as its fixed anchors.
    pub fn next_gain(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        finder: &mut AnchorFinder<ByVertices>,
    ) -> Result<Option<(usize, Buf<u32>)>> {
        while let Some(LevelRange { start, low, high }) = self.runs.pop() {
            let run = &mut self.others[start..];
            job.tick(1 + run.len())?;
            let high = high.min(run.iter().map(|&v| self.cores[v as usize] as usize).max().unwrap_or(0));
            if high > low {
                // The search spends more on a vertex that fails to join the giant than on one that joins. More vertices
                // join at a lower level, so the range is split a quarter of the way up, and not half.
                let middle = low + (high - low).div_ceil(4);
                let mut joined =
                    job.collect(run.iter().copied().filter(|&v| self.cores[v as usize] as usize >= middle))?;
                finder.keep_joiners(job, graph, &mut joined, middle, &mut |_, _| Ok(()))?;
                // Move the vertices that joined to the end of the run. Both halves stay ascending.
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

    /// The vertices of `set` that are in the k-core. No others can be in a component at level `k`.
    pub fn in_core(&self, job: &Job<'_>, set: &[u32], k: usize) -> Result<Buf<u32>> {
        job.collect(set.iter().copied().filter(|&v| self.cores[v as usize] as usize >= k))
    }
}

/// The highest level whose core has at least half the graph's weight, and that whole weight. A vertex weighs
/// its core number, so the weight of a set is roughly the number of its edges.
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

/// Looks for a k-VCC that weighs more than `least`, where a vertex weighs its core number. It splits the graph, then
/// splits the heaviest set that results, and so on until that set is a k-VCC or too light. Returns the k-VCC's
/// vertices, ascending.
fn giant_at(
    job: &Job<'_>,
    graph: &SimpleGraph,
    cores: &[u32],
    k: usize,
    least: u64,
) -> Result<Option<Buf<u32>>> {
    let (mut finder, mut inducer) = (AnchorFinder::<ByVertices>::new(job), Inducer::new(job));
    // The vertices of the part that is being followed, and a copy of its subgraph. At first it is the whole
    // graph.
    let mut part: Option<(Buf<u32>, SimpleGraph)> = None;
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
