//! The methods that SQLite calls on a [`FunctionTable`]. SQLite's word for such a set of methods is a *module*.

use std::cell::RefCell;
use std::rc::Rc;

use super::cursor::FunctionCursor;
use super::named::NamedTable;
use super::plan::plan;
use super::table::FunctionTable;
use crate::sqlite::cache::Sessions;
use crate::sqlite::call::Function;
use crate::sqlite::ffi::Fault;
use crate::sqlite::ffi::vtab::{self, Constraint, IndexPlan, TableDefinition, VirtualTable};

pub fn define(sessions: Rc<Sessions>, function: &'static Function) -> Result<(), Fault> {
    vtab::define::<Rc<FunctionTable>>(sessions.connection.db, function.name(), (sessions, function))
}

impl VirtualTable for Rc<FunctionTable> {
    type Module = (Rc<Sessions>, &'static Function);
    type Cursor = FunctionCursor;

    fn connect(module: &Self::Module, definition: TableDefinition) -> Result<(Self, String), Fault> {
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
