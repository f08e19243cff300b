//! Which anchors' proofs run through which vertices, so that a deletion undoes only those proofs.

use crate::job::{Buf, Job, MAX_COUNT, Result, Stop};

const NONE: u32 = u32::MAX;

/// One link in a vertex's list of dependants.
#[derive(Clone, Copy)]
struct Use {
    anchor: u32,
    /// Once linked, the next in that list; until then, the vertex.
    next: u32,
}

pub struct Proofs {
    /// For each vertex, the head of its list in `uses`. A proof that was redone leaves its old links
    /// behind, which can only cause a needless test.
    heads: Buf<u32>,
    uses: Buf<Use>,
    /// How many of `uses` are linked. The rest wait for a deletion, which a k-connected piece never has.
    linked: usize,
    /// The anchors to test again, as a stack for each class of cost. The cheapest go first, so that a long
    /// cascade runs its course before a costly proof is redone.
    tops: [u32; CLASSES],
    entries: Buf<Entry>,
}

const CLASSES: usize = 32;

#[derive(Clone, Copy, Default)]
struct Entry {
    /// The logarithm of the work that the vertex's last test took.
    class: u8,
    doubted: bool,
    /// While it is doubted, the vertex under it in its stack.
    under: u32,
}

impl Proofs {
    pub fn new(job: &Job<'_>) -> Self {
        Proofs { heads: job.buf(), uses: job.buf(), linked: 0, tops: [NONE; CLASSES], entries: job.buf() }
    }

    pub fn reset(&mut self, job: &Job<'_>, order: usize) -> Result<()> {
        self.heads.reset(job, order, NONE)?;
        self.entries.reset(job, order, Entry::default())?;
        self.uses.clear();
        (self.linked, self.tops) = (0, [NONE; CLASSES]);
        Ok(())
    }

    /// Notes what a test of `v` took.
    pub fn price(&mut self, v: u32, work: u64) {
        self.entries[v as usize].class = work.max(1).ilog2().min(CLASSES as u32 - 1) as u8;
    }

    /// Records that the proof of `anchor` needs these vertices.
    pub fn record(&mut self, anchor: u32, carriers: &[u32]) -> Result<()> {
        if self.uses.len() + carriers.len() > MAX_COUNT {
            return Err(Stop::TooMany("steps on the paths of one search"));
        }
        carriers.iter().try_for_each(|&v| self.uses.push(Use { anchor, next: v }))
    }

    /// Doubts every proof that needs `v`.
    #[inline]
    pub fn lose(&mut self, v: u32) {
        for at in std::mem::replace(&mut self.linked, self.uses.len())..self.uses.len() {
            let next = &mut self.uses[at].next;
            *next = std::mem::replace(&mut self.heads[*next as usize], at as u32);
        }
        let mut at = self.heads[v as usize];
        while let Some(&Use { anchor, next }) = self.uses.get(at as usize) {
            self.doubt(anchor);
            at = next;
        }
    }

    #[inline]
    pub fn doubt(&mut self, anchor: u32) {
        let entry = &mut self.entries[anchor as usize];
        if !std::mem::replace(&mut entry.doubted, true) {
            entry.under = std::mem::replace(&mut self.tops[usize::from(entry.class)], anchor);
        }
    }

    /// A vertex whose proof must be redone, if it is still there.
    pub fn next_doubted(&mut self) -> Option<u32> {
        let top = self.tops.iter_mut().find(|top| **top != NONE)?;
        let entry = &mut self.entries[*top as usize];
        entry.doubted = false;
        Some(std::mem::replace(top, entry.under))
    }
}
