//! Runs up to 64 breadth-first searches at once, each in one bit of a word (the multi-source BFS of Manuel Then et al.,
//! 2014).
//!
//! They give each source's *eccentricity*, which is its distance to the vertex farthest from it.

use crate::graph::SimpleGraph;
use crate::job::{Job, Result};

/// The most sources that one call can take.
pub const BATCH: usize = u64::BITS as usize;

/// The eccentricity of each of some distinct vertices of a connected graph. Takes at most one pass over the
/// graph for each distance.
pub fn eccentricities(job: &Job<'_>, graph: &SimpleGraph, sources: &[u32]) -> Result<Vec<u32>> {
    // At the start of the round in which `distance` is d, `next[v]` has a bit for each source that is at most d steps
    // from v, and `last[v]` for each that is fewer than d steps away. `changed` lists the vertices for which the two
    // differ.
    let (mut last, mut next) = (job.filled(graph.order(), 0u64)?, job.filled(graph.order(), 0u64)?);
    let (mut frontier, mut changed) = (job.with_capacity(graph.order())?, job.with_capacity(graph.order())?);
    let mut all = 0;
    for (bit, &v) in sources.iter().enumerate() {
        next[v as usize] = 1 << bit;
        all |= 1 << bit;
        changed.put(v);
    }
    let (mut eccentricities, mut distance) = (vec![0; sources.len()], 0);
    while !changed.is_empty() {
        let (mut moving, mut arcs) = (0, 0);
        job.tick(changed.len())?;
        for &v in changed.iter() {
            moving |= next[v as usize] & !std::mem::replace(&mut last[v as usize], next[v as usize]);
            arcs += graph.degree(v);
        }
        (0..sources.len())
            .filter(|bit| moving >> bit & 1 != 0)
            .for_each(|bit| eccentricities[bit] = distance);
        distance += 1;
        std::mem::swap(&mut frontier, &mut changed);
        changed.clear();
        // With a large frontier, let every vertex gather bits from its neighbours. For each arc, that is
        // several times as fast as sending bits out from the frontier.
        if arcs > graph.size() / 4 {
            for v in graph.vertices().filter(|&v| last[v as usize] != all) {
                job.tick(1 + graph.degree(v))?;
                next[v as usize] |= graph.neighbours(v).iter().fold(0, |near, &w| near | last[w as usize]);
                if next[v as usize] != last[v as usize] {
                    changed.put(v);
                }
            }
            continue;
        }
        for &v in frontier.iter() {
            job.tick(1 + graph.degree(v))?;
            for &w in graph.neighbours(v) {
                let (old, new) = (next[w as usize], next[w as usize] | last[v as usize]);
                if new != old && old == last[w as usize] {
                    changed.put(w);
                }
                next[w as usize] = new;
            }
        }
    }
    Ok(eccentricities)
}
