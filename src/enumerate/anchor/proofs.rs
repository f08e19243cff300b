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
    /// The anchors to test again in this round, and in the next. Rounds keep one costly proof from being
    /// redone after each deletion of a long cascade.
    now: Buf<u32>,
    later: Buf<u32>,
    /// Marks the members of those two.
    doubted: Buf<bool>,
}

impl Proofs {
    pub fn new(job: &Job<'_>) -> Self {
        Proofs {
            heads: job.buf(),
            uses: job.buf(),
            linked: 0,
            now: job.buf(),
            later: job.buf(),
            doubted: job.buf(),
        }
    }

    pub fn reset(&mut self, job: &Job<'_>, order: usize) -> Result<()> {
        self.heads.reset(job, order, NONE)?;
        self.doubted.reset(job, order, false)?;
        self.uses.clear();
        self.linked = 0;
        for round in [&mut self.now, &mut self.later] {
            round.clear();
            round.reserve(order)?;
        }
        Ok(())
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
        if !std::mem::replace(&mut self.doubted[anchor as usize], true) {
            self.later.put(anchor);
        }
    }

    /// A vertex whose proof must be redone, if it is still there.
    pub fn next_doubted(&mut self) -> Option<u32> {
        if self.now.is_empty() {
            std::mem::swap(&mut self.now, &mut self.later);
        }
        self.now.pop().inspect(|&v| self.doubted[v as usize] = false)
    }
}
