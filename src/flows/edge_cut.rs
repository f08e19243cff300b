//! A set of edges whose loss parts a graph, and what they can carry.

use super::links::Links;
use super::network::Quantity;
use crate::graph::Amounts;
use crate::job::{Buf, Job, Result, Stop};

pub struct EdgeCut {
    /// In no order. If edges have a direction, each leads from its first end to its second.
    pub edges: Buf<[u32; 2]>,
}

/// The size of a flow or a cut: a number of paths or lines, or a sum of capacities.
#[derive(Clone, Copy)]
pub enum FlowValue {
    Whole(u64),
    Real(f64),
}

impl EdgeCut {
    /// The capacity of each edge, or its number of lines if there are no capacities.
    pub fn capacities(&self, job: &Job<'_>, links: Links<'_>) -> Result<Amounts> {
        Ok(match links.capacities {
            None => Amounts::Whole(self.each(job, links, None)?),
            Some(Amounts::Whole(capacities)) => Amounts::Whole(self.each(job, links, Some(capacities))?),
            Some(Amounts::Real(capacities)) => Amounts::Real(self.each(job, links, Some(capacities))?),
        })
    }

    /// The sum of [`EdgeCut::capacities`].
    pub fn value(&self, job: &Job<'_>, links: Links<'_>) -> Result<FlowValue> {
        Ok(match self.capacities(job, links)? {
            Amounts::Whole(capacities) => FlowValue::Whole(Quantity::total(capacities.iter().copied())),
            Amounts::Real(capacities) => FlowValue::Real(Quantity::total(capacities.iter().copied())),
        })
    }

    /// Does the work of [`EdgeCut::capacities`], for capacities of one type of number.
    pub(super) fn each<A: Quantity>(
        &self,
        job: &Job<'_>,
        links: Links<'_>,
        capacities: Option<&[A]>,
    ) -> Result<Buf<A>> {
        let mut each = job.with_capacity(self.edges.len())?;
        for &[from, to] in self.edges.iter() {
            job.tick(8)?;
            each.put(links.capacity_along(links.graph.arc(from, to).ok_or(Stop::Bug)?, capacities));
        }
        Ok(each)
    }
}
