//! Reads a cell for each vertex from a table whose first column is the vertex: a label, a colour or a coordinate.

use super::name::Name;
use super::table::SourceTable;
use crate::input::text::{self, Encoding};
use crate::input::{Columns, Input, Value, Values};
use crate::job::{Buf, Job};
use crate::sqlite::ffi::{Db, Error, Result, Statement};

const NONE: u32 = u32::MAX;

/// A row with a blank cell, or with no vertex of the graph, is passed over. If a vertex has several cells, the first in
/// binary order counts, so that the order of the rows makes no difference.
pub struct VertexCells {
    /// For each vertex, its place in `values`.
    places: Buf<u32>,
    values: Values,
    /// The first vertex that has two different cells.
    pub ambiguous: Option<u32>,
}

/// What it takes to read tables for the vertices of one graph.
#[derive(Clone, Copy)]
pub struct CellReader<'a> {
    pub db: Db,
    pub encoding: Encoding,
    pub job: &'a Job<'a>,
    pub input: &'a Input,
}

impl CellReader<'_> {
    /// The second column of the table that the option `labels` names.
    pub fn labels(self, table: &str) -> Result<VertexCells> {
        let refuse = |fault: &str| {
            Error::Invalid(format!(
                "the option labels is {}, which {fault}; name a table or view whose first two columns are a vertex \
                 and its label",
                Value::Text(table.as_bytes())
            ))
        };
        let all =
            Name::find(self.db, None, table.as_bytes()).ok_or_else(|| refuse("is no table or view"))?.1?;
        if all.column_names().len() < 2 {
            return Err(refuse("has one column"));
        }
        self.read(all, 1)
    }

    /// The column that `option` names in the table of vertices.
    pub fn column(self, table: &str, option: &str, name: &str) -> Result<VertexCells> {
        let gone = || Error::Invalid(format!("the table {} is gone", Value::Text(table.as_bytes())));
        let table =
            &SourceTable::find(self.db, self.encoding, None, table.as_bytes(), &[])?.ok_or_else(gone)?;
        let column = Columns { job: self.job, table }.named(option, name)?;
        self.read(self.db.prepare(&table.name.query(b"*", b""))?, column)
    }

    fn read(self, mut rows: Statement, column: usize) -> Result<VertexCells> {
        let CellReader { encoding, job, input, .. } = self;
        let mut cells = VertexCells {
            places: job.filled(input.graph.order(), NONE)?,
            values: Values::new(job),
            ambiguous: None,
        };
        let (mut id_buffer, mut cell_buffer) = (Vec::new(), Vec::new());
        rows.each_row(|row| {
            job.tick(16)?;
            let cell = row[column].read(encoding, &mut cell_buffer)?;
            if !text::is_blank(cell)
                && let Some(v) = input.find(job, row[0].read(encoding, &mut id_buffer)?)?
            {
                cells.add(v, cell)?;
            }
            Ok(())
        })?;
        Ok(cells)
    }
}

impl VertexCells {
    fn add(&mut self, v: u32, cell: Value<'_>) -> Result<()> {
        if self.get(v).is_some_and(|old| old.simplified() != cell.simplified()) {
            self.ambiguous = Some(self.ambiguous.map_or(v, |first| first.min(v)));
        }
        if self.get(v).is_none_or(|old| sorts_before(cell, old)) {
            self.places[v as usize] = self.values.len() as u32;
            self.values.push(cell)?;
        }
        Ok(())
    }

    /// Whether no vertex has a cell.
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
