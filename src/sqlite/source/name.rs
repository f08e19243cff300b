//! Finds the table that a text names. A name is always quoted before it is put into SQL, so it cannot inject any.

use crate::sqlite::ffi::{Db, Fault, Statement};

const SQLITE_TOOBIG: u32 = 18;

/// A longer text is not looked up as a name, so that SQLite does not have to parse a whole JSON array of edges.
const LONGEST_NAME: usize = 1 << 16;

#[derive(Clone, Copy)]
pub struct Name<'a> {
    pub schema: Option<&'a [u8]>,
    pub table: &'a [u8],
}

/// Encloses the text in two `quote` characters, and doubles each `quote` inside it.
pub fn quoted(text: &[u8], quote: u8) -> Vec<u8> {
    let inner = text.iter().flat_map(|&byte| std::iter::repeat_n(byte, 1 + usize::from(byte == quote)));
    [quote].into_iter().chain(inner).chain([quote]).collect()
}

/// The SQL for a column in a [`Name::query`], such as `edge."src"`. The table's alias is needed. Without it, if no
/// column had that name, SQLite would treat `"src"` as a string, and report no error.
pub fn column_sql(column: &[u8]) -> Vec<u8> {
    [&b"edge."[..], &quoted(column, b'"')].concat()
}

impl<'a> Name<'a> {
    /// The tables that the text may mean, in the order in which they are tried. `home` is the schema of the named table
    /// that is asking, if there is one. For the text `aux.edges`, the candidates are a table called `"aux.edges"` in
    /// `home`, then a table of that name in any schema, and then the table `edges` in the schema `aux`.
    pub fn candidates(home: Option<&'a [u8]>, text: &'a [u8]) -> impl Iterator<Item = Name<'a>> {
        let may_be_name = text.len() <= LONGEST_NAME && !text.contains(&0);
        let whole = [home.map(Some), Some(None)]
            .into_iter()
            .flatten()
            .map(move |schema| Name { schema, table: text });
        let dots = (0..text.len().min(LONGEST_NAME)).filter(|&at| text[at] == b'.').take(8);
        let split = dots.map(|at| Name { schema: Some(&text[..at]), table: &text[at + 1..] });
        whole.chain(split).take_while(move |_| may_be_name)
    }

    /// The first candidate that exists, with a prepared `SELECT *` on it, or the error from preparing that.
    pub fn find(
        db: Db,
        home: Option<&'a [u8]>,
        text: &'a [u8],
    ) -> Option<(Name<'a>, Result<Statement, Fault>)> {
        for name in Name::candidates(home, text) {
            let written =
                name.schema.map_or(name.table.to_vec(), |schema| [schema, b".", name.table].concat());
            let missing = format!("no such table: {}", String::from_utf8_lossy(&written));
            match db.prepare(&name.query(b"*", b"")) {
                Err(Fault::Host(_, message)) if message == missing => {}
                // The text is too long for a statement on this host, but it may still be a JSON array.
                Err(error) if error.is(SQLITE_TOOBIG) => return None,
                all => return Some((name, all)),
            }
        }
        None
    }

    /// A query on the table, which goes by the alias `edge`.
    pub fn query(&self, columns: &[u8], rest: &[u8]) -> Vec<u8> {
        let (schema, table) = (self.schema_prefix(), quoted(self.table, b'"'));
        [b"SELECT ", columns, b" FROM ", &schema, &table, b" AS edge", rest].concat()
    }

    /// The quoted schema and a dot, or nothing if the name has no schema.
    pub fn schema_prefix(&self) -> Vec<u8> {
        self.schema.map_or(Vec::new(), |schema| [&quoted(schema, b'"')[..], b"."].concat())
    }
}
