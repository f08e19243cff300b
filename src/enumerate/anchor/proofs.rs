//! Records which proofs run through which vertices. When the search finds a cut, it *deletes* the vertices of one side
//! from the piece. A proof whose paths run through a deleted vertex no longer *stands*, and is *doubted*: its anchor is
//! queued to be tested again. This record finds those proofs, so that the others need not be redone.
//!
//! A vertex *carries* the proofs that run through it. Proofs are numbered in the order in which they are made. Those
//! that one vertex carries tend to be consecutive, so the vertex keeps *spans* of numbers: a vertex that carries proofs
//! 4, 5, 6 and 20 has the spans `4..7` and `20..21`.
//!
//! A span that is too wide does no harm beyond a needless test. That allows a bound on memory: once about one span is
//! stored for every two edges of the piece, a vertex widens its last span instead of starting a new one.
//!
//! With p proofs, going through one span takes O(log p) time, amortised, plus a step for each proof that it breaks.

use super::doubted::Doubted;
use crate::graph::SimpleGraph;
use crate::job::{Buf, Job, MAX_COUNT, Result, Stop, prefetch};

const NONE: u32 = u32::MAX;

/// A span: the proofs `start..end`. `before` is the index in `older` of the same vertex's previous span, or
/// `NONE`.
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
    /// While the proof stands, this is its own number. Once it is doubted, this is a later number, such that
    /// no proof in between stands. A scan can then skip those.
    next: u32,
}

/// The proofs made in one piece, and the spans of each vertex.
pub struct Proofs {
    proofs: Buf<Proof>,
    /// Each vertex's last span.
    latest: Buf<ProofRange>,
    /// All earlier spans, as a linked list for each vertex.
    older: Buf<ProofRange>,
    /// The most spans that `older` may hold.
    room: usize,
    /// The head of a linked list of the slots in `older` that deleted vertices have freed.
    unused: u32,
    pub doubted: Doubted,
}

impl Proofs {
    pub fn new(job: &Job<'_>) -> Self {
        let doubted = Doubted::new(job);
        Proofs { proofs: job.buf(), latest: job.buf(), older: job.buf(), room: 0, unused: NONE, doubted }
    }

    pub fn reset(&mut self, job: &Job<'_>, graph: &SimpleGraph) -> Result<()> {
        self.latest.reset(job, graph.order(), EMPTY)?;
        self.doubted.reset(job, graph.order())?;
        self.room = graph.size() / 2 + (1 << 12);
        self.forget(&[]);
        Ok(())
    }

    /// Forgets every proof, but clears the spans of `vertices` only, so the time depends only on their number. Any
    /// other vertex that has carried a proof keeps its stale spans, and so must not carry one again before the next
    /// reset.
    pub fn forget(&mut self, vertices: &[u32]) {
        vertices.iter().for_each(|&v| self.latest[v as usize] = EMPTY);
        self.doubted.forget(vertices);
        self.proofs.clear();
        self.older.clear();
        self.unused = NONE;
    }

    /// Starts loading the last span of a vertex that may soon carry a proof.
    #[inline]
    pub fn prefetch(&self, v: u32) {
        prefetch(&self.latest, v as usize);
    }

    /// Records that the proof of `anchor` runs through these vertices.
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
                // Two or more proofs have passed this vertex by, which is worth a new span. Start one if `older` can
                // store the last span, in a freed slot or in a new one. Otherwise the last span is widened.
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

    /// Queues the anchor of every proof that runs through `v`, and frees the vertex's spans in `older`. It must be
    /// called only once for a vertex, until that vertex is forgotten or the record is reset.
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

    /// Queues the anchor of every proof in the span that still stands.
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
