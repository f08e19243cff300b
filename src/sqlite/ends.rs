//! Lets the browser app ask which columns of a table are its endpoints, so that it need not guess by rules of its own.

use serde_json::json;

use crate::input::text::Encoding;
use crate::input::{Columns, Value};
use crate::job::Job;
use crate::sqlite::ffi::scalar;
use crate::sqlite::ffi::{Db, Fault, Result};
use crate::sqlite::source::SourceTable;

/// Defines `kvcc_internal_ends(table)`. It reads only the table's first rows, and gives the `guess` of
/// `web/src/protocol.ts` as JSON.
pub fn define(db: Db) -> Result<()> {
    let misuse = || Fault::invalid("this function is for kvcc's own use");
    scalar::define(
        db,
        "kvcc_internal_ends",
        || (),
        move |(), context, values| {
            let mut buffer = Vec::new();
            let Value::Text(name) = values.first().ok_or_else(misuse)?.read(Encoding::Utf8, &mut buffer)?
            else {
                return Err(misuse());
            };
            let table = &SourceTable::find(db, Encoding::Utf8, None, name, &[])?.ok_or_else(misuse)?;
            let guess = Columns { job: &Job::new(usize::MAX, 1, None), table }.guess()?;
            let guess =
                json!({ "ends": guess.ends, "isMembership": guess.is_membership, "isSure": guess.is_sure });
            context.result(Value::Text(guess.to_string().as_bytes()), Encoding::Utf8);
            Ok(())
        },
    )
}
