//! Turns batches of rows into edges, by replacing the value at each end with a number. Each distinct value gets a
//! number of its own.

use crate::input::ids::ValueNumbers;
use crate::input::values::Values;
use crate::job::{Buf, Job, Result};

pub struct Numbering {
    pub vertices: ValueNumbers,
    /// Present only for a membership table, in which each row puts a member in a group. Its second column holds the
    /// groups, which are numbered separately from the members.
    pub groups: Option<ValueNumbers>,
    pub edges: Buf<[u32; 2]>,
}

impl Numbering {
    pub fn new(job: &Job<'_>, has_groups: bool) -> Self {
        let groups = has_groups.then(|| ValueNumbers::new(job));
        Numbering { vertices: ValueNumbers::new(job), groups, edges: job.buf() }
    }

    /// Adds an edge for each row of the batch, which holds the two ends of each row one after the other.
    pub fn add(&mut self, job: &Job<'_>, batch: &Values) -> Result<()> {
        job.tick(batch.len())?;
        let first = self.edges.len();
        self.edges.grow(job, first + batch.len() / 2, [0; 2])?;
        let edges = &mut self.edges[first..];
        self.vertices.number_ends(job, batch, 0, edges)?;
        self.groups.as_mut().unwrap_or(&mut self.vertices).number_ends(job, batch, 1, edges)
    }
}
