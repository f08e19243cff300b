//! The test for a seed: a vertex with fewer than k anchors before it, too few for a fan.
//!
//! It is tested against each. A cut that parts it from one must hold all that are its neighbours or have passed,
//! so those count as paths and are left out of the search. An order's seeds take up to k² / 2 flows in all.

use super::anchors::Earlier;
use super::dense::Dense;
use crate::connect::{Ends, PairFlow, PathRole};
use crate::graph::Graph;
use crate::job::{Buf, Job, Result};

pub struct Seed<'a> {
    pub v: u32,
    pub earlier: Earlier<'a>,
    pub k: usize,
}

/// What a vertex is to the seed being tested.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Note {
    None,
    /// Listed already: the same few vertices carry most of the pairs.
    Carrier,
    Settled,
}

pub struct Seeds {
    /// All `None` between tests.
    notes: Buf<Note>,
    dense: Dense,
    pub pairs_tested: u64,
}

impl Seeds {
    pub fn new(job: &Job<'_>) -> Self {
        Seeds { notes: job.buf(), dense: Dense::new(job), pairs_tested: 0 }
    }

    /// Must be called before the first test on a graph.
    pub fn start(&mut self) {
        self.dense.forget();
    }

    /// As [`super::prover::Prover::prove`], with the trace in `pair`.
    pub fn test(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        pair: &mut PairFlow,
        seed: Seed<'_>,
        carriers: &mut Buf<u32>,
    ) -> Result<Option<usize>> {
        self.notes.grow(job, graph.order(), Note::None)?;
        let cut = self.test_pairs(job, graph, pair, &seed, carriers);
        carriers.iter().copied().chain(seed.earlier.list()).for_each(|w| self.notes[w as usize] = Note::None);
        if !carriers.is_empty() {
            seed.earlier.list().try_for_each(|anchor| carriers.push(anchor))?;
        }
        cut
    }

    fn test_pairs(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        pair: &mut PairFlow,
        &Seed { v, ref earlier, k }: &Seed<'_>,
        carriers: &mut Buf<u32>,
    ) -> Result<Option<usize>> {
        job.tick(8 * k)?;
        let Seeds { notes, dense, pairs_tested } = self;
        let (mut settled, mut unsettled) = (0, 0);
        for anchor in earlier.list() {
            if graph.adjacent(v, anchor) {
                notes[anchor as usize] = Note::Settled;
                settled += 1;
            } else {
                unsettled += 1;
            }
        }
        let is_open = |notes: &[Note], w: u32| {
            (notes[w as usize] != Note::Settled) & (earlier.role(w) != PathRole::Gone)
        };
        // Rows of bits cost a pass over the vertices for each seed, which only several pairs repay.
        let is_dense = Dense::suits(graph) && unsettled > graph.order() / graph.degree(v).max(1);
        if is_dense {
            dense.start(job, graph, |w| is_open(notes, w))?;
        }
        for anchor in earlier.list() {
            if notes[anchor as usize] == Note::Settled {
                continue;
            }
            *pairs_tested += 1;
            if !(is_dense && dense.joins(job, [v, anchor], k - settled)?) {
                let found =
                    settled + pair.run(job, graph, [v, anchor], |w| is_open(notes, w), k - settled)?;
                if found < k {
                    return Ok(Some(found));
                }
                list_once(
                    pair.fan.direct_ends().iter().copied().chain(pair.fan.carriers()),
                    notes,
                    carriers,
                )?;
            }
            notes[anchor as usize] = Note::Settled;
            settled += 1;
            if is_dense {
                dense.close(anchor);
            }
        }
        if is_dense {
            list_once(dense.carriers(), notes, carriers)?;
        }
        Ok(None)
    }
}

fn list_once(vertices: impl Iterator<Item = u32>, notes: &mut [Note], carriers: &mut Buf<u32>) -> Result<()> {
    for w in vertices {
        if notes[w as usize] == Note::None {
            notes[w as usize] = Note::Carrier;
            carriers.push(w)?;
        }
    }
    Ok(())
}
