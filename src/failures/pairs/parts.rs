//! Works out what is cut off when two nodes fail that together split a block. A *node* is a vertex, or a stand-in that
//! `nodes.rs` adds for a line or for the supply. This finds the parts into which the pair breaks the whole connected
//! component, and chooses the part that is *kept*. All other parts count as cut off.
//!
//! In the block's search tree, the node `upper` is an ancestor of the node `lower`. The *inner part* lies between the
//! two, and a *pocket* is a subtree below `lower` that is joined to the rest only through the pair. `search.rs` defines
//! both exactly. A [`Split`] gives nodes as *slots*. The blocks' lists of members are stored end to end, and a slot is
//! an index into that array.
//!
//! [`Layout`] puts the vertices in a row, so that each part is a [`Span`] of that row, or a few spans (a [`Region`]).

use super::search::Split;
use crate::failures::Element;
use crate::failures::layout::{Layout, Outcome, Region, Span};
use crate::failures::nodes::NodeGraph;
use crate::graph::{Sets, split_head};
use crate::job::{Job, Result};

pub struct SplitParts<'a> {
    pub nodes: &'a NodeGraph<'a>,
    pub layout: &'a Layout<'a>,
    pub blocks: &'a Sets,
    /// For each slot, the number of slots that its subtree takes up, as in [`BlockSplits`](super::search::BlockSplits).
    pub sizes: &'a [u32],
}

impl SplitParts<'_> {
    pub fn node(&self, slot: u32) -> u32 {
        self.blocks.members()[slot as usize]
    }

    /// The pair's nodes in ascending order.
    pub fn members(&self, split: &Split) -> [u32; 2] {
        let (a, b) = (self.node(split.upper), self.node(split.lower));
        [a.min(b), a.max(b)]
    }

    /// What the pair cuts off, or `None` if it separates nothing that is not also separated when one of its nodes fails
    /// alone.
    pub fn outcome(&self, job: &Job<'_>, split: &Split) -> Result<Option<Outcome>> {
        let (layout, is_head) = (self.layout, split.upper > split.lower);
        let (inner, pockets) = (self.span(split.inner), self.span(split.pockets));
        let (upper, lower) = (self.node(split.upper), self.node(split.lower));
        // In two cases the pair parts nothing new:
        // - It separates no vertex, but only a *midpoint*, which is the node that `nodes.rs` puts on an edge to stand
        //   for that edge's failure.
        // - There are roots, and `upper` is the block's *head*, the node through which the whole block is joined to
        //   them. Its failure alone already cuts the block off.
        if inner.len() + pockets.len() == layout.span(lower).len() || (is_head && layout.has_roots) {
            return Ok(None);
        }
        if layout.has_roots {
            return Ok(Some(self.keeping_outer(split)));
        }

        // With no roots, the heaviest part is kept. The blocks of a component form a tree, in which each block hangs
        // from its head. A *branch* of a node is a block that hangs from it, together with all that hangs from that
        // block in turn.
        //
        // The candidates are the branches of the two nodes, the inner part, the pockets, and `rest`, which holds the
        // remainder of the block. `rest` also holds all that lies above the block in the tree, unless the head is one
        // of the pair, in which case that is a part of its own.
        let component = self.component(split);
        let mut kept = Region::from(layout.heaviest_branches(lower)[0]);
        let [mut branch, second_branch] = layout.heaviest_branches(upper);
        let rest = if is_head {
            let block = self.blocks.get(self.blocks.holder(split.upper as usize));
            let block = layout.span_of_all(split_head(block).0);
            kept = layout.heavier(kept, component.without([layout.span(upper)]));
            if branch.start == block.start {
                branch = second_branch;
            }
            block.without([inner, pockets])
        } else {
            component.without([layout.span(upper), inner, pockets])
        };
        kept = layout.heavier(kept, branch.into());

        let mut count = 0;
        let parts = [rest, self.inner_part(split)].into_iter().chain(self.pockets(split));
        for part in parts.inspect(|part| count += usize::from(!part.is_empty())) {
            job.tick(8)?;
            kept = layout.heavier(kept, part);
        }
        Ok((count > 1).then(|| Outcome { component, kept, failed: self.failed(split) }))
    }

    /// The outcome if what is kept is the part that has the block's head. The head must not be one of the pair.
    pub fn keeping_outer(&self, split: &Split) -> Outcome {
        let (component, upper) = (self.component(split), self.layout.span(self.node(split.upper)));
        let kept = component.without([upper, self.span(split.inner), self.span(split.pockets)]);
        Outcome { component, kept, failed: self.failed(split) }
    }

    /// The outcome if what is kept is the inner part.
    pub fn keeping_inner(&self, split: &Split) -> Outcome {
        Outcome { component: self.component(split), kept: self.inner_part(split), failed: self.failed(split) }
    }

    fn component(&self, split: &Split) -> Span {
        let (Element::Vertex(v) | Element::Edge(v, _)) = self.nodes.element(self.node(split.lower));
        self.layout.component(v)
    }

    fn failed(&self, split: &Split) -> [Span; 2] {
        [split.upper, split.lower].map(|slot| self.layout.own_span(self.node(slot)))
    }

    fn inner_part(&self, split: &Split) -> Region {
        self.span(split.inner).without([self.layout.span(self.node(split.lower))])
    }

    fn pockets(&self, split: &Split) -> impl Iterator<Item = Region> {
        let [mut start, end] = split.pockets;
        std::iter::from_fn(move || {
            let pocket = (start < end).then(|| [start, start + self.sizes[start as usize]])?;
            start = pocket[1];
            Some(self.span(pocket).into())
        })
    }

    /// The span of the nodes in the slots `start..end`, together with all the blocks that hang from those nodes,
    /// directly or through other blocks.
    fn span(&self, [start, end]: [u32; 2]) -> Span {
        self.layout.span_of_all(&self.blocks.members()[start as usize..end as usize])
    }
}
