//! The declaration of a SQL function: how it is called, what it gives, and the code that computes that.

use std::rc::Rc;

use super::context::Call;
use super::signature::{Parameter, Signature};
use crate::output::Rows;
use crate::sqlite::ffi::Fault;

pub struct Function {
    pub signature: Signature,
    pub body: Body,
    pub depends_on: Dependence,
    /// The function whose rows this one selects from, as `kvcc_around` selects from those of
    /// `kvcc_hierarchy`. See [`Call::base_rows`].
    pub base: Option<&'static Function>,
}

pub enum Body {
    Table { columns: &'static [Column], rows: fn(&Call<'_>) -> Result<Rows, Fault> },
    Scalar(fn(&Call<'_>) -> Result<Answer, Fault>),
}

/// A column's name and its role.
pub type Column = (&'static str, Role);

/// What a column holds. That decides its declared type, and whether rows can be looked up by it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A vertex, of whatever type it has in the edge table. Lookups use a hash index.
    Vertex,
    /// The same, but NULL in some rows. The index does not hold those rows.
    VertexOrNull,
    /// A whole number from 1 that never decreases down the rows, such as `component_id`. Lookups use that order.
    SortedId,
    Text,
    Integer,
    Real,
    /// A weight or a capacity, which is an integer or a real according to the numbers in the user's table. It is
    /// declared NUMERIC.
    Number,
}

/// What an answer is computed from, beside the call's arguments. That decides how long it may be reused.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dependence {
    /// Only the graph: its vertices, edges and details such as weights, which is what
    /// [`crate::input::Input::has_same_graph`] compares. If the table is read again and gives the same graph, the
    /// answer still holds.
    Graph,
    /// Something more, such as the number of rows that were read, or a table of labels. The answer holds only until
    /// its statement ends.
    MoreThanGraph,
}

pub enum Answer {
    Rows(Rc<Rows>),
    /// At most `i64::MAX`.
    Integer(u64),
    Real(f64),
    Text(String),
    /// Text that SQLite's JSON functions take as JSON.
    Json(String),
}

impl Function {
    /// A function that gives rows.
    pub const fn table(
        name: &'static str,
        parameters: &'static [Parameter],
        columns: &'static [Column],
        rows: fn(&Call<'_>) -> Result<Rows, Fault>,
    ) -> Function {
        Function::new(name, parameters, Body::Table { columns, rows })
    }

    /// A function that gives one value.
    pub const fn scalar(
        name: &'static str,
        parameters: &'static [Parameter],
        value: fn(&Call<'_>) -> Result<Answer, Fault>,
    ) -> Function {
        Function::new(name, parameters, Body::Scalar(value))
    }

    const fn new(name: &'static str, parameters: &'static [Parameter], body: Body) -> Function {
        let signature = Signature { name, parameters, used: &[], refused: &[] };
        Function { signature, body, depends_on: Dependence::Graph, base: None }
    }

    /// Sets [`Signature::used`]: of the options that only some functions support, those that this one uses. The list
    /// also says whether the function takes account of directions and of parallel lines.
    pub const fn using(self, used: &'static [&'static str]) -> Function {
        Function { signature: Signature { used, ..self.signature }, ..self }
    }

    /// Sets [`Signature::refused`]: the options that the function cannot apply, each with a function to suggest
    /// instead.
    pub const fn refusing(self, refused: &'static [(&'static str, &'static str)]) -> Function {
        Function { signature: Signature { refused, ..self.signature }, ..self }
    }

    pub const fn depending_on(self, depends_on: Dependence) -> Function {
        Function { depends_on, ..self }
    }

    pub const fn selecting_from(self, base: &'static Function) -> Function {
        Function { base: Some(base), ..self }
    }

    pub fn name(&self) -> &'static str {
        self.signature.name
    }

    /// The columns of `SELECT *`.
    pub fn columns(&self) -> &'static [Column] {
        match self.body {
            Body::Table { columns, .. } => columns,
            Body::Scalar(_) => &[],
        }
    }
}
