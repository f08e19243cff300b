//! A table function under a name of its own: `CREATE VIRTUAL TABLE groups USING kvcc('edges', 4)`.
//!
//! That statement is all that a database stores, so every form accepted here must stay accepted. Each argument is a
//! literal: a string, a decimal number, a blob or NULL. It is parsed here, and never run as SQL.

use std::cell::Cell;

use crate::input::{Owned, Value, json, text};
use crate::job::Job;
use crate::sqlite::cache::{Connection, check_for_reload};
use crate::sqlite::call::{Arguments, Function, Given, MAX_ARGUMENTS};
use crate::sqlite::ffi::vtab::Definition;
use crate::sqlite::ffi::{Error, Result, SQLITE_LOCKED};
use crate::sqlite::inspect::is_creating;
use crate::sqlite::process::Nesting;
use crate::sqlite::source::vertex_type;

pub struct Named {
    function: &'static Function,
    name: String,
    pub schema: Vec<u8>,
    pub arguments: [Option<Owned>; MAX_ARGUMENTS],
    /// What follows the name in the definition of each column of vertices.
    pub vertex_type: String,
    /// Whether that is nothing, though the edge table has a type by now.
    pub lacks_type: Cell<bool>,
}

impl Named {
    /// A fault in the arguments or the edge table fails `CREATE`. Later it fails only a query, so that the table can
    /// still be dropped.
    pub fn connect(
        connection: &Connection,
        function: &'static Function,
        definition: Definition,
    ) -> Result<Named> {
        function.signature.check_count(definition.arguments.len())?;
        let example = function.signature.example();
        let mut arguments: [Option<Owned>; MAX_ARGUMENTS] = Default::default();
        for (slot, written) in arguments.iter_mut().zip(&definition.arguments) {
            *slot = Some(literal(written)?.ok_or_else(|| {
                Error::Invalid(format!(
                    "the argument {} is not a literal; write numbers, and texts in single quotes, as in USING {example}",
                    Value::Text(written)
                ))
            })?);
        }
        let name = Value::Text(&definition.name).to_string();
        let mut named = Named {
            function,
            name,
            schema: definition.schema,
            arguments,
            vertex_type: String::new(),
            lacks_type: false.into(),
        };
        let db = connection.db;
        check_for_reload(db)?;
        named.vertex_type = match named.current_vertex_type(connection) {
            Err(error) if is_lasting(&error) && !is_creating(db) => String::new(),
            found => found?,
        };
        Ok(named)
    }

    pub fn given(&self) -> Given<'_> {
        self.arguments.each_ref().map(|argument| argument.as_ref().map(Owned::get))
    }

    fn current_vertex_type(&self, connection: &Connection) -> Result<String> {
        let _nesting = Nesting::enter()?;
        let arguments = Arguments::parse(&self.function.signature, self.given())?;
        let text = if let Value::Text(text) | Value::Blob(text) = arguments.edge_table { text } else { &[] };
        // At most a few rows are read, to choose the columns.
        let job = Job::new(usize::MAX, 1, None);
        match vertex_type(
            connection.db,
            connection.encoding()?,
            &job,
            &self.schema,
            text,
            &arguments.options.reading,
        )? {
            None if !json::is_array(text) => Err(Error::Invalid(format!(
                "no such table or view: {}; create the edge table first",
                arguments.edge_table
            ))),
            found => Ok(found.unwrap_or_default()),
        }
    }

    /// SQLite asks for a table's columns once, and offers no way to change them. So this can only warn.
    pub fn check_type(&self, connection: &Connection) -> Result<()> {
        let current = match self.current_vertex_type(connection) {
            Err(error) if is_lasting(&error) => return Ok(()),
            current => current?,
        };
        self.lacks_type.set(self.vertex_type.is_empty() && !current.is_empty());
        if current != self.vertex_type {
            connection.warnings.give(connection.db, self.function.name(), &self.outdated());
        }
        Ok(())
    }

    pub fn outdated(&self) -> String {
        format!(
            "the edge table was absent or had other types when {} was opened, so its vertices do not compare as that \
             table's do; create it again, or reopen the database",
            self.name
        )
    }
}

/// Whether trying again later would not help. SQLite reports a table that names itself as locked.
fn is_lasting(error: &Error) -> bool {
    error.is_refusal() || (error.is(SQLITE_LOCKED) && error.message("").contains("recursively"))
}

fn literal(written: &[u8]) -> Result<Option<Owned>> {
    let bytes: Option<Vec<u8>>;
    let value = match written {
        [b'\'', inner @ .., b'\''] => {
            let mut rest = inner.iter().copied();
            let unquoted = std::iter::from_fn(|| {
                rest.next().map(|byte| (byte != b'\'' || rest.next() == Some(byte)).then_some(byte))
            });
            bytes = unquoted.collect();
            bytes.as_deref().map(Value::Text)
        }
        [b'x' | b'X', b'\'', hex @ .., b'\''] => {
            bytes =
                hex.chunks(2).map(|pair| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok()).collect();
            bytes.as_deref().map(Value::Blob)
        }
        _ if written.eq_ignore_ascii_case(b"NULL") => Some(Value::Null),
        _ => text::number(written),
    };
    Ok(value.map(Owned::new).transpose()?)
}
