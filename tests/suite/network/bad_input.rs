//! A network that is described wrongly is an error that says what is wrong.

use super::GRID;
use crate::support::{line, refuses, run, with};

#[test]
fn a_bad_option_is_named() {
    let db = with(GRID);
    for (options, message) in [
        (r#""vertices": "nowhere""#, "the option vertices is 'nowhere', which is no table"),
        (r#""vertices": 1"#, "the option vertices must be the name of a table"),
        (r#""vertex_weight": "demand""#, "name that table with the option vertices"),
        (
            r#""vertices": "places", "vertex_weight": "load""#,
            "the option vertex_weight names no column: 'load'",
        ),
        (r#""roots": {"kind": "plant"}"#, "name that table with the option vertices"),
        (r#""vertices": "places", "roots": {"sort": "plant"}"#, "the option roots names no column: 'sort'"),
        (r#""vertices": "places", "roots": {"kind": "dam"}"#, "there is no root"),
        (r#""vertices": "places", "roots": {"id": {">": 0}, "id": {"<": 2}}"#, "a key twice"),
        (r#""roots": []"#, "there is no root"),
        (r#""roots": 1"#, "the option roots must be an array"),
        (r#""roots": [7]"#, "the vertex 7 is not in the graph"),
        (r#""roots": [null]"#, "the vertex NULL is not in the graph"),
        (r#""roots": [1], "without": [1]"#, "takes out every root"),
        (r#""parallel": 2"#, "the option parallel must be true, false or a column's name"),
        (r#""parallel": "wires""#, "the option parallel names no column: 'wires'"),
        (r#""without": 3"#, "the option without must be an array"),
        (r#""without": [9]"#, "the vertex 9 is not in the graph"),
        (r#""without": [[1, 3]]"#, "an edge between 1 and 3, which is not in the graph"),
        (r#""without": [[3, 3]]"#, "an edge between 3 and 3, which is not in the graph"),
        (r#""without": [[1, 2, 3]]"#, "is not a JSON array of vertices and pairs"),
        (
            r#""parallel": true, "without": [[1, 2], [2, 1], [1, 2]]"#,
            "3 lines between 1 and 2, but the graph has only 2",
        ),
        (r#""direction": "back""#, r#"one of "ignore", "mutual", "forward""#),
        (r#""member": "src", "group": "dst", "parallel": "circuits""#, "a row is then not an edge"),
        (r#""member": "src", "group": "dst", "direction": "forward", "roots": [1]"#, "have no direction"),
    ] {
        refuses(&db, &format!("SELECT * FROM kvcc_failures('lines', 1, '{{{options}}}')"), &[message]);
    }
    let both = r#"SELECT kecc_connectivity('lines', '{"capacity": "mw", "parallel": true}')"#;
    refuses(&db, both, &["capacity and parallel do not go together"]);
    refuses(
        &db,
        r#"SELECT * FROM kecc('[[1, 2]]', 1, '{"parallel": "n"}')"#,
        &["a JSON edge_table has no column"],
    );
}

#[test]
fn an_absent_vertex_or_edge_is_traced_to_the_option_that_left_it_out() {
    let db = with(GRID);
    for (a, options, message) in [
        ("6", r#""without": [6]"#, "the vertex 6 is not in the graph that the option without leaves;"),
        ("9", r#""without": []"#, "the vertex 9 is not in the graph;"),
        ("'[[4, 6]]'", r#""without": [[4, 6]]"#, "not in the graph that the option without leaves;"),
        ("'[[4, 6], [4, 6]]'", r#""without": [[4, 6]], "parallel": "circuits""#, "without leaves has only 1"),
        ("'[[4, 6]]'", r#""direction": "mutual""#, "needs a row in each direction"),
        ("'[[6, 4]]'", r#""direction": "forward", "roots": [1]"#, "swap its ends"),
        ("'[[6, 1]]'", r#""direction": "forward", "roots": [1]"#, "without the inner brackets"),
    ] {
        refuses(&db, &format!("SELECT * FROM kvcc_cut_off('lines', {a}, '{{{options}}}')"), &[message]);
    }
}

#[test]
fn a_column_of_numbers_is_not_guessed_to_be_an_end() {
    let db = with(
        "CREATE TABLE feeder(id INTEGER PRIMARY KEY, upstream, mw); INSERT INTO feeder VALUES (2, 1, 3), (3, 2, 2)",
    );
    let flow = |ends| format!(r#"SELECT kecc_connectivity('feeder', 1, 3, '{{"capacity": "mw"{ends}}}')"#);
    refuses(&db, &flow(""), &["'mw', which was taken for an end", "source and target"]);
    assert_eq!(line(&db, &flow(r#", "source": "upstream", "target": "id""#)), "2");
}

#[test]
fn a_bad_cell_is_shown_with_its_row() {
    const IN_ROW: &str = "in the row from 4 to 6";
    let lines = r#"SELECT * FROM kecc('lines', 2, '{"parallel": "circuits"}')"#;
    let capacity = r#"SELECT kecc_connectivity('lines', 1, 4, '{"capacity": "mw"}')"#;
    let length = r#"SELECT * FROM kvcc_paths('lines', 1, 4, '{"shortest": "km"}')"#;
    let weight =
        r#"SELECT * FROM kvcc_failures('lines', 1, '{"vertices": "places", "vertex_weight": "demand"}')"#;
    let db = with(GRID);
    let set = |cell: &str| {
        run(&db, &format!("UPDATE lines SET circuits = {cell}, mw = {cell}, km = {cell} WHERE dst = 6"));
        run(&db, &format!("UPDATE places SET demand = {cell} WHERE id = 6"));
    };
    for cell in ["-1", "-0.5", "'many'", "'1,5'", "x'01'", "9e999"] {
        set(cell);
        for (sql, column, row) in [
            (lines, "circuits", IN_ROW),
            (capacity, "mw", IN_ROW),
            (length, "km", IN_ROW),
            (weight, "demand", "for 6"),
        ] {
            refuses(&db, sql, &[&format!("the column '{column}' holds"), row, "0 or more"]);
        }
    }
    for cell in ["NULL", "' '"] {
        set(cell);
        [capacity, length].iter().for_each(|sql| refuses(&db, sql, &["is blank", IN_ROW]));
    }
    for cell in ["9223372036854775807", "1.5e300"] {
        set(cell);
        [capacity, length, weight].iter().for_each(|sql| refuses(&db, sql, &["would overflow"]));
    }
    set("1.5");
    refuses(&db, lines, &["holds 1.5", "a whole number"]);
    set("5000000000");
    refuses(&db, lines, &["more than 4294967295 lines between 4 and 6"]);
    set("2");
    run(&db, "INSERT INTO places VALUES ('6', NULL, 3)");
    refuses(&db, weight, &["is listed with two weights", "2 and 3"]);
}

#[test]
fn a_bad_cell_in_a_row_that_is_left_out_does_no_harm() {
    let db = with(&format!("{GRID} INSERT INTO lines VALUES (1, 4, 0, 'junk', 1), (1, 'NA', 1, 'junk', 1)"));
    let options = r#"{"capacity": "mw", "where": {"circuits": {">": 0}}, "missing": ["NA"]}"#;
    assert_eq!(line(&db, &format!("SELECT kecc_connectivity('lines', 1, 4, '{options}')")), "12");
}

#[test]
fn an_endless_table_of_vertices_ends_at_the_memory_limit() {
    for id in ["i", "NULL"] {
        let db = with(&format!(
            "CREATE VIEW endless AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT {id} FROM n"
        ));
        let sql = r#"SELECT * FROM kvcc('[[1, 2]]', 1, '{"vertices": "endless", "max_memory_mb": 1}')"#;
        refuses(&db, sql, &["more than 1 MB", "max_memory_mb"]);
    }
}
