//! Collects vertex cuts, and works out how many vertices each cuts off.
//!
//! Removing a cut leaves several connected *parts*, and the vertices of all parts but the largest are *cut off*. A
//! search reports a cut once for each part that it finds, so the same cut may come several times.
//!
//! This file has a hash table of its own, so that its memory counts against the limit and a cut is stored only once.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::Parts;
use crate::graph::Sets;
use crate::job::{Buf, Job, MAX_COUNT, Result, Stop, sort_by};

const VACANT: u32 = u32::MAX;

pub struct Tally {
    /// The distinct cuts, each ascending.
    cuts: Sets,
    /// For each cut, the parts that have been added.
    parts: Buf<Parts>,
    /// The number of vertices that are left once a cut is removed. All the cuts have the same size, so one
    /// number serves.
    left: u32,
    /// A hash table of indices in `cuts`, with linear probing. It is at most half full.
    slots: Buf<u32>,
    max_cuts: usize,
    /// The value of [`Job::work_done`] after which the search for cuts should give up.
    pub deadline: u64,
}

impl Tally {
    pub fn new(job: &Job<'_>, left: usize, max_cuts: usize) -> Self {
        let (cuts, left) = (Sets::new(job), left as u32);
        Tally { cuts, parts: job.buf(), left, slots: job.buf(), max_cuts, deadline: u64::MAX }
    }

    /// Whether the search for cuts should give up, because it has found more than `max_cuts` or is past its deadline.
    pub fn has_enough(&self, job: &Job<'_>) -> bool {
        self.len() > self.max_cuts || job.work_done() > self.deadline
    }

    pub fn len(&self) -> usize {
        self.cuts.len()
    }

    /// Records that `cut`, whose vertices must be ascending, leaves a part of `size` vertices. The number of vertices
    /// that it cuts off is right once all of its parts have been added, or all but one, since the size of the last
    /// follows from `left`.
    pub fn add_part(&mut self, job: &Job<'_>, cut: &[u32], size: u32) -> Result<()> {
        if self.slots.len() <= 2 * self.len() {
            self.enlarge(job)?;
        }
        job.tick(16 + cut.len())?;
        let slot = self.slot(cut);
        if self.slots[slot] == VACANT {
            self.slots[slot] = self.len() as u32;
            self.add_known(cut, 0)?;
        }
        self.parts[self.slots[slot] as usize].add(size);
        Ok(())
    }

    /// Adds a cut for which the caller already knows how many vertices it cuts off. The cut must be new, since this
    /// passes the hash table by. For the same reason, a caller must not mix it with [`Tally::add_part`].
    pub fn add_known(&mut self, cut: &[u32], cut_off: u32) -> Result<()> {
        self.cuts.push(cut)?;
        self.parts.push(Parts { vertices: cut_off, ..Parts::default() })
    }

    /// The cuts, each with how many vertices it cuts off. Those that cut off most come first, and ties are broken by
    /// comparing the cuts' lists of vertices.
    pub fn ranked(&self, job: &Job<'_>) -> Result<Buf<(u32, &[u32])>> {
        let mut ranked =
            job.collect(self.parts.iter().map(|parts| parts.cut_off(self.left)).zip(self.cuts.iter()))?;
        sort_by(job, &mut ranked, |a, b| b.0.cmp(&a.0).then_with(|| a.1.cmp(b.1)))?;
        Ok(ranked)
    }

    /// The slot that holds the cut, or else the vacant one where it belongs.
    fn slot(&self, cut: &[u32]) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = BuildHasherDefault::<DefaultHasher>::new().hash_one(cut) as usize & mask;
        while self.slots[slot] != VACANT && self.cuts.get(self.slots[slot] as usize) != cut {
            slot = (slot + 1) & mask;
        }
        slot
    }

    fn enlarge(&mut self, job: &Job<'_>) -> Result<()> {
        if self.len() > MAX_COUNT {
            return Err(Stop::TooMany("cuts"));
        }
        self.slots.reset(job, (2 * self.slots.len()).max(16), VACANT)?;
        for (index, cut) in (0..).zip(self.cuts.iter()) {
            job.tick(16 + cut.len())?;
            let slot = self.slot(cut);
            self.slots[slot] = index;
        }
        Ok(())
    }
}
