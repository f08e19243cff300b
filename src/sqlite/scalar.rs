//! Offers a scalar [`Function`] to SQLite.

use std::rc::Rc;

use crate::input::Value;
use crate::input::text::Encoding;
use crate::job::Stop;
use crate::sqlite::cache::{Request, Session, Sessions};
use crate::sqlite::call::{Answer, Function, MAX_ARGUMENTS};
use crate::sqlite::ffi::scalar::{self, Context};
use crate::sqlite::ffi::{Fault, Raw, Result};

/// The function accepts any number of arguments, so that our error can name a missing one. Each place that calls it in
/// a statement asks for its session separately, since one step of a trigger may write and a later step read.
pub fn define(sessions: Rc<Sessions>, function: &'static Function) -> Result<()> {
    let body = move |session: Rc<Session>, context: &Context, values: &[Raw]| {
        answer(function, &session, context, values)
    };
    scalar::define(sessions.connection.db, function.name(), move || sessions.current(), body)
}

/// Defines `kvcc_internal_warnings(hold)`, by which the Python package turns warnings into Python's own. It gives
/// the warnings held so far as a JSON array. With 1 later warnings are held, and with 0 they go to standard error.
pub fn define_warnings(sessions: Rc<Sessions>) -> Result<()> {
    scalar::define_direct_only(sessions.connection.db, "kvcc_internal_warnings", move |context, values| {
        let hold = match values {
            [hold] => hold.read(Encoding::Utf8, &mut Vec::new())? == Value::Integer(1),
            _ => return Err(Fault::invalid("this function is for kvcc's own use")),
        };
        let held = serde_json::json!(sessions.connection.warnings.take(hold)).to_string();
        context.result(Value::Text(held.as_bytes()), Encoding::Utf8);
        Ok(())
    })
}

fn answer(function: &'static Function, session: &Session, context: &Context, values: &[Raw]) -> Result<()> {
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
}
