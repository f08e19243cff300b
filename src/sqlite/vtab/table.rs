//! The virtual table that stands for a table [`Function`], or for one named table.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use super::named::NamedTable;
use crate::sqlite::cache::{CLOSING_TABLE, Session, Sessions};
use crate::sqlite::call::{Function, Parameter, Role};

/// One virtual table. SQLite and each of the table's cursors share it through an `Rc`.
pub struct FunctionTable {
    pub sessions: Rc<Sessions>,
    pub function: &'static Function,
    pub named: Option<NamedTable>,
    /// A weak reference to the cell in which the most recently opened cursor holds its [`Session`]. It is cleared once
    /// any cursor of this table is used or closed. To run a subquery again, SQLite may open a new cursor and at once
    /// close the old one. The old cursor then hands its session to the new one through this reference, so that the
    /// graph is not read again.
    pub newest_cursor: RefCell<Weak<RefCell<Rc<Session>>>>,
}

impl FunctionTable {
    /// The parameters that are declared as hidden columns, which is how SQLite passes arguments to a table function. A
    /// named table has none, since it got its arguments from `CREATE VIRTUAL TABLE`.
    pub fn hidden_columns(&self) -> &'static [Parameter] {
        if self.named.is_some() { &[] } else { self.function.signature.parameters }
    }

    pub fn declaration(&self) -> String {
        let visible = self.function.columns().iter().map(|&(name, role)| match role {
            Role::Vertex | Role::VertexOrNull => {
                format!("{name}{}", self.named.as_ref().map_or("", |named| &named.vertex_type))
            }
            Role::Text => format!("{name} TEXT"),
            Role::SortedId | Role::Integer => format!("{name} INTEGER"),
            Role::Real => format!("{name} REAL"),
            Role::Number => format!("{name} NUMERIC"),
        });
        // Each hidden column needs a type, because the word HIDDEN alone would give it NUMERIC affinity. SQLite would
        // then take the argument `'007'` for 7. It would also assume that the column never holds a text that looks like
        // a number, so that `a IN ('1', '2', '3')` would miss the rows in which `a` is the text `'1'`.
        let hidden = self.hidden_columns().iter().map(|&parameter| {
            let affinity = if parameter == Parameter::K { "INTEGER" } else { "BLOB" };
            format!("{} {affinity} HIDDEN", parameter.name())
        });
        format!("CREATE TABLE x({})", visible.chain(hidden).collect::<Vec<_>>().join(", "))
    }

    /// If this table is the [`CLOSING_TABLE`], tells the connection's cache that SQLite has connected or disconnected
    /// it. Its disconnection is the sign that the connection is closing, and that our prepared statements must be
    /// finalized.
    pub fn announce(&self, is_connected: bool) {
        if self.named.is_none() && self.function.name() == CLOSING_TABLE {
            self.sessions.connection.set_sees_closing(is_connected);
        }
    }
}

impl Drop for FunctionTable {
    fn drop(&mut self) {
        self.announce(false);
    }
}
