//! The sparse certificate: a subgraph that has the same small cuts as the graph, but at most k(n − 1) edges.
//!
//! It is the union of k breadth-first forests, each grown on the edges that the earlier forests left over. A
//! set of fewer than k vertices parts two others in the certificate exactly when it does so in the graph
//! (Cheriyan, Kao and Thurimella, 1993). Growing the forests takes at most k passes over the edges.

use crate::graph::{Sets, SimpleGraph};
use crate::job::{Buf, Job, Result};

const NO_GROUP: u32 = u32::MAX;

pub struct Certificate {
    pub graph: SimpleGraph,
    /// The side-groups, which are the trees of the last forest that have more than k vertices. No cut of
    /// fewer than k vertices parts two members of the same group.
    pub groups: Sets,
    group_of: Buf<u32>,
}

impl Certificate {
    pub fn of(job: &Job<'_>, graph: &SimpleGraph, k: usize) -> Result<Certificate> {
        let mut left = Leftovers::new(job, graph)?;
        let mut edges = job.with_capacity(graph.size().min(k.saturating_mul(graph.order())))?;
        let (mut marked, mut tree) = (job.buf(), job.with_capacity(graph.order())?);
        let mut groups = Sets::new(job);
        for forest in 1..=k {
            marked.reset(job, graph.order(), false)?;
            for root in graph.vertices() {
                if !marked[root as usize] {
                    left.scan_first_tree(job, root, &mut marked, &mut tree, &mut edges)?;
                    if forest == k && tree.len() > k {
                        groups.push(&tree)?;
                    }
                }
            }
        }
        drop(left);
        let mut group_of = job.filled(graph.order(), NO_GROUP)?;
        for (group, members) in (0..).zip(groups.iter()) {
            members.iter().for_each(|&v| group_of[v as usize] = group);
        }
        Ok(Certificate { graph: SimpleGraph::from_edges(job, graph.order(), edges)?, groups, group_of })
    }

    pub fn group_of(&self, v: u32) -> Option<usize> {
        Some(self.group_of[v as usize]).filter(|&group| group != NO_GROUP).map(|group| group as usize)
    }

    pub fn same_group(&self, a: u32, b: u32) -> bool {
        self.group_of(a).is_some_and(|group| self.group_of(b) == Some(group))
    }
}

/// The edges that are in no forest yet. Those of vertex `v` are the first `degrees[v]` entries of
/// `targets[graph.arcs(v)]`.
struct Leftovers<'a> {
    graph: &'a SimpleGraph,
    targets: Buf<u32>,
    degrees: Buf<u32>,
    /// Each vertex's parent in the forest being grown.
    parents: Buf<u32>,
}

impl<'a> Leftovers<'a> {
    fn new(job: &Job<'_>, graph: &'a SimpleGraph) -> Result<Self> {
        let mut targets = job.with_capacity(2 * graph.size())?;
        for v in graph.vertices() {
            job.tick(graph.degree(v))?;
            targets.extend(graph.neighbours(v))?;
        }
        let degrees = job.collect(graph.degrees())?;
        Ok(Leftovers { graph, targets, degrees, parents: job.filled(graph.order(), 0)? })
    }

    /// Grows one tree from `root`, lists its vertices in `tree`, and moves its edges to `edges`. The theorem of
    /// Cheriyan, Kao and Thurimella needs what they call a *scan-first* search, and a breadth-first search is one.
    fn scan_first_tree(
        &mut self,
        job: &Job<'_>,
        root: u32,
        marked: &mut [bool],
        tree: &mut Buf<u32>,
        edges: &mut Buf<[u32; 2]>,
    ) -> Result<()> {
        tree.clear();
        tree.put(root);
        marked[root as usize] = true;
        self.parents[root as usize] = root;
        let mut at = 0;
        while let Some(&v) = tree.get(at) {
            at += 1;
            let list = &mut self.targets[self.graph.arcs(v)][..self.degrees[v as usize] as usize];
            job.tick(1 + list.len())?;
            let (parent, mut kept) = (self.parents[v as usize], 0);
            for i in 0..list.len() {
                let w = list[i];
                if !std::mem::replace(&mut marked[w as usize], true) {
                    self.parents[w as usize] = v;
                    tree.put(w);
                    edges.put([v, w]);
                } else if w != parent {
                    list[kept] = w;
                    kept += 1;
                }
            }
            self.degrees[v as usize] = kept as u32;
        }
        Ok(())
    }
}
