//! Finds *twins*: adjacent vertices whose other neighbours are the same, such as co-authors who wrote only
//! one paper.
//!
//! Twins have the same eccentricity and the same clustering coefficient. So a graph of overlapping cliques can be
//! measured on a much smaller graph, which has one vertex for each *class*: a set of vertices that are all twins of
//! each other. A vertex with no twin is a class by itself.

use crate::graph::{Inducer, SimpleGraph};
use crate::job::{Buf, Job, Result};

/// A graph with each class of twins merged into one vertex.
pub struct Twins {
    pub merged: SimpleGraph,
    /// For each original vertex, its vertex in `merged`.
    pub classes: Buf<u32>,
    /// For each vertex in `merged`, how many original vertices it stands for.
    pub sizes: Buf<u32>,
}

impl Twins {
    /// Takes linear time. Twins are found by a hash of each vertex together with its neighbours.
    pub fn of(job: &Job<'_>, graph: &SimpleGraph) -> Result<Twins> {
        let mut hashes = job.with_capacity(graph.order())?;
        for v in graph.vertices() {
            job.tick(1 + graph.degree(v))?;
            hashes.put(graph.neighbours(v).iter().fold(scramble(v), |sum, &w| sum.wrapping_add(scramble(w))));
        }
        let (mut classes, mut sizes, mut firsts) = (job.with_capacity(graph.order())?, job.buf(), job.buf());
        for v in graph.vertices() {
            job.tick(1 + graph.degree(v))?;
            let mut earlier = graph.neighbours(v).iter().copied().take_while(|&w| w < v);
            // Only the first neighbour with the same hash is compared. Missing a twin costs time, but changes
            // no measure.
            let alike = earlier.find(|&w| hashes[w as usize] == hashes[v as usize]);
            let class = match alike.filter(|&w| are_twins(graph, v, w)) {
                Some(twin) => classes[twin as usize],
                None => {
                    firsts.push(v)?;
                    sizes.push(0)?;
                    sizes.len() as u32 - 1
                }
            };
            classes.put(class);
            sizes[class as usize] += 1;
        }
        Ok(Twins { merged: Inducer::new(job).induce(job, graph, &firsts)?, classes, sizes })
    }
}

#[inline]
fn scramble(v: u32) -> u32 {
    let spread = v.wrapping_mul(0x9e37_79b9);
    spread ^ spread >> 15
}

/// Whether two adjacent vertices have the same other neighbours.
fn are_twins(graph: &SimpleGraph, a: u32, b: u32) -> bool {
    graph.neighbours(a).iter().filter(|&&w| w != b).eq(graph.neighbours(b).iter().filter(|&&w| w != a))
}
