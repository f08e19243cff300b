//! From rows of SQL values to a numbered graph. Nothing here calls SQLite.
//!
//! A [`RowCollector`] takes the rows and gives a [`EdgeRows`], from which [`Input::build`] makes the graph under
//! the user's [`Rules`], after the `checks`.
//!
//! Vertices are numbered in the order in which SQLite sorts them. So the numbered graph, and all that is
//! computed from it, depends on the edges alone and not on the order of the rows.

mod checks;
mod columns;
mod fault;
mod filter;
mod ids;
mod network;
mod rows;
mod rules;
pub mod setting;
mod table;
mod values;

pub use columns::Columns;
pub use fault::{Fault, Result};
pub use filter::{Condition, FilterOptions, RowCells, RowFilter};
pub use ids::{Identity, Ids};
pub use rows::{EdgeRows, RowCollector, json};
pub use rules::{Rules, Sharing};
pub use table::{Affinity, TableInfo, TableScan};
pub use values::{Lookup, Owned, Value, Values, text};

use std::time::Duration;

use once_cell::unsync::OnceCell;

use crate::graph::{Details, Graph};
use crate::job::{Buf, Job};
use crate::platform::Instant;
use ids::{Distinct, Leaders};
use network::membership;
use values::order;

/// A graph with the value of each vertex.
pub struct Input {
    pub graph: Graph,
    pub vertices: Values,
    pub details: Details,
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
    /// `scan` is `None` for rows that come from no table.
    pub fn build(
        job: &Job<'_>,
        reading: EdgeRows,
        scan: Option<TableScan<'_>>,
        rules: &Rules<'_>,
    ) -> Result<Input> {
        let started = Instant::now();
        let reading = reading.without_missing(job, rules)?;
        let ends = 0..1 + usize::from(reading.groups.is_some());
        let leaders = ends
            .map(|end| Ok(rules.identity(end).leaders(job, reading.end(end))?))
            .collect::<Result<Vec<_>>>()?;
        let warnings = checks::run(job, scan, &reading, &leaders, rules)?;

        let EdgeRows { vertices, groups, mut edges, rows_read, time: read_time, .. } = reading;
        let rows_skipped = rows_read - edges.len();
        let (vertices, numbers) = in_order(job, vertices, &leaders[0], rules.encoding)?;
        let graph = match groups {
            None => {
                rows::renumber(job, &mut edges, [&numbers; 2].map(|numbers| &numbers[..]))?;
                drop((numbers, leaders));
                Graph::from_counted_edges(job, vertices.occurrences, edges)?
            }
            Some(groups) => {
                let merged =
                    job.collect((0..groups.values.len() as u32).map(|group| leaders[1].of(group)))?;
                rows::renumber(job, &mut edges, [&numbers, &merged])?;
                drop((numbers, merged, leaders));
                membership::graph(job, vertices.values.len(), &groups.values, edges, rules.sharing)?
            }
        };
        Ok(Input {
            graph,
            vertices: vertices.values,
            details: Details::default(),
            rows_read,
            rows_skipped,
            read_time,
            build_time: started.elapsed(),
            warnings,
            identity: rules.identity(0),
            lookup: OnceCell::new(),
        })
    }

    /// Whether two inputs agree on all that a function of the graph can see, so that an answer found on one holds
    /// for the other.
    pub fn has_same_graph(&self, other: &Input) -> bool {
        // Every field is named here, so that a new one does not compile until it is compared or set aside.
        let Input {
            graph,
            vertices,
            details,
            rows_read: _,
            rows_skipped: _,
            read_time: _,
            build_time: _,
            warnings: _,
            identity: _,
            lookup: _,
        } = self;
        let is_identical = |(a, b): (Value<'_>, Value<'_>)| match (a, b) {
            (Value::Real(a), Value::Real(b)) => a.to_bits() == b.to_bits(),
            _ => a == b,
        };
        graph.order() == other.graph.order()
            && vertices.iter().zip(other.vertices.iter()).all(is_identical)
            && graph.vertices().all(|v| graph.neighbours(v) == other.graph.neighbours(v))
            && *details == other.details
    }

    /// The vertex that an argument names. A look-alike will do, since web forms send numbers as text,
    /// unless look-alikes are kept apart.
    pub fn find(&self, job: &Job<'_>, wanted: Value<'_>) -> Result<Option<u32>> {
        let lookup = self.lookup.get_or_try_init(|| self.index(job))?;
        let (mut scratch, mut other) = (job.buf(), job.buf());
        let key = self.identity.key(wanted, &mut scratch)?;
        for v in lookup.matches(unwrapped(key)) {
            if self.identity.key(self.vertices.get(v as u32), &mut other)? == key {
                return Ok(Some(v as u32));
            }
        }
        Ok(None)
    }

    /// Once values are [`unwrapped`], a [`Lookup`] is blind to what keys leave out, except for folding beyond
    /// ASCII.
    fn index(&self, job: &Job<'_>) -> Result<Lookup> {
        let (mut keys, mut scratch, folds) = (Values::new(job), job.buf(), self.identity.ids == Ids::Fold);
        for value in self.vertices.iter().take_while(|_| folds) {
            job.tick(4)?;
            keys.push(self.identity.key(value, &mut scratch)?)?;
        }
        let values = if folds { &keys } else { &self.vertices };
        Ok(Lookup::new(job, values.len(), |v| unwrapped(values.get(v as u32)))?)
    }
}

/// A text without its padded quotes, or the integer that a BLOB packs.
fn unwrapped(value: Value<'_>) -> Value<'_> {
    match value {
        Value::Text(text) => Value::Text(text::bare(text)),
        other => other.unpacked(),
    }
}

/// The leaders in sorted order, each with the occurrences of all it stands for, and every value's place
/// among them.
fn in_order(
    job: &Job<'_>,
    distinct: Distinct,
    leaders: &Leaders,
    encoding: text::Encoding,
) -> Result<(Distinct, Buf<u32>)> {
    let all = 0..distinct.values.len() as u32;
    let sorted = order::sorted(job, &distinct.values, all.clone().filter(|&v| leaders.of(v) == v), encoding)?;
    let mut numbers = job.filled(all.len(), 0)?;
    for (number, &v) in (0..).zip(sorted.iter()) {
        job.tick(1)?;
        numbers[v as usize] = number;
    }
    let mut occurrences = job.filled(sorted.len(), 0)?;
    for v in all {
        job.tick(1)?;
        numbers[v as usize] = numbers[leaders.of(v) as usize];
        occurrences[numbers[v as usize] as usize] += distinct.occurrences[v as usize];
    }
    Ok((Distinct { values: distinct.values.select(job, &sorted)?, occurrences, ..distinct }, numbers))
}
