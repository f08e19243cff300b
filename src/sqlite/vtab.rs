//! The adapter from a table [`Function`] to `sqlite-loadable`'s virtual tables.
//!
//! That crate catches no panic, uses an error's text as a printf format, and turns every failure into
//! result code 1. Each is dealt with here.

use std::cell::RefCell;
use std::ffi::{c_char, c_int};
use std::rc::{Rc, Weak};

use once_cell::sync::OnceCell;
use sqlite_loadable::table::{IndexInfo, VTab, VTabArguments, VTabCursor};
use sqlite_loadable::{BestIndexError, define_table_function};
use sqlite3ext_sys::{
    SQLITE_OK, sqlite3, sqlite3_context, sqlite3_index_info, sqlite3_module, sqlite3_value, sqlite3_vtab,
    sqlite3_vtab_cursor,
};

use super::cursor::Cursor;
use super::error::{Error, Result, guard};
use super::function::Function;
use super::plan::{self, Key, Plan};
use super::session::{Connection, Session};
use super::{arguments, ffi};
use crate::input::text::Encoding;

type Loadable<T> = sqlite_loadable::Result<T>;

pub fn define(connection: &Rc<Connection>, function: &'static Function) -> Result<()> {
    let aux = Some((connection.clone(), function));
    define_table_function::<Table>(connection.db.raw(), function.name, aux)
        .map_err(|_| connection.db.last_error())
}

/// Guards a callback, and puts its error in the crate's terms.
#[inline(always)]
fn callback<T>(function: &Function, body: impl FnOnce() -> Result<T>) -> Loadable<T> {
    guard(body).map_err(|error| escaped(function, &error))
}

#[cold]
fn escaped(function: &Function, error: &Error) -> sqlite_loadable::Error {
    sqlite_loadable::Error::new_message(error.message(function.name).replace('%', "%%").replace('\0', "\\0"))
}

/// The session of the cursor opened last, until any cursor is used or closed.
type Newest = Rc<RefCell<Weak<RefCell<Rc<Session>>>>>;

#[repr(C)]
struct Table {
    base: sqlite3_vtab,
    connection: Rc<Connection>,
    function: &'static Function,
    newest: Newest,
}

impl<'vtab> VTab<'vtab> for Table {
    type Aux = (Rc<Connection>, &'static Function);
    type Cursor = TableCursor;

    fn connect(_: *mut sqlite3, aux: Option<&Self::Aux>, _: VTabArguments) -> Loadable<(String, Self)> {
        let (connection, function) = aux.ok_or("kvcc: the module has lost its data")?.clone();
        callback(function, || {
            let hidden = function
                .shape
                .names()
                .iter()
                .map(|&name| format!("{name}{} HIDDEN", if name == "k" { " INTEGER" } else { "" }));
            let columns: Vec<String> =
                function.columns().iter().map(|&column| column.to_owned()).chain(hidden).collect();
            let base = sqlite3_vtab { pModule: std::ptr::null(), nRef: 0, zErrMsg: std::ptr::null_mut() };
            Ok((
                format!("CREATE TABLE x({})", columns.join(", ")),
                Table { base, connection, function, newest: Rc::default() },
            ))
        })
    }

    fn best_index(&self, info: IndexInfo) -> std::result::Result<(), BestIndexError> {
        // SAFETY: in the pinned version `IndexInfo` is just this pointer. Its methods give no collations.
        let chosen = guard(|| unsafe {
            Ok(plan::choose(self.function, std::mem::transmute::<IndexInfo, *mut sqlite3_index_info>(info)))
        });
        match chosen {
            Ok(true) => Ok(()),
            Ok(false) => Err(BestIndexError::Constraint),
            Err(_) => Err(BestIndexError::Error),
        }
    }

    fn open(&'vtab mut self) -> Loadable<TableCursor> {
        callback(self.function, || {
            // SAFETY: SQLite has set `pModule` to the crate's module, or this has to the wrapped one.
            self.base.pModule = &MODULES.get_or_init(|| unsafe { Modules::wrap(*self.base.pModule) }).wrapped;
            let cursor = Cursor::new(self.function, self.connection.session());
            *self.newest.borrow_mut() = Rc::downgrade(&cursor.session);
            let base = sqlite3_vtab_cursor { pVtab: std::ptr::null_mut() };
            Ok(TableCursor {
                base,
                function: self.function,
                cursor,
                encoding: Encoding::Utf8,
                code: 0,
                newest: self.newest.clone(),
            })
        })
    }
}

/// The crate's module, and a copy whose `xFilter` returns the real result code.
struct Modules {
    original: sqlite3_module,
    wrapped: sqlite3_module,
}

static MODULES: OnceCell<Modules> = OnceCell::new();

impl Modules {
    fn wrap(original: sqlite3_module) -> Modules {
        Modules { original, wrapped: sqlite3_module { xFilter: Some(filter_with_code), ..original } }
    }
}

unsafe extern "C" fn filter_with_code(
    cursor: *mut sqlite3_vtab_cursor,
    plan: c_int,
    name: *const c_char,
    count: c_int,
    values: *mut *mut sqlite3_value,
) -> c_int {
    let Some(filter) = MODULES.get().and_then(|modules| modules.original.xFilter) else { return 1 };
    // The crate makes a slice of the values, even if there are none.
    let values = if values.is_null() { std::ptr::dangling_mut() } else { values };
    // SAFETY: these are SQLite's own arguments, and every cursor of this module is a `TableCursor`.
    unsafe {
        let code = filter(cursor, plan, name, count, values);
        if code == SQLITE_OK as c_int { code } else { (*cursor.cast::<TableCursor>()).code }
    }
}

#[repr(C)]
struct TableCursor {
    base: sqlite3_vtab_cursor,
    function: &'static Function,
    cursor: Cursor,
    encoding: Encoding,
    /// The result code of the last `filter` that failed.
    code: c_int,
    newest: Newest,
}

impl TableCursor {
    fn start(&mut self, plan: Plan, values: &[*mut sqlite3_value]) -> Result<()> {
        self.newest.take();
        self.encoding = self.cursor.session.borrow().encoding()?;
        let mut rooms: [Vec<u8>; arguments::MAX + 1] = Default::default();
        let last = values.last();
        // SAFETY: the values are `xFilter`'s, and are used only until it returns.
        let mut values = values
            .iter()
            .zip(&mut rooms)
            .map(|(&value, room)| unsafe { ffi::read(value, self.encoding, room) });
        let mut given = [None; arguments::MAX];
        for i in (0..arguments::MAX).filter(|i| plan.arguments & 1 << i != 0) {
            given[i] = values.next().transpose()?;
        }
        self.cursor.start(plan, given, |take| match (plan.key, last) {
            // SAFETY: the key is the last value, and the plan took it as a list.
            (Key::Vertices, Some(&list)) => unsafe { ffi::read_list(list, self.encoding, take) },
            _ => values.next().map_or(Ok(()), |key| take(key?)),
        })
    }
}

impl VTabCursor for TableCursor {
    fn filter(&mut self, plan: c_int, _: Option<&str>, values: &[*mut sqlite3_value]) -> Loadable<()> {
        guard(|| self.start(Plan::decode(plan), values)).map_err(|error| {
            self.code = error.code();
            escaped(self.function, &error)
        })
    }

    fn next(&mut self) -> Loadable<()> {
        callback(self.function, || self.cursor.advance())
    }

    fn eof(&self) -> bool {
        self.cursor.is_done()
    }

    fn column(&self, context: *mut sqlite3_context, column: c_int) -> Loadable<()> {
        // SAFETY: the context is `xColumn`'s.
        callback(self.function, || {
            self.cursor
                .value(column as usize)
                .map(|value| unsafe { ffi::write(context, value, self.encoding) })
        })
    }

    fn rowid(&self) -> Loadable<i64> {
        callback(self.function, || self.cursor.rowid())
    }
}

/// To run a subquery again, SQLite may open a new cursor and at once close the old. The new one then takes
/// over the old one's session, even if the statement's own triggers have written in between.
impl Drop for TableCursor {
    fn drop(&mut self) {
        let _ = guard(|| {
            let session = self.cursor.session.borrow().clone();
            if let Some(heir) =
                self.newest.take().upgrade().filter(|heir| heir.borrow().same_statement(&session))
            {
                heir.replace(session);
            }
            Ok(())
        });
    }
}
