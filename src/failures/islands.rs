//! What one given failure cuts off, by searching the graph before and after it. Takes O(n + m).

use std::cmp::Reverse;

use super::load::{Load, Scale};
use crate::graph::{Details, Sets, SimpleGraph, components};
use crate::job::{Buf, Job, Result, Stop};

/// The vertices that are cut off if these vertices and lines fail. Each edge comes once, with the number of its lines
/// that fail. The result has a list for each island, which is a connected component of those vertices, whatever the
/// direction of their edges. The largest island comes first.
pub fn cut_off(
    job: &Job<'_>,
    graph: &SimpleGraph,
    details: &Details,
    vertices: &[u32],
    lines: &[([u32; 2], u32)],
) -> Result<Sets> {
    let mut is_open = job.buf();
    is_open.refill(job, (0..2 * graph.size()).map(|arc| details.lines_along(arc) > 0))?;
    let mut search = OpenArcs { graph, is_open };
    let mut survives = job.filled(graph.order(), true)?;
    vertices.iter().for_each(|&v| survives[v as usize] = false);

    let mut lost = if let Some(roots) = &details.roots {
        let before = search.reached_from(job, roots, job.filled(graph.order(), true)?)?;
        search.close(job, details, lines)?;
        let after = search.reached_from(job, roots, job.collect(survives.iter().copied())?)?;
        let mut lost = job.filled(graph.order(), false)?;
        before.iter().for_each(|&v| lost[v as usize] = survives[v as usize]);
        after.iter().for_each(|&v| lost[v as usize] = false);
        lost
    } else {
        search.close(job, details, lines)?;
        search.outside_heaviest_parts(job, details, survives)?
    };
    if details.forward {
        search.ignore_direction(job, &lost)?;
    }

    let mut islands = Sets::new(job);
    let mut island = job.buf();
    for v in graph.vertices() {
        job.tick(1)?;
        if lost[v as usize] {
            search.spread(job, &[v], &mut lost, &mut island)?;
            islands.push_sorted(job, island.iter().copied())?;
        }
    }
    Ok(Sets::ranked(job, &[islands])?.0)
}

/// A graph in which only some arcs can be followed.
struct OpenArcs<'a> {
    graph: &'a SimpleGraph,
    is_open: Buf<bool>,
}

impl OpenArcs<'_> {
    /// Closes the arcs that lose all their lines.
    fn close(&mut self, job: &Job<'_>, details: &Details, lines: &[([u32; 2], u32)]) -> Result<()> {
        for &([a, b], count) in lines {
            job.tick(16)?;
            let (arc, reverse) = self.graph.arc(a, b).zip(self.graph.arc(b, a)).ok_or(Stop::Bug)?;
            if count >= details.lines_along(arc) {
                self.is_open[arc] = false;
                self.is_open[reverse] &= details.forward;
            }
        }
        Ok(())
    }

    /// Opens the reverse of each open arc that leaves a lost vertex.
    fn ignore_direction(&mut self, job: &Job<'_>, lost: &[bool]) -> Result<()> {
        for v in self.graph.vertices().filter(|&v| lost[v as usize]) {
            job.tick(8 * self.graph.degree(v))?;
            for (arc, &w) in self.graph.arcs(v).zip(self.graph.neighbours(v)) {
                if self.is_open[arc] {
                    self.is_open[self.graph.arc(w, v).ok_or(Stop::Bug)?] = true;
                }
            }
        }
        Ok(())
    }

    /// What `roots` reach among the vertices that are `present`.
    fn reached_from(&self, job: &Job<'_>, roots: &[u32], mut present: Buf<bool>) -> Result<Buf<u32>> {
        let mut reached = job.buf();
        self.spread(job, roots, &mut present, &mut reached)?;
        Ok(reached)
    }

    /// Overwrites `reached` with what `sources` reach among the vertices that are `free`, and marks those as taken.
    fn spread(
        &self,
        job: &Job<'_>,
        sources: &[u32],
        free: &mut [bool],
        reached: &mut Buf<u32>,
    ) -> Result<()> {
        reached.clear();
        reached.reserve(self.graph.order())?;
        let mut take = |v: u32| std::mem::take(&mut free[v as usize]);
        sources.iter().filter(|&&v| take(v)).for_each(|&v| reached.put(v));
        let mut at = 0;
        while let Some(&v) = reached.get(at) {
            self.graph.look_ahead(reached, at);
            at += 1;
            job.tick(1 + self.graph.degree(v))?;
            let arcs = self.graph.neighbours(v).iter().zip(&self.is_open[self.graph.arcs(v)]);
            arcs.filter(|&(&w, &is_open)| is_open && take(w)).for_each(|(&w, _)| reached.put(w));
        }
        Ok(())
    }

    /// Marks the surviving vertices that are not in the heaviest part of their connected component.
    fn outside_heaviest_parts(
        &self,
        job: &Job<'_>,
        details: &Details,
        mut survives: Buf<bool>,
    ) -> Result<Buf<bool>> {
        let loads = Scale::new(details.weights.as_ref()).loads(job, self.graph.order())?;
        let mut lost = job.collect(survives.iter().copied())?;
        let (mut part, mut kept) = (job.buf(), job.buf());
        components(job, self.graph, job.filled(self.graph.order(), true)?, |component| {
            let mut best = None;
            kept.clear();
            for &v in component {
                job.tick(1)?;
                if survives[v as usize] {
                    self.spread(job, &[v], &mut survives, &mut part)?;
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
