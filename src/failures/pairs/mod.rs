//! Ranks the failures of two elements at once, where an element is a vertex or an edge.
//!
//! Each element is a *node* here: `nodes.rs` puts a node in the middle of each edge that can fail. The failure of a
//! pair breaks its connected component into parts. The pair *keeps* one part, and cuts off the others. The part that is
//! kept is the one with the roots, or the heaviest if there are no roots.
//!
//! A pair is listed only if it separates something that neither member separates alone. For that, both must
//! be in one block, and their loss must split it. `search` finds those pairs, on each block's depth-first
//! `tree`, and `parts` works out what each cuts off.
//!
//! Many of those pairs lie in *rings*. A ring is a list of nodes, called *beads*, of which any two split their block if
//! they are not next to each other, as with the vertices of a cycle. A pair's *inner part* is the part of the block
//! that lies between its two nodes in the depth-first tree, and its *outer part* is the part with the block's head. A
//! *branch* of a node is a block whose head is that node, with all that hangs from that block. A pair's *loss* is the
//! weight and the number of the vertices that it cuts off.
//!
//! A ring of n nodes has about n²/2 pairs, so they are not listed one by one. They wait in a priority queue in
//! [`Batch`]es, each ranked by a bound on its worst loss. A batch that comes to the front is halved, and a single pair
//! that comes to the front is the next worst. So the work follows the size of the graph and the number of pairs that
//! are asked for.

mod batch;
mod parts;
mod search;
mod tree;

use std::cmp::Reverse;

use batch::Batch;
use parts::SplitParts;
use search::{Bead, BlockSplits, Split, block_splits};

use super::layout::{Layout, Outcome};
use super::load::Load;
use super::nodes::NodeGraph;
use super::ranking::{Coverage, Ranking};
use super::{Fail, RankedFailures, Selection};
use crate::graph::{Details, SimpleGraph};
use crate::job::{Buf, Heap, Job, Result, Stop};

pub fn ranked(
    job: &Job<'_>,
    graph: &SimpleGraph,
    details: &Details,
    selection: Selection,
) -> Result<RankedFailures> {
    let nodes = match selection.fail {
        Fail::Vertices => NodeGraph::new(job, graph, details)?,
        Fail::Edges | Fail::Any => NodeGraph::with_midpoints(job, graph, details)?,
    };
    let can_fail = |node| nodes.is_midpoint(node) || (nodes.is_vertex(node) && selection.fail != Fail::Edges);
    let mut blocks = nodes.blocks(job)?;
    let BlockSplits { splits, beads, rings, sizes } =
        block_splits(job, nodes.graph(), &mut blocks, can_fail)?;
    let layout = Layout::new(job, graph.order(), nodes.graph().order(), &blocks, details)?;
    let parts = SplitParts { nodes: &nodes, layout: &layout, blocks: &blocks, sizes: &sizes };

    let mut pairs = AllPairs { job, parts, splits, beads };
    let mut queue = pairs.queue(&rings)?;
    let mut ranking = Ranking::new(job, &layout, selection)?;
    while !ranking.is_full()
        && let Some(first) = queue.pop()
    {
        job.tick(64)?;
        let split = match first.pairs {
            Pairs::Listed(index) => pairs.splits[index as usize],
            Pairs::OfRing(batch) if batch.is_one_pair() => pairs.split(batch.widest()),
            Pairs::OfRing(batch) => {
                if ranking.covered.as_ref().is_none_or(|covered| pairs.may_be_distinct(batch, covered)) {
                    for half in batch.halves() {
                        pairs.rank(Pairs::OfRing(half))?.map_or(Ok(()), |ranked| queue.push(ranked))?;
                    }
                }
                continue;
            }
        };
        let members = first.members.map(|node| nodes.element(node));
        ranking.offer(job, &members, first.loss.0, || pairs.parts.outcome(job, &split)?.ok_or(Stop::Bug))?;
    }
    ranking.finish(job)
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Pairs {
    /// One pair, by its index in `AllPairs::splits`, which holds the pairs that are in no batch.
    Listed(u32),
    OfRing(Batch),
}

/// An item of the queue. Items are compared field by field, and the least comes first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct RankedPairs {
    /// The loss of one pair, or a bound on the losses of several.
    loss: Reverse<Load>,
    /// The nodes of one pair, which break ties. A batch of several pairs has `[0, 0]` here, so that it is
    /// halved before any single pair with the same loss is listed.
    members: [u32; 2],
    pairs: Pairs,
}

struct AllPairs<'a> {
    job: &'a Job<'a>,
    parts: SplitParts<'a>,
    splits: Buf<Split>,
    beads: Buf<Bead>,
}

impl AllPairs<'_> {
    /// A queue with a batch for each ring, and each of the other pairs by itself.
    fn queue(&mut self, rings: &[[u32; 2]]) -> Result<Heap<RankedPairs>> {
        let mut items = self.job.buf();
        for &[start, end] in rings {
            let end = self.take_out_heaviest(start, end)?;
            if end - start > 1 {
                let batch = Batch::new([start, end - 1], [start, end - 1]);
                self.rank(Pairs::OfRing(batch))?.map_or(Ok(()), |ranked| items.push(ranked))?;
            }
        }
        for index in 0..self.splits.len() as u32 {
            self.rank(Pairs::Listed(index))?.map_or(Ok(()), |ranked| items.push(ranked))?;
        }
        Heap::new(self.job, items)
    }

    /// Takes the bead with the heaviest branch out of a ring, and adds each of its pairs to the splits.
    /// Returns the ring's new end.
    ///
    /// The bounds on a batch assume that a pair keeps either its inner part or its outer part. If there are no roots, a
    /// pair could keep a branch of one of its own two nodes instead. That can happen only to the pairs of the bead that
    /// is taken out. For any other pair, the heaviest branch lies in the inner or the outer part, which therefore
    /// outweighs the branches of the pair's own nodes.
    fn take_out_heaviest(&mut self, start: u32, end: u32) -> Result<u32> {
        self.job.tick(8 * (end - start) as usize)?;
        let layout = self.parts.layout;
        let branch = |at: u32| layout.heaviest_branches(self.parts.node(self.beads[at as usize].slot))[0];
        let with_branches = (start..end).filter(|&at| branch(at).len() > 0);
        let Some(heaviest) = with_branches.max_by_key(|&at| layout.load(branch(at))) else { return Ok(end) };
        for other in (start..end).filter(|&other| other != heaviest) {
            let pair = [other.min(heaviest), other.max(heaviest)];
            if !self.are_neighbours(pair) {
                self.splits.push(self.split(pair))?;
            }
        }
        self.beads.copy_within(heaviest as usize + 1..end as usize, heaviest as usize);
        Ok(end - 1)
    }

    /// Whether two beads are next to each other in their ring. [`block_splits`] has already put such a pair in
    /// `splits`, if it separates anything, so it must not be listed again as a pair of the ring.
    fn are_neighbours(&self, [upper, lower]: [u32; 2]) -> bool {
        self.beads[lower as usize].previous == self.beads[upper as usize].slot
    }

    fn split(&self, beads: [u32; 2]) -> Split {
        let [upper, lower] = beads.map(|at| self.beads[at as usize]);
        Split { upper: upper.slot, lower: lower.slot, inner: [upper.next, lower.next], pockets: [0, 0] }
    }

    /// The queue's item for these pairs, or `None` if they are one pair that is not to be listed.
    fn rank(&self, pairs: Pairs) -> Result<Option<RankedPairs>> {
        self.job.tick(16)?;
        let split = match pairs {
            Pairs::Listed(index) => self.splits[index as usize],
            Pairs::OfRing(batch) if !batch.is_one_pair() => {
                return Ok(Some(RankedPairs { loss: Reverse(self.bound(batch)), members: [0, 0], pairs }));
            }
            Pairs::OfRing(batch) if self.are_neighbours(batch.widest()) => return Ok(None),
            Pairs::OfRing(batch) => self.split(batch.widest()),
        };
        let loss = self.parts.outcome(self.job, &split)?.map(|outcome| self.parts.layout.loss(&outcome));
        Ok(loss.map(|loss| RankedPairs { loss: Reverse(loss), members: self.parts.members(&split), pairs }))
    }

    /// An upper bound on the loss of each pair of the batch. A pair is *wider* if its beads are farther apart, so that
    /// its inner part is larger. If the outer part is kept, a wider pair loses more, and if the inner part is kept, a
    /// narrower pair does. With no roots, a pair keeps the part with which it loses less.
    fn bound(&self, batch: Batch) -> Load {
        let layout = self.parts.layout;
        let bound = layout.loss(&self.parts.keeping_outer(&self.split(batch.widest())));
        match batch.narrowest().filter(|_| !layout.has_roots) {
            Some(narrowest) => bound.min(layout.loss(&self.parts.keeping_inner(&self.split(narrowest)))),
            None => bound,
        }
    }

    /// Whether the option `distinct` could still let some pair of the batch through. That option leaves out a failure
    /// if more than half of the vertices that it cuts off are `covered`: cut off by failures that are already listed.
    fn may_be_distinct(&self, batch: Batch, covered: &Coverage) -> bool {
        let (parts, loss) = (&self.parts, |outcome: &Outcome| self.parts.layout.loss(outcome));
        let widest = self.split(batch.widest());
        let narrowest = batch.narrowest().map(|pair| self.split(pair));

        // A pair that keeps its outer part loses what is inside it. That is at least what is inside the narrowest pair,
        // and at most what is inside the widest.
        let least_inside = narrowest.map(|pair| parts.keeping_outer(&pair));
        let most_inside = parts.keeping_outer(&widest);
        let may_lose_inside = covered.may_allow_between(least_inside.as_ref(), &most_inside);
        if parts.layout.has_roots {
            return may_lose_inside;
        }

        // A pair that keeps its inner part loses what is outside it.
        let least_outside = parts.keeping_inner(&widest);
        let everything = Outcome::losing_all(most_inside.component);
        let most_outside = narrowest.map_or(everything, |pair| parts.keeping_inner(&pair));
        let may_lose_outside = covered.may_allow_between(Some(&least_outside), &most_outside);

        // Each pair loses the lighter of its inside and its outside. So if even the least inside outweighs the greatest
        // outside, no pair of the batch loses its inside, and likewise the other way round.
        (may_lose_inside && least_inside.as_ref().map_or(0, loss) <= loss(&most_outside))
            || (may_lose_outside && loss(&least_outside) <= loss(&most_inside))
    }
}
