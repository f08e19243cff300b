//! Read-only virtual tables.
//!
//! The crate sqlite-loadable has callbacks for virtual tables too. We write our own because that crate's do not catch
//! panics, use an error's text as a printf format, and turn every failure into result code 1.

use std::ffi::{c_char, c_int, c_void};
use std::ptr::{null, null_mut};

use sqlite_loadable::ext::{sqlite3ext_create_module_v2, sqlite3ext_declare_vtab};
use sqlite3ext_sys::{
    SQLITE_CONSTRAINT, SQLITE_INDEX_CONSTRAINT_EQ, SQLITE_INDEX_CONSTRAINT_IS, SQLITE_NULL, SQLITE_OK,
    sqlite3, sqlite3_context, sqlite3_index_info, sqlite3_module, sqlite3_value, sqlite3_vtab,
    sqlite3_vtab_cursor,
};

use super::db::Db;
use super::error::{Fault, guard};
use super::routines::{c_bytes, c_string, drop_box, slice};
use super::scalar::Context;
use super::value::Raw;
use crate::job::Stop;

/// The first SQLite with `sqlite3_vtab_in` and its companions.
const HAS_VTAB_IN: c_int = 3_038_000;

/// The methods that SQLite calls on a table. They are named after SQLite's own: `best_index` is `xBestIndex`.
pub trait VirtualTable: Sized {
    /// What all the tables of one module share.
    type Module;
    type Cursor: VirtualCursor;

    /// Gives the table and its `CREATE TABLE` text.
    fn connect(module: &Self::Module, definition: TableDefinition) -> Result<(Self, String), Fault>;
    /// Chooses a plan. `columns_read` has a bit for each column that the query uses. The result is `None` if the table
    /// cannot be read at this place in the join order, because a value that it needs is not known yet.
    fn best_index(&self, constraints: &[Constraint], columns_read: u64) -> Option<IndexPlan>;
    fn open(&self) -> Self::Cursor;
    /// Called on `DROP TABLE`.
    fn destroy(&self);
}

/// A table's database and name, and the text of each argument that `CREATE VIRTUAL TABLE` gave it.
pub struct TableDefinition {
    pub schema: Vec<u8>,
    pub name: Vec<u8>,
    pub arguments: Vec<Vec<u8>>,
}

/// The methods that SQLite calls to walk through the rows of a table.
pub trait VirtualCursor {
    /// Moves to the first row, given the two fields that encode an [`IndexPlan`], and the values that it asked for.
    fn filter(&mut self, idx_num: c_int, idx_str: &[u8], values: &[Raw]) -> Result<(), Fault>;
    fn next(&mut self) -> Result<(), Fault>;
    fn eof(&self) -> bool;
    fn column(&self, column: usize, context: &Context) -> Result<(), Fault>;
    fn rowid(&self) -> Result<i64, Fault>;
}

/// A term of a query that compares one of the table's columns with something else.
#[derive(Clone, Debug)]
pub struct Constraint {
    /// `None` for the rowid.
    pub column: Option<usize>,
    pub operator: Operator,
    /// Whether the other side can be known in this join order.
    pub is_usable: bool,
    /// Whether the other side is known to be a literal other than NULL. It can be true only for [`Operator::Equals`]
    /// and [`Operator::Is`], and only from SQLite 3.38 on.
    pub is_literal: bool,
    /// The name of the collation, in capitals. It is empty for [`Operator::Other`].
    pub collation: Vec<u8>,
}

/// How a constraint compares. If several constraints could supply one argument, the planner prefers the one whose
/// operator is listed first here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// `=`, or an `IN` that SQLite does not report as such. Before 3.38 it reports none.
    Equals,
    Is,
    In,
    Other,
}

/// The answer to `xBestIndex`. SQLite passes `idx_num` and `idx_str` on to the cursor unread.
#[derive(Debug)]
pub struct IndexPlan {
    /// The constraints whose values [`VirtualCursor::filter`] is given, in order.
    pub usages: Vec<ConstraintUsage>,
    pub idx_num: c_int,
    pub idx_str: String,
    pub rows: i64,
    pub cost: f64,
}

#[derive(Debug, PartialEq, Eq)]
pub struct ConstraintUsage {
    pub constraint: usize,
    /// Whether SQLite may skip its own test of this constraint on each row. It is only a hint, which SQLite may
    /// ignore.
    pub omit: bool,
    /// Whether an `IN` comes as one list, and not a value at a time.
    pub whole_list: bool,
}

struct Module<T: VirtualTable> {
    name: &'static str,
    shared: T::Module,
}

#[repr(C)]
struct TableBox<T> {
    base: sqlite3_vtab,
    name: &'static str,
    table: T,
}

#[repr(C)]
struct CursorBox<T: VirtualTable> {
    base: sqlite3_vtab_cursor,
    cursor: T::Cursor,
}

pub fn define<T: VirtualTable>(db: Db, name: &'static str, shared: T::Module) -> Result<(), Fault> {
    let routines: &'static sqlite3_module = &const {
        sqlite3_module {
            iVersion: 1,
            // If `xCreate` and `xConnect` are the same routine, SQLite also offers the module as a table function under
            // its own name.
            xCreate: Some(connect::<T>),
            xDestroy: Some(destroy::<T>),
            xConnect: Some(connect::<T>),
            xBestIndex: Some(best_index::<T>),
            xDisconnect: Some(disconnect::<T>),
            xOpen: Some(open::<T>),
            xClose: Some(close::<T>),
            xFilter: Some(filter::<T>),
            xNext: Some(next::<T>),
            xEof: Some(eof::<T>),
            xColumn: Some(column::<T>),
            xRowid: Some(rowid::<T>),
            // SAFETY: the rest are optional routines, and zero is `None`.
            ..unsafe { std::mem::zeroed() }
        }
    };
    let module = Box::into_raw(Box::new(Module::<T> { name, shared }));
    // SAFETY: SQLite frees the module, once no table uses it.
    db.check(unsafe {
        let free = drop_box::<Module<T>>;
        sqlite3ext_create_module_v2(db.0, c_string(name).as_ptr(), routines, module.cast(), Some(free))
    })
}

// SAFETY, for all that follows: the arguments are SQLite's own, every table of the module is a `TableBox<T>`, and
// every cursor a `CursorBox<T>`.

/// Runs a callback's body, and gives its result code. An error's text goes to `message`.
#[inline(always)]
unsafe fn respond(name: &str, message: *mut *mut c_char, body: impl FnOnce() -> Result<(), Fault>) -> c_int {
    let Err(error) = guard(body) else { return SQLITE_OK as c_int };
    unsafe {
        sqlite!(free((*message).cast()));
        *message = sqlite!(mprintf(c"%s".as_ptr(), c_string(&error.message(name)).as_ptr()));
    }
    error.code()
}

#[inline(always)]
unsafe fn with_table<T>(table: *mut sqlite3_vtab, body: impl FnOnce(&T) -> Result<(), Fault>) -> c_int {
    let boxed = table.cast::<TableBox<T>>();
    unsafe { respond((*boxed).name, &raw mut (*table).zErrMsg, || body(&(*boxed).table)) }
}

#[inline(always)]
unsafe fn with_cursor<T: VirtualTable>(
    cursor: *mut sqlite3_vtab_cursor,
    body: impl FnOnce(&mut T::Cursor) -> Result<(), Fault>,
) -> c_int {
    unsafe { with_table::<T>((*cursor).pVtab, |_| body(&mut (*cursor.cast::<CursorBox<T>>()).cursor)) }
}

unsafe extern "C" fn connect<T: VirtualTable>(
    db: *mut sqlite3,
    module: *mut c_void,
    count: c_int,
    texts: *const *const c_char,
    out: *mut *mut sqlite3_vtab,
    message: *mut *mut c_char,
) -> c_int {
    unsafe {
        let Module { name, shared } = &*module.cast::<Module<T>>();
        respond(name, message, || {
            let mut texts = slice(texts, count).iter().skip(1).map(|&text| c_bytes(text).to_vec());
            let (schema, name_of_table) = texts.next().zip(texts.next()).ok_or(Stop::Bug)?;
            let (table, definition) = T::connect(
                shared,
                TableDefinition { schema, name: name_of_table, arguments: texts.collect() },
            )?;
            Db::new(db).check(sqlite3ext_declare_vtab(db, c_string(&definition).as_ptr()))?;
            let base = sqlite3_vtab { pModule: null(), nRef: 0, zErrMsg: null_mut() };
            *out = Box::into_raw(Box::new(TableBox { base, name, table })).cast();
            Ok(())
        })
    }
}

unsafe extern "C" fn disconnect<T>(table: *mut sqlite3_vtab) -> c_int {
    unsafe {
        sqlite!(free((*table).zErrMsg.cast()));
        drop_box::<TableBox<T>>(table.cast());
    }
    SQLITE_OK as c_int
}

unsafe extern "C" fn destroy<T: VirtualTable>(table: *mut sqlite3_vtab) -> c_int {
    unsafe {
        with_table::<T>(table, |table| {
            table.destroy();
            Ok(())
        });
        disconnect::<T>(table)
    }
}

unsafe extern "C" fn best_index<T: VirtualTable>(
    table: *mut sqlite3_vtab,
    info: *mut sqlite3_index_info,
) -> c_int {
    let mut has_plan = true;
    let code = unsafe {
        with_table::<T>(table, |table| {
            let plan = table.best_index(&read_constraints(info), (*info).colUsed);
            has_plan = plan.is_some();
            plan.map_or(Ok(()), |plan| write_plan(info, &plan))
        })
    };
    if has_plan { code } else { SQLITE_CONSTRAINT as c_int }
}

unsafe fn read_constraints(info: *mut sqlite3_index_info) -> Vec<Constraint> {
    unsafe {
        let reports_lists = sqlite!(libversion_number()) >= HAS_VTAB_IN;
        let raw = (0..).zip(slice((*info).aConstraint, (*info).nConstraint));
        raw.map(|(i, raw)| {
            let operator = match raw.op.into() {
                SQLITE_INDEX_CONSTRAINT_EQ if reports_lists && sqlite!(vtab_in(info, i, -1)) != 0 => {
                    Operator::In
                }
                SQLITE_INDEX_CONSTRAINT_EQ => Operator::Equals,
                SQLITE_INDEX_CONSTRAINT_IS => Operator::Is,
                _ => Operator::Other,
            };
            let collation =
                if operator == Operator::Other { null() } else { sqlite!(vtab_collation(info, i)) };
            let mut value = null_mut();
            let is_literal = matches!(operator, Operator::Equals | Operator::Is)
                && reports_lists
                && sqlite!(vtab_rhs_value(info, i, &mut value)) == SQLITE_OK as c_int
                && sqlite!(value_type(value)) != SQLITE_NULL as c_int;
            Constraint {
                is_literal,
                column: raw.iColumn.try_into().ok(),
                operator,
                is_usable: raw.usable != 0,
                collation: c_bytes(collation).to_ascii_uppercase(),
            }
        })
        .collect()
    }
}

unsafe fn write_plan(info: *mut sqlite3_index_info, plan: &IndexPlan) -> Result<(), Fault> {
    unsafe {
        for (position, usage) in (1..).zip(&plan.usages) {
            assert!(usage.constraint < (*info).nConstraint as usize);
            let raw = &mut *(*info).aConstraintUsage.add(usage.constraint);
            (raw.argvIndex, raw.omit) = (position, usage.omit.into());
            if usage.whole_list {
                sqlite!(vtab_in(info, usage.constraint as c_int, 1));
            }
        }
        ((*info).idxNum, (*info).estimatedRows, (*info).estimatedCost) = (plan.idx_num, plan.rows, plan.cost);
        (*info).idxStr = sqlite!(mprintf(c"%s".as_ptr(), c_string(&plan.idx_str).as_ptr()));
        (*info).needToFreeIdxStr = 1;
        if (*info).idxStr.is_null() { Err(Stop::OutOfMemory.into()) } else { Ok(()) }
    }
}

unsafe extern "C" fn open<T: VirtualTable>(
    table: *mut sqlite3_vtab,
    out: *mut *mut sqlite3_vtab_cursor,
) -> c_int {
    unsafe {
        with_table::<T>(table, |table| {
            let base = sqlite3_vtab_cursor { pVtab: null_mut() };
            *out = Box::into_raw(Box::new(CursorBox::<T> { base, cursor: table.open() })).cast();
            Ok(())
        })
    }
}

unsafe extern "C" fn close<T: VirtualTable>(cursor: *mut sqlite3_vtab_cursor) -> c_int {
    unsafe { drop_box::<CursorBox<T>>(cursor.cast()) };
    SQLITE_OK as c_int
}

unsafe extern "C" fn filter<T: VirtualTable>(
    cursor: *mut sqlite3_vtab_cursor,
    idx_num: c_int,
    idx_str: *const c_char,
    count: c_int,
    values: *mut *mut sqlite3_value,
) -> c_int {
    unsafe {
        with_cursor::<T>(cursor, |cursor| {
            cursor.filter(idx_num, c_bytes(idx_str), Raw::arguments(count, values))
        })
    }
}

unsafe extern "C" fn next<T: VirtualTable>(cursor: *mut sqlite3_vtab_cursor) -> c_int {
    unsafe { with_cursor::<T>(cursor, VirtualCursor::next) }
}

unsafe extern "C" fn eof<T: VirtualTable>(cursor: *mut sqlite3_vtab_cursor) -> c_int {
    unsafe { (*cursor.cast::<CursorBox<T>>()).cursor.eof().into() }
}

unsafe extern "C" fn column<T: VirtualTable>(
    cursor: *mut sqlite3_vtab_cursor,
    context: *mut sqlite3_context,
    column: c_int,
) -> c_int {
    unsafe { with_cursor::<T>(cursor, |cursor| cursor.column(column as usize, &Context(context))) }
}

unsafe extern "C" fn rowid<T: VirtualTable>(cursor: *mut sqlite3_vtab_cursor, out: *mut i64) -> c_int {
    unsafe { with_cursor::<T>(cursor, |cursor| cursor.rowid().map(|rowid| *out = rowid)) }
}
