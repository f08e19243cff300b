//! Warnings that a network may not be the one that its owner has in mind.

use super::GRID;
use crate::support::{assert_has, try_shell};

/// What the shell writes to standard error for a call that succeeds.
fn warnings(setup: &str, call: &str) -> String {
    let output = try_shell(&[setup, &format!("SELECT * FROM {call}")]);
    assert!(output.status.success(), "{call}: {output:?}");
    String::from_utf8_lossy(&output.stderr).into_owned()
}

#[test]
fn a_bridge_with_several_rows_may_be_a_double_line() {
    for (rows, options, warns) in [
        ("[[1, 2], [1, 2]]", "", true),
        ("[[1, 2], [2, 1], [2, 3]]", "", true),
        ("[[1, 2], [2, 1], [1, 2], [2, 1]]", "", true),
        ("[[1, 2], [2, 1], [1, 2], [2, 1]]", r#""direction": "mutual""#, true),
        ("[[1, 2], [2, 1], [2, 3], [3, 2]]", "", false),
        ("[[1, 2], [2, 1], [2, 3]]", r#""direction": "mutual""#, false),
        ("[[1, 2], [1, 2], [2, 3], [3, 1], [3, 4], [4, 4]]", "", false),
        ("[[1, 2], [1, 2], [2, 3]]", r#""parallel": true"#, false),
        ("[[1, 2], [1, 2]]", r#""warnings": false"#, false),
    ] {
        let printed = warnings(GRID, &format!("kvcc_bridges('{rows}', '{{{options}}}')"));
        if warns {
            assert_has(&printed, &["kvcc_bridges: warning", "between 1 and 2", r#"{"parallel": true}"#]);
        } else {
            assert_eq!(printed, "", "{rows} {options}");
        }
    }
}

#[test]
fn an_edge_with_several_rows_that_is_said_to_fail_may_be_a_double_line() {
    for (call, name) in [
        ("kvcc_cut_off('lines', '[EDGE]', '{OPTIONS}')", "a"),
        (r#"kvcc('lines', 1, '{OPTIONS, "without": [EDGE]}')"#, "the option without"),
    ] {
        let printed = |edge, options| warnings(GRID, &call.replace("EDGE", edge).replace("OPTIONS", options));
        let expected = format!("{name} names an edge that has several rows");
        assert_has(&printed("[2, 1]", r#""parallel": false"#), &[&expected, r#"{"parallel": true}"#]);
        assert_eq!(printed("[2, 3]", r#""parallel": false"#), "", "{call}");
        assert_eq!(printed("[2, 1]", r#""parallel": true"#), "", "{call}");
        assert_eq!(printed("[2, 1]", r#""warnings": false"#), "", "{call}");
    }
    let both_ways = "kvcc_cut_off('[[1, 2], [2, 1], [2, 3], [3, 2]]', '[[1, 2]]')";
    assert_eq!(warnings(GRID, both_ways), "");
    let join = "json_each('[[[1, 2]], [[2, 3]]]'), kvcc_cut_off('[[1, 2], [1, 2], [2, 3], [2, 3]]', value)";
    assert_eq!(warnings(GRID, join).lines().count(), 1);
}

#[test]
fn parallel_counts_twice_a_table_that_lists_every_edge_both_ways() {
    let both_ways =
        |more: &str| warnings(GRID, &format!(r#"kecc('[[1, 2], [2, 1]]', 2, '{{"parallel": true{more}}}')"#));
    assert_has(&both_ways(""), &["counts each twice", r#"{"direction": "mutual"}"#]);
    assert_eq!(both_ways(r#", "direction": "mutual""#), "");
    assert_eq!(warnings(GRID, r#"kecc('lines', 2, '{"parallel": true}')"#), "");
}

#[test]
fn listed_ids_that_miss_the_edges_are_pointed_out() {
    let listing = |ids: &str| {
        warnings(
            &format!("CREATE TABLE v(id); INSERT INTO v VALUES {ids}"),
            r#"kvcc('[["ash", "elm"]]', 1, '{"vertices": "v"}')"#,
        )
    };
    assert_has(&listing("(1), (2)"), &["no id in the first column", "name a view that has it first"]);
    assert_has(&listing("('ash'), ('Elm')"), &["'Elm'", "'elm'", r#"{"ids": "fold"}"#]);
    assert_eq!(listing("('ash'), ('oak')"), "");
}

#[test]
fn a_blank_cell_is_the_usual_way_to_be_no_root() {
    let call = r#"kvcc_failures('lines', 1, '{"vertices": "places", "roots": {"kind": "plant"}}')"#;
    assert_eq!(warnings(GRID, call), "");
}
