//! Types, rounding, errors and limits.

use rusqlite::Connection;

use crate::support::graphs::{self, grid, ring};
use crate::support::{line, numbers, refuses, run, seeds, with, with_edges};

fn with_amounts(rows: &str) -> Connection {
    with(&format!("CREATE TABLE edges(src, dst, amount); INSERT INTO edges VALUES {rows}"))
}

const CAPACITY: &str = r#"'{"capacity": "amount"}'"#;

#[test]
fn whole_capacities_give_an_exact_integer_and_others_a_real() {
    let sql = format!(
        "SELECT kecc_connectivity('edges', 1, 3, {CAPACITY}), * FROM kecc_cut('edges', 1, 3, {CAPACITY})"
    );
    let huge = with_amounts("(1, 2, 4000000000000000001), (2, 3, 4000000000000000002), (3, 1, '2')");
    assert_eq!(line(&huge, &sql), "4000000000000000003|1|2|4000000000000000001 4000000000000000003|3|1|2");
    assert_eq!(line(&with_amounts("(1, 2, 0.7), (2, 3, 0.3), (3, 2, 0.5)"), &sql), "0.7|1|2|0.7");
}

#[test]
fn an_edge_of_no_capacity_is_listed_so_that_the_cut_separates() {
    let db = with_amounts("(1, 2, 5), (2, 3, 1), (1, 3, 0)");
    assert_eq!(line(&db, &format!("SELECT * FROM kecc_cut('edges', 1, 3, {CAPACITY})")), "1|3|0 2|3|1");
}

#[test]
fn a_tiny_cut_is_found_among_huge_capacities() {
    for (seed, mut rng) in seeds(60) {
        // Three rings of huge capacities hang in a row, on one tiny edge and one small one.
        let rings = (0..3).flat_map(|i| ring(7, 2).into_iter().map(move |(a, b)| (7 * i + a, 7 * i + b)));
        let edges: Vec<_> = [(0, 7), (8, 14)].into_iter().chain(rings).collect();
        let capacities = [3e-9, 1e-3].into_iter().chain(std::iter::repeat_with(|| (1.0 + rng.f64()) * 1e30));
        let capacities: Vec<f64> = capacities.take(edges.len()).collect();
        let (edges, names) = graphs::relabel(&mut rng, 21, &edges);
        let rows: Vec<_> =
            edges.iter().zip(capacities).map(|((a, b), amount)| format!("({a}, {b}, {amount:e})")).collect();
        let db = with_amounts(&rows.join(", "));
        for ends in ["NULL, NULL".into(), format!("{}, {}", names[20], names[3])] {
            let sql = format!("SELECT source, target FROM kecc_cut('edges', {ends}, {CAPACITY})");
            assert_eq!(numbers(&db, &sql), [[names[0], names[7]]], "seed {seed}");
        }
    }
}

#[test]
fn lengths_near_the_limit_of_their_type_are_compared_rightly() {
    for unit in ["600000000000000000", "6e298"] {
        // The shortest route, 1 2 3 4, is in no pair of routes.
        let db = with_amounts("(1, 2, 1), (2, 3, 1), (3, 4, 1), (1, 3, 3), (2, 4, 4), (1, 5, 2), (5, 3, 2)");
        run(&db, &format!("UPDATE edges SET amount = amount * {unit}"));
        for function in ["kvcc_paths", "kecc_paths"] {
            let sql = format!(r#"SELECT vertex FROM {function}('edges', 1, 4, '{{"shortest": "amount"}}')"#);
            assert_eq!(line(&db, &sql), "1 3 4 1 2 4", "{unit}");
        }
    }
}

#[test]
fn a_bad_capacity_or_length_is_refused() {
    let calls = [
        ("capacity", format!("SELECT kecc_connectivity('edges', 1, 3, {CAPACITY})")),
        ("capacity", format!("SELECT * FROM kecc_cut('edges', {CAPACITY})")),
        ("shortest", r#"SELECT * FROM kvcc_paths('edges', 1, 3, '{"shortest": "amount"}')"#.into()),
        ("shortest", r#"SELECT * FROM kecc_paths('edges', 1, 3, '{"shortest": "amount"}')"#.into()),
    ];
    for (amounts, expected) in [
        (["1", "-4"], "-4"),
        (["1", "NULL"], "blank"),
        (["1", "''"], "blank"),
        (["1", "'wide'"], "'wide'"),
        (["1", "1e999"], "finite"),
        (["9223372036854775807", "1"], "add up"),
        (["1.5e308", "1.5e308"], "add up"),
    ] {
        let db = with_amounts(&format!("(1, 2, {}), (2, 3, {})", amounts[0], amounts[1]));
        for (option, sql) in &calls {
            refuses(&db, sql, &[option, expected]);
        }
    }
}

#[test]
fn an_option_or_an_end_that_cannot_be_served_is_refused() {
    let db = with_amounts("(1, 2, 1), (2, 3, 1)");
    for (call, expected) in [
        (r#"kecc_paths('edges', 1, 3, '{"capacity": "amount"}')"#, "use kecc_connectivity or kecc_cut"),
        (r#"kecc_cut('edges', 1, 3, '{"capacity": "amount", "parallel": true}')"#, "do not go together"),
        (
            r#"kecc_paths('edges', 1, 3, '{"max_paths": 0}')"#,
            "max_paths must be a whole number of at least 1",
        ),
        (r#"kvcc_paths('edges', 1, 3, '{"shortest": "km"}')"#, "km"),
        (r#"kecc('edges', 1, '{"direction": "forward"}')"#, "\"forward\""),
        ("kecc_cut('edges', '[1, 2]', '[2, 3]')", "2 is in both a and b"),
        ("kecc_paths('edges', 2, '[2, 3]')", "2 is in both a and b"),
        ("kecc_paths('edges', 2, 2)", "a and b are both 2"),
    ] {
        refuses(&db, &format!("SELECT * FROM {call}"), &[expected]);
    }
}

#[test]
fn options_that_cannot_change_the_answer_are_ignored() {
    let db = with_amounts("(1, 2, NULL), (2, 3, NULL), (1, 3, NULL)");
    let sql = r#"SELECT kecc_connectivity('edges', 1, 3, '{"shortest": "amount", "max_paths": 1}'),
        kvcc_connectivity('edges', 1, 3, '{"capacity": "amount", "max_paths": 1}')"#;
    assert_eq!(line(&db, sql), "2|2");
}

#[test]
fn a_graph_of_fewer_than_two_vertices_has_connectivity_0_and_no_edge_cut() {
    for (edges, options) in
        [("[]", "ignore"), ("[[1, 1]]", "ignore"), ("[]", "forward"), ("[[1, 1]]", "forward")]
    {
        let arguments = format!(r#"'{edges}', '{{"direction": "{options}"}}'"#);
        let sql = format!(
            "SELECT kecc_connectivity({arguments}), kvcc_connectivity({arguments}), count(*) FROM kecc_cut({arguments})"
        );
        assert_eq!(line(&with(""), &sql), "0|0|0");
    }
}

#[test]
fn the_choice_of_cut_and_paths_does_not_depend_on_the_order_of_the_rows() {
    let db = with_edges(&[grid(9), ring(81, 2)].concat());
    run(
        &db,
        "CREATE TABLE first AS SELECT *, (src * dst % 7) / 10.0 AS amount FROM edges;
        CREATE TABLE second AS SELECT * FROM first ORDER BY amount, dst DESC",
    );
    for call in [
        r#"kecc_cut(?, '{"capacity": "amount"}')"#,
        r#"kecc_cut(?, 11, 70, '{"capacity": "amount", "direction": "forward"}')"#,
        r#"kvcc_cut(?, '{"direction": "forward"}')"#,
        r#"kecc_paths(?, 11, 70, '{"shortest": "amount", "parallel": true}')"#,
    ] {
        let [first, second] = ["'first'", "'second'"]
            .map(|table| line(&db, &format!("SELECT * FROM {}", call.replace('?', table))));
        assert!(!first.is_empty() && first == second, "{call}");
    }
}

#[test]
fn countless_parallel_lines_are_counted_at_once_but_their_paths_end_at_the_memory_limit() {
    let db = with_amounts("(1, 2, 4000000000), (2, 3, 4000000000), (1, 3, 4000000000)");
    let call = |function: &str, more: &str| {
        format!(r#"{function}('edges', 1, 3, '{{"parallel": "amount", "max_memory_mb": 2{more}}}')"#)
    };
    assert_eq!(line(&db, &format!("SELECT {}", call("kecc_connectivity", ""))), "8000000000");
    for more in ["", r#", "shortest": true"#] {
        refuses(&db, &format!("SELECT * FROM {}", call("kecc_paths", more)), &["more than 2 MB"]);
    }
    assert_eq!(
        line(&db, &format!("SELECT vertex FROM {}", call("kecc_paths", r#", "max_paths": 2"#))),
        "1 3 1 3"
    );
}
