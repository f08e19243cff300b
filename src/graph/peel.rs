//! The k-core.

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
