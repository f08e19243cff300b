//! A quick test of whether enough disjoint paths join two *seeds* in a dense graph. The seeds are the first k vertices
//! that the search for cuts accepts, and each must be tested against all those before it. That would take k² / 2 flows,
//! which in a dense graph would be nearly all the work.
//!
//! In such a graph, paths of two and three edges are nearly always enough. Each vertex's neighbours are kept as a row
//! of bits, so testing a pair reads O(n / 64) words, and usually a few more for each path of three edges. If the quick
//! test finds too few paths, the caller runs a flow after all.

use crate::graph::SimpleGraph;
use crate::job::{Buf, Job, Result};

/// The rows are used only if they take at most this many bits for each edge.
const BITS_PER_EDGE: u64 = 32;

/// The adjacency matrix, and three sets of vertices. Each row or set is `width` words of bits.
pub struct Dense {
    width: usize,
    /// Each vertex's neighbours. It is empty until it is first needed.
    rows: Buf<u64>,
    /// The vertices that paths may use.
    open: Buf<u64>,
    /// The vertices that any path from the current seed has used.
    used: Buf<u64>,
    /// For the current pair `[a, b]`, the neighbours of `b` that no path has used yet.
    free: Buf<u64>,
}

impl Dense {
    pub fn new(job: &Job<'_>) -> Self {
        Dense { width: 0, rows: job.buf(), open: job.buf(), used: job.buf(), free: job.buf() }
    }

    /// Whether the graph is dense enough for its rows to be worth their memory.
    pub fn suits(graph: &SimpleGraph) -> bool {
        (graph.order() as u64).pow(2) <= BITS_PER_EDGE * graph.size() as u64
    }

    /// Must be called before a different graph is used.
    pub fn forget(&mut self) {
        self.rows.clear();
    }

    /// Prepares to test one new seed against the earlier seeds. Its paths may use only the vertices for which `open` is
    /// true.
    pub fn start(&mut self, job: &Job<'_>, graph: &SimpleGraph, open: impl Fn(u32) -> bool) -> Result<()> {
        if self.rows.is_empty() {
            job.mark("rows of bits");
            self.width = graph.order().div_ceil(64);
            self.rows.grow(job, self.width * graph.order(), 0)?;
            for (v, row) in graph.vertices().zip(self.rows.chunks_mut(self.width)) {
                job.tick(graph.degree(v))?;
                graph.neighbours(v).iter().for_each(|&w| row[w as usize / 64] |= 1 << (w % 64));
            }
        }
        [&mut self.open, &mut self.used, &mut self.free]
            .into_iter()
            .try_for_each(|bits| bits.reset(job, self.width, 0))?;
        graph.vertices().for_each(|v| self.open[v as usize / 64] |= u64::from(open(v)) << (v % 64));
        job.tick(graph.order())
    }

    /// Keeps later paths from using `v`.
    pub fn close(&mut self, v: u32) {
        self.open[v as usize / 64] &= !(1 << (v % 64));
    }

    /// Whether a greedy choice finds `want` disjoint paths between two vertices that are not adjacent. It
    /// takes their common neighbours first, and then paths of three edges.
    pub fn joins(&mut self, job: &Job<'_>, [a, b]: [u32; 2], want: usize) -> Result<bool> {
        let Dense { width, rows, open, used, free } = self;
        let row = |v: usize| &rows[v * *width..][..*width];
        let (from, to, mut found) = (row(a as usize), row(b as usize), 0);
        for i in 0..*width {
            let common = from[i] & to[i] & open[i];
            (free[i], used[i]) = (to[i] & open[i] & !common, used[i] | common);
            found += common.count_ones() as usize;
        }
        // Each scan of `free` starts at the word where the last one ended, since the words before it are
        // mostly used up.
        let (mut at, mut work) = (0, *width);
        for via in members((0..*width).map(|i| from[i] & open[i] & !to[i])) {
            if found >= want {
                break;
            }
            let around = row(via);
            let Some(i) =
                (at..*width).chain(0..at).inspect(|_| work += 1).find(|&i| around[i] & free[i] != 0)
            else {
                continue;
            };
            let end = 1 << (around[i] & free[i]).trailing_zeros();
            (free[i], used[i], at) = (free[i] ^ end, used[i] | end, i);
            used[via / 64] |= 1 << (via % 64);
            found += 1;
        }
        job.tick(work).map(|()| found >= want)
    }

    /// The inner vertices of all the paths that have been found since [`Dense::start`].
    pub fn carriers(&self) -> impl Iterator<Item = u32> {
        members(self.used.iter().copied()).map(|v| v as u32)
    }
}

/// The positions of the bits that are set.
fn members(words: impl Iterator<Item = u64>) -> impl Iterator<Item = usize> {
    words.enumerate().flat_map(|(i, word)| {
        let rests = std::iter::successors(Some(word), |&rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| 64 * i + rest.trailing_zeros() as usize)
    })
}
