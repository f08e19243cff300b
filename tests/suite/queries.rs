//! The functions inside larger queries.

use rusqlite::{Connection, OpenFlags};

use crate::support::{BOWTIE, TRIANGLES, calls, line, load, on_both, refuses, rows, run, with};

#[test]
fn parameters_can_be_bound_again() {
    let db = with(BOWTIE);
    let mut statement =
        db.prepare("SELECT count(*), kvcc_profile(?1, ?2) ->> 'components' FROM kvcc(?1, ?2, ?3)").unwrap();
    for (table, k, expected) in
        [("edges", 2, (6, 2)), ("edges", 1, (6, 1)), ("[[1, 2]]", 1, (2, 1)), ("edges", 3, (0, 0))]
    {
        let found = statement.query_row((table, k, None::<&str>), |row| Ok((row.get(0)?, row.get(1)?)));
        assert_eq!(found, Ok(expected));
    }
}

#[test]
fn arguments_can_come_from_another_table_in_any_join_order() {
    on_both(
        &format!(
            "{BOWTIE} CREATE TABLE jobs(name, n); INSERT INTO jobs VALUES ('edges', 2), ('[[8, 9]]', 1);"
        ),
        &[
            (
                "SELECT k, max(component_id) FROM generate_series(1, 8) s, kvcc('edges', s.value) GROUP BY k",
                "1|1 2|2",
            ),
            ("SELECT n, count(*) FROM kvcc(name, n), jobs GROUP BY n", "1|2 2|6"),
            ("SELECT n, count(*) FROM kvcc JOIN jobs ON edge_table = name AND k = n GROUP BY n", "1|2 2|6"),
            ("SELECT kvcc_profile(name, n) ->> 'edges' FROM jobs", "7 1"),
            (
                "SELECT value, count(vertex) FROM generate_series(2, 3) LEFT JOIN kvcc('edges', value) GROUP BY 1",
                "2|6 3|0",
            ),
            (
                "SELECT count(*) FROM kvcc_cohesion('edges') c, kvcc('edges', c.cohesion) v USING (vertex)",
                "7",
            ),
        ],
    );
}

#[test]
fn joins() {
    on_both(
        &format!("{BOWTIE} CREATE TABLE nodes(id); INSERT INTO nodes VALUES (3), (6);"),
        &[
            (
                "SELECT vertex FROM kvcc('edges', 2) a JOIN kvcc('edges', 2) b USING (vertex)
                 WHERE a.component_id < b.component_id",
                "3",
            ),
            (
                "SELECT vertex FROM kvcc('edges', 1) a LEFT JOIN kvcc('edges', 2) b USING (vertex) WHERE b.k IS NULL",
                "6",
            ),
            ("SELECT id, component_id FROM nodes LEFT JOIN kvcc('edges', 2) ON vertex = id", "3|1 3|2 6|"),
            ("SELECT count(*), count(id) FROM kvcc('edges', 2) LEFT JOIN nodes ON vertex = id", "6|2"),
            // SQLite 3.40 loses the arguments of any table function directly after RIGHT JOIN.
            (
                "SELECT count(*), count(id) FROM nodes RIGHT JOIN (SELECT * FROM kvcc('edges', 2)) ON vertex = id",
                "6|2",
            ),
            ("SELECT count(*), count(id) FROM nodes FULL JOIN kvcc('edges', 2) ON vertex = id", "7|3"),
            ("SELECT vertex FROM kvcc('edges', 2) ORDER BY vertex DESC LIMIT 2 OFFSET 1", "4 3"),
            ("SELECT vertex FROM kvcc('edges', 2) LIMIT 2 OFFSET 3", "3 4"),
        ],
    );
}

#[test]
fn in_and_or() {
    let count = |condition: &str| format!("SELECT count(*) FROM kvcc WHERE {condition}");
    on_both(
        BOWTIE,
        &[
            (&count("edge_table = 'edges' AND k IN (1, 2, 3)"), "12"),
            (&count("edge_table = 'edges' AND (k = 1 OR k = 2)"), "12"),
            (&count("edge_table IN ('edges', '[[8, 9]]') AND k IN (SELECT 1)"), "8"),
            (&count("(edge_table = 'edges' AND k = 2) OR (edge_table = '[[8, 9]]' AND k = 1)"), "8"),
            (
                &count(
                    "(edge_table = 'edges' AND k = 2 AND vertex = 3) OR (edge_table = 'edges' AND k = '2')",
                ),
                "6",
            ),
            (&count("edge_table = 'edges' AND k = 2 AND (vertex = 3 OR component_id = 2)"), "4"),
            (&count("edge_table = 'edges' AND k = 2 AND vertex IN (3, 3.0, '3', 5, 6)"), "3"),
            (
                &count(
                    "edge_table = 'edges' AND k = 2 AND (component_id, vertex) IN (VALUES (1, 3), (2, 1))",
                ),
                "1",
            ),
            (&count("edge_table = 'edges' AND ((k = 1 AND vertex = 6) OR (k = 2 AND vertex = 3))"), "3"),
            ("SELECT * FROM kvcc('edges', 2) WHERE vertex IN (4, 3, NULL, 1)", "1|1 1|3 2|3 2|4"),
            ("SELECT * FROM kvcc('edges', 2) WHERE vertex IN (SELECT src FROM edges WHERE src > 9)", ""),
            (
                "SELECT b, vertex FROM kvcc_cut('edges') WHERE (a = 1 AND b = 4) OR (a = 4 AND b = 6)",
                "4|3 6|5",
            ),
            ("SELECT dst FROM edges WHERE dst NOT IN (SELECT vertex FROM kvcc('edges', 2))", "6"),
        ],
    );
}

#[test]
fn views_triggers_and_stored_results() {
    on_both(
        &format!(
            "{BOWTIE} CREATE VIEW groups AS SELECT * FROM kvcc('edges', 2);
            CREATE VIEW membership AS SELECT 'group ' || component_id, vertex FROM groups;
            CREATE TABLE stored AS SELECT * FROM groups;
            CREATE TABLE log(groups, paths);
            CREATE TRIGGER watch AFTER INSERT ON edges BEGIN
                INSERT INTO log SELECT max(component_id), kvcc_connectivity('edges', 1, 4) FROM kvcc('edges', 2);
            END;
            INSERT INTO edges VALUES (6, 7), (1, 4), (2, 5);"
        ),
        &[
            ("SELECT * FROM stored", TRIANGLES),
            ("SELECT * FROM log", "2|1 1|2 1|3"),
            ("SELECT vertex FROM groups", "1 2 3 4 5"),
            ("SELECT * FROM kvcc_cut('membership')", "group 1"),
        ],
    );
}

#[test]
fn a_statement_may_write_to_the_table_that_it_reads() {
    on_both(
        &format!(
            "{BOWTIE} INSERT INTO edges SELECT vertex, 100 FROM kvcc('edges', 2) WHERE component_id = 1;
            DELETE FROM edges WHERE NOT EXISTS (SELECT 1 FROM kvcc('edges', 3) WHERE vertex = dst);"
        ),
        &[("SELECT vertex FROM kvcc('edges', 3)", "1 2 3 100"), ("SELECT count(*) FROM edges", "7")],
    );
}

#[test]
fn a_read_only_database_is_enough_and_no_database_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("graph.db");
    run(&Connection::open(&path).unwrap(), BOWTIE);
    let (before, memory) = (std::fs::read(&path).unwrap(), with(BOWTIE));
    for flags in [OpenFlags::SQLITE_OPEN_READ_ONLY, OpenFlags::SQLITE_OPEN_READ_WRITE] {
        let db = Connection::open_with_flags(&path, flags).unwrap();
        load(&db);
        for (_, sql) in calls("'edges'", "2", "NULL") {
            assert_eq!(rows(&db, &sql), rows(&memory, &sql));
        }
        assert_eq!(line(&db, "SELECT total_changes(), count(*) FROM temp.sqlite_master"), "0|0");
    }
    assert!(std::fs::read(&path).unwrap() == before);
}

#[test]
fn an_untrusted_schema_cannot_call_the_functions() {
    let db = with(&format!(
        "{BOWTIE} CREATE VIEW rows AS SELECT * FROM kvcc('edges', 2);
        CREATE VIEW number AS SELECT kvcc_connectivity('edges');"
    ));
    assert_eq!(line(&db, "SELECT * FROM number"), "1");
    refuses(&db, "CREATE INDEX i ON edges(kvcc_connectivity('edges', src, dst))", &["non-deterministic"]);
    run(&db, "PRAGMA trusted_schema = OFF");
    refuses(&db, "SELECT * FROM rows", &["unsafe use"]);
    refuses(&db, "SELECT * FROM number", &["unsafe use"]);
    assert_eq!(line(&db, "SELECT * FROM kvcc('edges', 2)"), TRIANGLES);
}
