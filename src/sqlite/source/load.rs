//! Reads the graph that the argument `edge_table` stands for: the rows of a table, or a JSON array of pairs.

use super::table::SourceTable;
use super::vertices::read_vertices;
use crate::input::text::Encoding;
use crate::input::{EdgeRows, Input, ReadOptions, RowCollector, TableScan, Value, json};
use crate::job::Job;
use crate::sqlite::ffi::{Db, Fault, Result};
use crate::sqlite::process::Watch;

/// A name with no schema is looked up in the schema `home` first, if there is one.
pub fn load(
    db: Db,
    encoding: Encoding,
    job: &Job<'_>,
    watch: &Watch<'_>,
    home: Option<&[u8]>,
    edge_table: Value<'_>,
    options: &ReadOptions,
) -> Result<Input> {
    let (Value::Text(text) | Value::Blob(text)) = edge_table else {
        return Err(Fault::Invalid(format!(
            "edge_table is {edge_table}; write a table's name in single quotes, as in 'edges', or a JSON array \
             of pairs"
        )));
    };
    let report = |rows| watch.count_rows(rows);
    let mut collector = RowCollector::new(job, options.is_membership(), &report);
    let table = SourceTable::find(db, encoding, home, text, &options.needed_columns())?;
    let (scan, mut warnings) = match &table {
        Some(table) => {
            let scan = options.plan_scan(job, table)?;
            (Some(scan), read_edges(job, table, scan, options, &mut collector)?)
        }
        None => {
            json::check_edge_table(edge_table, options.first_column_option())?;
            json::read_pairs(text, &mut collector)?;
            (None, Vec::new())
        }
    };
    let rows = collector.finish()?;
    let rules = options.rules(ignores_case(scan, &rows)?, encoding);
    let listed = read_vertices(db, encoding, job, home, options, &mut warnings)?;

    watch.enter("building the graph");
    let mut input = Input::build(job, rows, scan, listed.as_ref(), &rules, &options.network)?;
    input.warnings.append(&mut warnings);
    Ok(input)
}

/// Gives `collector` each row that passes the option `where`, and returns the warnings about that option.
fn read_edges(
    job: &Job<'_>,
    table: &SourceTable<'_>,
    scan: TableScan<'_>,
    options: &ReadOptions,
    collector: &mut RowCollector<'_>,
) -> Result<Vec<String>> {
    let (encoding, mut first, mut second) = (table.encoding, Vec::new(), Vec::new());
    table.scan(job, &options.columns_to_read(job, scan)?, options.edge_filter(), |row| {
        if collector.push(row[0].read(encoding, &mut first)?, row[1].read(encoding, &mut second)?)? {
            for (column, cell) in row[2..].iter().enumerate() {
                collector.push_cell(column, cell.read(encoding, &mut first)?)?;
            }
        }
        Ok(())
    })
}

/// Whether the vertices, and the groups if there are any, come from columns with `COLLATE NOCASE`.
fn ignores_case(scan: Option<TableScan<'_>>, rows: &EdgeRows) -> Result<[bool; 2]> {
    let Some(TableScan { table, ends, .. }) = scan else { return Ok([false; 2]) };
    // Finding a collation takes two queries, which a column that holds only numbers can do without.
    let is_nocase =
        |end: usize| Ok::<_, Fault>(rows.end(end).values.bytes() > 0 && table.is_nocase(ends[end])?);
    Ok(if rows.groups.is_some() {
        [is_nocase(0)?, is_nocase(1)?]
    } else {
        [is_nocase(0)? && is_nocase(1)?; 2]
    })
}
