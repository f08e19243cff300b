//! Peeling: removing vertices with fewer than k neighbours, again and again, until no such vertex is left. What remains
//! is the *k-core*.
//!
//! Peeling for one k takes O(n), plus a scan of the neighbours of each vertex that is removed. Peeling for every k at
//! once takes O(n + m).

use std::hint::select_unpredictable;

use super::SimpleGraph;
use crate::job::{Buf, Job, Result};

/// Says for each vertex whether it is in the k-core.
pub fn core(job: &Job<'_>, graph: &SimpleGraph, k: usize) -> Result<Buf<bool>> {
    let mut degrees = job.collect(graph.degrees())?;
    peel(job, graph, &mut degrees, k, &mut job.buf())?;
    job.collect(degrees.iter().map(|&degree| degree as usize >= k))
}

/// Peels a subgraph down to its k-core. `doomed` is working space.
///
/// Before and after, `degrees` holds each member's number of neighbours in the subgraph, and 0 for every
/// other vertex. To have a member removed whatever its degree, give it any number from 1 to k − 1.
pub fn peel(
    job: &Job<'_>,
    graph: &SimpleGraph,
    degrees: &mut [u32],
    k: usize,
    doomed: &mut Buf<u32>,
) -> Result<()> {
    let k = u32::try_from(k).unwrap_or(u32::MAX);
    doomed.grow(job, graph.order() + 1, 0)?;
    let (doomed, mut at, mut len) = (&mut doomed[..], 0, 0);
    job.tick(degrees.len() / 4)?;
    // The processor cannot predict whether a vertex will be removed, so neither loop branches on that. Each writes
    // every vertex that it meets to `doomed[len]`, and raises `len` only if the vertex is to be removed.
    for (v, degree) in (0..).zip(degrees.iter_mut()) {
        doomed[len] = v;
        len += usize::from((*degree > 0) & (*degree < k));
        *degree = select_unpredictable(*degree < k, 0, *degree);
    }
    while at < len {
        let v = doomed[at];
        graph.look_ahead_around(&doomed[..len], at, degrees);
        at += 1;
        job.tick(1 + graph.degree(v))?;
        for &w in graph.neighbours(v) {
            let degree = degrees[w as usize];
            degrees[w as usize] = select_unpredictable(degree > k, degree.wrapping_sub(1), 0);
            doomed[len] = w;
            len += usize::from(degree == k);
        }
    }
    Ok(())
}

/// Each vertex's core number: the largest k at which [`core`] keeps it.
pub fn core_numbers(job: &Job<'_>, graph: &SimpleGraph) -> Result<Buf<u32>> {
    // Each round removes the vertices whose core number is `level`, the lowest degree that is left. No degree is
    // lowered below `level`, so a vertex's entry in `degrees` ends as its core number.
    let mut degrees = job.collect(graph.degrees())?;
    let mut left = job.collect(graph.vertices())?;
    let mut doomed = job.filled(graph.order() + 1, 0)?;
    // Each round has a higher `level`, so a vertex of degree d is in `left` for at most d + 1 rounds. All the scans of
    // `left` together therefore take O(n + m).
    while let Some(level) = left.iter().map(|&v| degrees[v as usize]).min() {
        job.tick(left.len())?;
        let (mut at, mut len) = (0, 0);
        for &v in left.iter() {
            doomed[len] = v;
            len += usize::from(degrees[v as usize] == level);
        }
        while at < len {
            let v = doomed[at];
            graph.look_ahead_around(&doomed[..len], at, &degrees);
            at += 1;
            job.tick(1 + graph.degree(v))?;
            // It is hard to predict whether a neighbour is still there, so there is no branch on that.
            for &w in graph.neighbours(v) {
                let degree = degrees[w as usize];
                degrees[w as usize] = degree - u32::from(degree > level);
                doomed[len] = w;
                len += usize::from(degree == level + 1);
            }
        }
        left.retain(|&v| degrees[v as usize] > level);
    }
    Ok(degrees)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_core_number_is_the_last_k_whose_core_has_the_vertex() {
        let job = Job::new(usize::MAX, 1, None);
        for seed in 0..100 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let edges = (0..5 * seed).map(|_| [rng.u32(..40), rng.u32(..40).min(rng.u32(..40))]);
            let graph = SimpleGraph::from_edges(&job, 40, job.collect(edges).unwrap()).unwrap();
            let numbers = core_numbers(&job, &graph).unwrap();
            for k in 0..40 {
                let kept = numbers.iter().map(|&number| number as usize >= k);
                assert!(kept.eq(core(&job, &graph, k).unwrap().iter().copied()), "seed {seed}, k = {k}");
            }
        }
    }
}
