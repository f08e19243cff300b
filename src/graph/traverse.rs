//! Breadth-first search, in O(n + m).

use super::SimpleGraph;
use crate::job::{Buf, Job, Result};

/// The distance to a vertex that no path reaches.
const UNREACHED: u32 = u32::MAX;

/// Overwrites `distances` with each vertex's distance from `source`, and `queue` with the vertices
/// reached, nearest first.
pub fn breadth_first(
    job: &Job<'_>,
    graph: &SimpleGraph,
    source: u32,
    distances: &mut Buf<u32>,
    queue: &mut Buf<u32>,
) -> Result<()> {
    distances.reset(job, graph.order(), UNREACHED)?;
    distances[source as usize] = 0;
    spread(job, graph, [source], queue, |v, _, w| {
        let fresh = distances[w as usize] == UNREACHED;
        if fresh {
            distances[w as usize] = distances[v as usize] + 1;
        }
        fresh
    })
}

/// Calls `found` on each connected component of the vertices marked in `present`, listed breadth-first.
pub fn components(
    job: &Job<'_>,
    graph: &SimpleGraph,
    mut present: Buf<bool>,
    mut found: impl FnMut(&[u32]) -> Result<()>,
) -> Result<()> {
    let mut queue = job.buf();
    for source in graph.vertices() {
        if std::mem::take(&mut present[source as usize]) {
            spread(job, graph, [source], &mut queue, |_, _, w| std::mem::take(&mut present[w as usize]))?;
            found(&queue)?;
        }
    }
    Ok(())
}

/// Fills `queue` breadth-first from `sources`, which must be distinct. `enter(v, arc, w)` is called for each arc from a
/// queued vertex `v` to a neighbour `w`, and says whether to queue `w`. It must not let a vertex in twice.
#[inline]
pub fn spread(
    job: &Job<'_>,
    graph: &SimpleGraph,
    sources: impl IntoIterator<Item = u32>,
    queue: &mut Buf<u32>,
    mut enter: impl FnMut(u32, usize, u32) -> bool,
) -> Result<()> {
    queue.clear();
    queue.reserve(graph.order())?;
    sources.into_iter().for_each(|source| queue.put(source));
    let mut at = 0;
    while let Some(&v) = queue.get(at) {
        graph.look_ahead(queue, at);
        at += 1;
        job.tick(1 + graph.degree(v))?;
        graph.arcs_with_neighbours(v).filter(|&(arc, w)| enter(v, arc, w)).for_each(|(_, w)| queue.put(w));
    }
    Ok(())
}
