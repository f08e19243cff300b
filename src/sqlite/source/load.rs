//! Reads the graph that the argument `edge_table` stands for: the rows of a table or a JSON array of pairs, with the
//! table that the option `vertices` names.

use super::table::{SourceTable, Tables};
use crate::input::{Input, ReadOptions, RowCollector, Value, Values, VertexTable, columns, json};
use crate::sqlite::ffi::Fault;
use crate::sqlite::process::Watch;

pub fn load(
    tables: Tables<'_>,
    watch: &Watch<'_>,
    edge_table: Value<'_>,
    options: &ReadOptions,
) -> Result<Input, Fault> {
    let (Value::Text(text) | Value::Blob(text)) = edge_table else {
        return Err(Fault::Invalid(format!(
            "edge_table is {edge_table}; write a table's name in single quotes, as in 'edges', or a JSON array \
             of pairs"
        )));
    };
    let report = |rows| watch.count_rows(rows);
    let mut collector = RowCollector::new(tables.job, options.is_membership(), &report);
    let table = tables.find(text, &options.needed_columns())?;
    let (scan, mut warnings) = match &table {
        Some(table) => {
            let scan = columns::plan_scan(table, options)?;
            (Some(scan), read_edges(table, &columns::to_read(scan, options)?, options, &mut collector)?)
        }
        None => {
            json::check_edge_table(edge_table, options.first_column_option())?;
            json::read_pairs(text, &mut collector)?;
            (None, Vec::new())
        }
    };
    let rows = collector.finish()?;
    let listed = read_vertices(tables, options, &mut warnings)?;

    watch.enter("building the graph");
    let mut input = Input::build(tables.job, rows, scan, listed, options, tables.encoding)?;
    input.warnings.append(&mut warnings);
    Ok(input)
}

/// Gives `collector` each row that passes the option `where`, and returns the warnings about that option.
fn read_edges(
    table: &SourceTable<'_>,
    columns: &[usize],
    options: &ReadOptions,
    collector: &mut RowCollector<'_>,
) -> Result<Vec<String>, Fault> {
    let (encoding, mut first, mut second) = (table.tables.encoding, Vec::new(), Vec::new());
    let counts_blanks = !options.quiet;
    table.scan(columns, &options.conditions, options, counts_blanks, |row| {
        if collector.push(row[0].read(encoding, &mut first)?, row[1].read(encoding, &mut second)?)? {
            for (column, cell) in row[2..].iter().enumerate() {
                collector.push_cell(column, cell.read(encoding, &mut first)?)?;
            }
        }
        Ok(())
    })
}

/// Reads the table that the option `vertices` names, or returns `None` without that option. The option `roots` may
/// choose rows of this table by tests, such as `{"kind": "tank"}`. Any warnings about those tests are added to
/// `warnings`.
fn read_vertices(
    tables: Tables<'_>,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Option<VertexTable>, Fault> {
    let Some(name) = &options.vertices else { return Ok(None) };
    let (table, job) = (tables.of_vertices(name)?, tables.job);
    let mut read = |columns: &[usize], tests| -> Result<[Values; 2], Fault> {
        let (mut cells, mut buffer) = ([Values::new(job), Values::new(job)], Vec::new());
        // A row that fails a test only because its cell is blank gets no warning, since the usual way to mark roots is
        // a column that is blank for all other vertices.
        let counts_blanks = false;
        warnings.extend(table.scan(columns, tests, options, counts_blanks, |row| {
            for (cell, column) in row.iter().zip(&mut cells) {
                column.push_cell(cell.read(tables.encoding, &mut buffer)?)?;
            }
            Ok(job.tick(4)?)
        })?);
        Ok(cells)
    };
    let [ids, weights] = match &options.vertex_weight {
        Some(weight) => read(&[0, columns::named(&table, "vertex_weight", weight)?], &[])?,
        None => read(&[0], &[])?,
    };
    let roots = options.root_tests.as_ref().map(|tests| read(&[0], tests)).transpose()?;
    Ok(Some(VertexTable { ids, weights, roots: roots.map(|[ids, _]| ids), listed_rows: job.buf() }))
}
