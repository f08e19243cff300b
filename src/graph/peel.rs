//! The k-core, for one k or for all.

use super::Graph;
use crate::job::{Buf, Job, Result};

/// Says for each vertex whether it is left once vertices of degree below `k` are removed, again and
/// again. Takes linear time.
pub fn core(job: &Job<'_>, graph: &Graph, k: usize) -> Result<Buf<bool>> {
    let mut degrees = job.collect(graph.vertices().map(|v| graph.degree(v) as u32))?;
    let mut doomed = job.collect(graph.vertices().filter(|&v| graph.degree(v) < k))?;
    let mut at = 0;
    while let Some(&v) = doomed.get(at) {
        graph.look_ahead(&doomed, at);
        at += 1;
        job.tick(1 + graph.degree(v))?;
        for &w in graph.neighbours(v) {
            if degrees[w as usize] as usize == k {
                doomed.push(w)?;
            }
            degrees[w as usize] -= 1;
        }
    }
    job.collect(degrees.iter().map(|&degree| degree as usize >= k))
}

/// Each vertex's core number: the largest k at which [`core`] keeps it. Takes linear time.
pub fn core_numbers(job: &Job<'_>, graph: &Graph) -> Result<Buf<u32>> {
    // A degree stops falling at the level being peeled, and so ends as the core number.
    let mut degrees = job.collect(graph.vertices().map(|v| graph.degree(v) as u32))?;
    let mut left = job.collect(graph.vertices())?;
    let mut doomed = job.filled(graph.order() + 1, 0)?;
    // A vertex is in `left` for no more rounds than it has neighbours, plus one.
    while let Some(level) = left.iter().map(|&v| degrees[v as usize]).min() {
        job.tick(left.len())?;
        let (mut at, mut len) = (0, 0);
        for &v in left.iter() {
            doomed[len] = v;
            len += usize::from(degrees[v as usize] == level);
        }
        while at < len {
            let v = doomed[at];
            graph.look_ahead(&doomed[..len], at);
            at += 1;
            job.tick(1 + graph.degree(v))?;
            // With no branch: whether a neighbour is still there is hard to predict.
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
            let graph = Graph::from_edges(&job, 40, job.collect(edges).unwrap()).unwrap();
            let numbers = core_numbers(&job, &graph).unwrap();
            for k in 0..40 {
                let kept = numbers.iter().map(|&number| number as usize >= k);
                assert!(kept.eq(core(&job, &graph, k).unwrap().iter().copied()), "seed {seed}, k = {k}");
            }
        }
    }
}
