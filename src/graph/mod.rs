//! Simple undirected graphs, and the basic algorithms on them.
//!
//! A [`SimpleGraph`] keeps all its adjacency lists in one array, and never changes once it is built. Each edge
//! appears in the lists of both its ends, and each appearance is an *arc*. Anything more that a network has,
//! such as weights or parallel lines, lies beside the graph in [`Details`].
//!
//! An [`Inducer`] copies out the subgraph on a set of vertices. [`Sets`] holds many sets of vertices
//! compactly, and is the form in which components, cuts and paths are returned.

mod blocks;
mod build;
mod details;
mod estimate;
mod induce;
mod peel;
mod renumber;
mod row_counts;
mod sets;
mod shares;
mod traverse;

use std::ops::Range;

pub use blocks::{all_blocks, blocks_from, split_head};
pub use details::{Amounts, Details, Lengths};
pub use induce::Inducer;
pub use peel::{core, core_numbers, peel};
pub use row_counts::RowCounts;
pub use sets::{Sets, sort_vertices};
pub use traverse::{breadth_first, components, spread};

use crate::job::{Buf, prefetch};

/// A simple undirected graph on the vertices `0..order()`.
#[derive(Debug)]
pub struct SimpleGraph {
    /// The neighbours of vertex `v` are `targets[starts[v]..starts[v + 1]]`.
    starts: Buf<u32>,
    /// Each vertex's list is strictly ascending and omits the vertex itself.
    targets: Buf<u32>,
}

impl SimpleGraph {
    /// The number of vertices.
    #[inline]
    pub fn order(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of edges.
    pub fn size(&self) -> usize {
        self.targets.len() / 2
    }

    pub fn vertices(&self) -> Range<u32> {
        0..self.order() as u32
    }

    /// The positions of `v`'s neighbours among all `2 * size()` arcs.
    #[inline]
    pub fn arcs(&self, v: u32) -> Range<usize> {
        self.starts[v as usize] as usize..self.starts[v as usize + 1] as usize
    }

    /// The position of each arc that leaves `v`, with the neighbour that it leads to.
    #[inline]
    pub fn arcs_with_neighbours(&self, v: u32) -> impl Iterator<Item = (usize, u32)> {
        self.arcs(v).zip(self.neighbours(v).iter().copied())
    }

    /// The position of the arc that leads from `from` to `to`, if the two are adjacent.
    #[inline]
    pub fn arc(&self, from: u32, to: u32) -> Option<usize> {
        Some(self.arcs(from).start + self.neighbours(from).binary_search(&to).ok()?)
    }

    #[inline]
    pub fn neighbours(&self, v: u32) -> &[u32] {
        &self.targets[self.arcs(v)]
    }

    #[inline]
    pub fn degree(&self, v: u32) -> usize {
        (self.starts[v as usize + 1] - self.starts[v as usize]) as usize
    }

    #[inline]
    pub fn degrees(&self) -> impl ExactSizeIterator<Item = u32> {
        self.starts.iter().zip(&self.starts[1..]).map(|(start, end)| end - start)
    }

    pub fn min_degree(&self) -> usize {
        self.degrees().min().unwrap_or(0) as usize
    }

    pub fn is_complete(&self) -> bool {
        self.order().checked_mul(self.order().saturating_sub(1)) == Some(self.targets.len())
    }

    #[inline]
    pub fn adjacent(&self, a: u32, b: u32) -> bool {
        let (low, high) = if self.degree(a) <= self.degree(b) { (a, b) } else { (b, a) };
        self.neighbours(low).binary_search(&high).is_ok()
    }

    /// Starts loading the position of `v`'s list of neighbours into the processor's cache.
    #[inline]
    pub fn prefetch_degree(&self, v: u32) {
        prefetch(&self.starts, v as usize);
    }

    /// Starts loading the first 16 of `v`'s neighbours into the processor's cache. They may span two of its lines.
    #[inline]
    pub fn prefetch_list(&self, v: u32) {
        let start = self.starts[v as usize] as usize;
        prefetch(&self.targets, start);
        prefetch(&self.targets, start + 15);
    }

    /// Prefetches for a loop that will scan the lists of `queue[at..]` in turn.
    #[inline]
    pub fn look_ahead(&self, queue: &[u32], at: usize) {
        if let Some(&far) = queue.get(at + 8) {
            self.prefetch_degree(far);
            self.prefetch_list(queue[at + 4]);
        }
    }

    /// As [`SimpleGraph::look_ahead`], for a loop that also reads `items[w]` for each neighbour `w`.
    #[inline]
    pub fn look_ahead_around<T>(&self, queue: &[u32], at: usize, items: &[T]) {
        if let Some(&far) = queue.get(at + 16) {
            self.prefetch_degree(far);
            self.prefetch_list(queue[at + 9]);
            // Prefetching for every neighbour means a second pass over each list. That pays only if `items` is too
            // large for the cache, so otherwise it is done for just the first few.
            let most = if items.len() > 1 << 19 { 1024 } else { 6 };
            self.neighbours(queue[at + 3]).iter().take(most).for_each(|&w| prefetch(items, w as usize));
        }
    }
}
