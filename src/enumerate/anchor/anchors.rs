//! The anchor set: its order, its deposits, and which vertex to take next.

use crate::connect::{Ends, Role};
use crate::graph::Graph;
use crate::job::{Buf, Job, MAX_COUNT, Result};

/// A vertex's state is its rank if it is an anchor, `OUTSIDE` plus its deposit if not yet, or `GONE`.
const OUTSIDE: u32 = 1 << 31;
const GONE: u32 = u32::MAX;
/// Set in the state of an outside vertex that is in `changed`. A deposit is below the limit on vertices,
/// so it fits the bits under this one.
const CHANGED: u32 = 1 << 30;
const _: () = assert!(MAX_COUNT < CHANGED as usize - 1);

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Default)]
struct Anchor {
    /// Its neighbours that are anchors of lower rank.
    support: u32,
    /// The anchors next to it in rank.
    earlier: u32,
    later: u32,
}

/// A list that takes or leaves a vertex with no branch, since that choice is hard to predict.
struct Tally {
    slots: Buf<u32>,
    len: usize,
}

impl Tally {
    #[inline]
    fn make_room(&mut self, job: &Job<'_>, more: usize) -> Result<()> {
        if self.slots.len() <= self.len + more {
            self.slots.grow(job, self.len + more + 64, 0)
        } else {
            Ok(())
        }
    }
}

pub struct Anchors {
    states: Buf<u32>,
    /// Meaningful for anchors only.
    anchors: Buf<Anchor>,
    first: u32,
    last: u32,
    len: usize,
    /// The vertices that are not deleted, anchors or not.
    present: usize,
    next_rank: u32,
    /// A deposit of this much is as good as any higher one.
    full: u32,
    /// Vertices whose deposit became full, to be taken from `served` on.
    ready: Tally,
    served: usize,
    /// Vertices whose deposit rose since they were last put in a bucket. Most are anchors before a bucket is
    /// next needed, and never enter one.
    changed: Tally,
    /// `buckets[d]` holds the other outside vertices of deposit d, and some that have since changed.
    buckets: Vec<Buf<u32>>,
    /// No bucket above this one has an entry.
    top: usize,
    /// No vertex below this one is outside.
    cursor: u32,
}

impl Anchors {
    pub fn new(job: &Job<'_>) -> Self {
        let (states, anchors, buckets) = (job.buf(), job.buf(), Vec::new());
        Anchors {
            states,
            anchors,
            first: NONE,
            last: NONE,
            len: 0,
            present: 0,
            next_rank: 0,
            buckets,
            full: 0,
            ready: Tally { slots: job.buf(), len: 0 },
            served: 0,
            changed: Tally { slots: job.buf(), len: 0 },
            top: 0,
            cursor: 0,
        }
    }

    /// Starts with every vertex outside.
    pub fn reset(&mut self, job: &Job<'_>, graph: &Graph, full: usize) -> Result<()> {
        self.states.reset(job, graph.order(), OUTSIDE)?;
        self.anchors.grow(job, graph.order(), Anchor::default())?;
        self.buckets.resize_with(self.buckets.len().max(full + 1), || job.buf());
        self.buckets[..=full].iter_mut().for_each(Buf::clear);
        (self.first, self.last, self.len, self.next_rank) = (NONE, NONE, 0, 0);
        (self.full, self.served, self.top, self.cursor) = (full as u32, 0, 0, 0);
        (self.present, self.ready.len, self.changed.len) = (graph.order(), 0, 0);
        Ok(())
    }

    #[inline]
    pub fn is_present(&self, v: u32) -> bool {
        self.states[v as usize] != GONE
    }

    #[inline]
    pub fn is_anchor(&self, v: u32) -> bool {
        self.states[v as usize] < OUTSIDE
    }

    #[inline]
    pub fn is_outside(&self, v: u32) -> bool {
        (OUTSIDE..GONE).contains(&self.states[v as usize])
    }

    /// How many neighbours of `v` are anchors that came before it.
    #[inline]
    pub fn deposit(&self, v: u32) -> usize {
        match self.states[v as usize] {
            ..OUTSIDE => self.anchors[v as usize].support as usize,
            state => (state % CHANGED) as usize,
        }
    }

    /// The anchors that came before `v`: all of them, if `v` is outside.
    pub fn before(&self, v: u32, k: usize) -> Earlier<'_> {
        let limit = self.states[v as usize].min(OUTSIDE);
        // Searching back from the anchors costs at least k arcs for each before it can run dry.
        Earlier { set: self, limit, lead: self.len.min(limit as usize) * k }
    }

    /// No anchors, as the ends of a probe that looks only for a cut.
    pub fn none(&self) -> Earlier<'_> {
        Earlier { set: self, limit: 0, lead: 0 }
    }

    pub fn present(&self) -> usize {
        self.present
    }

    /// An outside vertex with the highest deposit, if any is left.
    #[inline]
    pub fn best(&mut self, job: &Job<'_>, graph: &Graph) -> Result<Option<u32>> {
        while let Some(&v) = self.ready.slots[..self.ready.len].get(self.served) {
            graph.look_ahead(&self.ready.slots[..self.ready.len], self.served);
            self.served += 1;
            if self.is_outside(v) {
                return Ok(Some(v));
            }
        }
        (self.ready.len, self.served) = (0, 0);
        self.best_unready(job, graph)
    }

    fn best_unready(&mut self, job: &Job<'_>, graph: &Graph) -> Result<Option<u32>> {
        job.tick(self.changed.len)?;
        for i in 0..std::mem::take(&mut self.changed.len) {
            let v = self.changed.slots[i];
            if self.is_outside(v) {
                self.states[v as usize] &= !CHANGED;
                self.file(v)?;
            }
        }
        while self.top > 0 {
            match self.buckets[self.top].pop() {
                None => self.top -= 1,
                Some(v) if !self.is_outside(v) => job.tick(1)?,
                Some(v) if self.deposit(v) < self.top => self.file(v)?,
                best => return Ok(best),
            }
        }
        let Some(v) = (self.cursor..graph.order() as u32).find(|&v| self.is_outside(v)) else {
            self.cursor = graph.order() as u32;
            return Ok(None);
        };
        self.cursor = v;
        // A well-connected start is the likeliest to lie in the largest component.
        let around = graph.neighbours(v).iter().copied().filter(|&w| self.is_outside(w));
        Ok(around.chain([v]).max_by_key(|&w| graph.degree(w)))
    }

    /// Puts an outside vertex in the bucket of its deposit.
    #[inline]
    pub fn file(&mut self, v: u32) -> Result<()> {
        let bucket = self.deposit(v).min(self.full as usize);
        self.top = self.top.max(bucket);
        self.buckets[bucket].push(v)
    }

    /// Makes an outside vertex the last anchor.
    #[inline]
    pub fn admit(&mut self, job: &Job<'_>, graph: &Graph, v: u32) -> Result<()> {
        self.anchors[v as usize] =
            Anchor { support: self.deposit(v) as u32, earlier: self.last, later: NONE };
        *self.anchors.get_mut(self.last as usize).map_or(&mut self.first, |last| &mut last.later) = v;
        self.last = v;
        self.states[v as usize] = self.next_rank;
        self.next_rank += 1;
        self.len += 1;
        job.tick(1 + graph.degree(v))?;
        self.ready.make_room(job, graph.degree(v))?;
        self.changed.make_room(job, graph.degree(v))?;
        let (states, ready, changed) =
            (&mut self.states[..], &mut self.ready.slots[..], &mut self.changed.slots[..]);
        let (mut ready_len, mut changed_len) = (self.ready.len, self.changed.len);
        for &w in graph.neighbours(v) {
            let state = states[w as usize];
            let outside = (OUTSIDE..GONE).contains(&state);
            states[w as usize] =
                std::hint::select_unpredictable(outside, (state | CHANGED).wrapping_add(1), state);
            ready[ready_len] = w;
            ready_len += usize::from(state & !CHANGED == OUTSIDE + self.full - 1);
            changed[changed_len] = w;
            changed_len += usize::from(state & (OUTSIDE | CHANGED) == OUTSIDE);
        }
        (self.ready.len, self.changed.len) = (ready_len, changed_len);
        Ok(())
    }

    /// Deletes a vertex. If it was an anchor, takes back its deposits, and calls `weakened` on each anchor
    /// that is left with fewer than `k`.
    #[inline]
    pub fn remove(&mut self, graph: &Graph, v: u32, k: usize, mut weakened: impl FnMut(u32)) {
        let rank = std::mem::replace(&mut self.states[v as usize], GONE);
        self.present -= 1;
        if rank >= OUTSIDE {
            return;
        }
        let Anchor { earlier, later, .. } = self.anchors[v as usize];
        *self.anchors.get_mut(earlier as usize).map_or(&mut self.first, |anchor| &mut anchor.later) = later;
        *self.anchors.get_mut(later as usize).map_or(&mut self.last, |anchor| &mut anchor.earlier) = earlier;
        self.len -= 1;
        for &w in graph.neighbours(v) {
            if self.is_outside(w) {
                self.states[w as usize] -= 1;
            } else if (rank..OUTSIDE).contains(&self.states[w as usize]) {
                self.anchors[w as usize].support -= 1;
                if (self.anchors[w as usize].support as usize) < k {
                    weakened(w);
                }
            }
        }
    }
}

/// The anchors whose rank is below a limit, as the ends of a fan.
pub struct Earlier<'a> {
    set: &'a Anchors,
    limit: u32,
    lead: usize,
}

impl Earlier<'_> {
    /// Whether there are fewer than `k` of them.
    pub fn fewer_than(&self, k: usize) -> bool {
        self.set.len < k || (self.limit < OUTSIDE && self.list().nth(k - 1).is_none())
    }
}

impl Ends for Earlier<'_> {
    #[inline]
    fn role(&self, v: u32) -> Role {
        match self.set.states[v as usize] {
            state if state < self.limit => Role::End,
            GONE => Role::Gone,
            _ => Role::Inner,
        }
    }

    #[inline]
    fn may_adjoin(&self, v: u32) -> bool {
        self.set.states[v as usize] & !CHANGED != OUTSIDE
    }

    fn list(&self) -> impl Iterator<Item = u32> {
        let earlier = |v: u32| (v != NONE && self.set.states[v as usize] < self.limit).then_some(v);
        std::iter::successors(earlier(self.set.first), move |&v| earlier(self.set.anchors[v as usize].later))
    }

    fn lead(&self) -> usize {
        self.lead
    }
}
