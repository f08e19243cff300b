//! The options that describe a network beyond its bare edges. `docs/network.md` is their manual.

use crate::input::fault::{Fault, Result};
use crate::input::values::Owned;

#[derive(Clone, Default, PartialEq)]
pub struct NetworkOptions {
    /// The name of the table that lists the vertices.
    pub vertices: Option<String>,
    /// A column of that table.
    pub vertex_weight: Option<String>,
    /// The option `roots`, if it is an array. If it holds tests, the rows that pass come with the table of vertices.
    pub roots: Option<Vec<Owned>>,
    /// The option `without`, as the text of a JSON array.
    pub without: Option<String>,
    pub direction: Direction,
    /// Whether repeated rows are separate lines. It is also set when `lines` names a column.
    pub parallel: bool,
    /// The column that says how many lines a row stands for.
    pub lines: Option<String>,
    pub capacity: Option<String>,
    /// The column that the option `shortest` names.
    pub length: Option<String>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Direction {
    #[default]
    Ignore,
    /// An edge needs a row in each direction.
    Mutual,
    /// A row leads only from its source to its target.
    Forward,
}

impl Direction {
    pub const NAMED: [(&str, Direction); 3] =
        [("ignore", Direction::Ignore), ("mutual", Direction::Mutual), ("forward", Direction::Forward)];
}

impl NetworkOptions {
    /// The columns of the edge table that are read beside the two ends, each after the option that names it.
    pub fn columns(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let columns = [("parallel", &self.lines), ("capacity", &self.capacity), ("shortest", &self.length)];
        columns.into_iter().filter_map(|(option, column)| Some((option, column.as_deref()?)))
    }

    /// Whether the edges need details from their rows: how many there are, which way they are written, or
    /// what other columns hold. If not, the plain graph is built.
    pub fn details_edges(&self) -> bool {
        self.parallel || self.direction != Direction::Ignore || self.columns().count() > 0
    }

    /// Refuses options that do not go together.
    pub fn validate(&self, is_membership: bool) -> Result<()> {
        let message = if self.vertex_weight.is_some() && self.vertices.is_none() {
            "the option vertex_weight names a column of the table of vertices; name that table with the option \
             vertices"
                .into()
        } else if self.capacity.is_some() && self.parallel {
            "the options capacity and parallel do not go together, since the capacities of repeated rows are \
             added up anyway; leave out parallel"
                .into()
        } else if let Some((option, _)) = self.columns().next().filter(|_| is_membership) {
            format!(
                "the option {option} cannot name a column when member and group are given, since a row is then \
                 not an edge; make a view with a row for each edge"
            )
        } else if self.direction == Direction::Forward && is_membership {
            "two members who share a group have no direction; leave out the option direction, or name the \
             columns with source and target"
                .into()
        } else {
            return Ok(());
        };
        Err(Fault::Invalid(message))
    }
}
