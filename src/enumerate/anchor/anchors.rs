//! The anchor set: its order, its deposits, and which vertex to take next.

use crate::connect::{Ends, Role};
use crate::graph::Graph;
use crate::job::{Buf, Job, Result};

/// A vertex's state is its rank if it is an anchor, `OUTSIDE` plus its deposit if not yet, or `GONE`.
const OUTSIDE: u32 = 1 << 31;
const GONE: u32 = u32::MAX;
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Default)]
struct Anchor {
    /// Its neighbours that are anchors of lower rank.
    support: u32,
    /// The anchors next to it in rank.
    earlier: u32,
    later: u32,
}

pub struct Anchors {
    states: Buf<u32>,
    /// Meaningful for anchors only.
    anchors: Buf<Anchor>,
    first: u32,
    last: u32,
    len: usize,
    next_rank: u32,
    /// `buckets[d]` holds the outside vertices of deposit d, and some that have since changed.
    buckets: Vec<Buf<u32>>,
    /// Deposits of `full` or more share a bucket, which is read from `served` on, oldest first.
    full: usize,
    served: usize,
    /// No bucket above this one and below `full` has an entry.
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
            next_rank: 0,
            buckets,
            full: 0,
            served: 0,
            top: 0,
            cursor: 0,
        }
    }

    /// Starts with every vertex outside. A deposit of `full` is as good as any higher one.
    pub fn reset(&mut self, job: &Job<'_>, graph: &Graph, full: usize) -> Result<()> {
        self.states.reset(job, graph.order(), OUTSIDE)?;
        self.anchors.grow(job, graph.order(), Anchor::default())?;
        self.buckets.resize_with(self.buckets.len().max(full + 1), || job.buf());
        self.buckets[..=full].iter_mut().for_each(Buf::clear);
        (self.first, self.last, self.len, self.next_rank) = (NONE, NONE, 0, 0);
        (self.full, self.served, self.top, self.cursor) = (full, 0, 0, 0);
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
        self.states[v as usize].checked_sub(OUTSIDE).unwrap_or_else(|| self.anchors[v as usize].support)
            as usize
    }

    /// The anchors that came before `v`: all of them, if `v` is outside.
    pub fn before(&self, v: u32, k: usize) -> Earlier<'_> {
        let limit = self.states[v as usize].min(OUTSIDE);
        // Searching back from the anchors costs at least k arcs for each before it can run dry.
        Earlier { set: self, limit, lead: self.len.min(limit as usize) * k }
    }

    /// An outside vertex with the highest deposit, if any is left.
    pub fn best(&mut self, graph: &Graph) -> Result<Option<u32>> {
        loop {
            let ready = &mut self.buckets[self.full];
            let (v, bucket) = if let Some(&v) = ready.get(self.served) {
                graph.look_ahead(ready, self.served);
                self.served += 1;
                (v, self.full)
            } else if self.top == 0 {
                break;
            } else if let Some(v) = self.buckets[self.top].pop() {
                (v, self.top)
            } else {
                self.top -= 1;
                continue;
            };
            if self.is_outside(v) {
                if self.deposit(v) >= bucket {
                    return Ok(Some(v));
                }
                self.file(v)?;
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
        let bucket = self.deposit(v).min(self.full);
        if bucket < self.full {
            self.top = self.top.max(bucket);
        }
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
        for &w in graph.neighbours(v) {
            let deposit = self.states[w as usize].wrapping_sub(OUTSIDE);
            if deposit < GONE - OUTSIDE {
                self.states[w as usize] += 1;
                if (deposit as usize) < self.full {
                    self.file(w)?;
                }
            }
        }
        Ok(())
    }

    /// Deletes a vertex. If it was an anchor, takes back its deposits, and calls `weakened` on each anchor
    /// that is left with fewer than `k`.
    #[inline]
    pub fn remove(&mut self, graph: &Graph, v: u32, k: usize, mut weakened: impl FnMut(u32)) {
        let rank = std::mem::replace(&mut self.states[v as usize], GONE);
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
        self.set.states[v as usize] != OUTSIDE
    }

    fn list(&self) -> impl Iterator<Item = u32> {
        let earlier = |v: u32| (v != NONE && self.set.states[v as usize] < self.limit).then_some(v);
        std::iter::successors(earlier(self.set.first), move |&v| earlier(self.set.anchors[v as usize].later))
    }

    fn lead(&self) -> usize {
        self.lead
    }
}
