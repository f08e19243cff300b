//! Offers a scalar [`Function`] to SQLite.

use std::rc::Rc;

use crate::input::Value;
use crate::job::Stop;
use crate::sqlite::cache::{Request, Sessions};
use crate::sqlite::call::{Answer, Function, MAX_ARGUMENTS};
use crate::sqlite::ffi::{Fault, scalar};

/// The function accepts any number of arguments, so that our error can name a missing one. Each place that calls it in
/// a statement asks for its session separately, since one step of a trigger may write and a later step read.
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
