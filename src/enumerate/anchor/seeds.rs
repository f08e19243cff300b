//! The test for a seed, which is a vertex with fewer than k anchors before it: too few for a fan of k paths.
//!
//! Instead, the test looks for k disjoint paths from the seed to each of those anchors in turn. An anchor is *settled*
//! if it is the seed's neighbour, or has been tested already. All the seeds of a piece take up to k² / 2 flows
//! together.
//!
//! Suppose that a cut smaller than k parts the seed from the next anchor, and from no earlier one. A settled anchor
//! cannot be on the far side from the seed. Nor can it be on the seed's side, since no such cut parts two anchors. So
//! it is in the cut. That is why each settled anchor counts as one of the k paths, and is left out of the graph while
//! the other paths are looked for.
//!
//! The paths are the seed's proof, and the vertices on them are called its *carriers*. The caller records them. When
//! it later finds a cut and deletes one side from the piece, it must redo each proof that has lost a carrier.

use super::dense::Dense;
use super::prover::PathTest;
use crate::connect::{Ends, PairFlow, PathRole};
use crate::job::{Buf, Job, Result};

/// An anchor to which the seed has fewer than k paths.
pub struct PartedAnchor<'a> {
    pub anchor: u32,
    /// The settled anchors, each of which counted as one path.
    pub settled: &'a [u32],
    /// The flow that has just run. It holds the paths that were found without the settled anchors.
    pub flow: &'a PairFlow,
}

/// What a vertex is to the seed being tested.
#[derive(Clone, Copy, PartialEq, Eq)]
enum SeedNote {
    None,
    /// It is in the list of carriers already. The paths to most anchors run through the same few vertices, which would
    /// otherwise be listed many times.
    Carrier,
    Settled,
}

/// The working arrays for testing seeds.
pub struct Seeds {
    /// One for each vertex. All are `None` between tests.
    notes: Buf<SeedNote>,
    settled: Buf<u32>,
    dense: Dense,
    pub pairs_tested: u64,
}

impl Seeds {
    pub fn new(job: &Job<'_>) -> Self {
        Seeds { notes: job.buf(), settled: job.buf(), dense: Dense::new(job), pairs_tested: 0 }
    }

    /// Must be called before the first test on a graph.
    pub fn start(&mut self) {
        self.dense.forget();
    }

    /// Tests a seed against each anchor before it, and appends the vertices of its proof to `carriers`.
    ///
    /// For each anchor to which there are fewer than k paths, it calls `go_on`. If that returns false, the test ends
    /// and returns the size of the cut between the two. `pair` then holds the vertices on one side of that cut, in its
    /// `Trace`. If the test runs to the end, it returns `None`.
    pub fn test(
        &mut self,
        &PathTest { job, graph, v, ref earlier, k }: &PathTest<'_>,
        pair: &mut PairFlow,
        carriers: &mut Buf<u32>,
        mut go_on: impl FnMut(PartedAnchor<'_>) -> Result<bool>,
    ) -> Result<Option<usize>> {
        job.tick(8 * k)?;
        let Seeds { notes, settled, dense, pairs_tested } = self;
        notes.grow(job, graph.order(), SeedNote::None)?;
        settled.clear();
        settled.push_all(earlier.list().filter(|&anchor| graph.adjacent(v, anchor)))?;
        settled.iter().for_each(|&anchor| notes[anchor as usize] = SeedNote::Settled);
        let is_open = |notes: &[SeedNote], w: u32| {
            (notes[w as usize] != SeedNote::Settled) & (earlier.role(w) != PathRole::Gone)
        };
        // `Dense` looks for short paths in an adjacency matrix of bits, which saves flows in a dense graph. Setting it
        // up costs a pass over all vertices for each seed, which pays only if enough anchors are still to be tested.
        let is_dense = Dense::suits(graph)
            && earlier.list().count() - settled.len() > graph.order() / graph.degree(v).max(1);
        if is_dense {
            dense.start(job, graph, |w| is_open(notes, w))?;
        }
        let mut cut = None;
        for anchor in earlier.list() {
            if notes[anchor as usize] == SeedNote::Settled {
                continue;
            }
            *pairs_tested += 1;
            let want = k - settled.len();
            if !(is_dense && dense.joins(job, [v, anchor], want)?) {
                let found = pair.run(job, graph, [v, anchor], |w| is_open(notes, w), want)?;
                if found < want && !go_on(PartedAnchor { anchor, settled, flow: pair })? {
                    cut = Some(settled.len() + found);
                    break;
                }
                list_once(pair.fan.on_paths(), notes, carriers)?;
            }
            notes[anchor as usize] = SeedNote::Settled;
            settled.push(anchor)?;
            if is_dense {
                dense.close(anchor);
            }
        }
        if is_dense && cut.is_none() {
            list_once(dense.carriers(), notes, carriers)?;
        }
        carriers.iter().chain(settled.iter()).for_each(|&w| notes[w as usize] = SeedNote::None);
        // The settled anchors stood in for paths, so the proof needs them too. If there are no carriers, every earlier
        // anchor is the seed's neighbour, and no path was needed.
        if !carriers.is_empty() {
            carriers.extend(settled)?;
        }
        Ok(cut)
    }
}

/// Appends to `carriers` those of `vertices` that are neither in it yet nor settled.
fn list_once(
    vertices: impl Iterator<Item = u32>,
    notes: &mut [SeedNote],
    carriers: &mut Buf<u32>,
) -> Result<()> {
    for w in vertices {
        if notes[w as usize] == SeedNote::None {
            notes[w as usize] = SeedNote::Carrier;
            carriers.push(w)?;
        }
    }
    Ok(())
}
