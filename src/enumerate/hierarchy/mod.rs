//! The k-VCCs of every k, as a tree. [`levels`] finds them; ranking them takes a sort.

mod blocks;
mod chain;
mod levels;
mod second_start;

use std::sync::atomic::AtomicU32;

use super::framework::SetKind;
use super::piece::Piece;
use super::tasks;
use crate::graph::{Graph, Sets};
use crate::job::{Buf, Job, Result};
use levels::{Levels, Step};

/// Each thread needs memory, and more than this would only wait for those that search the largest pieces.
const MOST_THREADS: usize = 8;

pub struct Hierarchy {
    /// Every distinct k-VCC, in the order of [`Sets::ranked`]. A parent is larger, so it comes first.
    pub components: Sets,
    /// One for each component.
    pub nodes: Buf<Node>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Node {
    /// The component that holds this one at `k_min - 1`.
    pub parent: Option<u32>,
    pub k_min: u32,
    pub k_max: u32,
}

impl Hierarchy {
    pub fn of(job: &Job<'_>, graph: &Graph) -> Result<Hierarchy> {
        // A graph of even degrees breaks up a little above half its mean degree, and is costliest there.
        let first = Piece::first(
            job,
            graph,
            (6 * graph.size() as u64 / (5 * graph.order() as u64 + 1)) as usize + 1,
            0,
        )?;
        let (second, tickets) = (second_start::level(job, &first), AtomicU32::new(0));
        let lower =
            Step { kind: SetKind::Component, k: 0, within: None, last: second.map_or(usize::MAX, |k| k - 1) };
        let upper = second.map(|k| Step { kind: SetKind::Part, k, within: None, last: usize::MAX });
        let steps: Vec<Step> = [lower].into_iter().chain(upper).collect();
        let shares =
            tasks::run(job, job.threads_for(graph.size()).min(MOST_THREADS), first, &steps, |job| {
                Levels::new(job, &tickets)
            })?;
        let (sets, found): (Vec<_>, Vec<_>) =
            shares.into_iter().map(|share| (share.components, share.nodes)).unzip();
        let (components, places) = Sets::ranked(job, &sets)?;

        let mut by_ticket = job.filled(places.len(), 0)?;
        let found = || found.iter().flat_map(|nodes| nodes.iter()).zip(places.iter());
        found().for_each(|(&(ticket, _), &place)| by_ticket[ticket as usize] = place);
        let mut nodes = job.filled(components.len(), Node { parent: None, k_min: u32::MAX, k_max: 0 })?;
        for (&(_, node), &place) in found() {
            job.tick(1)?;
            // A component that is recorded twice has one place, and the upper record names the lower as its parent.
            let parent =
                node.parent.map(|ticket| by_ticket[ticket as usize]).filter(|&parent| parent != place);
            let merged = &mut nodes[place as usize];
            merged.parent = merged.parent.or(parent);
            merged.k_min = merged.k_min.min(node.k_min);
            merged.k_max = merged.k_max.max(node.k_max);
        }
        let mut hierarchy = Hierarchy { components, nodes };
        second
            .map_or(Ok(()), |k| second_start::find_parents(job, &mut hierarchy, graph.order(), k as u32))?;
        Ok(hierarchy)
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
