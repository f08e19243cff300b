//! What one given failure cuts off, by searching the graph before and after it. Takes O(n + m).
//!
//! If there are roots, a surviving vertex is *cut off* if they reach it before the failure but not after. If there are
//! none, each connected component keeps the heaviest of the parts that it falls into, and the other parts are cut off.

use std::cell::Cell;
use std::cmp::Reverse;

use super::load::{Load, Scale};
use crate::graph::{Details, Sets, SimpleGraph, components, spread};
use crate::job::{Buf, Job, Result, Stop};

/// The vertices that are cut off if these vertices and lines fail. `lines` lists each edge at most once, with the
/// number of its lines that fail. The result has a list for each *island*, which is a connected component of the
/// vertices that are cut off, whatever the direction of their edges. The largest island comes first.
pub fn cut_off(
    job: &Job<'_>,
    graph: &SimpleGraph,
    details: &Details,
    vertices: &[u32],
    lines: &[([u32; 2], u32)],
) -> Result<Sets> {
    let mut is_open = job.buf();
    is_open.refill(job, (0..2 * graph.size()).map(|arc| details.lines_along(arc) > 0))?;
    let mut search = OpenArcs { job, graph, is_open };
    let mut survives = job.filled(graph.order(), true)?;
    vertices.iter().for_each(|&v| survives[v as usize] = false);

    let mut reached = job.buf();
    let mut lost = if let Some(roots) = &details.roots {
        // A vertex is lost if the roots reach it before the failure, and it survives, but they do not reach it after.
        let mut lost = job.filled(graph.order(), false)?;
        search.spread(roots, &mut job.filled(graph.order(), true)?, &mut reached)?;
        reached.iter().for_each(|&v| lost[v as usize] = survives[v as usize]);
        search.close(details, lines)?;
        search.spread(roots, &mut survives, &mut reached)?;
        reached.iter().for_each(|&v| lost[v as usize] = false);
        lost
    } else {
        search.close(details, lines)?;
        search.outside_heaviest_parts(details, survives)?
    };
    if details.forward {
        search.ignore_direction(&lost)?;
    }

    let mut islands = Sets::new(job);
    for v in graph.vertices() {
        job.tick(1)?;
        if lost[v as usize] {
            search.spread(&[v], &mut lost, &mut reached)?;
            islands.push_sorted(job, reached.iter().copied())?;
        }
    }
    Ok(Sets::ranked(job, &[islands])?.0)
}

/// A graph in which only some arcs can be followed.
struct OpenArcs<'a> {
    job: &'a Job<'a>,
    graph: &'a SimpleGraph,
    is_open: Buf<bool>,
}

impl OpenArcs<'_> {
    /// Closes the arcs that lose all their lines. Unless edges have a direction, the reverse arcs close too.
    fn close(&mut self, details: &Details, lines: &[([u32; 2], u32)]) -> Result<()> {
        for &([a, b], count) in lines {
            self.job.tick(16)?;
            let (arc, reverse) = self.graph.arc(a, b).zip(self.graph.arc(b, a)).ok_or(Stop::Bug)?;
            if count >= details.lines_along(arc) {
                self.is_open[arc] = false;
                self.is_open[reverse] &= details.forward;
            }
        }
        Ok(())
    }

    /// Opens the reverse of each open arc that leaves a lost vertex.
    fn ignore_direction(&mut self, lost: &[bool]) -> Result<()> {
        for v in self.graph.vertices().filter(|&v| lost[v as usize]) {
            self.job.tick(8 * self.graph.degree(v))?;
            for (arc, w) in self.graph.arcs_with_neighbours(v) {
                if self.is_open[arc] {
                    self.is_open[self.graph.arc(w, v).ok_or(Stop::Bug)?] = true;
                }
            }
        }
        Ok(())
    }

    /// Overwrites `reached` with what `sources` reach among the vertices that are `free`, and sets `free` to false for
    /// each vertex reached. It follows only open arcs.
    fn spread(&self, sources: &[u32], free: &mut [bool], reached: &mut Buf<u32>) -> Result<()> {
        let free = Cell::from_mut(free).as_slice_of_cells();
        let take = |v: u32| free[v as usize].take();
        let sources = sources.iter().copied().filter(|&v| take(v));
        spread(self.job, self.graph, sources, reached, |_, arc, w| self.is_open[arc] && take(w))
    }

    /// Marks the surviving vertices that are not in the heaviest part of what was their connected component before the
    /// failure. Parts are compared by total weight and then by size, and a tie goes to the part with the lowest vertex.
    fn outside_heaviest_parts(&self, details: &Details, mut survives: Buf<bool>) -> Result<Buf<bool>> {
        let job = self.job;
        let loads = Scale::new(details.weights.as_ref()).loads(job, self.graph.order())?;
        let mut lost = job.collect(survives.iter().copied())?;
        let (mut part, mut kept) = (job.buf(), job.buf());
        components(job, self.graph, job.filled(self.graph.order(), true)?, |component| {
            let mut best = None;
            kept.clear();
            for &v in component {
                job.tick(1)?;
                if survives[v as usize] {
                    self.spread(&[v], &mut survives, &mut part)?;
                    let load: Load = part.iter().map(|&v| loads[v as usize]).sum();
                    let rank = Some((load, Reverse(part.iter().copied().min())));
                    if rank > best {
                        best = rank;
                        std::mem::swap(&mut part, &mut kept);
                    }
                }
            }
            kept.iter().for_each(|&v| lost[v as usize] = false);
            Ok(())
        })?;
        Ok(lost)
    }
}
