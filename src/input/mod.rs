//! From rows of SQL values to a numbered graph. Nothing here calls SQLite.
//!
//! Vertices are numbered in the order in which SQLite sorts them. So the numbered graph, and all that is
//! computed from it, depends on the edges alone and not on the order of the rows.

pub mod columns;
mod identity;
mod interner;
pub mod json;
mod lookup;
mod numbering;
mod order;
mod reader;
mod strays;
pub mod text;
mod value;

pub use identity::{Identity, Ids};
pub use lookup::Lookup;
pub use reader::{Reader, Reading};
pub use value::{Owned, Value, Values};

use std::time::{Duration, Instant};

use once_cell::unsync::OnceCell;

use crate::graph::Graph;
use crate::job::{Job, Stop};

pub type Result<T> = std::result::Result<T, Fault>;

#[derive(Debug)]
pub enum Fault {
    Stop(Stop),
    /// What is wrong with the input, and what to write instead.
    Invalid(String),
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Self {
        Fault::Stop(stop)
    }
}

/// A graph with the value of each vertex.
pub struct Input {
    pub graph: Graph,
    pub vertices: Values,
    pub rows_read: usize,
    pub rows_skipped: usize,
    pub read_time: Duration,
    pub build_time: Duration,
    /// Signs of a misread table that are too weak to refuse it on. Each names the option that settles it.
    pub warnings: Vec<String>,
    identity: Identity,
    lookup: OnceCell<Lookup>,
}

impl Input {
    pub fn build(
        job: &Job<'_>,
        reading: Reading,
        identity: Identity,
        encoding: text::Encoding,
    ) -> Result<Input> {
        let started = Instant::now();
        let Reading { values, occurrences, mut edges, rows_read, time, .. } = reading;
        let leaders = identity.leaders(job, &values)?;
        let leader = |v: u32| leaders.as_ref().map_or(v, |leaders| leaders[v as usize]);
        let all = 0..values.len() as u32;
        let sorted = order::sorted(job, &values, all.clone().filter(|&v| leader(v) == v), encoding)?;

        let mut numbers = job.filled(values.len(), 0)?;
        for (number, &v) in (0..).zip(sorted.iter()) {
            job.tick(1)?;
            numbers[v as usize] = number;
        }
        let mut counts = job.filled(sorted.len(), 0)?;
        for v in all {
            job.tick(1)?;
            numbers[v as usize] = numbers[leader(v) as usize];
            counts[numbers[v as usize] as usize] += occurrences[v as usize];
        }
        for stride in edges.as_flattened_mut().chunks_mut(1 << 13) {
            job.tick(stride.len())?;
            stride.iter_mut().for_each(|v| *v = numbers[*v as usize]);
        }
        let vertices = values.select(job, &sorted)?;
        drop((occurrences, numbers, sorted));

        let rows_skipped = rows_read - edges.len();
        let graph = Graph::from_counted_edges(job, counts, edges)?;
        let (read_time, build_time) = (time, started.elapsed());
        Ok(Input {
            graph,
            vertices,
            rows_read,
            rows_skipped,
            read_time,
            build_time,
            warnings: Vec::new(),
            identity,
            lookup: OnceCell::new(),
        })
    }

    /// The vertex that an argument names. A look-alike will do, since web forms send numbers as text,
    /// unless look-alikes are kept apart.
    pub fn find(&self, job: &Job<'_>, wanted: Value<'_>) -> Result<Option<u32>> {
        let value = |v: usize| self.vertices.get(v as u32);
        let lookup = self.lookup.get_or_try_init(|| Lookup::new(job, self.vertices.len(), value))?;
        let near = || lookup.matches(wanted);
        let equal = near().find(|&v| self.identity.equal(value(v), wanted));
        Ok(equal.or_else(|| near().find(|&v| self.identity.resemble(value(v), wanted))).map(|v| v as u32))
    }
}
