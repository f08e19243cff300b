//! The tree of dominators, by the simple form of Lengauer and Tarjan's algorithm. Takes O(m log n).
//!
//! The *roots* are the vertices that the user names as the sources of supply. A vertex *dominates* another if every
//! path from a root to the other passes through it, so losing it cuts the other off.
//!
//! The algorithm needs a single start, so it imagines one more vertex, the *supply*, with an edge to every root. The
//! working arrays number the vertices in the order in which a depth-first search from the supply meets them, and
//! *earlier* and *later* refer to that order. The result uses the graph's own numbers.

use super::lines_between;
use crate::graph::{Details, Sets, SimpleGraph};
use crate::job::{Buf, Job, Result};

const SUPPLY: u32 = 0;
const NONE: u32 = u32::MAX;

/// A pair for each vertex that a root reaches: the vertex, and its nearest dominator. If no other vertex dominates it,
/// the second of the pair is the supply, which has the number `graph.order()`. A vertex's pair comes after the pairs of
/// the vertices that it dominates.
pub fn dominators(job: &Job<'_>, graph: &SimpleGraph, details: &Details, roots: &[u32]) -> Result<Sets> {
    let DepthFirst { numbers, vertices, parents } = DepthFirst::from_roots(job, graph, details, roots)?;
    let count = vertices.len();
    let mut forest = LinkedForest::new(job, count)?;
    let mut nearest = job.filled(count, SUPPLY)?;
    // For each vertex, a linked list of those whose semidominator it is, and whose dominator is still to be found.
    let (mut first_waiting, mut next_waiting) = (job.filled(count, NONE)?, job.filled(count, NONE)?);

    for w in (1..count).rev() {
        for &from in graph.neighbours(vertices[w]) {
            job.tick(8)?;
            if numbers[from as usize] != NONE && lines_between(graph, details, from, vertices[w]) > 0 {
                let least = forest.least_above(job, numbers[from as usize])?;
                forest.semi[w] = forest.semi[w].min(forest.semi[least as usize]);
            }
        }
        if roots.binary_search(&vertices[w]).is_ok() {
            forest.semi[w] = SUPPLY;
        }
        next_waiting[w] = std::mem::replace(&mut first_waiting[forest.semi[w] as usize], w as u32);
        let parent = parents[w];
        forest.ancestors[w] = parent;
        let mut v = std::mem::replace(&mut first_waiting[parent as usize], NONE);
        while v != NONE {
            let least = forest.least_above(job, v)?;
            nearest[v as usize] = if forest.semi[least as usize] < parent { least } else { parent };
            v = next_waiting[v as usize];
        }
    }
    for w in 1..count {
        job.tick(2)?;
        // Where the dominator is not the semidominator, the loop above has left in `nearest` an ancestor that
        // has the same dominator as `w`. That ancestor comes earlier, so its own entry is final by now.
        if nearest[w] != forest.semi[w] {
            nearest[w] = nearest[nearest[w] as usize];
        }
    }

    let mut pairs = Sets::new(job);
    for w in (1..count).rev() {
        job.tick(2)?;
        pairs.push(&[vertices[w], vertices[nearest[w] as usize]])?;
    }
    Ok(pairs)
}

/// The tree of a depth-first search along the edges' directions.
struct DepthFirst {
    /// The search's number for each of the graph's vertices, or `NONE`.
    numbers: Buf<u32>,
    /// For each number, the graph's vertex, and the number of its parent.
    vertices: Buf<u32>,
    parents: Buf<u32>,
}

impl DepthFirst {
    fn from_roots(job: &Job<'_>, graph: &SimpleGraph, details: &Details, roots: &[u32]) -> Result<Self> {
        let mut numbers = job.filled(graph.order(), NONE)?;
        let (mut vertices, mut parents) = (job.collect([graph.order() as u32])?, job.collect([NONE])?);
        // The arcs still to follow, each as a vertex and the number of the vertex that it comes from.
        let mut waiting = job.collect(roots.iter().map(|&root| (root, SUPPLY)))?;
        while let Some((v, parent)) = waiting.pop() {
            job.tick(1)?;
            if numbers[v as usize] != NONE {
                continue;
            }
            job.tick(graph.degree(v))?;
            numbers[v as usize] = vertices.len() as u32;
            vertices.push(v)?;
            parents.push(parent)?;
            for (arc, w) in graph.arcs_with_neighbours(v) {
                if details.lines_along(arc) > 0 && numbers[w as usize] == NONE {
                    waiting.push((w, numbers[v as usize]))?;
                }
            }
        }
        Ok(DepthFirst { numbers, vertices, parents })
    }
}

/// The part of the search's tree that has been processed, with paths shortened as they are walked.
struct LinkedForest {
    /// Each vertex's *semidominator*: the earliest vertex with a path to it that runs through later vertices only.
    semi: Buf<u32>,
    /// An ancestor of each vertex, or `NONE` until the vertex is processed.
    ancestors: Buf<u32>,
    /// Of the vertices from this one up to just below that ancestor, the one with the earliest semidominator.
    least: Buf<u32>,
    path: Buf<u32>,
}

impl LinkedForest {
    fn new(job: &Job<'_>, count: usize) -> Result<Self> {
        let (semi, least) = (job.collect(0..count as u32)?, job.collect(0..count as u32)?);
        Ok(LinkedForest { semi, ancestors: job.filled(count, NONE)?, least, path: job.buf() })
    }

    /// Of `v` and its processed ancestors, the one with the earliest semidominator.
    fn least_above(&mut self, job: &Job<'_>, v: u32) -> Result<u32> {
        let mut top = v as usize;
        while self.ancestors[top] != NONE && self.ancestors[self.ancestors[top] as usize] != NONE {
            self.path.push(top as u32)?;
            top = self.ancestors[top] as usize;
        }
        job.tick(1 + self.path.len())?;
        while let Some(below) = self.path.pop() {
            let below = below as usize;
            if self.semi[self.least[top] as usize] < self.semi[self.least[below] as usize] {
                self.least[below] = self.least[top];
            }
            self.ancestors[below] = self.ancestors[top];
            top = below;
        }
        Ok(self.least[v as usize])
    }
}
