//! Measures of a component, taken on its induced subgraph.

use crate::graph::{Graph, Inducer, Sets};
use crate::job::{Buf, Job, Result, drain};

/// Applies `measure` to the subgraph on each set, in parallel.
pub fn measure_each<T: Copy + Default + Send>(
    job: &Job<'_>,
    graph: &Graph,
    sets: &Sets,
    measure: impl Fn(&Job<'_>, &Graph) -> Result<T> + Sync,
) -> Result<Buf<T>> {
    let mut results = job.filled(sets.len(), T::default())?;
    // Sets come largest first, so the shares grow.
    let (mut rest, mut first) = (&mut results[..], 0);
    let shares = std::iter::from_fn(|| {
        let share = rest.split_off_mut(..(1 + first / 8).min(rest.len().max(1)))?;
        first += share.len();
        Some((first - share.len(), share))
    });
    drain(job, job.threads_for(graph.size()), shares, Inducer::new, |job, inducer, _, (first, share)| {
        for (i, result) in (first..).zip(share) {
            *result = measure(job, &inducer.induce(job, graph, sets.get(i))?)?;
        }
        Ok(())
    })?;
    Ok(results)
}

/// The share of pairs that are edges.
pub fn density(vertices: usize, edges: usize) -> f64 {
    2.0 * edges as f64 / (vertices as f64 * (vertices as f64 - 1.0))
}

/// The mean over all vertices of the density of their neighbourhood, which is 0 below degree two.
///
/// Each triangle is found once, from its corner of lowest degree, in O(m^1.5) in all.
pub fn clustering(job: &Job<'_>, graph: &Graph) -> Result<f64> {
    if graph.is_complete() {
        return Ok(if graph.order() > 2 { 1.0 } else { 0.0 });
    }
    let (mut higher, mut list) = (Sets::new(job), job.buf());
    for v in graph.vertices() {
        job.tick(graph.degree(v))?;
        list.clear();
        let above = graph.neighbours(v).iter().filter(|&&w| (graph.degree(w), w) > (graph.degree(v), v));
        above.copied().try_for_each(|w| list.push(w))?;
        higher.push(&list)?;
    }
    let mut triangles = job.filled(graph.order(), 0usize)?;
    let mut seen_from = job.filled(graph.order(), u32::MAX)?;
    for u in graph.vertices() {
        higher.get(u as usize).iter().for_each(|&v| seen_from[v as usize] = u);
        for &v in higher.get(u as usize) {
            job.tick(1 + higher.get(v as usize).len())?;
            let mut closed = 0;
            for &w in higher.get(v as usize).iter().filter(|&&w| seen_from[w as usize] == u) {
                triangles[w as usize] += 1;
                closed += 1;
            }
            triangles[u as usize] += closed;
            triangles[v as usize] += closed;
        }
    }
    let local = graph
        .vertices()
        .filter(|&v| graph.degree(v) > 1)
        .map(|v| density(graph.degree(v), triangles[v as usize]));
    Ok(local.fold(0.0, |sum, share| sum + share) / graph.order() as f64)
}
