//! Takes a measure, such as the density, of the subgraph on each component.

use crate::graph::{Inducer, Sets, SimpleGraph};
use crate::job::{Buf, Job, Result, drain};

/// Applies `measure` to the subgraph on each set, in parallel. The work is shared out on the assumption that the sets
/// come largest first.
pub fn measure_each<T: Copy + Default + Send>(
    job: &Job<'_>,
    graph: &SimpleGraph,
    sets: &Sets,
    measure: impl Fn(&Job<'_>, &SimpleGraph) -> Result<T> + Sync,
) -> Result<Buf<T>> {
    let mut results = job.filled(sets.len(), T::default())?;
    // Only the calling thread may start other threads. So if the first set has more than half of all the members, it is
    // measured here, on the calling thread, where `measure` can itself use every thread.
    let giants = sets.iter().take_while(|set| 2 * set.len() > sets.members().len()).count();
    if giants == 1 {
        results[0] = measure(job, &Inducer::new(job).induce(job, graph, sets.get(0))?)?;
    }
    // The other sets are divided into runs of consecutive sets, called shares, which the threads take one at a time.
    // Later sets are smaller, so later shares hold more of them.
    let (mut rest, mut first) = (&mut results[giants..], giants);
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

/// The fraction of all pairs of vertices that are edges.
pub fn density(vertices: usize, edges: usize) -> f64 {
    2.0 * edges as f64 / (vertices as f64 * (vertices as f64 - 1.0))
}
