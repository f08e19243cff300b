//! The adapter from a scalar [`Function`] to SQLite.

use std::ffi::c_int;
use std::rc::Rc;

use sqlite_loadable::{FunctionFlags, api, define_scalar_function};
use sqlite3ext_sys::{sqlite3_context, sqlite3_value};

use super::error::{Error, Result, guard};
use super::function::{Answer, Function};
use super::session::{Connection, Session};
use super::{arguments, ffi};
use crate::input::Value;
use crate::job::Stop;

type Data = (Rc<Connection>, &'static Function);

/// The session of each call in a statement, by the address of its context. They differ where one step of a
/// trigger writes and a later one reads.
type Sessions = foldhash::HashMap<usize, Rc<Session>>;

/// Auxiliary data under a negative number lasts for the whole run of a statement, as SQLite's own JSON
/// functions rely on.
const WHOLE_STATEMENT: c_int = -0x6b76_6363;

/// SQLITE_RESULT_SUBTYPE, which hosts before 3.45 ignore.
const SETS_SUBTYPE: c_int = 0x0100_0000;

pub fn define_version(connection: &Connection) -> Result<()> {
    let version = |context, _: &[*mut sqlite3_value]| api::result_text(context, env!("CARGO_PKG_VERSION"));
    define_scalar_function(
        connection.db.raw(),
        "kvcc_version",
        0,
        version,
        FunctionFlags::UTF8 | FunctionFlags::DETERMINISTIC,
    )
    .map_err(|_| connection.db.last_error())
}

/// Any number of arguments is accepted, so that a missing one can be named.
pub fn define(connection: &Rc<Connection>, function: &'static Function) -> Result<()> {
    // SAFETY: SQLite takes any flags, and `run` takes its data for a `Data`.
    unsafe {
        let flags = FunctionFlags::from_bits_unchecked(SETS_SUBTYPE);
        connection.db.define::<Data>(function.name, -1, flags, (connection.clone(), function), run, None)
    }
}

unsafe extern "C" fn run(context: *mut sqlite3_context, count: c_int, values: *mut *mut sqlite3_value) {
    // SAFETY: these are SQLite's own arguments, with the data given in `define`.
    unsafe {
        let (connection, function) = &*sqlite!(user_data(context)).cast::<Data>();
        if let Err(error) = guard(|| answer(context, connection, function, ffi::slice(values, count))) {
            ffi::fail(context, function.name, &error);
        }
    }
}

/// The session in which this call in the statement's text first ran.
///
/// # Safety
/// `context` must be that of the running function.
unsafe fn session(context: *mut sqlite3_context, connection: &Rc<Connection>) -> Result<Rc<Session>> {
    // SAFETY: by the contract. This auxiliary data is only ever set here, and no other reference to it is live.
    unsafe {
        if sqlite!(get_auxdata(context, WHOLE_STATEMENT)).is_null() {
            let sessions = Box::into_raw(Box::<Sessions>::default()).cast();
            sqlite!(set_auxdata(context, WHOLE_STATEMENT, sessions, Some(ffi::drop_box::<Sessions>)));
        }
        let sessions = sqlite!(get_auxdata(context, WHOLE_STATEMENT)).cast::<Sessions>().as_mut();
        let entry = sessions.ok_or(Stop::OutOfMemory)?.entry(context.addr());
        Ok(entry.or_insert_with(|| connection.session()).clone())
    }
}

/// # Safety
/// `context` and `values` must be those of the running function.
unsafe fn answer(
    context: *mut sqlite3_context,
    connection: &Rc<Connection>,
    function: &'static Function,
    values: &[*mut sqlite3_value],
) -> Result<()> {
    let names = function.shape.names();
    if values.len() > names.len() {
        return Err(Error::Invalid(format!(
            "too many arguments; write {}({})",
            function.name,
            names.join(", ")
        )));
    }
    // SAFETY: by the contract.
    unsafe {
        let session = session(context, connection)?;
        let encoding = session.encoding()?;
        let mut rooms: [Vec<u8>; arguments::MAX] = Default::default();
        let mut given = [None; arguments::MAX];
        for ((slot, &value), room) in given.iter_mut().zip(values).zip(&mut rooms) {
            *slot = Some(ffi::read(value, encoding, room)?);
        }
        match &session.answer(function, given, 0)?.answer {
            Answer::Integer(integer) => ffi::write(context, Value::Integer(*integer as i64), encoding),
            Answer::Text(text) => ffi::write(context, Value::Text(text.as_bytes()), encoding),
            Answer::Json(json) => {
                ffi::write(context, Value::Text(json.as_bytes()), encoding);
                api::result_subtype(context, b'J');
            }
            Answer::Rows(_) => return Err(Stop::Bug.into()),
        }
    }
    Ok(())
}
