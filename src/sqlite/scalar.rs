//! Offers a scalar [`Function`] to SQLite.

use std::rc::Rc;

use crate::input::Value;
use crate::job::Stop;
use crate::sqlite::cache::{Request, Session, Sessions};
use crate::sqlite::call::{Answer, Function, MAX_ARGUMENTS};
use crate::sqlite::ffi::scalar::{self, Context};
use crate::sqlite::ffi::{Raw, Result};

/// Any number of arguments is accepted, so that a missing one can be named. Each call in a statement's text has
/// its own session: they differ where one step of a trigger writes and a later one reads.
pub fn define(sessions: Rc<Sessions>, function: &'static Function) -> Result<()> {
    let body = move |session: Rc<Session>, context: &Context, values: &[Raw]| {
        answer(function, &session, context, values)
    };
    scalar::define(sessions.connection.db, function.name(), move || sessions.current(), body)
}

fn answer(function: &'static Function, session: &Session, context: &Context, values: &[Raw]) -> Result<()> {
    function.signature.check_count(values.len())?;
    let encoding = session.begin()?;
    let mut buffers: [Vec<u8>; MAX_ARGUMENTS] = Default::default();
    let mut given = [None; MAX_ARGUMENTS];
    for ((slot, value), buffer) in given.iter_mut().zip(values).zip(&mut buffers) {
        *slot = Some(value.read(encoding, buffer)?);
    }
    match &session.answer(&Request { function, given, columns: 0, home: None })?.answered.answer {
        Answer::Integer(integer) => context.result(Value::Integer(*integer as i64), encoding),
        Answer::Text(text) => context.result(Value::Text(text.as_bytes()), encoding),
        Answer::Json(json) => {
            context.result(Value::Text(json.as_bytes()), encoding);
            context.mark_as_json();
        }
        Answer::Rows(_) => return Err(Stop::Bug.into()),
    }
    Ok(())
}
