//! What is known about the table that is being read, apart from its rows.
//!
//! [`TableInfo`] lists the questions that `input` may ask about the table, and the SQL layer answers them. A
//! [`TableScan`] adds which two columns hold the ends of the edges. [`Affinity`] interprets a column's type, [`names`]
//! interprets its name, and [`pairs`] finds two names that belong together, such as `source` and `target`.

mod affinity;
pub mod names;
pub mod pairs;

pub use affinity::Affinity;

use super::fault::Fault;
use super::values::{Value, Values};
use crate::job::Job;

/// How many rows count as the top of a table, where an import leaves header and comment lines.
pub const FIRST_ROWS: usize = 32;

/// Questions about a table or view. A column is given by its position in [`TableInfo::columns`].
///
/// Each method that returns a `Result` asks SQLite, and may evaluate a view again. So a caller should first try
/// whatever it can tell without asking, such as from the columns' names.
pub trait TableInfo {
    /// The job that is reading the table.
    fn job(&self) -> &Job<'_>;

    /// The table's name as the user wrote it, for messages.
    fn name(&self) -> Value<'_>;

    /// The names of the columns.
    fn columns(&self) -> &[Vec<u8>];

    /// The SQL that refers to a column in a query on this table.
    fn column_sql(&self, column: usize) -> Vec<u8>;

    fn affinity(&self, column: usize) -> Result<Affinity, Fault>;

    /// Whether a column compares texts as `COLLATE NOCASE` does.
    fn is_nocase(&self, column: usize) -> Result<bool, Fault>;

    /// The position of the INTEGER PRIMARY KEY, if there is one.
    fn integer_key(&self) -> Option<usize>;

    /// The cells of `columns` in the first `rows` rows, row after row, with NULL as empty text. The rows come in
    /// the table's own order, not in that of an index.
    fn first_rows(&self, columns: &[usize], rows: usize) -> Result<Values, Fault>;

    /// Whether the shell's `.import` seems to have created the table.
    fn was_imported(&self) -> Result<bool, Fault>;

    /// For each of two columns, the table that it refers to by a foreign key.
    fn referenced_tables(&self, columns: [usize; 2]) -> Result<[Option<Vec<u8>>; 2], Fault>;

    /// Writes `real` as the shortest decimal text that identifies it, and returns the number that SQLite parses from
    /// that text. SQLite does not always round to the nearest, so the result can differ from `real` in the last bit.
    fn reparse(&self, real: f64) -> Result<f64, Fault>;
}

/// Which columns of a table are read as the ends of its edges.
#[derive(Clone, Copy)]
pub struct TableScan<'a> {
    pub table: &'a dyn TableInfo,
    /// The two endpoint columns, or the member's and the group's.
    pub ends: [usize; 2],
    /// Whether an option named at least one of `ends`. Otherwise both were guessed.
    pub named: bool,
}

impl TableScan<'_> {
    /// The names of the two columns in `ends`.
    pub fn names(&self) -> [&[u8]; 2] {
        self.ends.map(|end| &self.table.columns()[end][..])
    }
}
