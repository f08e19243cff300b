//! The queue of anchors that must be tested again. When the search finds a cut, it deletes the vertices on one side
//! from the piece. That breaks the proof of each anchor whose paths ran through a deleted vertex.
//!
//! The anchors whose last test was cheapest go first. A test that fails deletes more vertices, and so breaks more
//! proofs. It is best to let such a chain of deletions end before a costly proof is redone, or that proof may be broken
//! again. Adding or taking an anchor takes O(1).

use crate::job::{Buf, Job, Result, prefetch};

/// A vertex's *class* is the base-2 logarithm of the work that its last test took.
const CLASSES: usize = 32;
/// Added to the class of a vertex that is in the queue.
const WAITING: u8 = 1 << 7;

pub struct Doubted {
    /// Each vertex's class, and its `WAITING` bit.
    states: Buf<u8>,
    /// The waiting vertices of each class.
    stacks: [Buf<u32>; CLASSES],
    /// One bit for each class whose stack is not empty.
    occupied: u32,
}

impl Doubted {
    pub fn new(job: &Job<'_>) -> Self {
        Doubted { states: job.buf(), stacks: std::array::from_fn(|_| job.buf()), occupied: 0 }
    }

    pub fn reset(&mut self, job: &Job<'_>, order: usize) -> Result<()> {
        self.forget(&[]);
        self.states.reset(job, order, 0)
    }

    /// Empties the queue, and puts these vertices back in the cheapest class.
    pub fn forget(&mut self, vertices: &[u32]) {
        while self.pop().is_some() {}
        vertices.iter().for_each(|&v| self.states[v as usize] = 0);
    }

    /// Asks the processor to fetch the state of `v` into its cache, ahead of a call of [`Doubted::note_cost`].
    #[inline]
    pub fn prefetch(&self, v: u32) {
        prefetch(&self.states, v as usize);
    }

    /// Records how much work a test of `v` took.
    pub fn note_cost(&mut self, v: u32, work: u64) {
        let state = &mut self.states[v as usize];
        *state = *state & WAITING | work.max(1).ilog2().min(CLASSES as u32 - 1) as u8;
    }

    /// Adds an anchor, unless it is waiting already.
    #[inline]
    pub fn push(&mut self, anchor: u32) -> Result<()> {
        let class = self.states[anchor as usize];
        if class >= WAITING {
            return Ok(());
        }
        self.states[anchor as usize] |= WAITING;
        self.occupied |= 1 << class;
        self.stacks[usize::from(class)].push(anchor)
    }

    /// Takes a vertex of the cheapest class. It may have been deleted since it was added.
    pub fn pop(&mut self) -> Option<u32> {
        let class = self.occupied.trailing_zeros();
        let stack = self.stacks.get_mut(class as usize)?;
        let anchor = stack.pop()?;
        self.occupied &= !(u32::from(stack.is_empty()) << class);
        self.states[anchor as usize] &= !WAITING;
        Some(anchor)
    }
}
