//! Finds strong side-vertices. A vertex is one if every two of its neighbours are adjacent, or have k
//! neighbours in common. No minimal cut of fewer than k vertices holds such a vertex.
//!
//! Testing every vertex would cost the sum of the squared degrees. So a vertex is tested only when the search asks
//! about it, and only until a pair of neighbours fails. A vertex that is not known to be strong after that is called
//! *weak*. It is always safe to take a strong vertex for a weak one: the rules in `sweep.rs` then skip fewer flows, but
//! the answer is the same.

use crate::graph::SimpleGraph;
use crate::job::{Buf, Job, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Strength {
    Unknown,
    Strong,
    Weak,
}

/// A vertex of higher degree is taken to be weak without a test.
const MAX_DEGREE: usize = 1024;

/// What is known so far about each vertex of a piece.
pub struct SideVertices<'a> {
    graph: &'a SimpleGraph,
    k: usize,
    statuses: Buf<Strength>,
}

impl<'a> SideVertices<'a> {
    /// Starts on a piece. If it was split from a larger piece, `notes` has what [`SideVertices::notes_for_parts`]
    /// recorded there about each of its vertices.
    ///
    /// A weak vertex is not tested again. A strong vertex stays strong, unless one of its neighbours has lost
    /// a neighbour since.
    pub fn inherit(job: &Job<'_>, graph: &'a SimpleGraph, k: usize, notes: Option<&[u32]>) -> Result<Self> {
        let Some(notes) = notes else {
            return Ok(SideVertices { graph, k, statuses: job.filled(graph.order(), Strength::Unknown)? });
        };
        let all = [Strength::Unknown, Strength::Strong, Strength::Weak];
        let mut statuses = job.collect(notes.iter().map(|note| all[(note & 3) as usize]))?;
        for v in graph.vertices().filter(|&v| notes[v as usize] & !3 != degree_bits(graph, v)) {
            job.tick(graph.degree(v))?;
            for &w in graph.neighbours(v) {
                if statuses[w as usize] == Strength::Strong {
                    statuses[w as usize] = Strength::Unknown;
                }
            }
        }
        Ok(SideVertices { graph, k, statuses })
    }

    /// For each vertex, its status in the lowest two bits, and its degree in this piece in the bits above.
    pub fn notes_for_parts(&self, job: &Job<'_>) -> Result<Buf<u32>> {
        job.collect(
            self.graph.vertices().map(|v| degree_bits(self.graph, v) | self.statuses[v as usize] as u32),
        )
    }

    /// Some strong side-vertex, to serve as the source.
    pub fn any(&mut self, job: &Job<'_>) -> Result<Option<u32>> {
        for v in self.graph.vertices() {
            if self.is_strong(job, v)? {
                return Ok(Some(v));
            }
        }
        Ok(None)
    }

    pub fn is_strong(&mut self, job: &Job<'_>, v: u32) -> Result<bool> {
        if self.statuses[v as usize] == Strength::Unknown {
            self.statuses[v as usize] = if self.test(job, v)? { Strength::Strong } else { Strength::Weak };
        }
        Ok(self.statuses[v as usize] == Strength::Strong)
    }

    fn test(&self, job: &Job<'_>, v: u32) -> Result<bool> {
        let (graph, around) = (self.graph, self.graph.neighbours(v));
        if around.len() > MAX_DEGREE {
            return Ok(false);
        }
        for (i, &a) in around.iter().enumerate() {
            job.tick(around.len())?;
            let mut known = Members(graph.neighbours(a));
            for &b in around[i + 1..].iter().filter(|&&b| !known.has(b)) {
                let (few, many) = if graph.degree(a) <= graph.degree(b) { (a, b) } else { (b, a) };
                job.tick(graph.degree(few))?;
                let mut many = Members(graph.neighbours(many));
                if graph.neighbours(few).iter().filter(|&&w| many.has(w)).nth(self.k - 1).is_none() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

/// The degree of `v`, in the place that it has in a note.
fn degree_bits(graph: &SimpleGraph, v: u32) -> u32 {
    (graph.degree(v) as u32) << 2
}

/// Tests whether vertices are in an ascending list. They must be asked about in ascending order, so that the
/// start of the list can be dropped as it goes.
struct Members<'a>(&'a [u32]);

impl Members<'_> {
    #[inline]
    fn has(&mut self, v: u32) -> bool {
        let near = self.0.iter().take(8).position(|&w| w >= v);
        self.0 = &self.0[near.unwrap_or_else(|| self.0.partition_point(|&w| w < v))..];
        self.0.first() == Some(&v)
    }
}
