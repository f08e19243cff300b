//! Which constraints of a query reach the cursor, and at what cost.
//!
//! A function acts as a table of the rows of all its calls, with the arguments as hidden columns. A plan takes one
//! constraint for each argument, and perhaps one more as a key that narrows the rows. SQLite tests the key again, by
//! its own rules of comparison, so the cursor may give too many rows for it but never too few.

mod encoding;
#[cfg(test)]
mod tests;

use std::ops::Range;

use crate::sqlite::call::{Function, Role};
use crate::sqlite::ffi::vtab::{Choice, Constraint, Taken, Test};
use crate::sqlite::source::collation::BUILT_IN;

/// The rows and the cost of a scan.
const SCAN: f64 = 1e5;

/// Factors on the cost of plans that are a last resort. Each outweighs any join, and those before it.
mod penalty {
    /// A filter has to stand in for one of the call's own arguments.
    pub const STAND_IN: f64 = 1e30;
    /// Only `edge_table` is missing. An older SQLite prices the branches of an OR without the terms that they share,
    /// and adds those when it runs them.
    pub const BRANCH: f64 = 1e40;
    /// The query reads an optional argument but does not give it, unless it does in each branch of an OR.
    pub const UNSET: f64 = 1e50;
    /// A required argument is missing, which the cursor will report.
    pub const MISSING: f64 = 1e60;
}

/// What the cursor is given: a value for each of `arguments`, and then one for the key.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Plan {
    /// The argument that each value is for. If one has several, the first is taken, and the rest must agree with it.
    pub arguments: Vec<u8>,
    pub key: Option<Key>,
    /// A bit for each column that the query reads.
    pub columns: u16,
    /// A bit for each hidden column that has a constraint of any kind.
    pub constrained: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key {
    pub column: u8,
    pub kind: KeyKind,
    pub is_binary: bool,
}

/// The best comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyKind {
    Vertex,
    /// The whole list of `vertex IN (…)`. Given one value at a time, SQLite would test the rows again without the
    /// list's affinity and collation, and lose some.
    Vertices,
    /// It does just that for `(vertex, …) IN (…)`, which it reports as `vertex = …`. This key may be such a one.
    VertexOrRowValue,
    Id,
}

/// The column and the test of each constraint.
type Outline = Vec<(Option<usize>, Test)>;

/// Plans the queries on one table.
pub struct Planner {
    function: &'static Function,
    /// Whether the arguments are hidden columns. A named table has none.
    takes_arguments: bool,
    /// The columns read and the constraints of the query being prepared, if an argument of its call may be NULL.
    ///
    /// SQLite can run an OR as a union of lookups, but then tests `options = NULL` again, and so loses every row. It
    /// prices the branches straight after the whole query, and nothing else marks them. They are made to cost more.
    nullable: Option<(u64, Outline)>,
}

impl Planner {
    pub fn new(function: &'static Function, takes_arguments: bool) -> Planner {
        Planner { function, takes_arguments, nullable: None }
    }

    /// To be called when a statement starts to run, and so is prepared.
    pub fn forget_query(&mut self) {
        self.nullable = None;
    }

    /// `None` if an argument is given but cannot be known yet in this join order.
    pub fn choose(&mut self, constraints: &[Constraint], columns_read: u64) -> Option<Choice> {
        let query = Query::new(self.function, self.takes_arguments, constraints);
        let (mut plan, mut taken) = (Plan { columns: columns_read as u16, ..Plan::default() }, Vec::new());
        let (mut given, mut is_nullable, mut has_stand_in) = (0u8, false, false);
        for argument in 0..query.arguments {
            plan.constrained |=
                u8::from(constraints.iter().any(|c| c.column == Some(query.hidden + argument))) << argument;
            let candidates = query.candidates(argument);
            let Some(&best) = candidates.first() else { continue };
            let chosen = *candidates.iter().find(|&&i| constraints[i].is_usable)?;
            given |= 1 << argument;
            has_stand_in |= chosen != best && query.call.contains(&best);
            is_nullable |= argument >= query.required
                && constraints[chosen].test == Test::Equals
                && !constraints[chosen].is_literal;
            for constraint in
                [chosen].into_iter().chain(candidates.into_iter().filter(|&i| query.is_rival(i, chosen)))
            {
                plan.arguments.push(argument as u8);
                taken.push(Taken { constraint, omit: constraint == chosen, whole_list: false });
            }
        }

        let (mut rows, mut cost) = (SCAN, SCAN);
        if let Some((constraint, key)) = query.key() {
            plan.key = Some(key);
            taken.push(Taken { constraint, omit: false, whole_list: key.kind == KeyKind::Vertices });
            (rows, cost) = match key.kind {
                // SQLite next asks for a plan with no IN, and that scan will win. A true `=` keeps this plan only where
                // the join order is fixed, and otherwise has the function scanned once, as the outer loop. A named
                // table needs none of this, since its vertices have an affinity.
                KeyKind::VertexOrRowValue if self.takes_arguments && query.has_partner(constraint) => {
                    (SCAN, 2.0 * SCAN)
                }
                KeyKind::Vertex | KeyKind::VertexOrRowValue => (2.0, 2.0),
                KeyKind::Id => (20.0, 20.0),
                KeyKind::Vertices => (50.0, 50.0),
            };
        }

        let is_complete = given.trailing_ones() as usize >= query.required;
        let outline: Outline = constraints.iter().map(|c| (c.column, c.test)).collect();
        match &self.nullable {
            Some((read, whole)) if *read == columns_read && *whole != outline => cost = cost.max(0.75 * SCAN),
            _ => self.nullable = (is_nullable && is_complete).then_some((columns_read, outline)),
        }
        let is_unset = (plan.columns >> query.hidden) as u8 & !given & ((1 << query.arguments) - 1) != 0;
        cost *= match (is_complete, given & 1) {
            (false, 0) if given != 0 => penalty::BRANCH,
            (false, _) => penalty::MISSING,
            _ if is_unset && !is_nullable => penalty::UNSET,
            _ if has_stand_in => penalty::STAND_IN,
            _ => 1.0,
        };
        let (number, text) = plan.encode();
        Some(Choice { taken, number, text, rows: rows as i64, cost })
    }
}

/// The constraints of one query. SQLite lists those that the query spells out, then the call's own arguments, and
/// then those that it derives, such as `vertex = id` from `id = vertex`.
struct Query<'a> {
    function: &'static Function,
    constraints: &'a [Constraint],
    /// The first hidden column, how many there are, and how many must be given.
    hidden: usize,
    arguments: usize,
    required: usize,
    /// The constraints that look most like the call's own: the last of the longest runs of `=` on its arguments,
    /// of which one under another collation is least likely.
    call: Range<usize>,
}

impl<'a> Query<'a> {
    fn new(function: &'static Function, takes_arguments: bool, constraints: &'a [Constraint]) -> Query<'a> {
        let (parameters, hidden) = (function.signature.parameters, function.columns().len());
        let (arguments, required) = if takes_arguments {
            (parameters.len(), parameters.iter().filter(|p| p.is_required()).count())
        } else {
            (0, 0)
        };
        let mut query = Query { function, constraints, hidden, arguments, required, call: 0..0 };
        let runs = (0..constraints.len()).map(|start| start..start + query.run_from(start));
        let rank = |run: &Range<usize>| {
            (run.len(), constraints[run.clone()].iter().all(|c| c.collation == b"BINARY"))
        };
        query.call = runs.filter(|run| !run.is_empty()).max_by_key(rank).unwrap_or(0..0);
        query
    }

    fn run_from(&self, start: usize) -> usize {
        let rest = self.constraints[start..].iter().zip(self.hidden..);
        rest.take_while(|&(c, column)| c.column == Some(column) && c.test == Test::Equals).count()
    }

    fn on(&self, column: usize) -> impl Iterator<Item = usize> {
        (0..self.constraints.len()).filter(move |&i| {
            self.constraints[i].column == Some(column) && self.constraints[i].test != Test::Other
        })
    }

    /// The constraints that could give an argument, best first.
    fn candidates(&self, argument: usize) -> Vec<usize> {
        let mut candidates: Vec<usize> = self.on(self.hidden + argument).collect();
        candidates.sort_by_key(|&i| (!self.call.contains(&i), self.constraints[i].test as u8));
        candidates
    }

    /// Whether a constraint has as good a claim to be the argument as the chosen one. If their values differ there are
    /// no rows, and a bad value in the wrong one must not be an error.
    fn is_rival(&self, i: usize, chosen: usize) -> bool {
        let (own, other) = (&self.constraints[i], &self.constraints[chosen]);
        let is_plain = |c: &Constraint| c.is_usable && c.test != Test::In && c.collation == b"BINARY";
        let run_start = own.column.and_then(|column| i.checked_sub(column - self.hidden));
        let is_tied = !self.call.contains(&chosen)
            || run_start.is_some_and(|start| self.run_from(start) == self.call.len());
        i != chosen && is_plain(own) && is_plain(other) && is_tied
    }

    /// The best constraint to look rows up by.
    fn key(&self) -> Option<(usize, Key)> {
        let keys = (0..self.hidden).flat_map(|column| self.on(column).map(move |i| (column, i))).filter_map(
            |(column, i)| {
                let constraint = &self.constraints[i];
                let kind = match (self.function.columns()[column].1, constraint.test) {
                    _ if !constraint.is_usable || !BUILT_IN.contains(&&constraint.collation[..]) => {
                        return None;
                    }
                    (Role::Integer | Role::Real, _) => return None,
                    (Role::SortedId, _) => KeyKind::Id,
                    (Role::Vertex, Test::In) => KeyKind::Vertices,
                    (Role::Vertex, _) if self.may_be_row_value(i) => KeyKind::VertexOrRowValue,
                    (Role::Vertex, _) => KeyKind::Vertex,
                };
                Some((i, Key { column: column as u8, kind, is_binary: constraint.collation == b"BINARY" }))
            },
        );
        keys.min_by_key(|(_, key)| key.kind as u8)
    }

    fn may_be_row_value(&self, i: usize) -> bool {
        let constraint = &self.constraints[i];
        i >= self.call.end && constraint.test == Test::Equals && !constraint.is_literal
    }

    /// Whether a neighbouring constraint on a visible column could be another field of the same row value.
    fn has_partner(&self, i: usize) -> bool {
        [i.wrapping_sub(1), i + 1].into_iter().filter(|&other| other < self.constraints.len()).any(|other| {
            let partner = &self.constraints[other];
            partner.column.is_some_and(|column| column < self.hidden)
                && partner.is_usable
                && partner.column != self.constraints[i].column
                && self.may_be_row_value(other)
        })
    }
}
