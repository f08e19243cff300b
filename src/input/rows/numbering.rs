//! Turns batches of rows into edges, by replacing the value at each end with its number.

use crate::input::ids::ValueNumbers;
use crate::input::values::Values;
use crate::job::{Buf, Job, Result};

pub struct Numbering {
    pub vertices: ValueNumbers,
    /// In a membership table the second column holds groups, which are numbered apart from the members.
    pub groups: Option<ValueNumbers>,
    pub edges: Buf<[u32; 2]>,
}

impl Numbering {
    pub fn new(job: &Job<'_>, has_groups: bool) -> Self {
        let groups = has_groups.then(|| ValueNumbers::new(job));
        Numbering { vertices: ValueNumbers::new(job), groups, edges: job.buf() }
    }

    /// Adds an edge for each two values of the batch.
    pub fn add(&mut self, job: &Job<'_>, batch: &Values) -> Result<()> {
        job.tick(batch.len())?;
        let first = self.edges.len();
        self.edges.grow(job, first + batch.len() / 2, [0; 2])?;
        let edges = &mut self.edges[first..];
        self.vertices.number_ends(job, batch, 0, edges)?;
        self.groups.as_mut().unwrap_or(&mut self.vertices).number_ends(job, batch, 1, edges)
    }
}
