//! What this module may ask about the table that is being read.

pub mod names;

use super::fault::Result;
use super::values::{Value, Values};
use crate::job::Job;

/// How many rows count as the top of a table. Headers and comments come within these.
pub const FIRST_ROWS: usize = 32;

/// The methods that can fail run a query, so they are for when a cheaper sign calls for them.
pub trait TableInfo {
    fn name(&self) -> Value<'_>;

    fn columns(&self) -> &[Vec<u8>];

    /// The position of the INTEGER PRIMARY KEY.
    fn integer_key(&self) -> Option<usize>;

    /// These columns of the first rows in the table's own order, row after row, with NULL as empty text.
    fn first_rows(&self, job: &Job<'_>, columns: &[usize], rows: usize) -> Result<Values>;

    /// Whether the shell's `.import` seems to have made it.
    fn was_imported(&self) -> Result<bool>;

    /// The table that each of two columns refers to, by a foreign key.
    fn referenced_tables(&self, columns: [usize; 2]) -> Result<[Option<Vec<u8>>; 2]>;
}

/// How a table is read.
#[derive(Clone, Copy)]
pub struct TableScan<'a> {
    pub table: &'a dyn TableInfo,
    /// The two endpoint columns, or the member's and the group's.
    pub ends: [usize; 2],
    /// Whether an option named either.
    pub named: bool,
    /// Whether only some rows are read.
    pub filtered: bool,
}

impl TableScan<'_> {
    pub fn names(&self) -> [&[u8]; 2] {
        self.ends.map(|end| &self.table.columns()[end][..])
    }
}
