//! Reads the table that the option `labels` names.

use super::name::Name;
use crate::input::text::{self, Encoding};
use crate::input::{Input, Value, Values};
use crate::job::{Buf, Job};
use crate::sqlite::ffi::{Db, Error, Result};

const NONE: u32 = u32::MAX;

pub struct Labels {
    /// For each vertex, its place in `values`.
    places: Buf<u32>,
    values: Values,
}

impl Labels {
    /// A row with a blank label, or with no vertex of the graph, is passed over. Of a vertex's labels the first in
    /// binary order counts, so that the order of the rows does not.
    pub fn read(db: Db, encoding: Encoding, job: &Job<'_>, input: &Input, table: &str) -> Result<Labels> {
        let refuse = |fault: &str| {
            Error::Invalid(format!(
                "the option labels is {}, which {fault}; name a table or view whose first two columns are a vertex \
                 and its label",
                Value::Text(table.as_bytes())
            ))
        };
        let mut all =
            Name::find(db, None, table.as_bytes()).ok_or_else(|| refuse("is no table or view"))?.1?;
        if all.column_names().len() < 2 {
            return Err(refuse("has one column"));
        }
        let mut labels = Labels { places: job.filled(input.graph.order(), NONE)?, values: Values::new(job) };
        let (mut first, mut second) = (Vec::new(), Vec::new());
        all.each_row(|row| {
            job.tick(16)?;
            let label = row[1].read(encoding, &mut second)?;
            if !text::is_blank(label)
                && let Some(v) = input.find(job, row[0].read(encoding, &mut first)?)?
                && labels.get(v).is_none_or(|old| sorts_before(label, old))
            {
                labels.places[v as usize] = labels.values.len() as u32;
                labels.values.push(label)?;
            }
            Ok(())
        })?;
        Ok(labels)
    }

    /// Whether no vertex has a label.
    pub fn is_empty(&self) -> bool {
        self.values.len() == 0
    }

    pub fn get(&self, v: u32) -> Option<Value<'_>> {
        Some(self.places[v as usize]).filter(|&place| place != NONE).map(|place| self.values.get(place))
    }
}

fn sorts_before(a: Value<'_>, b: Value<'_>) -> bool {
    match (a, b) {
        (Value::Text(a), Value::Text(b)) => a < b,
        (Value::Text(_), _) | (_, Value::Text(_)) => matches!(a, Value::Text(_)),
        _ => a.to_string() < b.to_string(),
    }
}
