//! Which anchors' proofs run through which vertices, so that a deletion undoes only those proofs.
//!
//! Proofs are numbered as they are made. Those through one vertex mostly come in a row, so it keeps spans of
//! numbers. A span that is too wide can only cause a needless test, which gives a bound on memory: past half a
//! span an edge, each vertex widens its last span instead of starting one. Each step takes O(log n), amortised.

use crate::graph::Graph;
use crate::job::{Buf, Job, MAX_COUNT, Result, Stop};

const NONE: u32 = u32::MAX;

/// The proofs `start..end`, and the index in `older` of the same vertex's span before.
#[derive(Clone, Copy)]
struct Span {
    start: u32,
    end: u32,
    before: u32,
}

const EMPTY: Span = Span { start: 0, end: 0, before: NONE };

#[derive(Clone, Copy)]
struct Proof {
    anchor: u32,
    /// Its own number while it stands. Once doubted, a later one, with none that stands in between.
    next: u32,
}

pub struct Proofs {
    proofs: Buf<Proof>,
    /// Each vertex's last span.
    latest: Buf<Span>,
    older: Buf<Span>,
    /// The most spans in `older`, and the head of a list of those that deleted vertices have left.
    room: usize,
    unused: u32,
    pub doubted: Doubted,
}

impl Proofs {
    pub fn new(job: &Job<'_>) -> Self {
        let doubted = Doubted { tops: [NONE; CLASSES], classes: job.buf(), under: job.buf() };
        Proofs { proofs: job.buf(), latest: job.buf(), older: job.buf(), room: 0, unused: NONE, doubted }
    }

    pub fn reset(&mut self, job: &Job<'_>, graph: &Graph) -> Result<()> {
        self.latest.reset(job, graph.order(), EMPTY)?;
        self.doubted.classes.reset(job, graph.order(), 0)?;
        self.doubted.under.reset(job, graph.order(), UNDOUBTED)?;
        self.room = graph.size() / 2 + (1 << 12);
        self.forget(&[]);
        Ok(())
    }

    /// Forgets every proof. Only the vertices given may then be recorded, beside those never yet recorded.
    pub fn forget(&mut self, vertices: &[u32]) {
        for &v in vertices {
            self.latest[v as usize] = EMPTY;
            (self.doubted.classes[v as usize], self.doubted.under[v as usize]) = (0, UNDOUBTED);
        }
        self.proofs.clear();
        self.older.clear();
        (self.unused, self.doubted.tops) = (NONE, [NONE; CLASSES]);
    }

    /// Records that the proof of `anchor` needs these vertices.
    pub fn record(&mut self, anchor: u32, carriers: impl Iterator<Item = u32>) -> Result<()> {
        if self.proofs.len() >= 4 * (MAX_COUNT - 1) {
            return Err(Stop::TooMany("proofs in one search"));
        }
        let number = self.proofs.len() as u32;
        self.proofs.push(Proof { anchor, next: number })?;
        for v in carriers {
            let span = &mut self.latest[v as usize];
            if span.end == 0 {
                span.start = number;
            } else if span.end + 1 < number {
                if let Some(slot) = self.older.get_mut(self.unused as usize) {
                    let next = std::mem::replace(slot, *span).before;
                    (span.start, span.before) = (number, std::mem::replace(&mut self.unused, next));
                } else if self.older.len() < self.room {
                    self.older.push(*span)?;
                    (span.start, span.before) = (number, self.older.len() as u32 - 1);
                }
            }
            span.end = number + 1;
        }
        Ok(())
    }

    /// Doubts every proof that needs `v`.
    #[inline]
    pub fn lose(&mut self, v: u32) {
        if self.proofs.is_empty() {
            return;
        }
        let mut span = self.latest[v as usize];
        self.doubt_span(span);
        while let Some(slot) = self.older.get_mut(span.before as usize) {
            let freed = Span { before: std::mem::replace(&mut self.unused, span.before), ..EMPTY };
            span = std::mem::replace(slot, freed);
            self.doubt_span(span);
        }
    }

    #[inline]
    fn doubt_span(&mut self, Span { start: mut at, end, .. }: Span) {
        while at < end {
            let Proof { anchor, next } = self.proofs[at as usize];
            if next == at {
                self.doubted.push(anchor);
            }
            // No proof from here to the end of the span stands any longer.
            self.proofs[at as usize].next = next.max(end);
            at = next.max(at + 1);
        }
    }
}

const CLASSES: usize = 32;
const UNDOUBTED: u32 = NONE - 1;

/// The anchors to test again, as a stack for each class of cost. The cheapest go first, so that a long cascade
/// runs its course before a costly proof is redone.
pub struct Doubted {
    tops: [u32; CLASSES],
    /// The logarithm of the work that each vertex's last test took.
    classes: Buf<u8>,
    /// The vertex under each in its stack.
    under: Buf<u32>,
}

impl Doubted {
    /// Notes what a test of `v` took.
    pub fn price(&mut self, v: u32, work: u64) {
        self.classes[v as usize] = work.max(1).ilog2().min(CLASSES as u32 - 1) as u8;
    }

    #[inline]
    pub fn push(&mut self, anchor: u32) {
        if self.under[anchor as usize] == UNDOUBTED {
            let top = &mut self.tops[usize::from(self.classes[anchor as usize])];
            self.under[anchor as usize] = std::mem::replace(top, anchor);
        }
    }

    /// A vertex whose proof must be redone, if it is still there.
    pub fn pop(&mut self) -> Option<u32> {
        let top = self.tops.iter_mut().find(|top| **top != NONE)?;
        let under = std::mem::replace(&mut self.under[*top as usize], UNDOUBTED);
        Some(std::mem::replace(top, under))
    }
}
