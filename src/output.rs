//! From sets of vertices to rows of SQL values: the result of a table function. Nothing here calls SQLite.
//!
//! Every result has the same shape: groups of vertices, with a row for each member of each group. For `kvcc` a group is
//! a component, and for `kvcc_paths` a path. A result with one row for each vertex has groups of one. The rows are
//! never stored. A [`Field`] for each column says how to compute a cell from its row and group.

use std::ops::Range;
use std::rc::Rc;

use once_cell::unsync::OnceCell;

use crate::graph::{Amounts, Sets};
use crate::input::{Value, ValueIndex, Values};
use crate::job::{Buf, Job, Result};

/// Where a column's values come from.
pub enum Field {
    /// The group's number, from 1.
    Group,
    /// The member's place in its group, from 0.
    Step,
    /// The member itself.
    Vertex,
    /// A vertex or NULL for each row, such as the second end of a bridge.
    VertexOrNull(Buf<Option<u32>>),
    /// A text for each group. An empty one stands for NULL.
    Text(Values),
    /// A whole number for each group.
    Count(Buf<u32>),
    /// A real for each group.
    Real(Buf<f64>),
    /// A weight or a capacity for each group.
    Amount(Amounts),
    /// For each group, the index of another group, such as its parent. The cell is that group's number, or NULL.
    Link(Buf<Option<u32>>),
    /// Not computed, since the query does not read it.
    Unused,
}

/// A result, or some of the groups of a result. A row's number is its place among the members of all the groups.
pub struct Rows {
    all: Rc<AllRows>,
    /// The groups that were selected, in ascending order. `None` selects all of them.
    only: Option<Buf<u32>>,
}

struct AllRows {
    groups: Sets,
    /// The field of each column, with an index on the column once a lookup has needed one.
    fields: Vec<(Field, OnceCell<ValueIndex>)>,
}

impl Rows {
    pub fn new(groups: Sets, fields: impl Into<Vec<Field>>) -> Rows {
        let fields = fields.into().into_iter().map(|field| (field, OnceCell::new())).collect();
        Rows { all: Rc::new(AllRows { groups, fields }), only: None }
    }

    pub fn none(job: &Job<'_>, columns: usize) -> Rows {
        Rows::new(Sets::new(job), (0..columns).map(|_| Field::Group).collect::<Vec<_>>())
    }

    /// A result with only these groups, which must be in ascending order. It shares its data with this one.
    pub fn select(&self, groups: Buf<u32>) -> Rows {
        Rows { all: self.all.clone(), only: Some(groups) }
    }

    #[inline]
    pub fn groups(&self) -> &Sets {
        &self.all.groups
    }

    /// The first selected group that is `group` or comes after it.
    #[inline]
    pub fn group_from(&self, group: usize) -> Option<usize> {
        match &self.only {
            None => Some(group).filter(|&group| group < self.groups().len()),
            Some(only) => {
                only.get(only.partition_point(|&own| (own as usize) < group)).map(|&own| own as usize)
            }
        }
    }

    /// Whether all of `columns` were computed. It is a mask, in which bit `i` stands for column `i`.
    pub fn has(&self, columns: u64) -> bool {
        let mut fields = self.all.fields.iter().enumerate();
        !fields.any(|(i, (field, _))| columns & 1 << i != 0 && matches!(field, Field::Unused))
    }

    #[inline]
    pub fn value<'a>(&'a self, vertices: &'a Values, group: usize, row: usize, column: usize) -> Value<'a> {
        match &self.all.fields[column].0 {
            Field::Group => Value::Integer(group as i64 + 1),
            Field::Step => Value::Integer((row - self.groups().span(group).start) as i64),
            Field::Vertex => vertices.get(self.groups().members()[row]),
            Field::VertexOrNull(own) => own[row].map_or(Value::Null, |v| vertices.get(v)),
            Field::Text(texts) => match texts.get(group as u32) {
                Value::Text([]) => Value::Null,
                text => text,
            },
            Field::Count(counts) => Value::Integer(counts[group].into()),
            Field::Amount(Amounts::Whole(wholes)) => Value::Integer(wholes[group] as i64),
            Field::Real(reals) | Field::Amount(Amounts::Real(reals)) => Value::Real(reals[group]),
            Field::Link(links) => {
                links[group].map_or(Value::Null, |other| Value::Integer(i64::from(other) + 1))
            }
            Field::Unused => Value::Null,
        }
    }

    /// The range of groups whose value in `column` is `id`. The column must be a [`Field::Group`], such as
    /// `component_id`, or a [`Field::Count`] whose values never decrease from one group to the next.
    pub fn with_id(&self, column: usize, id: usize) -> Range<usize> {
        match &self.all.fields[column].0 {
            Field::Count(ids) => {
                ids.partition_point(|&own| (own as usize) < id)
                    ..ids.partition_point(|&own| own as usize <= id)
            }
            _ => id.saturating_sub(1)..id.min(self.groups().len()),
        }
    }

    /// The index of rows by a column of vertices, once [`Rows::build_index`] has built it.
    #[inline]
    pub fn index(&self, column: usize) -> Option<&ValueIndex> {
        self.all.fields[column].1.get()
    }

    pub fn build_index(&self, job: &Job<'_>, vertices: &Values, column: usize) -> Result<&ValueIndex> {
        let build =
            || ValueIndex::new(job, self.groups().members().len(), |row| self.vertex(vertices, row, column));
        self.all.fields[column].1.get_or_try_init(build)
    }

    /// A row's value in a column of vertices. Such a value does not depend on the row's group.
    pub fn vertex<'a>(&'a self, vertices: &'a Values, row: usize, column: usize) -> Value<'a> {
        self.value(vertices, 0, row, column)
    }
}
