//! `kvcc_failures` and `kvcc_cut_off` as SQL sees them. The algorithms have their own oracle in `src/failures`.

use std::collections::{BTreeMap, BTreeSet};

use kvcc::{Element, Fail, FailureOptions, Graph, SupplyNetwork};
use rusqlite::types::Value;
use serde_json::json;

use crate::support::{graphs, line, numbers, on_both, refuses, rows, run, seeds, with, with_edges};

/// A path that is fed from one end, with the demand at the other.
const FEEDER: &str = "CREATE TABLE edges(src, dst);
    INSERT INTO edges VALUES ('sub', 'grid'), ('sub', 'a'), ('a', 'b'), ('b', 'c'), ('c', 'd');
    CREATE TABLE places(name, kind, demand);
    INSERT INTO places VALUES ('grid', 'plant', NULL), ('c', 'town', 0.1), ('d', 'town', 0.2);";

#[test]
fn the_line_next_to_the_supply_is_the_worst() {
    on_both(
        FEEDER,
        &[
            (
                r#"SELECT * FROM kvcc_failures('edges', 1, '{"roots": ["grid"], "fail": "any", "top": 3}')"#,
                r#"1|5|5|["grid"]|grid|| 2|5|5|[["sub","grid"]]||sub|grid 3|4|4|["sub"]|sub||"#,
            ),
            (
                r#"SELECT vertex, weight, weight = 0.3, cut_off FROM kvcc_failures('edges', 1,
                    '{"vertices": "places", "vertex_weight": "demand", "roots": {"kind": "plant"}}') LIMIT 2 OFFSET 3"#,
                "b|0.3|1|2 c|0.2|0|1",
            ),
            (r#"SELECT * FROM kvcc_cut_off('edges', 'b', '{"roots": ["grid"]}')"#, "1|c 1|d"),
            (r#"SELECT * FROM kvcc_cut_off('edges', '["sub", ["a", "b"]]')"#, "1|a 2|grid"),
            ("SELECT count(*) FROM kvcc_cut_off('edges', '[]')", "0"),
            (
                r#"SELECT vertex FROM kvcc_failures('edges', 1, '{"roots": ["grid"], "distinct": true}')"#,
                "grid",
            ),
        ],
    );
}

#[test]
fn a_double_line_is_one_pair_with_a_row_for_each_line() {
    let call = |k| {
        format!(r#"kvcc_failures('[[2, 1], [2, 1], [2, 3]]', {k}, '{{"parallel": true, "fail": "edges"}}')"#)
    };
    on_both(
        "",
        &[
            (&format!("SELECT failed FROM {}", call(1)), "[[2,3]]"),
            (&format!("SELECT * FROM {}", call(2)), "1|1|1|[[2,1],[2,1]]||2|1 1|1|1|[[2,1],[2,1]]||2|1"),
        ],
    );
}

#[test]
fn a_pair_cuts_off_what_hangs_from_its_block_too() {
    // A ring of six, with a tail of two on the vertex 2 and a tail of three on the vertex 5.
    let db = with_edges(&[graphs::ring(6, 1), vec![(2, 6), (6, 7), (5, 8), (8, 9), (9, 10)]].concat());
    let sql = "SELECT DISTINCT cut_off FROM kvcc_failures('edges', 2) WHERE failed = '[1,3]'";
    assert_eq!(line(&db, sql), "3");
}

#[test]
fn lookups_work_on_columns_that_are_null_in_some_rows() {
    let db = with(FEEDER);
    let call = r#"kvcc_failures('edges', 1, '{"roots": ["grid"], "fail": "any"}')"#;
    for (test, expected) in [
        ("vertex = 'a'", "5"),
        ("source = 'sub'", "2 4"),
        ("target IN ('a', 'd', NULL)", "4 10"),
        ("vertex = NULL", ""),
        ("source IS (SELECT NULL)", "1 3 5 7 9"),
        ("source IS (SELECT 'a')", "6"),
        ("vertex IS NULL AND failure_id < 5", "2 4"),
    ] {
        assert_eq!(
            line(&db, &format!("SELECT failure_id FROM {call} WHERE {test} ORDER BY 1")),
            expected,
            "{test}"
        );
    }
    let join = format!("SELECT count(*) FROM edges JOIN {call} ON source = src AND target = dst");
    assert_eq!(line(&db, &join), "5");
}

#[test]
fn failed_leads_back_to_the_same_vertices_or_is_null() {
    let check = |vertex: &str, is_usable: bool| {
        let db = with(&format!(
            "CREATE TABLE edges(src, dst); INSERT INTO edges VALUES ('root', {vertex}), ({vertex}, '[8]')"
        ));
        let options = r#"'{"roots": ["root"], "fail": "any", "ids": "exact"}'"#;
        let touching = format!("kvcc_failures('edges', 1, {options}) f WHERE f.vertex IS NOT 'root'");
        if is_usable {
            let lost = format!("(SELECT count(*) FROM kvcc_cut_off('edges', f.failed, {options}))");
            assert_eq!(
                line(&db, &format!("SELECT {lost}, json_valid(failed) FROM {touching}")),
                "2|1 1|1 1|1",
                "{vertex}"
            );
        } else {
            assert_eq!(
                line(&db, &format!("SELECT failed IS NULL FROM {touching} AND cut_off = 1 LIMIT 1")),
                "1",
                "{vertex}"
            );
        }
    };
    for vertex in [
        "7",
        "-9223372036854775807",
        "0.1",
        "1e300",
        "'7'",
        r#"'a"b\c'"#,
        "'é' || char(10, 1) || 'x'",
        "'[1]'",
    ] {
        check(vertex, true);
    }
    // The last is a vertex whose array, `[8]`, is the name of another vertex.
    for vertex in ["x'00ff'", "9e999", "CAST(x'ff' AS TEXT)", "8"] {
        check(vertex, false);
    }
}

#[test]
fn bad_input_is_refused_with_advice() {
    let db = with(FEEDER);
    for (call, parts) in [
        ("kvcc_failures('edges', 3)", &["1 or 2", "without", "kvcc_cut_off"][..]),
        ("kvcc_failures('edges')", &["k is missing; write kvcc_failures('edges', 2)"]),
        (r#"kvcc_failures('edges', 1, '{"fail": "lines"}')"#, &["\"vertices\", \"edges\", \"any\""]),
        (r#"kvcc_failures('edges', 1, '{"top": 0}')"#, &["top must be a whole number"]),
        (r#"kvcc_failures('edges', 1, '{"distinct": "yes"}')"#, &["true or false"]),
        (r#"kvcc_failures('edges', 1, '{"max_cuts": 3}')"#, &["max_cuts, 3", "top"]),
        (r#"kvcc_failures('edges', 1, '{"roots": ["nowhere"]}')"#, &["'nowhere'"]),
        (r#"kvcc_failures('edges', 1, '{"vertices": "places", "roots": {"kind": "mine"}}')"#, &["root"]),
        (r#"kvcc_failures('edges', 1, '{"vertices": "places", "vertex_weight": "load"}')"#, &["load"]),
        (r#"kvcc_failures('edges', 1, '{"without": ["nowhere"]}')"#, &["'nowhere'", "without"]),
        (r#"kvcc_failures('edges', 1, '{"direction": "forward"}')"#, &["roots"]),
        (r#"kvcc_failures('edges', 2, '{"direction": "forward", "roots": ["sub"]}')"#, &["k = 1"]),
        (r#"kvcc_cut_off('edges', 'a', '{"direction": "forward"}')"#, &["roots"]),
        ("kvcc_cut_off('edges')", &["a is missing"]),
        (r#"kvcc_cut_off('edges', '{"roots": ["grid"]}')"#, &["meant as the options", "after a"]),
        ("kvcc_cut_off('edges', NULL)", &["a is NULL"]),
        ("kvcc_cut_off('edges', 'nowhere')", &["'nowhere' is not in the graph"]),
        (r#"kvcc_cut_off('edges', '[["a", "d"]]')"#, &["not in the graph"]),
    ] {
        refuses(&db, &format!("SELECT * FROM {call}"), parts);
    }
    assert_eq!(line(&db, r#"SELECT count(*) FROM kvcc_failures('edges', 1, '{"max_cuts": 4}')"#), "4");
}

#[test]
fn top_lifts_max_cuts_and_bounds_the_memory() {
    let db = with_edges(&graphs::ring(20_000, 1));
    let count = |options: &str| {
        format!("SELECT count(*), min(cut_off) FROM kvcc_failures('edges', 2, '{{{options}}}')")
    };
    assert_eq!(line(&db, &count(r#""top": 100, "max_cuts": 1, "max_memory_mb": 16"#)), "200|9999");
    refuses(&db, &count(r#""max_cuts": 1000"#), &["max_cuts, 1000"]);
    refuses(&db, &count(r#""top": 100000000, "max_memory_mb": 16"#), &["more than 16 MB"]);
}

#[test]
fn a_named_table_notices_a_change_of_weight_or_of_lines() {
    let db = with(&format!(
        r#"{FEEDER} ALTER TABLE edges ADD circuits;
        CREATE VIRTUAL TABLE worst USING kvcc_failures('edges', 1, '{{"vertices": "places", "vertex_weight": "demand",
            "roots": {{"kind": "plant"}}, "parallel": "circuits", "fail": "edges", "top": 1}}')"#
    ));
    let worst = || line(&db, "SELECT source, target, weight FROM worst");
    assert_eq!(worst(), "sub|grid|0.3");
    run(&db, "UPDATE places SET demand = 5 WHERE name = 'd'");
    assert_eq!(worst(), "sub|grid|5.1");
    run(&db, "UPDATE edges SET circuits = 2 WHERE dst = 'grid'");
    assert_eq!(worst(), "sub|a|5.1");
    run(&db, "UPDATE places SET kind = 'plant' WHERE name = 'c'");
    assert_eq!(worst(), "c|d|5.0");
}

#[test]
fn every_combination_of_options_agrees_with_cut_off_and_with_rust() {
    for (seed, mut rng) in seeds(2) {
        for choice in 0..64 {
            let [has_roots, has_weights, is_parallel, has_outage, is_distinct, has_top] =
                std::array::from_fn(|bit| choice >> bit & 1 == 1);
            // A ring keeps every vertex in the graph when a chord is out.
            let order = rng.u32(4..10);
            let chords = (0..rng.u32(1..5)).map(|_| (rng.u32(1..order), 0)).collect();
            let mut edges = [graphs::ring(order, 1), vec![(1, order), (order, order + 1)], chords].concat();
            let db = with_edges(&edges);
            let weights: Vec<(u32, f64)> =
                (0..order + 2).map(|v| (v, f64::from(rng.u8(..4)) / 10.0)).collect();
            run(&db, "CREATE TABLE places(id, demand)");
            weights
                .iter()
                .for_each(|&row| assert_eq!(db.execute("INSERT INTO places VALUES (?, ?)", row), Ok(1)));
            let roots = BTreeSet::from([rng.u32(..order), rng.u32(..order + 2)]);
            let without = has_outage.then(|| edges.pop().unwrap());
            if let Some((a, b)) = without.filter(|_| !is_parallel) {
                edges.retain(|&edge| edge != (a, b) && edge != (b, a));
            }

            let graph = Graph::from_edges(edges.iter().copied()).unwrap();
            let mut network = SupplyNetwork::new(&graph);
            if has_roots {
                network = network.with_roots(roots.iter().copied()).unwrap();
            }
            if has_weights {
                network = network.with_weights(weights.iter().copied()).unwrap();
            }
            if is_parallel {
                network = network.with_lines(edges.iter().copied()).unwrap();
            }
            let kinds = [("vertices", Fail::Vertices), ("edges", Fail::Edges), ("any", Fail::Any)];
            for (k, (name, fail)) in [1, 2].into_iter().flat_map(|k| kinds.map(|kind| (k, kind))) {
                let mut options = FailureOptions::default();
                (options.fail, options.top, options.distinct) = (fail, has_top.then_some(3), is_distinct);
                let text = json!({
                    "vertices": "places", "vertex_weight": has_weights.then_some("demand"),
                    "roots": has_roots.then_some(&roots), "parallel": is_parallel, "without": without.map(|edge| [edge]),
                    "fail": name, "top": options.top, "distinct": is_distinct, "warnings": false,
                });
                let (call, context) =
                    (format!("kvcc_failures('edges', {k}, '{text}')"), format!("seed {seed}: {text}"));
                let expected = network.failures(k, options).unwrap();

                let mut expected_rows = Vec::new();
                for (id, failure) in (1..).zip(&expected) {
                    expected_rows.extend(failure.members.iter().map(|&member| {
                        let ends: [Value; 3] = match member {
                            Element::Vertex(v) => [v.into(), Value::Null, Value::Null],
                            Element::Edge(a, b) => [Value::Null, a.into(), b.into()],
                        };
                        [[id.into(), failure.weight.into(), (failure.cut_off as i64).into()], ends].concat()
                    }));
                }
                let columns =
                    "failure_id, weight + 0.0, cut_off, vertex, min(source, target), max(source, target)";
                assert_eq!(rows(&db, &format!("SELECT {columns} FROM {call}")), expected_rows, "{context}");

                let mut islands: BTreeMap<u32, BTreeMap<u32, Vec<u32>>> = BTreeMap::new();
                let join = format!(
                    "SELECT failure_id, part_id, c.vertex FROM (SELECT DISTINCT failure_id, failed FROM {call}) f,
                    kvcc_cut_off('edges', f.failed, '{text}') c"
                );
                for row in numbers(&db, &join) {
                    islands.entry(row[0]).or_default().entry(row[1]).or_default().push(row[2]);
                }
                assert_eq!(islands.len(), expected.len(), "{context}");
                for (failure, parts) in expected.iter().zip(islands.into_values()) {
                    let parts: Vec<Vec<u32>> = parts.into_values().collect();
                    assert_eq!(parts.concat().len(), failure.cut_off, "{context}");
                    assert_eq!(network.cut_off(&failure.members).unwrap(), parts, "{context}");
                }
            }
        }
    }
}

#[test]
fn direction_decides_who_has_supply() {
    let edges = "'[[1, 2], [2, 3], [3, 4], [4, 2], [5, 4]]'";
    let options = r#"'{"roots": [1], "direction": "forward", "fail": "edges"}'"#;
    on_both(
        "",
        &[
            (
                &format!("SELECT failed, cut_off FROM kvcc_failures({edges}, 1, {options})"),
                "[[1,2]]|3 [[2,3]]|2 [[3,4]]|1",
            ),
            (&format!("SELECT * FROM kvcc_cut_off({edges}, '[[2, 3]]', {options})"), "1|3 1|4"),
        ],
    );
}

#[test]
fn the_rust_api_refuses_bad_input() {
    let graph = Graph::from_edges([(1, 2), (2, 3), (3, 4)]).unwrap();
    let network = || SupplyNetwork::new(&graph);
    let mut few = FailureOptions::default();
    few.max_cuts = 1;
    for (error, part) in [
        (network().with_roots([]).err(), "no root"),
        (network().with_roots([9]).err(), "9 is not in the graph"),
        (network().with_weights([(1, -1.0)]).err(), "0 or more"),
        (network().with_weights([(1, f64::NAN)]).err(), "finite"),
        (network().with_weights([(1, 1.0), (1, 2.0)]).err(), "two weights"),
        (network().with_weights([(1, f64::MAX), (2, f64::MAX)]).err(), "too large"),
        (network().with_lines([(1, 3)]).err(), "no edge between 1 and 3"),
        (network().with_lines([]).unwrap().cut_off(&[Element::Edge(1, 2); 2]).err(), "more lines"),
        (network().failures(3, FailureOptions::default()).err(), "1 or 2"),
        (network().failures(1, few).err(), "max_cuts"),
    ] {
        assert!(error.expect(part).to_string().contains(part), "{part}");
    }
}
