//! Distinct cuts, each with the parts that have been seen of it.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::Parts;
use crate::graph::Sets;
use crate::job::{Buf, Job, MAX_COUNT, Result, Stop, sort_by};

const VACANT: u32 = u32::MAX;

pub struct Tally {
    /// Each is ascending.
    cuts: Sets,
    parts: Buf<Parts>,
    /// The vertices that a cut leaves.
    left: u32,
    /// An open hash table of indices in `cuts`, at most half full.
    slots: Buf<u32>,
}

impl Tally {
    pub fn new(job: &Job<'_>, left: usize) -> Self {
        Tally { cuts: Sets::new(job), parts: job.buf(), left: left as u32, slots: job.buf() }
    }

    pub fn len(&self) -> usize {
        self.cuts.len()
    }

    /// Takes note of one part of a cut. All its parts but one must be added.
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

    /// Takes a new cut whose parts will not be added.
    pub fn add_known(&mut self, cut: &[u32], cut_off: u32) -> Result<()> {
        self.cuts.push(cut)?;
        self.parts.push(Parts { vertices: cut_off, ..Parts::default() })
    }

    /// Each cut after what it cuts off: the worst first, with ties by their vertices.
    pub fn ranked(&self, job: &Job<'_>) -> Result<Buf<(u32, &[u32])>> {
        let mut ranked =
            job.collect(self.parts.iter().map(|parts| parts.cut_off(self.left)).zip(self.cuts.iter()))?;
        sort_by(job, &mut ranked, |a, b| b.0.cmp(&a.0).then_with(|| a.1.cmp(b.1)))?;
        Ok(ranked)
    }

    /// Where the cut is, or would go.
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
