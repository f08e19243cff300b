//! `CREATE VIRTUAL TABLE … USING kvcc(…)`.

use rusqlite::{Connection, OpenFlags};

use crate::support::{
    BOWTIE, TRIANGLES, assert_has, calls, library, line, load, on_both, refuses, rows, run, shell,
    shell_error, try_shell, with,
};

const GROUPS: &str = "CREATE VIRTUAL TABLE groups USING kvcc('edges', 2);";

#[test]
fn every_table_function_can_be_named() {
    let db = with(BOWTIE);
    for (name, sql) in calls("'edges'", "2", "NULL") {
        let Some(call) = sql.strip_prefix("SELECT * FROM ") else { continue };
        run(&db, &format!("DROP TABLE IF EXISTS named; CREATE VIRTUAL TABLE named USING {call}"));
        assert_eq!(rows(&db, "SELECT * FROM named"), rows(&db, &sql), "{name}");
        refuses(&db, "DELETE FROM named", &["may not be modified"]);
    }
}

#[test]
fn a_vertex_compares_as_in_the_edge_table() {
    for (columns, values, options, test, expected) in [
        ("a INTEGER, b BIGINT", "(1, 2)", "NULL", "vertex = '1'", "1"),
        ("a TEXT, b VARCHAR(9)", "(1, 2)", "NULL", "vertex = 1", "1"),
        ("a INTEGER, b", "(1, 2)", "NULL", "vertex = '1'", ""),
        ("a ANY, b ANY", "(1, 2)", "NULL", "vertex = '1'", ""),
        ("a COLLATE NOCASE, b COLLATE NOCASE", "('Ann', 'bo')", "NULL", "vertex IN ('ANN', 'x')", "Ann"),
        ("a COLLATE RTRIM, b COLLATE RTRIM", "('Ann', 'bo')", "NULL", "vertex = 'bo '", "bo"),
        ("a COLLATE NOCASE, b", "('Ann', 'bo')", "NULL", "vertex = 'ANN'", ""),
        (
            "a INTEGER, b TEXT",
            "(1, 'x'), (2, 'x')",
            r#"'{"member": "a", "group": "b"}'"#,
            "vertex = '2'",
            "2",
        ),
    ] {
        let setup = format!(
            "CREATE TABLE t({columns}); INSERT INTO t VALUES {values}; CREATE VIEW v AS SELECT * FROM t;
            CREATE VIRTUAL TABLE of_t USING kvcc('t', 1, {options}); CREATE VIRTUAL TABLE of_v USING kvcc('v', 1, {options});"
        );
        let [table, view] = ["of_t", "of_v"].map(|name| format!("SELECT vertex FROM {name} WHERE {test}"));
        on_both(&setup, &[(&table, expected), (&view, expected)]);
    }
}

#[test]
fn an_edge_table_of_another_type_gives_its_rows_and_a_warning() {
    let replace = format!("DROP TABLE edges; {}", BOWTIE.replace("INTEGER", "TEXT"));
    let count = "SELECT count(*), typeof(vertex) FROM groups";
    let output = try_shell(&[BOWTIE, GROUPS, count, &replace, count]);
    assert_eq!(output.stdout, b"6|integer\n6|text\n");
    assert_eq!(
        String::from_utf8_lossy(&output.stderr).matches("had other types when 'groups' was opened").count(),
        1
    );
}

#[test]
fn a_type_that_was_not_known_in_time_never_loses_a_match() {
    let folder = tempfile::tempdir().unwrap();
    let [main, aux] = ["main.db", "aux.db"].map(|name| folder.path().join(name).display().to_string());
    let open = [format!(".open '{main}'"), format!(".load '{}'", library().display())];
    let (attach, find) = (format!("ATTACH '{aux}' AS aux"), "SELECT count(*) FROM groups WHERE vertex = '3'");
    shell(&[&open[0], &open[1], &attach, &BOWTIE.replace("TABLE edges", "TABLE aux.edges"), GROUPS]);
    let change = [".connection 1", &attach, "CREATE INDEX aux.i ON edges(src)", ".connection 0"];
    assert_eq!(shell(&[&[&*open[0], &open[1], &attach][..], &change, &[find]].concat()), "2\n");
    let too_early = shell_error(&[&open[0], &open[1], "SELECT 1 FROM groups WHERE 0", &attach, find]);
    assert_has(&too_early, &["Error", "was absent", "reopen the database"]);
}

#[test]
fn bad_arguments_fail_the_create() {
    let db = with(BOWTIE);
    for (call, part) in [
        ("kvcc", "edge_table is missing"),
        ("kvcc('edges')", "k is missing"),
        ("kvcc(edges, 2)", "not a literal"),
        ("kvcc('ed' || 'ges', 2)", "not a literal"),
        ("kvcc('edges', (SELECT 2))", "not a literal"),
        ("kvcc('edges', 0)", "at least 1"),
        ("kvcc('edges', 2, NULL, 1)", "too many"),
        ("kvcc('edges', 2, '{\"thread\": 1}')", "unknown option"),
        ("kvcc('%s%n', 2)", "no such table or view: '%s%n'"),
        ("kvcc('own', 2)", "recursively"),
    ] {
        refuses(&db, &format!("CREATE VIRTUAL TABLE own USING {call}"), &[part]);
    }
    assert_eq!(line(&db, "SELECT name FROM sqlite_master"), "edges");
}

#[test]
fn it_looks_in_its_own_schema_first() {
    let setup = format!(
        "{BOWTIE} {GROUPS} ATTACH ':memory:' AS aux; CREATE TABLE aux.edges AS SELECT 7, 8;
        CREATE VIRTUAL TABLE aux.own USING kvcc('edges', 1); CREATE VIRTUAL TABLE temp.found USING kvcc('edges', 2);
        CREATE TABLE before AS SELECT * FROM found; CREATE TEMP TABLE edges AS SELECT 1, 2;"
    );
    on_both(
        &setup,
        &[
            ("SELECT * FROM groups", TRIANGLES),
            ("SELECT * FROM own", "1|7 1|8"),
            ("SELECT * FROM before", TRIANGLES),
            ("SELECT * FROM found", ""),
        ],
    );
}

#[test]
fn it_survives_a_dump_a_vacuum_and_a_new_name() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str| folder.path().join(name).display().to_string();
    std::fs::write(
        file("dump.sql"),
        shell(&[BOWTIE, GROUPS, "ALTER TABLE groups RENAME TO rings", "VACUUM", ".dump"]),
    )
    .unwrap();
    shell(&[&format!(".open '{}'", file("graph.db")), &format!(".read '{}'", file("dump.sql"))]);
    let db = Connection::open_with_flags(file("graph.db"), OpenFlags::SQLITE_OPEN_READ_ONLY).unwrap();
    assert_eq!(line(&db, "SELECT count(*) FROM edges"), "7");
    refuses(&db, "SELECT * FROM rings", &["no such module"]);
    load(&db);
    assert_eq!(line(&db, "SELECT * FROM rings"), TRIANGLES);
    assert_eq!(line(&db, "SELECT rowid, component_id FROM rings WHERE vertex = '3'"), "3|1 4|2");
}

#[test]
fn without_its_edge_table_it_fails_and_can_be_dropped() {
    let folder = tempfile::tempdir().unwrap();
    let [first, second] = [0, 1].map(|_| Connection::open(folder.path().join("graph.db")).unwrap());
    [&first, &second].into_iter().for_each(load);
    run(&first, &format!("{BOWTIE} {GROUPS} SELECT * FROM groups; DROP TABLE edges"));
    for db in [&first, &second] {
        refuses(db, "SELECT * FROM groups", &["kvcc: no such table or view: edges"]);
    }
    run(&second, "CREATE VIEW edges AS SELECT * FROM groups");
    for db in [&first, &second] {
        assert!(db.prepare("SELECT * FROM groups").and_then(|mut rows| rows.exists([])).is_err());
    }
    run(&second, "DROP TABLE groups");
    assert_eq!(line(&first, "SELECT name FROM sqlite_master"), "edges");
}

/// `tests/formats/README.md` says what the file is.
#[test]
fn the_first_stored_format_opens() {
    let attach =
        format!("ATTACH 'file:{}/tests/formats/1.db?immutable=1' AS old", env!("CARGO_MANIFEST_DIR"));
    let db = with(&attach);
    let names = line(&db, "SELECT name FROM old.sqlite_master WHERE rootpage = 0 AND type = 'table'");
    let differences = |name: &str| {
        let [now, then] = [name, &format!("{name}_rows")].map(|table| format!("SELECT * FROM old.{table}"));
        format!(
            "SELECT (SELECT count(*) FROM ({now})) = (SELECT count(*) FROM ({then})), count(*) FROM ({now} EXCEPT {then})"
        )
    };
    let queries: Vec<String> = names.split(' ').map(differences).collect();
    let mut checks: Vec<(&str, &str)> = queries.iter().map(|sql| (sql.as_str(), "1|0")).collect();
    assert!(checks.len() > 10);
    checks.push(("SELECT component_id FROM old.groups WHERE vertex = '3'", "1 2"));
    on_both(&attach, &checks);
}

#[test]
fn rows_that_a_failed_statement_leaves_behind_are_seen() {
    let db = with(
        "PRAGMA journal_mode = OFF; CREATE TABLE edges(src, dst, UNIQUE (src, dst));
        INSERT INTO edges VALUES (1, 2), (2, 3), (3, 1); CREATE VIRTUAL TABLE groups USING kvcc('edges', 2)",
    );
    assert_eq!(line(&db, "SELECT count(*) FROM groups"), "3");
    assert!(db.execute_batch("INSERT INTO edges VALUES (1, 7), (7, 2), (1, 2)").is_err());
    assert_eq!(line(&db, "SELECT count(*), (SELECT count(*) FROM edges) FROM groups"), "4|5");
}

#[test]
fn a_namesake_in_another_database_does_not_replace_a_table_that_is_gone() {
    let db = with(
        r#"ATTACH ':memory:' AS aux; CREATE TABLE edges AS SELECT 1 AS src, 2 AS dst; CREATE TABLE nodes AS SELECT 1 AS id;
        CREATE VIRTUAL TABLE aux.borrowed USING kvcc('edges', 1); CREATE TABLE aux.nodes AS SELECT 1 AS id;
        CREATE VIRTUAL TABLE aux.listed USING kcore_number('[[1, 2]]', '{"vertices": "nodes"}');"#,
    );
    assert_eq!(line(&db, "SELECT vertex FROM borrowed"), "1 2");
    run(
        &db,
        "CREATE TABLE aux.edges AS SELECT 8 AS src, 9 AS dst; CREATE VIRTUAL TABLE aux.own USING kvcc('edges', 1)",
    );
    assert_eq!(line(&db, "SELECT vertex FROM own"), "8 9");

    run(&db, "DROP TABLE aux.edges; DROP TABLE aux.nodes");
    // A change of schema that is rolled back makes SQLite connect each virtual table anew.
    let undone = ["BEGIN; CREATE TABLE aux.undone(x); ROLLBACK", "BEGIN; DROP TABLE own; ROLLBACK"];
    for step in ["SELECT 1 WHERE 0"].into_iter().chain(undone) {
        run(&db, step);
        refuses(&db, "SELECT * FROM own", &["'edges' is gone from the database 'aux'"]);
        refuses(&db, "SELECT * FROM listed", &["'nodes' is gone"]);
    }
    assert_eq!(line(&db, "SELECT vertex FROM borrowed"), "1 2");
    run(&db, "DROP TABLE own; CREATE VIRTUAL TABLE aux.own USING kvcc('edges', 1)");
    assert_eq!(line(&db, "SELECT vertex FROM own"), "1 2");
}

#[test]
fn an_error_that_advises_an_option_says_how_a_named_table_gets_one() {
    let db = with(
        "CREATE TABLE edges AS SELECT 'ann' AS src, 'bob' AS dst; CREATE VIRTUAL TABLE groups USING kvcc('edges', 1);
        INSERT INTO edges VALUES ('bob ', 'cy')",
    );
    refuses(&db, "SELECT * FROM groups", &["ids", "named table 'groups', drop it and create it again"]);
}
