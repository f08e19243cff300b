//! Reads the table that the option `vertices` names.

use super::table::SourceTable;
use crate::input::text::Encoding;
use crate::input::{Columns, Condition, ReadOptions, Value, Values, VertexTable};
use crate::job::Job;
use crate::sqlite::ffi::{Db, Fault, Result};

/// Returns `None` without that option. Adds any warnings about the tests of the option `roots` to `warnings`.
pub fn read_vertices(
    db: Db,
    encoding: Encoding,
    job: &Job<'_>,
    home: Option<&[u8]>,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Option<VertexTable>> {
    let Some(name) = options.network.vertices.as_deref().map(str::as_bytes) else { return Ok(None) };
    let table = &SourceTable::find(db, encoding, home, name, &[])?.ok_or_else(|| {
        Fault::Invalid(format!(
            "the option vertices is {}, which is no table or view; name one whose first column lists the vertices",
            Value::Text(name)
        ))
    })?;
    let mut read = |columns: &[usize], tests: &[Condition]| -> Result<[Values; 2]> {
        let (mut cells, mut buffer) = ([Values::new(job), Values::new(job)], Vec::new());
        warnings.extend(table.scan(job, columns, options.vertex_filter(tests), |row| {
            for (cell, column) in row.iter().zip(&mut cells) {
                column.push_cell(cell.read(encoding, &mut buffer)?)?;
            }
            Ok(job.tick(4)?)
        })?);
        Ok(cells)
    };
    let [ids, weights] = match &options.network.vertex_weight {
        Some(weight) => read(&[0, Columns { job, table }.named("vertex_weight", weight)?], &[])?,
        None => read(&[0], &[])?,
    };
    let roots = options.root_tests.as_ref().map(|tests| read(&[0], tests)).transpose()?;
    Ok(Some(VertexTable { ids, weights, roots: roots.map(|[ids, _]| ids) }))
}
