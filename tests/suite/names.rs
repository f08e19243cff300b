//! What `edge_table` may name.

use rusqlite::limits::Limit;

use crate::support::{BOWTIE, TRIANGLES, calls, error, line, literal, on_both, refuses, with};

fn quoted(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\"\""))
}

#[test]
fn a_name_is_only_ever_a_name() {
    let names = [
        "my edges",
        "select",
        "it's",
        "a\"b",
        "a.b",
        "main.x.y",
        "[1]",
        "[[1, 2]]",
        "`x`",
        "%s%n",
        "",
        " ",
        "r\u{e9}seau \u{56fe}",
        "edge",
        "edges; DROP TABLE edges; --",
        "edges\" WHERE 0 --",
    ];
    let create = |name: &&str| format!("CREATE TABLE {} AS SELECT * FROM edges;", quoted(name));
    let setup = format!("{BOWTIE}{}", names.iter().map(create).collect::<String>());
    let queries = names.map(|name| format!("SELECT * FROM kvcc({}, 2)", literal(name)));
    let mut checks: Vec<_> = queries.iter().map(|sql| (sql.as_str(), TRIANGLES)).collect();
    checks.push(("SELECT count(*) FROM edges", "7"));
    on_both(&setup, &checks);
}

#[test]
fn sql_in_a_name_never_runs() {
    let db = with(BOWTIE);
    for name in ["(SELECT * FROM edges)", "edges WHERE 1", "edges; DELETE FROM edges", "\"edges\"", "edges--"]
    {
        refuses(&db, &format!("SELECT * FROM kvcc({}, 2)", literal(name)), &["no such table or view", name]);
    }
    refuses(&db, "SELECT * FROM kvcc('edges' || char(0) || 'x', 2)", &["no such table or view"]);
    assert_eq!(line(&db, "SELECT count(*) FROM edges"), "7");
}

#[test]
fn every_kind_of_table_is_read() {
    let setup = format!(
        "{BOWTIE} ATTACH ':memory:' AS aux; ATTACH ':memory:' AS \"my.db\";
        CREATE TABLE aux.far AS SELECT * FROM edges;
        CREATE TABLE \"my.db\".\"x.y\" AS SELECT * FROM edges;
        CREATE TEMP TABLE passing AS SELECT * FROM edges;
        CREATE VIEW sorted AS SELECT dst, src FROM edges ORDER BY src DESC LIMIT 100;
        CREATE TEMP VIEW grouped AS SELECT src, dst, count(*) AS weight FROM edges GROUP BY 1, 2;
        CREATE TABLE keyed(a, b, PRIMARY KEY (a, b)) WITHOUT ROWID; INSERT INTO keyed SELECT * FROM edges;
        CREATE TABLE typed(a INT, b INT) STRICT; INSERT INTO typed SELECT * FROM edges;
        CREATE TABLE derived(n, src AS (n / 10), dst AS (n % 10));
        INSERT INTO derived SELECT src * 10 + dst FROM edges;
        CREATE VIRTUAL TABLE searched USING fts5(a, b); INSERT INTO searched SELECT * FROM edges;"
    );
    let names = "EDGES Main.Edges far aux.far AUX.FAR my.db.x.y passing temp.passing sorted grouped keyed typed \
                 derived searched";
    let queries: Vec<_> = names.split(' ').map(|name| format!("SELECT * FROM kvcc('{name}', 2)")).collect();
    on_both(&setup, &queries.iter().map(|sql| (sql.as_str(), TRIANGLES)).collect::<Vec<_>>());
}

#[test]
fn a_name_resolves_as_in_sql() {
    on_both(
        &format!("{BOWTIE} CREATE TEMP TABLE edges AS SELECT 8 AS a, 9 AS b;"),
        &[("SELECT * FROM kvcc('edges', 1)", "1|8 1|9"), ("SELECT * FROM kvcc('main.edges', 2)", TRIANGLES)],
    );
}

#[test]
fn the_pragmas_that_rename_result_columns_change_nothing() {
    on_both(
        &format!("{BOWTIE} PRAGMA full_column_names = ON; PRAGMA short_column_names = OFF;"),
        &[("SELECT * FROM kvcc('edges', 2)", TRIANGLES)],
    );
    on_both(
        r#"CREATE TABLE t AS SELECT 1 AS "edge.a", 2 AS "edge.b""#,
        &[("SELECT vertex FROM kvcc('t', 1)", "1 2")],
    );
}

#[test]
fn a_missing_table_is_named_by_every_function() {
    let db = with(BOWTIE);
    assert_eq!(
        error(&db, "WITH recent AS (SELECT * FROM edges) SELECT * FROM kvcc('recent', 2)"),
        "kvcc: no such table or view: recent (a WITH name is not visible here; use a TEMP VIEW, or pass \
         json_group_array(json_array(a, b)))"
    );
    for (name, sql) in calls("'aux.%s%n%d'", "2", "NULL") {
        assert!(
            error(&db, &sql).starts_with(&format!("{name}: no such table or view: aux.%s%n%d (")),
            "{sql}"
        );
    }
}

#[test]
fn a_view_over_a_dropped_table_names_that_table() {
    let db = with("CREATE TABLE gone(a, b); CREATE VIEW v AS SELECT * FROM gone; DROP TABLE gone");
    refuses(&db, "SELECT * FROM kvcc('v', 2)", &["kvcc: no such table: main.gone"]);
}

#[test]
fn edge_table_must_be_text() {
    let db = with(BOWTIE);
    for value in ["NULL", "7", "1.5"] {
        refuses(
            &db,
            &format!("SELECT * FROM kvcc({value}, 2)"),
            &[&format!("edge_table is {value}"), "'edges'"],
        );
    }
    refuses(&db, "SELECT * FROM kvcc(jsonb('[[1, 2]]'), 1)", &["edge_table is x'", "JSONB"]);
}

#[test]
fn json_pairs_stand_for_a_table() {
    on_both(
        BOWTIE,
        &[
            ("SELECT * FROM kvcc((SELECT json_group_array(json_array(src, dst)) FROM edges), 2)", TRIANGLES),
            (
                "WITH near AS (SELECT * FROM edges WHERE dst < 4)
                 SELECT * FROM kvcc((SELECT json_group_array(json_array(src, dst)) FROM near), 2)",
                "1|1 1|2 1|3",
            ),
            ("SELECT * FROM kvcc(char(0xfeff, 10) || ' [ [1, 2] ] ', 1)", "1|1 1|2"),
            ("SELECT * FROM kvcc(CAST('[[1, 2]]' AS BLOB), 1)", "1|1 1|2"),
            ("SELECT count(*) FROM kvcc('[]', 1)", "0"),
            (
                r#"SELECT quote(vertex) FROM kvcc('[[1.5, "a\u00e9"], [1.5, -9223372036854775808]]', 1)"#,
                "-9223372036854775808 1.5 'a\u{e9}'",
            ),
            (r#"SELECT kvcc_profile('[[1, 2], [null, 2], [3, " "]]', 1) ->> 'rows_skipped'"#, "2"),
        ],
    );
}

#[test]
fn json_that_is_not_pairs_is_refused() {
    let db = with(BOWTIE);
    let deep = "[".repeat(100_000);
    let texts =
        ["[", "[1, 2]", "[[1]]", "[[]]", "[[1, 2, 3]]", "[[1, [2]]]", "[[1, true]]", "[[1, 2]] x", "[{}]"];
    for json in texts.into_iter().chain(["[[1, 2], [2, 3]", &deep]) {
        refuses(&db, &format!("SELECT * FROM kvcc('{json}', 1)"), &["not a JSON array of pairs", "line 1"]);
    }
}

#[test]
fn bound_json_may_be_longer_than_the_host_lets_a_statement_be() {
    let db = with("");
    db.set_limit(Limit::SQLITE_LIMIT_SQL_LENGTH, 10_000).unwrap();
    let pairs: Vec<[u32; 2]> = (0..3000).map(|v| [v, (v + 1) % 3000]).collect();
    let json = serde_json::to_string(&pairs).unwrap();
    assert_eq!(db.query_row("SELECT count(*) FROM kvcc(?, 2)", [json], |row| row.get(0)), Ok(3000));
}
