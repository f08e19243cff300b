//! The set of anchors: which vertices are in it, in what order they came, and each vertex's deposit.
//!
//! A vertex is *admitted* when it becomes an anchor, and is *outside* until then. Its *deposit* is the number of its
//! neighbours that became anchors before it. *Fixed* anchors are a set that is known from the start to be k-connected.
//! The other anchors are in a linked list, in the order of their admission.
//!
//! Admitting or deleting a vertex takes one scan of its neighbours. `next.rs` chooses the outside vertex to
//! take next, and `earlier.rs` presents the anchors before a vertex as the ends of a fan.

mod earlier;
mod next;

pub use earlier::Earlier;

use std::hint::select_unpredictable;

use crate::graph::SimpleGraph;
use crate::job::{Buf, Job, MAX_COUNT, Result, prefetch};

/// Each vertex has one number for its state, so that a scan of neighbours reads a single array:
///
/// | State | The vertex is |
/// |---|---|
/// | `FIXED` | A fixed anchor. These all share the lowest rank, and are not in the linked list |
/// | Above that, but below `OUTSIDE` | An anchor. The state is its *rank*, which rises in the order of admission |
/// | `OUTSIDE` plus its deposit | Outside. The bit `CHANGED` may be set as well |
/// | `GONE` | Deleted, or not part of this search |
const FIXED: u32 = 0;
const OUTSIDE: u32 = 1 << 31;
const GONE: u32 = u32::MAX;
/// Set in the state of an outside vertex that is in the list `changed`. A deposit is less than the limit on
/// vertices, so it fits in the bits below this one.
const CHANGED: u32 = 1 << 30;
const _: () = assert!(MAX_COUNT < CHANGED as usize - 1);

/// Ends the linked list of anchors.
const NONE: u32 = u32::MAX;

/// An entry in the linked list of anchors.
#[derive(Clone, Copy, Default)]
struct Anchor {
    /// The anchor's deposit: how many of its neighbours are anchors of lower rank.
    support: u32,
    /// The anchors just before and after it.
    earlier: u32,
    later: u32,
}

/// A list that always has spare slots. A scan writes every vertex to the next slot, and raises `len` only for
/// those that it wants. That avoids a branch which would be hard to predict.
struct Shortlist {
    slots: Buf<u32>,
    len: usize,
}

impl Shortlist {
    #[inline]
    fn make_room(&mut self, job: &Job<'_>, more: usize) -> Result<()> {
        if self.slots.len() <= self.len + more {
            self.slots.grow(job, self.len + more + 64, 0)
        } else {
            Ok(())
        }
    }
}

/// The state of every vertex in one run of the anchor loop.
pub struct Anchors {
    states: Buf<u32>,
    /// One entry for each vertex, of which only the anchors' mean anything.
    anchors: Buf<Anchor>,
    /// The two ends of the linked list.
    first: u32,
    last: u32,
    /// The number of anchors in the linked list.
    len: usize,
    /// The number of fixed anchors.
    fixed: usize,
    /// The number of vertices that are not deleted, whether anchors or outside.
    present: usize,
    next_rank: u32,
    /// A deposit is *full* from this value on. It is k, unless `start_order` has capped it. A vertex with a full
    /// deposit is taken before any other, since a deposit of k needs no test.
    full: u32,
    /// A queue of the vertices whose deposit has become full. Those before `served` have been taken.
    ready: Shortlist,
    served: usize,
    /// The vertices whose deposit has risen since they were last put in a bucket. They are moved only when
    /// `ready` runs empty. By then most of them are anchors, and never enter a bucket.
    changed: Shortlist,
    /// `buckets[d]` holds the other outside vertices whose deposit is d. It may also hold stale entries, for
    /// vertices that have since been admitted or deleted, or whose deposit has changed.
    buckets: Vec<Buf<u32>>,
    /// No bucket above this one has an entry.
    top: usize,
    /// No vertex with a lower number than this is outside.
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
            fixed: 0,
            present: 0,
            next_rank: 0,
            buckets,
            full: 0,
            ready: Shortlist { slots: job.buf(), len: 0 },
            served: 0,
            changed: Shortlist { slots: job.buf(), len: 0 },
            top: 0,
            cursor: 0,
        }
    }

    /// Starts with no anchor. The vertices that are `present` are outside, and the others are gone. `full` is the
    /// deposit at which a vertex joins the queue `ready`.
    pub fn reset(
        &mut self,
        job: &Job<'_>,
        present: impl ExactSizeIterator<Item = bool>,
        full: usize,
    ) -> Result<()> {
        self.states.refill(job, present.map(|present| if present { OUTSIDE } else { GONE }))?;
        self.anchors.grow(job, self.states.len(), Anchor::default())?;
        (self.fixed, self.cursor) = (0, 0);
        self.present = self.states.iter().map(|&state| u32::from(state != GONE)).sum::<u32>() as usize;
        self.start_order(job, full);
        Ok(())
    }

    /// Starts with no vertex present.
    pub fn reset_to_none(&mut self, job: &Job<'_>, graph: &SimpleGraph) -> Result<()> {
        self.states.reset(job, graph.order(), GONE)?;
        (self.fixed, self.present, self.cursor) = (0, 0, graph.order() as u32);
        self.anchors.grow(job, graph.order(), Anchor::default())
    }

    /// Makes fixed anchors of vertices that are not present. *Fixed* anchors are a set that is already known to be
    /// k-connected, so they are never tested or deleted.
    pub fn fix(&mut self, set: &[u32]) {
        set.iter().for_each(|&v| self.states[v as usize] = FIXED);
        self.fixed += set.len();
    }

    /// Adds the vertices of `set` as outside vertices. Only fixed anchors may be present before the call. Calls `each`
    /// with every vertex of `set`, and the number of its neighbours that are now present.
    pub fn put_outside(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        set: &[u32],
        full: usize,
        mut each: impl FnMut(u32, usize) -> Result<()>,
    ) -> Result<()> {
        self.start_order(job, full);
        self.present = self.fixed + set.len();
        self.ready.make_room(job, set.len())?;
        set.iter().for_each(|&v| self.states[v as usize] = OUTSIDE);
        for (at, &v) in set.iter().enumerate() {
            graph.look_ahead(set, at);
            job.tick(1 + graph.degree(v))?;
            let (mut deposit, mut degree) = (0, 0);
            for state in graph.neighbours(v).iter().map(|&w| self.states[w as usize]) {
                deposit += u32::from(state == FIXED);
                degree += usize::from(state != GONE);
            }
            self.states[v as usize] += deposit;
            if deposit >= self.full {
                self.ready.slots[self.ready.len] = v;
                self.ready.len += 1;
            } else if degree >= full {
                self.put_in_bucket(v)?;
            }
            each(v, degree)?;
        }
        Ok(())
    }

    /// Undoes [`Anchors::put_outside`], by marking the vertices of `set` as gone. `set` must hold all the vertices that
    /// are present and not fixed, whether anchors or outside. The counts and the linked list are stale until the next
    /// `put_outside` or `reset`.
    pub fn take_out(&mut self, set: &[u32]) {
        set.iter().for_each(|&v| self.states[v as usize] = GONE);
    }

    /// Empties the linked list, the queues and the buckets.
    fn start_order(&mut self, job: &Job<'_>, full: usize) {
        // With parallel lines, k can be far above any deposit, and there is a bucket for each value up to `full`.
        // Capping `full` changes only the order of the search, since the caller compares each deposit with k itself.
        let full = full.min(self.states.len()).min(1 << 16);
        self.buckets.resize_with(self.buckets.len().max(full + 1), || job.buf());
        self.buckets[..=full].iter_mut().for_each(Buf::clear);
        (self.first, self.last, self.len, self.next_rank) = (NONE, NONE, 0, FIXED + 1);
        (self.full, self.served, self.top, self.ready.len, self.changed.len) = (full as u32, 0, 0, 0, 0);
    }

    /// Starts loading the state of `v`.
    #[inline]
    pub fn prefetch(&self, v: u32) {
        prefetch(&self.states, v as usize);
    }

    pub fn has_fixed(&self) -> bool {
        self.fixed > 0
    }

    #[inline]
    pub fn is_fixed(&self, v: u32) -> bool {
        self.states[v as usize] == FIXED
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

    /// How many neighbours of `v` are anchors that came before it. The result means nothing if `v` is fixed or gone.
    #[inline]
    pub fn deposit(&self, v: u32) -> usize {
        match self.states[v as usize] {
            ..OUTSIDE => self.anchors[v as usize].support as usize,
            state => (state % CHANGED) as usize,
        }
    }

    pub fn present(&self) -> usize {
        self.present
    }

    /// Makes an outside vertex the last anchor, and raises the deposits of its outside neighbours.
    #[inline]
    pub fn admit(&mut self, job: &Job<'_>, graph: &SimpleGraph, v: u32) -> Result<()> {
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
            states[w as usize] = select_unpredictable(outside, (state | CHANGED).wrapping_add(1), state);
            // w joins `ready` if this step fills its deposit. It joins `changed` if it is outside, and not yet in that
            // list.
            ready[ready_len] = w;
            ready_len += usize::from(state & !CHANGED == OUTSIDE + self.full - 1);
            changed[changed_len] = w;
            changed_len += usize::from(state & (OUTSIDE | CHANGED) == OUTSIDE);
        }
        (self.ready.len, self.changed.len) = (ready_len, changed_len);
        Ok(())
    }

    /// Deletes a vertex. If it was an anchor, the deposits that counted it fall by one. `weakened` is called with each
    /// anchor whose deposit has fallen and is now below `k`.
    #[inline]
    pub fn remove(
        &mut self,
        graph: &SimpleGraph,
        v: u32,
        k: usize,
        mut weakened: impl FnMut(u32) -> Result<()>,
    ) -> Result<()> {
        let rank = std::mem::replace(&mut self.states[v as usize], GONE);
        self.present -= 1;
        if rank >= OUTSIDE {
            return Ok(());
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
                    weakened(w)?;
                }
            }
        }
        Ok(())
    }
}
