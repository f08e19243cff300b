//! The virtual table that stands for a table [`Function`], or for one named table.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use super::cursor::FunctionCursor;
use super::named::NamedTable;
use super::plan::plan;
use crate::sqlite::cache::{CLOSING_TABLE, Session, Sessions};
use crate::sqlite::call::{Function, Parameter, Role};
use crate::sqlite::ffi::Result;
use crate::sqlite::ffi::vtab::{self, Constraint, IndexPlan, TableDefinition, VirtualTable};

pub fn define(sessions: Rc<Sessions>, function: &'static Function) -> Result<()> {
    vtab::define::<Rc<FunctionTable>>(sessions.connection.db, function.name(), (sessions, function))
}

/// SQLite and each of the table's cursors hold it in an `Rc`.
pub struct FunctionTable {
    pub sessions: Rc<Sessions>,
    pub function: &'static Function,
    pub named: Option<NamedTable>,
    /// Where the cursor that was opened last holds its session. It is cleared once any cursor is used or closed.
    /// The `Drop` of [`FunctionCursor`] says what it is for.
    pub newest_cursor: RefCell<Weak<RefCell<Rc<Session>>>>,
}

impl FunctionTable {
    /// The parameters that are hidden columns. A named table has its arguments already.
    fn hidden_columns(&self) -> &'static [Parameter] {
        if self.named.is_some() { &[] } else { self.function.signature.parameters }
    }

    fn declaration(&self) -> String {
        let visible = self.function.columns().iter().map(|&(name, role)| match role {
            Role::Vertex | Role::VertexOrNull => {
                format!("{name}{}", self.named.as_ref().map_or("", |named| &named.vertex_type))
            }
            Role::Text => format!("{name} TEXT"),
            Role::SortedId | Role::Integer => format!("{name} INTEGER"),
            Role::Real => format!("{name} REAL"),
            Role::Number => format!("{name} NUMERIC"),
        });
        // The word HIDDEN alone would give a column NUMERIC affinity. SQLite would then take `'007'` for 7, and count
        // on the column never to hold a text such as `'1'`, which `a IN ('1', '2', '3')` would miss.
        let hidden = self.hidden_columns().iter().map(|&parameter| {
            let affinity = if parameter == Parameter::K { "INTEGER" } else { "BLOB" };
            format!("{} {affinity} HIDDEN", parameter.name())
        });
        format!("CREATE TABLE x({})", visible.chain(hidden).collect::<Vec<_>>().join(", "))
    }

    /// Tells the connection that its [`CLOSING_TABLE`] has come or gone, if this is that table.
    fn announce(&self, is_connected: bool) {
        if self.named.is_none() && self.function.name() == CLOSING_TABLE {
            self.sessions.connection.set_sees_closing(is_connected);
        }
    }
}

impl VirtualTable for Rc<FunctionTable> {
    type Module = (Rc<Sessions>, &'static Function);
    type Cursor = FunctionCursor;

    fn connect(module: &Self::Module, definition: TableDefinition) -> Result<(Self, String)> {
        let (sessions, function) = module.clone();
        let is_function = definition.arguments.is_empty()
            && definition.name.eq_ignore_ascii_case(function.name().as_bytes());
        let named = (!is_function).then(|| NamedTable::connect(&sessions.connection, function, definition));
        let table = FunctionTable {
            named: named.transpose()?,
            sessions,
            function,
            newest_cursor: RefCell::default(),
        };
        table.announce(true);
        let declaration = table.declaration();
        Ok((Rc::new(table), declaration))
    }

    fn best_index(&self, constraints: &[Constraint], columns_read: u64) -> Option<IndexPlan> {
        plan(self.function.columns(), self.hidden_columns(), constraints, columns_read)
    }

    fn open(&self) -> FunctionCursor {
        FunctionCursor::new(self.clone())
    }

    fn destroy(&self) {
        self.named.iter().for_each(|named| named.forget(&self.sessions.connection));
    }
}

impl Drop for FunctionTable {
    fn drop(&mut self) {
        self.announce(false);
    }
}
