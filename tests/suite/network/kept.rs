//! A named table, and an answer under `keep`, notice a change to anything that describes the network.

use rusqlite::Connection;

use super::GRID;
use crate::support::{line, load, refuses, run, with};

const OPTIONS: &str = r#""vertices": "places", "vertex_weight": "demand", "roots": {"kind": "plant"},
    "parallel": "circuits", "fail": "edges""#;

#[test]
fn each_change_alone_gives_the_fresh_answer() {
    let db =
        with(&format!("{GRID} CREATE VIRTUAL TABLE worst USING kvcc_failures('lines', 2, '{{{OPTIONS}}}')"));
    let answer =
        |more: &str| line(&db, &format!("SELECT * FROM kvcc_failures('lines', 2, '{{{OPTIONS}{more}}}')"));
    let mut before = String::new();
    for change in [
        "",
        "UPDATE places SET demand = 11 WHERE id = 4",
        "UPDATE places SET demand = 11.5 WHERE id = 4",
        "UPDATE lines SET circuits = 3 WHERE dst = 6",
        "UPDATE places SET kind = 'plant' WHERE id = 3",
        "INSERT INTO places VALUES (5, NULL, 100)",
        "UPDATE lines SET src = dst, dst = src WHERE src = 5",
        "CREATE TABLE other AS SELECT * FROM places WHERE id <> 5; DROP TABLE places; ALTER TABLE other RENAME TO places",
    ] {
        run(&db, change);
        let fresh = answer("");
        assert_ne!(fresh, before, "{change}");
        assert_eq!(line(&db, "SELECT * FROM worst"), fresh, "{change}");
        assert_eq!(answer(r#", "keep": true"#), fresh, "{change}");
        before = fresh;
    }
    run(&db, "DROP TABLE places");
    refuses(&db, "SELECT * FROM worst", &["the option vertices is 'places'"]);
}

#[test]
fn a_change_to_a_capacity_alone_is_noticed() {
    let db = with(GRID);
    let sql = r#"SELECT kecc_connectivity('lines', '{"capacity": "mw", "keep": true}')"#;
    assert_eq!(line(&db, sql), "3");
    run(&db, "UPDATE lines SET mw = 2 WHERE dst = 6");
    assert_eq!(line(&db, sql), "2");
}

#[test]
fn another_connections_write_to_vertices_in_another_database_is_noticed() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("aux.db");
    let writer = Connection::open(&file).unwrap();
    load(&writer);
    run(&writer, "CREATE TABLE v(id); CREATE VIEW seen AS SELECT * FROM v");
    let db = with(&format!(
        "CREATE TABLE t(a, b); INSERT INTO t VALUES (1, 2); ATTACH '{}' AS aux",
        file.display()
    ));
    for id in 3..6 {
        run(&writer, &format!("INSERT INTO v VALUES ({id})"));
        for (edges, vertices) in [("t", "aux.v"), ("t", "seen"), ("[[1, 2]]", "v")] {
            let sql = format!(
                r#"SELECT count(*) FROM kcore_number('{edges}', '{{"vertices": "{vertices}", "keep": true}}')"#
            );
            assert_eq!(line(&db, &sql), id.to_string(), "{sql}");
        }
    }
}

#[test]
fn a_named_table_finds_a_listed_vertex_of_another_type_than_the_edges() {
    for (declared, listed, tests) in [("TEXT", "9", ["9", "'9'"]), ("INTEGER", "'9'", ["9", "'9'"])] {
        let db = with(&format!(
            "CREATE TABLE t(a {declared}, b {declared}); INSERT INTO t VALUES (1, 2);
            CREATE TABLE v(id); INSERT INTO v VALUES ({listed});
            CREATE VIRTUAL TABLE cores USING kcore_number('t', '{{\"vertices\": \"v\"}}')"
        ));
        for test in tests {
            assert_eq!(
                line(&db, &format!("SELECT core FROM cores WHERE vertex = {test}")),
                "0",
                "{declared} {test}"
            );
        }
    }
}
