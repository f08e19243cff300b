//! A priority queue that counts against a job's memory limit, which the standard one cannot.

use super::{Buf, Job, Result};

/// A binary heap, from which the least item comes first.
pub struct Heap<T> {
    /// No item is less than its parent, which for the item at `i` is at `(i - 1) / 2`.
    items: Buf<T>,
}

impl<T: Copy + PartialOrd> Heap<T> {
    /// A heap of these items, in linear time.
    pub fn new(job: &Job<'_>, items: Buf<T>) -> Result<Self> {
        let mut heap = Heap { items };
        for at in (0..heap.items.len() / 2).rev() {
            job.tick(4)?;
            heap.sink(at, heap.items[at]);
        }
        Ok(heap)
    }

    pub fn push(&mut self, item: T) -> Result<()> {
        let mut at = self.items.len();
        self.items.push(item)?;
        while at > 0 && item < self.items[(at - 1) / 2] {
            self.items[at] = self.items[(at - 1) / 2];
            at = (at - 1) / 2;
        }
        self.items[at] = item;
        Ok(())
    }

    pub fn peek(&self) -> Option<T> {
        self.items.first().copied()
    }

    pub fn clear(&mut self) {
        self.items.clear();
    }

    pub fn pop(&mut self) -> Option<T> {
        let last = self.items.pop()?;
        let Some(&least) = self.items.first() else { return Some(last) };
        self.sink(0, last);
        Some(least)
    }

    /// Puts `item` in the place of the item at `at`, or as far below it as it belongs.
    fn sink(&mut self, mut at: usize, item: T) {
        let items = &mut self.items[..];
        while 2 * at + 1 < items.len() {
            let left = 2 * at + 1;
            let child = left + usize::from(items.get(left + 1).is_some_and(|right| *right < items[left]));
            if item <= items[child] {
                break;
            }
            items[at] = items[child];
            at = child;
        }
        items[at] = item;
    }
}
