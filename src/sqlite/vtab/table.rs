//! Offers a table [`Function`] to SQLite, as a virtual table.

use std::cell::RefCell;
use std::rc::Rc;

use super::cursor::{Cursor, Shared};
use super::named::Named;
use super::plan::Planner;
use crate::sqlite::cache::{CLOSING_TABLE, Sessions};
use crate::sqlite::call::{Function, Parameter, Role};
use crate::sqlite::ffi::Result;
use crate::sqlite::ffi::vtab::{self, Choice, Constraint, Definition};

pub fn define(sessions: Rc<Sessions>, function: &'static Function) -> Result<()> {
    vtab::define::<Table>(sessions.connection.db, function.name(), (sessions, function))
}

struct Table {
    sessions: Rc<Sessions>,
    planner: RefCell<Planner>,
    shared: Rc<Shared>,
    tells_of_closing: bool,
}

impl vtab::Table for Table {
    type Module = (Rc<Sessions>, &'static Function);
    type Cursor = Cursor;

    fn connect(module: &Self::Module, definition: Definition) -> Result<(Self, String)> {
        let (sessions, function) = module.clone();
        let is_function = definition.arguments.is_empty()
            && definition.name.eq_ignore_ascii_case(function.name().as_bytes());
        let named =
            (!is_function).then(|| Named::connect(&sessions.connection, function, definition)).transpose()?;
        let shown = function.columns().iter().map(|&(name, role)| match role {
            Role::Vertex => format!("{name}{}", named.as_ref().map_or("", |named| &named.vertex_type)),
            Role::SortedId | Role::Integer => format!("{name} INTEGER"),
            Role::Real => format!("{name} REAL"),
        });
        // The word HIDDEN alone would give a column NUMERIC affinity. SQLite would then take `'007'` for 7, and count
        // on the column never to hold a text such as `'1'`, which `a IN ('1', '2', '3')` would miss.
        let hidden = function.signature.parameters.iter().filter(|_| is_function).map(|&parameter| {
            format!(
                "{} {} HIDDEN",
                parameter.name(),
                if parameter == Parameter::K { "INTEGER" } else { "BLOB" }
            )
        });
        let columns = shown.chain(hidden).collect::<Vec<_>>().join(", ");
        let tells_of_closing = is_function && function.name() == CLOSING_TABLE;
        if tells_of_closing {
            sessions.connection.set_sees_closing(true);
        }
        let (planner, shared) = (Planner::new(function, is_function).into(), Shared::new(function, named));
        Ok((Table { sessions, planner, shared, tells_of_closing }, format!("CREATE TABLE x({columns})")))
    }

    fn plan(&self, constraints: &[Constraint], columns_read: u64) -> Option<Choice> {
        self.planner.borrow_mut().choose(constraints, columns_read)
    }

    fn open(&self) -> Cursor {
        self.planner.borrow_mut().forget_query();
        Cursor::new(self.shared.clone(), self.sessions.current())
    }

    fn destroy(&self) {
        if let Some(Named { schema, arguments: [Some(edge_table), ..], .. }) = &self.shared.named {
            self.sessions.connection.forget_named(schema, edge_table);
        }
    }
}

impl Drop for Table {
    fn drop(&mut self) {
        if self.tells_of_closing {
            self.sessions.connection.set_sees_closing(false);
        }
    }
}
