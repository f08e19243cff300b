//! The price of a plan. SQLite runs the cheapest plan that it is offered, so a price is how we steer it.
//!
//! A plan either *scans* all the rows of a call, or does a *lookup* by a *key*, which is a constraint such as `vertex =
//! 5`. The comments below each start with a query that shows the case.

use super::KeyKind;

/// The rows and the cost of `SELECT * FROM kvcc('edges', 4)`.
pub const SCAN: f64 = 1e5;

/// `FROM json_each(:ids) j JOIN kvcc('edges', 4, :options) ON vertex = j.value`
///
/// The best order has `json_each` as the outer loop, with a lookup for each of its rows. SQLite expects 25 such rows,
/// and under [`Drawbacks::may_pass_null`] each lookup is priced nearly as high as a scan. The other order would look
/// cheaper: one scan of the call, and a run of `json_each`, which SQLite takes to cost 1, for each row of the call.
/// Multiplying the call's rows by more than 25 makes that order the dearer one.
const OUTER_LOOP_PENALTY: f64 = 32.0;

// The factors on the cost of plans that are a last resort. `Drawbacks` shows the SQL for each. Each is so large that
// its plan loses to any join of ordinary plans, and to any plan with a factor from higher in this list.
pub const STAND_IN: f64 = 1e30;
const LACKS_TABLE: f64 = 1e40;
const READS_ABSENT: f64 = 1e50;
const LACKS_REQUIRED: f64 = 1e60;

/// What makes a plan worse than its key alone would suggest.
#[derive(Default)]
pub struct Drawbacks {
    /// `FROM kvcc('edges', 4, :options) WHERE vertex = 1 OR component_id = 2`
    ///
    /// An optional argument is given by something other than a literal, and so may be NULL. SQLite can run an OR as a
    /// union of lookups, but it then tests `options = :options` again, and loses every row if the value is NULL. SQLite
    /// does not tell us whether a plan is for one branch of an OR. So every lookup with such an argument is priced at
    /// more than half of a scan, in both rows and cost: one alone still beats the scan, and two together do not. In
    /// return, SQLite may order a join of three or more tables badly, since it no longer sees how few rows a lookup
    /// gives.
    pub may_pass_null: bool,
    /// `FROM kvcc('edges', 4) WHERE (component_id, vertex) IN (SELECT …)`
    ///
    /// SQLite reports each of the two columns as a plain `=`. It would test the rows of a lookup again without the type
    /// conversions that `IN` makes, and could lose some. So this plan is priced above a scan. An ordinary join on both
    /// columns looks the same to us. It therefore scans the function once, as its outer loop, and uses this plan only
    /// where the join order is fixed.
    pub key_may_be_in_row_value: bool,
    /// `FROM t, kvcc('edges', t.n) WHERE k = 4`, in the join order in which `t` comes second.
    ///
    /// The argument `t.n` and the filter `k = 4` both reach us as constraints on the hidden column `k`. In this order
    /// `t.n` is not known yet, so the filter would have to *stand in* for the argument. The call would then run with a
    /// value that the user wrote only to test its rows, so the other join order is preferred.
    pub has_stand_in: bool,
    /// `FROM kvcc('edges') WHERE k = 2 OR k = 3`, as an older SQLite prices one branch.
    ///
    /// That SQLite leaves out the constraints that the branches share, here the one on `edge_table`, and adds them only
    /// when it runs the branch. So a plan that is given no table must still be offered.
    pub lacks_table: bool,
    /// `FROM kvcc('edges', 4) WHERE options = '{}' OR options = '{"threads": 1}'`, priced as a whole.
    ///
    /// The query reads `options`, but this plan is given no value for it. The plans for the two branches of
    /// the OR are each given one, so they must be cheaper.
    pub reads_absent: bool,
    /// `FROM kvcc('edges')`. If no better plan is found, the cursor reports the missing argument.
    pub lacks_required: bool,
}

/// The number of rows and the cost of a plan.
pub fn estimate(key: Option<KeyKind>, drawbacks: &Drawbacks) -> (f64, f64) {
    let (mut rows, mut cost) = match key {
        _ if drawbacks.key_may_be_in_row_value => (SCAN, 2.0 * SCAN),
        None => (SCAN, SCAN),
        Some(KeyKind::Vertex) => (2.0, 2.0),
        Some(KeyKind::Id) => (20.0, 20.0),
        Some(KeyKind::Vertices) => (50.0, 50.0),
    };
    if drawbacks.may_pass_null {
        (rows, cost) = (rows.max(0.75 * SCAN) * OUTER_LOOP_PENALTY, cost.max(0.75 * SCAN));
    }
    let factor = match drawbacks {
        Drawbacks { lacks_required: true, .. } => LACKS_REQUIRED,
        Drawbacks { lacks_table: true, .. } => LACKS_TABLE,
        // This factor makes SQLite run an OR branch by branch, which loses rows if an argument is NULL. So it
        // does not apply together with `may_pass_null`.
        Drawbacks { reads_absent: true, may_pass_null: false, .. } => READS_ABSENT,
        Drawbacks { has_stand_in: true, .. } => STAND_IN,
        _ => 1.0,
    };
    (rows, cost * factor)
}
