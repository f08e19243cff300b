//! The k-VCCs of every k, each level found inside the one before.
//!
//! A component is a k-VCC for every k up to its own connectivity, so the search jumps straight past that.
//!
//! A giant component's levels form a chain that one thread must walk. So a second search starts from the
//! whole graph at some level on the way, the seam, and the first stops short of it.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::anchor::{AnchorFinder, ByVertices};
use super::framework::{self, Collector, Level, Piece};
use crate::graph::{Graph, Sets};
use crate::job::{Buf, Job, Result, Stop, sort_by};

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
        // An edge lasts at most up to the degree of its weaker end, so about half the work lies below this.
        let seam =
            (job.threads_for(graph.size()) > 1).then(|| (graph.typical_weaker_degree() / 2 + 1).max(3));
        Hierarchy::with_seam(job, graph, seam)
    }

    fn with_seam(job: &Job<'_>, graph: &Graph, seam: Option<usize>) -> Result<Hierarchy> {
        let tickets = AtomicU32::new(0);
        let branch = |job: &Job<'_>| Branch {
            components: Sets::new(job),
            nodes: job.buf(),
            tickets: &tickets,
            seam,
            gauge: ByVertices::finder(job),
        };
        let starts: Vec<usize> = [1].into_iter().chain(seam).collect();
        let (branches, _) = framework::run(job, graph, &starts, ByVertices::finder, branch)?;
        let (sets, found): (Vec<_>, Vec<_>) =
            branches.into_iter().map(|branch| (branch.components, branch.nodes)).unzip();
        let (components, places) = Sets::ranked(job, &sets)?;

        // A component that spans the seam is found twice, and has one place.
        let mut by_ticket = job.filled(places.len(), 0)?;
        let found = || found.iter().flat_map(|nodes| nodes.iter()).zip(places.iter());
        found().for_each(|(&(ticket, _), &place)| by_ticket[ticket as usize] = place);
        let mut nodes = job.filled(components.len(), Node { parent: None, k_min: u32::MAX, k_max: 0 })?;
        for (&(_, node), &place) in found() {
            job.tick(1)?;
            if node.k_min < nodes[place as usize].k_min {
                nodes[place as usize] =
                    Node { parent: node.parent.map(|ticket| by_ticket[ticket as usize]), ..node };
            }
        }
        let mut hierarchy = Hierarchy { components, nodes };
        seam.map_or(Ok(()), |seam| hierarchy.stitch(job, graph.order(), seam as u32))?;
        Ok(hierarchy)
    }

    /// Gives the components that start at the seam their parents.
    fn stitch(&mut self, job: &Job<'_>, order: usize, seam: u32) -> Result<()> {
        let Hierarchy { components, nodes } = self;
        // Each vertex's first component of the level below and their number; and its further ones.
        let (mut firsts, mut others) = (job.filled(order, (0, 0u32))?, job.buf());
        for (parent, members) in
            (0..).zip(components.iter()).filter(|&(i, _)| nodes[i as usize].k_max + 1 == seam)
        {
            job.tick(members.len())?;
            for &v in members {
                match &mut firsts[v as usize] {
                    first @ (_, 0) => *first = (parent, 1),
                    (_, count) => {
                        *count += 1;
                        others.push((v, parent))?;
                    }
                }
            }
        }
        sort_by(job, &mut others, Ord::cmp)?;
        for (members, node) in components.iter().zip(nodes.iter_mut()).filter(|(_, node)| node.k_min == seam)
        {
            let rarest = members.iter().copied().min_by_key(|&v| firsts[v as usize].1).ok_or(Stop::Bug)?;
            let (first, count) = firsts[rarest as usize];
            job.tick(members.len() + count as usize * seam as usize)?;
            let more =
                others[others.partition_point(|other| other.0 < rarest)..].iter().take(count as usize - 1);
            // Two components of one level share fewer vertices than this.
            let holds = |&parent: &u32| {
                members[..seam as usize]
                    .iter()
                    .all(|v| components.get(parent as usize).binary_search(v).is_ok())
            };
            node.parent =
                Some([first].into_iter().chain(more.map(|other| other.1)).find(holds).ok_or(Stop::Bug)?);
        }
        Ok(())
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
    seam: Option<usize>,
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
        let meets_seam = self.seam.is_some_and(|seam| level.k < seam && seam <= k_max + 1);
        // A smaller component of higher connectivity needs k_max + 2 vertices, and leaves one out.
        let has_room = piece.graph().order() > k_max + 2;
        Ok((has_room && !meets_seam).then_some(Level { k: k_max + 1, within: Some(ticket) }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_seam_leaves_no_trace() {
        let job = Job::new(usize::MAX, 1, None);
        for seed in 0..200 {
            let (mut rng, mut edges) = (fastrand::Rng::with_seed(seed), job.buf());
            for _ in 0..rng.u32(..25) {
                let start = rng.u32(..50);
                let group = rng.choose_multiple(start..start + 14, 3 + seed as usize % 7);
                group.iter().for_each(|&a| group.iter().for_each(|&b| edges.push([a, b]).unwrap()));
            }
            let graph = Graph::from_edges(&job, 64, edges).unwrap();
            let flat = |seam| {
                let Hierarchy { components, nodes } = Hierarchy::with_seam(&job, &graph, seam).unwrap();
                components
                    .iter()
                    .zip(nodes.iter())
                    .map(|(set, n)| (set.to_vec(), n.parent, n.k_min, n.k_max))
                    .collect::<Vec<_>>()
            };
            (2..10).for_each(|seam| assert_eq!(flat(Some(seam)), flat(None), "seed {seed}, seam {seam}"));
        }
    }
}
