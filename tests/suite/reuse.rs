//! A statement reads a graph once, and a later one reads it again.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rusqlite::Connection;
use rusqlite::functions::FunctionFlags;

use crate::support::{
    BOWTIE, TRIANGLES, graphs, line, load, on_both, run, shell, try_shell, with, with_edges,
};

/// Each query on a ring of 300 vertices, with its result.
const QUERIES: [(&str, &str); 13] = [
    ("SELECT count(vertex) FROM nodes LEFT JOIN kvcc('counted', 4) ON vertex = id", "300"),
    ("SELECT count(vertex) FROM nodes LEFT JOIN kvcc('counted', 4) ON component_id = id", "300"),
    ("SELECT sum((SELECT component_id FROM kvcc('counted', 4) WHERE vertex = id)) FROM nodes", "300"),
    (
        "SELECT count(*) FROM nodes WHERE NOT EXISTS (SELECT 1 FROM kecc('counted', 4) WHERE vertex = id)",
        "100",
    ),
    (
        "SELECT count(*) FROM nodes WHERE 1 IN (SELECT component_id FROM kvcc('counted', 4) WHERE vertex = id)",
        "300",
    ),
    (
        "SELECT sum((SELECT count(*) FROM (SELECT DISTINCT k FROM kvcc('counted', 4) WHERE vertex = id))) FROM nodes",
        "300",
    ),
    ("SELECT count(*) FROM generate_series(1, 6), kvcc('counted', value)", "1200"),
    ("SELECT count(*) FROM kvcc('counted', 4) JOIN kcore('counted', 2) USING (vertex)", "300"),
    ("SELECT sum(kvcc_connectivity('counted', id, id + 5)) FROM nodes WHERE id < 290", "1160"),
    ("SELECT sum(kvcc_connectivity(name, id, id + 5)) FROM nodes WHERE id < 290", "1160"),
    ("SELECT count(*) FROM nodes, kvcc_cut('counted', id, id + 5) WHERE id < 290", "1160"),
    (
        "SELECT sum((SELECT max(path_id) FROM kvcc_paths('counted', id, id + 5))) FROM nodes WHERE id < 290",
        "1160",
    ),
    ("SELECT sum(kvcc_profile('counted', 1 + id % 5) ->> 'components') FROM nodes", "320"),
];

const NODES: &str =
    "CREATE TABLE nodes AS SELECT value AS id, 'counted' AS name FROM generate_series(0, 399);";

/// A database whose view `counted` has the edges of a ring, and a function that takes the reads so far.
fn counted() -> (Connection, impl Fn() -> usize) {
    let edges = graphs::ring(300, 2);
    let (db, rows) = (with_edges(&edges), Arc::new(AtomicUsize::new(0)));
    let counter = rows.clone();
    db.create_scalar_function("seen", 1, FunctionFlags::SQLITE_UTF8, move |context| {
        counter.fetch_add(1, Relaxed);
        context.get::<i64>(0)
    })
    .unwrap();
    run(&db, &format!("{NODES} CREATE VIEW counted AS SELECT seen(src) AS src, dst FROM edges;"));
    (db, move || rows.swap(0, Relaxed).div_ceil(edges.len()))
}

#[test]
fn one_statement_reads_the_graph_once() {
    let (db, reads) = counted();
    for (sql, expected) in QUERIES {
        assert_eq!((line(&db, sql).as_str(), reads()), (expected, 1), "{sql}");
    }
}

#[test]
fn one_statement_reads_the_graph_once_on_the_systems_sqlite() {
    let setup = format!(
        "{NODES} CREATE TABLE counted AS SELECT id AS src, (id + value) % 300 AS dst
         FROM nodes, generate_series(1, 2) WHERE id < 300"
    );
    for (sql, expected) in QUERIES {
        let printed = shell(&[&setup, ".trace stdout", sql]);
        assert_eq!(printed.lines().last(), Some(expected), "{sql}");
        assert_eq!(printed.matches("FROM \"counted\"").count(), 1, "{sql}");
    }
}

#[test]
fn a_writing_statement_reads_the_graph_once() {
    let (db, reads) = counted();
    let update = "UPDATE nodes SET name = (SELECT component_id FROM kvcc('counted', 4) WHERE vertex = id)";
    let log = "CREATE TABLE log(id); CREATE TRIGGER logs AFTER UPDATE ON nodes BEGIN INSERT INTO log VALUES (1); END";
    for setup in ["", log] {
        run(&db, setup);
        for sql in [update, "UPDATE nodes SET name = kvcc_connectivity('counted', 299, id % 200)"] {
            run(&db, sql);
            assert_eq!(reads(), 1, "{setup}: {sql}");
        }
    }
}

#[test]
fn asking_for_the_collation_does_not_run_the_view_again() {
    let (db, reads) = counted();
    for body in [
        "SELECT 'v' || src AS a, 'v' || dst AS b FROM counted GROUP BY 1, 2",
        "WITH m AS MATERIALIZED (SELECT * FROM counted) SELECT 'v' || x.src AS a, 'v' || y.dst AS b FROM m x, m y USING (src)",
    ] {
        run(&db, &format!("DROP VIEW IF EXISTS named; CREATE VIEW named AS {body}"));
        assert_eq!(
            (line(&db, "SELECT count(*) FROM kvcc('named', 4)").as_str(), reads()),
            ("300", 1),
            "{body}"
        );
    }
}

#[test]
fn a_join_of_many_graphs_does_not_read_them_for_each_row() {
    let (db, reads) = counted();
    let join = |i| format!(" LEFT JOIN kvcc('v{i}', 4) c{i} ON c{i}.vertex = id");
    (0..20).for_each(|i| run(&db, &format!("CREATE VIEW v{i} AS SELECT * FROM counted")));
    let sql =
        format!("SELECT count(c19.vertex) FROM nodes{} WHERE id < 5", (0..20).map(join).collect::<String>());
    assert_eq!((line(&db, &sql).as_str(), reads()), ("5", 20));
}

#[test]
fn a_later_statement_sees_later_writes() {
    let db = with(&format!("{BOWTIE} CREATE VIEW v AS SELECT * FROM edges"));
    let sql = "SELECT count(*), kvcc_connectivity('v', 1, 4) FROM kvcc('v', 2)";
    let mut statement = db.prepare(sql).unwrap();
    for (write, expected) in [
        ("", (6, 1)),
        ("BEGIN; INSERT INTO edges VALUES (1, 4)", (5, 2)),
        ("ROLLBACK", (6, 1)),
        ("DROP VIEW v; CREATE VIEW v AS SELECT 1, 4", (0, 1)),
    ] {
        run(&db, write);
        assert_eq!(statement.query_row([], |row| Ok((row.get(0)?, row.get(1)?))), Ok(expected), "{write}");
    }
    let printed = try_shell(&[
        BOWTIE,
        "CREATE VIEW v AS SELECT * FROM edges",
        sql,
        "INSERT INTO edges VALUES (1, 4)",
        sql,
    ]);
    assert_eq!(printed.stdout, b"6|1\n5|2\n");
}

#[test]
fn a_later_statement_sees_another_connections_writes() {
    let folder = tempfile::tempdir().unwrap();
    let [reader, writer] = [0, 1].map(|_| Connection::open(folder.path().join("graph.db")).unwrap());
    load(&reader);
    run(&writer, BOWTIE);
    assert_eq!(line(&reader, "SELECT * FROM kvcc('edges', 2)"), TRIANGLES);
    run(&writer, "DELETE FROM edges WHERE src = 4");
    assert_eq!(line(&reader, "SELECT * FROM kvcc('edges', 2)"), "1|1 1|2 1|3");
}

#[test]
fn interleaved_statements_each_keep_the_graph_that_they_began_with() {
    for sql in [
        "SELECT (SELECT 3 - max(component_id) FROM kvcc('edges', 2) WHERE vertex = 3 + 0 * value) FROM generate_series(1, 4)",
        "SELECT kvcc_connectivity('edges', 1, 4 + 0 * value) FROM generate_series(1, 4)",
        "SELECT kvcc_connectivity(substr('edges', 1, 9 + value), 1, 4) FROM generate_series(1, 4)",
        "SELECT path_id FROM generate_series(1, 4) LEFT JOIN kvcc_paths('edges', 1, 4 + 0 * value) p
         ON p.step = 0 AND path_id = (SELECT max(path_id) FROM kvcc_paths('edges', 1, 4 + 0 * value))",
    ] {
        let db = with(BOWTIE);
        let [mut first, mut second] = [0, 1].map(|_| db.prepare(sql).unwrap());
        let mut first = first.query_map([], |row| row.get::<_, i64>(0)).unwrap();
        assert_eq!(first.next(), Some(Ok(1)), "{sql}");
        run(&db, "INSERT INTO edges VALUES (1, 4)");
        let mut second = second.query_map([], |row| row.get::<_, i64>(0)).unwrap();
        for _ in 0..3 {
            assert_eq!((second.next(), first.next()), (Some(Ok(2)), Some(Ok(1))), "{sql}");
        }
    }
}

#[test]
fn a_rollback_is_seen_while_another_statement_is_paused() {
    let db = with(&format!("{BOWTIE} BEGIN; INSERT INTO edges VALUES (1, 4)"));
    let mut paused = db.prepare("SELECT vertex FROM kvcc('edges', 2)").unwrap();
    let mut vertices = paused.query_map([], |row| row.get::<_, i64>(0)).unwrap();
    assert_eq!(vertices.next(), Some(Ok(1)));
    assert_eq!(line(&db, "SELECT count(*) FROM kvcc('edges', 2)"), "5");
    run(&db, "ROLLBACK");
    assert_eq!(line(&db, "SELECT count(*) FROM kvcc('edges', 2)"), "6");
    assert_eq!(vertices.collect::<Result<Vec<_>, _>>(), Ok(vec![2, 3, 4, 5]));
}

#[test]
fn a_later_step_of_a_trigger_sees_an_earlier_steps_write() {
    let note = "INSERT INTO log SELECT count(*), kvcc_connectivity(new.name, 1, 4) FROM kvcc('edges', 2);";
    let setup = format!(
        "{BOWTIE} CREATE TABLE log(members, paths); CREATE TABLE requests(name);
        CREATE TRIGGER link AFTER INSERT ON requests BEGIN {note} INSERT INTO edges VALUES (1, 4); {note} END;
        INSERT INTO requests VALUES ('edges');"
    );
    on_both(&setup, &[("SELECT * FROM log", "6|1 5|2")]);
}

#[test]
fn a_trigger_does_not_make_a_subquery_read_again_in_the_shell() {
    // Each read of this view gives a triangle on different vertices.
    let found = crate::support::shell(&[
        "CREATE VIEW shifting AS WITH r(n) AS MATERIALIZED (SELECT random() / 4) \
         SELECT n + value AS a, n + (value + 1) % 3 AS b FROM r, generate_series(0, 2)",
        "CREATE TABLE t AS SELECT 1 AS id, NULL AS seen FROM generate_series(1, 20); CREATE TABLE log(id)",
        "CREATE TRIGGER logs AFTER UPDATE ON t BEGIN INSERT INTO log VALUES (1); END",
        "UPDATE t SET seen = (SELECT min(vertex) FROM kvcc('shifting', 2) WHERE component_id = id)",
        "SELECT count(seen), count(DISTINCT seen) FROM t",
    ]);
    assert_eq!(found, "20|1\n");
}
