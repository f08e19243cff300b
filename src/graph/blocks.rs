//! Finds *blocks*. A block is a maximal subgraph that the loss of one vertex cannot split. It may be a single edge.
//!
//! A breadth-first search builds a tree, and each edge of the tree starts as a block of its own. Any other edge, a
//! *chord*, closes a cycle, so all the blocks on that cycle become one. This takes O(m log n) at worst, and in practice
//! linear time.
//!
//! The usual method is a depth-first search. That cannot know which vertex it will need next, so on a large graph it
//! waits for memory at every step. Here the queue shows what to load ahead.

use std::hint::select_unpredictable;

use super::SimpleGraph;
use crate::job::{Buf, Job, Result, prefetch};

const UNSEEN: u32 = u32::MAX;

/// Chords are gathered, and merged at least this many at a time, so that their cache misses overlap.
const CHORDS: usize = 128;

/// Splits a block, as [`all_blocks`] gives it, into its other vertices and its head.
pub fn split_head(block: &[u32]) -> (&[u32], u32) {
    (&block[..block.len() - 1], block[block.len() - 1])
}

/// Calls `found(root, block)` for each block, including those that are a single edge. `root` is the vertex at which the
/// search of the block's connected component began. Callers rely on this order:
///
/// - A block's last vertex is its *head*, the one nearest the root. Its first vertex is a neighbour of the head.
/// - The blocks of one connected component come together.
/// - A block comes after all those that hang from it, which are the blocks whose head is one of its other vertices.
pub fn all_blocks(
    job: &Job<'_>,
    graph: &SimpleGraph,
    found: impl FnMut(u32, &[u32]) -> Result<()>,
) -> Result<()> {
    blocks_from(job, graph, graph.vertices(), found)
}

/// As [`all_blocks`], for the connected components that hold one of `roots`. Each component is searched from the first
/// of `roots` that it holds.
pub fn blocks_from(
    job: &Job<'_>,
    graph: &SimpleGraph,
    roots: impl IntoIterator<Item = u32>,
    mut found: impl FnMut(u32, &[u32]) -> Result<()>,
) -> Result<()> {
    let slots = || job.filled(graph.order() + 1, 0);
    let mut tree = MergingTree {
        places: job.filled(graph.order(), UNSEEN)?,
        queue: slots()?,
        parents: slots()?,
        links: job.with_capacity(graph.order())?,
        chords: [[0; 2]; 2 * CHORDS],
        block: job.buf(),
    };
    for root in roots {
        job.tick(1)?;
        if tree.places[root as usize] == UNSEEN {
            tree.grow_from(job, graph, root)?;
            tree.report(job, |block| found(root, block))?;
        }
    }
    Ok(())
}

/// The tree of one connected component, and its blocks so far.
///
/// A vertex is known by its *place*, which is its position in the queue of the breadth-first search. Each place but the
/// root's also stands for the edge to its parent, so a block is a set of places. The lowest of them is its *leader*,
/// and the leader's parent is the block's head.
struct MergingTree {
    /// For each vertex, its place.
    places: Buf<u32>,
    /// For each place, its vertex.
    queue: Buf<u32>,
    /// For each place, that of its parent.
    parents: Buf<u32>,
    /// For each place that has been scanned, a link to a lower place in the same block. A leader links to itself.
    links: Buf<u32>,
    /// The places at the ends of the chords that wait to be merged.
    chords: [[u32; 2]; 2 * CHORDS],
    /// The vertices of the block that is being reported.
    block: Buf<u32>,
}

impl MergingTree {
    fn grow_from(&mut self, job: &Job<'_>, graph: &SimpleGraph, root: u32) -> Result<()> {
        (self.places[root as usize], self.queue[0]) = (0, root);
        self.links.clear();
        let (mut queued, mut waiting) = (1, 0);
        while self.links.len() < queued {
            let at = self.links.len();
            graph.look_ahead_around(&self.queue[..queued], at, &self.places);
            let (v, place, parent) = (self.queue[at], at as u32, self.parents[at]);
            self.links.put(place);
            for stride in graph.neighbours(v).chunks(CHORDS) {
                job.tick(1 + stride.len())?;
                let (places, queue, parents) =
                    (&mut self.places[..], &mut self.queue[..], &mut self.parents[..]);
                // It is hard to predict whether an edge leads to a new vertex, is a chord, or is neither. To avoid a
                // branch, each is written to the next slot of both the queue and the chords, and a list's length grows
                // only if the edge belongs in it. A chord is seen from both its ends, and is kept when it is seen from
                // the one with the higher place.
                for &w in stride {
                    let other = places[w as usize];
                    places[w as usize] = select_unpredictable(other == UNSEEN, queued as u32, other);
                    (queue[queued], parents[queued]) = (w, place);
                    queued += usize::from(other == UNSEEN);
                    self.chords[waiting % (2 * CHORDS)] = [place, other];
                    waiting += usize::from((other < place) & (other != parent));
                }
                if waiting >= CHORDS {
                    self.merge_chords(job, std::mem::take(&mut waiting))?;
                }
            }
        }
        self.merge_chords(job, waiting)
    }

    fn merge_chords(&mut self, job: &Job<'_>, count: usize) -> Result<()> {
        self.chords[..count].iter().for_each(|&[_, earlier]| prefetch(&self.links, earlier as usize));
        for i in 0..count {
            let [mut a, mut b] = self.chords[i];
            if self.links[a as usize] == self.links[b as usize] {
                continue;
            }
            // The chord's cycle runs up the tree from both ends to where the two ways meet. Each step takes the end
            // with the higher place up to the head of its block, and merges that block with those passed so far.
            let mut merged = self.leader(a);
            while a != b {
                job.tick(1)?;
                let leader = self.leader(a.max(b));
                (a, b) = (a.min(b), self.parents[leader as usize]);
                self.links[leader.max(merged) as usize] = leader.min(merged);
                merged = leader.min(merged);
            }
        }
        Ok(())
    }

    /// The leader of the block that holds this place. The links on the way there are shortened.
    #[inline]
    fn leader(&mut self, mut place: u32) -> u32 {
        loop {
            let link = self.links[place as usize];
            let next = self.links[link as usize];
            if next == link {
                return link;
            }
            (self.links[place as usize], place) = (next, next);
        }
    }

    /// Calls `found` on each block, in descending order of their leaders.
    fn report(&mut self, job: &Job<'_>, mut found: impl FnMut(&[u32]) -> Result<()>) -> Result<()> {
        // The places of each block form a linked list, which starts at the leader and ends with 0. The leader is the
        // block's lowest place, so this descending loop has linked all the others by the time that it gets there.
        let mut next = job.filled(self.links.len(), 0)?;
        for place in (1..self.links.len()).rev() {
            job.tick(2)?;
            let leader = self.leader(place as u32) as usize;
            if leader != place {
                next[place] = std::mem::replace(&mut next[leader], place as u32);
                continue;
            }
            self.block.clear();
            let mut member = leader;
            while member != 0 {
                job.tick(1)?;
                self.block.push(self.queue[member])?;
                member = next[member] as usize;
            }
            self.block.push(self.queue[self.parents[leader] as usize])?;
            found(&self.block)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_edge_of_a_star_reports_work_so_that_it_can_be_interrupted() {
        let job = Job::new(usize::MAX, 1, None);
        for size in [2, 10, 1000] {
            let edges = job.collect((0..1000).map(|v| [v, v / size * size])).unwrap();
            let (graph, mut reports) = (SimpleGraph::from_edges(&job, 1000, edges).unwrap(), Vec::new());
            all_blocks(&job, &graph, |_, _| {
                reports.push(job.work_done());
                Ok(())
            })
            .unwrap();
            reports.dedup();
            assert_eq!(reports.len(), graph.size(), "stars of {size}");
        }
    }
}
