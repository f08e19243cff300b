//! The virtual table that stands for a table [`Function`], or for one named table.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use super::named::NamedTable;
use crate::sqlite::cache::{CLOSING_TABLE, Session, Sessions};
use crate::sqlite::call::{Function, Parameter, Role};

/// SQLite and each of the table's cursors hold it in an `Rc`.
pub struct FunctionTable {
    pub sessions: Rc<Sessions>,
    pub function: &'static Function,
    pub named: Option<NamedTable>,
    /// Where the cursor that was opened last holds its session. It is cleared once any cursor is used or closed.
    /// The `Drop` of `FunctionCursor` says what it is for.
    pub newest_cursor: RefCell<Weak<RefCell<Rc<Session>>>>,
}

impl FunctionTable {
    /// The parameters that are hidden columns. A named table has its arguments already.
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
        // The word HIDDEN alone would give a column NUMERIC affinity. SQLite would then take `'007'` for 7, and count
        // on the column never to hold a text such as `'1'`, which `a IN ('1', '2', '3')` would miss.
        let hidden = self.hidden_columns().iter().map(|&parameter| {
            let affinity = if parameter == Parameter::K { "INTEGER" } else { "BLOB" };
            format!("{} {affinity} HIDDEN", parameter.name())
        });
        format!("CREATE TABLE x({})", visible.chain(hidden).collect::<Vec<_>>().join(", "))
    }

    /// Tells the connection that its [`CLOSING_TABLE`] has come or gone, if this is that table.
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
