//! Reads a cell for each vertex from a table whose first column is the vertex: a label, a colour or a coordinate.

use super::table::{SourceTable, Tables};
use crate::input::{Input, TableInfo, Value, text};
use crate::picture::VertexCells;
use crate::sqlite::ffi::Fault;

/// The second column of the table that the option `labels` names.
pub fn labels(tables: Tables<'_>, input: &Input, table: &str) -> Result<VertexCells, Fault> {
    let fault = match tables.find(table.as_bytes(), &[])? {
        Some(table) if table.columns().len() > 1 => return read(&table, input, 1, "label"),
        Some(_) => "has one column",
        None => "is no table or view",
    };
    Err(Fault::Invalid(format!(
        "the option labels is {}, which {fault}; name a table or view whose first two columns are a vertex and its \
         label",
        Value::Text(table.as_bytes())
    )))
}

/// Reads each vertex's cell in `column`. `name` is what error messages and the picture call that column. A row is
/// passed over if its cell is blank, or if its first column is not a vertex of the graph.
pub fn read(table: &SourceTable<'_>, input: &Input, column: usize, name: &str) -> Result<VertexCells, Fault> {
    let Tables { encoding, job, .. } = table.tables;
    let mut cells = VertexCells::new(job, name, input.graph.order())?;
    let (mut id_buffer, mut cell_buffer) = (Vec::new(), Vec::new());
    table.select(b"*", b"")?.each_row(|row| {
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
