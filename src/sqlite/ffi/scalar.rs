//! Defines scalar SQL functions, and wraps the `sqlite3_context` through which a call returns its result and keeps
//! state.

use std::any::Any;
use std::ffi::c_int;

use sqlite_loadable::{FunctionFlags, api, define_scalar_function};
use sqlite3ext_sys::{sqlite3_context, sqlite3_value};

use super::db::Db;
use super::error::{Fault, guard};
use super::routines::drop_box;
use super::value::{Raw, fail, write};
use crate::input::Value;
use crate::input::text::Encoding;
use crate::job::Stop;

/// The key under which [`CallStates`] is stored with `sqlite3_set_auxdata`. Data under a negative key lasts
/// for the whole run of a statement, and SQLite's own JSON functions rely on that too.
const WHOLE_STATEMENT: c_int = -0x6b76_6363;

/// SQLITE_RESULT_SUBTYPE, the flag of a function that may call [`Context::mark_as_json`]. Hosts before 3.45 ignore it.
// SAFETY: SQLite takes any flags.
pub const SETS_SUBTYPE: FunctionFlags = unsafe { FunctionFlags::from_bits_unchecked(0x0100_0000) };

/// The flag of a function that only the host's own statements may call, and not a view or a trigger in a database.
pub const DIRECT_ONLY: FunctionFlags = FunctionFlags::DIRECTONLY;

/// One state for each *call site*, which is a place in a statement's SQL where one of our functions is called. SQLite
/// uses the same context for every row at one call site, so the key is the address of the context.
type CallStates = foldhash::HashMap<usize, Box<dyn Any>>;

/// A function's name and body, which SQLite holds as its user data.
type NamedBody = (&'static str, Box<dyn Fn(&FunctionContext, &[Raw]) -> Result<(), Fault>>);

/// The running call of a function, or of `xColumn`, the method by which a virtual table gives the value of a cell.
pub struct Context(pub(super) *mut sqlite3_context);

impl Context {
    #[inline]
    pub fn result(&self, value: Value<'_>, encoding: Encoding) {
        // SAFETY: a context is only lent out while its callback runs.
        unsafe { write(self.0, value, encoding) }
    }

    /// Has SQLite's JSON functions take the result as JSON.
    pub fn mark_as_json(&self) {
        api::result_subtype(self.0, b'J');
    }
}

/// The running call of a function. Unlike a call of `xColumn`, it can keep a state from row to row; see
/// [`for_this_run`].
pub struct FunctionContext(Context);

impl std::ops::Deref for FunctionContext {
    type Target = Context;

    fn deref(&self) -> &Context {
        &self.0
    }
}

/// The state of this call site; see [`CallStates`]. `make` creates it the first time that the call site is reached in a
/// run of the statement, and later rows get a clone.
pub fn for_this_run<T: Clone + 'static>(
    FunctionContext(context): &FunctionContext,
    make: impl FnOnce() -> T,
) -> Result<T, Fault> {
    // SAFETY: the context is a running function's. This auxiliary data is only ever set here, and no other
    // reference to it is live.
    let states = unsafe {
        if sqlite!(get_auxdata(context.0, WHOLE_STATEMENT)).is_null() {
            let states = Box::into_raw(Box::<CallStates>::default()).cast();
            sqlite!(set_auxdata(context.0, WHOLE_STATEMENT, states, Some(drop_box::<CallStates>)));
        }
        sqlite!(get_auxdata(context.0, WHOLE_STATEMENT))
            .cast::<CallStates>()
            .as_mut()
            .ok_or(Stop::OutOfMemory)?
    };
    let state = states.entry(context.0.addr()).or_insert_with(|| Box::new(make()));
    Ok(state.downcast_ref::<T>().ok_or(Stop::Bug)?.clone())
}

/// Defines a function of no arguments that gives the crate's version.
pub fn define_version(db: Db, name: &str) -> Result<(), Fault> {
    // The closure must capture nothing, since the crate sqlite-loadable never frees it.
    let body = |context, _: &[*mut sqlite3_value]| api::result_text(context, env!("CARGO_PKG_VERSION"));
    define_scalar_function(db.0, name, 0, body, FunctionFlags::UTF8 | FunctionFlags::DETERMINISTIC)
        .map_err(|_| db.last_error())
}

/// Defines a function of any number of arguments.
pub fn define(
    db: Db,
    name: &'static str,
    flags: FunctionFlags,
    body: impl Fn(&FunctionContext, &[Raw]) -> Result<(), Fault> + 'static,
) -> Result<(), Fault> {
    // SAFETY: `run` casts the function's user data to a `NamedBody`, which is the type that is passed here.
    unsafe { db.define::<NamedBody>(name, flags, (name, Box::new(body)), run, None) }
}

unsafe extern "C" fn run(context: *mut sqlite3_context, count: c_int, values: *mut *mut sqlite3_value) {
    // SAFETY: these are SQLite's own arguments, with the data given in `define`.
    unsafe {
        let (name, body) = &*sqlite!(user_data(context)).cast::<NamedBody>();
        if let Err(error) = guard(|| body(&FunctionContext(Context(context)), Raw::arguments(count, values)))
        {
            fail(context, name, &error);
        }
    }
}
