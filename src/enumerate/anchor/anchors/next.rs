//! Chooses the vertex that the anchor loop takes next.
//!
//! The *anchors* are the vertices that the loop has accepted so far, and the others are *outside*. An outside vertex's
//! *deposit* is the number of its neighbours that are anchors. Vertices with high deposits are taken first, because one
//! with a deposit of k needs no test, and one with nearly k needs only a few more paths to the anchors, which are
//! mostly short.
//!
//! A vertex whose deposit is high enough to need no test waits in the queue `ready`. The others wait in *buckets*, one
//! for each deposit. Each change to a deposit costs O(1) here, amortised.

use std::hint::select_unpredictable;

use super::{Anchors, CHANGED, GONE, OUTSIDE};
use crate::graph::SimpleGraph;
use crate::job::{Job, Result, prefetch};

/// A loop over a list of vertices starts loading the state of the vertex that is this far ahead.
const AHEAD: usize = 24;

impl Anchors {
    /// The next outside vertex, if any is left. It is the first in `ready`, or else one with the highest deposit.
    #[inline]
    pub fn best(&mut self, job: &Job<'_>, graph: &SimpleGraph) -> Result<Option<u32>> {
        while let Some(&v) = self.ready.slots[..self.ready.len].get(self.served) {
            let queue = &self.ready.slots[..self.ready.len];
            graph.look_ahead_around(queue, self.served, &self.states);
            if let Some(&soon) = queue.get(self.served + 8) {
                self.prefetch(soon);
                prefetch(&self.anchors, soon as usize);
            }
            self.served += 1;
            if self.is_outside(v) {
                return Ok(Some(v));
            }
        }
        (self.ready.len, self.served) = (0, 0);
        self.best_unready(job, graph)
    }

    /// Empties the list `changed`, which holds the vertices whose deposit has risen since they were last put in a
    /// bucket. Each that is still outside goes into the bucket of its new deposit.
    fn sort_changed(&mut self, job: &Job<'_>) -> Result<()> {
        job.tick(self.changed.len)?;
        // It is hard to predict which are still outside, so this loop has no branch on that.
        let (states, changed, mut len) = (&mut self.states[..], &mut self.changed.slots[..], 0);
        for i in 0..std::mem::take(&mut self.changed.len) {
            changed.get(i + AHEAD).inspect(|&&later| prefetch(states, later as usize));
            let (v, state) = (changed[i], &mut states[changed[i] as usize]);
            let outside = (OUTSIDE..GONE).contains(state);
            *state = select_unpredictable(outside, *state & !CHANGED, *state);
            changed[len] = v;
            len += usize::from(outside);
        }
        (0..len).try_for_each(|i| {
            self.changed.slots.get(i + AHEAD).inspect(|&&later| self.prefetch(later));
            self.put_in_bucket(self.changed.slots[i])
        })
    }

    /// The next vertex when `ready` is empty. It comes from the highest bucket. If no outside vertex is next to an
    /// anchor, it is a vertex from which to start afresh.
    fn best_unready(&mut self, job: &Job<'_>, graph: &SimpleGraph) -> Result<Option<u32>> {
        self.sort_changed(job)?;
        while self.top > 0 {
            match self.buckets[self.top].pop() {
                None => self.top -= 1,
                Some(v) if !self.is_outside(v) => job.tick(1)?,
                Some(v) if self.deposit(v) < self.top => self.put_in_bucket(v)?,
                best => return Ok(best),
            }
        }
        // No outside vertex is next to an anchor, so all have the deposit 0. A search that began with fixed anchors
        // (see `fixed.rs`) has listed its outside vertices in bucket 0. Any other search finds the next one by going
        // through the vertices in order.
        while self.has_fixed()
            && let Some(v) = self.buckets[0].pop()
        {
            if self.is_outside(v) {
                return Ok(Some(v));
            }
        }
        let Some(v) = (self.cursor..graph.order() as u32).find(|&v| self.is_outside(v)) else {
            self.cursor = graph.order() as u32;
            return Ok(None);
        };
        self.cursor = v;
        // A vertex of high degree is the likeliest to lie in the largest component. So start from the one with the
        // highest degree among `v` and its outside neighbours.
        let around = graph.neighbours(v).iter().copied().filter(|&w| self.is_outside(w));
        Ok(around.chain([v]).max_by_key(|&w| graph.degree(w)))
    }

    /// Puts an outside vertex in the bucket of its deposit.
    #[inline(always)]
    pub fn put_in_bucket(&mut self, v: u32) -> Result<()> {
        let bucket = self.deposit(v).min(self.full as usize);
        self.top = self.top.max(bucket);
        if self.buckets[bucket].is_full() {
            self.make_room_in(bucket)?;
        }
        self.buckets[bucket].push(v)
    }

    /// Drops the stale entries of a full bucket before it grows. A vertex that moves to another bucket leaves its old
    /// entry behind, so the buckets could otherwise hold as many entries as the graph has edges.
    #[cold]
    fn make_room_in(&mut self, bucket: usize) -> Result<()> {
        let (states, entries) = (&self.states, &mut self.buckets[bucket]);
        // An entry is stale if its vertex is no longer outside, or has a deposit above `most`. The last bucket, number
        // `full`, also holds all higher deposits, so its `most` is a number that no deposit reaches.
        let most = if bucket < self.full as usize { bucket as u32 } else { CHANGED };
        let mut len = 0;
        for i in 0..entries.len() {
            entries.get(i + AHEAD).inspect(|&&later| prefetch(states, later as usize));
            let state = states[entries[i] as usize];
            entries[len] = entries[i];
            len += usize::from((OUTSIDE..GONE).contains(&state) & (state % CHANGED <= most));
        }
        entries.truncate(len);
        entries.reserve(entries.len() / 2)
    }
}
