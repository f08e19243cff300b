//! [`Ranking`] collects failures, which must be offered worst first, until it has [`Selection::top`] of them. With
//! [`Selection::distinct`], it leaves out a failure if more than half of the vertices that it cuts off are *covered*,
//! which means cut off by a failure that is in the list already.

use super::layout::{Layout, Outcome, Span};
use super::load::{Load, Scale, size_of_load};
use super::{Element, RankedFailures, Selection};
use crate::job::{Buf, Job, Result};

pub struct Ranking<'a> {
    scale: Scale<'a>,
    top: usize,
    members: Buf<Element>,
    losses: Buf<Load>,
    /// What the failures in the list cut off, if `distinct` is set.
    pub covered: Option<Coverage>,
}

impl<'a> Ranking<'a> {
    pub fn new(job: &Job<'_>, layout: &Layout<'a>, selection: Selection) -> Result<Self> {
        let covered = selection.distinct.then(|| Coverage::new(job, layout.len())).transpose()?;
        Ok(Ranking {
            scale: layout.scale,
            top: selection.top,
            members: job.buf(),
            losses: job.buf(),
            covered,
        })
    }

    pub fn is_full(&self) -> bool {
        self.losses.len() >= self.top
    }

    /// Adds a failure, unless `distinct` leaves it out. It must be the worst that has not been offered yet. `members`
    /// are the elements that fail, and `loss` is the weight and number of the vertices that they cut off. `outcome`
    /// says which vertices those are, and is called only if `distinct` is set.
    pub fn offer(
        &mut self,
        job: &Job<'_>,
        members: &[Element],
        loss: Load,
        outcome: impl FnOnce() -> Result<Outcome>,
    ) -> Result<()> {
        job.tick(32)?;
        if let Some(covered) = &mut self.covered {
            let outcome = outcome()?;
            if !covered.may_allow_between(Some(&outcome), &outcome) {
                return Ok(());
            }
            // At least half of these positions are not covered yet. So over all calls, this loop takes at
            // most two steps for each vertex.
            for position in outcome.positions() {
                job.tick(8)?;
                covered.insert(position);
            }
        }
        self.members.extend(members)?;
        self.losses.push(loss)
    }

    pub fn finish(self, job: &Job<'_>) -> Result<RankedFailures> {
        Ok(RankedFailures {
            members: self.members,
            cut_off: job.collect(self.losses.iter().map(|&loss| size_of_load(loss)))?,
            weights: self.scale.weights(job, &self.losses)?,
        })
    }
}

/// The vertices that the failures listed so far cut off. [`Layout`] puts all vertices in one sequence, and here each is
/// given by its *position* in that sequence. What one failure cuts off is a few [`Span`]s of the sequence, and this set
/// can count its members in a span in logarithmic time.
pub struct Coverage {
    has: Buf<bool>,
    /// A Fenwick tree: item `i` counts the positions from `i & (i + 1)` to `i`.
    counts: Buf<u32>,
}

impl Coverage {
    fn new(job: &Job<'_>, len: usize) -> Result<Self> {
        Ok(Coverage { has: job.filled(len, false)?, counts: job.filled(len, 0)? })
    }

    /// Whether `distinct` could accept a failure that lies between two bounds: it cuts off every vertex of `least`, if
    /// that is given, and only vertices of `most`. At best, its covered vertices are just those of `least`, and it has
    /// every uncovered vertex of `most`. Once this is false it stays false, since the covered set only grows.
    pub fn may_allow_between(&self, least: Option<&Outcome>, most: &Outcome) -> bool {
        let repeated = least.map_or(0, |least| least.total(|span| self.count(span)));
        let fresh = most.total(|span| span.len() - self.count(span));
        fresh >= repeated.max(1)
    }

    fn insert(&mut self, position: u32) {
        let mut i = position as usize;
        if !std::mem::replace(&mut self.has[i], true) {
            while i < self.counts.len() {
                self.counts[i] += 1;
                i |= i + 1;
            }
        }
    }

    fn count(&self, span: Span) -> u32 {
        // This is the count before `end` less the count before `start`. Each is a walk down the tree, and the
        // two cancel out from where they meet, so they stop there.
        let (mut start, mut end) = (span.start as usize, span.end as usize);
        let mut count = 0;
        while end > start {
            count += self.counts[end - 1];
            end &= end - 1;
        }
        while start > end {
            count -= self.counts[start - 1];
            start &= start - 1;
        }
        count
    }
}
