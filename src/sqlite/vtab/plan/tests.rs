use super::cost::{SCAN, STAND_IN};
use super::*;
use crate::sqlite::call::Parameter::{EdgeTable, K, Options};
use crate::sqlite::call::Role;

const VISIBLE: [Column; 2] = [("component_id", Role::SortedId), ("vertex", Role::Vertex)];
const KVCC: &[Parameter] = &[EdgeTable, K, Options];

const COLUMNS: [&str; 5] = ["id", "vertex", "table", "k", "options"];

/// Plans a query whose constraints are `written` in a shorthand, such as `k=1 vertex=? id=x`. Each has three parts:
///
/// - One of [`COLUMNS`].
/// - An operator: `=`, `<`, or `~` for IN.
/// - A value: `1` for a literal, `?` for a parameter, `x` for another table's column that is not usable in this join
///   order, or `c` for a parameter that is compared under a custom collation.
///
/// `also_read` has a bit for each further column that the query reads. The result is the indices of the constraints
/// that the plan takes, in the order in which the cursor gets them, and then the plan and its cost.
fn choose(parameters: &[Parameter], written: &str, also_read: u64) -> Option<(Vec<usize>, Plan, f64)> {
    let constraint = |term: &str| {
        let (column, rest) = term.split_at(term.find(['=', '~', '<']).unwrap());
        Constraint {
            column: COLUMNS.iter().position(|&own| own == column),
            operator: [Operator::Equals, Operator::In, Operator::Other]["=~<".find(&rest[..1]).unwrap()],
            is_usable: &rest[1..] != "x",
            is_literal: &rest[1..] == "1",
            collation: if &rest[1..] == "c" { b"CUSTOM".into() } else { b"BINARY".into() },
        }
    };
    let constraints: Vec<Constraint> = written.split(' ').map(constraint).collect();
    let read = constraints.iter().fold(also_read, |read, c| read | 1 << c.column.unwrap());
    let choice = plan(&VISIBLE, parameters, &constraints, read)?;
    let mut plan = Plan::default();
    plan.decode(choice.idx_num, choice.idx_str.as_bytes());
    assert_eq!(plan.columns, read as u16);
    Some((choice.usages.iter().map(|taken| taken.constraint).collect(), plan, choice.cost))
}

fn alone(written: &str) -> (Vec<usize>, Plan, f64) {
    choose(KVCC, written, 0).unwrap()
}

#[test]
fn the_calls_own_arguments_are_taken_before_filters() {
    assert_eq!(alone("k=? table=1 k=1").0, [1, 2]);
    assert_eq!(alone("table=1 k=1 k=?").0, [0, 1]);
    assert_eq!(alone("table=1 k=1 table=c k=?").0, [0, 1, 3]);
    assert_eq!(alone("k~? table=1 k=?").0, [1, 2]);
    assert_eq!(alone("k~? options=1 table=1").0, [2, 0, 1]);
}

#[test]
fn values_with_equal_claims_are_all_passed() {
    let (taken, plan, _) = alone("k=1 k=? table=1");
    assert_eq!((taken, plan.arguments), (vec![2, 0, 1], vec![0, 1, 1]));
    assert_eq!(alone("table=? k=? table=1 k=1").0, [2, 0, 3, 1]);
}

#[test]
fn an_argument_that_is_not_known_yet_decides_the_join_order() {
    assert!(choose(KVCC, "table=1 k=x", 0).is_none());
    assert_eq!(alone("k=1 table=1 k=x").2, SCAN * STAND_IN);
    assert_eq!(alone("k=x table=1 k=1").2, SCAN);
}

#[test]
fn a_plan_that_lacks_an_argument_comes_last() {
    let unset = choose(KVCC, "table=1 k=1", 1 << 4).unwrap().2;
    let costs = [alone("table=1 k=1").2, alone("k=1").2, unset, alone("table=1 k<1").2];
    assert!(costs.is_sorted_by(|a, b| a * 1e9 < *b), "{costs:?}");
}

#[test]
fn the_narrowest_key_is_taken() {
    let kind = |written| alone(written).1.key.map(|key| key.kind);
    assert_eq!(kind("id=1 vertex=? table=1 k=1"), Some(KeyKind::Vertex));
    assert_eq!(kind("id=1 vertex~? table=1 k=1"), Some(KeyKind::Vertices));
    assert_eq!(kind("id=1 vertex=c table=1 k=1"), Some(KeyKind::Id));
    assert_eq!(kind("table=1 k=1 vertex=?"), Some(KeyKind::Vertex));
    assert_eq!(kind("id<1 vertex=x table=1 k=1"), None);
}

#[test]
fn a_scan_beats_what_may_be_a_row_value() {
    assert!(alone("table=1 k=1 id=? vertex=?").2 > alone("table=1 k=1 id=x vertex=x").2);
    assert!(alone("id=? vertex=? table=1 k=1").2 < 10.0);
    assert!(alone("table=1 k=1 k=? vertex=?").2 < 10.0);
    assert!(alone("id=? table=1 k=1 vertex=?").2 < 10.0);
}

#[test]
fn a_scan_beats_the_branches_of_an_or_if_an_argument_may_be_null() {
    for (options, is_nullable) in [("?", true), ("1", false)] {
        let cost = |key| choose(KVCC, &format!("{key}table=1 k=1 options={options}"), 0b11).unwrap().2;
        let [whole, first, second] = ["", "vertex=1 ", "id=1 "].map(cost);
        assert_eq!(first + second > whole, is_nullable);
        assert!(first < whole && second < whole);
    }
}

#[test]
fn a_named_table_takes_only_a_key() {
    let (taken, plan, cost) = choose(&[], "id<1 vertex=1", 0).unwrap();
    assert_eq!((taken, plan.arguments, cost), (vec![1], vec![], 2.0));
}
