//! The anchors to test again. The cheapest go first, so that a long cascade runs its course before a costly
//! proof is redone. Each step takes O(1).

use crate::job::{Buf, Job, Result};

const CLASSES: usize = 32;
const WAITING: u8 = 1 << 7;

pub struct Doubted {
    /// Each vertex's class, the logarithm of the work that its last test took; plus `WAITING` if it is in a stack.
    states: Buf<u8>,
    /// A stack for each class, and a bit for each that has an entry.
    stacks: [Buf<u32>; CLASSES],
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

    /// Empties the stacks, and forgets what the tests of these vertices took.
    pub fn forget(&mut self, vertices: &[u32]) {
        while self.pop().is_some() {}
        vertices.iter().for_each(|&v| self.states[v as usize] = 0);
    }

    /// Notes what a test of `v` took.
    pub fn note_cost(&mut self, v: u32, work: u64) {
        let state = &mut self.states[v as usize];
        *state = *state & WAITING | work.max(1).ilog2().min(CLASSES as u32 - 1) as u8;
    }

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

    /// A vertex whose proof must be redone, if it is still there.
    pub fn pop(&mut self) -> Option<u32> {
        let class = self.occupied.trailing_zeros();
        let stack = self.stacks.get_mut(class as usize)?;
        let anchor = stack.pop()?;
        self.occupied &= !(u32::from(stack.is_empty()) << class);
        self.states[anchor as usize] &= !WAITING;
        Some(anchor)
    }
}
