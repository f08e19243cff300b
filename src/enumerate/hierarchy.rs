//! The k-VCCs of every k, each level found inside the one before.
//!
//! A component is a k-VCC for every k up to its own connectivity, so the search jumps straight past that.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::anchor::{AnchorFinder, ByVertices};
use super::framework::{self, Collector, Level, Piece};
use crate::graph::{Graph, Sets};
use crate::job::{Buf, Job, Result};

pub struct Hierarchy {
    /// Every distinct k-VCC, in the order of [`Sets::ranked`]. A parent is larger, so it comes first.
    pub components: Sets,
    /// One for each component.
    pub nodes: Buf<Node>,
}

#[derive(Clone, Copy)]
pub struct Node {
    /// The component that holds this one at `k_min - 1`.
    pub parent: Option<u32>,
    pub k_min: u32,
    pub k_max: u32,
}

impl Hierarchy {
    pub fn of(job: &Job<'_>, graph: &Graph) -> Result<Hierarchy> {
        let tickets = AtomicU32::new(0);
        let branch = |job: &Job<'_>| Branch {
            components: Sets::new(job),
            nodes: job.buf(),
            tickets: &tickets,
            gauge: ByVertices::finder(job),
        };
        let (branches, _) = framework::run(job, graph, 1, ByVertices::finder, branch)?;
        let (components, origins) =
            Sets::ranked(job, &branches.iter().map(|b| &b.components).collect::<Vec<_>>())?;
        let mut places = job.filled(components.len(), 0)?;
        let nodes = job.collect((0..).zip(origins.iter()).map(|(place, &(branch, i))| {
            let (ticket, node) = branches[branch as usize].nodes[i as usize];
            places[ticket as usize] = place;
            Node { parent: node.parent.map(|ticket| places[ticket as usize]), ..node }
        }))?;
        Ok(Hierarchy { components, nodes })
    }

    /// For each vertex below `order`, the largest k at which it is in a k-VCC, or 0.
    pub fn cohesion(&self, job: &Job<'_>, order: usize) -> Result<Buf<u32>> {
        let mut cohesion = job.filled(order, 0)?;
        for (members, node) in self.components.iter().zip(self.nodes.iter()) {
            job.tick(members.len())?;
            members.iter().for_each(|&v| cohesion[v as usize] = node.k_max.max(cohesion[v as usize]));
        }
        Ok(cohesion)
    }
}

/// One thread's share. Until all are ranked, a component goes by a ticket drawn when it is found.
struct Branch<'a> {
    components: Sets,
    nodes: Buf<(u32, Node)>,
    tickets: &'a AtomicU32,
    gauge: AnchorFinder<ByVertices>,
}

impl Collector for Branch<'_> {
    fn keep(&mut self, _: &Job<'_>, _: &Piece<'_>, _: &[u32]) -> Result<bool> {
        Ok(false)
    }

    fn keep_whole(&mut self, job: &Job<'_>, piece: &Piece<'_>, level: Level) -> Result<Option<Level>> {
        self.components.keep_whole(job, piece, level)?;
        let k_max = self.gauge.connectivity(job, piece.graph(), level.k)?;
        let ticket = self.tickets.fetch_add(1, Relaxed);
        self.nodes
            .push((ticket, Node { parent: level.within, k_min: level.k as u32, k_max: k_max as u32 }))?;
        // A smaller component of higher connectivity needs k_max + 2 vertices, and leaves one out.
        Ok((piece.graph().order() > k_max + 2).then_some(Level { k: k_max + 1, within: Some(ticket) }))
    }
}
