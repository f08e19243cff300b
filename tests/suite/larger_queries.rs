//! Queries in which SQLite tells a function less than it seems to, or more.

use rusqlite::{Connection, StatementStatus};

use crate::support::{
    BOWTIE, TRIANGLES, assert_has, graphs, line, load, on_both, refuses, run, shell, shell_error, try_shell,
    with, with_edges,
};

fn both_refuse(setup: &str, sql: &str, parts: &[&str]) {
    refuses(&with(setup), sql, parts);
    assert_has(&shell_error(&[setup, sql]), parts);
}

#[test]
fn a_null_argument_beside_an_or_loses_no_rows() {
    let either = "WHERE vertex = 1 OR component_id = 2";
    on_both(
        &format!(
            "{BOWTIE} DELETE FROM edges WHERE NOT EXISTS
                (SELECT 1 FROM kvcc('edges', 1, NULL) WHERE vertex = dst OR component_id = 7);"
        ),
        &[
            ("SELECT count(*) FROM edges", "7"),
            (&format!("SELECT * FROM kvcc('edges', 2, NULL) {either}"), "1|1 2|3 2|4 2|5"),
            (&format!("SELECT count(*) FROM kvcc('edges', 2, nullif(1, 1)) {either}"), "4"),
            (
                "SELECT count(*) FROM kvcc_cut('edges', NULL, NULL) WHERE vertex = 3 OR (vertex = 5 AND 1)",
                "1",
            ),
        ],
    );
    let db = with(BOWTIE);
    let sql = format!("SELECT count(*) FROM kvcc('edges', 2, ?) {either}");
    assert_eq!(db.query_row(&sql, [None::<&str>], |row| row.get(0)), Ok(4));
}

#[test]
fn a_row_value_compares_as_it_does_on_a_table() {
    let setup = format!(
        "{} CREATE TABLE saved(component_id INTEGER, vertex INTEGER); INSERT INTO saved SELECT * FROM kvcc('edges', 2);",
        BOWTIE.replace("INTEGER", "TEXT")
    );
    let count = |test: &str| format!("SELECT count(*) FROM kvcc('edges', 2) WHERE {test}");
    on_both(
        &setup,
        &[
            (&count("(component_id, vertex) IN (SELECT * FROM saved)"), "6"),
            (&count("(vertex, component_id) IN (SELECT vertex, component_id FROM saved)"), "6"),
            (&count("(1, +vertex) IN (SELECT * FROM saved)"), "4"),
        ],
    );
    let beside = "CREATE TABLE unrelated(x COLLATE uint); CREATE TABLE texts AS SELECT 1, '3'";
    assert_eq!(shell(&[&setup, beside, &count("(1, vertex) IN texts")]), "2\n");
    let joined = "SELECT count(*) FROM saved s JOIN kvcc('edges', 2) c USING (vertex) WHERE substr(c.vertex, 1, 1) IN ('1', 'x')";
    on_both(&setup, &[(joined, "1")]);
}

#[test]
fn a_row_value_elsewhere_in_the_query_or_the_schema_is_no_reason_to_refuse() {
    let setup = format!(
        "{} CREATE TABLE nodes(id INTEGER PRIMARY KEY, kind, year); INSERT INTO nodes VALUES (1, 'a', 1), (9, 'a', 1);
        CREATE TABLE log(vertex, x);
        CREATE TRIGGER unused AFTER DELETE ON nodes BEGIN DELETE FROM log WHERE (vertex, x) IN (SELECT 1, 2); END;",
        BOWTIE.replace("INTEGER", "TEXT")
    );
    let join = "SELECT id, component_id FROM nodes n LEFT JOIN kvcc('edges', 2) c ON n.id = c.vertex";
    let queries = [
        join.to_owned(),
        format!("WITH wanted(kind, year) AS (VALUES ('a', 1)) {join} WHERE (kind, year) IN wanted"),
        format!("{join} WHERE (SELECT max(id, 1)) IN (1, 9)"),
    ];
    for sql in queries {
        on_both(&setup, &[(&format!("SELECT count(*), count(component_id) FROM ({sql})"), "2|1")]);
    }
}

#[test]
fn an_argument_that_sqlite_holds_back_is_an_error_or_a_warning() {
    let setup =
        format!("{BOWTIE} CREATE TABLE settings(options, id); INSERT INTO settings VALUES ('{{}}', 1);");
    let shadowed = "SELECT (SELECT count(*) FROM kvcc('edges', 2, options)) FROM settings";
    both_refuse(&setup, shadowed, &["options is missing", "t.options"]);
    both_refuse(&format!("{setup} CREATE VIEW v AS {shadowed}"), "SELECT * FROM v", &["options is missing"]);
    let levels = "((k = 1 AND vertex = 1) OR (k = 2 AND vertex = 3))";
    let sql = format!(
        "SELECT * FROM kvcc('edges') AS c WHERE c.options = (SELECT options FROM settings) AND {levels}"
    );
    let printed = String::from_utf8(try_shell(&[&setup, &sql]).stderr).unwrap();
    assert_has(&printed, &["warning: the query reads options", "in the call's parentheses"]);
    let sql = "SELECT * FROM settings LEFT JOIN kvcc ON vertex = id WHERE edge_table = 'edges' AND k = 2";
    both_refuse(&setup, sql, &["edge_table is missing", "put the arguments in the call"]);
    on_both(
        &setup,
        &[
            ("SELECT DISTINCT k, typeof(options) FROM kvcc('edges', 2)", "2|null"),
            (
                &format!(
                    "SELECT count(*) FROM settings s CROSS JOIN kvcc('edges') c WHERE c.options = s.options AND {levels}"
                ),
                "3",
            ),
        ],
    );
}

#[test]
fn a_filter_is_not_taken_for_an_argument() {
    on_both(
        &format!(
            "{BOWTIE} CREATE TABLE wanted(k, name); INSERT INTO wanted VALUES (2, 'edges'), (NULL, 'nowhere');
            CREATE TABLE pairs(x, y); INSERT INTO pairs VALUES (1, 4), (2, 6);
            CREATE VIEW cuts AS SELECT a, vertex FROM pairs, kvcc_cut('edges', x, y);"
        ),
        &[
            ("SELECT count(*) FROM wanted AS w LEFT JOIN kvcc('edges', 2) AS c ON c.k = w.k", "7"),
            ("SELECT count(*) FROM wanted AS w LEFT JOIN kvcc('edges', 2) AS c ON w.k = c.k", "7"),
            ("SELECT count(*) FROM wanted LEFT JOIN kvcc_cohesion('edges') ON name = edge_table", "7"),
            ("SELECT * FROM cuts WHERE a IN (1, 99)", "1|3"),
            ("SELECT * FROM cuts WHERE a = 99", ""),
        ],
    );
}

#[test]
fn an_argument_keeps_its_type() {
    on_both(
        "CREATE TABLE edges(a TEXT, b TEXT); INSERT INTO edges VALUES ('007', 'x'), ('7', 'y'), ('x', 'y')",
        &[
            (
                "SELECT a, vertex FROM kvcc_paths('edges') WHERE a IN ('007', 'x') AND b = '7' AND step = 1",
                "007|x x|y",
            ),
            (
                "SELECT count(*) FROM kvcc_paths('edges', '7', 'x') WHERE a IN ('7', '8', '9') OR step = 9",
                "3",
            ),
        ],
    );
}

const NAMES: &str = "INSERT INTO edges VALUES ('éva', 'Bo'), ('bo', 'ÉVA')";

fn fold(a: &str, b: &str) -> std::cmp::Ordering {
    a.to_lowercase().cmp(&b.to_lowercase())
}

#[test]
fn the_collation_of_an_endpoint_is_applied_only_if_it_is_nocase() {
    let folder = tempfile::tempdir().unwrap();
    let [maker, stranger] = [0, 1].map(|_| Connection::open(folder.path().join("graph.db")).unwrap());
    maker.create_collation("fold", fold).unwrap();
    maker.create_collation("ascii", |a, b| a.to_ascii_lowercase().cmp(&b.to_ascii_lowercase())).unwrap();
    for db in [&maker, &stranger] {
        load(db);
    }
    for (collation, vertices) in [("fold", "4"), ("ascii", "4"), ("NOCASE", "3")] {
        let column = format!("TEXT COLLATE {collation}");
        run(
            &maker,
            &format!("DROP TABLE IF EXISTS edges; CREATE TABLE edges(a {column}, b {column}); {NAMES}"),
        );
        for db in [&maker, &stranger] {
            assert_eq!(line(db, "SELECT count(*) FROM kvcc('edges', 1)"), vertices, "{collation}");
        }
    }
}

#[test]
fn the_index_finds_what_a_collation_of_the_hosts_would() {
    for (name, tests) in [
        ("custom", &["vertex IN (SELECT 'Éva' COLLATE custom)"][..]),
        ("NOCASE", &["vertex = 'Éva' COLLATE NOCASE", "vertex IN (SELECT 'Éva' COLLATE NOCASE)"]),
    ] {
        let db = with(&format!("CREATE TABLE edges(a, b); {NAMES}"));
        db.create_collation(name, fold).unwrap();
        for test in tests {
            assert_eq!(
                line(&db, &format!("SELECT vertex FROM kvcc('edges', 1) WHERE {test}")),
                "éva ÉVA",
                "{test}"
            );
        }
    }
}

#[test]
fn a_schema_that_another_connection_has_changed_is_read_again() {
    let folder = tempfile::tempdir().unwrap();
    let [reader, writer] = [0, 1].map(|_| Connection::open(folder.path().join("graph.db")).unwrap());
    load(&reader);
    run(&writer, "CREATE TABLE edges(x, y, z); INSERT INTO edges VALUES (1, 2, 3)");
    refuses(&reader, "SELECT kvcc_connectivity('edges')", &["source"]);
    run(&writer, "ALTER TABLE edges RENAME x TO src; ALTER TABLE edges RENAME y TO dst");
    assert_eq!(line(&reader, "SELECT kvcc_connectivity('edges')"), "1");
    run(
        &writer,
        "DROP TABLE edges; CREATE TABLE edges(p, q); INSERT INTO edges VALUES (1, 2), (2, 3), (3, 1)",
    );
    assert_eq!(line(&reader, "SELECT kvcc_connectivity('edges')"), "2");
}

#[test]
fn loading_again_while_a_statement_runs_changes_nothing() {
    let db = with(BOWTIE);
    let mut statement = db.prepare("SELECT vertex FROM kvcc('edges', 2)").unwrap();
    let mut vertices = statement.query_map([], |row| row.get::<_, i64>(0)).unwrap();
    assert_eq!(vertices.next(), Some(Ok(1)));
    load(&db);
    assert_eq!((vertices.count(), line(&db, "SELECT * FROM kvcc('edges', 2)").as_str()), (5, TRIANGLES));
    let again = format!("SELECT load_extension('{}')", crate::support::library().display());
    assert_eq!(shell(&[&again, "SELECT kvcc_connectivity('[[1, 2]]')"]), "\n1\n");
}

#[test]
fn no_join_scans_a_result_for_each_row() {
    let db = with_edges(&graphs::ring(500, 2));
    run(
        &db,
        "CREATE TABLE saved AS SELECT * FROM kvcc('edges', 2); CREATE VIRTUAL TABLE named USING kvcc('edges', 2)",
    );
    let both = "ON s.component_id = c.component_id AND s.vertex = c.vertex";
    for call in ["kvcc('edges', 2)", "kvcc('edges', 2, NULL)", "kvcc('edges', 2, nullif(1, 1))", "named"] {
        for from in [
            format!("saved s JOIN {call} c {both}"),
            format!("saved s LEFT JOIN {call} c {both}"),
            format!("{call} s JOIN {call} c {both}"),
            format!("{call} s JOIN {call} c USING (vertex) JOIN {call} d USING (vertex)"),
            format!("{call} s LEFT JOIN {call} c USING (vertex)"),
            format!(
                "json_each((SELECT json_group_array(vertex) FROM saved)) JOIN {call} c ON value = vertex"
            ),
            format!("{call} c WHERE (component_id, vertex) IN (SELECT * FROM saved)"),
        ] {
            let mut statement = db.prepare(&format!("SELECT count(c.vertex) FROM {from}")).unwrap();
            assert_eq!(statement.query_row([], |row| row.get(0)), Ok(500), "{from}");
            assert!(statement.get_status(StatementStatus::VmStep) < 100 * 500, "{from}");
        }
    }
}
