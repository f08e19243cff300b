//! Reads the edges that `edge_table` stands for.

use super::filter::Filter;
use super::read_options::ReadOptions;
use super::table::SourceTable;
use super::vertices::read_vertices;
use crate::input::text::{self, Encoding};
use crate::input::{Columns, Input, RowCollector, Rules, TableScan, Value, json};
use crate::job::Job;
use crate::sqlite::ffi::{Db, Error, Result};
use crate::sqlite::process::Watch;

pub fn load(
    db: Db,
    encoding: Encoding,
    job: &Job<'_>,
    watch: &Watch<'_>,
    home: Option<&[u8]>,
    source: Value<'_>,
    options: &ReadOptions,
) -> Result<Input> {
    let (Value::Text(text) | Value::Blob(text)) = source else {
        return Err(Error::Invalid(format!(
            "edge_table is {source}; write a table's name in single quotes, as in 'edges', or a JSON array \
             of pairs"
        )));
    };
    let (has_groups, filtered) = (options.member.is_some(), !options.conditions.is_empty());
    let report = |rows| watch.count_rows(rows);
    let mut reader = RowCollector::new(job, has_groups, &report);
    let build = |reading, scan, nocase| -> Result<Input> {
        let mut warnings = Vec::new();
        let listed = read_vertices(db, encoding, job, home, options, &mut warnings)?;
        watch.enter("building the graph");
        let (ids, missing, sharing) = (options.ids, &options.missing[..], options.sharing());
        let rules = Rules { ids, nocase, missing, sharing, warnings: !options.quiet, encoding };
        let mut input = Input::build(job, reading, scan, listed.as_ref(), &rules, &options.network)?;
        input.warnings.append(&mut warnings);
        Ok(input)
    };
    let table = SourceTable::find(db, encoding, home, text, &options.needed_columns())?;
    match &table {
        Some(table) => {
            let ends = options.find_ends(job, table)?;
            let filter = Filter::new(job, table, &options.conditions, &options.missing, options.ids)?;
            let (mut first, mut second) = (Vec::new(), Vec::new());
            let mut columns = ends.to_vec();
            for (option, name) in options.network.columns() {
                columns.push(Columns { job, table }.named(option, name)?);
            }
            let mut warnings = filter.scan(&columns, !options.quiet, |row| {
                if reader.push(row[0].read(encoding, &mut first)?, row[1].read(encoding, &mut second)?)? {
                    for (column, cell) in row[2..].iter().enumerate() {
                        reader.push_cell(column, cell.read(encoding, &mut first)?)?;
                    }
                }
                Ok(())
            })?;
            let reading = reader.finish()?;
            let is_nocase = |end: usize| -> Result<bool> {
                Ok(reading.end(end).values.bytes() > 0 && table.is_nocase(ends[end])?)
            };
            let nocase =
                if has_groups { [is_nocase(0)?, is_nocase(1)?] } else { [is_nocase(0)? && is_nocase(1)?; 2] };
            let scan = TableScan { table, ends, named: options.ends() != [None; 2], filtered };
            let mut input = build(reading, Some(scan), nocase)?;
            input.warnings.append(&mut warnings);
            Ok(input)
        }
        // JSONB can start with a bracket, so the end tells more.
        None if matches!(source, Value::Blob(_)) && !text::trim(text).ends_with(b"]") => {
            Err(Error::Invalid(format!(
                "edge_table is {source}, which is not a name or JSON text; if it is JSONB, wrap it in json()"
            )))
        }
        None if !json::is_array(text) => Err(no_such_table(text)),
        None if has_groups || filtered => Err(Error::invalid(
            "a JSON edge_table has no columns for the options where, member and group to name; pass a table \
             or a view",
        )),
        None => {
            if let Some((option, _)) = options.network.columns().next() {
                return Err(Error::Invalid(format!(
                    "a JSON edge_table has no column for the option {option} to name; pass a table or a view"
                )));
            }
            json::read_pairs(text, &mut reader)?;
            build(reader.finish()?, None, [false; 2])
        }
    }
}

fn no_such_table(name: &[u8]) -> Error {
    let shown = Value::Text(name).to_string();
    Error::Invalid(format!(
        "no such table or view: {} (a WITH name is not visible here; use a TEMP VIEW, or pass \
         json_group_array(json_array(a, b)))",
        shown[1..shown.len() - 1].replace("''", "'")
    ))
}
