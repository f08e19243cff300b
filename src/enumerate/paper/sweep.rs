//! SWEEP, which is Algorithm 4 of the paper that `mod.rs` cites. The paper looks for a cut of fewer than k vertices by
//! running a flow from one vertex, the *source*, to each of the others. A vertex is *swept* once it is known that no
//! such cut parts it from the source. By the paper's rules, each swept vertex may show the same of others, which then
//! need no flow. All the sweeps from one source take O(n + m) together.
//!
//! The rules use two things. A *strong side-vertex* is in no minimal cut of fewer than k vertices; see
//! [`SideVertices`]. A *side-group* is a set of vertices that no cut of fewer than k vertices divides; see
//! [`Certificate`].

use super::Sweeps;
use super::certificate::Certificate;
use super::side_vertices::SideVertices;
use crate::graph::SimpleGraph;
use crate::job::{Buf, Job, Result};

/// How a vertex came to be swept: by a flow of its own, or by one of the rules.
#[derive(Clone, Copy)]
pub enum Rule {
    Tested,
    Neighbor1,
    Neighbor2,
    Group,
}

pub struct Sweep<'a> {
    graph: &'a SimpleGraph,
    k: usize,
    sweeps: Sweeps,
    certificate: &'a Certificate,
    /// For each vertex, the rule that swept it, if any has. This is the paper's `pru`.
    rules: Buf<Option<Rule>>,
    /// For each vertex that is not swept yet, how many of its neighbours are. Only the neighbor sweep counts them.
    deposits: Buf<u32>,
    /// For each side-group, how many of its members are swept. Only the group sweep counts them, and it sets `None`
    /// when one of its rules sweeps the whole side-group.
    group_deposits: Buf<Option<u32>>,
    /// The swept vertices to which the rules have not been applied yet.
    pending: Buf<u32>,
}

impl<'a> Sweep<'a> {
    pub fn new(
        job: &Job<'_>,
        graph: &'a SimpleGraph,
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

    /// Sweeps the source, or a vertex that has passed its flow, and then every vertex that the rules lead to.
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
                // Neighbor sweep rule 1: a cut between the source and w would have to hold v, and no minimal cut holds
                // a strong side-vertex.
                self.mark(w, Rule::Neighbor1);
            } else if self.deposits[w as usize] as usize >= self.k {
                // Neighbor sweep rule 2: such a cut would have to hold all k swept neighbours of w.
                self.mark(w, Rule::Neighbor2);
            }
        }
        Ok(())
    }

    fn group_sweep(&mut self, job: &Job<'_>, v: u32, sides: &mut SideVertices<'_>) -> Result<()> {
        let Some(group) = self.certificate.group_of(v) else { return Ok(()) };
        let Some(deposit) = &mut self.group_deposits[group] else { return Ok(()) };
        *deposit += 1;
        // The whole group is swept if k of its members are (group sweep rule 2), or if a swept member is a strong
        // side-vertex (group sweep rule 1).
        if *deposit as usize >= self.k || sides.is_strong(job, v)? {
            self.group_deposits[group] = None;
            self.certificate.groups.get(group).iter().for_each(|&w| self.mark(w, Rule::Group));
        }
        Ok(())
    }
}
