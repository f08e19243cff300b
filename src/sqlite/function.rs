//! What a SQL function is made of.

use super::call::Call;
use super::error::Result;
use super::rows::Rows;

pub struct Function {
    pub name: &'static str,
    pub shape: Shape,
    pub body: Body,
}

/// The arguments between `edge_table` and `options`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Whole,
    Level,
    Pair,
    OptionalPair,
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

impl Shape {
    /// How many arguments, from the first, must be given.
    pub fn required(self) -> u32 {
        match self {
            Shape::Whole | Shape::OptionalPair => 1,
            Shape::Level => 2,
            Shape::Pair => 3,
        }
    }

    pub fn names(self) -> &'static [&'static str] {
        match self {
            Shape::Whole => &["edge_table", "options"],
            Shape::Level => &["edge_table", "k", "options"],
            Shape::Pair | Shape::OptionalPair => &["edge_table", "a", "b", "options"],
        }
    }
}

impl Function {
    /// A call to show in messages.
    pub fn example(&self) -> String {
        let rest = match self.shape {
            Shape::Whole => "",
            Shape::Level => ", 4",
            Shape::Pair | Shape::OptionalPair => ", 'ann', 'bob'",
        };
        format!("{}('edges'{rest})", self.name)
    }

    /// The columns of `SELECT *`.
    pub fn columns(&self) -> &'static [&'static str] {
        match self.body {
            Body::Table { columns, .. } => columns,
            Body::Scalar(_) => &[],
        }
    }
}
