//! Plans a query on a function: which constraints reach the cursor, and at what cost.
//!
//! SQLite treats a table function as a table that holds the rows of all its calls, with the arguments as hidden
//! columns. So `kvcc('edges', 4)` arrives as the constraints `edge_table = 'edges'` and `k = 4`, mixed with those of
//! the `WHERE` clause. A [`Plan`] takes one constraint for each argument, or several if more than one could be the
//! call's own, and perhaps one more as a [`LookupKey`]. SQLite tests the key again, by its own rules of comparison, so
//! the cursor may give too many rows for a key but must never give too few.
//!
//! [`constraints`] tells the arguments from the filters, [`cost`] prices the plan, and [`encoding`] carries it to the
//! cursor. A plan depends only on what SQLite passes in one call of `xBestIndex`.

mod constraints;
mod cost;
mod encoding;
#[cfg(test)]
mod tests;

use constraints::Constraints;
use cost::Drawbacks;

use crate::sqlite::call::{Column, Parameter};
use crate::sqlite::ffi::vtab::{Constraint, ConstraintUsage, IndexPlan, Operator};

/// What the cursor is given: a value for each of `arguments`, and then one for the key.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Plan {
    /// For each value, the index of the argument that it is for. An argument can have several values, as in
    /// `kvcc('edges', 4) WHERE k = :k`. The first is then used, and the others must agree with it.
    pub arguments: Vec<u8>,
    pub key: Option<LookupKey>,
    /// A bit for each column that the query reads.
    pub columns: u16,
}

/// A constraint that the cursor looks rows up by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LookupKey {
    pub column: u8,
    pub kind: KeyKind,
    /// Whether texts are compared under the collation BINARY.
    pub is_binary: bool,
}

/// The kinds of key, in order of preference. If a query offers several, the plan takes the first kind in this list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyKind {
    /// `vertex = 5`
    Vertex,
    /// `vertex IN (5, 6)`, passed as one list. If the cursor asked for one value at a time, SQLite would test its rows
    /// again without the list's affinity and collation, and drop some that match.
    Vertices,
    /// `component_id = 2`
    Id,
}

/// Plans a query on a table whose visible `columns` are followed by a hidden one for each of `parameters`. A named
/// table has no parameters. The result is `None` if the value of an argument comes from a table that this join order
/// has not reached yet.
pub fn plan(
    columns: &[Column],
    parameters: &[Parameter],
    constraints: &[Constraint],
    columns_read: u64,
) -> Option<IndexPlan> {
    let query = Constraints::new(columns, constraints);
    let mut plan = Plan { columns: columns_read as u16, ..Plan::default() };
    let (mut usages, mut drawbacks) = (Vec::new(), Drawbacks::default());
    for (argument, parameter) in parameters.iter().enumerate() {
        let candidates = query.candidates(argument);
        let Some(&best) = candidates.first() else {
            drawbacks.lacks_table |= argument == 0;
            drawbacks.lacks_required |= argument > 0 && parameter.is_required();
            drawbacks.reads_absent |= columns_read >> (columns.len() + argument) & 1 != 0;
            continue;
        };
        let chosen = *candidates.iter().find(|&&i| constraints[i].is_usable)?;
        drawbacks.has_stand_in |= chosen != best && query.is_in_call(best);
        drawbacks.may_pass_null |= !parameter.is_required()
            && constraints[chosen].operator == Operator::Equals
            && !constraints[chosen].is_literal;
        let rivals = candidates.into_iter().filter(|&i| query.is_rival(i, chosen));
        for constraint in [chosen].into_iter().chain(rivals) {
            plan.arguments.push(argument as u8);
            usages.push(ConstraintUsage { constraint, omit: constraint == chosen, whole_list: false });
        }
    }
    // A plan that lacks only the table may be for one branch of an OR; see `Drawbacks::lacks_table`. A plan with no
    // argument at all is priced higher, like one that lacks a required argument.
    drawbacks.lacks_required |= drawbacks.lacks_table && usages.is_empty();

    if let Some((constraint, key)) = query.key() {
        plan.key = Some(key);
        usages.push(ConstraintUsage { constraint, omit: false, whole_list: key.kind == KeyKind::Vertices });
        // In `WHERE (component_id, vertex) IN (SELECT …)`, SQLite reports `vertex` as a plain `=`. It then tests the
        // rows that the lookup gives again, but without the type conversions that `IN` would make, so some could be
        // lost. `Drawbacks::key_may_be_in_row_value` steers SQLite away from such a plan. Only a function needs that,
        // since its column of vertices is declared with no type. A named table, for which `parameters` is empty,
        // declares that column with the type of the edge table's columns, and the second test converts by that type.
        drawbacks.key_may_be_in_row_value =
            key.kind == KeyKind::Vertex && !parameters.is_empty() && query.may_be_in_row_value(constraint);
    }
    let (rows, cost) = cost::estimate(plan.key.map(|key| key.kind), &drawbacks);
    let (idx_num, idx_str) = plan.encode();
    Some(IndexPlan { usages, idx_num, idx_str, rows: rows as i64, cost })
}
