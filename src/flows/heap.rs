//! A priority queue of nodes for Dijkstra's algorithm. Unlike the standard one, it counts against the memory limit.

use super::network::Quantity;
use crate::job::{Buf, Job, Result};

/// A binary heap. The node with the least distance comes first, and among equals the one that was added first.
pub struct NodeHeap<D> {
    /// Each node, after its distance and the number of nodes that were added before it.
    items: Buf<((D, u32), u32)>,
    added: u32,
}

impl<D: Quantity> NodeHeap<D> {
    pub fn new(job: &Job<'_>) -> Self {
        NodeHeap { items: job.buf(), added: 0 }
    }

    pub fn clear(&mut self) {
        self.items.clear();
        self.added = 0;
    }

    /// The first node, and its distance.
    pub fn peek(&self) -> Option<(u32, D)> {
        self.items.first().map(|&((distance, _), node)| (node, distance))
    }

    pub fn push(&mut self, node: u32, distance: D) -> Result<()> {
        let (mut at, item) = (self.items.len(), ((distance, self.added), node));
        self.items.push(item)?;
        self.added = self.added.wrapping_add(1);
        while at > 0 && item.0 < self.items[(at - 1) / 2].0 {
            self.items[at] = self.items[(at - 1) / 2];
            at = (at - 1) / 2;
        }
        self.items[at] = item;
        Ok(())
    }

    pub fn remove_first(&mut self) {
        let Some(item) = self.items.pop().filter(|_| !self.items.is_empty()) else { return };
        let (items, mut at) = (&mut self.items[..], 0);
        while 2 * at + 1 < items.len() {
            let left = 2 * at + 1;
            let child = left + usize::from(items.get(left + 1).is_some_and(|right| right.0 < items[left].0));
            if item.0 <= items[child].0 {
                break;
            }
            items[at] = items[child];
            at = child;
        }
        items[at] = item;
    }
}
