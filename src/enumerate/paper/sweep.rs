//! SWEEP, the paper's Algorithm 4: from a vertex that no small cut parts from the source, find others.
//! All the sweeps from one source take O(n + m).

use super::Sweeps;
use super::certificate::Certificate;
use super::side_vertices::SideVertices;
use crate::graph::Graph;
use crate::job::{Buf, Job, Result};

/// How a vertex was first shown to be k-connected to the source.
#[derive(Clone, Copy)]
pub enum Rule {
    Tested,
    Neighbor1,
    Neighbor2,
    Group,
}

pub struct Sweep<'a> {
    graph: &'a Graph,
    k: usize,
    sweeps: Sweeps,
    certificate: &'a Certificate,
    /// The paper's `pru`.
    rules: Buf<Option<Rule>>,
    deposits: Buf<u32>,
    /// `None` once the group is swept.
    group_deposits: Buf<Option<u32>>,
    /// Swept vertices whose own sweep is still to do.
    pending: Buf<u32>,
}

impl<'a> Sweep<'a> {
    pub fn new(
        job: &Job<'_>,
        graph: &'a Graph,
        k: usize,
        sweeps: Sweeps,
        certificate: &'a Certificate,
    ) -> Result<Self> {
        Ok(Sweep {
            graph,
            k,
            sweeps,
            certificate,
            rules: job.filled(graph.order(), None)?,
            deposits: job.filled(graph.order(), 0)?,
            group_deposits: job.filled(certificate.groups.len(), Some(0))?,
            pending: job.with_capacity(graph.order())?,
        })
    }

    pub fn rule(&self, v: u32) -> Option<Rule> {
        self.rules[v as usize]
    }

    /// Sweeps the source, or a vertex that passed its test, and all that follows.
    pub fn sweep(&mut self, job: &Job<'_>, tested: u32, sides: &mut SideVertices<'_>) -> Result<()> {
        self.mark(tested, Rule::Tested);
        while let Some(v) = self.pending.pop() {
            job.tick(self.graph.degree(v))?;
            if self.sweeps.neighbor {
                self.neighbor_sweep(job, v, sides)?;
            }
            if self.sweeps.group {
                self.group_sweep(job, v, sides)?;
            }
        }
        Ok(())
    }

    fn mark(&mut self, v: u32, rule: Rule) {
        if self.rules[v as usize].is_none() {
            self.rules[v as usize] = Some(rule);
            self.pending.put(v);
        }
    }

    fn neighbor_sweep(&mut self, job: &Job<'_>, v: u32, sides: &mut SideVertices<'_>) -> Result<()> {
        for &w in self.graph.neighbours(v) {
            if self.rule(w).is_some() {
                continue;
            }
            self.deposits[w as usize] += 1;
            if sides.is_strong(job, v)? {
                // Neighbor sweep rule 1: a cut between the source and w would have to hold v.
                self.mark(w, Rule::Neighbor1);
            } else if self.deposits[w as usize] as usize >= self.k {
                // Neighbor sweep rule 2: it would have to hold all k swept neighbours.
                self.mark(w, Rule::Neighbor2);
            }
        }
        Ok(())
    }

    fn group_sweep(&mut self, job: &Job<'_>, v: u32, sides: &mut SideVertices<'_>) -> Result<()> {
        let Some(group) = self.certificate.group_of(v) else { return Ok(()) };
        let Some(deposit) = &mut self.group_deposits[group] else { return Ok(()) };
        *deposit += 1;
        // Group sweep rule 2 (k members are swept), or group sweep rule 1 (a strong side-vertex is).
        if *deposit as usize >= self.k || sides.is_strong(job, v)? {
            self.group_deposits[group] = None;
            self.certificate.groups.get(group).iter().for_each(|&w| self.mark(w, Rule::Group));
        }
        Ok(())
    }
}
