//! What a SQL function is made of.

use super::arguments::Shape;
use super::context::Call;
use super::rows::Rows;
use crate::sqlite::host::Result;

pub struct Function {
    pub name: &'static str,
    pub shape: Shape,
    pub body: Body,
}

pub enum Body {
    Table {
        /// Each as in CREATE TABLE. One named `vertex` gets an index, and so does a first one named `…_id`.
        columns: &'static [&'static str],
        rows: fn(&Call<'_>) -> Result<Rows>,
    },
    Scalar(fn(&Call<'_>) -> Result<Answer>),
}

pub enum Answer {
    Rows(Rows),
    Integer(usize),
    Text(String),
    /// Text that SQLite's JSON functions take as JSON.
    Json(String),
}

impl Function {
    /// The columns of `SELECT *`.
    pub fn columns(&self) -> &'static [&'static str] {
        match self.body {
            Body::Table { columns, .. } => columns,
            Body::Scalar(_) => &[],
        }
    }
}
