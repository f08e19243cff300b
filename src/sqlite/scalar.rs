//! Offers a scalar [`Function`] to SQLite.

use std::rc::Rc;

use crate::input::Value;
use crate::job::Stop;
use crate::sqlite::cache::{Request, Sessions};
use crate::sqlite::call::{Answer, Function, MAX_ARGUMENTS};
use crate::sqlite::ffi::{Fault, scalar};

/// Registers the function. SQLite is told that it takes any number of arguments, so that a wrong number gets our own
/// error, which can name the missing argument.
///
/// A *session* caches graphs and answers while a statement runs. Each place in the SQL that calls the function asks for
/// the current session when it is first reached. All of them normally get the same one. But a statement in the body of
/// a trigger may write to the table, and a call after that write gets a new session, so that it sees the change.
pub fn define(sessions: Rc<Sessions>, function: &'static Function) -> Result<(), Fault> {
    scalar::define(sessions.connection.db, function.name(), scalar::SETS_SUBTYPE, move |context, values| {
        let session = scalar::for_this_run(context, || sessions.current())?;
        function.signature.check_count(values.len())?;
        let encoding = session.encoding()?;
        let mut buffers: [Vec<u8>; MAX_ARGUMENTS] = Default::default();
        let mut given = [None; MAX_ARGUMENTS];
        for ((slot, value), buffer) in given.iter_mut().zip(values).zip(&mut buffers) {
            *slot = Some(value.read(encoding, buffer)?);
        }
        match &session.answer(&Request { function, given, columns: 0, home: None })?.cached.answer {
            Answer::Integer(integer) => context.result(Value::Integer(*integer as i64), encoding),
            Answer::Real(real) => context.result(Value::Real(*real), encoding),
            Answer::Text(text) => context.result(Value::Text(text.as_bytes()), encoding),
            Answer::Json(json) => {
                context.result(Value::Text(json.as_bytes()), encoding);
                context.mark_as_json();
            }
            Answer::Rows(_) => return Err(Stop::Bug.into()),
        }
        Ok(())
    })
}
