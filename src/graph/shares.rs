//! Divides the adjacency lists of a graph that is being made, so that several threads can write to them.

use std::ops::Range;

/// One thread's share of the work: the adjacency lists of a range of vertices.
pub struct Share<'a> {
    pub vertices: Range<usize>,
    /// Where each of the lists starts among all the graph's arcs, and then where the last one ends.
    starts: &'a [u32],
    /// The lists, end to end.
    pub targets: &'a mut [u32],
}

impl Share<'_> {
    /// Where the share starts among all the graph's arcs.
    #[inline]
    pub fn first_arc(&self) -> usize {
        self.starts[0] as usize
    }

    /// Where the list of `v` lies in the share's `targets`.
    #[inline]
    pub fn span(&self, v: usize) -> Range<usize> {
        let start = |v: usize| self.starts[v - self.vertices.start] as usize - self.first_arc();
        start(v)..start(v + 1)
    }
}

/// Divides all the lists into shares of about `arcs` arcs. A list is never divided, so a hub makes its share longer.
pub fn shares<'a>(starts: &'a [u32], mut targets: &'a mut [u32], arcs: usize) -> Vec<Share<'a>> {
    let (order, mut first, mut shares) = (starts.len() - 1, 0, Vec::new());
    while first < order {
        let goal = starts[first] as usize + arcs.max(1);
        let end = starts.partition_point(|&start| (start as usize) < goal).min(order);
        let (own, rest) = targets.split_at_mut((starts[end] - starts[first]) as usize);
        shares.push(Share { vertices: first..end, starts: &starts[first..=end], targets: own });
        (first, targets) = (end, rest);
    }
    shares
}
