//! What a SQL function is made of.

use std::rc::Rc;

use super::arguments::Shape;
use super::context::Call;
use super::rows::Rows;
use crate::sqlite::ffi::Result;

pub struct Function {
    pub name: &'static str,
    pub shape: Shape,
    pub body: Body,
}

pub enum Body {
    Table {
        /// Each as in CREATE TABLE. Its name decides its [`Role`].
        columns: &'static [&'static str],
        rows: fn(&Call<'_>) -> Result<Rows>,
    },
    Scalar(fn(&Call<'_>) -> Result<Answer>),
}

pub enum Answer {
    Rows(Rc<Rows>),
    Integer(usize),
    Text(String),
    /// Text that SQLite's JSON functions take as JSON.
    Json(String),
}

/// What a column holds, which decides how rows are looked up by it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Vertex,
    /// The number of a group, which never decreases down the rows.
    Id,
    Other,
}

impl Function {
    pub fn role(&self, column: usize) -> Role {
        match self.columns().get(column).and_then(|column| column.split(' ').next()) {
            Some("vertex" | "source" | "target") => Role::Vertex,
            Some(name) if name.ends_with("_id") && name != "parent_id" => Role::Id,
            _ => Role::Other,
        }
    }

    /// The columns of `SELECT *`.
    pub fn columns(&self) -> &'static [&'static str] {
        match self.body {
            Body::Table { columns, .. } => columns,
            Body::Scalar(_) => &[],
        }
    }
}
