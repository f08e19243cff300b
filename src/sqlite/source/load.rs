//! Reads the edges that `edge_table` stands for.

use super::reading;
use super::table::Table;
use crate::input::columns::is_unnamed;
use crate::input::text::{self, Encoding};
use crate::input::{Identity, Ids, Input, Reader, Reading, Value, json};
use crate::job::Job;
use crate::sqlite::guest::Watch;
use crate::sqlite::host::{Db, Error, Result, scan};

pub fn load(
    db: Db,
    encoding: Encoding,
    job: &Job<'_>,
    watch: &Watch<'_>,
    home: Option<&[u8]>,
    source: Value<'_>,
    options: &reading::Reading,
) -> Result<Input> {
    let (Value::Text(text) | Value::Blob(text)) = source else {
        return Err(Error::Invalid(format!(
            "edge_table is {source}; write a table's name in single quotes, as in 'edges', or a JSON array of pairs"
        )));
    };
    let report = |rows| watch.count_rows(rows);
    let mut reader = Reader::new(job, &report);
    let mut identity = Identity { ids: options.ids, nocase: false };
    let reading = match Table::find(db, home, text, options)? {
        Some(table) => {
            let reading = read_table(encoding, &table, reader)?;
            check_import(&table, &reading, options)?;
            identity.nocase = reading.values.bytes() > 0 && table.is_nocase()?;
            reading
        }
        // JSONB can start with a bracket, so the end tells more.
        None if matches!(source, Value::Blob(_)) && !text::trim(text).ends_with(b"]") => {
            return Err(Error::Invalid(format!(
                "edge_table is {source}, which is not a name or JSON text; if it is JSONB, wrap it in json()"
            )));
        }
        None if json::is_array(text) => {
            json::read_pairs(text, &mut reader)?;
            reader.finish()?
        }
        None => return Err(no_such_table(text)),
    };
    watch.enter("building the graph");
    Ok(Input::build(job, reading, identity, encoding)?)
}

fn no_such_table(name: &[u8]) -> Error {
    let shown = Value::Text(name).to_string();
    Error::Invalid(format!(
        "no such table or view: {} (a WITH name is not visible here; use a TEMP VIEW, or pass \
         json_group_array(json_array(a, b)))",
        shown[1..shown.len() - 1].replace("''", "'")
    ))
}

fn read_table(encoding: Encoding, table: &Table<'_>, mut reader: Reader<'_>) -> Result<Reading> {
    let (mut first, mut second) = (Vec::new(), Vec::new());
    scan::run(table.scan()?, |row| {
        Ok(reader.push(row[0].read(encoding, &mut first)?, row[1].read(encoding, &mut second)?)?)
    })?;
    Ok(reader.finish()?)
}

fn check_import(table: &Table<'_>, reading: &Reading, options: &reading::Reading) -> Result<()> {
    let columns = table.endpoints.each_ref().map(Vec::as_slice);
    let chosen = options.source.is_some() || options.target.is_some();
    // A file in the wrong encoding or with the wrong line ends leaves no edge. A title leaves its mark on an
    // endpoint's name, and the real header among the edges.
    if let Some(damage) = table.damage
        && (reading.edges.is_empty() || (!chosen && is_unnamed(columns[1])))
        && table.was_imported()?
    {
        return Err(Error::Invalid(damage.to_owned()));
    }
    reading.check_separator()?;
    if options.ids != Ids::Exact {
        reading.check_strays(columns)?;
    }
    if !chosen && reading.values.bytes() > 0 && reading.names_are_an_edge(columns) && table.was_imported()? {
        let [a, b] = columns.map(Value::Text);
        return Err(Error::Invalid(format!(
            "the column names {a} and {b} look like an edge, as if a file with no header line was imported; create \
             the table first and import again, or confirm the names with the options source and target"
        )));
    }
    Ok(())
}
