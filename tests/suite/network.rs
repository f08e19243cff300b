//! The options that describe a network: `vertices`, `vertex_weight`, `roots`, `parallel`, `without` and `direction`,
//! and the columns that `capacity` and `shortest` name.

mod bad_input;
mod equivalents;
mod kept;
mod warnings;

use crate::support::{calls, line, on_both, refuses, rows, with};

/// A plant at 1 feeds the ring 2-3-4-5 by a double line, and 6 hangs from 4. The vertex 7 has no line.
const GRID: &str = "CREATE TABLE lines(src INTEGER, dst INTEGER, circuits, mw, km);
    INSERT INTO lines VALUES (1, 2, 1, 10, 5), (2, 1, 1, 20, 7), (2, 3, 1, 8, 1), (3, 4, 1, 8, 1), (4, 5, 1, 4, 2),
        (5, 2, 1, 4, 2), (4, 6, 2, 3, 1);
    CREATE TABLE places(id, kind, demand);
    INSERT INTO places VALUES (1, 'plant', NULL), (3, NULL, 5), (4, NULL, 10), (6, NULL, 2), (7, NULL, 1);";

#[test]
fn a_listed_vertex_stays_when_its_rows_are_left_out() {
    let ring = "CREATE TABLE t(src, dst, up); CREATE TABLE v(id); INSERT INTO v VALUES ('5'), (1), (1), (NULL), (' ');
        INSERT INTO t VALUES (1, 2, 1), (2, 3, 1), (3, 4, 1), (4, 1, 1), (5, 1, 0), (5, 3, 0)";
    on_both(
        ring,
        &[
            (r#"SELECT kvcc_connectivity('t', '{"where": {"up": 1}}')"#, "2"),
            (r#"SELECT kvcc_connectivity('t', '{"where": {"up": 1}, "vertices": "v"}')"#, "0"),
            (r#"SELECT kvcc_connectivity('t', 1, 5, '{"where": {"up": 1}, "vertices": "v"}')"#, "0"),
            (r#"SELECT count(*) FROM kcore_number('t', '{"vertices": "v"}')"#, "5"),
            (r#"SELECT count(*) FROM kcore_number('t', '{"vertices": "v", "ids": "exact"}')"#, "6"),
            (r#"SELECT * FROM kvcc_cohesion('[]', '{"vertices": "main.v"}')"#, "1|0 5|0"),
        ],
    );
}

#[test]
fn weights_and_roots_find_their_vertices_however_they_are_typed() {
    let db = with(
        "CREATE TABLE v(id TEXT, kind TEXT, w TEXT);
        INSERT INTO v VALUES ('1', 'plant', ''), ('3', 'town', ' 2.5'), ('3', 'town', '2.50'), ('4', 'town', 'NA')",
    );
    for roots in [r#"{"kind": "plant"}"#, "[1]", r#"["1", 1.0]"#] {
        let options =
            format!(r#"{{"vertices": "v", "vertex_weight": "w", "missing": ["NA"], "roots": {roots}}}"#);
        let sql = format!(
            "SELECT vertex, weight, cut_off FROM kvcc_failures('[[1, 2], [2, 3], [3, 4]]', 1, '{options}')"
        );
        assert_eq!(line(&db, &sql), "1|2.5|3 2|2.5|2 3|0.0|1", "{roots}");
    }
}

#[test]
fn roots_take_the_text_of_an_array() {
    let db = with(&format!(
        "{GRID} CREATE TABLE plants AS SELECT json_group_array(id) AS ids FROM places WHERE id < 4"
    ));
    let sql = "SELECT vertex FROM plants, kvcc_cut_off('lines', 4, json_object('roots', ids))";
    assert_eq!(line(&db, sql), "6");
}

#[test]
fn a_column_counts_lines_with_blank_for_one_and_zero_for_none() {
    let db = with(
        "CREATE TABLE t(src, dst, n);
        INSERT INTO t VALUES (1, 2, '2'), (2, 3, NULL), (3, 4, ''), (3, 4, 1.0), (4, 1, 0), (NULL, 1, 'junk')",
    );
    assert_eq!(line(&db, r#"SELECT * FROM kvcc_bridges('t', '{"parallel": "n"}')"#), "2|3|2");
    assert_eq!(line(&db, r#"SELECT * FROM kecc('t', 2, '{"parallel": "n"}')"#), "1|1 1|2 2|3 2|4");
    assert_eq!(line(&db, r#"SELECT kvcc_connectivity('t', '{"parallel": "n"}')"#), "1");
    assert_eq!(line(&db, r#"SELECT kvcc_connectivity('t', '{"parallel": true}')"#), "2");
}

#[test]
fn each_shared_group_is_a_line() {
    let db = with(
        "CREATE TABLE t(who, paper); INSERT INTO t VALUES (1, 'p'), (2, 'p'), (1, 'q'), (2, 'q'), (2, 'r'), (3, 'r'), (3, 'r')",
    );
    let options = |more: &str| format!(r#"'{{"member": "who", "group": "paper", "parallel": true{more}}}'"#);
    assert_eq!(line(&db, &format!("SELECT * FROM kvcc_bridges('t', {})", options(""))), "2|3|1");
    assert_eq!(
        line(&db, &format!("SELECT * FROM kecc('t', 2, {})", options(r#", "direction": "mutual""#))),
        "1|1 1|2"
    );
    let weakened = options(r#", "without": [[2, 1]]"#);
    assert_eq!(line(&db, &format!("SELECT * FROM kvcc_bridges('t', {weakened})")), "1|2|1 2|3|1");
}

#[test]
fn the_model_ecc_counts_lines_in_a_summary_and_a_picture() {
    let (db, options) = (with(""), r#"'{"model": "ecc", "parallel": true}'"#);
    let call = format!("('[[1, 2], [1, 2], [2, 3]]', 2, {options})");
    assert_eq!(line(&db, &format!("SELECT * FROM kvcc_summary{call}")), "1|2|1|0|1.0|0.0|1|1");
    let simple = call.replace("true", "false");
    assert_eq!(line(&db, &format!("SELECT kvcc_html{call} <> kvcc_html{simple}")), "1");
}

#[test]
fn without_takes_the_text_of_an_array_and_the_shortest_line_of_several() {
    let db = with(GRID);
    let again = "SELECT c.vertex FROM kvcc_failures('lines', 1, '{\"top\": 1, \"roots\": [1]}') AS f,
        kcore_number('lines', json_object('without', f.failed || '')) AS c";
    assert_eq!(line(&db, again), "2 3 4 5 6");

    let db =
        with("CREATE TABLE t(src, dst, km); INSERT INTO t VALUES (1, 2, 1), (1, 2, 9), (1, 3, 2), (3, 2, 2)");
    let route = |without: &str| {
        let options =
            format!(r#"{{"parallel": true, "shortest": "km", "max_paths": 1, "without": {without}}}"#);
        line(&db, &format!("SELECT vertex FROM kecc_paths('t', 1, 2, '{options}')"))
    };
    assert_eq!([route("[]"), route("[[1, 2]]")], ["1 2", "1 3 2"]);
}

#[test]
fn the_direction_decides_how_two_rows_capacities_combine() {
    let db = with(GRID);
    let flow = |direction| {
        let options = format!(r#"{{"capacity": "mw", "direction": "{direction}"}}"#);
        line(&db, &format!("SELECT kecc_connectivity('lines', 2, 1, '{options}')"))
    };
    assert_eq!(["ignore", "mutual", "forward"].map(flow), ["30", "10", "20"]);
}

#[test]
fn without_follows_a_direction() {
    let (db, both) = (with(""), "'[[1, 2], [2, 1]]'");
    let options = r#"'{"direction": "forward", "without": [[1, 2]]}'"#;
    let sql = format!(
        "SELECT kecc_connectivity({both}, 1, 2, {options}), kecc_connectivity({both}, 2, 1, {options})"
    );
    assert_eq!(line(&db, &sql), "0|1");
    refuses(&db, &format!("SELECT kecc_connectivity('[[2, 1]]', 1, 2, {options})"), &["an edge from 1 to 2"]);
}

#[test]
fn a_function_ignores_an_option_that_cannot_change_its_answer_and_refuses_one_that_would() {
    let db = with(GRID);
    let plain = calls("'lines'", "2", r#"'{"vertices": "places"}'"#);
    for option in [r#""roots": [1]"#, r#""vertex_weight": "demand""#] {
        let given = calls("'lines'", "2", &format!(r#"'{{"vertices": "places", {option}}}'"#));
        for ((name, sql), (_, plain)) in given.iter().zip(&plain) {
            match *name {
                "kvcc_failures" | "kvcc_cut_off" => {}
                "kvcc_articulations" | "kvcc_bridges" | "kvcc_cuts" => {
                    refuses(&db, sql, &["use kvcc_failures"])
                }
                _ => assert_eq!(rows(&db, sql), rows(&db, plain), "{sql}"),
            }
        }
    }
}

#[test]
fn forward_is_refused_unless_the_function_follows_it() {
    let db = with(GRID);
    for (name, sql) in calls("'lines'", "1", r#"'{"direction": "forward"}'"#) {
        if !["_connectivity", "_cut", "_paths", "_cut_off", "_failures"].iter().any(|end| name.ends_with(end))
        {
            refuses(&db, &sql, &["cannot follow the direction \"forward\"", "kvcc_paths"]);
        }
    }
}
