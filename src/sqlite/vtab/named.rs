//! A table function under a name of its own: `CREATE VIRTUAL TABLE groups USING kvcc('edges', 4)`.
//!
//! That statement is all that a database stores, and it is parsed again whenever the table is opened. So later versions
//! must accept every form that is accepted here. Each argument is a literal: a string, a decimal number, a blob or
//! NULL. It is parsed here, and never run as SQL.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use crate::input::{Owned, Value, json, text};
use crate::job::Job;
use crate::sqlite::cache::{AnswerHandle, CachedGraph, Connection, Request, Session};
use crate::sqlite::call::{Arguments, Function, Given, MAX_ARGUMENTS};
use crate::sqlite::ffi::vtab::TableDefinition;
use crate::sqlite::ffi::{Fault, SQLITE_LOCKED};
use crate::sqlite::process::Nesting;
use crate::sqlite::query_text::is_creating_virtual_table;
use crate::sqlite::source::name::Name;
use crate::sqlite::source::{Tables, vertex_type};

pub struct NamedTable {
    function: &'static Function,
    name: Vec<u8>,
    /// The name of the database that holds this named table. That database is the table's *home*, and the edge table is
    /// looked for there first.
    pub schema: Vec<u8>,
    arguments: [Option<Owned>; MAX_ARGUMENTS],
    /// The affinity and collation that each column of vertices was declared with, such as ` TEXT`.
    pub vertex_type: String,
    /// Whether `vertex_type` is empty although the edge table's endpoint columns now have a type. That happens if the
    /// edge table was created after this table was opened, for example.
    pub lacks_type: Cell<bool>,
    /// The graph that was in use when the edge table's place and type were last checked. Another graph means that the
    /// edge table has been read again, so [`NamedTable::answer`] then repeats the checks.
    checked: RefCell<Weak<CachedGraph>>,
}

impl NamedTable {
    /// Creates the table, or opens one that exists. A fault in the edge table or the options makes `CREATE` fail. But a
    /// table that already exists is opened in spite of such a fault, so that it can still be dropped. Only queries on
    /// it fail.
    pub fn connect(
        connection: &Connection,
        function: &'static Function,
        definition: TableDefinition,
    ) -> Result<NamedTable, Fault> {
        function.signature.check_count(definition.arguments.len())?;
        let example = function.signature.example();
        let mut arguments: [Option<Owned>; MAX_ARGUMENTS] = Default::default();
        for (slot, written) in arguments.iter_mut().zip(&definition.arguments) {
            *slot = Some(literal(written)?.ok_or_else(|| {
                Fault::Invalid(format!(
                    "the argument {} is not a literal; write numbers, and texts in single quotes, as in USING {example}",
                    Value::Text(written)
                ))
            })?);
        }
        let TableDefinition { name, schema, .. } = definition;
        let (vertex_type, lacks_type, checked) = Default::default();
        let mut named = NamedTable { function, name, schema, arguments, vertex_type, lacks_type, checked };
        let is_new = is_creating_virtual_table(connection.db);
        if is_new {
            named.forget_tables_at_home(connection);
        }
        named.vertex_type = connection.guard_against_reload(|| {
            let at_home = named.check_tables_still_at_home(connection);
            match at_home.and_then(|()| named.current_vertex_type(connection)) {
                Err(error) if is_permanent(&error) && !is_new => Ok(String::new()),
                found => found,
            }
        })?;
        Ok(named)
    }

    /// Frees the cached graph of a table that is being dropped. Its entries in `tables_found_at_home` stay, since the
    /// `DROP` may be rolled back. They are removed when a table of this name is next created.
    pub fn forget(&self, connection: &Connection) {
        if let Some(edge_table) = &self.arguments[0] {
            connection.forget_graphs(&self.schema, edge_table);
        }
    }

    /// The table's rows.
    pub fn answer(&self, session: &Session, request: &Request<'_>) -> Result<AnswerHandle, Fault> {
        let answer = session.answer(request).map_err(|error| match error {
            // The message may advise an option, which a query on a named table has no place for.
            Fault::Invalid(message) => Fault::Invalid(format!(
                "{message} (to change an argument or option of the named table {}, drop it and create it again)",
                Value::Text(&self.name)
            )),
            other => other,
        })?;
        if self.checked.borrow().as_ptr() != Rc::as_ptr(&answer.graph) {
            let connection = &session.connection;
            connection.guard_against_reload(|| {
                self.check_tables_still_at_home(connection).and_then(|()| self.check_type(connection))
            })?;
            self.checked.replace(Rc::downgrade(&answer.graph));
        }
        Ok(answer)
    }

    pub fn given(&self) -> Given<'_> {
        self.arguments.each_ref().map(|argument| argument.as_ref().map(Owned::get))
    }

    /// Fails if the edge table, or another table that the options name, was once found in this named table's
    /// own database and is now gone. Otherwise a table of the same name in another database would silently be
    /// read in its place. A temporary named table is exempt, since like a temporary view it may read any
    /// database.
    fn check_tables_still_at_home(&self, connection: &Connection) -> Result<(), Fault> {
        let arguments = Arguments::parse(&self.function.signature, self.given())?;
        if self.schema == b"temp" {
            return Ok(());
        }
        let _nesting = Nesting::enter()?;
        for table in arguments.options.reading.tables(arguments.edge_table) {
            let key = [self.identity(connection), table.to_vec()];
            let found = Name::find(connection.db, Some(&self.schema), table);
            if found.is_some_and(|(name, _)| name.schema == Some(&self.schema) && name.table == table) {
                connection.tables_found_at_home.borrow_mut().insert(key);
            } else if connection.tables_found_at_home.borrow().contains(&key) {
                let [name, table, schema] = [&self.name, table, &self.schema].map(Value::Text);
                return Err(Fault::Invalid(format!(
                    "no such table or view: {table} is gone from the database {schema}; create it there again, or drop \
                     {name}"
                )));
            }
        }
        Ok(())
    }

    fn forget_tables_at_home(&self, connection: &Connection) {
        let identity = self.identity(connection);
        connection.tables_found_at_home.borrow_mut().retain(|[named_table, _]| *named_table != identity);
    }

    /// A key made of the database's file, the database's name and the table's name. The file is included
    /// because another one may be attached under the same name after a `DETACH`.
    fn identity(&self, connection: &Connection) -> Vec<u8> {
        [&connection.db.file_name(&self.schema)[..], &self.schema, &self.name].join(&0)
    }

    fn current_vertex_type(&self, connection: &Connection) -> Result<String, Fault> {
        let _nesting = Nesting::enter()?;
        let arguments = Arguments::parse(&self.function.signature, self.given())?;
        let text = arguments.edge_table.bytes();
        // At most a few rows are read, to choose the columns.
        let job = &Job::new(usize::MAX, 1, None);
        let tables =
            Tables { db: connection.db, encoding: connection.encoding()?, job, home: Some(&self.schema) };
        match vertex_type(tables, text, &arguments.options.reading)? {
            None if !json::is_array(text) => Err(Fault::Invalid(format!(
                "no such table or view: {}; create the edge table first",
                arguments.edge_table
            ))),
            found => Ok(found.unwrap_or_default()),
        }
    }

    /// Warns if the edge table's endpoint columns no longer have the type `vertex_type`, and updates `lacks_type`. This
    /// table cannot take on the new type, because SQLite asks for a virtual table's columns once, and offers no way to
    /// change them.
    fn check_type(&self, connection: &Connection) -> Result<(), Fault> {
        let current = match self.current_vertex_type(connection) {
            Err(error) if is_permanent(&error) => return Ok(()),
            current => current?,
        };
        self.lacks_type.set(self.vertex_type.is_empty() && !current.is_empty());
        if current != self.vertex_type {
            connection.warnings.give(connection.db, self.function.name(), &self.outdated_message());
        }
        Ok(())
    }

    pub fn outdated_message(&self) -> String {
        format!(
            "the edge table was absent or had other types when {} was opened, so its vertices do not compare as that \
             table's do; create it again, or reopen the database",
            Value::Text(&self.name)
        )
    }
}

/// Whether trying again later would not help. A lock is usually temporary, but SQLite also gives `SQLITE_LOCKED` for a
/// named table that has itself as its edge table.
fn is_permanent(error: &Fault) -> bool {
    error.is_refusal() || (error.is(SQLITE_LOCKED) && error.message("").contains("recursively"))
}

/// The value of an argument as it is written. `None` if it is not a literal.
fn literal(written: &[u8]) -> Result<Option<Owned>, Fault> {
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
