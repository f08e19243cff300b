//! Lists minimum vertex cuts, the worst first: either all those of some components, or the worst few of one graph
//! within a budget of work. Removing a cut leaves the graph in parts, and the cut *cuts off* the vertices outside the
//! largest part. The more it cuts off, the worse it is.

use super::articulations;
use super::fan_cuts::FanCuts;
use super::sides::CutSearch;
use super::tally::Tally;
use crate::enumerate::{ByVertices, Growth, Piece, connectivity};
use crate::graph::{Inducer, Sets, SimpleGraph, components};
use crate::job::{Buf, Job, Result};

/// Minimum cuts of one graph. Those that cut off most come first, and cuts that tie are in the order of their lists of
/// vertices.
pub struct WorstCuts {
    /// The vertices of each cut, ascending.
    pub sets: Sets,
    pub cut_off: Buf<u32>,
    /// How many minimum cuts the graph has, or `None` if the search gave up.
    pub total: Option<usize>,
}

/// The minimum cuts of several components, in the components' order, and then as in [`WorstCuts`].
pub struct ComponentCuts {
    pub sets: Sets,
    pub cut_off: Buf<u32>,
    /// For each cut, the index of its component.
    pub component: Buf<u32>,
}

/// Every minimum cut of each of the k-VCCs `components`. If there are more than `max_cuts` in all, the result is
/// `Ok(Err(index))`, with the index of the component at which the limit was passed.
pub fn component_cuts(
    job: &Job<'_>,
    graph: &SimpleGraph,
    components: &Sets,
    k: usize,
    max_cuts: usize,
) -> Result<std::result::Result<ComponentCuts, usize>> {
    let mut all = ComponentCuts { sets: Sets::new(job), cut_off: job.buf(), component: job.buf() };
    let (mut inducer, mut arrays) = (Inducer::new(job), CutArrays::new(job));
    for (index, members) in components.iter().enumerate().filter(|(_, members)| members.len() > k + 1) {
        let part = inducer.induce(job, graph, members)?;
        let k = if part.min_degree() == k { k } else { connectivity(job, &part)? };
        let mut tally = Tally::new(job, part.order() - k, max_cuts - all.sets.len());
        if !search(job, &part, k, &mut arrays, &mut tally, u64::MAX)? {
            return Ok(Err(index));
        }
        for &(cut_off, cut) in tally.ranked(job)?.iter() {
            all.sets.push_sorted(job, cut.iter().map(|&v| members[v as usize]))?;
            all.cut_off.push(cut_off)?;
            all.component.push(index as u32)?;
        }
    }
    Ok(Ok(all))
}

/// The `count` worst minimum cuts of a connected graph whose connectivity is `k`. The search gives up after this much
/// `work`, and the result is then the worst of the cuts that it has seen. In that case it takes one more pass over
/// the graph for each cut returned, to count what the cut cuts off. For k = 1 it takes linear time, and never gives up.
pub fn worst_cuts(
    job: &Job<'_>,
    graph: &SimpleGraph,
    k: usize,
    count: usize,
    work: u64,
) -> Result<WorstCuts> {
    let new_tally = || Tally::new(job, graph.order() - k, usize::MAX);
    let mut tally = new_tally();
    let finished = search(job, graph, k, &mut CutArrays::new(job), &mut tally, work)?;
    let mut worst =
        WorstCuts { sets: Sets::new(job), cut_off: job.buf(), total: finished.then_some(tally.len()) };
    if !finished {
        // The search may have seen only some of the parts that a cut leaves, so count them afresh.
        let seen = std::mem::replace(&mut tally, new_tally());
        for &(_, cut) in seen.ranked(job)?.iter().take(count) {
            let present = job.collect(graph.vertices().map(|v| cut.binary_search(&v).is_err()))?;
            components(job, graph, present, |part| tally.add_part(job, cut, part.len() as u32))?;
        }
    }
    for &(cut_off, cut) in tally.ranked(job)?.iter().take(count) {
        worst.sets.push(cut)?;
        worst.cut_off.push(cut_off)?;
    }
    Ok(worst)
}

/// The working arrays of a search for cuts, which can serve one graph after another.
struct CutArrays {
    growth: Growth<ByVertices>,
    cuts: FanCuts,
}

impl CutArrays {
    fn new(job: &Job<'_>) -> Self {
        CutArrays { growth: Growth::new(job), cuts: FanCuts::new(job) }
    }
}

/// Fills `tally` with the cuts of a graph of connectivity `k`. Returns false if it gave up, after this much `work` or
/// at the tally's limit on cuts. For k = 1, `work` does not apply.
fn search(
    job: &Job<'_>,
    graph: &SimpleGraph,
    k: usize,
    CutArrays { growth, cuts }: &mut CutArrays,
    tally: &mut Tally,
    work: u64,
) -> Result<bool> {
    if graph.is_complete() {
        return Ok(true);
    }
    if k == 1 {
        for one in articulations(job, graph)?.iter() {
            tally.add_known(&[one.vertex], one.cut_off as u32)?;
        }
        return Ok(!tally.has_enough(job));
    }
    let piece = &*Piece::first(job, graph, k, 0)?;
    tally.deadline = job.work_done().saturating_add(work);
    CutSearch { job, piece, cuts, tally }.run(growth, k)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn graph(job: &Job<'_>, edges: impl Iterator<Item = [u32; 2]>) -> SimpleGraph {
        let edges = job.collect(edges).unwrap();
        SimpleGraph::from_edges(job, *edges.as_flattened().iter().max().unwrap() as usize + 1, edges).unwrap()
    }

    #[test]
    fn a_search_that_gives_up_still_counts_every_part() {
        // Twenty vertices are joined to 0 and 1 alone, so the one cut leaves twenty parts.
        let job = Job::new(usize::MAX, 1, None);
        let book = graph(&job, (2..22).flat_map(|v| [[0, v], [1, v]]));
        let mut outcomes = Vec::new();
        for work in (0..3000).step_by(10) {
            let WorstCuts { sets, cut_off, total } = worst_cuts(&job, &book, 2, 5, work).unwrap();
            assert!(sets.iter().all(|cut| cut == [0, 1]) && cut_off.iter().all(|&count| count == 19));
            outcomes.push((sets.len(), total));
        }
        outcomes.dedup();
        assert_eq!(outcomes, [(0, None), (1, None), (1, Some(1))]);
    }

    #[test]
    fn work_follows_the_graph_where_cuts_are_few() {
        /// Given v and n, the edges that the v-th of n pairs of vertices adds to the graph.
        type Shape<'a> = &'a dyn Fn(u32, u32) -> Vec<[u32; 2]>;
        let hang = |v: u32, from: u32| {
            [[2 * v, 2 * v + 1], [2 * v, 2 * from], [2 * v + 1, 2 * from + 1], [2 * v, 2 * from + 1]]
        };
        let shapes: [(&str, usize, Shape<'_>); 7] = [
            ("chain", 2, &|v, _| hang(v, v.max(1) - 1).to_vec()),
            ("tree", 2, &|v, _| hang(v, v / 2).to_vec()),
            ("comb", 2, &|v, _| hang(v, if v % 30 == 0 { v.max(30) - 30 } else { v - 1 }).to_vec()),
            ("star", 2, &|v, _| hang(v, 0).to_vec()),
            ("prism", 3, &|v, n| hang(v, (v + 1) % n)[..3].to_vec()),
            ("prism with a hub", 4, &|v, n| {
                [&hang(v, (v + 1) % n)[..3], &[[2 * v, 2 * n], [2 * v + 1, 2 * n]]].concat()
            }),
            ("torus", 4, &|v, n| {
                let around = |w: u32| [1, (2 * n).isqrt()].map(|step| [w, (w + step) % (2 * n)]);
                [around(2 * v), around(2 * v + 1)].concat()
            }),
        ];
        for (name, k, shape) in shapes {
            let [small, large] = [1000, 8000].map(|n| {
                let job = Job::new(usize::MAX, 1, None);
                let graph = graph(&job, (0..n).flat_map(|v| shape(v, n)));
                assert_eq!(connectivity(&job, &graph), Ok(k), "{name}");
                let started = job.work_done();
                assert!(worst_cuts(&job, &graph, k, 1, u64::MAX).unwrap().total > Some(0), "{name}");
                job.work_done() - started
            });
            assert!(large < 12 * small, "{name}: {small} and {large}");
        }
    }
}
