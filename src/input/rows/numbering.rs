//! Turns batches of endpoints into edges between numbered values.

use crate::input::ids::{Distinct, Interner, Survey, Tag};
use crate::input::values::{Value, Values};
use crate::job::{Buf, Job, Result, prefetch};

const UNSEEN: u32 = u32::MAX;

/// Rows whose cache misses are started together.
const BLOCK: usize = 16;

pub struct Numbering {
    vertices: Numbers,
    /// In a membership table, the second column is numbered by itself.
    groups: Option<Numbers>,
    edges: Buf<[u32; 2]>,
}

impl Numbering {
    pub fn new(job: &Job<'_>, has_groups: bool) -> Self {
        let groups = has_groups.then(|| Numbers::new(job));
        Numbering { vertices: Numbers::new(job), groups, edges: job.buf() }
    }

    /// Adds an edge for each two values of the batch.
    pub fn add(&mut self, job: &Job<'_>, batch: &Values) -> Result<()> {
        job.tick(batch.len())?;
        let first = self.edges.len();
        self.edges.grow(job, first + batch.len() / 2, [0; 2])?;
        let edges = &mut self.edges[first..];
        self.vertices.number(job, batch, 0, edges)?;
        self.groups.as_mut().unwrap_or(&mut self.vertices).number(job, batch, 1, edges)
    }

    /// The vertices, the groups if any, and the edges.
    pub fn finish(mut self, job: &Job<'_>) -> Result<(Distinct, Option<Distinct>, Buf<[u32; 2]>)> {
        self.edges.shrink();
        Ok((
            self.vertices.finish(job)?,
            self.groups.map(|groups| groups.finish(job)).transpose()?,
            self.edges,
        ))
    }
}

struct Numbers {
    interner: Interner,
    /// The ids of small integers, which need no hash. It stays within a few times the number of values.
    direct: Buf<u32>,
    occurrences: Buf<u32>,
}

impl Numbers {
    fn new(job: &Job<'_>) -> Self {
        Numbers { interner: Interner::new(job), direct: job.buf(), occurrences: job.buf() }
    }

    fn finish(self, job: &Job<'_>) -> Result<Distinct> {
        let values = self.interner.values;
        Ok(Distinct { survey: Survey::of(job, &values)?, values, occurrences: self.occurrences })
    }

    /// Fills in one end of the batch's edges.
    fn number(&mut self, job: &Job<'_>, batch: &Values, end: usize, edges: &mut [[u32; 2]]) -> Result<()> {
        for (block, edges) in edges.chunks_mut(BLOCK).enumerate() {
            let value = |i: usize| batch.get((2 * (block * BLOCK + i) + end) as u32);
            let mut tags = [None; BLOCK];
            for (i, tag) in tags[..edges.len()].iter_mut().enumerate() {
                match self.small(value(i)) {
                    Some(small) => prefetch(&self.direct, small),
                    None => *tag = Some(self.interner.tag(value(i))),
                }
            }
            for (i, edge) in edges.iter_mut().enumerate() {
                edge[end] = self.id(job, value(i), tags[i])?;
            }
        }
        self.occurrences.grow(job, self.interner.values.len(), 0)?;
        edges.iter().for_each(|edge| self.occurrences[edge[end] as usize] += 1);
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
