//! A table function's result: groups of vertices, with a row for each member.

use once_cell::unsync::OnceCell;

use crate::graph::Sets;
use crate::input::{Lookup, Value, Values};
use crate::job::{Buf, Job, Result};

/// Where a column's values come from.
pub enum Field {
    /// The group's number, from 1.
    Group,
    /// The member's place in its group, from 0.
    Step,
    Vertex,
    /// One value for each group.
    VertexOf(Buf<u32>),
    Count(Buf<u32>),
    Real(Buf<f64>),
    /// For each group, the index of another or none.
    Link(Buf<Option<u32>>),
    /// Not computed, since the query does not read it.
    Unused,
}

pub struct Rows {
    pub groups: Sets,
    fields: Vec<Field>,
    by_vertex: OnceCell<Lookup>,
}

impl Rows {
    pub fn new(groups: Sets, fields: impl Into<Vec<Field>>) -> Rows {
        Rows { groups, fields: fields.into(), by_vertex: OnceCell::new() }
    }

    /// Whether every column whose bit is set was computed.
    pub fn has(&self, columns: u64) -> bool {
        !self
            .fields
            .iter()
            .enumerate()
            .any(|(i, field)| columns & 1 << i != 0 && matches!(field, Field::Unused))
    }

    #[inline]
    pub fn value<'a>(&self, vertices: &'a Values, group: usize, row: usize, column: usize) -> Value<'a> {
        match &self.fields[column] {
            Field::Group => Value::Integer(group as i64 + 1),
            Field::Step => Value::Integer((row - self.groups.span(group).start) as i64),
            Field::Vertex => vertices.get(self.groups.members()[row]),
            Field::VertexOf(own) => vertices.get(own[group]),
            Field::Count(counts) => Value::Integer(counts[group].into()),
            Field::Real(reals) => Value::Real(reals[group]),
            Field::Link(links) => {
                links[group].map_or(Value::Null, |other| Value::Integer(i64::from(other) + 1))
            }
            Field::Unused => Value::Null,
        }
    }

    /// The index of rows by vertex, once [`Rows::index`] has built it.
    pub fn by_vertex(&self) -> Option<&Lookup> {
        self.by_vertex.get()
    }

    pub fn index(&self, job: &Job<'_>, vertices: &Values) -> Result<&Lookup> {
        let members = self.groups.members();
        self.by_vertex.get_or_try_init(|| Lookup::new(job, members.len(), |row| vertices.get(members[row])))
    }
}
