//! Which anchors' proofs run through which vertices, so that a deletion undoes only those proofs.
//!
//! Proofs are numbered as they are made. Those through one vertex mostly come in a row, so it keeps spans of
//! numbers. A span that is too wide can only cause a needless test, which gives a bound on memory: past half a
//! span an edge, each vertex widens its last span instead of starting one. Each step takes O(log n), amortised.

use super::doubted::Doubted;
use crate::graph::Graph;
use crate::job::{Buf, Job, MAX_COUNT, Result, Stop};

const NONE: u32 = u32::MAX;

/// The proofs `start..end`, and the index in `older` of the same vertex's span before.
#[derive(Clone, Copy)]
struct ProofRange {
    start: u32,
    end: u32,
    before: u32,
}

const EMPTY: ProofRange = ProofRange { start: 0, end: 0, before: NONE };

#[derive(Clone, Copy)]
struct Proof {
    anchor: u32,
    /// Its own number while it stands. Once doubted, a later one, with none that stands in between.
    next: u32,
}

pub struct Proofs {
    proofs: Buf<Proof>,
    /// Each vertex's last span.
    latest: Buf<ProofRange>,
    older: Buf<ProofRange>,
    /// The most spans in `older`, and the head of a list of those that deleted vertices have left.
    room: usize,
    unused: u32,
    pub doubted: Doubted,
}

impl Proofs {
    pub fn new(job: &Job<'_>) -> Self {
        let doubted = Doubted::new(job);
        Proofs { proofs: job.buf(), latest: job.buf(), older: job.buf(), room: 0, unused: NONE, doubted }
    }

    pub fn reset(&mut self, job: &Job<'_>, graph: &Graph) -> Result<()> {
        self.latest.reset(job, graph.order(), EMPTY)?;
        self.doubted.reset(job, graph.order())?;
        self.room = graph.size() / 2 + (1 << 12);
        self.forget(&[]);
        Ok(())
    }

    /// Forgets every proof. Only the vertices given may then be recorded, beside those never yet recorded.
    pub fn forget(&mut self, vertices: &[u32]) {
        vertices.iter().for_each(|&v| self.latest[v as usize] = EMPTY);
        self.doubted.forget(vertices);
        self.proofs.clear();
        self.older.clear();
        self.unused = NONE;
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
    pub fn doubt_all_through(&mut self, v: u32) -> Result<()> {
        if self.proofs.is_empty() {
            return Ok(());
        }
        let mut span = self.latest[v as usize];
        self.doubt_span(span)?;
        while let Some(slot) = self.older.get_mut(span.before as usize) {
            let freed = ProofRange { before: std::mem::replace(&mut self.unused, span.before), ..EMPTY };
            span = std::mem::replace(slot, freed);
            self.doubt_span(span)?;
        }
        Ok(())
    }

    #[inline]
    fn doubt_span(&mut self, ProofRange { start: mut at, end, .. }: ProofRange) -> Result<()> {
        while at < end {
            let Proof { anchor, next } = self.proofs[at as usize];
            if next == at {
                self.doubted.push(anchor)?;
            }
            // No proof from here to the end of the span stands any longer.
            self.proofs[at as usize].next = next.max(end);
            at = next.max(at + 1);
        }
        Ok(())
    }
}
