//! Turns batches of endpoints into edges between numbered vertices.

use super::interner::{Interner, Tag};
use super::{Value, Values};
use crate::job::{Buf, Job, Result, prefetch};

const UNSEEN: u32 = u32::MAX;

/// Endpoints whose cache misses are started together.
const BLOCK: usize = 32;

pub struct Numbering {
    pub interner: Interner,
    /// The ids of small integers, which need no hash. It stays within a few times the number of vertices.
    direct: Buf<u32>,
    /// How often each id occurs in `edges`.
    pub occurrences: Buf<u32>,
    pub edges: Buf<[u32; 2]>,
}

impl Numbering {
    pub fn new(job: &Job<'_>) -> Self {
        Numbering {
            interner: Interner::new(job),
            direct: job.buf(),
            occurrences: job.buf(),
            edges: job.buf(),
        }
    }

    /// Adds an edge for each two values of the batch.
    pub fn add(&mut self, job: &Job<'_>, batch: &Values) -> Result<()> {
        job.tick(batch.len())?;
        let first = self.edges.len();
        self.edges.reserve(batch.len() / 2)?;
        for start in (0..batch.len()).step_by(BLOCK) {
            let value = |i: usize| batch.get((start + i) as u32);
            let len = BLOCK.min(batch.len() - start);
            let mut tags = [None; BLOCK];
            for (i, tag) in tags[..len].iter_mut().enumerate() {
                match self.small(value(i)) {
                    Some(small) => prefetch(&self.direct, small),
                    None => *tag = Some(self.interner.tag(value(i))),
                }
            }
            for i in (0..len).step_by(2) {
                let edge = [self.id(job, value(i), tags[i])?, self.id(job, value(i + 1), tags[i + 1])?];
                self.edges.put(edge);
            }
        }
        self.occurrences.grow(job, self.interner.values.len(), 0)?;
        self.edges[first..].as_flattened().iter().for_each(|&v| self.occurrences[v as usize] += 1);
        Ok(())
    }

    /// The value's place in `direct`, if it may have one. Once it may, it always may.
    #[inline(always)]
    fn small(&self, value: Value<'_>) -> Option<usize> {
        let Value::Integer(integer) = value else { return None };
        usize::try_from(integer).ok().filter(|&small| small < 4096 + 8 * self.interner.values.len())
    }

    #[inline(always)]
    fn id(&mut self, job: &Job<'_>, value: Value<'_>, tag: Option<Tag>) -> Result<u32> {
        match self.small(value) {
            Some(small) => match self.direct.get(small) {
                Some(&id) if id != UNSEEN => Ok(id),
                _ => self.first_sight(job, value, small),
            },
            None => self.interner.intern(job, value, tag.unwrap_or_default()),
        }
    }

    fn first_sight(&mut self, job: &Job<'_>, value: Value<'_>, small: usize) -> Result<u32> {
        self.direct.grow(job, small + 1, UNSEEN)?;
        // It may have been hashed while it was still too large for the direct table.
        let id = match self.interner.find(value, self.interner.tag(value)) {
            Some(id) => id,
            None => self.interner.append(value)?.0,
        };
        self.direct[small] = id;
        Ok(id)
    }
}
