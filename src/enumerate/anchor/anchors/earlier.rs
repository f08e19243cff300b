//! The anchors that came before some vertex, presented as the [`Ends`] of a fan from it.
//!
//! An anchor's *rank* rises with the order in which the anchors were accepted. A vertex that has not been accepted yet
//! is *outside*, and every anchor counts as before it. *Fixed* anchors were known to be k-connected before the search
//! began, and come before all others.

use std::hint::select_unpredictable;

use super::{Anchors, CHANGED, FIXED, GONE, NONE, OUTSIDE};
use crate::connect::{Ends, PathRole};

impl Anchors {
    /// The anchors that came before `v`: all of them, if `v` is outside.
    pub fn before(&self, v: u32, k: usize) -> Earlier<'_> {
        let limit = self.states[v as usize].min(OUTSIDE);
        // A path is searched for both from `v` and from the anchors. The search from the anchors cannot find a cut
        // before it has scanned k arcs for each anchor. So the search from `v` gets a head start of that many arcs,
        // which is `lead`. If there are fixed anchors, the search from the anchors never starts.
        let lead = if self.has_fixed() { usize::MAX } else { self.len.min(limit as usize).saturating_mul(k) };
        Earlier { set: self, limit, lead }
    }

    /// The fixed anchors alone. There may be none: a probe that only looks for a cut needs no ends.
    pub fn fixed(&self) -> Earlier<'_> {
        Earlier { set: self, limit: FIXED + 1, lead: usize::MAX }
    }
}

/// The anchors whose rank is below `limit`.
pub struct Earlier<'a> {
    set: &'a Anchors,
    limit: u32,
    lead: usize,
}

impl Earlier<'_> {
    /// Whether this set has fewer than `k` anchors. Fixed anchors are k-connected, so they are always enough.
    pub fn fewer_than(&self, k: usize) -> bool {
        !self.set.has_fixed()
            && (self.set.len < k || (self.limit < OUTSIDE && self.list().nth(k - 1).is_none()))
    }
}

impl Ends for Earlier<'_> {
    #[inline]
    fn role(&self, v: u32) -> PathRole {
        let state = self.set.states[v as usize];
        select_unpredictable(
            state < self.limit,
            PathRole::End,
            select_unpredictable(state == GONE, PathRole::Gone, PathRole::Inner),
        )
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
