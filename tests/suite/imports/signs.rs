//! Tables that are not the edge list they seem to be.

use rusqlite::Connection;

use crate::support::{assert_has, error, line, refuses, run, try_shell, with};

const ALL: &str = "SELECT vertex FROM kvcc('t', 1)";

/// The warnings about the table `t`, on one line.
pub fn warnings(db: &Connection, options: &str) -> String {
    line(db, &format!("SELECT value FROM json_each(kvcc_profile('t', 1, {options}), '$.warnings')"))
}

fn table(columns: &str, rows: &str) -> Connection {
    with(&format!("CREATE TABLE t({columns}); INSERT INTO t VALUES {rows}"))
}

#[test]
fn a_clean_table_gives_no_warning() {
    for (columns, rows) in [
        ("src, dst", "('ash', 'Elm'), ('Elm', 'Éva'), ('x', 'y')"),
        ("x, y", "('x', 'y'), ('y', 'z')"),
        ("a, b, c", "(1, 2, 3), (2, 3, 1), (3, 1, 2)"),
        ("a, b, kind", "('ash', 'hub', 'tree'), ('elm', 'hub', 'tree')"),
        ("src, dst, weight", "(0, 1, 1), (1, 0, 1), (1, 1, 0)"),
        ("\"0\", \"1\"", "(0, 1), (1, 2)"),
        ("u, v, weight", "(1, 2, 3), (2, 1, 4), (3, 4, 1)"),
        ("\"index\", \"0\", \"1\"", "(0, 1, 2), (1, 2, 3)"),
        ("src_ip, dst_ip, src_port, dst_port", "('a', 'b', 3, 4)"),
        ("user_a, user_b, introduced_by", "('ann', 'hub', 'bo'), ('bo', 'hub', 'cy')"),
        ("user_id, friend_id", "(1, 2), (2, 3)"),
        ("user, thread", "('u1', 't1'), ('u2', 't1')"),
        ("from_account, to_account, from_currency, to_currency", "(1, 2, 'EUR', 'USD')"),
    ] {
        assert_eq!(warnings(&table(columns, rows), "NULL"), "", "{columns}");
    }
}

#[test]
fn a_warning_goes_to_standard_error_once() {
    let query = r#"SELECT count(*) FROM kvcc('[["%s", "NA"], ["%S", "b"]]', 1)"#;
    let output = try_shell(&[query, query]);
    let printed = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.stdout, b"4\n4\n");
    assert_eq!(printed.lines().count(), 2, "{printed}");
    assert_has(&printed, &["'%S' and '%s'", "'NA'"]);
}

#[test]
fn a_row_counter_and_a_predicate_are_set_aside() {
    for columns in [r#""index", author, coauthor"#, r#""index", "0", "1""#, r#""?", author, coauthor"#] {
        let db = table(columns, "(0, 'a', 'b'), (1, 'b', 'c')");
        assert_eq!((line(&db, ALL), warnings(&db, "NULL")), ("a b c".into(), "".into()), "{columns}");
    }
    assert_eq!(line(&table("subject, predicate, object", "('a', 'knows', 'b')"), ALL), "a b");
    assert_eq!(line(&table("src, dst, subject, object", "(1, 2, 3, 4)"), ALL), "1 2");
    refuses(&table(r#""index", friend, weight"#, "('a', 'b', 1)"), ALL, &["cannot tell"]);
    refuses(&table("day, payer, payee", "(1, 2, 3)"), ALL, &[r#"{"source": "…", "target": "…"}"#]);
}

#[test]
fn a_table_in_which_no_row_has_two_endpoints_is_refused() {
    for rows in ["(1, NULL), (2, '')", "(NULL, 'a'), ('', 'b')"] {
        refuses(&table("src, dst", rows), ALL, &["no row has two endpoints", "'dst'"]);
    }
    assert_has(&warnings(&table("src, dst", "(NULL, NULL)"), "NULL"), &["no row has two endpoints"]);
}

#[test]
fn a_header_among_the_edges_is_found_wherever_the_scan_puts_it() {
    let edges = "INSERT INTO t SELECT value, value + 1, 'a wide column' FROM generate_series(1, 100);";
    for header in ["'src', 'dst'", "'Source', 'Target'", "'person', 'friend'", "'# Nodes', 'Edges'"] {
        let db = table("src INTEGER, dst INTEGER, note", &format!("({header}, '')"));
        run(&db, edges);
        let plain = error(&db, ALL);
        assert_has(&plain, &[header, "header"]);
        run(&db, "CREATE INDEX i ON t(src, dst)");
        assert_eq!(error(&db, ALL), plain);
    }
    let far_down =
        |rows: &str| with(&format!("CREATE TABLE t(src, dst, note); {edges} INSERT INTO t VALUES {rows}"));
    refuses(
        &far_down("('src', 'dst', ''), ('src', 'dst', '')"),
        ALL,
        &["('src', 'dst') looks like a header"],
    );
    assert_has(
        &warnings(&far_down("('parent', 'child', '')"), "NULL"),
        &["('parent', 'child') looks like a header"],
    );
    let tied = far_down("('src', 'dst', ''), ('src', 1, ''), ('dst', 2, '')");
    assert!(!warnings(&tied, "NULL").contains("header or comment"));
}

#[test]
fn names_that_are_an_edge_are_noticed_in_any_layout() {
    // The shell declared the columns TEXT for many years, and now declares no type.
    for declared in [" TEXT", ""] {
        let db = with(&format!(
            "CREATE TABLE \"t\"(\n\"6\"{declared}, \"2\"{declared}); INSERT INTO t VALUES ('2', '3')"
        ));
        refuses(&db, ALL, &["header line seems to be missing", "'6' and '2'"]);
    }
    let db = table(r#""6" INTEGER, "2" INTEGER"#, "(2, 3)");
    assert_has(&warnings(&db, "NULL"), &["header line seems to be missing"]);
    assert_eq!(warnings(&db, r#"'{"source": "6", "target": "2"}'"#), "");
}

#[test]
fn a_look_at_the_first_rows_of_a_view_that_names_itself_ends() {
    let db = with("CREATE VIEW t AS SELECT vertex AS p, 2 AS q, 3 AS r FROM kvcc('t', 1)");
    refuses(&db, ALL, &["nest more than"]);
}

#[test]
fn a_matrix_is_named() {
    for (columns, rows) in [
        ("A, B, C, D", "(0, 1, 1, 0), (1, 0, 1, 0), (1, 1, 0, 1), (0, 0, 1, 0)"),
        ("A, B, C", "('0', '2.5', ''), ('2.5', '0', '1'), ('', '1', '0')"),
        (r#""?", ann, bo, cy"#, "('ann', 0, 3, 1), ('bo', 2, 0, 0), ('cy', 0, 0, 0)"),
        (r#""index", "0", "1", "2""#, "(0, 0, 1, 1), (1, 1, 0, 0), (2, 1, 0, 0)"),
    ] {
        refuses(
            &table(columns, rows),
            ALL,
            &["kvcc: 't' seems to be an adjacency matrix", "sql/import-matrix.sql"],
        );
    }
}

#[test]
fn a_square_table_that_could_be_edges_keeps_its_result() {
    for (columns, rows, vertices) in [
        ("u, v, weight", "(0, 1, 2), (1, 0, 3), (2, 3, 0)", "0 1 2 3"),
        ("id INTEGER PRIMARY KEY, a, b, weight", "(1, 0, 1, 1), (2, 1, 0, 1), (3, 1, 1, 0)", "0 1"),
        ("A, B, C, D", "(0, 2, 0, 5), (1, 0, 3, 0), (0, 0, 0, 7), (4, 0, 1, 0)", "0 1 2 4"),
    ] {
        let db = table(columns, rows);
        assert_eq!(line(&db, ALL), vertices);
        assert_has(&warnings(&db, "NULL"), &["adjacency matrix"]);
    }
}

#[test]
fn a_sign_in_the_header_does_not_hide_a_mistyped_column() {
    let query = r#"SELECT * FROM kvcc('t', 1, '{"source": "6", "target": "2", "where": {"wieght": 1}}')"#;
    refuses(&table(r#""6", "2", weight"#, "(2, 3, 1)"), query, &["names no column: 'wieght'"]);
    let query = r#"SELECT * FROM kvcc('t', 1, '{"where": {"w": 1}}')"#;
    refuses(&table("x, y", "('x', 'y')"), query, &["kvcc: the option where names no column"]);
}

#[test]
fn pajek_and_sif_are_named() {
    let pajek = table("a, b", "('*Vertices', '2'), ('1', 'ann'), ('2', 'bo'), ('*Edges', NULL), ('1', '2')");
    assert_has(&warnings(&pajek, "NULL"), &["Pajek", "sql/import-pajek.sql"]);
    let starred = table("src, dst", "('*Vertices', 'ann'), ('ann', 'bo')");
    assert_has(&warnings(&starred, "NULL"), &["Pajek"]);
    assert_eq!(warnings(&starred, r#"'{"ids": "exact"}'"#), "");
    refuses(&table(r#""*Vertices 2""#, "('1 ann')"), ALL, &["Pajek"]);
    for kind in ["pd", "binds"] {
        let sif = table("a, b, c", &format!("('g1', '{kind}', 'g2'), ('g2', 'pp', 'g3')"));
        assert_has(&warnings(&sif, "NULL"), &["SIF", kind, "sql/import-sif.sql"]);
        assert_eq!(warnings(&sif, r#"'{"source": "a", "target": "c"}'"#), "");
    }
}

#[test]
fn other_pairs_of_columns_are_named() {
    let db = table(
        r##""#BioGRID Interaction ID", "Entrez Gene Interactor A", "Entrez Gene Interactor B", "BioGRID ID Interactor A",
        "BioGRID ID Interactor B", "Official Symbol Interactor A", "Official Symbol Interactor B""##,
        "(1, 10, 20, 30, 40, 'x', 'y')",
    );
    assert_eq!(line(&db, ALL), "10 20");
    assert_has(&warnings(&db, "NULL"), &["'BioGRID ID Interactor A' and", "'Official Symbol Interactor B'"]);
    assert_eq!(warnings(&db, r#"'{"source": "Entrez Gene Interactor A"}'"#), "");
}

#[test]
fn two_kinds_of_thing_with_one_range_of_ids_get_a_warning() {
    let rows = "(1, 2), (2, 3)";
    let offer = r#"'{"member": "user", "group": "thread"}'"#;
    let db = table("thread, user", rows);
    assert_eq!(line(&db, ALL), "1 2 3");
    assert_has(&warnings(&db, "NULL"), &["two kinds", "such as 2", offer]);
    assert_eq!(warnings(&db, offer), "");
    for (other, warns) in [("hives", true), ("Bees", false)] {
        let db = with(&format!(
            "PRAGMA foreign_keys = OFF; CREATE TABLE t(x REFERENCES bees, y REFERENCES {other}); INSERT INTO t VALUES {rows}"
        ));
        assert_eq!(warnings(&db, "NULL").contains(r#"{"member": "x", "group": "y"}"#), warns);
    }
}

#[test]
fn an_id_that_occurs_in_two_datasets_gets_a_warning() {
    let clashing = "('c', 1, 'd', 2), ('c', 2, 'd', 3), ('c', 3, 'd', 1)";
    for (columns, options) in [
        ("source_dataset_l, unique_id_l, source_dataset_r, unique_id_r", "NULL"),
        ("source_type, source_id, target_type, target_id", "NULL"),
        ("left_table, left_id, right_table, right_id", r#"'{"source": "left_id"}'"#),
        ("system1, user1_id, system2, user2_id", r#"'{"source": "user1_id"}'"#),
        ("dataset_x, key_x, dataset_y, key_y", r#"'{"source": "key_y", "target": "key_x"}'"#),
    ] {
        let given = warnings(&table(columns, clashing), options);
        assert_has(&given, &["the id 2 occurs with both 'd' and 'c'", "sql/linked-records.sql"]);
    }
    let columns = "source_dataset_l, unique_id_l, source_dataset_r, unique_id_r";
    assert_eq!(warnings(&table(columns, clashing), r#"'{"ids": "exact"}'"#), "");
    for harmless in
        ["('c', 1, 'c', 2), ('c', 2, 'c', 3)", "('c', 1, 'd', 2), ('d', 2, 'c', 3), ('', 3, NULL, 1)"]
    {
        assert_eq!(warnings(&table(columns, harmless), "NULL"), "", "{harmless}");
    }
    for unrelated in ["city_l, unique_id_l, city_r, unique_id_r", "type1, unique_id_l, type2, unique_id_r"] {
        assert_eq!(warnings(&table(unrelated, clashing), "NULL"), "", "{unrelated}");
    }
}
