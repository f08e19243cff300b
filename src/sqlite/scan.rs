//! Reads the edges that `edge_table` stands for.
//!
//! Rows arrive through an aggregate function, which SQLite calls from inside one step of one query. That
//! costs less for each row than stepping and fetching columns.

use std::ffi::c_int;
use std::ptr::null_mut;
use std::rc::Rc;

use sqlite_loadable::FunctionFlags;
use sqlite3ext_sys::{SQLITE_AUTH, sqlite3_context, sqlite3_value};

use super::error::{Error, Result, guard};
use super::session::{Connection, Session};
use super::table::Table;
use super::watch::Watch;
use super::{ffi, options};
use crate::input::columns::is_unnamed;
use crate::input::text::{self, Encoding};
use crate::input::{Identity, Ids, Input, Reader, Reading, Value, json};
use crate::job::Job;

const AGGREGATE: &str = "kvcc_internal_edge";

/// How deep views over these functions may nest. SQLite itself does not notice a view that names itself.
const MAX_DEPTH: usize = 8;

/// Where the aggregate puts its rows.
struct Sink<'a> {
    reader: Reader<'a>,
    encoding: Encoding,
    rooms: [Vec<u8>; 2],
    failure: Option<Error>,
}

pub fn define(connection: &Rc<Connection>) -> Result<()> {
    // SAFETY: `take_row` takes its data for an `Rc<Connection>`.
    unsafe {
        connection.db.define(
            AGGREGATE,
            2,
            FunctionFlags::DIRECTONLY,
            connection.clone(),
            take_row,
            Some(finish),
        )
    }
}

/// Gives 1, to show that the scan came to its end.
unsafe extern "C" fn finish(context: *mut sqlite3_context) {
    // SAFETY: the context is SQLite's own argument.
    unsafe { sqlite!(result_int64(context, 1)) }
}

unsafe extern "C" fn take_row(context: *mut sqlite3_context, _: c_int, values: *mut *mut sqlite3_value) {
    // SAFETY: the function has two arguments and the user data given in `define`. A sink is alive while it
    // is in the connection, and is taken out while in use.
    unsafe {
        let connection = &*sqlite!(user_data(context)).cast::<Rc<Connection>>();
        let raw = connection.sink.replace(null_mut());
        let Some(sink) = raw.cast::<Sink<'_>>().as_mut() else {
            return ffi::fail(context, AGGREGATE, &Error::invalid("this function is for kvcc's own use"));
        };
        let [first, second] = &mut sink.rooms;
        let pushed = guard(|| {
            let (a, b) = (
                ffi::read(*values, sink.encoding, first)?,
                ffi::read(*values.add(1), sink.encoding, second)?,
            );
            Ok(sink.reader.push(a, b)?)
        });
        if let Err(error) = pushed {
            ffi::fail(context, AGGREGATE, sink.failure.insert(error));
        }
        connection.sink.set(raw);
    }
}

pub fn load(
    session: &Session,
    job: &Job<'_>,
    watch: &Watch<'_>,
    source: Value<'_>,
    options: &options::Reading,
) -> Result<Input> {
    let (Value::Text(text) | Value::Blob(text)) = source else {
        return Err(Error::Invalid(format!(
            "edge_table is {source}; write a table's name in single quotes, as in 'edges', or a JSON array of pairs"
        )));
    };
    let report = |rows| watch.count_rows(rows);
    let mut reader = Reader::new(job, &report);
    let mut identity = Identity { ids: options.ids, nocase: false };
    let reading = match Table::find(&session.connection.db, text, options)? {
        Some(table) => {
            let reading = read_table(session, &table, reader)?;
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
    Ok(Input::build(job, reading, identity, session.encoding()?)?)
}

fn no_such_table(name: &[u8]) -> Error {
    let shown = Value::Text(name).to_string();
    Error::Invalid(format!(
        "no such table or view: {} (a WITH name is not visible here; use a TEMP VIEW, or pass \
         json_group_array(json_array(a, b)))",
        shown[1..shown.len() - 1].replace("''", "'")
    ))
}

fn read_table(session: &Session, table: &Table<'_>, reader: Reader<'_>) -> Result<Reading> {
    let connection = &session.connection;
    if connection.depth.get() == MAX_DEPTH {
        return Err(Error::Invalid(format!(
            "views over kvcc functions nest more than {MAX_DEPTH} deep; a view probably passes its own name as edge_table"
        )));
    }
    let mut sink = Sink { reader, encoding: session.encoding()?, rooms: Default::default(), failure: None };
    connection.depth.set(connection.depth.get() + 1);
    let outer = connection.sink.replace((&raw mut sink).cast());
    let scanned = guard(|| connection.db.integers(&table.scan(AGGREGATE)));
    connection.sink.set(outer);
    connection.depth.set(connection.depth.get() - 1);
    // An authorizer that answers SQLITE_IGNORE turns the aggregate into NULL, with no error.
    if sink.failure.map_or(scanned, Err)? != [1] {
        return Err(Error::Host(
            SQLITE_AUTH as c_int,
            format!("not authorized to read the edges through {AGGREGATE}"),
        ));
    }
    Ok(sink.reader.finish()?)
}

fn check_import(table: &Table<'_>, reading: &Reading, options: &options::Reading) -> Result<()> {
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
