//! Reads a cell for each vertex from a table whose first column is the vertex: a label, a colour or a coordinate.

use super::name::Name;
use super::table::SourceTable;
use crate::input::text::{self, Encoding};
use crate::input::{Columns, Input, Value};
use crate::job::Job;
use crate::picture::VertexCells;
use crate::sqlite::ffi::{Db, Fault, Result, Statement};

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
            Fault::Invalid(format!(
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
        let gone = || Fault::Invalid(format!("the table {} is gone", Value::Text(table.as_bytes())));
        let table =
            &SourceTable::find(self.db, self.encoding, None, table.as_bytes(), &[])?.ok_or_else(gone)?;
        let column = Columns { job: self.job, table }.named(option, name)?;
        self.read(self.db.prepare(&table.name.query(b"*", b""))?, column)
    }

    /// A row with a blank cell, or with no vertex of the graph, is passed over.
    fn read(self, mut rows: Statement, column: usize) -> Result<VertexCells> {
        let CellReader { encoding, job, input, .. } = self;
        let mut cells = VertexCells::new(job, input.graph.order())?;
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
