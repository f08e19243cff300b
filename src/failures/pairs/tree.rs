//! The depth-first tree of one block, and how far up it each subtree reaches. Takes O(m log n).
//!
//! Nodes are numbered in the order of the search, from 0 for the block's head. The block's other nodes are its
//! *members*. Every edge that is not in the tree is a *back edge*, from a node to one of its ancestors. Among the
//! ancestors of one node, a lower number is nearer the head, or *higher* in the tree.

use crate::graph::{SimpleGraph, split_head};
use crate::job::{Buf, Job, Result};

/// Stands in `numbers` for a node that is not in the current block.
const OUTSIDE: u32 = u32::MAX;
/// A member of the block that the search has not reached yet.
const WAITING: u32 = u32::MAX - 1;

#[derive(Clone, Copy)]
pub struct TreeNode {
    parent: u32,
    /// The number of nodes in its subtree, which are numbered on from its own number.
    pub size: u32,
    /// The highest node that it has an edge to, which may be its parent.
    pub own_reach: u32,
    /// The highest node that any node of its subtree has an edge to.
    pub farthest: u32,
    /// The lowest node above its parent that any node of its subtree has an edge to, or 0 if its parent is the head.
    pub nearest: u32,
    /// A union-find link, by which `follow_back_edge` skips nodes whose `nearest` is already set. It is the node's own
    /// number until then. Afterwards it is an ancestor, and `nearest` is set for every node between the two.
    unknown: u32,
}

pub struct SearchTree {
    pub nodes: Buf<TreeNode>,
    /// The tree's number for each of the graph's nodes. All are `OUTSIDE` except while [`SearchTree::rebuild`] runs.
    numbers: Buf<u32>,
    /// The nodes on the search's path, each with how many of its neighbours have been tried.
    path: Buf<[u32; 2]>,
}

impl SearchTree {
    pub fn new(job: &Job<'_>, graph: &SimpleGraph) -> Result<Self> {
        Ok(SearchTree { nodes: job.buf(), numbers: job.filled(graph.order(), OUTSIDE)?, path: job.buf() })
    }

    /// Numbers the members of a block depth-first, and puts them in that order. The search starts from the first
    /// member, which must be a neighbour of the head. A block stays connected without its head, so the search reaches
    /// every member.
    fn number_members(&mut self, job: &Job<'_>, graph: &SimpleGraph, members: &mut [u32]) -> Result<()> {
        members.iter().for_each(|&node| self.numbers[node as usize] = WAITING);
        self.numbers[members[0] as usize] = 1;
        self.path.push([members[0], 0])?;
        let mut numbered = 1;
        while let Some([node, tried]) = self.path.pop() {
            let rest = &graph.neighbours(node)[tried as usize..];
            let found = rest.iter().position(|&next| self.numbers[next as usize] == WAITING);
            job.tick(1 + found.unwrap_or(rest.len()))?;
            if let Some(at) = found {
                members[numbered] = rest[at];
                numbered += 1;
                self.numbers[rest[at] as usize] = numbered as u32;
                self.path.extend(&[[node, tried + at as u32 + 1], [rest[at], 0]])?;
            }
        }
        Ok(())
    }

    /// Replaces the tree with that of `block`, whose last node is its head, and puts the block's members in the tree's
    /// order. The head's list of neighbours is never scanned, since a hub may be the head of very many blocks. Its
    /// edges are found in the members' lists.
    pub fn rebuild(&mut self, job: &Job<'_>, graph: &SimpleGraph, block: &mut [u32]) -> Result<()> {
        let last = block.len() - 1;
        self.number_members(job, graph, &mut block[..last])?;
        let (members, head) = split_head(block);
        self.numbers[head as usize] = 0;
        let alone = |v| TreeNode { parent: 0, size: 1, own_reach: v, farthest: v, nearest: 0, unknown: v };
        self.nodes.refill(job, (0..block.len() as u32).map(alone))?;

        for v in (1..block.len() as u32).rev() {
            let neighbours = graph.neighbours(members[v as usize - 1]);
            job.tick(4 + 2 * neighbours.len())?;
            let (mut parent, mut own_reach) = (0, v);
            for &neighbour in neighbours {
                match self.numbers[neighbour as usize] {
                    OUTSIDE => {}
                    w if w < v => (parent, own_reach) = (parent.max(w), own_reach.min(w)),
                    w => self.follow_back_edge(w, v),
                }
            }
            let node = &mut self.nodes[v as usize];
            *node = TreeNode { parent, own_reach, farthest: node.farthest.min(own_reach), ..*node };
            let TreeNode { size, farthest, .. } = *node;
            let above = &mut self.nodes[parent as usize];
            (above.size, above.farthest) = (above.size + size, above.farthest.min(farthest));
        }
        block.iter().for_each(|&node| self.numbers[node as usize] = OUTSIDE);
        Ok(())
    }

    /// Handles the back edge from `from` up to `to`. On the tree path between them, each node whose parent is below
    /// `to` gets `to` as its `nearest`, unless that is set already. Back edges come in descending order of `to`, which
    /// is from the bottom of the tree up, so the first value that a node gets is the lowest. Later back edges skip that
    /// node.
    fn follow_back_edge(&mut self, from: u32, to: u32) {
        let mut v = from as usize;
        loop {
            let TreeNode { parent, unknown, .. } = self.nodes[v];
            if unknown as usize != v {
                self.nodes[v].unknown = self.nodes[unknown as usize].unknown;
            } else if parent > to {
                (self.nodes[v].nearest, self.nodes[v].unknown) = (to, parent);
            } else {
                return;
            }
            v = self.nodes[v].unknown as usize;
        }
    }

    pub fn children(&self, v: u32) -> impl Iterator<Item = u32> {
        let end = v + self.nodes[v as usize].size;
        let within = move |child: u32| Some(child).filter(|&child| child < end);
        std::iter::successors(within(v + 1), move |&child| within(child + self.nodes[child as usize].size))
    }
}
