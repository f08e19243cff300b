//! Reads a query's rows by having SQLite pass each to an aggregate function of ours, all within one call of
//! `sqlite3_step`. That costs less for each row than a step of its own and a call to fetch each column.

use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::ptr::null_mut;

use sqlite_loadable::FunctionFlags;
use sqlite3ext_sys::{SQLITE_AUTH, sqlite3_context, sqlite3_value};

use super::db::Db;
use super::error::{Fault, guard};
use super::statement::Statement;
use super::value::{Raw, fail};

/// The name of the aggregate function. It takes any number of arguments, which are the cells of one row.
pub const AGGREGATE: &str = "kvcc_internal_edge";

/// Where the aggregate puts its rows.
struct Sink<'a> {
    take: &'a mut dyn FnMut(&[Raw]) -> Result<(), Fault>,
    failure: Option<Fault>,
}

thread_local! {
    /// The sink of the innermost running scan. It is null while the sink is taking a row, so that a nested call of
    /// the aggregate cannot borrow the sink a second time.
    static SINK: Cell<*mut c_void> = const { Cell::new(null_mut()) };
}

pub fn define(db: Db) -> Result<(), Fault> {
    // SAFETY: the callbacks use no data.
    unsafe { db.define(AGGREGATE, FunctionFlags::DIRECTONLY, (), take_row, Some(finish)) }
}

/// Runs a query whose one column is a call of [`AGGREGATE`], and passes each row's arguments to `take`.
pub fn run(mut query: Statement, mut take: impl FnMut(&[Raw]) -> Result<(), Fault>) -> Result<(), Fault> {
    let mut sink = Sink { take: &mut take, failure: None };
    let outer = SINK.replace((&raw mut sink).cast());
    let finished = guard(|| Ok(query.step()? && query.integer(0) == 1));
    SINK.set(outer);
    // An authorizer that answers SQLITE_IGNORE turns the aggregate into NULL, with no error.
    if !sink.failure.map_or(finished, Err)? {
        let message = format!("not authorized to read the edges through {AGGREGATE}");
        return Err(Fault::Host(SQLITE_AUTH as c_int, message));
    }
    Ok(())
}

unsafe extern "C" fn take_row(context: *mut sqlite3_context, count: c_int, values: *mut *mut sqlite3_value) {
    // SAFETY: these are SQLite's own arguments. A sink is alive while it is in `SINK`.
    SINK.with(|slot| unsafe {
        let raw = slot.replace(null_mut());
        let Some(sink) = raw.cast::<Sink<'_>>().as_mut() else {
            return fail(context, AGGREGATE, &Fault::invalid("this function is for kvcc's own use"));
        };
        if let Err(error) = guard(|| (sink.take)(Raw::arguments(count, values))) {
            fail(context, AGGREGATE, sink.failure.insert(error));
        }
        slot.set(raw);
    })
}

/// Makes 1 the result of the aggregate, by which [`run`] can tell that the aggregate really ran.
unsafe extern "C" fn finish(context: *mut sqlite3_context) {
    // SAFETY: the context is SQLite's own argument.
    unsafe { sqlite!(result_int64(context, 1)) }
}
