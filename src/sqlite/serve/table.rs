//! Offers a table [`Function`] to SQLite, as a virtual table.

use std::cell::RefCell;
use std::ffi::c_int;
use std::rc::{Rc, Weak};

use super::cursor::Cursor;
use super::plan::{self, Key, Plan};
use crate::input::text::Encoding;
use crate::sqlite::call::{Function, MAX_ARGUMENTS};
use crate::sqlite::host::scalar::Context;
use crate::sqlite::host::vtab::{self, Choice, Constraint};
use crate::sqlite::host::{Raw, Result};
use crate::sqlite::kept::{Connection, Session};

pub fn define(connection: Rc<Connection>, function: &'static Function) -> Result<()> {
    vtab::define::<Table>(connection.db, function.name, (connection, function))
}

/// The session of the cursor opened last, until any cursor is used or closed.
type Newest = Rc<RefCell<Weak<RefCell<Rc<Session>>>>>;

struct Table {
    connection: Rc<Connection>,
    function: &'static Function,
    newest: Newest,
}

impl vtab::Table for Table {
    type Module = (Rc<Connection>, &'static Function);
    type Cursor = TableCursor;

    fn connect(module: &Self::Module) -> Result<(Self, String)> {
        let (connection, function) = module.clone();
        let hidden = |&name| format!("{name}{} HIDDEN", if name == "k" { " INTEGER" } else { "" });
        let shown = function.columns().iter().map(|&column| column.to_owned());
        let columns: Vec<String> = shown.chain(function.shape.names().iter().map(hidden)).collect();
        Ok((
            Table { connection, function, newest: Rc::default() },
            format!("CREATE TABLE x({})", columns.join(", ")),
        ))
    }

    fn plan(&self, constraints: &[Constraint], columns_read: u64) -> Option<Choice> {
        plan::choose(self.function, constraints, columns_read)
    }

    fn open(&self) -> TableCursor {
        let cursor = Cursor::new(self.function, self.connection.session());
        *self.newest.borrow_mut() = Rc::downgrade(&cursor.session);
        TableCursor { cursor, encoding: Encoding::Utf8, newest: self.newest.clone() }
    }
}

struct TableCursor {
    cursor: Cursor,
    encoding: Encoding,
    newest: Newest,
}

impl vtab::Cursor for TableCursor {
    fn start(&mut self, number: c_int, _: &[u8], values: &[Raw]) -> Result<()> {
        let plan = Plan::decode(number);
        self.newest.take();
        self.encoding = self.cursor.session.borrow().encoding()?;
        let mut buffers: [Vec<u8>; MAX_ARGUMENTS + 1] = Default::default();
        let last = values.last();
        let mut values =
            values.iter().zip(&mut buffers).map(|(value, buffer)| value.read(self.encoding, buffer));
        let mut given = [None; MAX_ARGUMENTS];
        for i in (0..MAX_ARGUMENTS).filter(|i| plan.arguments & 1 << i != 0) {
            given[i] = values.next().transpose()?;
        }
        self.cursor.start(plan, given, |take| match (plan.key, last) {
            (Key::Vertices, Some(list)) => list.read_list(self.encoding, take),
            _ => values.next().map_or(Ok(()), |key| take(key?)),
        })
    }

    fn advance(&mut self) -> Result<()> {
        self.cursor.advance()
    }

    fn is_done(&self) -> bool {
        self.cursor.is_done()
    }

    fn column(&self, column: usize, context: &Context) -> Result<()> {
        self.cursor.value(column).map(|value| context.result(value, self.encoding))
    }

    fn rowid(&self) -> Result<i64> {
        self.cursor.rowid()
    }
}

/// To run a subquery again, SQLite may open a new cursor and at once close the old. The new one then takes
/// over the old one's session, even if the statement's own triggers have written in between.
impl Drop for TableCursor {
    fn drop(&mut self) {
        let session = self.cursor.session.borrow().clone();
        if let Some(next) = self.newest.take().upgrade().filter(|next| next.borrow().same_statement(&session))
        {
            next.replace(session);
        }
    }
}
