//! The scalar functions that only kvcc's own packages call. Each takes one argument, and gives JSON text.

use std::rc::Rc;

use serde_json::{Value as Json, json};

use crate::input::text::Encoding;
use crate::input::{Value, columns};
use crate::job::Job;
use crate::sqlite::cache::Sessions;
use crate::sqlite::ffi::{Db, Fault, scalar};
use crate::sqlite::source::Tables;

const MISUSE: &str = "this function is for kvcc's own use";

/// Defines `kvcc_internal_warnings(hold)`, by which the Python package collects kvcc's warnings, to raise them as
/// Python warnings. It returns an array of those collected since the last call. If `hold` is 1, later warnings are
/// collected too, and otherwise they go to standard error.
pub fn define_warnings(sessions: Rc<Sessions>) -> Result<(), Fault> {
    define(sessions.connection.db, "kvcc_internal_warnings", move |hold| {
        Ok(json!(sessions.connection.warnings.take(hold == Value::Integer(1))))
    })
}

/// Defines `kvcc_internal_ends(table)`, by which the browser app asks which columns of a table are its endpoints. It
/// reads only the table's first rows, and returns an object with the keys `ends`, `isMembership` and `isSure`.
/// `Table.guess` in `web/src/protocol.ts` explains them.
pub fn define_ends(db: Db) -> Result<(), Fault> {
    define(db, "kvcc_internal_ends", move |name| {
        let tables = Tables { db, encoding: Encoding::Utf8, job: &Job::new(usize::MAX, 1, None), home: None };
        let guess = columns::guess(&tables.find(name.bytes(), &[])?.ok_or_else(|| Fault::invalid(MISUSE))?)?;
        Ok(json!({ "ends": guess.ends, "isMembership": guess.is_membership, "isSure": guess.is_sure }))
    })
}

fn define(
    db: Db,
    name: &'static str,
    body: impl Fn(Value<'_>) -> Result<Json, Fault> + 'static,
) -> Result<(), Fault> {
    scalar::define(db, name, scalar::DIRECT_ONLY, move |context, values| {
        let [argument] = values else { return Err(Fault::invalid(MISUSE)) };
        let result = body(argument.read(Encoding::Utf8, &mut Vec::new())?)?.to_string();
        context.result(Value::Text(result.as_bytes()), Encoding::Utf8);
        Ok(())
    })
}
