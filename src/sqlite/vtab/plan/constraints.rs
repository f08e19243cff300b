//! Works out which of a query's constraints are the arguments of a table function and which are filters on its rows,
//! and finds the best filter to look rows up by. SQLite treats each argument as an `=` constraint on a hidden column.
//!
//! In `kvcc('edges', 4) WHERE k = :wanted`, both 4 and `:wanted` are constraints on the column `k`. Only their order
//! tells them apart. SQLite lists first the constraints that the query spells out, then the call's own arguments, and
//! then those that it derives, such as `vertex = id` from `id = vertex`.

use std::ops::Range;

use super::{KeyKind, LookupKey};
use crate::sqlite::call::{Column, Role};
use crate::sqlite::ffi::vtab::{Constraint, Operator};
use crate::sqlite::source::collation::BUILT_IN;

/// The constraints of one query. The methods refer to each by its place in the list.
pub struct Constraints<'a> {
    /// The visible columns. The hidden ones, one for each parameter, are numbered after them.
    columns: &'a [Column],
    list: &'a [Constraint],
    /// The constraints that look most like the call's own arguments.
    call: Range<usize>,
}

impl<'a> Constraints<'a> {
    pub fn new(columns: &'a [Column], list: &'a [Constraint]) -> Constraints<'a> {
        let mut constraints = Constraints { columns, list, call: 0..0 };
        // The call's own arguments arrive as consecutive `=` constraints on the first, second and further hidden
        // columns. Take the longest such run for the call. Among runs of equal length, prefer one with no COLLATE,
        // because a COLLATE usually marks a filter. Then prefer the last, since SQLite lists the filters that the query
        // spells out before the call's arguments.
        let runs = (0..list.len()).map(|start| start..start + constraints.run_length(start));
        let rank = |run: &Range<usize>| (run.len(), list[run.clone()].iter().all(is_binary));
        constraints.call = runs.filter(|run| !run.is_empty()).max_by_key(rank).unwrap_or(0..0);
        constraints
    }

    /// How many constraints from `start` on are `=` on the first, second and further arguments, in that order.
    fn run_length(&self, start: usize) -> usize {
        let rest = self.list[start..].iter().zip(self.columns.len()..);
        rest.take_while(|&(c, column)| c.column == Some(column) && c.operator == Operator::Equals).count()
    }

    pub fn is_in_call(&self, i: usize) -> bool {
        self.call.contains(&i)
    }

    /// The constraints that give a value for a column: by `=`, `IS` or `IN`.
    fn on(&self, column: usize) -> impl Iterator<Item = usize> {
        let gives_value = move |c: &Constraint| c.column == Some(column) && c.operator != Operator::Other;
        (0..self.list.len()).filter(move |&i| gives_value(&self.list[i]))
    }

    /// The constraints that could give an argument's value. The one in `call` comes first, if there is one. The others
    /// follow in the order `=`, `IS`, `IN`.
    pub fn candidates(&self, argument: usize) -> Vec<usize> {
        let mut candidates: Vec<usize> = self.on(self.columns.len() + argument).collect();
        candidates.sort_by_key(|&i| (!self.is_in_call(i), self.list[i].operator as u8));
        candidates
    }

    /// Whether the constraint `i` is just as likely as `chosen` to be the argument, as in `kvcc('edges') WHERE k = 2
    /// AND k = 0`. The cursor is then given both values. If they differ, no row can meet both constraints, so it gives
    /// no rows. It does not complain that 0 is a bad k, since that constraint may be only a filter.
    pub fn is_rival(&self, i: usize, chosen: usize) -> bool {
        let is_plain = |c: &Constraint| c.is_usable && c.operator != Operator::In && is_binary(c);
        let run_start = self.list[i].column.and_then(|column| i.checked_sub(column - self.columns.len()));
        // `i` is as likely to be the argument as `chosen` in two cases: `chosen` is not in `call` either, or `i` is in
        // a run as long as `call`, so that its run could be the real call.
        let is_tied = !self.is_in_call(chosen)
            || run_start.is_some_and(|start| self.run_length(start) == self.call.len());
        i != chosen && is_plain(&self.list[i]) && is_plain(&self.list[chosen]) && is_tied
    }

    /// The best constraint to look rows up by: one that gives a single vertex, or else a list of vertices, or else an
    /// id such as `component_id`.
    pub fn key(&self) -> Option<(usize, LookupKey)> {
        let keys = (0..self.columns.len())
            .flat_map(|column| self.on(column).filter_map(move |i| Some((i, self.as_key(i, column)?))));
        keys.min_by_key(|(_, key)| key.kind as u8)
    }

    fn as_key(&self, i: usize, column: usize) -> Option<LookupKey> {
        let constraint = &self.list[i];
        let kind = match self.columns[column].1 {
            // `source IS ?` may be given NULL, and the index does not list the rows in which the column is NULL.
            Role::VertexOrNull if constraint.operator == Operator::Is => return None,
            Role::Vertex | Role::VertexOrNull if constraint.operator == Operator::In => KeyKind::Vertices,
            Role::Vertex | Role::VertexOrNull => KeyKind::Vertex,
            Role::SortedId => KeyKind::Id,
            Role::Text | Role::Integer | Role::Real | Role::Number => return None,
        };
        // An index of vertices knows only SQLite's own collations.
        let is_possible = constraint.is_usable && BUILT_IN.contains(&&constraint.collation[..]);
        is_possible.then(|| LookupKey { column: column as u8, kind, is_binary: is_binary(constraint) })
    }

    /// Whether this constraint and the one beside it could come from a row value, as in
    /// `(component_id, vertex) IN (SELECT …)`. SQLite lists the fields of a row value after the call's arguments. Each
    /// is an `=` whose other side is not a literal, and each is on a different visible column.
    pub fn may_be_in_row_value(&self, i: usize) -> bool {
        let column_of_field = |i: usize| {
            let c = self
                .list
                .get(i)
                .filter(|c| c.is_usable && c.operator == Operator::Equals && !c.is_literal)?;
            c.column.filter(|&column| i >= self.call.end && column < self.columns.len())
        };
        column_of_field(i).is_some_and(|own| {
            [i.wrapping_sub(1), i + 1].into_iter().filter_map(column_of_field).any(|other| other != own)
        })
    }
}

fn is_binary(constraint: &Constraint) -> bool {
    constraint.collation == b"BINARY"
}
