//! `vertex = ?` and `component_id = ?` come from an index, and must mean what they mean on a table.

use rusqlite::StatementStatus;

use crate::support::{graphs, line, on_both, run, with, with_edges};

const VALUES: &str = "(0), (1), (2), (2.5), (-3), (7), (1e20), (0.1), (9007199254740993), (9223372036854775807), (9e999),
    ('1'), ('1.0'), ('01'), (' 1'), ('1 '), ('+1'), ('1e0'), ('2.50'), ('.1'), ('7.'), ('-3'), ('-0'), ('1e20'), ('1e999'),
    ('9007199254740993'), ('9223372036854775807'), ('1.0e+20'), ('Inf'), (char(11) || '2'), ('2' || char(9)),
    ('2' || char(0)), ('2' || char(0) || 'x'), ('0x1'), ('1x'), ('ash'), ('Ash'), ('ASH  '), ('ash '), (' ash'), ('é'), ('É'),
    ('a' || char(0) || 'b'), ('A' || char(0) || 'c'), (x''), (x'31'), (CAST('ash' AS BLOB))";

const CALL: &str = r#"kvcc('edges', 1, '{"ids": "exact"}')"#;

#[test]
fn a_lookup_equals_the_same_query_on_a_table() {
    let setup = format!(
        "CREATE TABLE pool(v); INSERT INTO pool VALUES {VALUES};
        CREATE TABLE edges AS SELECT v, 'hub ' || (rowid % 8) FROM pool;
        CREATE TABLE stored(component_id INTEGER, vertex); INSERT INTO stored SELECT * FROM {CALL};
        CREATE TABLE probes(i INTEGER, r REAL, n NUMERIC, t TEXT, b BLOB, c TEXT COLLATE NOCASE, p TEXT COLLATE RTRIM);
        INSERT INTO probes SELECT v, v, v, v, v, v, v FROM (SELECT v FROM pool UNION ALL VALUES (NULL), (''), (1.0));
        PRAGMA automatic_index = OFF;"
    );
    let mut queries = Vec::new();
    for column in ["vertex", "component_id"] {
        for probe in [
            "i",
            "r",
            "n",
            "t",
            "b",
            "c",
            "p",
            "+b",
            "CAST(b AS TEXT)",
            "b COLLATE NOCASE",
            "b COLLATE RTRIM",
        ] {
            for condition in [
                format!("{column} = {probe}"),
                format!("{probe} = {column}"),
                format!("{column} IS {probe}"),
                format!("{column} COLLATE NOCASE = {probe}"),
                format!("{column} IN ({probe}, 2, 'ASH')"),
                format!("{column} IN (SELECT {probe} FROM probes q WHERE q.rowid - o.rowid IN (0, 11))"),
            ] {
                let matches = |from: &str| {
                    format!(
                        "(SELECT group_concat(m) FROM (SELECT o.rowid || ':' || component_id || typeof(vertex) || hex(vertex) AS m
                          FROM probes o CROSS JOIN {from} WHERE {condition} ORDER BY 1))"
                    )
                };
                queries.push(format!("SELECT {} = {}", matches(CALL), matches("stored")));
            }
        }
    }
    for (encoding, stride) in [("UTF-8", 1), ("UTF-16le", 7)] {
        let checks: Vec<_> = queries.iter().step_by(stride).map(|sql| (sql.as_str(), "1")).collect();
        on_both(&format!("PRAGMA encoding = '{encoding}'; {setup}"), &checks);
    }
}

#[test]
fn a_collation_of_the_hosts_own_is_honoured() {
    let db = with("CREATE TABLE edges(a, b); INSERT INTO edges VALUES ('ash', 'elm'), ('elm', 'alder')");
    db.create_collation("initial", |a, b| a.chars().next().cmp(&b.chars().next())).unwrap();
    assert_eq!(
        line(&db, "SELECT vertex FROM kvcc('edges', 1) WHERE vertex = 'a' COLLATE initial"),
        "alder ash"
    );
}

#[test]
fn a_lookup_does_not_walk_the_rows() {
    let db = with_edges(&(0..500).flat_map(|i| graphs::clique(4 * i..4 * i + 4)).collect::<Vec<_>>());
    run(&db, "CREATE TABLE nodes AS SELECT value AS id FROM generate_series(1, 500)");
    for (from, expected) in [
        ("kvcc('edges', 3) ON vertex = id", 500),
        ("kvcc('edges', 3) ON vertex IN (id, id + 1)", 1000),
        ("kvcc('edges', 3) ON component_id = id", 2000),
        ("kvcc_hierarchy('edges') ON vertex = id", 500),
        ("kvcc_cohesion('edges') ON vertex = id", 500),
        ("kvcc_summary('edges', 3) ON component_id = id", 500),
    ] {
        let mut statement =
            db.prepare(&format!("SELECT count(edge_table) FROM nodes LEFT JOIN {from}")).unwrap();
        assert_eq!(statement.query_row([], |row| row.get(0)), Ok(expected), "{from}");
        assert!(statement.get_status(StatementStatus::VmStep) < 100 * 500, "{from}");
    }
}
