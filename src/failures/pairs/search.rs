//! Finds every pair of nodes whose loss splits a block, in O(m log n) however many pairs there are. A *node* is a
//! vertex, or one of the extra points that `nodes.rs` adds, such as the middle of an edge that can fail.
//!
//! The block's [`SearchTree`] is a depth-first tree. Its root is the block's head, and is pictured at the top. A *back
//! edge* is an edge that is not in the tree, and leads from a node up to one of its ancestors. A child *reaches* as
//! high as the highest node that a back edge from its subtree leads to.
//!
//! In a pair that splits the block, one node is an ancestor of the other. Call them `upper` and `lower`. As Hopcroft
//! and Tarjan (1973) showed, the pair can part two kinds of things from the rest of the block:
//!
//! - A *pocket*: the subtree of a child of `lower`, if its back edges lead nowhere but to the pair.
//! - The *inner part*: all that lies between the two in the tree, with the subtrees of `lower` that are joined to it.
//!   It comes away if no back edge leads from it to above `upper`.
//!
//! The tree is divided into paths, each of which goes on from a node to the child that reaches highest. A pair can have
//! an inner part only if `lower` is on a path, and `upper` is on the same path or is the parent of its first node. The
//! search walks down each path with a stack of the nodes that could still be `upper`. It drops a node from the stack
//! once it has passed a back edge that starts below that node and ends above it, since that edge would join any later
//! inner part to the rest of the block.
//!
//! At each node, the walk lists only its pairs with the nodes that it drops, with the last node that stays on the
//! stack, and with the nodes that its pockets are joined to. A node is dropped from a stack only once, so those pairs
//! are few. All other pairs lie in *rings*: lists of nodes that lie round the block like beads on a string, so that any
//! two that are not next to each other split it.

use std::cmp::Reverse;

use super::tree::{SearchTree, TreeNode};
use crate::graph::{Sets, SimpleGraph};
use crate::job::{Buf, Job, Result, sort_by};

/// A pair that splits a block. Nodes are given as *slots*. The lists of members of all blocks are stored end to end,
/// and a slot is an index into that array. [`block_splits`] orders each list so that a subtree is a range of slots.
#[derive(Clone, Copy)]
pub struct Split {
    /// The node that is the ancestor of `lower`. Its slot comes before that of `lower`, unless it is the
    /// block's head, which has the block's last slot.
    pub upper: u32,
    pub lower: u32,
    /// The range of slots of the inner part, as its start and its end. It also includes `lower`, and holds nothing else
    /// if there is no inner part.
    pub inner: [u32; 2],
    /// The range of slots of the pockets, which lie one after another.
    pub pockets: [u32; 2],
}

/// A node of a ring.
#[derive(Clone, Copy)]
pub struct Bead {
    pub slot: u32,
    /// The slot of the next node down the path. For two beads, `Split::inner` runs from the upper bead's `next` to the
    /// lower bead's `next`.
    pub next: u32,
    /// The slot of the node before this one in the ring. Two nodes that are next to each other may have pockets, so
    /// their pair is listed in `BlockSplits::splits` and is not counted as a pair of the ring.
    pub previous: u32,
}

/// Every pair that splits a block is one of `splits`, or two beads of one ring.
pub struct BlockSplits {
    pub splits: Buf<Split>,
    pub beads: Buf<Bead>,
    /// For each ring, the start and the end of its range in `beads`.
    pub rings: Buf<[u32; 2]>,
    /// For each slot, the number of slots that its subtree takes up. That tells where a pocket ends.
    pub sizes: Buf<u32>,
}

/// Finds the pairs among the nodes that `can_fail`. Puts the members of each block in the order that the slots refer
/// to, in which a node is followed by its children's subtrees, and the child that reaches highest comes last.
pub fn block_splits(
    job: &Job<'_>,
    graph: &SimpleGraph,
    blocks: &mut Sets,
    can_fail: impl Fn(u32) -> bool,
) -> Result<BlockSplits> {
    let sizes = job.filled(blocks.members().len(), 1)?;
    let mut walk = PathWalk {
        job,
        tree: SearchTree::new(job, graph)?,
        found: BlockSplits { splits: job.buf(), beads: job.buf(), rings: job.buf(), sizes },
        slots: job.buf(),
        can_fail: job.buf(),
        paths: job.buf(),
        stack: job.buf(),
        children: job.buf(),
        paired_with: job.buf(),
    };
    let mut nodes = job.buf();
    for index in 0..blocks.len() {
        job.tick(1)?;
        let (slots, block) = (blocks.span(index), blocks.get_mut(index));
        if block.len() > 3 {
            walk.tree.rebuild(job, graph, block)?;
            nodes.refill(job, block.iter().copied())?;
            nodes.rotate_right(1);
            walk.can_fail.refill(job, nodes.iter().map(|&node| can_fail(node)))?;
            walk.search_block(slots.start as u32, slots.end as u32 - 1)?;
            nodes
                .iter()
                .zip(walk.slots.iter())
                .for_each(|(&node, &slot)| block[slot as usize - slots.start] = node);
        }
    }
    Ok(walk.found)
}

/// A node that could still be `upper`.
#[derive(Clone, Copy)]
struct Upper {
    node: u32,
    /// The slot of the next node down the path.
    next: u32,
    /// How many of the nodes directly before this one on the stack have an inner part with it. Together with
    /// this node, they form a ring.
    run: u32,
}

/// A child of the node that the walk is at.
#[derive(Clone, Copy)]
struct ChildReach {
    node: u32,
    /// The highest node that the child's subtree is joined to. Of two ancestors, the higher has the lower number.
    farthest: u32,
    /// The lowest node above the child's parent that the subtree is joined to. If it equals `farthest`, the subtree is
    /// joined to the rest of the block only at that node and at the parent, and so is a pocket of those two.
    nearest: u32,
    /// The greatest `nearest` of this child and those after it.
    nearest_from_here: u32,
}

/// The state of the walk down the paths of one block. It refers to nodes by their numbers in the
/// [`SearchTree`].
struct PathWalk<'a> {
    job: &'a Job<'a>,
    tree: SearchTree,
    found: BlockSplits,
    slots: Buf<u32>,
    can_fail: Buf<bool>,
    /// The paths still to walk, each as its parent and its first node.
    paths: Buf<[u32; 2]>,
    stack: Buf<Upper>,
    /// The children of the current node, in the order of their slots.
    children: Buf<ChildReach>,
    /// For each node, the last `lower` that it was reported with.
    paired_with: Buf<u32>,
}

impl PathWalk<'_> {
    fn search_block(&mut self, first_slot: u32, head_slot: u32) -> Result<()> {
        self.paired_with.reset(self.job, self.tree.nodes.len(), 0)?;
        self.slots.reset(self.job, self.tree.nodes.len(), first_slot)?;
        self.slots[0] = head_slot;
        self.paths.push([0, 1])?;
        while let Some([parent, first]) = self.paths.pop() {
            // Nothing is above the head, so it has no inner part with any node.
            if parent != 0 {
                self.stack.push(Upper { node: parent, next: self.slots[first as usize], run: 0 })?;
            }
            let mut next = Some(first);
            while let Some(lower) = next {
                next = self.visit(lower)?;
            }
        }
        Ok(())
    }

    /// Reports the pairs in which this node is the lower. Returns the next node of its path, if the path goes on.
    fn visit(&mut self, lower: u32) -> Result<Option<u32>> {
        self.place_children(lower)?;
        let TreeNode { own_reach, farthest, .. } = self.tree.nodes[lower as usize];
        let next = self.children.last().filter(|child| child.farthest == farthest).map(|child| child.node);
        let side_children = &self.children[..self.children.len() - usize::from(next.is_some())];
        side_children.iter().try_for_each(|child| self.paths.push([lower, child.node]))?;

        // `reach` is the highest node that has an edge to `lower`, or to the subtree of a child that is not on this
        // path. That edge passes over the stack's nodes below `reach`, so they are dropped. At the end of a path, every
        // node on the stack is below `reach`.
        let reach = side_children.last().map_or(own_reach, |child| child.farthest.min(own_reach));
        let kept = self.stack.iter().rposition(|upper| upper.node <= reach).map_or(0, |last| last + 1);
        for at in kept.saturating_sub(1)..self.stack.len() {
            let upper = self.stack[at];
            if self.has_inner_part(upper.node) {
                self.report(upper.node, lower, Some(upper.next))?;
            }
        }
        for at in 0..self.children.len() {
            let ChildReach { farthest, nearest, .. } = self.children[at];
            if farthest == nearest {
                self.report(farthest, lower, None)?;
            }
        }
        self.drop_from(kept)?;

        if let Some(next) = next {
            // Work out the `run` of `lower`. If it has an inner part with the last two nodes on the stack, it
            // has one with every node in the last one's ring, and so extends that ring.
            let run = match self.stack[..] {
                [.., before, last] if self.has_inner_part(before.node) => last.run + 1,
                [.., last] => u32::from(self.has_inner_part(last.node)),
                [] => 0,
            };
            self.stack.push(Upper { node: lower, next: self.slots[next as usize], run })?;
        }
        Ok(next)
    }

    /// Fills `children`, and gives each its slot. For any `upper`, the children that are joined to the inner part
    /// then come first, the pockets next, and the children that reach above `upper` last.
    fn place_children(&mut self, lower: u32) -> Result<()> {
        self.children.clear();
        for node in self.tree.children(lower) {
            let TreeNode { farthest, nearest, .. } = self.tree.nodes[node as usize];
            self.children.push(ChildReach { node, farthest, nearest, nearest_from_here: nearest })?;
        }
        self.job.tick(16 + 8 * self.children.len())?;
        if self.children.len() > 1 {
            let order = |child: &ChildReach| (Reverse(child.farthest), Reverse(child.nearest));
            sort_by(self.job, &mut self.children, |a, b| order(a).cmp(&order(b)))?;
        }
        let slot = self.slots[lower as usize];
        let size = self.tree.nodes[lower as usize].size;
        self.found.sizes[slot as usize] = size;
        let (mut end, mut nearest) = (slot + size, 0);
        for child in self.children.iter_mut().rev() {
            end -= self.tree.nodes[child.node as usize].size;
            self.slots[child.node as usize] = end;
            nearest = nearest.max(child.nearest);
            child.nearest_from_here = nearest;
        }
        Ok(())
    }

    /// Whether `upper`, a node on the stack, has an inner part with the current node. It has one unless the subtree of
    /// some child of the current node is joined both to a node above `upper` and to a node between `upper` and the
    /// current node.
    fn has_inner_part(&self, upper: u32) -> bool {
        let first_above = self.children.partition_point(|child| child.farthest >= upper);
        self.children.get(first_above).is_none_or(|child| child.nearest_from_here <= upper)
    }

    /// Adds a pair to the splits. `inner_start` is the first slot of its inner part, if it has one. The pair is skipped
    /// if it was reported already, if one of its nodes cannot fail, or if it has no pockets and its inner part is
    /// empty.
    fn report(&mut self, upper: u32, lower: u32, inner_start: Option<u32>) -> Result<()> {
        self.job.tick(4)?;
        let is_new = std::mem::replace(&mut self.paired_with[upper as usize], lower) != lower;
        if !(is_new && self.can_fail[upper as usize] && self.can_fail[lower as usize]) {
            return Ok(());
        }
        let slot = self.slots[lower as usize];
        let end = slot + self.tree.nodes[lower as usize].size;
        let slot_of_child =
            |at: usize| self.children.get(at).map_or(end, |child| self.slots[child.node as usize]);
        let pockets = [
            self.children.partition_point(|child| (child.farthest, child.nearest) > (upper, upper)),
            self.children.partition_point(|child| child.farthest >= upper),
        ]
        .map(slot_of_child);
        let inner = inner_start.map_or([slot, slot + 1], |start| [start, pockets[0]]);
        if inner[0] == slot && pockets[0] == pockets[1] {
            return Ok(());
        }
        self.found.splits.push(Split { upper: self.slots[upper as usize], lower: slot, inner, pockets })
    }

    /// Shortens the stack to `kept` nodes, and records each ring whose last node is dropped. A ring's nodes are all
    /// dropped at once, except perhaps its first.
    fn drop_from(&mut self, kept: usize) -> Result<()> {
        let mut end = self.stack.len();
        while end > kept {
            let run = self.stack[end - 1].run as usize;
            self.job.tick(1 + run)?;
            if run > 1 {
                let (start, mut previous) = (self.found.beads.len() as u32, u32::MAX);
                for upper in &self.stack[end - 1 - run..end] {
                    let slot = self.slots[upper.node as usize];
                    if self.can_fail[upper.node as usize] {
                        self.found.beads.push(Bead { slot, next: upper.next, previous })?;
                    }
                    previous = slot;
                }
                self.found.rings.push([start, self.found.beads.len() as u32])?;
            }
            end -= run.max(1);
        }
        self.stack.truncate(kept);
        Ok(())
    }
}
