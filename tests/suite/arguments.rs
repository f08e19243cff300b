//! `k`, `options`, and arguments that are missing.

use crate::support::{BOWTIE, TRIANGLES, calls, error, line, literal, on_both, refuses, rows, with};

#[test]
fn k_is_a_whole_number_however_it_is_typed() {
    let db = with(BOWTIE);
    for k in ["2", "2.0", "'2'", "'2.0'", "' 2 '", "1 + 1"] {
        assert_eq!(line(&db, &format!("SELECT * FROM kvcc('edges', {k})")), TRIANGLES, "{k}");
    }
}

#[test]
fn any_other_k_is_an_error() {
    let db = with(BOWTIE);
    for k in
        ["0", "-1", "2.5", "0.5", "NULL", "''", "'two'", "'2x'", "'0x2'", "'inf'", "x'32'", "9e999", "-1e30"]
    {
        for (name, sql) in
            calls("'edges'", k, "NULL").iter().filter(|call| call.1.contains(&format!("', {k}, NULL)")))
        {
            let message = error(&db, sql);
            assert!(
                message.starts_with(&format!("{name}: k must be a whole number of at least 1")),
                "{message}"
            );
        }
        refuses(&db, &format!("SELECT * FROM kvcc('edges', {k})"), &["write kvcc('edges', 2)"]);
    }
}

#[test]
fn a_k_above_any_components_gives_no_rows() {
    let db = with(BOWTIE);
    for k in ["3", "4294967295", "4294967298", "9223372036854775807", "1e300", "'99999999999999999999'"] {
        for name in ["kvcc", "kecc", "kcore", "kvcc_summary"] {
            assert_eq!(line(&db, &format!("SELECT * FROM {name}('edges', {k})")), "", "{name} {k}");
        }
        assert_eq!(line(&db, &format!("SELECT kvcc_profile('edges', {k}) ->> 'flow_tests'")), "0");
    }
}

#[test]
fn a_missing_argument_is_named() {
    let db = with(BOWTIE);
    assert_eq!(error(&db, "SELECT * FROM kvcc('edges')"), "kvcc: k is missing; write kvcc('edges', 2)");
    for (sql, start) in [
        ("SELECT * FROM kvcc", "kvcc: edge_table is missing"),
        ("SELECT * FROM kvcc WHERE k = 2", "kvcc: edge_table is missing"),
        ("SELECT * FROM kecc('edges') WHERE k > 2", "kecc: k is missing"),
        ("SELECT * FROM kvcc_hierarchy()", "kvcc_hierarchy: edge_table is missing"),
        ("SELECT * FROM kvcc_paths('edges')", "kvcc_paths: a is missing"),
        ("SELECT * FROM kvcc_cut('edges', 1)", "kvcc_cut: b is missing"),
        ("SELECT * FROM kvcc_cut('edges', 1, NULL)", "kvcc_cut: b is NULL"),
        ("SELECT * FROM kvcc_paths('edges', NULL, NULL)", "kvcc_paths: a is NULL"),
        ("SELECT kvcc_connectivity()", "kvcc_connectivity: edge_table is missing"),
        ("SELECT kvcc_profile('edges')", "kvcc_profile: k is missing"),
        ("SELECT kvcc_profile('edges', 2, NULL, 1)", "kvcc_profile: too many arguments"),
    ] {
        let message = error(&db, sql);
        assert!(message.starts_with(start), "{sql}: {message}");
    }
}

#[test]
fn arguments_are_hidden_columns() {
    on_both(
        BOWTIE,
        &[
            ("SELECT * FROM kvcc WHERE edge_table = 'edges' AND k = 2", TRIANGLES),
            ("SELECT * FROM kvcc WHERE options = '{}' AND '2' = k AND edge_table IS 'edges'", TRIANGLES),
            ("SELECT * FROM kvcc('edges') WHERE k = 2 AND options IS NULL", TRIANGLES),
            ("SELECT DISTINCT edge_table, k, options FROM kvcc('edges', 2, '{}')", "edges|2|{}"),
            ("SELECT * FROM kvcc('edges', 2) WHERE k = 1", ""),
            ("SELECT * FROM kvcc_cut WHERE b = 4 AND a = 1 AND edge_table = 'edges'", "3"),
            ("SELECT DISTINCT a, b FROM kvcc_paths('edges', 1, 4)", "1|4"),
            ("SELECT DISTINCT k, typeof(k) FROM kvcc('edges', '2')", "2|integer"),
            ("SELECT count(*) FROM kvcc('edges', '2') WHERE k < 3", "6"),
            ("SELECT max(cohesion) FROM kvcc_cohesion WHERE edge_table = 'edges'", "2"),
        ],
    );
}

#[test]
fn every_function_takes_options() {
    let db =
        with(&format!("{BOWTIE} CREATE VIEW wide AS SELECT 0 AS a, 0 AS b, src AS p, dst AS q FROM edges"));
    let options = r#"'{"source": "p", "target": "q", "ids": "exact", "algorithm": "vcce*", "model": "vcc",
        "focus": 3, "threads": 100000, "max_memory_mb": 64, "progress": false}'"#;
    for ((_, plain), (_, wide)) in calls("'edges'", "1", "NULL").iter().zip(calls("'wide'", "1", options)) {
        assert_eq!(rows(&db, plain).len(), rows(&db, &wide).len(), "{wide}");
        assert!(!rows(&db, &wide).is_empty(), "{wide}");
    }
    assert_eq!(line(&db, &format!("SELECT kvcc_connectivity('wide', {options})")), "1");
    assert_eq!(rows(&db, &format!("SELECT * FROM kvcc_cut('wide', {options})")).len(), 1);
}

#[test]
fn options_may_be_empty_or_built_in_sql() {
    let db = with(BOWTIE);
    for options in ["NULL", "''", "'{}'", "json_object('progress', TRUE, 'threads', '1', 'source', NULL)"] {
        assert_eq!(line(&db, &format!("SELECT * FROM kvcc('edges', 2, {options})")), TRIANGLES, "{options}");
    }
}

#[test]
fn a_bad_option_lists_what_is_allowed() {
    let db = with(BOWTIE);
    let keys = "source, target, ";
    for (options, allowed) in [
        (r#"{"thread": 1}"#, keys),
        ("[]", keys),
        ("threads=1", keys),
        (r#"{"threads": 1} x"#, keys),
        (r#"{"ids": "both"}"#, r#""merge", "exact""#),
        (r#"{"algorithm": "fast"}"#, r#""anchor", "vcce", "vcce-n", "vcce-g", "vcce*""#),
        (r#"{"model": 1}"#, r#""vcc", "ecc", "core""#),
        (r#"{"source": 1}"#, "a column's name"),
        (r#"{"target": []}"#, "a column's name"),
        (r#"{"focus": {}}"#, "a number or a string"),
        (r#"{"threads": 0}"#, "at least 1"),
        (r#"{"max_memory_mb": 1.5}"#, "a whole number"),
        (r#"{"progress": "yes"}"#, "true or false"),
    ] {
        for (name, sql) in calls("'edges'", "2", &literal(options)) {
            refuses(&db, &sql, &[&format!("{name}: "), allowed]);
        }
    }
    refuses(&db, "SELECT * FROM kvcc('edges', 2, 5)", &["5 is not text", keys]);
    refuses(&db, "SELECT * FROM kvcc('edges', 2, printf('{%.300000c}', ' '))", &["longer than 262144 bytes"]);
}

#[test]
fn a_json_value_too_long_to_copy_is_refused() {
    let db = crate::support::connect();
    let sql = |pair, length| {
        format!("SELECT count(*) FROM kvcc(printf('[{pair}, {pair}]', {length}, ',', {length}, ','), 1)")
    };
    assert_eq!(line(&db, &sql(r#"["\"%.*c", 1]"#, 1_000_000)), "2");
    refuses(&db, &sql(r#"["\"%.*c", 1]"#, 1_100_000), &["longer than 1048576 bytes"]);
}
